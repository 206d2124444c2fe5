//! A seeded run of one comparison.

use std::fmt;

use rand_chacha::rand_core::RngCore;
use rayon::prelude::*;

use super::ladder::Depth;
use super::{Comparison, Input, Outcome, Trial};
use crate::generators::{Source, keyed};

/// The bytes behind one seeded input.
const BYTES: usize = 1024;

/// The name of the one stream behind all plans, so that a plan gives each operation the same D.
const PLANNED: &str = "plan";

/// Inputs tried between two looks at the tally. Fixed, so that threads never change a result.
const BATCH: u64 = 16;

/// A run that has not met all its classes goes on, up to this many inputs.
const PERSISTENCE: u64 = 20_000;

/// The inputs of a plan are dear, so such a run goes on only for this many rounds of it.
const ROUNDS: u64 = 12;

/// What a run of one comparison found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    /// The name of the comparison.
    pub operation: &'static str,
    /// The inputs compared: those agreed on, refused by both, or mismatched.
    pub cases: u64,
    /// The inputs that both sides refused.
    pub refused: u64,
    /// The inputs beyond the reference, which are not among the cases.
    pub skipped: u64,
    /// The inputs on which the sides differ. A run ends soon after the first.
    pub mismatches: u64,
    /// The number of compared inputs in each required class.
    pub classes: Vec<(String, u64)>,
    /// The first mismatch, shrunk.
    pub mismatch: Option<Mismatch>,
}

/// A small input on which the sides differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// The input.
    pub input: Input,
    /// The input with its names.
    pub arguments: String,
    /// How the sides differ.
    pub detail: String,
    /// The command that tries this input again.
    pub replay: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (arguments, detail, replay) = (&self.arguments, &self.detail, &self.replay);
        write!(f, "input:  {arguments}\nfound:  {detail}\nreplay: {replay}")
    }
}

impl Tally {
    /// An empty tally, that requires these classes.
    pub(crate) fn new(operation: &'static str, classes: &[String]) -> Self {
        Self {
            operation,
            cases: 0,
            refused: 0,
            skipped: 0,
            mismatches: 0,
            classes: classes.iter().map(|name| (name.clone(), 0)).collect(),
            mismatch: None,
        }
    }

    pub(crate) fn record(&mut self, trial: &Trial) {
        if trial.outcome == Outcome::Skipped {
            self.skipped += 1;
            return;
        }
        self.cases += 1;
        self.refused += u64::from(trial.outcome == Outcome::BothRefuse);
        self.mismatches += u64::from(trial.is_mismatch());
        for (name, count) in &mut self.classes {
            *count += u64::from(trial.classes.contains(name));
        }
    }

    /// The required classes that no input met.
    pub(crate) fn empty_classes(&self) -> impl Iterator<Item = &str> {
        let empty = self.classes.iter().filter(|(_, count)| *count == 0);
        empty.map(|(name, _)| name.as_str())
    }

    /// `agree`, `mismatch` or `incomplete`.
    pub(crate) fn verdict(&self) -> &'static str {
        match (&self.mismatch, self.failure()) {
            (Some(_), _) => "mismatch",
            (None, Some(_)) => "incomplete",
            (None, None) => "agree",
        }
    }

    /// Why the run failed: a mismatch, no case at all, or an empty class. `None` if it passed.
    pub fn failure(&self) -> Option<String> {
        let empty: Vec<_> = self.empty_classes().collect();
        match &self.mismatch {
            Some(mismatch) => Some(mismatch.to_string()),
            None if self.cases == 0 => Some("no input was compared".into()),
            None if empty.is_empty() => None,
            None => Some(format!("no input met: {}", empty.join("; "))),
        }
    }
}

/// The bytes behind each seeded input of an operation.
pub(crate) fn stream(name: &str, seed: u64) -> impl Iterator<Item = Vec<u8>> + use<> {
    let mut stream = keyed(name, seed);
    std::iter::repeat_with(move || {
        let mut bytes = vec![0; BYTES];
        stream.fill_bytes(&mut bytes);
        bytes
    })
}

impl Comparison {
    /// The inputs of a run with their bytes, without end: the pinned ones, and then the seeded
    /// ones. Those that are pinned or come from a plan have no bytes.
    pub fn inputs(&self, seed: u64) -> impl Iterator<Item = (Input, Vec<u8>)> {
        self.inputs_at(seed, 0..)
    }

