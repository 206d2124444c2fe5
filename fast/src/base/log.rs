//! Fixed-point logarithms with a carried error bound. `docs/algorithms.md` derives the bounds.

use std::ops::{Add, Neg, Sub};

use super::word::Word;
use crate::Integer;

/// A [`Log`] counts in units of 2^−`FRACTION_BITS`, which leaves it a range of ±2^67.
pub(crate) const FRACTION_BITS: u32 = 60;
/// The real number 1, in the units of a [`Log`].
pub(crate) const ONE: i128 = 1 << FRACTION_BITS;

/// A positive number, as its leading 64 bits and a power of two: mantissa · 2^(exponent − 63).
///
/// Each operation truncates, with a relative error below 2^−63, an eighth of a [`Log`] unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scaled {
    mantissa: u64,
    exponent: i64,
}

impl Scaled {
    pub(crate) const ONE: Self = Self {
        mantissa: 1 << 63,
        exponent: 0,
    };

    /// The leading bits of an integer n > 0.
    #[inline(always)]
    pub(crate) fn new<W: Word>(n: &W) -> Self {
        if let Some(n) = n.to_double() {
            return Self::truncated(n as u128, 63);
        }
        let bits = n.bit_length();
        let mantissa = match bits.checked_sub(64) {
            Some(excess) => n.shifted_down(excess).low_bits(),
            None => n.low_bits() << (64 - bits),
        };
        let exponent = bits as i64 - 1;
        Self { mantissa, exponent }
    }

    /// The square root of an integer n > 0.
    pub(crate) fn sqrt(n: &Integer) -> Self {
        // Scaled to 127 or 128 bits, n has a root of exactly 64.
        let halves = n.bits().div_ceil(2);
        let leading = match halves.checked_sub(64) {
            Some(excess) => n.shr(2 * excess),
            None => n.shl(128 - 2 * halves),
        };
        Self {
            mantissa: u128::try_from(leading).map_or(u64::MAX, |n| n.isqrt() as u64),
            exponent: halves as i64 - 1,
        }
    }

    /// The leading bits of wide · 2^(exponent − 63), for wide > 0.
    #[inline(always)]
    fn truncated(wide: u128, exponent: i64) -> Self {
        let (high, low, exponent) = match (wide >> 64) as u64 {
            0 => (wide as u64, 0, exponent),
            high => (high, wide as u64, exponent + 64),
        };
        let room = high.leading_zeros() % 64;
        Self {
            mantissa: high << room | low >> 1 >> (63 - room),
            exponent: exponent - i64::from(room),
        }
    }

    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        let (low, high) = self.mantissa.carrying_mul(other.mantissa, 0);
        let is_full = high >> 63 == 1;
        Self {
            mantissa: std::hint::select_unpredictable(is_full, high, high << 1 | low >> 63),
            exponent: self.exponent + other.exponent + i64::from(is_full),
        }
    }

    /// The product with 2^bits, which is exact.
    #[inline]
    pub(crate) fn shl(self, bits: i64) -> Self {
        Self {
            exponent: self.exponent + bits,
            ..self
        }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |n: Self| (u128::from(n.mantissa) << 63) >> (exponent - n.exponent).min(127);
        Self::truncated(aligned(self) + aligned(other), exponent - 63)
    }

    /// The larger of |x ± y√D| for x and y not both 0, as |x| + |y| · `root`, in which nothing cancels.
    #[inline(always)]
    pub(crate) fn larger_conjugate<W: Word>(x: &W, y: &W, root: Self) -> Self {
        // Where the sum fits 128 bits in the root's units, one truncation does.
        if let (Some(x), Some(y), shift @ 0..64) = (x.to_double(), y.to_word(), 63 - root.exponent)
            && i64::from(x.unsigned_abs().leading_zeros()) > shift
            && y != 0
        {
            let irrational = u128::from(y.unsigned_abs()) * u128::from(root.mantissa);
            return Self::truncated((x.unsigned_abs() << shift) + irrational, root.exponent);
        }
        Self::larger_conjugate_of_any(x, y, root)
    }

    #[inline(never)]
    fn larger_conjugate_of_any<W: Word>(x: &W, y: &W, root: Self) -> Self {
        let size = |n: &W| (*n != W::from(0)).then(|| Self::new(&n.magnitude()));
        match (size(x), size(y).map(|y| y.times(root))) {
            (Some(x), Some(y)) => x.plus(y),
            (x, y) => x.or(y).unwrap_or(Self::ONE),
        }
    }

    /// The natural logarithm of a number that has been truncated at most `truncations` times.
    #[inline(always)]
    pub(crate) fn ln(self, truncations: u64) -> Log {
        // The top nine bits pick r with mantissa · r = 1 + t and 0 ≤ t < 2^−8 + 2^−62.
        let (reciprocal, ln_head) = TABLE[(self.mantissa >> 55) as usize & 255];
        let t = ((u128::from(self.mantissa) * u128::from(reciprocal)) >> 62) as u64;
        let times_t = |n: u64| ((u128::from(n) * u128::from(t)) >> 64) as u64;
        // The series of ln(1 + t), cut after t⁷/7, is off by less than 2^−66.
        let tail = [6, 5, 4, 3, 2]
            .iter()
            .fold(u64::MAX / 7, |sum, k| u64::MAX / k - times_t(sum));
        let ln_mantissa = u128::from(ln_head) + u128::from(t - times_t(times_t(tail)));
        let exponent = i128::from(self.exponent);
        let fine = ((exponent * LN_2_LOW) >> 46) + ln_mantissa as i128;
        Log {
            value: exponent * LN_2_HIGH + (fine >> 4),
            error: 2 + i128::from(truncations.div_ceil(8)),
        }
    }
}

