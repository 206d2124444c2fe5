//! NUCOMP and NUDUPL on big integers, in buffers that are used again.
//!
//! This is the method of [`Composer`](super::compose::Composer), with the same results, arranged
//! for numbers whose products and quotients are dear.

use std::cmp::Ordering;
use std::mem::swap;

use crate::Integer;
use crate::base::integer::euclid::Euclid;
use crate::base::integer::limbs::Limbs;

/// A form (a, b, c) in reusable buffers, with D = b² − 4ac.
#[derive(Clone, Debug, Default)]
pub(crate) struct BigForm {
    pub(super) a: Limbs,
    pub(super) b: Limbs,
    pub(super) c: Limbs,
}

impl BigForm {
    pub(super) fn with_room(bits: u64) -> Self {
        let [a, b, c] = [(); 3].map(|()| Limbs::with_room(bits));
        Self { a, b, c }
    }
}

/// Room for the terms of a sum of products, and for the quotients that nobody wants.
#[derive(Debug, Default)]
struct Terms(Limbs);

impl Terms {
    /// Sets `result` to pq + rs.
    #[inline]
    fn dot(&mut self, result: &mut Limbs, [p, q]: [&Limbs; 2], [r, s]: [&Limbs; 2]) {
        result.set_product(p, q);
        self.add_product(result, r, s);
    }

    #[inline]
    fn add_product(&mut self, sum: &mut Limbs, p: &Limbs, q: &Limbs) {
        self.0.set_product(p, q);
        sum.add(&self.0);
    }

    #[inline]
    fn sub_product(&mut self, difference: &mut Limbs, p: &Limbs, q: &Limbs) {
        self.0.set_product(p, q);
        difference.sub(&self.0);
    }

    /// Divides n in place by a divisor that leaves no remainder.
    #[inline]
    fn divide(&mut self, n: &mut Limbs, divisor: &Limbs) {
        if !divisor.is_one() {
            n.div_truncated(divisor, &mut self.0);
            debug_assert!(n.is_zero());
            swap(n, &mut self.0);
        }
    }

    #[inline]
    fn reduce(&mut self, n: &mut Limbs, modulus: &Limbs) {
        n.div_mod(modulus, &mut self.0);
    }
}

/// Composes forms of one discriminant. The names are those of `Composer::finish`.
#[derive(Debug, Default)]
pub(crate) struct BigComposer {
    /// The last result, with a > 0.
    pub(super) form: BigForm,
    /// Whether the norm of its multiplier is negative.
    pub(super) negated: bool,
    /// Whether to keep what [`multiplier`](Self::multiplier) needs.
    tracks: bool,
    real: bool,
    root: Limbs,
    euclid: Euclid,
    terms: Terms,
    content: Limbs,
    v1: Limbs,
    v2: Limbs,
    k: Limbs,
    gap: Limbs,
    mean: Limbs,
    m: [Limbs; 2],
    n: [Limbs; 2],
}

impl BigComposer {
    /// A composer that gives no multipliers, and never allocates for reduced operands.
    pub(super) fn new(real: bool, root: &Integer) -> Self {
        let bits = Self::room(root);
        let room = || Limbs::with_room(bits);
        Self {
            form: BigForm::with_room(bits),
            negated: false,
            tracks: false,
            real,
            root: root.into(),
            euclid: Euclid::with_room(bits),
            terms: Terms(room()),
            content: room(),
            v1: room(),
            v2: room(),
            k: room(),
            gap: room(),
            mean: room(),
            m: [room(), room()],
            n: [room(), room()],
        }
    }

    /// The bits of the longest value, a product of three numbers below √|D|.
    pub(super) fn room(root: &Integer) -> u64 {
        3 * root.bits()
    }

    /// Turns to another discriminant, and keeps multipliers from now on.
    pub(super) fn track(&mut self, real: bool, root: &Integer) {
        (self.real, self.tracks) = (real, true);
        self.root.load(root);
    }

    /// Composes two forms by NUCOMP. The form with the larger a need not be reduced.
    pub(super) fn compose(&mut self, f: &BigForm, g: &BigForm) {
        let (f, g) = if f.a.cmp_magnitude(&g.a).is_lt() {
            (g, f)
        } else {
            (f, g)
        };
        let Self {
            euclid,
            terms,
            content,
            v1,
            v2,
            k,
            gap,
            mean,
            m: [u, z],
            ..
        } = self;
        gap.set(&f.b);
        gap.sub(&g.b);
        gap.halve();
        mean.set(gap);
        mean.add(&g.b);
        v1.set(&f.a);
        v2.set(&g.a);
        euclid.run(&f.a, &g.a, 0);
        content.set(&euclid.r0);
        k.set_product(&euclid.y0, gap);
        if !content.is_one() {
            // The gcd of that and mean is w · mean + z · common, and k becomes zk − wc₂.
            u.set(mean);
            terms.reduce(u, content);
            euclid.run(content, u, 0);
            z.set(&euclid.r0);
            terms.sub_product(z, mean, &euclid.y0);
            terms.divide(z, content);
            content.set(&euclid.r0);
            terms.divide(v1, content);
            terms.divide(v2, content);
            swap(u, k);
            k.set_product(z, u);
            terms.sub_product(k, &euclid.y0, &g.c);
        }
        terms.reduce(k, v1);
        self.finish(&g.c, false);
    }

