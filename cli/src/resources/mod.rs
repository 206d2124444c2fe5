//! The threads, and how they keep within a cap on memory such as `ulimit -v`.

#[cfg(target_os = "linux")]
mod capped;

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Error, Result};

/// Whether the command has read or written anything that it could not if it were started again.
static IS_COMMITTED: AtomicBool = AtomicBool::new(false);

/// Says that the command cannot be started again from the beginning.
pub fn commit() {
    IS_COMMITTED.store(true, Ordering::Relaxed);
}

/// Under a cap, turns a lack of memory into an error from here on.
pub fn guard_memory() {
    #[cfg(target_os = "linux")]
    if capped::cap().is_some() {
        capped::catch_failed_allocations();
    }
}

/// Starts the threads that `--jobs` asks for, or as many of them as the memory has room for.
pub fn start_threads(jobs: Option<NonZeroUsize>) -> Result<()> {
    let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    // Threads far beyond the cores would only use up memory.
    let wanted = jobs.map(|jobs| jobs.get().min(4 * cores()));
    #[cfg(target_os = "linux")]
    let wanted = capped::cap().map_or(wanted, |cap| {
        let usual = || {
            std::env::var("RAYON_NUM_THREADS")
                .ok()?
                .parse()
                .ok()
                .filter(|&n| n > 0)
        };
        Some(capped::prepare(
            cap,
            wanted.or_else(usual).unwrap_or_else(cores),
        ))
    });
    // Otherwise rayon starts a thread for each core, once they are first needed.
    let Some(count) = wanted else { return Ok(()) };
    let started = rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .build_global();
    started.map_err(|error| {
        retry_with_one_thread();
        Error::fixed_limit(format!(
            "the system refuses to start {count} threads: {error}"
        ))
    })
}

/// After a lack of memory, replaces this process by one with a single thread. It returns if that
/// would not help, or if the command cannot be started again.
pub fn retry_with_one_thread() {
    #[cfg(target_os = "linux")]
    capped::retry_with_one_thread();
}
