//! §5, first part: Lagrange neighbours and the Lagrange process.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{STEPS, equation_2_10, equation_2_11, is_multiple, lattice, number};
use crate::kw::LagrangeProcess;
use crate::verdict::{Quantity, named, shown, suppose, that};
use crate::{Error, Representation, Result, Verdict};

/// The process from `start`, for three terms past M₀. By Lemma 6 it is periodic by then.
pub(super) fn process(start: &Representation) -> Result<LagrangeProcess> {
    let p = LagrangeProcess::new(start, start.m0_ceiling()? as usize + 3)?;
    for n in 0..=p.last() {
        shown("{aₙ, bₙ} from n = 0", || p.term(n).written());
    }
    Ok(p)
}

/// Checks a statement about the process from a₀ > 0, for each n from `first` to past M₀.
pub(super) fn for_each_n<V: Into<Verdict>>(
    start: &Representation,
    first: i64,
    check: impl Fn(&LagrangeProcess, i64) -> Result<V>,
) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let process = process(start)?;
    (first..process.last())
        .map(|n| check(&process, n))
        .collect()
}

/// (5.1): the Lagrange neighbour has φ = q + 1/φ′ with q ≤ φ < q + 1, b′ = −b + 2aq and
/// a′ = (D − b′²)/4a = c + bq − aq².
pub fn equation_5_1(i: &Representation) -> Result<bool> {
    let (phi, next) = (i.phi(), named("{a′, b′}", i.lagrange_neighbour()?));
    Ok((&phi - next.phi().recip())
        .to_integer()
        .is_some_and(|q| phi >= q && phi < &q + 1 && equation_2_10(i, &q) && equation_2_11(i, &q)))
}

/// Proposition 5: if a > 0 and I is reduced, then φ′ and I′ are reduced.
pub fn proposition_5(i: &Representation) -> Result<Verdict> {
    suppose!(
        "a > 0, I is reduced",
        i.a().is_positive() && i.has_reduced_ideal()?
    );
    let next = named("{a′, b′}", i.lagrange_neighbour()?);
    Ok((that("φ′ is reduced", next.is_reduced()?)
        && that("I′ is reduced", next.ideal().is_reduced()?))
    .into())
}

/// Proposition 6 (i): two pairs with one Lagrange neighbour represent one ideal.
pub fn proposition_6_i(i: &Representation, j: &Representation) -> Result<Verdict> {
    suppose!(
        "D > 0, I is primitive",
        i.order().is_real() && i.is_primitive()
    );
    suppose!(
        "the pairs have one Lagrange neighbour",
        i.lagrange_neighbour()? == j.lagrange_neighbour()?
    );
    Ok((named("a₁[1, φ₁]", i.ideal()) == named("a₂[1, φ₂]", j.ideal())).into())
}

/// The largest D for which Proposition 6 (ii) lists every reduced ideal.
const LISTED: usize = 10_000;

/// Proposition 6 (ii): a reduced {a′, b′} is the Lagrange neighbour of exactly one reduced
/// primitive ideal, the one that the proof's q gives.
///
/// Others are sought among all reduced ideals, with a of either sign; for a large D, among those
/// of the period. Where neither can be listed, uniqueness is left to part (i).
pub fn proposition_6_ii(next: &Representation) -> Result<Verdict> {
    suppose!(
        "φ′ is reduced and primitive",
        next.is_reduced()? && next.is_primitive()
    );
    let q = named("q", next.step_multiplier().floor());
    let i = named(
        "{a, b}",
        Representation::from_phi(next.order(), &(next.phi().recip() + q)),
    );
    let leads_to_next = |r: &Representation| r.lagrange_neighbour().as_ref() == Ok(next);
    let reduced = next
        .order()
        .reduced_ideals(LISTED)
        .or_else(|_| next.period(STEPS));
    let pairs = reduced
        .into_iter()
        .flatten()
        .flat_map(|r| [r.opposite(), r]);
    // (2.10) has 4aa′ = D − b′², which rules out most pairs at once.
    let mut predecessors = pairs
        .filter(|r| r.a().abs() == next.c())
        .filter(leads_to_next);
    Ok(Verdict::of(
        that(
            "no other reduced ideal leads to {a′, b′}",
            predecessors.all(|r| r.ideal() == i.ideal()),
        ) && that(
            "{a, b} is reduced and primitive",
            i.is_reduced()? && i.is_primitive(),
        ) && that("{a, b} leads to {a′, b′}", leads_to_next(&i)),
    ))
}

