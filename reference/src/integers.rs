//! The elementary arithmetic that the sources take for granted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The non-negative greatest common divisor, by Euclid's algorithm.
///
/// num-bigint's own is binary, and so quadratic even when one argument is small.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if let (Some(a), Some(b)) = (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        return a.gcd(&b).into();
    }
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        let remainder = div_rem(&a, &b).1;
        (a, b) = (b, remainder);
    }
    a
}

/// The quotient, rounded towards 0, and the remainder.
///
/// For long numbers num-bigint's division costs a whole product even if the quotient is short, as it
/// is in Euclid's algorithm. There the leading bits give the quotient, or one less.
pub(crate) fn div_rem(n: &BigInt, d: &BigInt) -> (BigInt, BigInt) {
    if d.bits() < 4096 || n.bits() > d.bits() + 1024 {
        return n.div_rem(d);
    }
    let (dropped, [above, below]) = (d.bits() - 2048, [n, d].map(BigInt::magnitude));
    let mut quotient = (above >> dropped) / ((below >> dropped) + 1u8);
    let mut remainder = above - &quotient * below;
    if remainder >= *below {
        (quotient, remainder) = (quotient + 1u8, remainder - below);
    }
    (
        BigInt::from_biguint(n.sign() * d.sign(), quotient),
        BigInt::from_biguint(n.sign(), remainder),
    )
}

/// The rational n/d.
///
/// # Panics
/// If d is zero.
pub fn ratio(n: BigInt, d: BigInt) -> BigRational {
    assert!(!d.is_zero(), "division by zero");
    let (n, d) = if d.is_negative() { (-n, -d) } else { (n, d) };
    let g = gcd(&n, &d);
    if g.is_one() {
        return BigRational::new_raw(n, d);
    }
    BigRational::new_raw(n / &g, d / &g)
}

/// The greatest common divisor g ≥ 0 of the values, and multipliers u with Σ uᵢ·valueᵢ = g.
pub fn bezout(values: &[BigInt]) -> (BigInt, Vec<BigInt>) {
    let mut g = BigInt::zero();
    let mut multipliers: Vec<BigInt> = Vec::new();
    for value in values {
        let step = g.extended_gcd(value);
        multipliers.iter_mut().for_each(|u| *u *= &step.x);
        multipliers.push(step.y);
        g = step.gcd;
    }
    (g, multipliers)
}

/// Whether n = kd for an integer k.
pub fn divides(d: &BigInt, n: &BigInt) -> bool {
    if d.is_zero() {
        n.is_zero()
    } else {
        (n % d).is_zero()
    }
}

/// Whether n is the square of an integer.
pub fn is_square(n: &BigInt) -> bool {
    !n.is_negative() && n.sqrt().pow(2) == *n
}

/// The distinct primes that divide n, ascending, by trial division.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut p = 2;
    while p <= n / p {
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_quotient_of_long_numbers_is_exact() {
        let d = BigInt::from(7).pow(2000);
        for q in [0, 1, 2, 1 << 62].map(|q: i64| BigInt::from(q).pow(9)) {
            for r in [BigInt::ZERO, BigInt::one(), &d / 3, &d - 1] {
                let n = &q * &d + r;
                for (n, d) in [(&n, &d), (&-&n, &d), (&n, &-&d), (&-&n, &-&d)] {
                    assert_eq!(div_rem(n, d), n.div_rem(d));
                }
            }
        }
    }
}
