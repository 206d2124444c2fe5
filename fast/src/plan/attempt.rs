//! Trying one method, and falling back on another if it meets a limit.

use super::memo::Reuse;
use crate::{Budget, Error, Limit, Result};

impl Budget {
    /// This budget with a limit lowered to `most`, if it is higher.
    pub(super) fn within(&self, limit: Limit, most: u64) -> Self {
        self.clone().with_limit(limit, most.min(self.limit(limit)))
    }

    pub(super) fn allowing_grh(&self, allows_grh: bool) -> Self {
        let mut budget = self.clone();
        budget.policy.allows_grh = allows_grh;
        budget
    }

    /// Runs a method that another can replace, and gives its answer or its refusal. Any other error
    /// ends the question. The memo does not change the outcome, and a refusal leaves no assumption behind.
    pub(super) fn attempt<T>(&self, method: impl FnOnce(&Self) -> Result<T>) -> Result<Result<T>> {
        let mut budget = self.clone();
        if budget.reuse == Reuse::Equal {
            budget.reuse = Reuse::Repeatable;
        }
        match budget.apart(method) {
            Ok((value, assumed)) => {
                self.assume_all(&assumed);
                Ok(Ok(value))
            }
            Err(error) if error.is_refusal() => Ok(Err(error)),
            Err(error) => Err(error),
        }
    }

    /// What `first` finds, or else `second`. If both are refused, the first refusal is given.
    pub(super) fn either<T>(
        &self,
        first: impl FnOnce(&Self) -> Result<Option<T>>,
        second: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        match self.apart(|budget| budget.attempt(first))? {
            (Ok(Some(value)), assumed) => {
                self.assume_all(&assumed);
                Ok(value)
            }
            (Ok(None), _) => second(),
            // A forced method must not be covered for by another.
            (Err(refusal), _) if self.policy.method.is_some() => Err(refusal),
            (Err(refusal), _) => second().map_err(|error| first_of(refusal, error)),
        }
    }

    /// Answers a question. If that is refused, what the memo has from higher limits may still do.
    pub(super) fn answer<T>(&self, question: impl Fn(&Self) -> Result<T>) -> Result<T> {
        match question(self) {
            Err(refusal)
                if refusal.is_refusal()
                    && self.reuse == Reuse::Equal
                    && self.remembers_beyond_limits() =>
            {
                let mut budget = self.clone();
                budget.reuse = Reuse::Any;
                question(&budget).map_err(|error| first_of(refusal, error))
            }
            result => result,
        }
    }
}

fn first_of(refusal: Error, later: Error) -> Error {
    if later.is_refusal() { refusal } else { later }
}
