//! The sizes of the sieve, by the length of D. They change the cost of an answer, never the answer.

use crate::{Budget, Integer, Limit, Result};

/// The longest |D|, in bits, for which the logarithm of a value fits a byte.
const MOST_BITS: u64 = 400;

/// For each length of D in bits: the odd split primes in the base, and the steps of a whole run.
/// They are measured up to 242 bits and estimated beyond.
const MEASURED: [(u64, u64, u64); 15] = [
    (0, 24, 20_000),
    (40, 40, 40_000),
    (64, 80, 100_000),
    (84, 150, 250_000),
    (100, 260, 600_000),
    (116, 380, 2_000_000),
    (133, 600, 6_000_000),
    (150, 1000, 16_000_000),
    (166, 1650, 50_000_000),
    (200, 4200, 500_000_000),
    (220, 7000, 2_200_000_000),
    (242, 11000, 9_900_000_000),
    (266, 22000, 60_000_000_000),
    (300, 50000, 800_000_000_000),
    (MOST_BITS, 200_000, 1_000_000_000_000_000),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The number of odd split primes that the base should have.
    pub(crate) primes: usize,
    /// What a whole run costs, in a budget's steps.
    pub(crate) cost: u64,
    /// The number of values of x for each polynomial, a power of two.
    pub(super) length: usize,
    /// Primes below this are left out of the sieve, and tried on each candidate.
    pub(super) unsieved_below: u32,
    /// The bits of a value that those primes are hoped to take.
    pub(super) unsieved_bits: u64,
    /// A large prime is at most this many times the base's last.
    pub(super) large_factor: u64,
}

impl Settings {
    /// The settings for this discriminant, if the budget allows the steps and the memory.
    pub(crate) fn admitted(discriminant: &Integer, task: &str, budget: &Budget) -> Result<Self> {
        if discriminant.bits() > MOST_BITS {
            let digits = discriminant.digits_bound();
            let cause = format!("{task} is far out of reach with {digits} digits");
            return Err(budget.exceeded(Limit::Steps, cause));
        }
        let settings = Self::new(discriminant.bits());
        budget.check(Limit::Steps, settings.cost, task)?;
        // The relations, and three copies of a core that has a quarter of the primes.
        let primes = settings.primes as u64;
        budget.check(
            Limit::Memory,
            (1 << 17) + primes * (4000 + 3 * primes),
            task,
        )?;
        Ok(settings)
    }

    fn new(bits: u64) -> Self {
        let place = MEASURED.partition_point(|row| row.0 < bits).max(1);
        let (low, high) = (MEASURED[place - 1], MEASURED[place]);
        let between = |from: u64, to: u64| from + (to - from) * (bits - low.0) / (high.0 - low.0);
        Self {
            primes: between(low.1, high.1) as usize,
            cost: between(low.2, high.2),
            length: 1 << (bits / 12 + 5).clamp(7, 15),
            unsieved_below: bits.saturating_sub(50) as u32,
            unsieved_bits: bits / 16,
            large_factor: (bits / 2).saturating_sub(42).max(1),
        }
    }
}
