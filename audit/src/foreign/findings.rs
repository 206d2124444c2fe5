//! What a gate found for one operation.

use crate::tester::{Mismatch, Tally};

/// The tally of one operation, and what else a [`Gate`](super::Gate) has to tell.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// The counts, the classes of input and the first mismatch.
    pub tally: Tally,
    /// The replies `{"error": {"kind": "unsupported"}}`, which are not among the cases.
    pub unsupported: u64,
    /// The wrong replies that were accepted as known, which are not among the cases either.
    pub known: u64,
    /// One small example of each further kind of mismatch.
    pub further: Vec<Mismatch>,
    /// The accepted failures that did not occur.
    pub no_longer_failing: Vec<String>,
}

impl Findings {
    pub(super) fn new(tally: Tally) -> Self {
        Self {
            tally,
            unsupported: 0,
            known: 0,
            further: Vec::new(),
            no_longer_failing: Vec::new(),
        }
    }

    /// Why the operation failed, with every kind of mismatch. `None` if it passed.
    pub fn failure(&self) -> Option<String> {
        let further = self
            .further
            .iter()
            .map(|mismatch| format!("\n\n{mismatch}"));
        Some(self.tally.failure()? + &String::from_iter(further))
    }
}