/// Definition 11: the process turns a primitive ideal into an equivalent reduced one.
///
/// By Lemmas 5 and 6 it does so soon after M₀ steps, so a walk that goes on is a counterexample.
pub fn definition_11(start: &Representation) -> Result<bool> {
    let reduction = match start.lagrange_reduction(start.m0_ceiling()? as usize + 3) {
        Err(Error::BoundExceeded) => return Ok(that("the process ends", false)),
        reduction => reduction?,
    };
    shown("{aₙ, bₙ} from n = 0", || reduction.trace.written());
    let (i, rho) = (
        named("I", reduction.ideal),
        named("ρ", reduction.multiplier),
    );
    Ok(that("I is reduced", i.ideal().is_reduced()?)
        && that(
            "I = ρI₀ with ρ > 0",
            rho > 0 && is_multiple(&i, &rho, start)?,
        ))
}

/// (5.2): each term is primitive, and follows from the one before by the integer formulas (5.1).
pub fn equation_5_2(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let (term, next) = (p.term(n), p.term(n + 1));
        let b: BigInt = term.a() * named("qₙ", p.q(n)) * 2 - term.b();
        let a = (start.order().discriminant() - &b * &b) / (term.a() * 4);
        Ok(*next.a() == a && *next.b() == b && next.is_primitive())
    })
}

/// (5.3): φₙ = qₙ + 1/φₙ₊₁, and qₙ ≥ 1 for n ≥ 1.
pub fn equation_5_3(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        Ok(
            named("φₙ", p.phi(n)) == p.phi(n + 1).recip() + named("qₙ", p.q(n))
                && p.q(n + 1).is_positive(),
        )
    })
}

/// (5.4): aₙ[1, φₙ] = [aₙ, (bₙ + √D)/2].
pub fn equation_5_4(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let term = p.term(n);
        Ok(
            named("[1, φₙ]", lattice(term)).scale(&number(term, term.a()))
                == *term.ideal().module(),
        )
    })
}

/// (5.5): Iₙ = ρₙI₀, where ρₙ = ∏(−1/φ̄ᵢ) = (aₙ/a₀)∏φᵢ.
pub fn equation_5_5(start: &Representation) -> Result<Verdict> {
    for_each_n(start, 0, |p, n| {
        let rho_n = named("ρₙ", p.rho(n).clone());
        Ok(rho_n == p.phi_product(n) * p.term(n).a() / start.a()
            && is_multiple(p.term(n), &rho_n, start)?)
    })
}

/// The n₀ of Proposition 7's proof: the least n ≥ 1 with φ̄ₙ < 0.
pub(super) fn first_negative_conjugate(process: &LagrangeProcess) -> Option<i64> {
    (1..=process.last()).find(|&n| process.phi(n).conjugate() < 0)
}

/// Checks the terms from n − `back` on, for the least n of Lemma 5; the later n say less.
fn after_negative_conjugate(
    start: &Representation,
    back: i64,
    check: fn(&Representation) -> Result<bool>,
) -> Result<Verdict> {
    suppose!("a₀ > 0", start.a().is_positive());
    let process = process(start)?;
    let Some(n) = first_negative_conjugate(&process) else {
        return Ok(Verdict::VACUOUS);
    };
    shown("n", || n.written());
    (n - back..=process.last())
        .map(|m| check(&named("{aₘ, bₘ}", process.term(m).clone())))
        .collect()
}

/// Lemma 5 (i): if n ≥ 1 and φ̄ₙ < 0, then aₘ > 0 for m ≥ n − 1.
pub fn lemma_5_i(start: &Representation) -> Result<Verdict> {
    after_negative_conjugate(start, 1, |term| Ok(term.a().is_positive()))
}

/// Lemma 5 (ii): if n ≥ 1 and φ̄ₙ < 0, then Iₘ is reduced for m ≥ n.
pub fn lemma_5_ii(start: &Representation) -> Result<Verdict> {
    after_negative_conjugate(start, 0, Representation::has_reduced_ideal)
}
