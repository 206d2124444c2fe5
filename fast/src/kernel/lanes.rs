//! Giant steps on several forms at once, all by one form, on 64-bit words.
//!
//! One NUCOMP is a chain of divisions that each wait for the last. With the common form's a as the
//! modulus, the forms share one inversion, their exact divisions are products by a 2-adic inverse,
//! and their partial gcds take turns, so that the divider is kept busy.

use std::collections::VecDeque;
use std::num::Wrapping;

use super::compose::{Composer, Form, Multiplier, gcd_and_cofactor, is_big};
use crate::Budget;
use crate::arith::{Modulus, has_small_divisor};
use crate::base::word::Word;

pub(crate) const MOST_LANES: usize = 32;
/// √|D| and each term of a product's a and c stay below 2 to this power, so their doubled sums fit.
const TERM_BITS: u64 = 58;
/// The number of a form's values that are tried as a modulus. About one in twelve will do.
const CANDIDATES: usize = 128;

/// The number of forms, or *lanes*, to step at once in a run of about `steps`: a power of 2, or 0 for none.
pub(crate) fn lanes_for<W: Word>(steps: u128, budget: &Budget) -> usize {
    match !is_big::<W>() && budget.policy.interleaves_giant_steps(steps) {
        true => 1 << (steps.max(1).ilog2().div_ceil(2)).clamp(2, MOST_LANES.ilog2()),
        false => 0,
    }
}

/// The lanes that have steps left to take. No branch depends on which they are.
#[derive(Default)]
pub(crate) struct Turns {
    lanes: [u8; MOST_LANES],
    count: usize,
}

impl Turns {
    #[inline(always)]
    pub(crate) fn enter(&mut self, lane: usize, is_active: bool) {
        self.lanes[self.count % MOST_LANES] = lane as u8;
        self.count += usize::from(is_active);
    }

    /// Runs `step` on each lane in turn, until it has returned false there.
    #[inline(always)]
    pub(crate) fn take(mut self, mut step: impl FnMut(usize) -> bool) {
        while self.count > 0 {
            for place in 0..std::mem::take(&mut self.count).min(MOST_LANES) {
                let lane = usize::from(self.lanes[place]) % MOST_LANES;
                self.enter(lane, step(lane));
            }
        }
    }
}

/// The common factor of a batch of giant steps: an ideal [a, (b + √D)/2], not reduced, whose a is
/// odd and seldom shares a prime with another's.
pub(crate) struct Stride {
    a: i64,
    b: i64,
    modulus: Modulus,
    /// A multiple of a that makes any difference of two b positive.
    offset: i64,
    /// A composer that is only used to reduce, for which D need not fit a word.
    reducer: Composer<i64>,
}

/// Where Euclid's algorithm has come to in each lane: two remainders and their cofactors.
pub(crate) type Ends = [([u64; 2], [i64; 2]); MOST_LANES];

/// A form on a positively oriented basis (α, β), with the coefficients of √D/2 in α and β.
type Based = (Form<i64>, [i64; 2]);

impl Stride {
    /// An ideal in the class of a reduced form, and the multiplier that leads to it.
    pub(crate) fn new<W: Word>(
        composer: &Composer<W>,
        form: &Form<W>,
    ) -> Option<(Self, Multiplier<i128>)> {
        if composer.root.bit_length() > TERM_BITS || !is_short(form) {
            return None;
        }
        let [a, b, c] = [&form.a, &form.b, &form.c].map(|n| n.low_bits() as i64);
        let is_rough = |a: u64| a > 1 && a % 2 == 1 && !has_small_divisor(a);
        let (found, y) = bases(Form { a, b, c })
            .take(CANDIDATES)
            .find(|(form, _)| is_short(form) && is_rough(form.a.unsigned_abs()))?;
        let size = found.a.abs();
        let stride = Self {
            a: size,
            b: found.b,
            modulus: Modulus::new(size as u64),
            offset: (1 << 62) / size * size,
            reducer: composer.reducer(),
        };
        Some((stride, multiplier(found.a, found.b, y, a.into())))
    }