    /// Squares a form by NUDUPL.
    pub(super) fn square(&mut self, f: &BigForm) {
        let Self {
            euclid,
            terms,
            content,
            v1,
            v2,
            k,
            gap,
            mean,
            ..
        } = self;
        k.set_magnitude(&f.b);
        if k.cmp_magnitude(&f.a).is_gt() {
            terms.reduce(k, &f.a);
        }
        euclid.run(&f.a, k, 0);
        content.set(&euclid.r0);
        v1.set(&f.a);
        terms.divide(v1, content);
        v2.set(v1);
        k.set_product(&euclid.y0, &f.c);
        k.negate_if(!f.b.is_negative());
        terms.reduce(k, v1);
        gap.set_word(0);
        mean.set(&f.b);
        self.finish(&f.c, true);
    }

    /// Reduces the product, as `Composer::finish` does. On a basis with r₀y₁ − r₁y₀ = v₁, the quotients have
    /// m₀y₁ − m₁y₀ = v₂, n₀y₁ − n₁y₀ = mean and m₀r₁ − m₁r₀ = gap. So only m₀ and n₀ need a division by v₁.
    fn finish(&mut self, c: &Limbs, is_square: bool) {
        let Self {
            form,
            euclid,
            terms,
            content,
            v1,
            v2,
            k,
            gap,
            mean,
            m: [m0, m1],
            n: [n0, n1],
            ..
        } = self;
        euclid.run(v1, k, (v1.bits() - v2.bits() + self.root.bits()) / 2);
        let Euclid { r0, r1, y0, y1, .. } = euclid;
        swap(r0, r1);
        swap(y0, y1);
        r1.negate_if(!y0.is_negative());
        y1.negate_if(!y0.is_negative());

        if content.is_one() {
            terms.dot(n0, [mean, r0], [c, y0]);
        } else {
            k.set_product(content, c);
            terms.dot(n0, [mean, r0], [k, y0]);
        }
        terms.divide(n0, v1);
        form.b.set_product(n0, y1);
        n1.set(&form.b);
        n1.sub(mean);
        terms.divide(n1, y0);
        let [m0, m1]: [&Limbs; 2] = if is_square {
            [r0, r1]
        } else {
            m0.set_product(v2, r0);
            terms.sub_product(m0, gap, y0);
            terms.divide(m0, v1);
            m1.set_product(m0, y1);
            m1.sub(v2);
            terms.divide(m1, y0);
            [m0, m1]
        };
        terms.dot(&mut form.a, [m0, r0], [n0, y0]);
        terms.dot(&mut form.c, [m1, r1], [n1, y1]);
        terms.add_product(&mut form.b, m0, r1);
        form.b.double();
        form.b.sub(gap);
        form.b.sub(mean);
        self.reduce();
    }

    /// Takes the few steps of reduction that the partial Euclid leaves.
    fn reduce(&mut self) {
        loop {
            self.normalise();
            if self.is_reduced() {
                break;
            }
            swap(&mut self.form.a, &mut self.form.c);
            self.form.b.negate_if(true);
            swap(&mut self.euclid.y0, &mut self.euclid.y1);
            self.euclid.y1.negate_if(true);
        }
        self.negated = self.form.a.is_negative();
        self.form.a.negate_if(self.negated);
        self.form.c.negate_if(self.negated);
    }

    fn normalise(&mut self) {
        let Self {
            form: BigForm { a, b, c },
            terms,
            k,
            m: [top, twice],
            n: [rest, _],
            ..
        } = self;
        let is_short = self.real && a.cmp_magnitude(&self.root).is_le();
        if !is_short && b.cmp_magnitude(a).is_lt() {
            return;
        }
        top.set_magnitude(if is_short { &self.root } else { a });
        twice.set_magnitude(a);
        twice.double();
        rest.set(top);
        rest.sub(b);
        rest.div_mod(twice, k);
        k.negate_if(a.is_negative());
        top.sub(rest);
        b.add(top);
        b.halve();
        terms.add_product(c, b, k);
        swap(b, top);
        if self.tracks {
            terms.add_product(&mut self.euclid.y1, k, &self.euclid.y0);
        }
    }

    fn is_reduced(&mut self) -> bool {
        let BigForm { a, b, c } = &self.form;
        if !self.real {
            return match a.cmp_magnitude(c) {
                Ordering::Equal => !b.is_negative(),
                order => order.is_lt(),
            };
        }
        let excess = &mut self.k;
        excess.set_magnitude(a);
        excess.double();
        excess.sub(b);
        excess.is_negative() || excess.cmp_magnitude(&self.root).is_le()
    }

    /// The fields x, y, content, from and to of the last result's `Multiplier`.
    pub(super) fn multiplier(&mut self) -> [Integer; 5] {
        let Self {
            form,
            euclid,
            terms,
            m: [x, from],
            n: [to, _],
            ..
        } = self;
        to.set(&form.a);
        to.negate_if(self.negated);
        x.set_product(to, &euclid.y1);
        x.double();
        terms.sub_product(x, &form.b, &euclid.y0);
        from.set_product(&self.v1, &self.v2);
        euclid.y0.negate_if(true);
        [&*x, &euclid.y0, &self.content, &*from, &*to].map(Limbs::to_integer)
    }
}
