//! Giant steps: composition with reduction (NUCOMP and NUDUPL), for either sign of D.

use std::any::TypeId;
use std::cell::RefCell;

use super::big::{BigComposer, BigForm};
use crate::base::log::{Log, Scaled};
use crate::base::word::{Word, width_for};
use crate::tuning::Width;
use crate::{Budget, Integer, Number, Order};

/// The largest |D|, in bits, whose giant steps run on machine words.
pub(crate) const WORD_DISCRIMINANT_BITS: u64 = word_discriminant_bits(64);

/// The largest |D|, in bits, whose giant steps fit a [`Word::Root`] of `root_bits` bits.
pub(super) const fn word_discriminant_bits(root_bits: u64) -> u64 {
    2 * root_bits - 6
}

/// The bits by which a must pass √|D| before Lehmer's method pays in a reduction.
const LONG_EXCESS: u64 = 64;

thread_local! {
    static BUFFERS: RefCell<(BigComposer, [BigForm; 2])> = RefCell::default();
}

/// Whether `W` is the big integer type, which is decided at compile time.
#[inline(always)]
pub(crate) fn is_big<W: Word>() -> bool {
    TypeId::of::<W>() == TypeId::of::<Integer>()
}

/// The ideal [a, (b + √D)/2] with D = b² − 4ac: the sign of c is that of forms, not the paper's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form<W> {
    pub(crate) a: W,
    pub(crate) b: W,
    pub(crate) c: W,
}

impl<W: Word> Form<W> {
    pub(crate) fn convert<V: Word>(&self) -> Form<V> {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(|n| V::from_integer(&n.to_integer()));
        Form { a, b, c }
    }

    pub(super) fn store(&self, buffer: &mut BigForm) {
        buffer.a.load(&self.a.to_integer());
        buffer.b.load(&self.b.to_integer());
        buffer.c.load(&self.c.to_integer());
    }

    pub(super) fn from_big(form: &BigForm) -> Self {
        let [a, b, c] = [&form.a, &form.b, &form.c].map(|n| W::from_integer(&n.to_integer()));
        Self { a, b, c }
    }
}

/// The number μ = (x + y√D)/(2 · content · from) that takes `content` times an ideal of norm `from`
/// to one of norm |`to`|. Then x² − Dy² = 4 · from · to, so `to` has the sign of μ's norm.
#[derive(Clone, Debug)]
pub(crate) struct Multiplier<W> {
    pub(crate) x: W,
    pub(crate) y: W,
    pub(crate) content: W,
    pub(crate) from: W,
    pub(crate) to: W,
}

impl<W: Word> Multiplier<W> {
    pub(crate) fn to_number(&self, order: &Order) -> Number {
        let z = 2 * self.content.to_integer() * self.from.to_integer();
        Number::from_parts(order, self.x.to_integer(), self.y.to_integer(), z)
    }

    /// The distance ½ ln |μ/μ̄| for D > 0, from the conjugate in which nothing cancels.
    #[inline(always)]
    pub(crate) fn distance(&self, root: Scaled) -> Log {
        let norm = Scaled::new(&self.from).times(Scaled::new(&self.to.magnitude()));
        Log::ln_over_conjugate(&self.x, &self.y, root, norm.shl(2)).half()
    }
}

/// The narrowest integer width that holds a giant step of this order.
///
/// On reduced operands a, |b| < √|D| and |ac| < |D|. The partial Euclid keeps |y| · bound ≤ v₁, so
/// no value or product in [`Composer::finish`] passes 4|D|, nor does reduction enlarge them.
/// 128 bits would do up to 2^124; two more bits are given up so that 2√|D| and the sums of the
/// Euclidean algorithm fit the 64-bit [`Word::Root`].
pub(crate) fn giant_width(order: &Order, budget: &Budget) -> Width {
    match order.discriminant().bits() {
        ..=WORD_DISCRIMINANT_BITS => width_for(giant_bits(order), budget),
        _ => Width::Big,
    }
}

/// The bits that the magnitudes in a giant step stay within.
pub(super) fn giant_bits(order: &Order) -> u64 {
    order.discriminant().bits() + 3
}