/// The logarithm ln(1 + i/256) · 2^110, as 2 atanh(i/(512 + i)), less than 2^8 too low.
const fn ln_of_head(i: u128) -> u128 {
    let (mut power, mut sum, mut k) = ((i << 111) / (512 + i), 0, 1);
    while power != 0 {
        sum += power / k;
        power = power * i / (512 + i) * i / (512 + i);
        k += 2;
    }
    sum
}

const LN_2_HIGH: i128 = (ln_of_head(256) >> 50) as i128;
const LN_2_LOW: i128 = (ln_of_head(256) & ((1 << 50) - 1)) as i128;

/// For each head 1 + i/256: its reciprocal · 2^63, rounded up, and its logarithm · 2^64.
static TABLE: [(u64, u64); 256] = {
    let mut table = [(0, 0); 256];
    let mut i = 0;
    while i < 256 {
        let reciprocal = (1u128 << 71).div_ceil(256 + i);
        table[i as usize] = (reciprocal as u64, (ln_of_head(i) >> 46) as u64);
        i += 1;
    }
    table
};

/// A real number known to lie within `error` of `value`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Log {
    pub(crate) value: i128,
    pub(crate) error: i128,
}

impl Log {
    /// The natural logarithm of an integer n > 0.
    pub(crate) fn of<W: Word>(n: &W) -> Self {
        Scaled::new(n).ln(1)
    }

    /// The logarithm n · ln 2 of 2ⁿ, for |n| < 2^66.
    pub(crate) fn of_power_of_two(n: i128) -> Self {
        Self {
            value: n * LN_2_HIGH + ((n * LN_2_LOW) >> 50),
            error: 2 + (n.abs() >> 42),
        }
    }

    /// The logarithm ln |α/ᾱ| for α = x + y·`root` ≠ 0, given |αᾱ| after at most three truncations.
    #[inline(always)]
    pub(crate) fn ln_over_conjugate<W: Word>(x: &W, y: &W, root: Scaled, norm: Scaled) -> Self {
        if *x == W::ZERO || *y == W::ZERO {
            return Self::default();
        }
        let larger = Scaled::larger_conjugate(x, y, root);
        // The powers of 2 go together, which saves their products with ln 2.
        let head = Scaled {
            exponent: 0,
            ..larger
        }
        .ln(5);
        let Self { value, error } = head + head - norm.shl(-2 * larger.exponent).ln(3);
        let flip = -i128::from(x.is_below_zero() != y.is_below_zero());
        Self {
            value: (value ^ flip) - flip,
            error,
        }
    }

    pub(crate) fn lower(self) -> i128 {
        self.value - self.error
    }

    pub(crate) fn upper(self) -> i128 {
        self.value + self.error
    }

    #[inline]
    pub(crate) fn half(self) -> Self {
        Self {
            value: self.value >> 1,
            error: (self.error >> 1) + 1,
        }
    }

    pub(crate) fn times(self, n: i128) -> Self {
        Self {
            value: self.value * n,
            error: self.error * n.abs(),
        }
    }
}

impl Add for Log {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            error: self.error + other.error,
        }
    }
}

impl Neg for Log {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }
}

impl Sub for Log {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::real::ln_fixed;

    #[test]
    fn the_error_bound_holds_at_both_ends_of_every_table_row() {
        for head in 256..512 {
            for shift in [0, 55, 56, 700] {
                let start = Integer::from(head).shl(shift);
                for n in [&start - 1, start.clone(), start * 3 + 1] {
                    let exact = ln_fixed(&n, 0, 100);
                    let log = Log::of(&n);
                    let scaled = |bound: i128| Integer::from(bound).shl(40);
                    assert!(scaled(log.lower()) < exact, "{n}");
                    assert!(exact < scaled(log.upper()), "{n}");
                }
            }
        }
    }

    #[test]
    fn halves_and_multiples_hold_both_ends_and_little_more() {
        for (value, error) in (-9..9).flat_map(|value| (0..9).map(move |error| (value, error))) {
            let log = Log { value, error };
            let half = log.half();
            assert!(
                (0..=3).contains(&(log.lower() - 2 * half.lower())),
                "{log:?}"
            );
            assert!(
                (0..=3).contains(&(2 * half.upper() - log.upper())),
                "{log:?}"
            );
            let multiple = log.times(-5);
            assert_eq!(
                [multiple.lower(), multiple.upper()],
                [-5 * log.upper(), -5 * log.lower()]
            );
        }
    }

    #[test]
    fn a_logarithm_has_its_own_error_besides_that_of_its_argument() {
        let errors = [0, 8, 80].map(|truncations| Scaled::ONE.ln(truncations).error);
        assert_eq!(errors, [2, 3, 12]);
    }
}
