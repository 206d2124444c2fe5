//! The outcome of checking a claim, and its JSON.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::{Value, json};

use super::working::Working;

/// The verdict on a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Some input met the hypothesis, and the conclusion was true each time.
    Holds,
    /// False as written: this run found a counterexample, and the corrected statement holds.
    Erratum,
    /// Anything else.
    Fails,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::Erratum => "erratum",
            Self::Fails => "fails",
        })
    }
}

/// The input that came nearest to one of a claim's bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tightest {
    /// The inequality.
    pub bound: &'static str,
    /// Its smaller side over its larger side: 1 is equality, and above 1 it is violated.
    pub closeness: BigRational,
    /// The input.
    pub input: Value,
}

impl Tightest {
    /// The closeness, truncated to nine decimals.
    pub fn ratio(&self) -> String {
        let scale = BigInt::from(1_000_000_000);
        let scaled = (self.closeness.abs() * &scale).to_integer();
        let sign = if self.closeness.is_negative() {
            "-"
        } else {
            ""
        };
        format!("{sign}{}.{:09}", &scaled / &scale, &scaled % &scale)
    }
}

/// The outcome of checking one claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimReport {
    /// The id, such as `kw.prop12.ii`.
    pub id: &'static str,
    /// Its name in its source, such as `Proposition 12 (ii)`.
    pub title: String,
    /// The statement, in our words.
    pub statement: &'static str,
    /// The path of its predicate in the reference crate.
    pub reference: &'static str,
    /// The item of the fast crate that rests on it, if any.
    pub fast: Option<&'static str>,
    /// The verdict.
    pub status: Status,
    /// How many inputs met the hypothesis.
    pub cases: u64,
    /// How many did not.
    pub vacuous: u64,
    /// How many were past the reference's bounds, and so were not decided.
    pub skipped: u64,
    /// The first input on which the conclusion was false.
    pub counterexample: Option<Value>,
    /// Why the claim fails, where a false conclusion is not the reason.
    pub reason: Option<String>,
    /// For each inequality, the input that came nearest to it.
    pub tightest: Vec<Tightest>,
    /// The heading of its section in its source.
    pub(crate) section: &'static str,
    /// What it is tried on, in words.
    pub(crate) inputs: String,
    /// The integers that spell an input.
    pub(crate) usage: Option<String>,
    /// The counterexample, or the user's input, worked out.
    pub(crate) working: Option<Working>,
    /// Whether this is about one input that the user gave.
    pub(crate) evaluated: bool,
}

impl ClaimReport {
    /// Whether the audit can pass with this report. A claim with no case has failed, and so
    /// has one that skipped over a tenth of its inputs.
    pub fn passed(&self) -> bool {
        self.status != Status::Fails
    }

    /// The entry of the audit's `claims` array.
    pub fn to_json(&self) -> Value {
        let mut entry = json!({
            "id": self.id,
            "title": self.title,
            "status": self.status.to_string(),
            "cases": self.cases,
            "vacuous": self.vacuous,
            "skipped": self.skipped,
            "statement": self.statement,
            "reference": self.reference,
            "fast": self.fast,
        });
        if self.status != Status::Holds {
            entry["counterexample"] = json!(self.counterexample);
        }
        if let Some(reason) = &self.reason {
            entry["reason"] = json!(reason);
        }
        if !self.tightest.is_empty() {
            let json =
                |t: &Tightest| json!({"bound": t.bound, "ratio": t.ratio(), "input": t.input});
            entry["tightest"] = self.tightest.iter().map(json).collect();
        }
        if let Some(working) = &self.working {
            entry["working"] = working.to_json();
        }
        entry
    }
}

/// The audit's `claims` array.
pub fn to_json(reports: &[ClaimReport]) -> Value {
    reports.iter().map(ClaimReport::to_json).collect()
}
