//! Euclid's algorithm with a cofactor, whole or stopped half-way, by Lehmer's method.
//!
//! Some 35 quotients are read off the leading 128 bits of the remainders, and applied to the long
//! numbers in one pass. Each is the true quotient, so the result is that of the plain algorithm.

use std::mem::swap;

use super::limbs::{Limbs, shifted_digit};

/// Two successive remainders, with r ≡ y · n (mod m), and the room to compute them in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Euclid {
    pub(crate) r0: Limbs,
    pub(crate) r1: Limbs,
    pub(crate) y0: Limbs,
    pub(crate) y1: Limbs,
    quotient: Limbs,
    product: Limbs,
}

impl Euclid {
    pub(crate) fn with_room(bits: u64) -> Self {
        let room = || Limbs::with_room(bits);
        Self {
            r0: room(),
            r1: room(),
            y0: room(),
            y1: room(),
            quotient: room(),
            product: room(),
        }
    }

    /// Runs Euclid's algorithm on |m| ≥ |n| until r₁ < 2^bits. With bits = 0, r₀ is then the gcd.
    pub(crate) fn run(&mut self, m: &Limbs, n: &Limbs, bits: u64) {
        self.r0.set_magnitude(m);
        self.r1.set_magnitude(n);
        self.y0.set_word(0);
        self.y1.set_word(1);
        // The signs of the cofactors alternate, so only their sizes are kept on the way.
        let mut odd = false;
        while self.r1.bits() > bits {
            let steps = self.leading_steps(bits);
            if steps.is_empty() {
                self.divide();
                odd = !odd;
            } else {
                self.apply(steps);
                odd ^= steps.odd;
            }
        }
        self.y0.negate_if(!odd);
        self.y1.negate_if(odd);
    }

    /// One step at full length, for a quotient that the leading bits do not settle.
    fn divide(&mut self) {
        self.r0.div_truncated(&self.r1, &mut self.quotient);
        self.product.set_product(&self.quotient, &self.y1);
        self.y0.add(&self.product);
        swap(&mut self.r0, &mut self.r1);
        swap(&mut self.y0, &mut self.y1);
    }

    #[inline]
    fn leading_steps(&self, bits: u64) -> Steps {
        let (first, second) = (&self.r0.digits[..], &self.r1.digits[..]);
        let length = self.r0.bits();
        if length < 64 {
            return Steps::exact(first[0], second[0], 1 << bits);
        }
        let top = first.len() - 1;
        let shift = first[top].leading_zeros();
        let leading = |digits| {
            let [high, low] = [top, top.wrapping_sub(1)].map(|i| shifted_digit(digits, i, shift));
            u128::from(high) << 64 | u128::from(low)
        };
        let (x, y) = (leading(first), leading(second));
        // 2^bits, or more, in units of bit `dropped` of x and y.
        let floor = |dropped: u32| {
            1u64 << (bits + 128)
                .saturating_sub(length + u64::from(dropped))
                .min(63)
        };
        let (early, go_on) = Steps::certain((x >> 64) as u64, (y >> 64) as u64, floor(64));
        if !go_on || early.is_empty() {
            return early;
        }
        // These are off by less than the cofactors, below 2³¹: half a unit of bit 32.
        let (x, y) = early.remainders(x, y);
        let dropped = 64u32.saturating_sub(x.leading_zeros()).max(32);
        let (late, _) =
            Steps::certain((x >> dropped) as u64, (y >> dropped) as u64, floor(dropped));
        early.then(late)
    }

    #[inline]
    fn apply(&mut self, steps: Steps) {
        let Steps {
            mut u0,
            mut v0,
            mut u1,
            mut v1,
            odd,
        } = steps;
        let Self { r0, r1, y0, y1, .. } = self;
        let wide = |m: u64, n: u64| u128::from(m) * u128::from(n);

        y0.digits.resize(y1.digits.len(), 0);
        let (mut carry0, mut carry1) = (0, 0);
        for (x, y) in y0.digits.iter_mut().zip(&mut y1.digits) {
            let first = wide(u0, *x) + wide(v0, *y) + u128::from(carry0);
            let second = wide(u1, *x) + wide(v1, *y) + u128::from(carry1);
            (*x, carry0) = (first as u64, (first >> 64) as u64);
            (*y, carry1) = (second as u64, (second >> 64) as u64);
        }
        y0.digits.push(carry0);
        y1.digits.push(carry1);
        y0.trim();
        y1.trim();

        r1.digits.resize(r0.digits.len(), 0);
        if odd {
            swap(r0, r1);
            (u0, v0, u1, v1) = (v0, u0, v1, u1);
        }
        let (mut carry0, mut carry1) = (0i64, 0i64);
        for (x, y) in r0.digits.iter_mut().zip(&mut r1.digits) {
            let first = wide(u0, *x) as i128 - wide(v0, *y) as i128 + i128::from(carry0);
            let second = wide(v1, *y) as i128 - wide(u1, *x) as i128 + i128::from(carry1);
            (*x, carry0) = (first as u64, (first >> 64) as i64);
            (*y, carry1) = (second as u64, (second >> 64) as i64);
        }
        r0.trim();
        r1.trim();
    }
}

