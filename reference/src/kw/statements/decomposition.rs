//! §6, second part: a multiplier as η^q·ρₛ, and the distance. Instances are those of `periods`.

use num_bigint::BigInt;

use super::STEPS;
use super::periods::{are_reduced, equivalent_ideals};
use crate::kw::LagrangeProcess;
use crate::verdict::{Quantity, named, shown, suppose, that};
use crate::{Number, Representation, Result, Verdict};

/// The process from I₀ through one period. Its last ρₙ is η, by (6.4).
fn one_period(i_0: &Representation) -> Result<LagrangeProcess> {
    LagrangeProcess::new(i_0, i_0.period(STEPS)?.len())
}

/// Every (q, s) with α = η^q·ρₛ, q ≥ 0 and 0 ≤ s ≤ l − 1.
fn decompositions(p: &LagrangeProcess, alpha: &Number) -> Vec<[i64; 2]> {
    let (l, eta) = (p.last(), p.rho(p.last()));
    shown("l and η", || format!("{l} and {}", eta.written()));
    let (mut found, mut q, mut rest) = (Vec::new(), 0, alpha.clone());
    // Each ρₛ is at least 1, so the search ends when α/η^q falls below 1.
    while rest >= 1 && *eta > 1 {
        found.extend((0..l).filter(|&s| *p.rho(s) == rest).map(|s| [q, s]));
        (q, rest) = (q + 1, rest / eta);
    }
    named("every (q, s)", found)
}

/// I, J and α as [`equivalent_ideals`] gives them, interchanged if α < 1.
fn with_alpha_from_1(
    i: &Representation,
    xy: &[BigInt; 2],
) -> Result<(Representation, Representation, Number)> {
    let (i, j, alpha) = equivalent_ideals(i, xy)?;
    let (i, j, alpha) = if alpha >= 1 {
        (i, j, alpha)
    } else {
        (j, i, alpha.recip())
    };
    Ok((i, j, named("α", alpha)))
}

/// Proposition 9 (i): if I and J = αI are reduced and α ≥ 1, then α = η^q·ρₛ for exactly one pair
/// q ≥ 0 and 0 ≤ s ≤ l − 1.
pub fn proposition_9_i(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, alpha) = with_alpha_from_1(i, xy)?;
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let found = decompositions(&one_period(&i)?, &alpha);
    Ok(that("there is exactly one (q, s)", found.len() == 1).into())
}

/// Proposition 9 (ii): if moreover J = I, then s = 0 and α = η^q.
pub fn proposition_9_ii(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, alpha) = with_alpha_from_1(i, xy)?;
    suppose!("J = I", j.ideal() == i.ideal());
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let [[q, s]] = decompositions(&one_period(&i)?, &alpha)[..] else {
        return Ok(that("there is exactly one (q, s)", false).into());
    };
    let eta = named("η", i.period_unit(STEPS)?);
    Ok((that("s = 0", s == 0) && that("α = η^q", alpha == eta.pow(q))).into())
}

/// Definition 13: d(I, J) is the ρₛ of Proposition 9, whichever α is taken, and d(I, I) = 1.
pub fn definition_13(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, alpha) = with_alpha_from_1(i, xy)?;
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let p = one_period(&i)?;
    let [[_, s]] = decompositions(&p, &alpha)[..] else {
        return Ok(that("there is exactly one (q, s)", false).into());
    };
    let there = named("d(I, J)", i.distance(&j, STEPS)?);
    let to_itself = named("d(I, I)", i.distance(&i, STEPS)?);
    Ok(Verdict::of(
        that("d(I, J) = ρₛ", there.as_ref() == Some(p.rho(s)))
            && that("d(I, I) = 1", to_itself.is_some_and(|d| d == 1)),
    ))
}

/// Proposition 10: d(I, J)·d(J, I) is a power of η. As each lies in [1, η), it is 1 or η.
pub fn proposition_10(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, _) = equivalent_ideals(i, xy)?;
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let there = named("d(I, J)", i.distance(&j, STEPS)?);
    let back = named("d(J, I)", j.distance(&i, STEPS)?);
    let eta = named("η", i.period_unit(STEPS)?);
    let product = there.zip(back).map(|(there, back)| there * back);
    Ok(product.is_some_and(|d| d == 1 || d == eta).into())
}
