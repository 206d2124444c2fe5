//! Small primes, residues modulo them, and factorisations that are checked.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::Result;
use crate::error::require;
use crate::integers::divides;
use crate::thorup::beyond::arithmetic::is_probable_prime;
use crate::thorup::residues::{chi_8, residue};

/// The primes of n with their exponents, from a list that holds them all, and perhaps others.
///
/// Fails if n = 0, if a divisor in the list fails [`is_probable_prime`], or if a prime is missing.
pub fn factorisation(n: &BigInt, primes: &[BigInt]) -> Result<Vec<(BigInt, u32)>> {
    require(!n.is_zero(), "0 has no factorisation")?;
    let (mut rest, mut factors) = (n.abs(), Vec::new());
    for p in primes {
        if !divides(p, &rest) {
            continue;
        }
        require(is_probable_prime(p), "a factor is not prime")?;
        let mut exponent = 0;
        while divides(p, &rest) {
            (rest, exponent) = (rest / p, exponent + 1);
        }
        factors.push((p.clone(), exponent));
    }
    require(rest.is_one(), "a prime factor is missing")?;
    Ok(factors)
}

/// By trial division.
pub(super) fn is_prime(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// By the sieve of Eratosthenes.
pub(super) fn primes_below(end: u64) -> impl Iterator<Item = u64> {
    let mut is_struck = vec![false; end as usize];
    (2..end).filter(move |&n| {
        let is_prime = !is_struck[n as usize];
        if is_prime {
            let multiples = (n * n..end).step_by(n as usize);
            multiples.for_each(|multiple| is_struck[multiple as usize] = true);
        }
        is_prime
    })
}

pub(super) fn times(x: u64, y: u64, q: u64) -> u64 {
    (u128::from(x) * u128::from(y) % u128::from(q)) as u64
}

pub(super) fn power(x: u64, exponent: u64, q: u64) -> u64 {
    let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |y, bit| match exponent >> bit & 1 {
        0 => times(y, y, q),
        _ => times(times(y, y, q), x, q),
    })
}

/// The Kronecker symbol (D/p) for a prime p, by Euler's criterion.
pub(super) fn symbol(d: &BigInt, p: u64) -> i8 {
    if p == 2 {
        return chi_8(d);
    }
    match power(residue(d, p), p / 2, p) {
        0 => 0,
        1 => 1,
        _ => -1,
    }
}

/// The symbol at p of the field's discriminant, and whether p divides the conductor.
pub(super) fn field_symbol(d: &BigInt, p: u64) -> (i8, bool) {
    let (mut local, square) = (d.clone(), BigInt::from(p * p));
    while divides(&square, &local) && residue(&(&local / &square), 4) < 2 {
        local /= &square;
    }
    (symbol(&local, p), local != *d)
}
