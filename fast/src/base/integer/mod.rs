//! The public integer type.

mod backend;
mod convert;
mod decimal;
mod division;
pub(crate) mod euclid;
pub(crate) mod limbs;
mod ops;
mod transform;

use std::borrow::Cow;
use std::cmp::Ordering;

use backend::Big;

/// An integer of any size.
///
/// Values that fit 128 bits are stored inline. Larger ones use dashu-int, or GMP with the `gmp` feature. There
/// is no `/` operator, since it could only panic on zero: see [`checked_div_rem`](Self::checked_div_rem).
///
/// ```
/// use quadorder::Integer;
///
/// let n = Integer::from(10).pow(40) + 3;
/// assert_eq!(n.to_string().parse::<Integer>()?, n);
/// assert_eq!(n.checked_sqrt(), Some(Integer::from(10).pow(20)));
/// assert!(i64::try_from(&n).is_err());
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// The storage. `Large` never holds a value that fits `Small`, so derived equality and hashing are right.
#[derive(PartialEq, Eq, Hash)]
enum Repr {
    Small(i128),
    Large(Big),
}

use Repr::{Large, Small};

/// Written by hand, so that copying an inline value is inlined and the allocation is not.
impl Clone for Repr {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn clone_large(n: &Big) -> Repr {
            Large(n.clone())
        }
        match self {
            Small(n) => Small(*n),
            Large(n) => clone_large(n),
        }
    }
}

impl Integer {
    /// The integer 0.
    pub const ZERO: Self = Self(Small(0));
    /// The integer 1.
    pub const ONE: Self = Self(Small(1));

    fn from_big(n: Big) -> Self {
        Self(backend::to_i128(&n).map_or(Large(n), Small))
    }

    fn into_big(self) -> Big {
        match self.0 {
            Small(n) => Big::from(n),
            Large(n) => n,
        }
    }

    fn big(&self) -> Cow<'_, Big> {
        match &self.0 {
            Small(n) => Cow::Owned(Big::from(*n)),
            Large(n) => Cow::Borrowed(n),
        }
    }

    /// The sign: -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i8 {
        match &self.0 {
            Small(n) => n.signum() as i8,
            Large(n) if backend::is_negative(n) => -1,
            Large(_) => 1,
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// The absolute value.
    #[must_use]
    #[inline]
    pub fn abs(&self) -> Self {
        match self.0 {
            Small(n) => n.unsigned_abs().into(),
            _ if self.is_negative() => -self,
            _ => self.clone(),
        }
    }

    /// The number of binary digits of the absolute value; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(128 - n.unsigned_abs().leading_zeros()),
            Large(n) => backend::bits(n),
        }
    }

    /// The power, with 0⁰ = 1. It has about `exponent` times as many bits; nothing limits that.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        if let Some(power) = self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            return power.into();
        }
        (0..u32::BITS - exponent.leading_zeros())
            .rev()
            .fold(Self::ONE, |power, bit| {
                let square = power.square();
                if exponent >> bit & 1 == 1 {
                    square * self
                } else {
                    square
                }
            })
    }

    #[inline]
    pub(crate) fn square(&self) -> Self {
        self * self
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        match &self.0 {
            Small(n) => n & 1 == 1,
            Large(n) => backend::is_odd(n),
        }
    }

    /// The value modulo 2^64.
    pub(crate) fn low_limb(&self) -> u64 {
        match &self.0 {
            Small(n) => *n as u64,
            Large(n) => backend::low_bits(n),
        }
    }

    /// The exponent of 2 in a nonzero integer.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(n.trailing_zeros()),
            Large(n) => backend::trailing_zeros(n),
        }
    }

    pub(crate) fn shl(&self, bits: u64) -> Self {
        match &self.0 {
            Small(n) if self.bits() + bits < 128 => Self(Small(n << bits)),
            _ => Self::from_big(backend::shift_left(&self.big(), bits as usize)),
        }
    }

    /// The quotient by 2^bits, rounded down.
    pub(crate) fn shr(&self, bits: u64) -> Self {
        match &self.0 {
            Small(n) => Self(Small(n >> bits.min(127))),
            Large(n) => Self::from_big(backend::shift_right(n, bits as usize)),
        }
    }

    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        match self.0 {
            Small(n) => Some(n),
            Large(_) => None,
        }
    }

    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    #[inline]
    pub(crate) fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.try_into().ok()
    }

    /// The absolute value, capped at `u64::MAX`, for comparing with a limit.
    pub(crate) fn saturating_u64(&self) -> u64 {
        self.abs().to_u64().unwrap_or(u64::MAX)
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(m), Small(n)) => m.cmp(n),
            (Large(m), Large(n)) => m.cmp(n),
            (Large(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Large(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i128() == Some(i128::from(*other))
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}
