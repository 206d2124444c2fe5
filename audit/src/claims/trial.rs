//! Running a predicate: on all its inputs, on one that the user typed, or with a wrong object.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigInt;
use quadorder_reference::{Error, Verdict};
use rayon::prelude::*;
use serde_json::Value;

use super::inputs::describe_input;
use super::working::Working;
use super::{Inputs, Rng, Tightest};

pub(super) type Predicate<I> = Box<dyn Fn(&I) -> Result<Verdict, Error> + Send + Sync>;

/// How many small inputs, and how many seeded ones, are tried with wrong objects.
const FALSIFIED: (usize, usize) = (60, 8);

/// A predicate with its inputs, whatever their type.
pub(super) trait Trial: Send + Sync {
    /// Tries the small inputs, then the seeded ones. The first counterexample is worked out.
    fn run(&self, id: &str, seed: u64, cases: usize) -> (Tally, Option<Working>);

    /// Works out the input that the integers spell, or says why they spell none.
    fn evaluate(&self, integers: &[BigInt]) -> Result<(Tally, Working), String>;

    /// The objects that the predicate refuses, on some true case, once they are falsified.
    fn refusals(&self, id: &str) -> Vec<String>;
}

impl<I: Sync> Trial for (Inputs<I>, Predicate<I>) {
    fn run(&self, id: &str, seed: u64, cases: usize) -> (Tally, Option<Working>) {
        let (inputs, predicate) = self;
        let small = (inputs.small)();
        let seeded = |index| inputs.generate(&mut Rng::new(seed, id, index - small.len()));
        let tally =
            |index, input: &I| Tally::of(index, &|| predicate(input), &|| (inputs.describe)(input));
        let count = small.len() + inputs.seeded_count(cases);
        let tally = Tally::over(count, &|index| match small.get(index) {
            Some(input) => tally(index, input),
            None => seeded(index).map_or_else(Tally::skipped, |input| tally(index, &input)),
        });
        let first = tally
            .counterexample
            .as_ref()
            .filter(|_| tally.breakdown.is_none());
        let working = first.and_then(|&(index, _)| match small.get(index) {
            Some(input) => Some(work_out(self, input).1),
            None => seeded(index).map(|input| work_out(self, &input).1),
        });
        (tally, working)
    }

    fn evaluate(&self, integers: &[BigInt]) -> Result<(Tally, Working), String> {
        let input = self.0.read(integers)?;
        match work_out(self, &input) {
            (Err(error), _) if error != Error::BoundExceeded => Err(error.to_string()),
            (verdict, working) => {
                let tally = Tally::of(0, &|| verdict.clone(), &|| working.input.clone());
                Ok((tally, working))
            }
        }
    }

    fn refusals(&self, id: &str) -> Vec<String> {
        let (inputs, predicate) = self;
        let small = (inputs.small)();
        let stride = small.len().div_ceil(FALSIFIED.0).max(1) | 1;
        let seeded =
            (0..FALSIFIED.1).filter_map(|case| inputs.generate(&mut Rng::new(1, id, case)));
        let mut refused = Vec::new();
        for input in small.into_iter().step_by(stride).chain(seeded) {
            // An error or a panic is no refusal: the conclusion itself must come out false.
            let says = |truth: bool| {
                let verdict = catch_unwind(AssertUnwindSafe(|| predicate(&input)));
                matches!(verdict, Ok(Ok(verdict)) if verdict.conclusion() == Some(truth))
            };
            let (holds, trace) = Verdict::traced(|| says(true));
            for name in trace.objects.into_iter().filter(|_| holds) {
                let is_refused = |way| Verdict::falsified(&name, way, || says(false));
                if !refused.contains(&name) && (0..Verdict::WAYS_TO_FALSIFY).any(is_refused) {
                    refused.push(name);
                }
            }
        }
        refused
    }
}

fn work_out<I>(
    (inputs, predicate): &(Inputs<I>, Predicate<I>),
    input: &I,
) -> (Result<Verdict, Error>, Working) {
    let (verdict, trace) = Verdict::traced(|| predicate(input));
    let working = Working {
        input: (inputs.describe)(input),
        quantities: trace.quantities,
        hypotheses: trace.hypotheses,
        conclusions: trace.conclusions,
        outcome: verdict.as_ref().ok().map(Verdict::conclusion),
    };
    (verdict, working)
}

/// What a run of consecutive inputs showed. Each input is a case, or vacuous, or skipped.
#[derive(Default)]
pub(super) struct Tally {
    pub cases: u64,
    pub vacuous: u64,
    pub skipped: u64,
    /// The first, with its place among the inputs.
    pub counterexample: Option<(usize, Value)>,
    /// The first error or panic, which no erratum excuses.
    pub breakdown: Option<String>,
    pub tightest: Vec<Tightest>,
}

impl Tally {
    pub fn skipped() -> Self {
        Self {
            skipped: 1,
            ..Self::default()
        }
    }

    fn over(count: usize, tally: &(dyn Fn(usize) -> Self + Sync)) -> Self {
        (0..count)
            .into_par_iter()
            .map(tally)
            .reduce(Self::default, Self::then)
    }

    fn of(
        index: usize,
        verdict: &dyn Fn() -> Result<Verdict, Error>,
        input: &dyn Fn() -> Value,
    ) -> Self {
        let broken = |cause: String| Self {
            cases: 1,
            counterexample: Some((index, input())),
            breakdown: Some(format!("{cause} at {}", describe_input(&input()))),
            ..Self::default()
        };
        match catch_unwind(AssertUnwindSafe(verdict)) {
            Err(_) => broken("the reference panicked".into()),
            Ok(Err(Error::BoundExceeded)) => Self::skipped(),
            Ok(Err(error)) => broken(format!("the reference refused ({error})")),
            Ok(Ok(verdict)) => Self {
                cases: verdict.conclusion().is_some().into(),
                vacuous: verdict.conclusion().is_none().into(),
                counterexample: (verdict.conclusion() == Some(false)).then(|| (index, input())),
                tightest: (verdict.closeness().iter().cloned())
                    .map(|(bound, closeness)| Tightest {
                        bound,
                        closeness,
                        input: input(),
                    })
                    .collect(),
                ..Self::default()
            },
        }
    }

    /// Appends later inputs. Ties go to the earlier input, which makes this associative.
    fn then(mut self, later: Self) -> Self {
        self.cases += later.cases;
        self.vacuous += later.vacuous;
        self.skipped += later.skipped;
        self.counterexample = self.counterexample.or(later.counterexample);
        self.breakdown = self.breakdown.or(later.breakdown);
        for candidate in later.tightest {
            match self
                .tightest
                .iter_mut()
                .find(|best| best.bound == candidate.bound)
            {
                Some(best) if best.closeness < candidate.closeness => *best = candidate,
                Some(_) => {}
                None => self.tightest.push(candidate),
            }
        }
        self
    }
}
