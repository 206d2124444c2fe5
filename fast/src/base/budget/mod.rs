//! The budget that every long operation takes. It joins four things that are kept apart: limits,
//! the metering of work, the planner's policy, and what is remembered and assumed.

mod meter;
mod refusal;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use meter::Progress;
use meter::Watch;
pub(crate) use meter::{Meter, SharedMeter};

use super::assumptions::{Assumed, Assumption, Assumptions};
use super::limit::{Limit, Limits};
use crate::Result;
use crate::plan::{Memo, Policy, Reuse};
use crate::tuning::{Method, Width};

/// What an operation may spend, and how it is watched and stopped.
///
/// A budget is not used up: each operation that is given it may spend the whole.
///
/// ```
/// use quadorder::{Budget, ErrorKind, Limit, Order};
///
/// let budget = Budget::default().with_limit(Limit::Digits, 10);
/// let error = Order::new(4 * 991)?.fundamental_unit(&budget).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Digits));
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    pub(crate) limits: Limits,
    watch: Watch,
    pub(crate) policy: Policy,
    pub(crate) memo: Option<Memo>,
    /// Which of the memo's entries the work may use.
    pub(crate) reuse: Reuse,
    assumptions: Option<Assumptions>,
}

impl Budget {
    /// The current value of a limit.
    pub fn limit(&self, limit: Limit) -> u64 {
        self.limits.0[limit as usize]
    }

    /// Raises or lowers a limit.
    #[must_use]
    pub fn with_limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits.0[limit as usize] = value;
        self
    }

    /// Makes long work end with [`Cancelled`](crate::ErrorKind::Cancelled) soon after the flag is set.
    #[must_use]
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.watch.cancel = Some(flag);
        self
    }

    /// Makes long work call `observer` some tens of times a second, on the thread that does the work.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.watch.observer = Some(Arc::new(observer));
        self
    }

    /// Makes operations note in `assumptions` what their results rest on.
    #[must_use]
    pub fn with_assumptions(mut self, assumptions: &Assumptions) -> Self {
        self.assumptions = Some(assumptions.clone());
        self
    }

    /// Makes operations look in `memo` for what they need to know of an order, and leave it there.
    #[must_use]
    pub fn with_memo(mut self, memo: &Memo) -> Self {
        self.memo = Some(memo.clone());
        self
    }

    /// Lets every operation that needs the principal cycle of a real order assume GRH where that is
    /// faster: units, regulators, distances, equivalence and the solutions of equations. That brings
    /// the sieve's whole range within reach. [`Assumptions::proof`] says whether a result did.
    ///
    /// A unit or multiplier found so is exact. That it is the least, or that there is none, rests on GRH.
    #[must_use]
    pub fn with_grh(mut self) -> Self {
        self.policy.allows_grh = true;
        self
    }

    /// Forces a method where the planner would choose one by size.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.policy.force_method(method);
        self
    }

    /// Makes the kernels compute with at least this width.
    #[must_use]
    pub fn with_width(mut self, width: Width) -> Self {
        self.policy.force_width(width);
        self
    }

    /// Sets the steps between two progress reports and two looks at the flag. It is for the audit.
    #[doc(hidden)]
    #[must_use]
    pub fn with_poll_interval(mut self, steps: u64) -> Self {
        self.watch.interval = steps;
        self
    }

    /// This budget without a limit on digits, for an intermediate number whose length is known to be bearable.
    pub(crate) fn without_digit_limit(&self) -> Self {
        self.clone().with_limit(Limit::Digits, u64::MAX)
    }

    /// A default budget that is cancelled with this one, and if it `reports`, has its observer too.
    pub(crate) fn watched_default(&self, reports: bool) -> Self {
        let mut watch = self.watch.clone();
        watch.observer.take_if(|_| !reports);
        Self {
            watch,
            ..Self::default()
        }
    }

    pub(crate) fn assume(&self, assumption: Assumption) {
        if let Some(assumptions) = &self.assumptions {
            assumptions.lock().insert(assumption);
        }
    }

    pub(crate) fn assume_all(&self, assumed: &Assumed) {
        assumed.iter().for_each(|one| self.assume(one.clone()));
    }

    /// The result of `work` and what it assumed, which is not noted in this budget.
    pub(crate) fn apart<T>(&self, work: impl FnOnce(&Self) -> Result<T>) -> Result<(T, Assumed)> {
        let own = Assumptions::default();
        let value = work(&self.clone().with_assumptions(&own))?;
        let assumed = std::mem::take(&mut *own.lock());
        Ok((value, assumed))
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("limits", &self.limits)
            .field("policy", &self.policy)
            .finish_non_exhaustive()
    }
}
