//! What an audit found, as JSON, text and JUnit XML.

mod junit;
mod text;

use serde_json::{Map, Value, json};

use crate::claims::{self, ClaimReport, Status};
use crate::foreign::Findings;
use crate::tester::{Mismatch, Tally};

/// A publication whose statements are checked.
pub(crate) struct Source {
    /// What the ids of its claims begin with.
    pub stem: &'static str,
    pub name: &'static str,
    pub work: &'static str,
}

pub(crate) const SOURCES: [Source; 3] = [
    Source {
        stem: "kw",
        name: "Kaplan and Williams (1990)",
        work: "The distance between ideals in the orders of a real quadratic field. \
               L’Enseignement Mathématique 36.",
    },
    Source {
        stem: "chatelet",
        name: "Châtelet (1960)",
        work: "L’arithmétique des corps quadratiques. L’Enseignement Mathématique 6.",
    },
    Source {
        stem: "thorup",
        name: "Thorup (1999)",
        work: "Diofantiske ligninger. Lecture notes, parts KVADR and BRK.",
    },
];

/// What an audit found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The seed of all seeded inputs.
    pub seed: u64,
    /// The statements that were checked.
    pub claims: Vec<ClaimReport>,
    /// The operations that were compared.
    pub comparisons: Vec<Tally>,
}

impl Report {
    pub(crate) fn claims_of(&self, source: &Source) -> impl Iterator<Item = &ClaimReport> {
        let is_of_source = |claim: &&ClaimReport| claim.id.split('.').next() == Some(source.stem);
        self.claims.iter().filter(is_of_source)
    }

    pub(crate) fn with_status(&self, status: Status) -> impl Iterator<Item = &ClaimReport> {
        self.claims.iter().filter(move |c| c.status == status)
    }

    /// False on a failed claim, a claim with no case or with over a tenth of its inputs skipped, a
    /// mismatch or an empty class.
    pub fn passed(&self) -> bool {
        self.failures().is_empty()
    }

    /// The ids and names of the claims and comparisons that failed.
    pub fn failures(&self) -> Vec<&'static str> {
        let claims = self.claims.iter().filter(|claim| !claim.passed());
        let tallies = self.comparisons.iter().filter(|t| t.failure().is_some());
        let names = claims.map(|claim| claim.id);
        names.chain(tallies.map(|tally| tally.operation)).collect()
    }

    /// The report as one JSON object.
    pub fn to_json(&self) -> Value {
        self.to_json_with(&[])
    }

    /// The same, with what a gate found besides the tallies.
    pub fn to_json_with(&self, findings: &[Findings]) -> Value {
        let entry = |tally| entry(tally, findings_of(tally, findings));
        json!({
            "seed": self.seed.to_string(),
            "passed": self.passed(),
            "claims": claims::to_json(&self.claims),
            "comparisons": self.comparisons.iter().map(entry).collect::<Value>(),
        })
    }
}

fn findings_of<'a>(tally: &Tally, all: &'a [Findings]) -> Option<&'a Findings> {
    all.iter()
        .find(|findings| findings.tally.operation == tally.operation)
}

fn example(mismatch: &Mismatch) -> Value {
    json!({"input": mismatch.arguments, "found": mismatch.detail, "replay": mismatch.replay})
}

fn entry(tally: &Tally, findings: Option<&Findings>) -> Value {
    let classes = tally.classes.iter();
    let classes: Map<_, _> = classes.map(|(name, n)| (name.clone(), json!(n))).collect();
    let mut entry = json!({
        "operation": tally.operation,
        "cases": tally.cases,
        "refused": tally.refused,
        "skipped": tally.skipped,
        "mismatches": tally.mismatches,
        "classes": classes,
    });
    if let Some(mismatch) = &tally.mismatch {
        entry["mismatch"] = example(mismatch);
    }
    if let Some(findings) = findings {
        entry["unsupported"] = findings.unsupported.into();
        entry["known"] = findings.known.into();
        entry["further_mismatches"] = findings.further.iter().map(example).collect();
        entry["no_longer_failing"] = findings.no_longer_failing.clone().into();
    }
    entry
}
