//! §5, third part: how soon the Lagrange process reaches a reduced ideal.

use std::iter::successors;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::convergents::denominator_at;
use super::lagrange::{first_negative_conjugate, process};
use super::{STEPS, is_multiple, number, sign};
use crate::integers::ratio;
use crate::kw::LagrangeProcess;
use crate::kw::lagrange::golden_ratio;
use crate::verdict::{Quantity, decimals, named, shown, suppose, supposed, that};
use crate::{Error, Number, Representation, Result, Verdict};

/// Lemma 6: φ̄ₙ < 0 for n ≥ M₀.
pub fn lemma_6(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let process = process(start)?;
    Ok((named("⌈M₀⌉", start.m0_ceiling()?)..=process.last())
        .map(|n| named("φ̄ₙ", process.phi(n).conjugate()) < 0)
        .collect())
}

/// (5.14): M₀, computed with logarithms, has the ceiling that powers of the golden ratio decide.
pub fn equation_5_14(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let gap = BigRational::from(BigInt::from(named("⌈M₀⌉", start.m0_ceiling()?))) - m0(start)?;

    let tolerance = ratio(1.into(), 1_000_000_000.into());
    Ok((gap > -&tolerance && gap < tolerance + BigInt::from(1)).into())
}

/// (5.15): Bₙ₋₁Bₙ₋₂ ≥ γ²ⁿ⁻⁵ ≥ a₀/√D = 1/|φ₀ − φ̄₀| for n ≥ M₀, where γ is the golden ratio.
pub fn equation_5_15(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let (p, quotient) = (
        process(start)?,
        named("a₀/√D", number(start, start.a()) / start.order().root()),
    );
    let check = |n: i64| {
        let power = golden_ratio().pow(2 * n - 5);
        // γ and √D lie in different fields, so their squares are compared.
        power <= named("Bₙ₋₁Bₙ₋₂", p.denominator(n - 1) * p.denominator(n - 2))
            && &power * &power >= -quotient.norm()
    };
    let verdict: Verdict = (start.m0_ceiling()?..=p.last()).map(check).collect();
    Ok(verdict.and(quotient == (p.phi(0) - p.phi(0).conjugate()).abs().recip()))
}

/// 1/a₀ ≤ δ < 2.
fn bounds_on_delta(start: &Representation, delta: &Number) -> Verdict {
    Verdict::at_most("1/a₀ ≤ δ", &number(start, start.a()).recip(), delta).and(Verdict::less(
        "δ < 2",
        delta,
        &number(start, 2),
    ))
}

/// M₀, which the result also shows to a reader.
fn m0(start: &Representation) -> Result<BigRational> {
    let m0 = start.m0_approximation()?;
    shown("M₀", || decimals(&number(start, &m0)));
    Ok(m0)
}

/// The least n from which every Iₙ of the process is reduced.
fn reduced_from(p: &LagrangeProcess) -> Result<i64> {
    let reduced = (0..=p.last()).map(|n| p.term(n).has_reduced_ideal());
    let reduced: Vec<bool> = reduced.collect::<Result<_>>()?;
    for is_reduced in &reduced {
        shown("Iₙ is reduced", || is_reduced.written());
    }
    let last_unreduced = reduced.iter().rposition(|is_reduced| !is_reduced);
    Ok(last_unreduced.map_or(0, |n| n as i64 + 1))
}

/// Proposition 7, which is **false**: within M₀ steps from a₀ > 0 the process reaches a reduced
/// I = δI₀ with 1/a₀ ≤ δ < 2, and all the later ideals are reduced.
///
/// This is the weakest reading: any term may serve as I, and δ may be taken with either sign.
pub fn proposition_7(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let p = process(start)?;
    let delta = |n: i64| p.rho(n).abs();
    let is_bounded = |&n: &i64| delta(n) * start.a() >= 1 && delta(n) < 2;
    let Some(n) = (reduced_from(&p)?..=p.last()).find(is_bounded) else {
        return Ok(that("some term can serve as I", false).into());
    };
    let steps = named("steps until all are reduced", n);
    // M₀ is 2 or else no integer.
    let within_m0 = steps <= 2 || steps < start.m0_ceiling()?;
    Ok(Verdict::of(that("steps ≤ M₀", within_m0))
        .with_closeness("steps ≤ M₀", m0(start)?.recip() * BigInt::from(steps))
        .and(bounds_on_delta(start, &named("δ", delta(n)))))
}

/// Proposition 7, corrected: the I of (5.17) is as claimed, and is reached within ⌈M₀⌉ steps.
pub fn proposition_7_corrected(start: &Representation) -> Result<Verdict> {
    with_n0(start, |p, n0| {
        let (n, reduced_from) = (chosen_index(p, n0)?, reduced_from(p)?);
        let (steps, ceiling) = (named("steps", n), named("⌈M₀⌉", start.m0_ceiling()?));
        let (i, delta) = (named("I", p.term(n).clone()), named("δ", p.rho(n).clone()));
        Ok(Verdict::of(that("steps ≤ ⌈M₀⌉", steps <= ceiling))
            .with_closeness("steps ≤ ⌈M₀⌉", ratio(steps.into(), ceiling.into()))
            .and(bounds_on_delta(start, &delta))
            .and(that(
                "I and all later ideals are reduced",
                reduced_from <= steps,
            ))
            .and(that(
                "I = δI₀ is primitive",
                i.is_primitive() && is_multiple(&i, &delta, start)?,
            )))
    })
}

