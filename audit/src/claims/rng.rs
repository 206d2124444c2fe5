//! The seeded source of the claims' large inputs.

use num_bigint::BigInt;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::RngCore;

use crate::generators::keyed;

/// Random integers that depend only on the seed, the claim and the number of the case.
#[derive(Clone, Debug)]
pub struct Rng(ChaCha8Rng);

impl Rng {
    pub(super) fn new(seed: u64, id: &str, case: usize) -> Self {
        let mut generator = keyed(id, seed);
        generator.set_stream(case as u64);
        Self(generator)
    }

    /// An integer from `low` to `high`, both included.
    pub fn range(&mut self, low: i64, high: i64) -> i64 {
        let count = u128::from(high.abs_diff(low)) + 1;
        low.wrapping_add_unsigned(((u128::from(self.0.next_u64()) * count) >> 64) as u64)
    }

    /// True or false.
    pub fn coin(&mut self) -> bool {
        self.range(0, 1) == 1
    }

    /// One of the choices, which must not be empty.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.range(0, choices.len() as i64 - 1) as usize].clone()
    }

    /// A positive integer whose length is spread evenly from 1 to `bits` bits.
    pub fn positive(&mut self, bits: u32) -> BigInt {
        let length = self.range(1, bits.into());
        (1..length).fold(BigInt::from(1), |n, _| n * 2 + self.range(0, 1))
    }

    /// As [`Self::positive`], with either sign.
    pub fn nonzero(&mut self, bits: u32) -> BigInt {
        let magnitude = self.positive(bits);
        if self.coin() { magnitude } else { -magnitude }
    }
}
