//! Integers of every width, with weight on the places where machine arithmetic breaks.

use num_bigint::BigInt;
use num_traits::One;

use super::Source;

/// The k for which 2ᵏ is the end of a machine type, or of a double's exact integers.
pub const BOUNDARIES: [u64; 7] = [31, 32, 53, 63, 64, 127, 128];

impl Source<'_> {
    /// A number of exactly `bits` bits: random, or made of long runs of equal bits.
    pub fn exact_bits(&mut self, bits: u64) -> BigInt {
        let runs = self.one_in(4);
        let (mut value, mut filled) = (BigInt::from(u8::from(bits > 0)), 1);
        while filled < bits {
            let length = if runs { self.range(1..=64) } else { 64 }.min(bits - filled);
            let ones = u64::MAX >> (64 - length);
            let chunk = if runs {
                self.pick(&[0, ones])
            } else {
                self.range(0..=ones)
            };
            value = (value << length) + chunk;
            filled += length;
        }
        value
    }

    /// A positive number on either side of 2ᵏ: next to it, or within a factor of two.
    pub(crate) fn near_power(&mut self, k: u64) -> BigInt {
        let distance = match self.range(0..=2) {
            0 => self.range(0..=4).into(),
            1 => self.bits_up_to(k - 1),
            _ => self.exact_bits(k - 1),
        };
        ((BigInt::one() << k) + distance * self.sign()).max(BigInt::one())
    }

    /// A number ≥ 0 whose length, at most `bits`, is drawn evenly.
    pub(crate) fn bits_up_to(&mut self, bits: u64) -> BigInt {
        let length = self.range(0..=bits);
        self.exact_bits(length)
    }

    /// A number ≥ 0 of at most about `bits` bits: tiny, at a boundary, of any length or of full
    /// length.
    pub fn natural(&mut self, bits: u64) -> BigInt {
        let reachable = &BOUNDARIES[..BOUNDARIES.partition_point(|&k| k <= bits)];
        match self.range(0..=7) {
            0 | 1 => self.bits_up_to(bits.min(6)),
            2..=4 if !reachable.is_empty() => {
                let k = self.pick(reachable);
                self.near_power(k)
            }
            7 => self.exact_bits(bits),
            _ => self.bits_up_to(bits),
        }
    }

    /// As [`Self::natural`], and not 0.
    pub fn positive(&mut self, bits: u64) -> BigInt {
        self.natural(bits).max(BigInt::one())
    }

    /// As [`Self::natural`], of either sign.
    pub fn integer(&mut self, bits: u64) -> BigInt {
        self.natural(bits) * self.sign()
    }

    /// As [`Self::integer`], and not 0.
    pub fn nonzero(&mut self, bits: u64) -> BigInt {
        self.positive(bits) * self.sign()
    }
}