    fn inputs_at(
        &self,
        seed: u64,
        places: impl Iterator<Item = u64>,
    ) -> impl Iterator<Item = (Input, Vec<u8>)> {
        let name = self.plan.map_or(self.operation, |_| PLANNED);
        let seeded = places
            .zip(stream(name, seed))
            .map(|(place, bytes)| match self.plan {
                Some(plan) => (plan(&mut Source::new(&bytes), place), Vec::new()),
                None => (self.input(&bytes), bytes),
            });
        let pinned = self.pinned.iter().map(|input| (input.clone(), Vec::new()));
        pinned.chain(seeded)
    }

    /// The number of inputs that a run tries at least: the pinned ones and `cases` seeded ones,
    /// by default as many as suit the operation's cost.
    pub fn planned(&self, cases: Option<u64>) -> u64 {
        (self.pinned.len() as u64).saturating_add(cases.unwrap_or(self.cases))
    }

    /// Tries the [planned](Self::planned) inputs, and more while a required class is empty. Unless
    /// `cases` is below the default, it then tries inputs of growing size.
    pub fn run(&self, seed: u64, cases: Option<u64>) -> Tally {
        let mut tally = self.run_planned(seed, cases);
        if tally.mismatch.is_none() && cases.is_none_or(|cases| cases >= self.cases) {
            self.climb_ladders(seed, Depth::Default, &mut tally);
        }
        tally
    }

    /// As [`Self::run`], with sizes that go on to the default limits of the fast crate.
    pub fn run_deep(&self, seed: u64, cases: Option<u64>) -> Tally {
        let mut tally = self.run_planned(seed, cases);
        if tally.mismatch.is_none() {
            self.climb_ladders(seed, Depth::Deep, &mut tally);
        }
        tally
    }

    fn run_planned(&self, seed: u64, cases: Option<u64>) -> Tally {
        let planned = self.planned(cases);
        let mut tally = Tally::new(self.operation, &self.required);
        // Later rounds of a plan may be far dearer, so a run that persists repeats the first.
        let (seeded, round) = (cases.unwrap_or(self.cases), self.cases);
        let places = (0..seeded).chain((seeded..).map(|place| place % round));
        let mut inputs = self.inputs_at(seed, places);
        let persistence = self.plan.map_or(PERSISTENCE, |_| ROUNDS * round);
        while tally.mismatch.is_none() {
            let tried = tally.cases + tally.skipped;
            let size = match planned.saturating_sub(tried) {
                0 if tally.failure().is_none() || tried >= persistence => break,
                0 => BATCH,
                left => left.min(BATCH),
            };
            let batch: Vec<_> = inputs.by_ref().take(size as usize).collect();
            let trials: Vec<_> = batch.par_iter().map(|(i, _)| self.trial(i)).collect();
            trials.iter().for_each(|trial| tally.record(trial));
            if let Some(first) = trials.iter().position(Trial::is_mismatch) {
                let (input, bytes) = &batch[first];
                tally.mismatch = self.mismatch(input, bytes);
            }
        }
        tally
    }

    /// The mismatch on an input, shrunk, if there is one. `bytes` are those that gave the input,
    /// or none.
    pub fn mismatch(&self, input: &Input, bytes: &[u8]) -> Option<Mismatch> {
        let trial = self.trial(input);
        trial.is_mismatch().then_some(())?;
        let start = (input.clone(), trial);
        let (input, trial) = self.shrink(start, bytes.to_vec(), self.plan.is_some(), |round| {
            let mut trials = round.iter().map(|input| self.trial(input)).enumerate();
            trials.find(|(_, trial)| trial.is_mismatch())
        });
        self.describe(input, trial)
    }

    /// Tries the given inputs, and reports the first mismatch as it stands.
    pub fn replay(&self, inputs: &[Input]) -> Tally {
        let mut tally = Tally::new(self.operation, &[]);
        let trials: Vec<_> = inputs.par_iter().map(|input| self.trial(input)).collect();
        trials.iter().for_each(|trial| tally.record(trial));
        let mut tried = inputs.iter().cloned().zip(trials);
        tally.mismatch = tried.find_map(|(input, trial)| self.describe(input, trial));
        tally
    }

    pub(crate) fn describe(&self, input: Input, trial: Trial) -> Option<Mismatch> {
        let Outcome::Mismatch(detail) = trial.outcome else {
            return None;
        };

        Some(Mismatch {
            replay: input.replay(self.operation),
            input,
            arguments: trial.arguments,
            detail,
        })
    }
}
