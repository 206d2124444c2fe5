//! Factoring, square roots modulo k and the usual Kronecker symbol.

use std::iter;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::Result;
use crate::error::require;
use crate::integers::{divides, prime_factors};
use crate::thorup::{residues::chi_8, residues::residue, searchable};

/// The primes of |n|, ascending, with their exponents, by trial division.
pub fn factorise(n: &BigInt) -> Result<Vec<(BigInt, u32)>> {
    require(!n.is_zero(), "0 has no factorisation")?;
    searchable(&n.abs().sqrt())?;
    let size = u64::try_from(n.abs()).expect("its square root is small");
    let with_exponent = |p: u64| {
        let exponent = (1..)
            .take_while(|&e| divides(&BigInt::from(p).pow(e), n))
            .count();
        (p.into(), exponent as u32)
    };
    Ok(prime_factors(size).into_iter().map(with_exponent).collect())
}

/// Whether n is a prime, by trial division.
pub fn is_prime(n: &BigInt) -> Result<bool> {
    Ok(n.is_positive() && factorise(n)? == [(n.clone(), 1)])
}

/// Whether n is a strong probable prime to each of the 25 prime bases below 100.
///
/// This stands in for [`is_prime`] beyond its reach. `false` is certain, and so is `true` below
/// 3·10²⁴, where 13 bases are known to be enough.
pub fn is_probable_prime(n: &BigInt) -> bool {
    let mut bases = (2..100_u64)
        .filter(|&p| (2..p.min(10)).all(|d| p % d != 0))
        .map(BigInt::from);
    if let Some(base) = bases.clone().find(|base| divides(base, n)) {
        return base == *n;
    }
    let minus_one = n - 1u8;
    let Some(twos) = minus_one.trailing_zeros().filter(|_| n.is_positive()) else {
        return false;
    };
    bases.all(|base| {
        let first = base.modpow(&(&minus_one >> twos), n);
        first.is_one()
            || iter::successors(Some(first), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// Every x with 0 ≤ x < |k| and x² ≡ a (mod k), by search.
pub fn square_roots(a: &BigInt, k: &BigInt) -> Result<Vec<BigInt>> {
    let k = searchable(k)?;
    require(k != 0, "the modulus must not be zero")?;
    let a = residue(a, k);
    Ok((0..k)
        .filter(|x| x * x % k == a)
        .map(BigInt::from)
        .collect())
}

/// The usual Kronecker symbol (a/n): multiplicative in n, the Jacobi symbol for odd n > 0, with
/// (a/2) = χ₈(a), (a/−1) = −1 for a < 0 only, and (a/0) = 1 for a = ±1 only.
///
/// The odd part goes by the laws (6.5.2) and (6.5.3), and so takes integers of any size.
pub fn kronecker(a: &BigInt, n: &BigInt) -> i8 {
    let both_negative = a.is_negative() && n.is_negative();
    let mut symbol = if both_negative { -1 } else { 1 };
    let (mut a, mut n) = (a.clone(), n.abs());
    while !n.is_zero() {
        while n.is_even() {
            (symbol, n) = (symbol * chi_8(&a), n / 2);
        }
        a = a.mod_floor(&n);
        // With a = 2ᵛu, the next round gives (n/2)ᵛ(n/u), and (2/n) = (n/2).
        let u = &a >> a.trailing_zeros().unwrap_or(0);
        if residue(&u, 4) == 3 && residue(&n, 4) == 3 {
            symbol = -symbol;
        }
        (a, n) = (n, a);
    }
    symbol * i8::from(a.abs().is_one())
}
