//! Conversions between [`Integer`], the primitive integers, `BigInt` and text.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, Sign};

use super::Repr::{Large, Small};
use super::{Big, Integer, backend, decimal};
use crate::{Error, ErrorKind, Result};

macro_rules! from_primitive {
    ($($Type:ty),*) => {$(
        impl From<$Type> for Integer {
            #[inline]
            fn from(n: $Type) -> Self {
                Self(Small(n as i128))
            }
        }
    )*};
}

from_primitive!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

impl From<u128> for Integer {
    #[inline]
    fn from(n: u128) -> Self {
        Self(i128::try_from(n).map_or_else(|_| Large(Big::from(n)), Small))
    }
}

macro_rules! to_primitive {
    ($($Type:ty),*) => {$(
        impl TryFrom<&Integer> for $Type {
            type Error = Error;
            fn try_from(n: &Integer) -> Result<Self> {
                let value = match &n.0 {
                    Small(n) => Self::try_from(*n).ok(),
                    Large(n) => Self::try_from(n).ok(),
                };
                value.ok_or_else(|| {
                    Error::invalid(format!("{} does not fit {}", n.brief(), stringify!($Type)))
                })
            }
        }

        impl TryFrom<Integer> for $Type {
            type Error = Error;
            fn try_from(n: Integer) -> Result<Self> {
                Self::try_from(&n)
            }
        }
    )*};
}

to_primitive!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

impl From<&Integer> for Integer {
    fn from(n: &Integer) -> Self {
        n.clone()
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        Self::from(&n)
    }
}

impl From<&BigInt> for Integer {
    fn from(n: &BigInt) -> Self {
        let (sign, limbs) = n.to_u64_digits();
        Self::from_limbs(sign == Sign::Minus, &limbs)
    }
}

impl From<&Integer> for BigInt {
    fn from(n: &Integer) -> Self {
        let mut limbs = Vec::new();
        n.append_limbs(&mut limbs);
        let halves = limbs.iter().flat_map(|&n| [n as u32, (n >> 32) as u32]);
        let sign = if n.is_negative() {
            Sign::Minus
        } else {
            Sign::Plus
        };
        BigInt::new(sign, halves.collect())
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        Self::from(&n)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => match i64::try_from(*n) {
                Ok(word) => fmt::Display::fmt(&word, f),
                Err(_) => fmt::Display::fmt(n, f),
            },
            Large(_)
                if backend::has_slow_digits(self.bits()) && self.bits() <= decimal::MOST_BITS =>
            {
                let mut limbs = Vec::new();
                self.append_limbs(&mut limbs);
                f.pad_integral(self.is_positive(), "", &decimal::digits(&limbs))
            }
            Large(n) => fmt::Display::fmt(n, f),
        }
    }
}

/// Reads decimal digits, with an optional sign.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let magnitude = Some(digits)
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
            .and_then(from_digits)
            .ok_or_else(|| {
                let shown: String = text.chars().take(40).collect();
                Error::new(ErrorKind::Syntax, format!("{shown:?} is not an integer"))
            })?;
        Ok(if text.starts_with('-') {
            -magnitude
        } else {
            magnitude
        })
    }
}

fn from_digits(digits: &str) -> Option<Integer> {
    match digits.len() {
        0..=38 => digits.parse::<i128>().ok().map(Integer::from),
        _ => digits.parse().ok().map(Integer::from_big),
    }
}

impl Integer {
    /// Appends the digits of the absolute value in base 2⁶⁴, lowest first, with no leading zero.
    pub(crate) fn append_limbs(&self, limbs: &mut Vec<u64>) {
        match &self.0 {
            Small(n) => {
                let size = n.unsigned_abs();
                let both = [size as u64, (size >> 64) as u64];
                limbs.extend(both.into_iter().take(self.bits().div_ceil(64) as usize));
            }
            Large(n) => backend::append_limbs(n, limbs),
        }
    }

    pub(super) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let size = match *limbs {
            [] => Self::ZERO,
            [low] => low.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ => Self::from_big(backend::from_limbs(limbs)),
        };
        if negative { -size } else { size }
    }

    /// The text for a message: the digits, or only about how many when they would flood a terminal.
    pub(crate) fn brief(&self) -> String {
        if self.bits() <= 400 {
            return self.to_string();
        }
        let sign = if self.is_negative() { "negative " } else { "" };
        format!("(a {sign}number of about {} digits)", self.digits_bound())
    }

    /// An upper bound on the number of decimal digits, barely above it.
    pub(crate) fn digits_bound(&self) -> u64 {
        self.bits() * 30_103 / 100_000 + 1
    }
}

crate::base::text::serde_via_text!(Integer);
crate::base::text::debug_via_display!(Integer);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_on_the_digits_is_at_most_one_too_many() {
        for n in (0..600).flat_map(|bits| [Integer::ONE.shl(bits), Integer::ONE.shl(bits) - 1]) {
            let digits = n.to_string().len() as u64;
            assert!((digits..=digits + 1).contains(&n.digits_bound()), "{n}");
        }
    }
}
