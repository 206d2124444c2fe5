//! §8: Gauss's reduction process.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{STEPS, is_multiple, number};
use crate::verdict::{Quantity, named, shown, suppose, that};
use crate::{Error, Number, Reduction, Representation, Result, Verdict};

/// Definition 14: if {a, b} is half-reduced, then b < √D and {−a, b} is half-reduced.
///
/// Every ideal is half-reduced, by the pair with a > 0 and −2 < φ < −1.
pub fn definition_14(i: &Representation) -> Result<bool> {
    let far_left = named(
        "a half-reduced pair of I",
        i.positive().translate(&(-i.positive().phi().floor() - 2)),
    );
    Ok(far_left.is_half_reduced()?
        && (!i.is_half_reduced()?
            || (i.order().root() > i.b() && named("{−a, b}", i.opposite()).is_half_reduced()?)))
}

/// (8.1): {a, b} is half-reduced exactly when b < √D and |φ| > 1.
pub fn equation_8_1(i: &Representation) -> Result<bool> {
    Ok(named("{a, b} is half-reduced", i.is_half_reduced()?)
        == (i.order().root() > i.b() && named("φ", i.phi()).abs() > 1))
}

/// The q whose neighbour is half-reduced. Such a q has |φ − q| < 1, so few need be tried.
fn half_reducing(i: &Representation) -> Vec<BigInt> {
    let candidates = (-1..=2).map(|k| i.phi().floor() + k);
    let found = candidates.filter(|q| i.neighbour(q).is_half_reduced() == Ok(true));
    named("the q with a half-reduced neighbour", found.collect())
}

/// Lemma 7: exactly one q-neighbour is half-reduced, the Gauss neighbour. Its b′ and its ideal
/// are the same for every representation {±a, b + 2ak}.
pub fn lemma_7(i: &Representation, k: &BigInt) -> Result<bool> {
    let (next, translate) = (named("{a′, b′}", i.gauss_neighbour()?), i.translate(k));
    let agrees = |other: Representation| other.b() == next.b() && other.ideal() == next.ideal();
    Ok(
        matches!(&half_reducing(i)[..], [q] if i.neighbour(q) == next)
            && agrees(translate.gauss_neighbour()?)
            && agrees(translate.opposite().gauss_neighbour()?),
    )
}

/// (8.2): that q is (a/|a|)⌊(b + √D)/2|a|⌋.
pub fn equation_8_2(i: &Representation) -> bool {
    half_reducing(i) == [i.a().signum() * ((i.order().root() + i.b()) / (i.a().abs() * 2)).floor()]
}

/// Proposition 11 (i): if {a, b} is half-reduced and b < −√D, then b′ > b + 2√D.
pub fn proposition_11_i(i: &Representation) -> Result<Verdict> {
    let root = i.order().root();
    suppose!(
        "{a, b} is half-reduced, b < −√D",
        i.is_half_reduced()? && -root > *i.b()
    );
    Ok((root * 2 + i.b() < named("b′", i.gauss_neighbour()?.b().clone())).into())
}

/// Proposition 11 (ii): if {a, b} is half-reduced and b > −√D, then I′ is reduced.
pub fn proposition_11_ii(i: &Representation) -> Result<Verdict> {
    suppose!(
        "{a, b} is half-reduced, b > −√D",
        i.is_half_reduced()? && -i.order().root() < *i.b()
    );
    Ok(named("I′", i.gauss_neighbour()?.ideal())
        .is_reduced()?
        .into())
}

/// Proposition 11 (iii): if {a, b} is half-reduced and I is reduced, then I′ is reduced; and if φ
/// is reduced, its Lagrange and Gauss neighbours are the same.
pub fn proposition_11_iii(i: &Representation) -> Result<Verdict> {
    suppose!(
        "{a, b} is half-reduced, I is reduced",
        i.is_half_reduced()? && i.has_reduced_ideal()?
    );
    let next = named("{a′, b′}", i.gauss_neighbour()?);
    Ok(
        (next.ideal().is_reduced()? && (!i.is_reduced()? || next == i.lagrange_neighbour()?))
            .into(),
    )
}

