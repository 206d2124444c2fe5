//! Genera, represented primes, lists of forms and the Hurwitz class number, by search.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::arithmetic::is_prime;
use super::powers::{Coefficients, are_equivalent};
use crate::integers::{divides, gcd};
use crate::thorup::kvadr::forms::is_reduced;
use crate::thorup::kvadr::symbols::is_discriminant;
use crate::thorup::residues::residue;
use crate::thorup::{Form, MAX_STEPS, searchable};
use crate::{Error, Result};

/// The residues prime to D that the form takes modulo D. A genus is the primitive forms that share
/// them.
pub fn residues(form: &Form) -> Result<BTreeSet<u64>> {
    let n = searchable(&form.discriminant().pow(2))?.isqrt();
    let [a, b, c] = form.coefficients().each_ref().map(|k| residue(k, n));
    let mut taken = vec![false; n as usize];
    for (x, y) in (0..n).flat_map(|x| (0..n).map(move |y| (x, y))) {
        taken[((a * x * x + b * x * y + c * y * y) % n) as usize] = true;
    }
    Ok((0..n)
        .filter(|&r| taken[r as usize] && r.gcd(&n) == 1)
        .collect())
}

/// The prime discriminants e for which D/e is a discriminant too, given D's odd primes. Where −4
/// and 8 are among them, their product's −8 is left out.
pub fn characters(d: &BigInt, odd_primes: &[BigInt]) -> Vec<BigInt> {
    let odd = odd_primes
        .iter()
        .map(|p| if residue(p, 4) == 1 { p.clone() } else { -p });
    let splits_off = |e: &BigInt| divides(e, d) && is_discriminant(&(d / e));
    let dyadic = [-4, 8, -8].map(BigInt::from).into_iter().filter(splits_off);
    dyadic.take(2).chain(odd).collect()
}

/// A value of a primitive form that is prime to n.
pub fn value_prime_to(form: &Form, n: &BigInt) -> Result<BigInt> {
    let points = (0..40).flat_map(|x| (0..40).map(move |y| [x, y].map(BigInt::from)));
    let mut values = points.map(|point| form.value(&point));
    values
        .find(|value| gcd(value, n).is_one())
        .ok_or(Error::BoundExceeded)
}

/// The forms (p, b, c) of discriminant D with 0 ≤ b < 2p, by rising b.
pub fn starting_with(d: &BigInt, p: &BigInt) -> Result<Vec<Coefficients>> {
    let middles = (0..2 * searchable(p)?).map(BigInt::from);
    let roots = middles.filter(|b| divides(&(p * 4), &(b * b - d)));
    Ok(roots
        .map(|b| [p.clone(), b.clone(), (&b * &b - d) / (p * 4)])
        .collect())
}

/// The primes up to `bound` that the form represents: those that begin a form of its class.
pub fn represented_primes(form: &Form, bound: i64) -> Result<Vec<BigInt>> {
    let mut primes = Vec::new();
    for p in (2..=bound).map(BigInt::from) {
        if !is_prime(&p)? {
            continue;
        }
        for other in starting_with(form.discriminant(), &p)? {
            if are_equivalent(form.coefficients(), &other, MAX_STEPS as u64)? {
                primes.push(p);
                break;
            }
        }
    }
    Ok(primes)
}

/// The reduced forms with a > 0 and this b, by rising a.
pub fn reduced_with_middle(d: &BigInt, b: &BigInt) -> Result<Vec<Form>> {
    let product: BigInt = (b * b - d) / 4;
    let root = searchable(&product.abs().sqrt())?;
    let size = product.abs().to_u64().ok_or(Error::BoundExceeded)?;
    let lesser = (1..=root).filter(|a| size % a == 0 && (b - d).is_even());
    let divisors: BTreeSet<_> = lesser.flat_map(|a| [a, size / a]).collect();
    let forms = divisors
        .into_iter()
        .map(|a| Form::new(a, b.clone(), &product / a));
    Ok(forms
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .filter(is_reduced)
        .collect())
}

/// H(|D|) from the reduced positive definite forms of D: the multiples of x² + y² count ½, those of
/// x² + xy + y² count ⅓, and all others 1.
pub fn hurwitz(reduced: &[Form]) -> BigRational {
    let weight = |form: &Form| match form.primitive_part().discriminant().to_i8() {
        Some(-3) => 3,
        Some(-4) => 2,
        _ => 1,
    };
    reduced
        .iter()
        .map(|form| BigRational::new(1.into(), weight(form).into()))
        .sum()
}
