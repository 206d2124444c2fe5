//! Statements tried on the user's own numbers.

use std::fmt;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use num_bigint::BigInt;

use super::{ClaimReport, select};

/// What the named statements say of one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// A report for each statement that takes these integers. It counts the input as one case,
    /// or as vacuous or skipped, and fails only on a false conclusion that is no known erratum.
    pub reports: Vec<ClaimReport>,
    /// Each other statement of that name, with the reason why it was not tried.
    pub untried: Vec<String>,
}

/// The name is unknown, or no statement of that name takes the integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotEvaluated(String);

impl fmt::Display for NotEvaluated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NotEvaluated {}

/// The most statements whose reasons an error lists.
const LISTED: usize = 6;

/// Works out the statements that `selection` names on the input that the integers spell.
///
/// The reference is slow on large numbers and cannot be interrupted. Once `patience` has run out,
/// the statement in hand is left to its thread and counts as skipped, and no later one is tried.
///
/// # Errors
/// If `selection` names no claim, or none that takes these integers.
pub fn evaluate(
    selection: &str,
    integers: &[BigInt],
    patience: Duration,
) -> Result<Evaluation, NotEvaluated> {
    let claims = select(selection).map_err(|unknown| NotEvaluated(unknown.to_string()))?;
    let (claims, integers) = (Arc::new(claims), integers.to_vec());
    let (sender, outcomes) = mpsc::channel();
    let shared = claims.clone();
    std::thread::spawn(move || {
        let mut outcomes = shared.iter().map(|claim| claim.evaluate(&integers));
        outcomes.all(|outcome| sender.send(outcome).is_ok())
    });
    let (mut reports, mut untried) = (Vec::new(), Vec::new());
    for claim in claims.iter() {
        match outcomes.recv_timeout(patience) {
            Ok(Ok(report)) => reports.push(report),
            Ok(Err(cause)) => untried.push(format!("{}: {cause}", claim.expectation().title)),
            Err(cause) => {
                let timed_out = cause == mpsc::RecvTimeoutError::Timeout;
                reports.push(claim.unfinished(timed_out.then_some(patience)));
                break;
            }
        }
    }
    if reports.is_empty() {
        untried.truncate(LISTED);
        return Err(NotEvaluated(untried.join("; ")));
    }
    Ok(Evaluation { reports, untried })
}
