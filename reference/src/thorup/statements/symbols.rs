//! KVADR 6.1 to 6.15, and 6.24. The symbols are those of the definitions, not of the algorithms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds, parity_sign};
use crate::Result;
use crate::integers::{divides, gcd, is_square};
use crate::thorup::beyond::arithmetic::is_prime;
use crate::thorup::kvadr::symbols::{
    by_discriminants, by_halving, chi_8, chi_minus_4, is_denominator, is_discriminant, jacobi,
    kronecker, legendre, negative_residues, prime_discriminants, symbol,
};
use crate::thorup::{between, residues::residue};
use crate::verdict::{named, suppose};

fn is_odd_positive(u: &BigInt) -> bool {
    u.is_odd() && u.is_positive()
}

pub(super) fn is_odd_prime(p: &BigInt) -> Result<bool> {
    Ok(p.is_odd() && is_prime(p)?)
}

/// −1 if the condition holds, and otherwise 1.
fn minus_if(condition: bool) -> i8 {
    if condition { -1 } else { 1 }
}

/// 6.2 (1): a ↦ (a/b) is a quadratic character modulo b, and Legendre's if b is an odd prime.
pub fn character(a: &BigInt, b: &BigInt) -> Outcome {
    suppose!(
        "b is a discriminant, or odd and positive",
        is_denominator(b)
    );
    let value = named("(a/b)", symbol(a, b)?);
    let products = for_all([-1, 2, 3], |factor: i32| {
        Ok(symbol(&(a * factor), b)? == value * symbol(&factor.into(), b)?)
    })?;
    Ok(products.and(
        value == symbol(&(a + b), b)?
            && (value != 0) == gcd(a, b).is_one()
            && (!is_odd_prime(b)? || value == legendre(a, b)?),
    ))
}

/// (6.2.1): (u/D) = (D/u).
pub fn reciprocity(u: &BigInt, d: &BigInt) -> Outcome {
    suppose!(
        "u is odd and positive, D is a discriminant",
        is_odd_positive(u) && is_discriminant(d)
    );
    holds(named("(u/D)", kronecker(u, d)?) == named("(D/u)", jacobi(d, u)?))
}

/// (6.4.1): (a/D) = (a/|D|) for odd D, which for D > 0 equates the two definitions of 6.12.
pub fn odd_discriminant(a: &BigInt, d: &BigInt) -> Outcome {
    suppose!(
        "D is a discriminant, D is odd",
        is_discriminant(d) && d.is_odd()
    );
    holds(named("(a/D)", kronecker(a, d)?) == named("(a/|D|)", jacobi(a, &d.abs())?))
}

/// 6.4: the algorithm gives the symbol.
pub fn first_algorithm(a: &BigInt, b: &BigInt) -> Outcome {
    suppose!(
        "b is a discriminant, or odd and positive",
        is_denominator(b)
    );
    holds(named("the algorithm's s", by_halving(a, b)?) == named("(a/b)", symbol(a, b)?))
}

/// (6.5.1), (6.5.2) and 6.14: (−1/u) = χ₋₄(u) = (−1)^((u−1)/2) and (2/u) = χ₈(u) = (−1)^((u²−1)/8).
pub fn supplements(u: &BigInt) -> Outcome {
    suppose!("u is odd and positive", is_odd_positive(u));
    let (minus_one, two) = (
        minus_if(((u - 1u8) / 2u8).is_odd()),
        minus_if(((u * u - 1u8) / 8u8).is_odd()),
    );
    holds(
        [named("(−1/u)", jacobi(&(-1).into(), u)?), chi_minus_4(u)] == [minus_one; 2]
            && [named("(2/u)", jacobi(&2.into(), u)?), chi_8(u)] == [two; 2],
    )
}

/// (6.5.3) and 6.14: (v/u) = ±(u/v), with the minus sign when both are 3 modulo 4.
pub fn odd_reciprocity(u: &BigInt, v: &BigInt) -> Outcome {
    suppose!(
        "u is odd and positive, v is odd and positive",
        is_odd_positive(u) && is_odd_positive(v)
    );
    holds(
        named("(v/u)", jacobi(v, u)?)
            == minus_if(residue(u, 4) == 3 && residue(v, 4) == 3) * named("(u/v)", jacobi(u, v)?),
    )
}

/// 6.7 and 6.8: half of the residues prime to p are squares.
pub fn half_are_squares(p: &BigInt) -> Outcome {
    suppose!("p is an odd prime", is_odd_prime(p)?);
    let values = between(BigInt::one(), p - 1)?.map(|a| legendre(&a, p).map(i64::from));
    holds(named("the sum of the (a/p)", values.sum::<Result<i64>>()?) == 0)
}

/// (6.8.1): Euler's criterion.
pub fn euler_criterion(a: &BigInt, p: &BigInt) -> Outcome {
    suppose!("p is an odd prime", is_odd_prime(p)?);
    holds(divides(
        p,
        &(named("a^((p−1)/2) mod p", a.modpow(&(p / 2), p)) - named("(a/p)", legendre(a, p)?)),
    ))
}

