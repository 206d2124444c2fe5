//! A run of one comparison up its [ladders](Ladder).

use std::iter::repeat_with;

use rand_chacha::rand_core::RngCore;
use rayon::prelude::*;

use super::ladder::Depth;
use super::{Comparison, Input, Ladder, Mismatch, Outcome, Tally, Trial};
use crate::generators::{Source, keyed};

/// The bytes behind one input.
const BYTES: usize = 1 << 15;

/// The most inputs that are tried on a rung until both sides have answered one.
const ATTEMPTS: u64 = 32;

/// A stretched generator draws so many inputs with an integer of the rung's length, in at most
/// [`DRAWS`] tries, and the longest is taken. So most of its operands are long at once.
const CHOICES: usize = 3;
const DRAWS: usize = 200;

/// The most characters of an input or a finding that a report shows.
const SHOWN: usize = 600;

/// The trials on one ladder, which end at the first mismatch.
struct Climb {
    trials: Vec<Trial>,
    last: Input,
    is_top_reached: bool,
}

impl Comparison {
    /// The first input on each rung, in the default audit or in a deep one. It is for the tests,
    /// and no part of the stable interface.
    #[doc(hidden)]
    pub fn sized_inputs(&self, seed: u64, is_deep: bool) -> Vec<Input> {
        let depth = if is_deep { Depth::Deep } else { Depth::Default };
        let inputs = self.ladders.iter().enumerate().flat_map(|(ladder, own)| {
            let rungs = 0..own.rungs(depth).len();
            rungs.map(move |rung| self.on_rung(seed, [ladder, rung], 0))
        });
        inputs.collect()
    }

    fn on_rung(&self, seed: u64, [ladder, rung]: [usize; 2], attempt: u64) -> Input {
        let (mut stream, mut bytes) = (keyed(self.operation, seed), vec![0; BYTES]);
        stream.set_stream(((ladder as u64 + 1) << 32) + rung as u64 * ATTEMPTS + attempt);
        let Ladder { rungs, draw, .. } = &self.ladders[ladder];
        let (least, most) = rungs[rung].clone().into_inner();
        let size = least + stream.next_u64() % (most - least + 1);
        let mut inputs = repeat_with(|| {
            stream.fill_bytes(&mut bytes);
            match draw {
                Some(draw) => draw(&mut Source::new(&bytes), size),
                None => (self.generate)(&mut Source::stretched(&bytes, size)),
            }
        });
        if draw.is_some() {
            return inputs.next().unwrap_or_default();
        }
        let is_long = |input: &Input| input.0.iter().any(|n| n.bits() + size / 8 >= size);
        let long = inputs.take(DRAWS).filter(is_long).take(CHOICES);
        long.max_by_key(Input::size).unwrap_or_default()
    }

    fn climb(&self, seed: u64, ladder: usize, depth: Depth) -> Climb {
        let mut climb = Climb {
            trials: Vec::new(),
            last: Input::default(),
            is_top_reached: false,
        };
        for rung in 0..self.ladders[ladder].rungs(depth).len() {
            for attempt in 0..ATTEMPTS {
                climb.last = self.on_rung(seed, [ladder, rung], attempt);
                let trial = self.trial(&climb.last).excusing_limits();
                let is_wrong = trial.is_mismatch();
                climb.is_top_reached = is_wrong || trial.outcome == Outcome::Agree;
                climb.trials.push(trial);
                if is_wrong {
                    return climb;
                } else if climb.is_top_reached {
                    break;
                }
            }
        }
        climb
    }

    /// Climbs each ladder. Each adds a required class, which is empty unless its top was reached.
    pub(super) fn climb_ladders(&self, seed: u64, depth: Depth, tally: &mut Tally) {
        let climbs = (0..self.ladders.len()).into_par_iter();
        let climbs: Vec<_> = climbs.map(|index| self.climb(seed, index, depth)).collect();
        for (ladder, mut climb) in self.ladders.iter().zip(climbs) {
            let Some(top) = ladder.rungs(depth).last() else {
                continue;
            };
            climb.trials.iter().for_each(|trial| tally.record(trial));
            let compared = climb.trials.iter().filter(|t| t.outcome == Outcome::Agree);
            let count = compared.count().max(1) as u64 * u64::from(climb.is_top_reached);
            let class = format!("{}, up to {}", ladder.parameter, top.end());
            tally.classes.push((class, count));
            let found = climb
                .trials
                .pop()
                .and_then(|t| self.describe(climb.last, t));
            let found = found.map(|mismatch| self.abridged(mismatch, seed, depth));
            tally.mismatch = tally.mismatch.take().or(found);
        }
    }

    /// A mismatch on a ladder is the lowest one, and too dear to shrink. If its integers are too
    /// long for a command line, the run that drew them replays it.
    fn abridged(&self, mut mismatch: Mismatch, seed: u64, depth: Depth) -> Mismatch {
        if mismatch.replay.len() > SHOWN {
            let flag = if depth == Depth::Deep { " --deep" } else { "" };
            let operation = self.operation;
            mismatch.replay =
                format!("quadorder audit --operation {operation} --seed {seed}{flag}");
        }
        for text in [&mut mismatch.arguments, &mut mismatch.detail] {
            if let Some((end, _)) = text.char_indices().nth(SHOWN) {
                text.replace_range(end.., "…");
            }
        }
        mismatch
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input;
    use crate::tester::{Case, Checked, Stop};

    fn climbing(check: fn(&mut Case) -> Checked) -> Comparison {
        let ladder = Ladder::new("n", 4, [10, 1000, 100_000], |_, n| input![n]);
        Comparison::new("toy", |_| input![0], check).climbs(ladder)
    }

    #[test]
    fn a_fault_at_size_is_found_by_the_run_that_reaches_it() {
        let comparison = climbing(|case| {
            let n = case.small("n", 0..=i64::MAX)?;
            case.holds("n is small", n < 100_000)
        });
        assert_eq!(comparison.run(3, None).failure(), None);
        let mismatch = comparison.run_deep(3, None).mismatch.unwrap();
        assert_eq!(mismatch.input, input![100_000]);
    }

    #[test]
    fn a_top_that_is_never_compared_fails_the_run() {
        let skipping = climbing(|case| case.small("n", 0..=999).map(drop));
        let refusing = climbing(|case| match case.small("n", 0..=999) {
            Ok(_) => Ok(()),
            Err(_) => {
                let budget = quadorder::Budget::default();
                let refusal = quadorder::Order::new(5)?.regulator(u64::MAX, &budget);
                refusal.map(drop).map_err(Stop::from)
            }
        });
        for comparison in [skipping, refusing] {
            let failure = comparison.run(3, None).failure();
            assert_eq!(failure.unwrap(), "no input met: n, up to 1000");
        }
    }
}
