//! Integers of every width, with weight on the places where machine arithmetic breaks.

use num_bigint::{BigInt, Sign};
use num_traits::One;
use rand_chacha::rand_core::RngCore;

use super::{Source, keyed};

/// The k for which 2ᵏ is the end of a machine type, or of a double's exact integers.
pub const BOUNDARIES: [u64; 7] = [31, 32, 53, 63, 64, 127, 128];

/// A number of more bits than this would use up a source's bytes, so it is made from a key.
const SPELLED_BITS: u64 = 4096;

/// A stretched source lengthens the integers that may have at least so many bits.
const STRETCHED_FROM_BITS: u64 = 70;

/// A number of exactly so many bits, with no pattern, that depends on the key alone.
pub(crate) fn long_number(key: u64, bits: u64) -> BigInt {
    let mut bytes = vec![0; bits.div_ceil(8) as usize];
    keyed("long number", key).fill_bytes(&mut bytes);
    let digits = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (bytes.len() as u64 * 8 - bits);
    digits | (BigInt::one() << bits >> 1)
}

impl Source<'_> {
    /// If the source is stretched, mostly a long number to stand for one of up to `bits` bits.
    pub(super) fn lengthened(&mut self, bits: u64) -> Option<BigInt> {
        let length = self.stretch.filter(|_| bits >= STRETCHED_FROM_BITS)?;
        (!self.one_in(4)).then(|| self.exact_bits(length))
    }

    /// A number of exactly `bits` bits: random, or made of long runs of equal bits.
    pub fn exact_bits(&mut self, bits: u64) -> BigInt {
        if bits > SPELLED_BITS {
            return long_number(self.range(0..=u64::MAX), bits);
        }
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
        if let Some(long) = self.lengthened(bits) {
            return long;
        }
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
