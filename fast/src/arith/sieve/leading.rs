//! Leading coefficients: products of the base's primes, of the size that keeps the values least.

use rustc_hash::FxHashSet;

use super::FactorBase;
use super::base::{BIT, size_of};
use crate::Integer;
use crate::base::random::SplitMix;

/// The size of the primes in a. Smaller ones give more polynomials for each a, but leave the sieve less.
const PREFERRED_SIZE: i64 = 10 * BIT;

/// An endless supply of different leading coefficients.
pub(crate) struct Leading {
    /// The columns of the odd split primes that may be used, with their sizes.
    choices: Vec<(u32, i64)>,
    /// The best size of a.
    target: i64,
    used: FxHashSet<Vec<u32>>,
    /// The number of draws that gave a product already used. Each widens the choice.
    repeats: usize,
    random: SplitMix,
}

impl Leading {
    /// A supply from the columns that `admits` accepts, of which there must be one.
    pub(crate) fn new(base: &FactorBase, admits: impl Fn(u32) -> bool, seed: u64) -> Self {
        let columns = (0..).zip(&base.primes);
        let choices = columns.filter(|&(i, prime)| prime.p > 2 && prime.root > 0 && admits(i));
        // The greatest value is least for a · length = √|D|, or √2D if the values take both signs.
        let twice = i64::from(base.discriminant.is_positive()) * BIT;
        Self {
            choices: choices.map(|(i, prime)| (i, prime.size)).collect(),
            target: (size_of(&base.discriminant.abs()) + twice) / 2
                - size_of(&base.settings.length.into()),
            used: FxHashSet::default(),
            repeats: 0,
            random: SplitMix(seed),
        }
    }

    /// Whether an a of the best size can have this factor, and primes enough beside it.
    pub(crate) fn has_room_for(&self, factor: &Integer) -> bool {
        size_of(factor) + (self.target / 4).max(4 * BIT) <= self.target
    }

    /// The columns whose primes, times `factor`, make the next a. No admitted prime divides `factor`.
    pub(crate) fn next(&mut self, factor: &Integer) -> Vec<u32> {
        let target = (self.target - size_of(factor)).max(BIT);
        // For a tiny D > 0, only a = 1 reaches the few numbers of negative norm.
        if target < 4 * BIT && factor.is_one() && self.used.insert(Vec::new()) {
            return Vec::new();
        }
        loop {
            let columns = self.draw(target);
            if !factor.is_one() || self.used.insert(columns.clone()) {
                return columns;
            }
            self.repeats += 1;
            if self.repeats > 64 * self.choices.len() {
                // A tiny base has few products; to repeat one is harmless.
                (self.repeats, self.used) = (0, FxHashSet::default());
            }
        }
    }

    /// Draws primes of about one size, the last chosen to bring the product to the target.
    fn draw(&mut self, target: i64) -> Vec<u32> {
        let preferred = PREFERRED_SIZE.min(self.choices[self.choices.len() / 2].1);
        // Enough primes to reach the target. For D > 0 a short a gives only negative norms, and with an
        // even conductor those miss half of the relations.
        let largest = self.choices[self.choices.len() * 3 / 4].1;
        let count = ((target + preferred / 2) / preferred).max((target - 1) / largest + 1);
        let count = count as usize + self.repeats / 128;
        let count = count.min(self.choices.len().div_ceil(2));
        let (mut columns, mut left) = (Vec::new(), target);
        while columns.len() < count {
            let missing = count - columns.len();
            let spread = match missing {
                1 => 2 + self.repeats / 4 + count,
                _ => 24 + self.repeats / 4 + count,
            };
            let (column, size) = self.near(left / missing as i64, spread);
            if !columns.contains(&column) {
                columns.push(column);
                left -= size;
            }
        }
        columns.sort_unstable();
        columns
    }

    /// Draws one of the `spread` primes that are nearest to this size.
    fn near(&mut self, size: i64, spread: usize) -> (u32, i64) {
        let spread = spread.min(self.choices.len());
        let middle = self.choices.partition_point(|choice| choice.1 < size);
        let first = middle.saturating_sub(spread / 2);
        self.choices[first.min(self.choices.len() - spread) + self.random.below(spread)]
    }
}
