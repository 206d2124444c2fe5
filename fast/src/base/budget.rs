//! Limits, cancellation and progress. Every default limit of the library is named here.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::tuning::{Method, Width};
use crate::{Error, ErrorKind, Result};

/// A resource that a [`Budget`] bounds, for each operation on its own.
///
/// Work is counted in steps, not seconds, so an input passes or fails alike on every machine.
/// A step is the work of one word-sized move along a cycle, a few nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Work whose size can be foreseen, and is refused before it starts. Default 10¹⁰.
    Steps,
    /// Work with no end in sight: Gauss reduction, factoring, and cycles of a D too large for
    /// giant steps on words. Default 2 · 10⁸.
    Search,
    /// Decimal digits of an explicit integer in an answer. Default 10⁷.
    Digits,
    /// Decimal places of a regulator or logarithm. Default 10⁵.
    Places,
    /// Length of a list held in memory. Default 10⁷.
    Items,
    /// Bytes of a search table. Default 2³⁰.
    Memory,
}

/// In the order of [`Limit`]'s variants.
const DEFAULTS: [u64; 6] = [
    10_000_000_000,
    200_000_000,
    10_000_000,
    100_000,
    10_000_000,
    1 << 30,
];

/// Steps between two looks at the cancellation flag, and between two progress reports.
const POLL_INTERVAL: u64 = 1 << 22;

impl Limit {
    fn unit(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Search => "search steps",
            Self::Digits => "digits",
            Self::Places => "decimal places",
            Self::Items => "items",
            Self::Memory => "bytes",
        }
    }
}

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
    pub(crate) method: Option<Method>,
    pub(crate) width: Width,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            limits: DEFAULTS,
            cancel: None,
            observer: None,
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

    /// Refuses `what` if it needs more of a resource than the limit.
    pub(crate) fn check(&self, limit: Limit, amount: u64, what: &str) -> Result<()> {
        match amount {
            _ if amount <= self.limit(limit) => Ok(()),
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
