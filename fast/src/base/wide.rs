//! Long products to 128 bits, for logarithms whose error a chain of squarings would multiply.

use super::log::Log;
use super::word::Word;
use crate::Integer;

/// A positive number, mantissa · 2^(exponent − 127), that is too low by a bounded relative error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    mantissa: u128,
    exponent: i128,
    /// The relative error is at most this many times 2^−125.
    truncations: u128,
}

impl Wide {
    pub(crate) const ONE: Self = Self {
        mantissa: 1 << 127,
        exponent: 0,
        truncations: 0,
    };

    /// The leading bits of |n|, for n ≠ 0.
    #[inline]
    pub(crate) fn new<W: Word>(n: &W) -> Self {
        let bits = n.bit_length();
        let leading = n.to_double().map_or_else(
            || {
                u128::try_from(n.to_integer().abs().shr(bits.saturating_sub(128)))
                    .unwrap_or(u128::MAX)
            },
            i128::unsigned_abs,
        );
        Self {
            mantissa: leading << leading.leading_zeros(),
            exponent: i128::from(bits) - 1,
            truncations: 1,
        }
    }

    /// The square root of an integer n > 0.
    pub(crate) fn sqrt(n: &Integer) -> Self {
        let scale = 128_u64.saturating_sub(n.bits() / 2);
        let root = Self::new(&n.shl(2 * scale).isqrt());
        Self {
            exponent: root.exponent - i128::from(scale),
            truncations: 2,
            ..root
        }
    }

    /// Normalises a mantissa that is short by one bit at most, and counts one more truncation.
    #[inline]
    fn normal(mantissa: u128, exponent: i128, truncations: u128) -> Self {
        let is_short = mantissa >> 127 == 0;
        Self {
            mantissa: if is_short { mantissa << 1 } else { mantissa },
            exponent: exponent - i128::from(is_short),
            truncations: truncations + 1,
        }
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        let (_, high) = self.mantissa.carrying_mul(other.mantissa, 0);
        Self::normal(
            high,
            self.exponent + other.exponent + 1,
            self.truncations + other.truncations,
        )
    }

    /// The product with 2^bits, which is exact.
    pub(crate) fn shl(self, bits: i128) -> Self {
        Self {
            exponent: self.exponent + bits,
            ..self
        }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent) + 1;
        let aligned = |n: Self| {
            n.mantissa
                .unbounded_shr((exponent - n.exponent).min(128) as u32)
        };
        Self::normal(
            aligned(self) + aligned(other),
            exponent,
            self.truncations.max(other.truncations),
        )
    }

    /// The logarithm ln(self/other), which must be within a [`Log`]'s range.
    pub(crate) fn ln_ratio(self, other: Self) -> Log {
        let ln_head = |n: Self| Log::of(&((n.mantissa >> 1) as i128));
        let truncated = Log {
            value: 0,
            error: ((self.truncations + other.truncations) >> 64) as i128 + 1,
        };
        ln_head(self) - ln_head(other)
            + Log::of_power_of_two(self.exponent - other.exponent)
            + truncated
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::log::FRACTION_BITS;
    use crate::base::real::ln_fixed;

    #[test]
    fn the_error_bound_holds_through_many_squarings_and_stays_small_through_forty() {
        for n in [
            2.into(),
            1_000_003.into(),
            Integer::from(3).pow(79),
            Integer::from(7).pow(200),
        ] {
            // (5 + √n)/(5 + ⌊√n⌋) is near 1, so its logarithm stays in range.
            let whole = n.isqrt() + 5;
            let mut pair = [Wide::sqrt(&n).plus(Wide::new(&-5_i64)), Wide::new(&whole)];
            let scaled = n.shl(1000).isqrt() + Integer::from(5).shl(500);
            let exact = ln_fixed(&scaled, -500, 400) - ln_fixed(&whole, 0, 400);
            for squarings in 0..68 {
                let log = pair[0].ln_ratio(pair[1]);
                let error = exact.shr(400 - u64::from(FRACTION_BITS) - squarings)
                    - Integer::from(log.value);
                assert!(error.abs() <= Integer::from(log.error), "{n}, {squarings}");
                assert!(squarings > 40 || log.error < 10);
                pair = pair.map(|n| n.times(n));
            }
        }
    }
}
