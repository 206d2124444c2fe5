//! Limits, cancellation and progress.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::assumptions::{Assumption, Assumptions};
use super::limit::{DEFAULTS, Limit};
use super::memo::{Memo, Slot};
use super::memory;
use crate::tuning::{Method, Width};
use crate::{Error, ErrorKind, Integer, Result};

/// Steps between two looks at the cancellation flag, and between two progress reports.
const POLL_INTERVAL: u64 = 1 << 22;

/// How far a long operation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    task: &'static str,
    steps: u64,
    expected: Option<u64>,
}

impl Progress {
    /// What is being computed, in a few words.
    pub fn task(&self) -> &str {
        self.task
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// An estimate of the steps in all, where there is one. It may be passed.
    pub fn expected(&self) -> Option<u64> {
        self.expected
    }
}

type Observer = dyn Fn(&Progress) + Send + Sync;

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
#[derive(Clone)]
pub struct Budget {
    limits: [u64; 6],
    cancel: Option<Arc<AtomicBool>>,
    observer: Option<Arc<Observer>>,
    assumptions: Option<Assumptions>,
    pub(crate) memo: Option<Memo>,
    pub(crate) allows_grh: bool,
    pub(crate) method: Option<Method>,
    pub(crate) width: Width,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            limits: DEFAULTS,
            cancel: None,
            observer: None,
            assumptions: None,
            memo: None,
            allows_grh: false,
            method: None,
            width: Width::Bits64,
        }
    }
}

impl Budget {
    /// The current value of a limit.
    pub fn limit(&self, limit: Limit) -> u64 {
        self.limits[limit as usize]
    }

    /// Raises or lowers a limit.
    #[must_use]
    pub fn with_limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits[limit as usize] = value;
        self
    }

    /// Long work ends with [`ErrorKind::Cancelled`] soon after the flag is set.
    #[must_use]
    pub fn with_cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Long work calls `observer` some tens of times a second, on the thread that does the work.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Operations note in `assumptions` what their results rest on.
    #[must_use]
    pub fn with_assumptions(mut self, assumptions: &Assumptions) -> Self {
        self.assumptions = Some(assumptions.clone());
        self
    }

    /// Operations look in `memo` for what they need to know of an order, and leave it there.
    #[must_use]
    pub fn with_memo(mut self, memo: &Memo) -> Self {
        self.memo = Some(memo.clone());
        self
    }

    /// Lets units, regulators, distances and solutions assume GRH where that is faster, which brings
    /// D up to 10⁷² within reach. [`Assumptions::proof`] says whether a result did.
    ///
    /// A unit or multiplier found so is exact. What rests on GRH is that it is the least, or that
    /// there is none.
    #[must_use]
    pub fn with_grh(mut self) -> Self {
        self.allows_grh = true;
        self
    }

    /// Forces a method where the dispatcher would choose one by size.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = Some(method);
        self
    }

    /// Makes the kernels compute with at least this width.
    #[must_use]
    pub fn with_width(mut self, width: Width) -> Self {
        self.width = width;
        self
    }

    /// For writing out a number on the way to an answer, whose length is known to be bearable.
    pub(crate) fn without_digit_limit(&self) -> Self {
        self.clone().with_limit(Limit::Digits, u64::MAX)
    }

    pub(crate) fn assume(&self, assumption: Assumption) {
        if let Some(assumptions) = &self.assumptions {
            assumptions.all().insert(assumption);
        }
    }

    /// Where the memo, if there is one, keeps `name` for the order of discriminant `d`.
    pub(crate) fn slot(&self, name: &'static str, d: &Integer) -> Option<Slot> {
        let (memo, key) = (self.memo.clone()?, (d.clone(), self.method, self.width));
        Some(Slot { memo, name, key })
    }

    /// The value in a [`slot`](Self::slot), computed if need be. What it rests on is noted each time.
    pub(crate) fn recall<T: Clone + Send + 'static>(
        &self,
        name: &'static str,
        d: &Integer,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let Some(slot) = self.slot(name, d) else {
            return compute(self);
        };
        let (value, assumed) = slot.take().map(Ok).unwrap_or_else(|| {
            let assumed = Assumptions::default();
            compute(&self.clone().with_assumptions(&assumed)).map(|value| (value, assumed))
        })?;
        assumed.all().iter().for_each(|a| self.assume(a.clone()));
        slot.put((value.clone(), assumed));
        Ok(value)
    }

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
            u64::MAX => Err(self.exceeded(limit, format!("{what} is far out of reach"))),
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

    /// Starts counting the steps of `task` against [`Limit::Steps`] or [`Limit::Search`].
    pub(crate) fn meter(&self, limit: Limit, task: &'static str) -> Meter<'_> {
        Meter {
            budget: self,
            limit,
            progress: Progress {
                task,
                steps: 0,
                expected: None,
            },
            next_poll: POLL_INTERVAL.min(self.limit(limit)),
        }
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        match &self.cancel {
            Some(flag) if flag.load(Ordering::Relaxed) => {
                Err(Error::new(ErrorKind::Cancelled, "cancelled"))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("limits", &self.limits)
            .field("allows_grh", &self.allows_grh)
            .field("method", &self.method)
            .field("width", &self.width)
            .finish_non_exhaustive()
    }
}

/// The running count of one operation's steps.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    limit: Limit,
    progress: Progress,
    next_poll: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn budget(&self) -> &'a Budget {
        self.budget
    }

    pub(crate) fn steps(&self) -> u64 {
        self.progress.steps
    }

    #[inline]
    pub(crate) fn charge(&mut self, steps: u64) -> Result<()> {
        self.progress.steps = self.progress.steps.saturating_add(steps);
        if self.progress.steps > self.next_poll {
            return self.poll();
        }
        Ok(())
    }

    /// Refuses at once if about `steps` more would pass the limit.
    pub(crate) fn foresee(&mut self, steps: u64) -> Result<()> {
        let total = self.progress.steps.saturating_add(steps);
        self.progress.expected = Some(total);
        self.budget.check(self.limit, total, self.progress.task)
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        let Progress { task, steps, .. } = self.progress;
        let most = self.budget.limit(self.limit);
        self.budget.check_cancelled()?;
        if steps > most {
            let cause = format!("{task} did not finish");
            return Err(self.budget.exceeded(self.limit, cause));
        }
        if let Some(observer) = &self.budget.observer {
            observer(&self.progress);
        }
        self.next_poll = steps.saturating_add(POLL_INTERVAL).min(most);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_reports_after_each_interval_and_allows_the_limit_itself() {
        let reports = Arc::new(std::sync::Mutex::new(Vec::new()));
        let log = Arc::clone(&reports);
        let budget = Budget::default()
            .with_limit(Limit::Steps, 2 * POLL_INTERVAL + 2)
            .with_progress(move |progress| log.lock().unwrap().push(progress.steps()));
        let mut meter = budget.meter(Limit::Steps, "counting");
        for steps in [POLL_INTERVAL, 1, POLL_INTERVAL, 1] {
            meter.charge(steps).unwrap();
        }
        assert_eq!(
            *reports.lock().unwrap(),
            [POLL_INTERVAL + 1, 2 * POLL_INTERVAL + 2]
        );
        assert!(meter.charge(1).unwrap_err().is_limit());
    }
}
