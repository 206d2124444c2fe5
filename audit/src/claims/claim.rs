//! One statement, and how it is checked.

use std::any::type_name;
use std::borrow::Borrow;
use std::time::Duration;

use num_bigint::BigInt;
use quadorder_reference::{Error, Verdict};

use super::trial::{Predicate, Tally, Trial};
use super::working::Working;
use super::{ClaimReport, Inputs, Status, names};

/// What a predicate may return.
///
/// [`Error::BoundExceeded`] counts the input as skipped. Any other error, or a panic, makes it a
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

/// A statement of a source, with its predicate and its inputs.
pub struct Claim {
    id: &'static str,
    statement: &'static str,
    reference: &'static str,
    fast: Option<&'static str>,
    erratum: bool,
    section: &'static str,
    inputs: String,
    usage: Option<String>,
    trial: Box<dyn Trial>,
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
        let predicate: Predicate<I> = Box::new(move |input| predicate(input).verdict());
        Self {
            id,
            statement,
            reference: type_name::<P>(),
            fast: None,
            erratum: false,
            section: "Statements",
            inputs: inputs.about.clone(),
            usage: inputs.usage(),
            trial: Box::new((inputs, predicate)),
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
        claim.named_for::<P>()
    }

    /// A worked example, whose predicate takes no argument.
    pub fn example<C, P>(id: &'static str, statement: &'static str, predicate: P) -> Self
    where
        C: Conclusion,
        P: Fn() -> C + Send + Sync + 'static,
    {
        let claim = Self::new(id, statement, Inputs::example(), move |()| predicate());
        claim.named_for::<P>()
    }

    /// Names the reference's function, where the predicate is a closure around it.
    #[must_use]
    pub fn reference<F>(self, _function: F) -> Self {
        self.named_for::<F>()
    }

    fn named_for<F>(mut self) -> Self {
        self.reference = type_name::<F>();
        self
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
            title: names::title(self.id),
            statement: self.statement,
            reference: self.reference.trim_start_matches("quadorder_reference::"),
            fast: self.fast,
            status: if self.erratum {
                Status::Erratum
            } else {
                Status::Holds
            },
            cases: 0,
            vacuous: 0,
            skipped: 0,
            counterexample: None,
            reason: None,
            tightest: Vec::new(),
            section: self.section,
            inputs: self.inputs.clone(),
            usage: self.usage.clone(),
            working: None,
            evaluated: false,
        }
    }

    /// The objects that the predicate refuses once they are falsified. It is for the tests, and no
    /// part of the stable interface.
    #[doc(hidden)]
    pub fn refusals(&self) -> Vec<String> {
        self.trial.refusals(self.id)
    }

    pub(super) fn check(&self, seed: u64, cases: usize) -> ClaimReport {
        let (tally, working) = self.trial.run(self.id, seed, cases);
        let (skipped, inputs) = (tally.skipped, tally.cases + tally.vacuous + tally.skipped);
        let flaw = if skipped * 10 > inputs {
            Some(format!(
                "{skipped} of {inputs} inputs were skipped, which is over a tenth"
            ))
        } else if tally.cases == 0 {
            Some("no input met the hypothesis".into())
        } else if self.erratum && tally.counterexample.is_none() {
            Some("the erratum has no counterexample".into())
        } else {
            None
        };
        self.report(tally, working, flaw)
    }

    /// The report on the one input that the integers spell.
    pub(super) fn evaluate(&self, integers: &[BigInt]) -> Result<ClaimReport, String> {
        let (tally, working) = self.trial.evaluate(integers)?;
        Ok(ClaimReport {
            evaluated: true,
            ..self.report(tally, Some(working), None)
        })
    }

    /// The report on an input that outlasted this much time, or else made the reference panic.
    pub(super) fn unfinished(&self, time: Option<Duration>) -> ClaimReport {
        let flaw = time.is_none().then(|| "the reference panicked".into());
        let report = self.report(Tally::skipped(), None, flaw);
        let late = time.map(|time| format!("the reference took over {} s", time.as_secs()));
        ClaimReport {
            evaluated: true,
            reason: late.or(report.reason),
            ..report
        }
    }

    fn report(&self, tally: Tally, working: Option<Working>, flaw: Option<String>) -> ClaimReport {
        let reason = tally.breakdown.or(flaw);
        let status = match (&reason, &tally.counterexample, self.erratum) {
            (None, None, _) => Status::Holds,
            (None, Some(_), true) => Status::Erratum,
            _ => Status::Fails,
        };
        ClaimReport {
            status,
            cases: tally.cases,
            vacuous: tally.vacuous,
            skipped: tally.skipped,
            counterexample: tally.counterexample.map(|(_, input)| input),
            reason,
            tightest: tally.tightest,
            working,
            ..self.expectation()
        }
    }
}

/// The claims of a source, from those of each of its sections.
pub(super) fn in_sections<const N: usize>(sections: [(&'static str, Vec<Claim>); N]) -> Vec<Claim> {
    let headed = |(section, claims): (_, Vec<_>)| {
        claims
            .into_iter()
            .map(move |claim| Claim { section, ..claim })
    };
    sections.into_iter().flat_map(headed).collect()
}