/// Steps that take (x, y) to ±(u₀x − v₀y, v₁y − u₁x), with the minus if their number is odd.
/// All four are below 2⁶³, and v₁ is the largest.
#[derive(Clone, Copy)]
struct Steps {
    u0: u64,
    v0: u64,
    u1: u64,
    v1: u64,
    odd: bool,
}

impl Steps {
    const NONE: Self = Self {
        u0: 1,
        v0: 0,
        u1: 0,
        v1: 1,
        odd: false,
    };

    fn is_empty(self) -> bool {
        self.v0 == 0
    }

    #[inline(always)]
    fn and(self, q: u64) -> Self {
        Self {
            u0: self.u1,
            v0: self.v1,
            u1: self.u0 + q * self.u1,
            v1: self.v0 + q * self.v1,
            odd: !self.odd,
        }
    }

    /// The steps on x ≥ y themselves, up to the first remainder below `floor`.
    #[inline]
    fn exact(mut x: u64, mut y: u64, floor: u64) -> Self {
        let mut steps = Self::NONE;
        while y >= floor {
            steps = steps.and(x / y);
            (x, y) = (y, x % y);
        }
        steps
    }

    /// The steps that are right for all numbers within (−½, 1½) of x ≥ y, and whether the last
    /// remainder is certainly still `floor` or more, as the true y must be.
    ///
    /// A remainder is then off by less than twice its v. A quotient is right if it leaves the true
    /// remainders positive and falling. That needs y > 4v, and vy ≤ x keeps v below 2³¹.
    #[inline(always)]
    fn certain(mut x: u64, mut y: u64, floor: u64) -> (Self, bool) {
        let mut steps = Self::NONE;
        while y != 0 {
            let (next, r) = (steps.and(x / y), x % y);
            if r / 2 < next.v1 || (y - r) / 2 < next.v1 + next.v0 {
                break;
            }
            if r - 2 * next.v1 < floor {
                return (next, false);
            }
            (steps, x, y) = (next, y, r);
        }
        (steps, true)
    }

    #[inline(always)]
    fn remainders(self, x: u128, y: u128) -> (u128, u128) {
        let row = |u: u64, v: u64| {
            x.wrapping_mul(u.into())
                .wrapping_sub(y.wrapping_mul(v.into()))
        };
        let (first, second) = (row(self.u0, self.v0), row(self.u1, self.v1));
        match self.odd {
            true => (first.wrapping_neg(), second),
            false => (first, second.wrapping_neg()),
        }
    }

    #[inline(always)]
    fn then(self, later: Self) -> Self {
        Self {
            u0: later.u0 * self.u0 + later.v0 * self.u1,
            v0: later.u0 * self.v0 + later.v0 * self.v1,
            u1: later.u1 * self.u0 + later.v1 * self.u1,
            v1: later.u1 * self.v0 + later.v1 * self.v1,
            odd: self.odd != later.odd,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::limbs::tests::edge_numbers;
    use super::*;
    use crate::Integer;

    /// Stops at every length, and compares with one division at a time.
    fn check(m: &Integer, n: &Integer) {
        let (mut euclid, limbs) = (Euclid::default(), [m, n].map(Limbs::from));
        let mut plain = [m.clone(), n.clone(), Integer::ZERO, Integer::ONE];
        for bits in (0..=m.bits()).rev() {
            while plain[1].bits() > bits {
                let [r0, r1, y0, y1] = plain;
                let (q, r) = r0.div_mod_floor(&r1);
                plain = [r1, r, y1.clone(), y0 - q * y1];
            }
            euclid.run(&limbs[0], &limbs[1], bits);
            let found = [&euclid.r0, &euclid.r1, &euclid.y0, &euclid.y1];
            assert_eq!(found.map(Limbs::to_integer), plain, "{m}, {n}, {bits}");
        }
    }

    #[test]
    fn it_stops_where_the_plain_algorithm_does_at_the_edges_of_the_digits() {
        let numbers = edge_numbers(3);
        for m in &numbers {
            numbers.iter().filter(|n| *n <= m).for_each(|n| check(m, n));
        }
    }

    #[test]
    fn it_stops_where_the_plain_algorithm_does_for_quotients_of_every_length() {
        let mut state = 1u64;
        for longest in (0..600).map(|round| [0, 1, 2, 4, 8, 33, 64, 70][round % 8]) {
            let (mut m, mut n) = (Integer::from(state % 5 + 1), Integer::ZERO);
            while m.bits() < 330 {
                state = state
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1);
                let length = (state >> 40) % (longest + 1) * (state >> 39 & 1);
                let q = Integer::from(state).shl(length).shr(64) + 1;
                (m, n) = (q * &m + n, m);
            }
            check(&m, &n);
        }
    }
}
