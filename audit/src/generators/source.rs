//! Choices drawn from bytes.

use std::ops::RangeInclusive;

use arbitrary::Unstructured;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

/// The random bytes of a claim or an operation, under a seed.
pub(crate) fn keyed(name: &str, seed: u64) -> ChaCha8Rng {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    for (place, byte) in (8..32).cycle().zip(name.bytes()) {
        key[place] ^= byte;
    }
    ChaCha8Rng::from_seed(key)
}

/// A supply of choices. Once its bytes run out, every choice is the first one offered.
pub struct Source<'a> {
    bytes: Unstructured<'a>,
    /// The bits that most integers get in place of the length that is asked for, if that is long.
    pub(super) stretch: Option<u64>,
}

impl<'a> Source<'a> {
    /// Choices that depend on these bytes alone.
    pub fn new(bytes: &'a [u8]) -> Self {
        let (bytes, stretch) = (Unstructured::new(bytes), None);
        Self { bytes, stretch }
    }

    /// The same choices, but that where a long integer may be drawn it mostly has so many bits.
    pub(crate) fn stretched(bytes: &'a [u8], bits: u64) -> Self {
        Self {
            stretch: Some(bits),
            ..Self::new(bytes)
        }
    }

    /// The number of bytes not yet used.
    pub(crate) fn unused(&self) -> usize {
        self.bytes.len()
    }

    /// A number of the range.
    pub fn range(&mut self, range: RangeInclusive<u64>) -> u64 {
        let least = *range.start();
        self.bytes.int_in_range(range).unwrap_or(least)
    }

    /// A number in [−`most`, `most`].
    pub fn signed(&mut self, most: u64) -> i64 {
        self.range(0..=most) as i64 * self.sign()
    }

    /// 1 or −1.
    pub fn sign(&mut self) -> i64 {
        self.pick(&[1, -1])
    }

    /// True about once in `n` times.
    pub(crate) fn one_in(&mut self, n: u64) -> bool {
        self.range(1..=n) == n
    }

    /// One of the choices, of which the simplest should come first.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.range(0..=choices.len() as u64 - 1) as usize].clone()
    }
}