/// Arithmetic on the reduced forms of one discriminant. Every result is reduced, with a > 0.
#[derive(Clone, Debug)]
pub(crate) struct Composer<W> {
    pub(crate) discriminant: W,
    /// The integer square root ⌊√|D|⌋.
    pub(crate) root: W,
    real: bool,
}

impl<W: Word> Composer<W> {
    pub(crate) fn new(order: &Order) -> Self {
        Self {
            discriminant: W::from_integer(order.discriminant()),
            root: W::from_integer(order.root()),
            real: order.is_real(),
        }
    }

    /// A composer on words that only normalises forms and tests them, since √|D| must fit a word but D may not.
    pub(super) fn reducer(&self) -> Composer<i64> {
        let [discriminant, root] = [&self.discriminant, &self.root].map(|n| n.low_bits() as i64);
        Composer {
            discriminant,
            root,
            real: self.real,
        }
    }

    /// What a giant step costs, in a budget's steps.
    pub(crate) fn cost(&self) -> u64 {
        let bits = self.root.bit_length();
        if is_big::<W>() {
            return 200 + 3 * bits / 2 + bits.saturating_mul(bits) / 1024;
        }
        (10 + bits) * W::Root::step_cost(bits)
    }

    /// The form with this a and b, unreduced.
    pub(crate) fn form(&self, a: W, b: W) -> Form<W> {
        let c = (b.clone() * &b - &self.discriminant).div_exactly(&a.doubled().doubled());
        Form { a, b, c }
    }

    pub(crate) fn identity(&self) -> Form<W> {
        self.reduce(self.principal()).0
    }

    fn principal(&self) -> Form<W> {
        let parity = W::from((self.discriminant.low_bits() & 1) as i64);
        self.form(W::from(1), parity)
    }

    /// The reduced form of the conjugate ideal for D > 0, or of the inverse class for D < 0.
    #[inline]
    pub(crate) fn conjugate(&self, form: &Form<W>) -> Form<W> {
        let mut mirrored = form.clone();
        if self.real {
            mirrored.b = -mirrored.b;
            self.normalise(&mut mirrored);
        } else if form.a != form.b && form.a != form.c {
            mirrored.b = -mirrored.b;
        }
        mirrored
    }

    /// Reduces a form with a > 0, in a number of steps logarithmic in a/√|D|. A long form is
    /// composed with the principal one, whose partial Euclid takes many steps at once.
    pub(crate) fn reduce(&self, form: Form<W>) -> (Form<W>, Multiplier<W>) {
        if is_big::<W>() && form.a.bit_length() > self.root.bit_length() + LONG_EXCESS {
            return self.compose(&form, &self.principal());
        }
        let from = form.a.clone();
        self.reduce_basis(form, [W::from(0), W::from(1)], W::from(1), from)
    }

    /// NUCOMP: the reduced product of two reduced forms.
    #[inline]
    pub(crate) fn compose(&self, f: &Form<W>, g: &Form<W>) -> (Form<W>, Multiplier<W>) {
        if is_big::<W>() {
            return self.on_limbs([f, g], |composer, [f, g]| composer.compose(f, g));
        }
        let (f, g) = if f.a < g.a { (g, f) } else { (f, g) };
        let gap = (f.b.clone() - &g.b).halved();
        let (common, u) = gcd_and_cofactor(&g.a, &f.a);
        if common == W::from(1) {
            let k = (u * &gap).modulo(&f.a);
            return self.finish(f.a.clone(), g.a.clone(), common, k, gap, g);
        }
        // content = gcd(a₁, a₂, mean) = w · mean + z · common, and common ≡ u · a₂ (mod a₁).
        let mean = gap.clone() + &g.b;
        let (content, w) = gcd_and_cofactor(&mean.modulo(&common), &common);
        let z = (content.clone() - mean * &w).div_exactly(&common);
        let (v1, v2) = (f.a.div_exactly(&content), g.a.div_exactly(&content));
        let k = ((z * u).modulo(&v1) * &gap - g.c.modulo(&v1) * w).modulo(&v1);
        self.finish(v1, v2, content, k, gap, g)
    }

