//! BRK 2.13 to 2.18: which fractions are convergents. An irrational τ is the root η of a form.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Outcome, for_all};
use crate::integers::ratio;
use crate::thorup::brk::expansion::Expansion;
use crate::thorup::brk::farey;
use crate::thorup::kvadr::solutions::in_region;
use crate::thorup::{Form, MAX_STEPS, Pair};
use crate::verdict::{Quantity, named, shown, suppose, supposed};
use crate::{Error, Number, Result, Verdict};

/// How many terms of an infinite expansion are tried.
pub(super) const TERMS: usize = 7;

pub(super) fn fraction([p, q]: Pair) -> BigRational {
    ratio(p, q)
}

/// |p − qτ|.
pub(super) fn error(tau: &Number, [p, q]: &Pair) -> Number {
    (tau * q - p).abs()
}

/// Whether a fraction is a convergent of an irrational number.
fn is_convergent(candidate: &BigRational, expansion: &Expansion) -> bool {
    let convergents = (0..).map(|n| fraction(expansion.convergent(n)));
    convergents
        .take_while(|convergent| convergent.denom() <= candidate.denom())
        .any(|convergent| convergent == *candidate)
}

/// The start of the Farey sequence of η, as its runs of fractions on one side of η. The last
/// run, which may be cut short, is left out.
fn farey_runs(form: &Form) -> Result<Vec<Vec<BigRational>>> {
    let eta = form.eta();
    let sides: Vec<_> = farey::approximations(&eta)?
        .take(25)
        .map(|fraction| (eta > fraction, fraction))
        .collect();
    let runs = sides.chunk_by(|first, second| first.0 == second.0);
    let mut runs: Vec<_> = runs
        .map(|run| run.iter().map(|(_, fraction)| fraction.clone()).collect())
        .collect();
    runs.pop();
    Ok(runs)
}

/// 2.13: the convergents are the Farey approximations after which the side changes.
pub fn convergents_end_runs(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let expansion = Expansion::regular(&form.eta())?;
    for_all(farey_runs(form)?.iter().enumerate(), |(n, run)| {
        Ok(run.last() == Some(&named("p_n/q_n", fraction(expansion.convergent(n)))))
    })
}

/// 2.14: after the first fraction, the runs have x₁, x₂, … members.
pub fn run_lengths(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let expansion = Expansion::regular(&form.eta())?;
    for_all(farey_runs(form)?.iter().enumerate().skip(1), |(n, run)| {
        Ok(*expansion.coefficient(n) == named("the length of each run", run.len()).into())
    })
}

/// The fractions in lowest terms with denominator s whose numerator is within 2 of sτ.
fn nearby(tau: &Number, s: &BigInt) -> Vec<BigRational> {
    let floor = (tau * s).floor();
    (-1..=2)
        .map(|shift| ratio(&floor + shift, s.clone()))
        .filter(|near| near.denom() == s)
        .collect()
}

/// 2.15: a/s is a convergent exactly when it is within 1/s(s + s′) of τ, or is τ's integer part.
pub fn legendre_criterion(form: &Form, s: &BigInt) -> Outcome {
    suppose!("D > 0, s ≥ 1", form.is_real() && s.is_positive());
    let tau = form.eta();
    let expansion = Expansion::regular(&tau)?;
    for_all(nearby(&tau, s), |near| {
        shown("a/s", || near.written());
        let neighbour = if tau > near {
            farey::successor(&near, s)?
        } else {
            farey::predecessor(&near, s)?
        };
        let close = (&tau - &near).abs() * (s * (s + named("s′", neighbour.denom().clone()))) < 1;
        Ok(
            named("it is a convergent", is_convergent(&near, &expansion))
                == (close || near == tau.floor().into()),
        )
    })
}

fn is_very_close(tau: &Number, near: &BigRational) -> bool {
    (tau - near).abs() * (near.denom().pow(2) * 2u8) < 1
}

/// 2.16: a fraction within 1/2s² of τ is a convergent.
pub fn very_close_fractions(form: &Form, s: &BigInt) -> Outcome {
    suppose!("D > 0, s ≥ 1", form.is_real() && s.is_positive());
    let tau = form.eta();
    let close = nearby(&tau, s)
        .into_iter()
        .filter(|near| is_very_close(&tau, near));
    for_all(close, |near| {
        Ok(is_convergent(
            &named("a/s", near),
            &Expansion::regular(&tau)?,
        ))
    })
}

/// A solution in the region of 2.17 with |k| < ½√D: its fraction x/y and its |k|.
fn small_solution(form: &Form, point: &Pair) -> Option<(BigRational, BigInt)> {
    let k = form.value(point).abs();
    supposed(
        "D > 0, (x, y) is in the region, |k| < ½√D",
        form.is_real() && in_region(form, point) && form.sqrt_d() > &k * 2u8,
    )
    .then(|| (named("x/y", fraction(point.clone())), k))
}

/// 2.17 and KVADR 2.5: such an x/y is a Farey approximation, and a convergent if |k| < ¼√D.
pub fn small_values(form: &Form, point: &Pair) -> Outcome {
    for_all(small_solution(form, point), |(near, k)| {
        let eta = form.eta();
        let reached = farey::approximations(&eta)?
            .take(MAX_STEPS)
            .find(|other| other.denom() > near.denom() || *other == near);
        Ok(reached.ok_or(Error::BoundExceeded)? == near
            && (form.sqrt_d() < k * 4u8 || is_convergent(&near, &Expansion::regular(&eta)?)))
    })
}

/// 2.17, theorem: under (2.17.2), or if a(x/y − η) > 0, x/y is within 1/2y² of η and a convergent.
pub fn small_values_are_convergents(form: &Form, point: &Pair) -> Outcome {
    let Some((near, k)) = small_solution(form, point) else {
        return Ok(Verdict::VACUOUS);
    };
    let (eta, y) = (form.eta(), &point[1]);
    // (2.17.2) says that the root of `radicand` exceeds `gap`.
    let radicand = -ratio(form.a().abs() * &k * 4, y * y) + form.discriminant();
    let gap = -form.sqrt_d() + k * 4u8;
    suppose!(
        "(2.17.2) holds, or a(x/y − η) > 0",
        !radicand.is_negative() && (gap < 0 || gap.pow(2) < radicand)
            || (&eta - &near) * form.a() < 0
    );
    let bound = Verdict::less(
        "|x/y − η| < 1/2y²",
        &(error(&eta, point) * y * 2),
        &eta.constant(1),
    );
    Ok(bound.and(is_convergent(&near, &Expansion::regular(&eta)?)))
}

/// 2.18 (4): of two successive convergents one is within 1/2q² of τ, and the first if x_{n+1} ≥ 2.
pub fn one_of_two(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let tau = form.eta();
    let expansion = Expansion::regular(&tau)?;
    let close = |n| is_very_close(&tau, &named("p_n/q_n", fraction(expansion.convergent(n))));
    for_all(0..TERMS, |n| {
        Ok(close(n) || expansion.coefficient(n + 1).is_one() && close(n + 1))
    })
}
