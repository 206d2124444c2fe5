//! The sources' numbered statements, checked on instances.
//!
//! A [`Claim`] pairs a predicate of the reference crate with the [`Inputs`] to try: every small
//! one, then seeded large ones. [`run`] gives a [`ClaimReport`] for each.

mod chatelet;
mod claim;
mod inputs;
mod instances;
mod kw;
mod report;
mod rng;
mod thorup;

use std::fmt;

use rayon::prelude::*;

pub use claim::{Claim, Conclusion};
pub use inputs::{Inputs, named};
pub use report::{ClaimReport, Status, Tightest, to_json, to_text};
pub use rng::Rng;

/// The number of seeded inputs that a claim gets by default.
pub const DEFAULT_CASES: usize = 100;

/// Every claim, in the order of the sources.
pub fn all() -> Vec<Claim> {
    [kw::claims(), chatelet::claims(), thorup::claims()]
        .into_iter()
        .flatten()
        .collect()
}

/// Checks the claims that `selection` names, by id or by stem, or else all of them.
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
    let mut claims = all();
    if let Some(stem) = selection {
        claims.retain(|claim| claim.has_stem(stem));
        if claims.is_empty() {
            return Err(UnknownClaim(stem.to_owned()));
        }
    }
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

/// A selection that is neither the id nor the stem of a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownClaim(String);

impl fmt::Display for UnknownClaim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "no claim has the id or stem {:?}; ids look like kw.prop7, kw.prop12.ii, kw.lemma3, \
             kw.cor6, kw.thm2, kw.def9, kw.example4, kw.eq5.9, chatelet.9.5 and thorup.kvadr.4.9",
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
