//! BRK 1: Farey fractions.

use std::collections::BTreeSet;
use std::iter;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::error::require;
use crate::integers::{bezout, ratio};
use crate::thorup::{between, searchable};
use crate::{Error, Number, Result};

/// The Farey fractions of order N from `low` to `high`, ascending (1.1).
pub fn fractions(
    order: &BigInt,
    low: &BigRational,
    high: &BigRational,
) -> Result<Vec<BigRational>> {
    require_order(order)?;
    searchable(&((high - low).ceil().to_integer() * order * order))?;
    let mut all = BTreeSet::new();
    for s in between(BigInt::one(), order.clone())? {
        let numerators = between(
            (low * &s).ceil().to_integer(),
            (high * &s).floor().to_integer(),
        )?;
        all.extend(numerators.map(|a| ratio(a, s.clone())));
    }
    Ok(all.into_iter().collect())
}

fn require_order(order: &BigInt) -> Result<()> {
    require(*order >= BigInt::one(), "the order must be positive")
}

/// The successor of a/s in F_N by 1.3: the solution of sx − ay = 1 with the greatest y ≤ N.
pub fn successor(fraction: &BigRational, order: &BigInt) -> Result<BigRational> {
    require_order(order)?;
    let (a, s) = (fraction.numer(), fraction.denom());
    require(s <= order, "the denominator exceeds the order")?;
    let (_, solution) = bezout(&[s.clone(), -a]);
    let shifts = ratio(order - &solution[1], s.clone()).floor().to_integer();
    Ok(ratio(
        &solution[0] + &shifts * a,
        &solution[1] + &shifts * s,
    ))
}

/// The predecessor of a fraction in F_N, which is symmetric about 0.
pub fn predecessor(fraction: &BigRational, order: &BigInt) -> Result<BigRational> {
    Ok(-successor(&-fraction, order)?)
}

/// (a + b)/(s + t) for a/s and b/t.
pub fn mediant(left: &BigRational, right: &BigRational) -> BigRational {
    ratio(left.numer() + right.numer(), left.denom() + right.denom())
}

/// The nearest fractions of order N that are at most τ and at least τ, by trying each denominator.
pub fn enclosure(tau: &Number, order: &BigInt) -> Result<[BigRational; 2]> {
    require_order(order)?;
    if !tau.is_real() {
        return Err(Error::NeedsRealOrder);
    }
    let (mut below, mut above) = (
        BigRational::from(tau.floor()),
        BigRational::from(tau.ceil()),
    );
    for s in between(2.into(), order.clone())? {
        let multiple = tau * &s;
        below = below.max(ratio(multiple.floor(), s.clone()));
        above = above.min(ratio(multiple.ceil(), s));
    }
    Ok([below, above])
}

/// Definition 1.5: no fraction with a denominator up to s lies between τ and a/s.
pub fn is_approximation(fraction: &BigRational, tau: &Number) -> Result<bool> {
    Ok(enclosure(tau, fraction.denom())?.contains(fraction))
}

/// The Farey sequence of a real irrational τ, without end, by the rule of 1.7.
pub fn approximations(tau: &Number) -> Result<impl Iterator<Item = BigRational> + use<>> {
    let is_irrational = tau.is_real() && tau.to_rational().is_none();
    require(is_irrational, "the number must be real and irrational")?;
    let tau = tau.clone();
    let (mut below, mut above) = (
        BigRational::from(tau.floor()),
        BigRational::from(tau.ceil()),
    );
    let first = [below.clone(), above.clone()];
    Ok(first.into_iter().chain(iter::repeat_with(move || {
        let next = mediant(&below, &above);
        *(if tau > next { &mut below } else { &mut above }) = next.clone();
        next
    })))
}
