//! The distinct lines of one run of an operation.

use std::collections::HashSet;

use super::{Listed, Operation, judged};
use crate::foreign::Sample;
use crate::generators::Source;
use crate::tester::{Input, Question, stream};

/// Inputs passed over for each one that is wanted, before the search for more is given up.
const PATIENCE: u64 = 100;

/// The calculator gets this share of the seeded inputs, since the comparisons test what it calls.
const OWN_SHARE: u64 = 4;

/// An operation with no aimed inputs has so many fixed ones from its generator instead.
const STANDARD: u64 = 16;

/// One line to ask.
pub struct Asked {
    /// `None` for a line that was written out.
    pub input: Option<Input>,
    /// Those that gave the input, or none.
    pub bytes: Vec<u8>,
    /// `None` if the line is beyond its judge's reach.
    pub question: Option<Question>,
}

/// What is still to be asked.
pub struct Plan {
    operation: Operation,
    sample: Sample,
    is_own: bool,
    seen: HashSet<String>,
    seeded: Box<dyn Iterator<Item = (Input, Vec<u8>)>>,
    large: Box<dyn Iterator<Item = Input>>,
    /// The number of lines that the run is meant to have at least.
    pub planned: u64,
    wanted: u64,
}

/// The first inputs of a list. All the lists of one name have the same digits.
fn listed(
    name: &str,
    seed: u64,
    list: Option<(Listed, u64)>,
) -> impl Iterator<Item = Input> + use<> {
    let places = list
        .into_iter()
        .flat_map(|(list, count)| (0..count).map(move |place| (list, place)));
    places
        .zip(stream(name, seed))
        .map(|((list, place), bytes)| list(&mut Source::new(&bytes), place))
}

impl Operation {
    pub(in crate::foreign) fn ask(&self, input: Input, bytes: Vec<u8>) -> Asked {
        let question = self.question(&input);
        Asked {
            input: Some(input),
            bytes,
            question,
        }
    }

    pub(in crate::foreign) fn plan(&self, sample: Sample, is_own: bool) -> Plan {
        let pinned = self.inputs.planned(Some(0));
        let usual = self.inputs.planned(None) - pinned;
        let cases = sample.cases.unwrap_or(if is_own {
            (usual.min(320) / OWN_SHARE).max(4)
        } else {
            usual
        });
        let wanted = self.inputs.planned(Some(cases));
        let attempts = usize::try_from(wanted.saturating_mul(PATIENCE)).unwrap_or(usize::MAX);
        // The calculator's large answers are the library's, which the comparisons check.
        let large = self.large.filter(|_| !is_own);
        let large =
            large.map(|(list, count)| (list, cases.saturating_mul(count).div_ceil(usual.max(1))));
        let pins = Vec::from_iter(self.inputs.inputs(sample.seed).take(pinned as usize));
        let generator = self.inputs.clone();
        let seeded =
            stream(self.name(), sample.seed).map(move |bytes| (generator.input(&bytes), bytes));
        Plan {
            operation: self.clone(),
            sample,
            is_own,
            seen: HashSet::new(),
            seeded: Box::new(pins.into_iter().chain(seeded).take(attempts)),
            large: Box::new(listed("plan", sample.seed, large)),
            planned: wanted,
            wanted,
        }
    }
}

impl Plan {
    /// The input as a line, unless it is too long, has been asked, or is not for this respondent.
    fn fresh(&mut self, input: Input, bytes: Vec<u8>) -> Option<Asked> {
        let line = self.operation.template.map_or_else(
            || input.to_string(),
            |template| super::template::fill(template, &input),
        );
        (self.sample.admits(&input) && self.seen.insert(line)).then_some(())?;
        let asked = self.operation.ask(input, bytes);
        let is_suited = |question| self.is_own || self.operation.is_for_others(question);
        asked.question.iter().all(is_suited).then_some(asked)
    }

    /// A line as it is written, unless it has been asked.
    pub fn literal(&mut self, line: &str) -> Option<Asked> {
        self.seen.insert(line.into()).then(|| Asked {
            input: None,
            bytes: Vec::new(),
            question: judged(line),
        })
    }

    pub fn aimed(&mut self) -> Vec<Asked> {
        let operation = self.operation.clone();
        let mut inputs = operation.pins.clone();
        inputs.extend(listed(operation.name(), self.sample.seed, operation.aimed));
        if inputs.is_empty() && operation.template.is_some() {
            let count = STANDARD.min(operation.inputs.planned(None) / 8) as usize;
            inputs.extend(
                operation
                    .inputs
                    .inputs(0)
                    .take(count)
                    .map(|(input, _)| input),
            );
        }
        self.planned = self.planned.saturating_add(inputs.len() as u64);
        let mut all = Vec::from_iter(
            inputs
                .into_iter()
                .filter_map(|input| self.fresh(input, Vec::new())),
        );
        if self.is_own {
            for operands in operation
                .own_lines
                .split(" | ")
                .map(str::trim)
                .filter(|operands| !operands.is_empty())
            {
                all.extend(self.literal(&format!("{} {operands}", operation.command())));
            }
        }
        all
    }

    /// The next seeded lines, and none at the end.
    pub fn seeded(&mut self, most: usize) -> Vec<Asked> {
        let mut batch = Vec::new();
        while self.wanted > 0
            && batch.len() < most
            && let Some((input, bytes)) = self.seeded.next()
        {
            if let Some(asked) = self.fresh(input, bytes) {
                self.wanted -= 1;
                batch.push(asked);
            }
        }
        batch
    }

    /// The next line beyond the reference's reach. A bound on bits leaves some out, and adds no others.
    pub fn large(&mut self) -> Option<Asked> {
        loop {
            let input = self.large.next()?;
            if let Some(asked) = self.fresh(input, Vec::new()) {
                return Some(asked);
            }
        }
    }
}
