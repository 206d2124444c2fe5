//! The integers that a kernel can compute with, and the choice among them.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Add, Mul, Neg, Sub};

use crate::tuning::Width;
use crate::{Budget, Integer};

/// The integer type of a kernel: `i64`, `i128` or [`Integer`]. Nothing here checks for overflow: each
/// kernel derives a bound on its values, and its caller picks the width from that bound with [`width_for`].
pub(crate) trait Word:
    'static
    + Clone
    + Debug
    + Hash
    + Ord
    + Send
    + Sync
    + From<i64>
    + Into<Integer>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The type that holds numbers the size of √D when `Self` holds D.
    type Root: Word;
    const ZERO: Self;
    /// The room that a value takes besides its digits, alike on every machine.
    const BYTES: u64 = super::memory::INTEGER_BITS / 8;

    fn from_integer(n: &Integer) -> Self;
    fn widen(n: &Self::Root) -> Self;
    fn narrow(&self) -> Self::Root;
    fn to_word(&self) -> Option<i64>;

    /// Floor quotient and remainder, for a positive divisor.
    fn div_mod(&self, divisor: &Self) -> (Self, Self);
    /// A slightly faster [`div_mod`](Self::div_mod), for a `self` that is not negative.
    fn div_mod_unsigned(&self, divisor: &Self) -> (Self, Self);
    /// The quotient by a positive divisor that leaves no remainder.
    fn div_exactly(&self, divisor: &Self) -> Self;
    /// The quotient by 2^bits, rounded down.
    fn shifted_down(&self, bits: u64) -> Self;
    fn bit_length(&self) -> u64;
    /// The value modulo 2^64.
    fn low_bits(&self) -> u64;

    /// What one division with a small quotient costs, in a budget's steps, on numbers this long.
    fn step_cost(bits: u64) -> u64;

    fn to_integer(&self) -> Integer {
        self.clone().into()
    }

    /// The value as an `i128`, if the type is a machine integer.
    #[inline]
    fn to_double(&self) -> Option<i128> {
        None
    }

    #[inline]
    fn doubled(&self) -> Self {
        self.clone() + self
    }

    #[inline]
    fn halved(&self) -> Self {
        self.shifted_down(1)
    }

    #[inline]
    fn is_below_zero(&self) -> bool {
        *self < Self::from(0)
    }

    #[inline]
    fn magnitude(&self) -> Self {
        self.clone().negated_if(self.is_below_zero())
    }

    #[inline]
    fn negated_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    #[inline]
    fn modulo(&self, modulus: &Self) -> Self {
        self.div_mod(modulus).1
    }
}

macro_rules! primitive_word {
    ($Signed:ty, $Unsigned:ty, $cost:expr) => {
        impl Word for $Signed {
            type Root = i64;
            const ZERO: Self = 0;
            const BYTES: u64 = Self::BITS as u64 / 8;

            #[inline]
            fn from_integer(n: &Integer) -> Self {
                let value = n.to_i128().and_then(|n| Self::try_from(n).ok());
                debug_assert!(value.is_some(), "{n} is too wide for its kernel");
                value.unwrap_or(1)
            }

            #[inline]
            fn widen(n: &i64) -> Self {
                *n as Self
            }

            #[inline]
            fn narrow(&self) -> i64 {
                debug_assert!(self.to_word().is_some());
                *self as i64
            }

            #[inline]
            fn to_word(&self) -> Option<i64> {
                (*self as i64 as Self == *self).then_some(*self as i64)
            }

            #[inline]
            fn to_double(&self) -> Option<i128> {
                Some(*self as i128)
            }

            #[inline]
            fn div_mod(&self, divisor: &Self) -> (Self, Self) {
                // ⌊n/d⌋ = !(!n / d) for n < 0, so one unsigned division serves both signs.
                let mask = self >> (Self::BITS - 1);
                let (q, r) = (self ^ mask).div_mod_unsigned(divisor);
                (q ^ mask, (r ^ mask) + (divisor & mask))
            }

            #[inline]
            fn div_mod_unsigned(&self, divisor: &Self) -> (Self, Self) {
                let (n, d) = (*self as $Unsigned, *divisor as $Unsigned);
                if (n | d) as u64 as $Unsigned == n | d {
                    let (n, d) = (n as u64, d as u64);
                    return ((n / d) as Self, (n % d) as Self);
                }
                let q = n / d;
                (q as Self, (n - q * d) as Self)
            }

            #[inline]
            fn div_exactly(&self, divisor: &Self) -> Self {
                self.div_mod(divisor).0
            }

            #[inline]
            fn shifted_down(&self, bits: u64) -> Self {
                self >> bits
            }

            #[inline]
            fn bit_length(&self) -> u64 {
                u64::from(Self::BITS - self.unsigned_abs().leading_zeros())
            }

            #[inline]
            fn low_bits(&self) -> u64 {
                *self as u64
            }

            fn step_cost(_: u64) -> u64 {
                $cost
            }
        }
    };
}

