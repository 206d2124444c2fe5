//! Timing a job in turns with PARI. The speed of a shared machine drifts by half within seconds, so
//! one short run beside one long one would give a ratio by chance.

use std::time::Duration;

use crate::command::Invocation;
use crate::peer::{Pari, Race};
use crate::support::timed;

const MOST_TURNS: usize = 10;

/// Our time for all the inputs of a job, on so many threads.
pub type Run = Box<dyn Fn(usize) -> Duration>;

pub struct Job {
    pub race: Race,
    pub run: Run,
    /// The same work for the command, if it has it.
    pub command: Option<Invocation>,
}

pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    pool.build().unwrap().install(work)
}

/// The results of `work`, and a way to time it again that requires the same.
pub fn repeatable<T: Clone + PartialEq + Send + 'static>(
    work: impl Fn() -> T + Sync + 'static,
) -> (T, Run) {
    let results = work();
    let expected = results.clone();
    let run = move |threads| {
        let (again, time) = on_threads(threads, || timed(&work));
        assert!(again == expected, "our answers differ between runs");
        time
    };
    (results, Box::new(run))
}

impl Job {
    /// Prints a row. In each turn PARI does a share of the inputs, and we do them all.
    pub fn report(&self, name: &str, most_threads: usize) {
        let count = self.race.inputs.len();
        let turns = count.min(MOST_TURNS);
        let (mut pari, mut theirs) = (Pari::start(), Duration::ZERO);
        // The library's mean time and the command's, for each number of threads.
        let mut ours = vec![[Duration::ZERO; 2]; most_threads];
        for turn in 0..turns {
            theirs += pari.time(&self.race.share(turn, turns));
            for (threads, [library, command]) in (1..).zip(&mut ours) {
                *library += (self.run)(threads) / turns as u32;
                let through = self.command.as_ref().and_then(|it| it.run(threads));
                *command += through.unwrap_or_default() / turns as u32;
            }
        }
        let ratio = |slow: Duration, fast: Duration, places: usize| match fast.is_zero() {
            true => String::new(),
            false => format!("{:.places$}", slow.div_duration_f64(fast)),
        };
        let [ours_each, theirs_each] = [ours[0][0], theirs].map(|time| time / count as u32);
        let [library, command] = ours[0].map(|time| ratio(theirs, time, 1));
        let gains = ours.get(1).map_or(String::new(), |two| {
            [0, 1].map(|way| ratio(ours[0][way], two[way], 2)).join(" ")
        });
        println!(
            "| {name} | {count} | {ours_each:.1?} | {theirs_each:.1?} ({}) | {library} | {command} | {gains} |",
            pari.version
        );
    }
}
