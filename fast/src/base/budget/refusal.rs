//! Refusing work that would pass a limit.

use std::fmt;

use super::Budget;
use crate::base::memory;
use crate::{Error, ErrorKind, Limit, Result};

/// A need from here on is not given as a number: it may come from a count that overflowed, and
/// nobody could meet it.
const BEYOND_COUNTING: u64 = 1 << 56;

impl Budget {
    /// Refuses `what` if it needs more of a resource than the limit, or more memory than there is.
    pub(crate) fn check(&self, limit: Limit, amount: u64, what: &str) -> Result<()> {
        let has_room = || match limit {
            Limit::Memory => memory::is_available(amount),
            // An item is a few integers, and a list doubles as it grows.
            Limit::Items => memory::is_available(amount.saturating_mul(memory::INTEGER_BITS / 2)),
            _ => true,
        };
        match amount {
            _ if amount <= self.limit(limit) && has_room() => Ok(()),
            _ if amount <= self.limit(limit) => Err(memory::refused(what)),
            BEYOND_COUNTING.. => Err(self.exceeded(limit, format!("{what} is far out of reach"))),
            _ => Err(self.exceeded(limit, format!("{what} needs {amount} {}", limit.unit()))),
        }
    }

    /// The error for a limit, with `cause` first.
    pub(crate) fn exceeded(&self, limit: Limit, cause: impl fmt::Display) -> Error {
        let (value, unit) = (self.limit(limit), limit.unit());
        Error::new(
            ErrorKind::LimitExceeded(limit),
            format!("{cause}; the limit is {value} {unit}"),
        )
    }
}
