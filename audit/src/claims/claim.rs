//! One statement, and how it is checked.

use std::any::type_name;
use std::borrow::Borrow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use quadorder_reference::{Error, Verdict};
use rayon::prelude::*;
use serde_json::Value;

use super::{ClaimReport, Inputs, Rng, Status, Tightest};

/// What a predicate may return.
///
/// [`Error::BoundExceeded`] leaves the input uncounted. Any other error, or a panic, makes it a
/// counterexample.
pub trait Conclusion {
    /// The verdict, or the reference's refusal.
    fn verdict(self) -> Result<Verdict, Error>;
}

impl Conclusion for bool {
    fn verdict(self) -> Result<Verdict, Error> {
        Ok(self.into())
    }
}

impl Conclusion for Verdict {
    fn verdict(self) -> Result<Verdict, Error> {
        Ok(self)
    }
}

impl<T: Conclusion> Conclusion for Result<T, Error> {
    fn verdict(self) -> Result<Verdict, Error> {
        self?.verdict()
    }
}

type Trial = Box<dyn Fn(&str, u64, usize) -> Tally + Send + Sync>;

type Predicate<I> = Box<dyn Fn(&I) -> Result<Verdict, Error> + Send + Sync>;

/// Tries the predicate on the small inputs, then on the seeded ones.
fn trial<I: Sync + 'static>(inputs: Inputs<I>, predicate: Predicate<I>) -> Trial {
    Box::new(move |id, seed, cases| {
        let tally = |input: &I| Tally::of(&|| predicate(input), &|| (inputs.describe)(input));
        let seeded = |case| {
            let input = inputs.generate(&mut Rng::new(seed, id, case));
            input.as_ref().map(tally).unwrap_or_default()
        };
        let small = (inputs.small)();
        Tally::over(small.len(), &|index| tally(&small[index]))
            .then(Tally::over(inputs.seeded_count(cases), &seeded))
    })
}

/// A statement of a source, with its predicate and its inputs.
pub struct Claim {
    id: &'static str,
    statement: &'static str,
    reference: &'static str,
    fast: Option<&'static str>,
    erratum: bool,
    trial: Trial,
}

impl Claim {
    /// A claim whose predicate is a function of the reference crate; the report names it.
    pub fn new<I, C, P>(
        id: &'static str,
        statement: &'static str,
        inputs: Inputs<I>,
        predicate: P,
    ) -> Self
    where
        I: Sync + 'static,
        C: Conclusion,
        P: Fn(&I) -> C + Send + Sync + 'static,
    {
        let trial = trial(inputs, Box::new(move |input| predicate(input).verdict()));
        Self {
            id,
            statement,
            reference: type_name::<P>(),
            fast: None,
            erratum: false,
            trial,
        }
    }

    /// As [`Self::new`], for a predicate of two arguments.
    pub fn binary<A, B, Borrowed, C, P>(
        id: &'static str,
        statement: &'static str,
        inputs: Inputs<(A, B)>,
        predicate: P,
    ) -> Self
    where
        (A, B): Sync + 'static,
        B: Borrow<Borrowed>,
        Borrowed: ?Sized,
        C: Conclusion,
        P: Fn(&A, &Borrowed) -> C + Send + Sync + 'static,
    {
        let claim = Self::new(id, statement, inputs, move |(a, b)| {
            predicate(a, b.borrow())
        });
        Self {
            reference: type_name::<P>(),
            ..claim
        }
    }

    /// A worked example, whose predicate takes no argument.
    pub fn example<C, P>(id: &'static str, statement: &'static str, predicate: P) -> Self
    where
        C: Conclusion,
        P: Fn() -> C + Send + Sync + 'static,
    {
        let claim = Self::new(id, statement, Inputs::example(), move |()| predicate());
        Self {
            reference: type_name::<P>(),
            ..claim
        }
    }

