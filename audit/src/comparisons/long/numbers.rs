//! Long numbers from a short key, and their residues.

use num_bigint::BigInt;
use num_integer::Integer as _;
use quadorder::Integer;
use rand_chacha::rand_core::RngCore;

use crate::generators::{Source, keyed};
use crate::tester::{Case, Checked};

/// A prime. It divides no small multiple of a power of 2 or 10, so a wrong digit or a wrong bit
/// changes the residue modulo it.
pub const PRIME: u64 = (1 << 61) - 31;

/// A key, for [`read_key`].
pub fn key(source: &mut Source) -> u64 {
    source.range(0..=u32::MAX.into())
}

pub fn read_key(case: &mut Case) -> Checked<u64> {
    Ok(case.small("key", 0..=u32::MAX.into())? as u64)
}

/// Reads a size of at most `most`.
pub fn read_size(case: &mut Case, name: &'static str, most: u64) -> Checked<u64> {
    Ok(case.small(name, 1..=most as i64)? as u64)
}

/// The residue modulo [`PRIME`].
pub fn residue(n: &Integer) -> BigInt {
    modulo(BigInt::from(n))
}

pub fn modulo(n: BigInt) -> BigInt {
    n.mod_floor(&PRIME.into())
}

/// Partial quotients whose convergents reach about so many bits. Most are small, as in nature.
pub fn quotients(key: u64, bits: u64) -> Vec<u64> {
    let (mut stream, mut quotients, mut half_bits) = (keyed("quotients", key), Vec::new(), 0);
    while half_bits < 2 * bits {
        let quotient = u64::MAX / stream.next_u64().max(1 << 8);
        // A quotient q multiplies the convergents by a little more than q.
        half_bits += u64::from((quotient.saturating_mul(quotient) | 2).ilog2()) + 1;
        quotients.push(quotient);
    }
    quotients
}

/// The product of the matrices with rows (q, 1) and (1, 0), by rows. Its determinant is ±1, so the
/// entries of a row or a column are coprime.
pub fn continuant(quotients: &[u64]) -> [BigInt; 4] {
    match quotients {
        [] => [1, 0, 0, 1].map(BigInt::from),
        [q] => [*q, 1, 1, 0].map(BigInt::from),
        _ => {
            let (left, right) = quotients.split_at(quotients.len() / 2);
            let ([p, q, r, s], [t, u, v, w]) = (continuant(left), continuant(right));
            [
                &p * &t + &q * &v,
                p * &u + q * &w,
                &r * t + &s * v,
                r * u + s * w,
            ]
        }
    }
}

/// Whether each number below `end` is a prime, by the sieve of Eratosthenes.
pub fn prime_flags(end: usize) -> Vec<bool> {
    let mut flags = Vec::from_iter((0..end).map(|n| n > 1));
    for p in 2..=end.isqrt() {
        if flags.get(p) == Some(&true) {
            (p * p..end).step_by(p).for_each(|n| flags[n] = false);
        }
    }
    flags
}