    /// NUDUPL: the reduced square of a reduced form.
    #[inline]
    pub(crate) fn square(&self, f: &Form<W>) -> (Form<W>, Multiplier<W>) {
        if is_big::<W>() {
            return self.on_limbs([f], |composer, [f, _]| composer.square(f));
        }
        let (content, w) = gcd_and_cofactor(&f.b.modulo(&f.a), &f.a);
        let v = f.a.div_exactly(&content);
        let k = (-w * f.c.modulo(&v)).modulo(&v);
        self.finish(v.clone(), v, content, k, W::from(0), f)
    }

    /// Does a giant step in this thread's buffers.
    fn on_limbs<const N: usize>(
        &self,
        operands: [&Form<W>; N],
        step: impl FnOnce(&mut BigComposer, &[BigForm; 2]),
    ) -> (Form<W>, Multiplier<W>) {
        BUFFERS.with_borrow_mut(|(composer, forms)| {
            composer.track(self.real, &self.root.to_integer());
            for (buffer, form) in forms.iter_mut().zip(operands) {
                form.store(buffer);
            }
            step(composer, forms);
            let [x, y, content, from, to] = composer.multiplier().each_ref().map(W::from_integer);
            (
                Form::from_big(&composer.form),
                Multiplier {
                    x,
                    y,
                    content,
                    from,
                    to,
                },
            )
        })
    }

    /// Reduces the product `content` · [v₁v₂, (b₂ + 2v₂k + √D)/2] without writing it down.
    ///
    /// Its elements are v₂r + y(b₂ + √D)/2 with r ≡ ky (mod v₁), and the form's value on one is
    /// r·m + y·n for the two exact quotients below. Euclid's algorithm on (v₁, k), stopped when r
    /// is near √(v₁/v₂) · |D|^¼, gives a basis on which the form is nearly reduced.
    #[inline(always)]
    fn finish(
        &self,
        v1: W,
        v2: W,
        content: W,
        k: W,
        gap: W,
        g: &Form<W>,
    ) -> (Form<W>, Multiplier<W>) {
        let bound_bits = (v1.bit_length() - v2.bit_length() + self.root.bit_length()) / 2;
        let [(r0, y0), (r1, y1)] = partial_euclid(v1.narrow(), k.narrow(), bound_bits)
            .map(|(r, y)| (W::widen(&r), W::widen(&y)));
        let (mean, scaled_c) = (gap.clone() + &g.b, content.clone() * &g.c);
        let quotients = |r: &W, y: &W| {
            let m = (v2.clone() * r - gap.clone() * y).div_exactly(&v1);
            let n = (mean.clone() * r + scaled_c.clone() * y).div_exactly(&v1);
            (m, n)
        };
        let ((m0, n0), (m1, n1)) = (quotients(&r0, &y0), quotients(&r1, &y1));
        let form = Form {
            a: m0.clone() * &r0 + n0.clone() * &y0,
            c: m1.clone() * &r1 + n1.clone() * &y1,
            b: m1 * r0 + m0 * r1 + n1 * &y0 + n0 * &y1,
        };
        self.reduce_basis(form, [y0, y1], content, v1 * v2)
    }

    /// Reduces the norm form of an ideal of norm `from`, on a positively oriented basis (α, β)
    /// whose coefficients of √D/2 are `y`. The result is the ideal times ᾱ/`from`.
    #[inline(always)]
    fn reduce_basis(
        &self,
        mut form: Form<W>,
        [mut y0, mut y1]: [W; 2],
        content: W,
        from: W,
    ) -> (Form<W>, Multiplier<W>) {
        loop {
            y1 = self.normalise(&mut form) * &y0 + y1;
            if self.is_reduced(&form) {
                break;
            }
            std::mem::swap(&mut form.a, &mut form.c);
            form.b = -form.b;
            (y0, y1) = (y1, -y0);
        }
        // β/α = (b + √D)/2a determines the rational part of α.
        let x = form.a.doubled() * y1 - form.b.clone() * &y0;
        let to = form.a.clone();
        if to.is_below_zero() {
            (form.a, form.c) = (-form.a, -form.c);
        }
        let y = -y0;
        let multiplier = Multiplier {
            x,
            y,
            content,
            from,
            to,
        };
        (form, multiplier)
    }

