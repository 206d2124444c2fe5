//! Notices a trial that never ends. A thread cannot be stopped, so the caller must end the process.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::Input;

pub(super) static WATCH: Watch = Watch::new();

type Entry = (&'static str, Input);

/// The trials under way, and the number that have ended.
pub(super) struct Watch(Mutex<(Vec<Entry>, u64)>);

impl Watch {
    const fn new() -> Self {
        Self(Mutex::new((Vec::new(), 0)))
    }

    fn state(&self) -> MutexGuard<'_, (Vec<Entry>, u64)> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn during<T>(&self, entry: Entry, work: impl FnOnce() -> T) -> T {
        self.state().0.push(entry.clone());
        let result = work();
        let (running, ended) = &mut *self.state();
        if let Some(index) = running.iter().position(|other| *other == entry) {
            running.remove(index);
        }
        *ended += 1;
        result
    }

    /// Counts looks and not time, so that a process that was suspended is not taken for hung.
    fn wait(&self, looks: u32, pause: Duration) -> Entry {
        let (mut seen, mut idle) = (0, 0);
        loop {
            thread::sleep(pause);
            let (running, ended) = &*self.state();
            match running.last().filter(|_| *ended == seen) {
                Some(entry) if idle >= looks => return entry.clone(),
                Some(_) => idle += 1,
                None => (seen, idle) = (*ended, 0),
            }
        }
    }
}

/// Shows that a trial which takes minutes has not hung, as one that ends would.
pub(crate) fn pulse() {
    WATCH.state().1 += 1;
}

/// Blocks until no trial of the process has ended for so many seconds while one was under way,
/// and returns the command that replays that one.
pub fn wait_for_hang(seconds: u32) -> String {
    let (operation, input) = WATCH.wait(seconds, Duration::from_secs(1));
    input.replay(operation)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input;

    #[test]
    fn the_trial_that_has_not_ended_is_named() {
        let watch = Watch::new();
        let named = watch.during(("hung", input![5]), || {
            watch.during(("ended", input![8]), || ());
            watch.wait(3, Duration::ZERO)
        });
        assert_eq!(named, ("hung", input![5]));
    }
}
