//! Power-residue characters, which show that a number is no p-th power in its field.
//!
//! For a prime q ≡ 1 (mod p) and a root r of D modulo q, α ↦ α(r)^((q − 1)/p) is a homomorphism to
//! the p-th roots of unity modulo q, and so is 1 on every p-th power.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::Product;
use super::primes::{is_prime, power, times};
use crate::thorup::residues::residue;
use crate::{Error, Result};

/// A character costs √p steps.
const LARGEST_PRIME: u64 = 1 << 40;

/// Few factors have a prime this large in their norm.
const LEAST_MODULUS: u64 = 1 << 14;

/// The most moduli that are tried. Too few characters only leave the space larger.
const MODULI: usize = 100_000;

/// Characters are tried until a number that is no power had one chance in this many to pass them.
const ODDS: u64 = 1 << 16;

/// A basis modulo the prime p of a space that holds every c for which ∏ numbersᵢ^cᵢ is a p-th power.
pub(super) fn possible_powers(numbers: &[&Product], p: &BigInt) -> Result<Vec<Vec<u64>>> {
    let p = u64::try_from(p).ok().filter(|&p| p <= LARGEST_PRIME);
    let p = p.ok_or(Error::BoundExceeded)?;
    let unit_vector = |i| (0..numbers.len()).map(|j| u64::from(i == j)).collect();
    let mut basis: Vec<Vec<u64>> = (0..numbers.len()).map(unit_vector).collect();
    let moduli = (LEAST_MODULUS / p + 1..).take(MODULI).map(|k| k * p + 1);
    let mut characters = moduli.filter_map(|q| character(numbers, p, q));
    let mut odds = 1;
    while !basis.is_empty()
        && odds < ODDS
        && let Some(logs) = characters.next()
    {
        let log_of =
            |c: &[u64]| (c.iter().zip(&logs)).fold(0, |s, (&c, &l)| (s + times(c, l, p)) % p);
        let Some(place) = basis.iter().position(|c| log_of(c) != 0) else {
            odds *= p;
            continue;
        };
        let pivot = basis.remove(place);
        let inverse = power(log_of(&pivot), p - 2, p);
        for c in &mut basis {
            let multiple = p - times(log_of(c), inverse, p);
            for (c, &step) in c.iter_mut().zip(&pivot) {
                *c = (*c + times(multiple, step, p)) % p;
            }
        }
        odds = 1;
    }
    Ok(basis)
}

/// The logarithm of one character at each number, if q gives a character that is defined on all.
fn character(numbers: &[&Product], p: u64, q: u64) -> Option<Vec<u64>> {
    let d = residue(numbers.first()?.ring.d(), q);
    // Formulas for a square root, which serve unless q ≡ 1 (mod 8).
    let half = power(d, (q + 3) / 8, q);
    let roots = [
        power(d, (q + 1) / 4, q),
        half,
        times(half, power(2, q / 4, q), q),
    ];
    let root = roots.into_iter().find(|&r| times(r, r, q) == d)?;
    is_prime(q).then_some(())?;
    let value = |number: &&Product| {
        let mut value = 1;
        for (element, exponent) in &number.factors {
            let exponent = residue(exponent, p);
            if exponent != 0 {
                // 1/z differs from z^(p − 1) by a p-th power.
                let [x, y, z] = element.each_ref().map(|n| residue(n, q));
                let base = times(x + times(y, root, q), power(z, p - 1, q), q);
                value = times(value, power(base, exponent, q), q);
            }
        }
        (value != 0).then(|| power(value, (q - 1) / p, q))
    };
    let values: Vec<u64> = numbers.iter().map(value).collect::<Option<_>>()?;
    let base = values.iter().copied().find(|&value| value != 1);
    logarithms(&values, base.unwrap_or(1), p, q)
}

/// By baby steps and giant steps, in the group of order p modulo q.
fn logarithms(values: &[u64], base: u64, p: u64, q: u64) -> Option<Vec<u64>> {
    let count = p.isqrt() + 1;
    let powers =
        |start, step| std::iter::successors(Some(start), move |&x| Some(times(x, step, q)));
    let mut babies = HashMap::new();
    for (value, exponent) in powers(1, base).zip(0..count) {
        babies.entry(value).or_insert(exponent);
    }
    let stride = power(base, p - count % p, q);
    let log = |&value: &u64| {
        let mut giants = powers(value, stride).zip(0..count);
        giants.find_map(|(value, k)| Some((k * count + babies.get(&value)?) % p))
    };
    values.iter().map(log).collect()
}