/// (8.3): |(√D − b)/2c|·|(√D + b)/2a| = 1.
pub fn equation_8_3(i: &Representation) -> bool {
    ((i.order().root() - i.b()) / (named("c", i.c()) * 2)).abs() * named("φ", i.phi()).abs() == 1
}

/// max(|a₀|/√D + 1, 2), the bound of Proposition 12 (i).
fn step_bound(start: &Representation) -> Result<Number> {
    start.require_real_primitive()?;
    let linear = number(start, start.a().abs()) / start.order().root() + 1;
    Ok(if linear > 2 { linear } else { number(start, 2) })
}

/// A walk of the Gauss process, or `None` if it goes on well past that bound. Only where the bound
/// itself is out of reach is a long walk given up without a verdict.
fn walk(
    start: &Representation,
    steps: fn(&Representation, usize) -> Result<Reduction>,
) -> Result<Option<Reduction>> {
    let promised = usize::try_from(step_bound(start)?.floor() + 3).ok();
    let promised = promised.filter(|&promised| promised <= STEPS);
    match steps(start, promised.unwrap_or(STEPS)) {
        Err(Error::BoundExceeded) if promised.is_some() => Ok(None),
        reduction => reduction.map(Some),
    }
}

/// Definition 15: the terms after the first are half-reduced and primitive, and they lead to a
/// reduced ideal equivalent to I₀.
pub fn definition_15(start: &Representation) -> Result<bool> {
    let Some(reduction) = walk(start, Representation::gauss_reduction)? else {
        return Ok(that("the process ends", false));
    };
    shown("steps", || reduction.steps().written());
    let (i, rho) = (
        named("I", reduction.ideal),
        named("ρ", reduction.multiplier),
    );
    let mut terms = reduction.trace[1..].iter();
    let half_reduced = terms.all(|r| r.is_half_reduced() == Ok(true) && r.is_primitive());
    Ok(that(
        "each later term is half-reduced and primitive",
        half_reduced,
    ) && that("I is reduced", i.is_reduced()?)
        && that("I = ρI₀", is_multiple(&i, &rho, start)?))
}

/// Proposition 12 (i): Iₙ is reduced for n > max(|a₀|/√D + 1, 2).
///
/// That is, the last n with Iₙ not reduced is within the bound. The walk goes two steps past the
/// first reduced ideal; Proposition 11 (iii) carries on from there.
pub fn proposition_12_i(start: &Representation) -> Result<Verdict> {
    let Some(first) = walk(start, Representation::first_reduced_gauss_ideal)? else {
        return Ok(that("the process ends", false).into());
    };
    let n = named("the first n with Iₙ reduced", first.steps() as i64);
    let next = named("Iₙ₊₁", first.trace[first.steps()].gauss_neighbour()?);
    let stays_reduced = next.has_reduced_ideal()? && next.gauss_neighbour()?.has_reduced_ideal()?;
    let bound = step_bound(start)?;
    shown("max(|a₀|/√D + 1, 2)", || bound.written());
    let name = "last n with Iₙ not reduced ≤ max(|a₀|/√D + 1, 2)";
    Ok(
        Verdict::at_most(name, &number(start, BigInt::from(n - 1)), &bound)
            .and(that("the next ideals are reduced", stays_reduced)),
    )
}

/// Proposition 12 (ii): the first reduced ideal of the process is ρI₀ with 1/|a₀| ≤ ρ < √D.
pub fn proposition_12_ii(start: &Representation) -> Result<Verdict> {
    let Some(first) = walk(start, Representation::first_reduced_gauss_ideal)? else {
        return Ok(that("the process ends", false).into());
    };
    let rho = &named("ρ", first.multiplier);
    Ok(
        Verdict::at_most("1/|a₀| ≤ ρ", &number(start, start.a().abs()).recip(), rho)
            .and(Verdict::less("ρ < √D", rho, start.order().root()))
            .and(that(
                "I′ = ρI₀",
                is_multiple(&named("I′", first.ideal), rho, start)?,
            )),
    )
}
