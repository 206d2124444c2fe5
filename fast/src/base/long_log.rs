//! Logarithms of any size, for cycles that only index calculus can measure.

use std::ops::{Add, Sub};

use super::log::{FRACTION_BITS, Log};
use crate::Integer;

/// A real number known to lie within `error` of `value`, both in the units of a [`Log`].
#[derive(Clone, Debug)]
pub(crate) struct LongLog {
    pub(crate) value: Integer,
    pub(crate) error: Integer,
}

impl LongLog {
    pub(crate) fn lower(&self) -> Integer {
        &self.value - &self.error
    }

    pub(crate) fn upper(&self) -> Integer {
        &self.value + &self.error
    }

    /// The integer part of |value|, as a real number.
    pub(crate) fn whole(&self) -> Integer {
        self.value.abs().shr(FRACTION_BITS.into())
    }

    pub(crate) fn half(&self) -> Self {
        Self {
            value: self.value.shr(1),
            error: self.error.shr(1) + 1,
        }
    }

    pub(crate) fn times(&self, n: &Integer) -> Self {
        Self {
            value: &self.value * n,
            error: &self.error * n.abs(),
        }
    }

    /// This logarithm as a [`Log`], whose range it must be known to be in.
    pub(crate) fn short(&self) -> Log {
        let [value, error] = [&self.value, &self.error].map(|n| n.to_i128().unwrap_or_default());
        Log { value, error }
    }
}

impl From<Log> for LongLog {
    fn from(log: Log) -> Self {
        Self {
            value: log.value.into(),
            error: log.error.into(),
        }
    }
}

impl Add for &LongLog {
    type Output = LongLog;
    fn add(self, other: Self) -> LongLog {
        LongLog {
            value: &self.value + &other.value,
            error: &self.error + &other.error,
        }
    }
}

impl Sub for &LongLog {
    type Output = LongLog;
    fn sub(self, other: Self) -> LongLog {
        LongLog {
            value: &self.value - &other.value,
            error: &self.error + &other.error,
        }
    }
}
