//! What a statement says about one input.

mod quantity;
mod trace;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Number;
use crate::integers::ratio;

pub(crate) use quantity::{Quantity, decimals};
pub(crate) use trace::{named, shown, supposed, that};

/// Leaves the predicate with a vacuous verdict unless the hypothesis is met.
macro_rules! suppose {
    ($words:literal, $hypothesis:expr) => {
        if !$crate::verdict::supposed($words, $hypothesis) {
            return Ok($crate::Verdict::VACUOUS);
        }
    };
}
pub(crate) use suppose;

/// The text of the named files of a folder, each with its module's path from that folder.
macro_rules! source_files {
    ($($file:literal),* $(,)?) => {
        &[$(($file, include_str!(concat!($file, ".rs")))),*]
    };
}
pub(crate) use source_files;

/// The outcome of a statement, "if hypothesis then conclusion", on one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    conclusion: Option<bool>,
    closeness: Vec<(&'static str, BigRational)>,
}

impl Verdict {
    /// The input does not meet the hypothesis.
    pub const VACUOUS: Self = Self {
        conclusion: None,
        closeness: Vec::new(),
    };

    /// The input meets the hypothesis, and the conclusion is as given.
    pub fn of(conclusion: bool) -> Self {
        Self {
            conclusion: Some(conclusion),
            closeness: Vec::new(),
        }
    }

    /// The conclusion, if the hypothesis is met.
    pub fn given(hypothesis: bool, conclusion: impl FnOnce() -> bool) -> Self {
        if hypothesis {
            Self::of(conclusion())
        } else {
            Self::VACUOUS
        }
    }

    /// The conclusion `small < large`, named `bound`, for real numbers with `large` > 0.
    pub fn less(bound: &'static str, small: &Number, large: &Number) -> Self {
        Self::of(that(bound, small < large)).with_closeness(bound, truncate(&(small / large)))
    }

    /// The conclusion `small ≤ large`, named `bound`, for real numbers with `large` > 0.
    pub fn at_most(bound: &'static str, small: &Number, large: &Number) -> Self {
        Self::of(that(bound, small <= large)).with_closeness(bound, truncate(&(small / large)))
    }

    /// Records how near the input came to a bound: the smaller side over the larger, so 1 is
    /// equality. It is for the report, and decides nothing.
    pub fn with_closeness(mut self, bound: &'static str, closeness: BigRational) -> Self {
        match self.closeness.iter_mut().find(|(name, _)| *name == bound) {
            Some((_, best)) if *best < closeness => *best = closeness,
            Some(_) => {}
            None => self.closeness.push((bound, closeness)),
        }
        self
    }

    /// Both statements. One whose hypothesis is not met adds nothing.
    pub fn and(mut self, other: impl Into<Self>) -> Self {
        let other = other.into();
        self.conclusion = self.conclusion.into_iter().chain(other.conclusion).min();
        other
            .closeness
            .into_iter()
            .fold(self, |both, (bound, c)| both.with_closeness(bound, c))
    }

    /// Whether the conclusion is true, or `None` if the hypothesis is not met.
    pub fn conclusion(&self) -> Option<bool> {
        self.conclusion
    }

    /// The greatest closeness recorded for each bound.
    pub fn closeness(&self) -> &[(&'static str, BigRational)] {
        &self.closeness
    }
}

impl From<bool> for Verdict {
    fn from(conclusion: bool) -> Self {
        Self::of(conclusion)
    }
}

/// Every one of the statements; vacuous if there is none.
impl<T: Into<Verdict>> FromIterator<T> for Verdict {
    fn from_iter<I: IntoIterator<Item = T>>(verdicts: I) -> Self {
        verdicts.into_iter().fold(Self::VACUOUS, Self::and)
    }
}

/// A real number rounded down to 18 decimals.
fn truncate(value: &Number) -> BigRational {
    let scale = BigInt::from(10).pow(18);
    ratio((value * &scale).floor(), scale)
}
