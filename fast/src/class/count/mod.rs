//! An unconditional upper bound on the class number, by counting ideals of small norm.
//!
//! Let r(a) count the primitive ideals of norm a. For D < 0 a reduced ideal has a ≤ √(|D|/3), so h is at most
//! the sum of r(a) up to there. For D > 0 the ln φ of all reduced ideals add up to hR, and φ < √D/a, so hR < Σ
//! r(a) ln(√D/a) over a < √D. Neither is much above the truth, and anything below twice the truth settles the
//! group. So only the symbols of the small primes are computed, or *seen*, and the others are taken to split.

mod census;
mod primes;

use census::Census;
use primes::{MOST_KEPT_BITS, Primes, UNIT, ln_bounds};

use crate::base::budget::Meter;
use crate::base::log::Log;
use crate::{Budget, Integer, Limit, Order, Result};

/// Bounds count in units of 2^−`BOUND_BITS`.
pub(crate) const BOUND_BITS: u32 = 8;
/// The primes are seen up to at least 2 to this power, as the bound on the others needs.
const LEAST_SEEN_BITS: u32 = 9;
/// The bytes that a prime takes in the lists.
const BYTES_PER_PRIME: u64 = 32;

/// An upper bound on h for D < 0, or on hR for D > 0, from a count of ideals.
pub(super) struct Count {
    pub(super) volume: u128,
    /// The primes below 2 to this power were seen, and there are others unless `is_whole`.
    seen_bits: u32,
    is_whole: bool,
}

impl Count {
    /// The first bound, which is about 1.8 times the truth and takes O(|D|^(1/3)) steps and bytes.
    pub(super) fn new(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        Self::seeing(order, (order.root().bits() * 2 / 3) as u32, meter)
    }

    /// A sharper bound from more primes, or `None` if all have been seen.
    pub(super) fn refined(&self, order: &Order, meter: &mut Meter<'_>) -> Result<Option<Self>> {
        let more = (!self.is_whole).then(|| Self::seeing(order, self.seen_bits + 2, meter));
        more.transpose()
    }

    fn seeing(order: &Order, bits: u32, meter: &mut Meter<'_>) -> Result<Self> {
        let d = order.discriminant();
        let top = match order.is_real() {
            true => order.root().saturating_u64(),
            false => d.abs().div_floor(&3.into()).isqrt().saturating_u64(),
        };
        // No norm has two primes that are not seen.
        let length = u64::BITS - top.leading_zeros();
        let seen_bits = bits
            .min(length)
            .max(length.div_ceil(2))
            .max(LEAST_SEEN_BITS);
        // The primes must fit 32 bits, and the sums 64.
        let bytes = match seen_bits {
            ..=MOST_KEPT_BITS => 0,
            ..=32 if length <= 44 => {
                ((BYTES_PER_PRIME * 3 / 2) << seen_bits) / u64::from(seen_bits)
            }
            _ => u64::MAX,
        };
        meter
            .budget()
            .check(Limit::Memory, bytes, "the proof's table of primes")?;
        // Sieving a list that is not kept.
        meter.charge(bytes)?;
        let primes = Primes::below_two_to(seen_bits);
        let weight = if order.is_real() {
            ln_bounds(Log::of(d).half())[1]
        } else {
            UNIT
        };
        let sum = Census::new(order, &primes, top, meter)?.up_to(top, weight, 0, 0);
        Ok(Self {
            volume: (sum as u128).div_ceil(UNIT as u128 >> BOUND_BITS),
            seen_bits,
            is_whole: length <= seen_bits,
        })
    }
}

impl Order {
    /// An unconditional bound on h, or hR, in 256ths, and the number from which on its primes were taken to
    /// split. It is for the audit: the first bound that a class group rests on, after some `refinements`.
    #[doc(hidden)]
    pub fn counted_bound(&self, refinements: u32, budget: &Budget) -> Result<(Integer, u64)> {
        let meter = &mut budget.meter(Limit::Steps, "counting ideals");
        let mut count = Count::new(self, meter)?;
        for _ in 0..refinements {
            match count.refined(self, meter)? {
                Some(refined) => count = refined,
                None => break,
            }
        }
        Ok((count.volume.into(), 1 << count.seen_bits))
    }
}