    /// The part of the products with some reduced forms that is done for all at once. As in
    /// `Composer::finish`, it is Euclid's algorithm on (a₁, k), down to a bound.
    /// `None` if one of the norms shares a prime with the stride's.
    #[inline(always)]
    pub(crate) fn partial_gcds<'a, W: Word>(
        &self,
        forms: impl Iterator<Item = &'a Form<W>> + Clone,
    ) -> Option<Ends> {
        let residues = self.residues(forms.clone())?;
        let (mut ends, mut bounds) = ([([0; 2], [0; 2]); MOST_LANES], [0; MOST_LANES]);
        let (length, mut turns) = (
            self.a.bit_length() + self.reducer.root.bit_length(),
            Turns::default(),
        );
        for (lane, form) in forms.take(MOST_LANES).enumerate() {
            bounds[lane] = 1 << ((length - form.a.bit_length()) / 2);
            ends[lane] = ([self.a as u64, residues[lane]], [0, 1]);
            turns.enter(lane, residues[lane] >= bounds[lane]);
        }
        turns.take(
            #[inline(always)]
            |lane| {
                let ([r0, r1], [y0, y1]) = ends[lane];
                let (q, r) = (r0 / r1, r0 % r1);
                ends[lane] = ([r1, r], [y1, y0 - q as i64 * y1]);
                r >= bounds[lane]
            },
        );
        Some(ends)
    }

    /// The k = (b₁ − b₂)/2a₂ modulo a₁ of each form, by Montgomery's trick, or `None` if one has none.
    #[inline(always)]
    fn residues<'a, W: Word>(
        &self,
        forms: impl Iterator<Item = &'a Form<W>>,
    ) -> Option<[u64; MOST_LANES]> {
        let (ring, mut product, mut count) = (&self.modulus, 1, 0);
        let (mut norms, mut residues) = ([0; MOST_LANES], [0; MOST_LANES]);
        for form in forms.take(MOST_LANES) {
            let gap = ((self.b - form.b.low_bits() as i64) >> 1) + self.offset;
            (norms[count], residues[count]) = (form.a.low_bits(), ring.mul(product, gap as u64));
            product = ring.mul(product, norms[count]);
            count += 1;
        }
        // Each Montgomery product divides by 2^64. Here that makes up for the one by the gap.
        let (common, inverse) = gcd_and_cofactor(&(ring.mul(product, 1) as i64), &self.a);
        let mut inverse = (inverse + (self.a & inverse >> 63)) as u64;
        for (norm, residue) in norms.iter().zip(&mut residues).take(count).rev() {
            *residue = ring.mul(inverse, *residue);
            inverse = ring.mul(inverse, *norm);
        }
        (common == 1).then_some(residues)
    }

    /// The reduced product with a lane's form, unless that needs [`Composer::compose`].
    ///
    /// Its form is g(r, y)/a₁ on the basis that the last two remainders give. It is
    /// computed modulo 2^64, so only the result need fit a word. Its terms in b₂ are at most
    /// √|D|, since r₀|y₁| ≤ a₁, and the others are bounded here.
    #[inline(always)]
    pub(crate) fn product<W: Word>(
        &self,
        g: &Form<W>,
        ends: &Ends,
        lane: usize,
    ) -> Option<(Form<W>, Multiplier<i128>)> {
        let ([r0, r1], [y0, y1]) = (ends[lane].0.map(|r| r as i64), ends[lane].1);
        let longest =
            (g.a.bit_length() + 2 * r0.bit_length()).max(g.c.bit_length() + 2 * y1.bit_length());
        if longest >= self.a.bit_length() + TERM_BITS {
            return None;
        }
        // The sign of y₁ alternates with the steps, and so does the orientation.
        let [r0, y0] = [r0, y0].map(|n| n.negated_if(y1 > 0));
        let [a, b, c] = [&g.a, &g.b, &g.c].map(|n| Wrapping(n.low_bits() as i64));
        let [first, second] = [[r1, y1], [r0, y0]].map(|vector| vector.map(Wrapping));
        let pairing = |[r, y]: [Wrapping<i64>; 2], [s, z]: [Wrapping<i64>; 2]| {
            let sum = s * ((a + a) * r + b * y) + z * (b * r + (c + c) * y);
            self.modulus.exact_quotient(sum.0 as u64) as i64
        };
        let mut form = Form {
            a: pairing(first, first) >> 1,
            b: pairing(first, second),
            c: pairing(second, second) >> 1,
        };
        let mut y = [y1, y0];
        let middle = loop {
            let middle = form.b;
            let k = self.reducer.normalise(&mut form);
            if self.reducer.is_reduced(&form) {
                break middle;
            }
            y = [k.checked_mul(y[0])?.checked_add(y[1])?, y[0].checked_neg()?];
            form = Form {
                a: form.c,
                b: -form.b,
                c: form.a,
            };
        };
        let by = multiplier(form.a, middle, y, i128::from(self.a) * i128::from(a.0));
        let [a, b, c] = [form.a.abs(), form.b, form.c.negated_if(form.a < 0)].map(W::from);
        Some((Form { a, b, c }, by))
    }
}

