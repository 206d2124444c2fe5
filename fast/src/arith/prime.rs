//! The sieve of Eratosthenes, and the Baillie–PSW primality test.

use super::kronecker;
use super::ring::{Ring, with_ring};
use super::word::{TRIAL_PRIMES, is_prime_u64};
use crate::base::assumptions::Assumption;
use crate::base::budget::Meter;
use crate::{Budget, Integer, Limit, Result};

/// The primes below n, and below 2³², ascending.
pub(crate) fn primes_below(n: u64) -> Vec<u32> {
    // Entry i stands for 2i + 1.
    let length = (n.min(1 << 32) / 2) as usize;
    let mut composite = vec![false; length];
    let mut primes = Vec::from_iter((n > 2).then_some(2));
    for i in 1..length {
        if !composite[i] {
            primes.push(2 * i as u32 + 1);
            for multiple in ((2 * i).saturating_mul(i + 1)..length).step_by(2 * i + 1) {
                composite[multiple] = true;
            }
        }
    }
    primes
}

/// Whether n is a positive prime.
///
/// `false` is always certain, and `true` is certain below 2⁶⁴. Above that, `true` means only that
/// n is a probable prime by the Baillie–PSW test, which no composite is known to pass.
///
/// # Errors
/// The cost, cubic in the length of n, passes [`Limit::Steps`].
pub fn is_prime(n: &Integer, budget: &Budget) -> Result<bool> {
    test_prime(n, &mut budget.meter(Limit::Steps, "the primality test"))
}

pub(super) fn test_prime(n: &Integer, meter: &mut Meter) -> Result<bool> {
    if let Some(n) = n.to_u64() {
        return Ok(is_prime_u64(n));
    }
    let has_factor = |&(p, ..): &(u64, u64, u64)| n.mod_u64(p) == 0;
    if n.is_negative() || !n.is_odd() || TRIAL_PRIMES[..16].iter().any(has_factor) {
        return Ok(false);
    }
    with_ring!(n, |ring| {
        // A product for each bit in the first test, and three in the second.
        if ring.cost().saturating_mul(n.bits()) > 1 << 24 {
            meter.foresee(ring.cost().saturating_mul(n.bits()))?;
        }
        let passes = passes_base_two(ring, meter)? && passes_lucas(ring, meter)?;
        if passes {
            meter.budget().assume(Assumption::Prime(n.clone()));
        }
        Ok(passes)
    })
}

/// The binary digits of n ≥ 0, highest first.
pub(super) fn binary_digits(n: &Integer) -> impl Iterator<Item = bool> {
    (0..n.bits()).rev().map(|i| n.shr(i).is_odd())
}

/// The strong probable prime test to base 2.
fn passes_base_two<R: Ring>(ring: &R, meter: &mut Meter) -> Result<bool> {
    let even = ring.modulus() - 1;
    let (one, minus_one) = (ring.residue(&Integer::ONE), ring.residue(&even));
    let twos = even.trailing_zeros();
    let mut power = one.clone();
    for digit in binary_digits(&even.shr(twos)) {
        meter.charge(ring.cost())?;
        power = ring.mul(&power, &power);
        if digit {
            power = ring.add(&power, &power);
        }
    }
    let mut passes = power == one;
    for _ in 0..twos {
        meter.charge(ring.cost())?;
        passes |= power == minus_one;
        power = ring.mul(&power, &power);
    }
    Ok(passes)
}

/// The strong Lucas test, with Selfridge's P = 1 and 1 − 4Q the first of 5, −7, 9, … of Jacobi symbol −1.
fn passes_lucas<R: Ring>(ring: &R, meter: &mut Meter) -> Result<bool> {
    let n = ring.modulus();
    if n.exact_sqrt().is_some() {
        return Ok(false);
    }
    let mut discriminant = 5i64;
    while kronecker(&discriminant.into(), n) != -1 {
        discriminant = -discriminant - 2 * discriminant.signum();
    }
    let [zero, one, two, q] = [0, 1, 2, (1 - discriminant) / 4].map(|x| ring.residue(&x.into()));
    let double = |v: &R::Residue, q_power: &R::Residue| {
        ring.sub(&ring.mul(v, v), &ring.add(q_power, q_power))
    };
    let twos = (n + 1).trailing_zeros();
    // V_k, V_(k+1) and Q^k.
    let (mut v, mut next, mut q_power) = (two, one.clone(), one);
    for digit in binary_digits(&(n + 1).shr(twos)) {
        meter.charge(3 * ring.cost())?;
        let middle = ring.sub(&ring.mul(&v, &next), &q_power);
        (v, next, q_power) = if digit {
            let higher = ring.mul(&q_power, &q);
            (middle, double(&next, &higher), ring.mul(&q_power, &higher))
        } else {
            (double(&v, &q_power), middle, ring.mul(&q_power, &q_power))
        };
    }
    // (1 − 4Q) U_k = 2V_(k+1) − V_k.
    let mut passes = ring.add(&next, &next) == v;
    for _ in 0..twos {
        meter.charge(2 * ring.cost())?;
        passes |= v == zero;
        (v, q_power) = (double(&v, &q_power), ring.mul(&q_power, &q_power));
    }
    Ok(passes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::is_prime_by_trial;
    use crate::arith::ring::{Montgomery, Remainders};

    #[test]
    fn the_sieve_gives_the_primes_strictly_below() {
        for n in 0..300 {
            let expected = Vec::from_iter((0..n).filter(|&p| is_prime_by_trial(p.into())));
            assert_eq!(primes_below(n.into()), expected);
        }
    }

    /// Each half of Baillie–PSW hides the other's faults, so each must be fooled where it is known to
    /// be: OEIS A001262 and A217255.
    #[test]
    fn each_test_passes_the_primes_and_its_own_pseudoprimes() {
        let budget = Budget::default();
        let meter = &mut budget.meter(Limit::Steps, "testing");
        for n in (3..12_000).step_by(2) {
            let fools = [&[2047, 3277, 4033, 4681, 8321][..], &[5459, 5777, 10_877]];
            let expected = fools.map(|list| is_prime_by_trial(n) || list.contains(&n));
            let modulus = n.into();
            let (words, plain) = (Montgomery::<2>::new(&modulus), Remainders(&modulus));
            let found = [passes_base_two(&words, meter), passes_lucas(&words, meter)];
            assert_eq!(found, expected.map(Ok), "{n}");
            let found = [passes_base_two(&plain, meter), passes_lucas(&plain, meter)];
            assert_eq!(found, expected.map(Ok), "{n}");
        }
    }
}
