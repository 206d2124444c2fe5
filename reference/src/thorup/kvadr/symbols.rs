//! KVADR 6.1 to 6.15: the symbols of Legendre, Jacobi and Kronecker.
//!
//! Thorup puts the discriminant below: his (a/D) is what is usually written (D/a).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::error::require;
use crate::integers::gcd;
use crate::thorup::beyond::arithmetic::{factorise, is_prime};
pub use crate::thorup::residues::{chi_8, chi_minus_4};
use crate::thorup::{MAX_STEPS, residues::residue, searchable};
use crate::{Error, Result};

/// Whether b is a discriminant in the sense of 6.3: not zero, and 0 or 1 modulo 4.
pub fn is_discriminant(b: &BigInt) -> bool {
    !b.is_zero() && residue(b, 4) < 2
}

/// Whether b may stand below in the symbol: a discriminant, or odd and positive (6.2).
pub fn is_denominator(b: &BigInt) -> bool {
    is_discriminant(b) || b.is_odd() && b.is_positive()
}

fn require_denominator(b: &BigInt) -> Result<()> {
    let error = Error::Invalid("the denominator must be a discriminant, or odd and positive");
    is_denominator(b).then_some(()).ok_or(error)
}

fn odd_prime(p: &BigInt) -> Result<u64> {
    let is_odd_prime = p.is_odd() && is_prime(p)?;
    require(is_odd_prime, "the modulus must be an odd prime")?;
    searchable(p)
}

/// The Legendre symbol by its definition 6.1: a search for a square root.
pub fn legendre(a: &BigInt, p: &BigInt) -> Result<i8> {
    let p = odd_prime(p)?;
    Ok(match residue(a, p) {
        0 => 0,
        a if (1..=p / 2).any(|x| x * x % p == a) => 1,
        _ => -1,
    })
}

/// The n of Gauss's lemma 6.10: how many of a, 2a, …, ½(p − 1)a have a negative least residue.
pub fn negative_residues(a: &BigInt, p: &BigInt) -> Result<usize> {
    let p = odd_prime(p)?;
    match residue(a, p) {
        0 => Err(Error::Invalid("p must not divide a")),
        a => Ok((1..=p / 2).filter(|x| x * a % p > p / 2).count()),
    }
}

/// The primes that divide n to an odd power.
fn squarefree_primes(n: &BigInt) -> Result<impl Iterator<Item = BigInt> + use<>> {
    Ok(factorise(n)?
        .into_iter()
        .filter(|(_, exponent)| exponent % 2 == 1)
        .map(|(p, _)| p))
}

/// The prime discriminants of (6.12.1), the even one first and the rest by size.
pub fn prime_discriminants(d: &BigInt) -> Result<Vec<BigInt>> {
    if !is_discriminant(d) {
        return Err(Error::NotADiscriminant);
    }
    let (two, odd): (Vec<_>, Vec<_>) = squarefree_primes(d)?.partition(Integer::is_even);
    let mut factors: Vec<BigInt> = odd.into_iter().map(|p| chi_minus_4(&p) * p).collect();
    // What is left of D is a square times 1, −4, 8 or −8.
    match (
        (d * factors.iter().product::<BigInt>()).is_positive(),
        two.is_empty(),
    ) {
        (true, true) => {}
        (false, true) => factors.insert(0, (-4).into()),
        (true, false) => factors.insert(0, 8.into()),
        (false, false) => factors.insert(0, (-8).into()),
    }
    Ok(factors)
}

fn product_of_characters(
    a: &BigInt,
    b: &BigInt,
    factors: impl IntoIterator<Item = BigInt>,
) -> Result<i8> {
    if !gcd(a, b).is_one() {
        return Ok(0);
    }
    let character = |factor: BigInt| match i8::try_from(&factor) {
        Ok(-4) => Ok(chi_minus_4(a)),
        Ok(8) => Ok(chi_8(a)),
        Ok(-8) => Ok(chi_minus_4(a) * chi_8(a)),
        _ => legendre(a, &factor.abs()),
    };
    factors.into_iter().map(character).product()
}

/// Thorup's Kronecker symbol (a/D) by its definition 6.12.
pub fn kronecker(a: &BigInt, d: &BigInt) -> Result<i8> {
    product_of_characters(a, d, prime_discriminants(d)?)
}

/// The Jacobi symbol (a/u) by its definition 6.12.
pub fn jacobi(a: &BigInt, u: &BigInt) -> Result<i8> {
    let is_allowed = u.is_odd() && u.is_positive();
    require(is_allowed, "the denominator must be odd and positive")?;
    product_of_characters(a, u, squarefree_primes(u)?)
}

/// The general symbol (a/b) of 6.2, by its definition.
pub fn symbol(a: &BigInt, b: &BigInt) -> Result<i8> {
    require_denominator(b)?;
    if is_discriminant(b) {
        kronecker(a, b)
    } else {
        jacobi(a, b)
    }
}

/// The general symbol by the algorithm of 6.4, which takes out powers of 2.
///
/// For b ≡ 3 (mod 4) and a = b − 4 a step lowers b by just 4, so the number of steps is bounded.
pub fn by_halving(a: &BigInt, b: &BigInt) -> Result<i8> {
    require_denominator(b)?;
    if a.is_even() && b.is_even() {
        return Ok(0);
    }
    let (mut a, mut b, mut s) = (a.clone(), b.clone(), 1);
    for _ in 0..MAX_STEPS {
        if b.is_one() {
            return Ok(s);
        }
        a = a.mod_floor(&b.abs());
        let Some(v) = a.trailing_zeros() else {
            return Ok(0);
        };
        a >>= v;
        if v % 2 == 1 {
            s *= chi_8(&b);
        }
        if residue(&b, 4) == 3 {
            b = -b;
        }
        (a, b) = (b, a);
    }
    Err(Error::BoundExceeded)
}

/// The general symbol by the algorithm of 6.15, which keeps a discriminant below.
///
/// A step may lower |b| by only a little, so the number of steps is bounded.
pub fn by_discriminants(a: &BigInt, b: &BigInt) -> Result<i8> {
    require_denominator(b)?;
    let (mut a, mut b, mut s) = (a.clone(), b.clone(), 1);
    if residue(&b, 4) == 3 {
        b = -b;
    }
    for _ in 0..MAX_STEPS {
        if b.is_one() {
            return Ok(s);
        }
        a = a.mod_floor(&b.abs());
        match residue(&a, 4) {
            _ if a.is_zero() => return Ok(0),
            3 => a = -a,
            2 if b.is_positive() => a -= &b,
            2 => (s, a) = (-s, -a - &b),
            _ => {}
        }
        (a, b) = (b, a);
    }
    Err(Error::BoundExceeded)
}