/// 6.10: Gauss's lemma.
pub fn gauss_lemma(a: &BigInt, p: &BigInt) -> Outcome {
    suppose!(
        "p is an odd prime, p ∤ a",
        is_odd_prime(p)? && !divides(p, a)
    );
    holds(
        parity_sign(named("n", negative_residues(a, p)?)) == named("(a/p)", legendre(a, p)?).into(),
    )
}

/// (6.11.1) to (6.11.3): Gauss's three formulas, with the counts that prove the last two.
pub fn gauss_formulas(p: &BigInt, q: &BigInt) -> Outcome {
    suppose!(
        "p ≠ q, p is an odd prime, q is an odd prime",
        p != q && is_odd_prime(p)? && is_odd_prime(q)?
    );
    let (two, minus_one) = (BigInt::from(2), BigInt::from(-1));
    holds(
        named("(q/p)", legendre(q, p)?) * named("(p/q)", legendre(p, q)?)
            == minus_if((p / 2u8 * (q / 2u8)).is_odd())
            && named("(2/p)", legendre(&two, p)?) == chi_8(p)
            && named("(−1/p)", legendre(&minus_one, p)?) == chi_minus_4(p)
            && p / 2 - p / 4 == negative_residues(&two, p)?.into()
            && p / 2 == negative_residues(&minus_one, p)?.into(),
    )
}

/// (6.12.1): D is a square times distinct prime discriminants, of which at most one is even.
pub fn factorisation(d: &BigInt) -> Outcome {
    suppose!("D is a discriminant", is_discriminant(d));
    let factors = named("the prime discriminants", prime_discriminants(d)?);
    let product: BigInt = factors.iter().product();
    let each = for_all(factors.iter().enumerate(), |(i, factor)| {
        let prime = [-4, 8, -8].map(BigInt::from).contains(factor)
            || residue(factor, 4) == 1 && is_prime(&factor.abs())?;
        Ok(prime
            && factors[..i]
                .iter()
                .all(|earlier| gcd(earlier, factor).is_one()))
    })?;
    Ok(each.and(divides(&product, d) && is_square(&(d / product))))
}

/// 6.14: both symbols are multiplicative in the denominator.
pub fn multiplicative_below(first: &BigInt, second: &BigInt) -> Outcome {
    suppose!(
        "both are discriminants, or both are odd and positive",
        [is_odd_positive, is_discriminant]
            .iter()
            .any(|kind| kind(first) && kind(second))
    );
    for_all([-7, -1, 2, 3, 5].map(BigInt::from), |a| {
        Ok(named("(a/b₁b₂)", symbol(&a, &(first * second))?)
            == symbol(&a, first)? * symbol(&a, second)?)
    })
}

/// (6.14.1) and (6.14.2): (−1/D) is the sign of D, and (2/D) = χ₈(D) for odd D.
pub fn kronecker_supplements(d: &BigInt) -> Outcome {
    suppose!("D is a discriminant", is_discriminant(d));
    let two = d.is_even()
        || named("(2/D)", kronecker(&2.into(), d)?) == minus_if(((d * d - 1u8) / 8u8).is_odd());
    holds(named("(−1/D)", kronecker(&(-1).into(), d)?) == minus_if(d.is_negative()) && two)
}

/// (6.14.3): (D₁/D₂) = ±(D₂/D₁), with the minus sign when both are negative.
pub fn kronecker_reciprocity(first: &BigInt, second: &BigInt) -> Outcome {
    suppose!(
        "D₁ is a discriminant, D₂ is a discriminant",
        is_discriminant(first) && is_discriminant(second)
    );
    holds(
        named("(D₁/D₂)", kronecker(first, second)?)
            == minus_if(first.is_negative() && second.is_negative())
                * named("(D₂/D₁)", kronecker(second, first)?),
    )
}

/// 6.15: the algorithm gives the symbol.
pub fn second_algorithm(a: &BigInt, b: &BigInt) -> Outcome {
    suppose!(
        "b is a discriminant, or odd and positive",
        is_denominator(b)
    );
    holds(named("the algorithm's s", by_discriminants(a, b)?) == named("(a/b)", symbol(a, b)?))
}

/// 6.24: for an odd prime q, 2q + 1 divides 2^q − 1 exactly when it is prime and q ≡ 3 (mod 4).
pub fn mersenne(q: &BigInt) -> Outcome {
    suppose!("q is an odd prime", is_odd_prime(q)?);
    let p = q * 2 + 1;
    holds(
        (named("2^q mod 2q + 1", BigInt::from(2).modpow(q, &p)) - 1u8).is_zero()
            == (named("2q + 1 is prime", is_prime(&p)?) && residue(q, 4) == 3),
    )
}