    /// Names the reference's function, where the predicate is a closure around it.
    #[must_use]
    pub fn reference<F>(self, _function: F) -> Self {
        Self {
            reference: type_name::<F>(),
            ..self
        }
    }

    /// Names the item of the fast crate that rests on the statement, as `Type::method` or as a
    /// path from the crate's root.
    #[must_use]
    pub fn fast(self, path: &'static str) -> Self {
        Self {
            fast: Some(path),
            ..self
        }
    }

    /// Marks the statement as false as written. Its small inputs must hold a counterexample, and
    /// the claim with this id and `.corrected` must hold.
    #[must_use]
    pub fn erratum(self) -> Self {
        Self {
            erratum: true,
            ..self
        }
    }

    /// The id, such as `kw.prop12.ii`.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// Whether `stem` is the id, or the id up to one of its dots.
    pub fn has_stem(&self, stem: &str) -> bool {
        self.id
            .strip_prefix(stem)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    }

    /// The report as it stands before any input is tried, with the status that is expected.
    pub fn expectation(&self) -> ClaimReport {
        ClaimReport {
            id: self.id,
            statement: self.statement,
            reference: self.reference.trim_start_matches("quadorder_reference::"),
            fast: self.fast,
            status: if self.erratum {
                Status::Erratum
            } else {
                Status::Holds
            },
            cases: 0,
            counterexample: None,
            reason: None,
            tightest: Vec::new(),
        }
    }

    pub(super) fn check(&self, seed: u64, cases: usize) -> ClaimReport {
        let Tally {
            cases,
            counterexample,
            breakdown,
            tightest,
        } = (self.trial)(self.id, seed, cases);
        let (status, reason) = match (&counterexample, self.erratum) {
            _ if breakdown.is_some() => (Status::Fails, breakdown),
            _ if cases == 0 => (Status::Fails, Some("no input met the hypothesis".into())),
            (None, true) => (
                Status::Fails,
                Some("the erratum has no counterexample".into()),
            ),
            (None, false) => (Status::Holds, None),
            (Some(_), true) => (Status::Erratum, None),
            (Some(_), false) => (Status::Fails, None),
        };
        ClaimReport {
            status,
            cases,
            counterexample,
            reason,
            tightest,
            ..self.expectation()
        }
    }
}

/// What a run of consecutive inputs showed.
#[derive(Default)]
struct Tally {
    cases: u64,
    counterexample: Option<Value>,
    /// The first error or panic, which no erratum excuses.
    breakdown: Option<String>,
    tightest: Vec<Tightest>,
}

impl Tally {
    fn over(count: usize, tally: &(dyn Fn(usize) -> Self + Sync)) -> Self {
        (0..count)
            .into_par_iter()
            .map(tally)
            .reduce(Self::default, Self::then)
    }

    fn of(verdict: &dyn Fn() -> Result<Verdict, Error>, input: &dyn Fn() -> Value) -> Self {
        let broken = |cause: String| Self {
            cases: 1,
            counterexample: Some(input()),
            breakdown: Some(format!(
                "{cause} at {}",
                super::report::describe_input(&input())
            )),
            tightest: Vec::new(),
        };
        match catch_unwind(AssertUnwindSafe(verdict)) {
            Err(_) => broken("the reference panicked".into()),
            Ok(Err(Error::BoundExceeded)) => Self::default(),
            Ok(Err(error)) => broken(format!("the reference refused ({error})")),
            Ok(Ok(verdict)) => Self {
                cases: verdict.conclusion().is_some().into(),
                counterexample: (verdict.conclusion() == Some(false)).then(input),
                breakdown: None,
                tightest: (verdict.closeness().iter().cloned())
                    .map(|(bound, closeness)| Tightest {
                        bound,
                        closeness,
                        input: input(),
                    })
                    .collect(),
            },
        }
    }

    /// Appends later inputs. Ties go to the earlier input, which makes this associative.
    fn then(mut self, later: Self) -> Self {
        self.cases += later.cases;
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
