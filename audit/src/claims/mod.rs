//! The sources' numbered statements, checked on instances.
//!
//! A [`Claim`] pairs a predicate of the reference crate with the [`Inputs`] to try: every small
//! one, then seeded large ones. [`run`] gives a [`ClaimReport`] for each, and [`evaluate`]
//! works one out on the caller's numbers.

mod chatelet;
mod claim;
mod evaluate;
mod inputs;
mod instances;
mod integers;
mod kw;
mod names;
mod report;
mod rng;
mod text;
mod thorup;
mod trial;
mod working;

use std::fmt;

use rayon::prelude::*;

pub use claim::{Claim, Conclusion};
pub use evaluate::{Evaluation, NotEvaluated, evaluate};
pub use inputs::{Inputs, named};
pub use report::{ClaimReport, Status, Tightest, to_json};
pub use rng::Rng;
pub use text::to_text;

/// The number of seeded inputs that a claim gets by default.
pub const DEFAULT_CASES: usize = 100;

/// Every claim, in the order of the sources.
pub fn all() -> Vec<Claim> {
    [kw::claims(), chatelet::claims(), thorup::claims()]
        .into_iter()
        .flatten()
        .collect()
}

/// The claims with this id or stem, or else those of this name.
fn select(selection: &str) -> Result<Vec<Claim>, UnknownClaim> {
    let mut claims = all();
    if claims.iter().any(|claim| claim.has_stem(selection)) {
        claims.retain(|claim| claim.has_stem(selection));
    } else {
        claims.retain(|claim| names::is_named(claim.id(), selection));
    }
    if claims.is_empty() {
        return Err(UnknownClaim(selection.to_owned()));
    }
    Ok(claims)
}

/// Checks the claims that `selection` names, or else all of them. It may be an id, the stem of
/// one, or a name such as `Proposition 7`, `prop 12 (ii)`, `(5.9)` or `KVADR 4.9`.
///
/// Each claim gets all its small inputs and `cases` seeded ones, or a fixed share of `cases` if
/// they are costly. The work runs on rayon's current pool, and the reports do not depend on its
/// size, nor on which other claims are selected.
///
/// # Errors
/// If `selection` names no claim.
pub fn run(
    seed: u64,
    cases: usize,
    selection: Option<&str>,
) -> Result<Vec<ClaimReport>, UnknownClaim> {
    let claims = selection.map_or_else(|| Ok(all()), select)?;
    Ok(check(&claims, seed, cases))
}

/// As [`run`], for any list of claims. An erratum's correction must be in the list.
pub fn check(claims: &[Claim], seed: u64, cases: usize) -> Vec<ClaimReport> {
    let mut reports: Vec<_> = claims
        .par_iter()
        .map(|claim| claim.check(seed, cases))
        .collect();
    for index in 0..reports.len() {
        let correction = format!("{}.corrected", reports[index].id);
        let corrected = reports
            .iter()
            .any(|r| r.id == correction && r.status == Status::Holds);
        if reports[index].status == Status::Erratum && !corrected {
            reports[index].status = Status::Fails;
            reports[index].reason = Some(format!("{correction} does not hold"));
        }
    }
    reports
}

/// A selection that is not the id, the stem or the name of a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownClaim(String);

impl fmt::Display for UnknownClaim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "no claim has the id or name {:?}; names look like 'Proposition 7', 'prop 12 (ii)', \
             'Lemma 3', '(5.9)', 'Châtelet 9.5' and 'KVADR 4.9', and ids like kw.prop12.ii",
            self.0
        )
    }
}

impl std::error::Error for UnknownClaim {}

#[cfg(test)]
mod tests {
    #[test]
    fn reports_do_not_depend_on_the_number_of_threads() {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                ["kw.prop7", "kw.cor6"].map(|stem| super::run(5, 20, Some(stem)).unwrap())
            })
        };
        assert_eq!(on(1), on(5));
    }
}
