//! What a count needs to know of the primes, whatever D is.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::arith::primes_below;
use crate::base::log::{FRACTION_BITS, Log};

/// The weights of the ideals count in units of 1/`UNIT`.
pub(super) const UNIT: i64 = 1 << 12;
/// Lists of primes up to 2 to this power are kept for the next D, and not charged to its limit on memory.
pub(super) const MOST_KEPT_BITS: u32 = 20;

/// A logarithm's lower and upper bounds, as weights.
pub(super) fn ln_bounds(log: Log) -> [i64; 2] {
    let shift = FRACTION_BITS - UNIT.ilog2();
    [
        (log.lower() >> shift) as i64,
        (log.upper() >> shift) as i64 + 1,
    ]
}

/// The primes below a power of two.
#[derive(Clone)]
pub(super) struct Primes {
    pub(super) end: u64,
    pub(super) list: Vec<u32>,
    /// The logarithm of each prime, as a weight rounded down.
    pub(super) logs: Vec<i32>,
    /// For each 64 odd numbers: which are prime, and how many primes came before.
    ranks: Vec<(u64, u32)>,
}

impl Primes {
    pub(super) fn below_two_to(bits: u32) -> Cow<'static, Self> {
        static KEPT: [OnceLock<Primes>; MOST_KEPT_BITS as usize + 1] =
            [const { OnceLock::new() }; _];
        let make = || {
            let (end, list) = (1 << bits, primes_below(1 << bits));
            let logs = list
                .iter()
                .map(|&p| ln_bounds(Log::of(&i64::from(p)))[0] as i32)
                .collect();
            let mut ranks = vec![(0_u64, 1); (end / 128) as usize];
            for p in &list[1..] {
                ranks[*p as usize / 128].0 |= 1 << (p % 128 / 2);
            }
            for place in 1..ranks.len() {
                ranks[place].1 = ranks[place - 1].1 + ranks[place - 1].0.count_ones();
            }
            Self {
                end,
                list,
                logs,
                ranks,
            }
        };
        match KEPT.get(bits as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(make)),
            None => Cow::Owned(make()),
        }
    }

    /// The number of listed primes that are at most n ≥ 1.
    #[inline]
    pub(super) fn rank(&self, n: u64) -> usize {
        let place = (n.min(self.end) - 1) / 2;
        let (mask, before) = self.ranks[(place / 64) as usize];
        (before + (mask << (63 - place % 64)).count_ones() - u32::from(n == 1)) as usize
    }
}
