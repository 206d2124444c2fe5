//! Natural logarithms, enclosed between exact bounds.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Number;

/// Integers L and U with L ≤ 2^bits · log x ≤ U, for a real x ≥ 1.
///
/// # Panics
/// If x is not real or is below 1.
pub fn log_bounds(x: &Number, bits: u64) -> (BigInt, BigInt) {
    assert!(*x >= 1, "the logarithm of {x} is negative or not real");
    // x = 2^e · m with 1 ≤ m < 2, and log m = 2 artanh((m − 1)/(m + 1)).
    let e = x.floor().bits() - 1;
    let one = BigInt::one() << bits;
    let m = (x * &one).floor() >> e;
    let two = twice_artanh_bounds(&1.into(), &3.into(), bits);
    let (lower, _) = twice_artanh_bounds(&(&m - &one), &(&m + &one), bits);
    let (_, upper) = twice_artanh_bounds(&(&m + 1 - &one), &(m + 1 + one), bits);
    (two.0 * e + lower, two.1 * e + upper)
}

/// Bounds on 2^bits · 2 artanh t for t = n/d in [0, 1/3], from the series Σ t^k/k over odd k.
pub(crate) fn twice_artanh_bounds(n: &BigInt, d: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let (n2, d2) = (n * n, d * d);
    let first: BigInt = n << (bits + 1);
    let (mut low, mut high) = (first.div_floor(d), first.div_ceil(d));
    let (mut lower, mut upper, mut k) = (BigInt::zero(), BigInt::zero(), BigInt::one());
    while high > BigInt::one() {
        lower += low.div_floor(&k);
        upper += high.div_ceil(&k);
        (low, high) = ((low * &n2).div_floor(&d2), (high * &n2).div_ceil(&d2));
        k += 2;
    }
    // The terms left shrink ninefold each, so together they are below twice the first.
    (lower, upper + high * 2)
}

/// ⌊10^digits · log x⌋ for a real x ≥ 1.
///
/// The precision doubles until both bounds give the same answer. That happens, because log x is
/// irrational for an algebraic x > 1.
///
/// # Panics
/// If x is not real or is below 1.
pub fn truncated_log(x: &Number, digits: u32) -> BigInt {
    let scale = BigInt::from(10).pow(digits);
    let mut bits = scale.bits() + 32;
    loop {
        let (lower, upper) = log_bounds(x, bits);
        let truncated = (lower * &scale) >> bits;
        if truncated == (upper * &scale) >> bits {
            return truncated;
        }
        bits *= 2;
    }
}