primitive_word!(i64, u64, 1);
primitive_word!(i128, u128, 3);

impl Word for Integer {
    type Root = Self;
    const ZERO: Self = Self::ZERO;

    fn from_integer(n: &Integer) -> Self {
        n.clone()
    }

    fn widen(n: &Self) -> Self {
        n.clone()
    }

    fn narrow(&self) -> Self {
        self.clone()
    }

    fn to_word(&self) -> Option<i64> {
        self.to_i64()
    }

    fn div_mod(&self, divisor: &Self) -> (Self, Self) {
        self.div_mod_floor(divisor)
    }

    fn div_mod_unsigned(&self, divisor: &Self) -> (Self, Self) {
        self.div_mod_floor(divisor)
    }

    fn div_exactly(&self, divisor: &Self) -> Self {
        self.div_exact(divisor)
    }

    fn shifted_down(&self, bits: u64) -> Self {
        self.shr(bits)
    }

    fn bit_length(&self) -> u64 {
        self.bits()
    }

    fn low_bits(&self) -> u64 {
        self.low_limb()
    }

    fn is_below_zero(&self) -> bool {
        self.is_negative()
    }

    fn step_cost(bits: u64) -> u64 {
        if bits < 127 { 16 } else { 80 + bits / 32 }
    }
}

/// The steps that one product or quotient of these integers costs, allocation included.
pub(crate) fn product_cost(m: &Integer, n: &Integer) -> u64 {
    let (short, long) = (m.bits().min(n.bits()), m.bits().max(n.bits()));
    // Beyond 256 words, multiplication is no longer quadratic.
    let words = match short / 64 {
        few @ ..256 => few,
        many => 16 * many.isqrt(),
    };
    match long {
        0..64 => 2,
        _ => 20 + (words + 2) * (long / 64 + 1) / 3,
    }
}

/// The inverse of an odd word modulo 2⁶⁴, by Newton's iteration from five right bits.
pub(crate) const fn word_inverse(odd: u64) -> u64 {
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut bits = 5;
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

/// The narrowest width, among those the budget allows, for magnitudes below 2^bits.
pub(crate) fn width_for(bits: u64, budget: &Budget) -> Width {
    budget.policy.least_width().max(match bits {
        0..=63 => Width::Bits64,
        64..=127 => Width::Bits128,
        _ => Width::Big,
    })
}

/// Evaluates `$body` with `$W` naming the [`Word`] of a width.
macro_rules! with_word {
    ($width:expr, $W:ident => $body:expr) => {
        match $width {
            $crate::tuning::Width::Bits64 => {
                type $W = i64;
                $body
            }
            $crate::tuning::Width::Bits128 => {
                type $W = i128;
                $body
            }
            $crate::tuning::Width::Big => {
                type $W = $crate::Integer;
                $body
            }
        }
    };
}

pub(crate) use with_word;