fn is_short<W: Word>(form: &Form<W>) -> bool {
    [&form.a, &form.b, &form.c]
        .iter()
        .all(|n| n.bit_length() <= TERM_BITS)
}

/// The form on other bases, whose first vectors run through the Stern–Brocot tree from its root.
fn bases(form: Form<i64>) -> impl Iterator<Item = Based> {
    let Form { a, b, c } = form;
    let roots = [(form, [0, 1]), (Form { a: c, b: -b, c: a }, [1, 0])];
    let mut queue = VecDeque::with_capacity(32);
    queue.extend(roots.clone());
    roots.into_iter().chain(std::iter::from_fn(move || {
        let (Form { a, b, c }, [y0, y1]) = queue.pop_front()?;
        let (sum, y) = (a + b + c, i64::checked_add(y0, y1)?);
        let left = (
            Form {
                a: sum,
                b: b + 2 * c,
                c,
            },
            [y, y1],
        );
        let right = (
            Form {
                a,
                b: b + 2 * a,
                c: sum,
            },
            [y0, y],
        );
        queue.extend(
            [left.clone(), right]
                .into_iter()
                .filter(|(form, _)| is_short(form)),
        );
        Some(left)
    }))
}

/// The multiplier ᾱ/`from` of `Composer::reduce_basis`, for a basis on which the form starts with a and b.
#[inline(always)]
fn multiplier(a: i64, b: i64, y: [i64; 2], from: i128) -> Multiplier<i128> {
    let [a, b, y0, y1] = [a, b, y[0], y[1]].map(i128::from);
    Multiplier {
        x: 2 * a * y1 - b * y0,
        y: -y0,
        content: 1,
        from,
        to: a,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Integer, Number, Order};

    /// Past 2^110 the coefficients often outgrow a word, and for a small D the norms share primes.
    #[test]
    fn each_product_is_the_reduced_ideal_that_its_multiplier_leads_to() {
        let (mut found, mut declined) = (0, 0);
        for (bits, sign) in [9, 20, 40, 59, 64, 90, 112, 115]
            .into_iter()
            .flat_map(|bits| [(bits, 1), (bits, -1)])
        {
            // D ≡ 1 (mod 8), so that 2 splits.
            let order = Order::new(Integer::from(3 * sign).shl(bits - 2) + 17).unwrap();
            let composer = Composer::<i128>::new(&order);
            let ideal = |f: &Form<i128>| crate::Ideal::new(&order, f.a, f.b).unwrap();
            let times =
                |n: Number, ideal| (&crate::Ideal::principal(&n).unwrap() * &ideal).unwrap();
            let two = composer.reduce(composer.form(2, 1)).0;
            let next = |f: &Form<i128>| Some(composer.compose(&composer.square(f).0, &two).0);
            let forms =
                Vec::from_iter(std::iter::successors(Some(two.clone()), next).take(MOST_LANES));
            for (count, f) in (1..).zip(&forms) {
                let Some((stride, by)) = Stride::new(&composer, f) else {
                    continue;
                };
                let step = crate::Ideal::new(&order, stride.a, stride.b).unwrap();
                assert_eq!(times(by.to_number(&order), ideal(f)), step);
                let others = &forms[MOST_LANES - count..];
                let ends = stride.partial_gcds(others.iter());
                for (lane, g) in others.iter().enumerate() {
                    let Some((form, by)) = ends.and_then(|ends| stride.product(g, &ends, lane))
                    else {
                        declined += 1;
                        continue;
                    };
                    assert_eq!(composer.reduce(composer.form(form.a, form.b)).0, form);
                    let whole = (&step * &ideal(g)).unwrap();
                    assert_eq!(times(by.to_number(&order), whole), ideal(&form));
                    found += 1;
                }
            }
        }
        assert!(found > 4000 && declined > 100, "{found}, {declined}");
    }
}
