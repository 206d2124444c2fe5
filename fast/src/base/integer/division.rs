//! Division, greatest common divisors and roots.
//!
//! The crate-private functions take a nonzero divisor, or a radicand that is not negative, on trust.

use super::Repr::Small;
use super::euclid::Euclid;
use super::limbs::Limbs;
use super::{Integer, backend};

/// Operands longer than this are no longer inline.
const INLINE_BITS: u64 = 127;

impl Integer {
    /// The quotient rounded towards −∞ and the remainder with the divisor's sign, or `None` for the divisor 0.
    pub fn checked_div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        (!divisor.is_zero()).then(|| self.div_mod_floor(divisor))
    }

    /// The floor of the square root. `None` if this is negative.
    pub fn checked_sqrt(&self) -> Option<Self> {
        (!self.is_negative()).then(|| self.isqrt())
    }

    /// The greatest common divisor, never negative; gcd(0, 0) = 0. At most quadratic in the length.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut m, mut n) = (self.abs(), other.abs());
        while !n.is_zero() {
            if let (Some(m), Some(n)) = (m.to_u64(), n.to_u64()) {
                // The division first, since one operand is often much the smaller.
                return num_integer::gcd(n, m % n).into();
            }
            if m.bits().min(n.bits()) > INLINE_BITS {
                return Self::from_big(backend::gcd(&m.big(), &n.big()));
            }
            let remainder = m.mod_floor(&n);
            (m, n) = (n, remainder);
        }
        m
    }

    #[inline]
    pub(crate) fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (&Small(n), &Small(d)) if n != i128::MIN => {
                let q = match (i64::try_from(n), i64::try_from(d)) {
                    (Ok(n), Ok(d)) if n != i64::MIN => i128::from(n / d),
                    _ => n / d,
                };
                let r = n - q * d;
                if r != 0 && r.is_negative() != d.is_negative() {
                    (Self(Small(q - 1)), Self(Small(r + d)))
                } else {
                    (Self(Small(q)), Self(Small(r)))
                }
            }
            _ => {
                let (q, r) = backend::div_mod_floor(&self.big(), &divisor.big());
                (Self::from_big(q), Self::from_big(r))
            }
        }
    }

    #[inline]
    pub(crate) fn div_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).0
    }

    #[inline]
    pub(crate) fn mod_floor(&self, divisor: &Self) -> Self {
        self.div_mod_floor(divisor).1
    }

    /// The quotient of a division known to leave no remainder.
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        match self.0 {
            _ if divisor.is_one() => self.clone(),
            Small(_) => self.div_floor(divisor),
            _ => Self::from_big(backend::div_exact(&self.big(), &divisor.big())),
        }
    }

    /// The quotient, if the divisor is not 0 and leaves no remainder.
    pub(crate) fn try_div_exact(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.checked_div_rem(divisor)?;
        remainder.is_zero().then_some(quotient)
    }

    /// The residue in [0, modulus).
    #[inline]
    pub(crate) fn mod_u64(&self, modulus: u64) -> u64 {
        let Small(n) = self.0 else {
            return self.mod_floor(&modulus.into()).to_u64().unwrap_or(0);
        };
        let residue = match u64::try_from(n.unsigned_abs()) {
            Ok(size) => size % modulus,
            Err(_) => (n.unsigned_abs() % u128::from(modulus)) as u64,
        };
        if n.is_negative() && residue != 0 {
            modulus - residue
        } else {
            residue
        }
    }

    /// The gcd g and Bézout's coefficients, as (g, u, v) with g = u · self + v · other.
    pub(crate) fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (mut m, mut n) = (self.clone(), other.clone());
        let (mut u, mut next_u) = (Self::ONE, Self::ZERO);
        while !n.is_zero() {
            // After a division the two have one sign, and |m| > |n|.
            if n.bits() > INLINE_BITS && m.signum() == n.signum() && m.bits() > n.bits() {
                let mut euclid = Euclid::default();
                euclid.run(&Limbs::from(&m), &Limbs::from(&n), 0);
                let gcd = euclid.r0.to_integer() * i64::from(m.signum());
                let of_n = euclid.y0.to_integer();
                let of_m = (&gcd - &of_n * n).div_exact(&m);
                (m, u) = (gcd, of_m * u + of_n * next_u);
                break;
            }
            let (q, r) = m.div_mod_floor(&n);
            (m, n) = (n, r);
            u -= q * &next_u;
            std::mem::swap(&mut u, &mut next_u);
        }
        if m.is_negative() {
            (m, u) = (-m, -u);
        }
        let v = (&m - &u * self).try_div_exact(other).unwrap_or_default();
        (m, u, v)
    }

    pub(crate) fn isqrt(&self) -> Self {
        if let Small(n) = self.0 {
            return u64::try_from(n).map_or_else(|_| n.isqrt().into(), |n| n.isqrt().into());
        }
        Self::from_big(backend::sqrt(&self.big()))
    }

    pub(crate) fn exact_sqrt(&self) -> Option<Self> {
        self.checked_sqrt().filter(|root| root.square() == *self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_quotients_of_long_operands_are_exact_at_the_edges() {
        let one = Integer::ONE;
        for size in [one.shl(9000), one.shl(9000) - 1, Integer::from(3).pow(6000)] {
            for quotient in [
                0.into(),
                1.into(),
                one.shl(64) - 1,
                Integer::from(7).pow(300),
            ] {
                for rest in [Integer::ZERO, Integer::ONE, size.shr(1), &size - 1] {
                    for (s, t) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
                        let (q, d, r) = (&quotient * s, &size * t, &rest * t);
                        assert_eq!((&q * &d + &r).div_mod_floor(&d), (q, r));
                    }
                }
            }
        }
    }

    #[test]
    fn lehmer_steps_keep_the_gcd_and_its_cofactors() {
        let common = Integer::from(11).pow(90);
        let [m, n] = [(3, 700), (-5, 471)].map(|(p, e)| Integer::from(p).pow(e) * &common);
        for (m, n) in [(&m, &n), (&n, &m), (&m, &(&m + &common))] {
            let (gcd, u, v) = m.extended_gcd(n);
            assert_eq!(
                [gcd, m.gcd(n), u * m + v * n],
                [(); 3].map(|()| common.clone())
            );
        }
    }
}
