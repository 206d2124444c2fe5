//! Prime discriminants and Gauss sums (Thorup, KVADR 6.12 and 6.16 to 6.21).

use super::{factor, kronecker};
use crate::{Budget, Error, ErrorKind, Integer, Result};

/// The f > 0 and the prime discriminants with D = f² · p₁* ⋯ pₜ*, in the order of their primes
/// (Thorup, KVADR 6.12). A prime discriminant is −4, 8, −8, or ±p ≡ 1 (mod 4) for an odd prime p.
///
/// D may be a square. The cost is that of [`factor`].
///
/// ```
/// use quadorder::{Budget, arith::prime_discriminants};
///
/// let (f, primes) = prime_discriminants(&(-600).into(), &Budget::default())?;
/// assert_eq!((f, primes), (5.into(), vec![8.into(), (-3).into()]));
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// D is 0, is 2 or 3 modulo 4, or cannot be factored within the budget.
pub fn prime_discriminants(d: &Integer, budget: &Budget) -> Result<(Integer, Vec<Integer>)> {
    if d.is_zero() || d.mod_u64(4) > 1 {
        return Err(Error::new(
            ErrorKind::NotADiscriminant,
            format!(
                "{} is not a discriminant, which is nonzero and 0 or 1 modulo 4",
                d.brief()
            ),
        ));
    }
    let mut primes = Vec::new();
    for (p, exponent) in factor(d, budget)? {
        if p.is_odd() && exponent % 2 == 1 {
            primes.push(if p.mod_u64(4) == 1 { p } else { -p });
        }
    }
    let rest = d.div_exact(&primes.iter().product());
    let even = match (rest.trailing_zeros() % 2, rest.is_negative()) {
        (0, false) => 1,
        (0, true) => -4,
        (_, false) => 8,
        (_, true) => -8,
    };
    if even != 1 {
        primes.insert(0, even.into());
    }
    Ok((rest.div_exact(&even.into()).isqrt(), primes))
}

/// The Gauss sum Σ (D/a) · exp(2πia/n) over the a prime to n, as (s, d) for the value s√d.
///
/// Here s is −1, 0 or 1, d is D without its square factor f², and √d is positive or in the upper half-plane.
/// Every quadratic character modulo n is (D/·) for some D dividing n, the trivial one for D = 1. The square of
/// the sum is the A of Thorup, KVADR 6.17, and its sign extends 6.21. The cost is that of factoring n.
///
/// # Errors
/// D is no nonzero discriminant, n is not a positive multiple of it, or factoring passes the budget.
pub fn gauss_sum(d: &Integer, n: &Integer, budget: &Budget) -> Result<(i8, Integer)> {
    let fundamental: Integer = prime_discriminants(d, budget)?.1.iter().product();
    if !n.is_positive() || !n.mod_floor(d).is_zero() {
        let (d, n) = (d.brief(), n.brief());
        return Err(Error::invalid(format!(
            "the modulus {n} is not a positive multiple of D = {d}"
        )));
    }
    // The primitive character has the sum √d, and inducing it multiplies that by μ(m) χ(m).
    let local = |(p, exponent): &(Integer, u32)| match exponent {
        1 => -kronecker(&fundamental, p),
        _ => 0,
    };
    let sign = factor(&n.div_exact(&fundamental), budget)?
        .iter()
        .map(local)
        .product();
    Ok((sign, fundamental))
}