    /// Whether a form that has been [normalised](Self::normalise) is reduced.
    #[inline(always)]
    pub(super) fn is_reduced(&self, form: &Form<W>) -> bool {
        if self.real {
            form.a.magnitude().doubled() - &form.b <= self.root
        } else {
            form.a < form.c || (form.a == form.c && !form.b.is_below_zero())
        }
    }

    /// Adds 2ak to b, for the k returned, to bring it into (√D − 2|a|, √D), or into (−|a|, |a|]
    /// when D < 0 or |a| > √D.
    #[inline(always)]
    pub(crate) fn normalise(&self, form: &mut Form<W>) -> W {
        let size = form.a.magnitude();
        let top = if self.real && size <= self.root {
            &self.root
        } else {
            &size
        };
        let (k, r) = (top.clone() - &form.b).div_mod(&size.doubled());
        let k = k.negated_if(form.a.is_below_zero());
        let b = top.clone() - r;
        form.c = (b.clone() + &form.b).halved() * &k + &form.c;
        form.b = b;
        k
    }
}

/// The gcd g of n and the modulus, and a u with g ≡ u · n, for 0 ≤ n ≤ modulus.
#[inline(always)]
pub(super) fn gcd_and_cofactor<W: Word>(n: &W, modulus: &W) -> (W, W) {
    let zero = W::Root::from(0);
    let (mut r0, mut r1) = (modulus.narrow(), n.narrow());
    let (mut u0, mut u1) = (zero.clone(), W::Root::from(1));
    while r1 != zero {
        let (q, r) = r0.div_mod_unsigned(&r1);
        (r0, r1) = (r1, r);
        u0 = u0 - q * &u1;
        std::mem::swap(&mut u0, &mut u1);
    }
    (W::widen(&r0), W::widen(&u0))
}

/// A positively oriented basis (r, y) of the lattice r ≡ ky (mod v), the first r below 2^bits.
#[inline(always)]
fn partial_euclid<R: Word>(v: R, k: R, bits: u64) -> [(R, R); 2] {
    let (mut r0, mut r1) = (v, k);
    let (mut y0, mut y1) = (R::from(0), R::from(1));
    while r1.shifted_down(bits) != R::from(0) {
        let (q, r) = r0.div_mod_unsigned(&r1);
        (r0, r1) = (r1, r);
        y0 = y0 - q * &y1;
        std::mem::swap(&mut y0, &mut y1);
    }
    // The sign of y₁ alternates with the steps, and so does the orientation.
    let even = !y1.is_below_zero();
    [(r1, y1), (r0.negated_if(even), y0.negated_if(even))]
}

impl Composer<Integer> {
    /// The reduced form of an ideal of any size, and the multiplier to it, at a cost quadratic in its length.
    pub(crate) fn reduce_ideal(
        ideal: &crate::Ideal,
        budget: &Budget,
    ) -> crate::Result<(Form<Integer>, Number)> {
        let (order, bits) = (ideal.order(), ideal.a().bits());
        let steps = bits.saturating_sub(order.root().bits()) / 2;
        let cost = steps.saturating_mul(Integer::step_cost(bits));
        budget.check(crate::Limit::Steps, cost, "reducing the ideal")?;
        let composer = Self::new(order);
        let (form, multiplier) =
            composer.reduce(composer.form(ideal.a().clone(), ideal.b().clone()));
        let multiplier = multiplier.to_number(order).over(&ideal.factor());
        Ok((form, multiplier))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Classes are compared as forms, so those on the edge of the domain must take the right side.
    #[test]
    fn a_definite_form_and_its_conjugate_are_reduced_to_the_one_form_of_their_class() {
        for order in (-400..0).filter_map(|d| Order::new(d).ok()) {
            let composer = Composer::<i64>::new(&order);
            let pairs = (1..20).flat_map(|a| (-a..=a).map(move |b| (a, b)));
            for (a, b) in pairs.filter(|(a, b)| (b * b - composer.discriminant) % (4 * a) == 0) {
                let reduced = composer.reduce(composer.form(a, b)).0;
                let opposite = composer.reduce(composer.form(a, -b)).0;
                assert_eq!(composer.conjugate(&reduced), opposite);
                let Form { a, b, c } = reduced;
                assert!(
                    -a < b && b <= a && (a < c || a == c && b >= 0),
                    "{reduced:?}"
                );
            }
        }
    }
}
