//! From an input that shows a mismatch to a small one that does.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::{Comparison, Input, Trial};
use crate::generators::{Source, TOP_BITS};

/// The most inputs tried while shrinking one mismatch.
const ATTEMPTS: usize = 4000;

/// The most inputs offered at once.
const ROUND: usize = 200;

/// Seeded inputs among the first candidates: a small mismatch may lie in another branch of the
/// generator, which no edit would reach.
const RESTARTS: usize = 300;

impl Comparison {
    /// Lowers the bytes behind an input, which keeps it valid, and the integers themselves.
    ///
    /// `first_mismatch` gets candidates in rounds, smallest first, so that another program can
    /// answer a whole round in one run. If `is_dear`, a large discriminant counts as many attempts.
    pub(crate) fn shrink(
        &self,
        mut best: (Input, Trial),
        mut bytes: Vec<u8>,
        is_dear: bool,
        mut first_mismatch: impl FnMut(&[Input]) -> Option<(usize, Trial)>,
    ) -> (Input, Trial) {
        let (mut tried, mut attempts) = (HashSet::new(), 0);
        let cost = |input: &Input| match input.0.first().map(BigInt::bits) {
            Some(bits @ ..=TOP_BITS) if is_dear => {
                (1 << (bits / 10).min(11)) + (self.weight)(input)
            }
            _ => 1,
        };
        let mut candidates: Vec<_> = self.inputs(0).take(RESTARTS).collect();
        candidates.extend(self.edits(&best.0, &bytes));
        while attempts < ATTEMPTS {
            let size = best.0.size();
            candidates.retain(|(input, _)| input.size() < size && !tried.contains(input));
            candidates.sort_by_cached_key(|(input, _)| (input.size(), input.0.clone()));
            candidates.dedup_by(|later, earlier| later.0 == earlier.0);
            let mut room = ATTEMPTS - attempts;
            let round = candidates.iter().take(ROUND).take_while(|(input, _)| {
                let had_room = room > 0;
                room = room.saturating_sub(cost(input));
                had_room
            });
            let mut round: Vec<_> = round.map(|(input, _)| input.clone()).collect();
            if round.is_empty() {
                break;
            }
            if let Some((index, trial)) = first_mismatch(&round) {
                attempts += cost(&round[index]);
                round.truncate(index);
                let input;
                (input, bytes) = candidates.swap_remove(index);
                candidates = self.edits(&input, &bytes);
                best = (input, trial);
            }
            attempts += round.iter().map(cost).sum::<usize>();
            tried.extend(round);
        }
        best
    }

    fn edits(&self, input: &Input, bytes: &[u8]) -> Vec<(Input, Vec<u8>)> {
        let mut source = Source::new(bytes);
        (self.generate)(&mut source);
        let used = &bytes[..bytes.len() - source.unused()];
        let by_bytes = (0..used.len()).flat_map(|i| lower_bytes(used, i));
        let by_integers = lower_integers(input).map(|input| (input, used.to_vec()));
        let by_bytes = by_bytes.map(|bytes| (self.input(&bytes), bytes));
        by_bytes.chain(by_integers).collect()
    }
}

/// The bytes with the tail from `i` cleared, or with byte `i` changed. A choice is a byte's
/// remainder, so a byte's own half need not be a lower choice, and small values are tried too.
fn lower_bytes(bytes: &[u8], i: usize) -> Vec<Vec<u8>> {
    let mut cleared = bytes.to_vec();
    cleared[i..].fill(0);
    let values = [0, 1, 2, 3, 5, 8, bytes[i] / 2, bytes[i].saturating_sub(1)];
    let changed = values.map(|value| [&bytes[..i], &[value], &bytes[i + 1..]].concat());
    [cleared].into_iter().chain(changed).collect()
}

/// The input without its last integer, or with one integer nearer to 0. Steps of 4 keep a
/// discriminant one.
fn lower_integers(input: &Input) -> impl Iterator<Item = Input> + use<> {
    let values = input.0.clone();
    let shorter = values.split_last().map(|(_, rest)| Input(rest.to_vec()));
    let changed = (0..values.len()).flat_map(move |i| {
        let (values, n) = (values.clone(), &values[i]);
        let step = num_traits::signum(n.clone());
        let lower: [BigInt; 7] = [
            0.into(),
            1.into(),
            n / 2,
            n / 8 * 4 + n % 4,
            n - &step * 4,
            n - &step * 2,
            n - step,
        ];
        lower.map(|n| Input([&values[..i], &[n], &values[i + 1..]].concat()))
    });
    shorter.into_iter().chain(changed)
}