/// What is true of Proposition 7's count: *some* ideal within M₀ steps is reduced. It may have
/// aₙ < 0, and then the next one need not be reduced.
pub fn proposition_7_first_reduced(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    start.require_real_primitive()?;
    let floor = named("⌊M₀⌋", (start.m0_ceiling()? - 1).max(2));
    let mut terms =
        successors(Some(start.clone()), |term| term.lagrange_neighbour().ok()).take(STEPS);

    let first = terms.position(|term| term.has_reduced_ideal() == Ok(true));
    let steps = named("steps to the first reduced ideal", first);
    Ok(that(
        "steps ≤ M₀",
        steps.is_some_and(|steps| steps as i64 <= floor),
    )
    .into())
}

/// Checks a step of Proposition 7's proof, where n₀ is the least n ≥ 1 with φ̄ₙ < 0.
fn with_n0(
    start: &Representation,
    check: impl Fn(&LagrangeProcess, i64) -> Result<Verdict>,
) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let process = process(start)?;
    let n0 = first_negative_conjugate(&process).ok_or(Error::Invalid("Lemma 6 fails"))?;
    shown("n₀", || n0.written());
    check(&process, n0)
}

/// (5.17): I is the term n₀ − 1 if that ideal is reduced, else the term n₀.
fn chosen_index(process: &LagrangeProcess, n0: i64) -> Result<i64> {
    Ok(if process.term(n0 - 1).has_reduced_ideal()? {
        n0 - 1
    } else {
        n0
    })
}

/// (5.16): the I of (5.17) is δI₀ with 1/a₀ ≤ δ < 2.
pub fn equation_5_16(start: &Representation) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let reduction = start.first_reduced_lagrange_ideal(STEPS)?;
    let delta = &named("δ", reduction.multiplier);
    Ok(bounds_on_delta(start, delta).and(is_multiple(&named("I", reduction.ideal), delta, start)?))
}

/// (5.17): δ = (aₙ/a₀)φ₁ ⋯ φₙ, for n = n₀ − 1 or n₀, leads to the first reduced ideal with aₙ > 0.
pub fn equation_5_17(start: &Representation) -> Result<Verdict> {
    with_n0(start, |p, n0| {
        let (n, first) = (
            named("n", chosen_index(p, n0)?),
            start.first_reduced_lagrange_ideal(STEPS)?,
        );
        let delta = named("δ", p.phi_product(n) * p.term(n).a() / start.a());
        Ok((first.steps() as i64 == n && first.multiplier == delta).into())
    })
}

/// Checks a statement about φ₁ ⋯ φₙ for n = n₀ − 1, where n₀ ≥ 2.
fn before_n0(
    start: &Representation,
    check: impl Fn(&LagrangeProcess, i64, &Number) -> bool,
) -> Result<Verdict> {
    with_n0(start, |p, n0| {
        Ok(Verdict::given(supposed("n₀ ≥ 2", n0 >= 2), || {
            check(p, n0 - 1, &named("φ₁ ⋯ φₙ", p.phi_product(n0 - 1).clone()))
        }))
    })
}

/// (5.18): φ₁ ⋯ φₙ = Bₙ₋₁φₙ + Bₙ₋₂ for n = n₀ − 1 ≥ 1.
pub fn equation_5_18(start: &Representation) -> Result<Verdict> {
    before_n0(start, |p, n, product| {
        *product == denominator_at(p, n, &p.phi(n))
    })
}

/// (5.19): φ̄₁ ⋯ φ̄ₙ = Bₙ₋₁φ̄ₙ + Bₙ₋₂ > Bₙ₋₂ for n = n₀ − 1 ≥ 1.
pub fn equation_5_19(start: &Representation) -> Result<Verdict> {
    before_n0(start, |p, n, product| {
        let conjugate = product.conjugate();
        conjugate == denominator_at(p, n, &p.phi(n).conjugate())
            && conjugate > *p.denominator(n - 2)
    })
}

/// (5.20): N(φ₁ ⋯ φₙ) = (−1)ⁿa₀/aₙ for n = n₀ − 1 ≥ 1, and n₀ is odd.
pub fn equation_5_20(start: &Representation) -> Result<Verdict> {
    before_n0(start, |p, n, product| {
        product.norm() == ratio(start.a() * sign(n), p.term(n).a().clone()) && n % 2 == 0
    })
}

/// (5.21): 1 < φ₁ ⋯ φₙ < a₀/(aₙBₙ₋₂) for n = n₀ − 1 ≥ 1.
pub fn equation_5_21(start: &Representation) -> Result<Verdict> {
    before_n0(start, |p, n, product| {
        *product > 1 && *product < ratio(start.a().clone(), p.term(n).a() * p.denominator(n - 2))
    })
}
