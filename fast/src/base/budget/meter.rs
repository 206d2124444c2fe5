//! Counting the steps of long work, to stop it at a limit, cancel it and report its progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use super::{Budget, Limit};
use crate::{Error, ErrorKind, Result};

/// The steps between two looks at the cancellation flag, and between two progress reports.
const POLL_INTERVAL: u64 = 1 << 22;

/// How far a long operation has come.
///
/// ```
/// use quadorder::{Budget, form::Form};
///
/// let (sender, reports) = std::sync::mpsc::channel();
/// let budget = Budget::default().with_progress(move |&progress| sender.send(progress).unwrap());
/// Form::new(3, 1, 275)?.square_repeatedly(300_000, &budget)?;
/// assert_eq!(reports.try_recv().unwrap().task(), "repeated squaring");
/// # Ok::<(), quadorder::Error>(())
/// ```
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

/// The observer of progress, the cancellation flag, and the steps between two looks at them.
#[derive(Clone)]
pub(super) struct Watch {
    pub(super) cancel: Option<Arc<AtomicBool>>,
    pub(super) observer: Option<Arc<Observer>>,
    pub(super) interval: u64,
}

impl Default for Watch {
    fn default() -> Self {
        Self {
            cancel: None,
            observer: None,
            interval: POLL_INTERVAL,
        }
    }
}

impl Budget {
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
            next_poll: self.watch.interval.min(self.limit(limit)),
        }
    }

    /// Starts counting the steps of a `task` that a limit has already admitted.
    pub(crate) fn shared_meter(&self, task: &'static str) -> SharedMeter<'_> {
        SharedMeter {
            budget: self,
            task,
            steps: AtomicU64::new(0),
        }
    }

    pub(crate) fn check_cancelled(&self) -> Result<()> {
        match &self.watch.cancel {
            Some(flag) if flag.load(Ordering::Relaxed) => {
                Err(Error::new(ErrorKind::Cancelled, "cancelled"))
            }
            _ => Ok(()),
        }
    }

    fn report(&self, progress: &Progress) {
        if let Some(observer) = &self.watch.observer {
            observer(progress);
        }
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

    /// Charges steps that progress reports show under a name of their own.
    pub(crate) fn charge_as(&mut self, task: &'static str, steps: u64) -> Result<()> {
        let whole = std::mem::replace(&mut self.progress.task, task);
        let charged = self.charge(steps);
        self.progress.task = whole;
        charged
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
        self.budget.report(&self.progress);
        self.next_poll = steps.saturating_add(self.budget.watch.interval).min(most);
        Ok(())
    }
}

/// A count of steps that several threads can add to. It reports and cancels, and has no limit.
pub(crate) struct SharedMeter<'a> {
    budget: &'a Budget,
    task: &'static str,
    steps: AtomicU64,
}

impl<'a> SharedMeter<'a> {
    pub(crate) fn budget(&self) -> &'a Budget {
        self.budget
    }

    pub(crate) fn charge(&self, more: u64) -> Result<()> {
        let before = self.steps.fetch_add(more, Ordering::Relaxed);
        let (steps, interval) = (before.saturating_add(more), self.budget.watch.interval);
        self.budget.check_cancelled()?;
        if before / interval.max(1) < steps / interval.max(1) {
            let (task, expected) = (self.task, None);
            self.budget.report(&Progress {
                task,
                steps,
                expected,
            });
        }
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
