//! Segments computed ahead on rayon's current pool, and handed over in order.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Weak};

use super::segment::{rows, take_segment};
use super::{Row, Table};
use crate::{Budget, Result};

/// Segments in hand for each thread. It bounds memory, and evens out their unequal costs.
const AHEAD: usize = 4;

pub(super) struct Pipeline {
    rest: Table,
    /// Tasks hold it weakly, so that those not yet begun lapse when the pipeline is dropped.
    budget: Arc<Budget>,
    pending: VecDeque<Receiver<Vec<Result<Row>>>>,
}

impl Pipeline {
    pub(super) fn new(rest: Table, budget: Budget) -> Self {
        Self {
            rest,
            budget: Arc::new(budget),
            pending: VecDeque::new(),
        }
    }
}

impl Iterator for Pipeline {
    type Item = Vec<Result<Row>>;

    fn next(&mut self) -> Option<Self::Item> {
        let threads = rayon::current_num_threads();
        if threads == 1 && self.pending.is_empty() {
            return take_segment(&mut self.rest).map(|segment| rows(&segment, &self.budget));
        }
        while self.pending.len() < AHEAD * threads
            && let Some(segment) = take_segment(&mut self.rest)
        {
            let ((sender, receiver), budget) = (channel(), Arc::downgrade(&self.budget));
            self.pending.push_back(receiver);
            rayon::spawn_fifo(move || {
                if let Some(budget) = Weak::upgrade(&budget).map(Arc::unwrap_or_clone) {
                    // Nobody is left to tell if the receiver has gone.
                    drop(sender.send(rows(&segment, &budget)));
                }
            });
        }
        let receiver = self.pending.pop_front()?;
        // A caller inside the pool must work while it waits, or the pool could starve.
        loop {
            if let Ok(rows) = receiver.try_recv() {
                return Some(rows);
            }
            if rayon::yield_now() != Some(rayon::Yield::Executed) {
                return receiver.recv().ok();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_threads(threads: usize, work: impl FnOnce() + Send) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(work);
    }

    #[test]
    fn a_few_segments_a_thread_are_in_hand_and_none_on_one_thread() {
        for (threads, pending) in [(1, 0), (2, 2 * AHEAD - 1), (3, 3 * AHEAD - 1)] {
            on_threads(threads, || {
                let mut pipeline = Pipeline::new(Table::new(1000, 100_000), Budget::default());
                assert!(pipeline.next().is_some_and(|rows| !rows.is_empty()));
                assert_eq!(pipeline.pending.len(), pending);
            });
        }
    }

    #[test]
    fn a_pool_whose_every_thread_waits_for_rows_does_not_starve() {
        let count = || Table::new(1, 2000).rows(&Budget::default()).count();
        // A thousand numbers are 0 or 1 modulo 4, and 44 of them are squares.
        on_threads(2, || assert_eq!(rayon::broadcast(|_| count()), [956, 956]));
    }
}
