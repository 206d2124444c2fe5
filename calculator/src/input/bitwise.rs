//! Programmers' operators on integers, where languages agree on them.

use num_bigint::BigInt;
use quadorder::Integer;

use super::{Limits, Result, fail};

/// An operator that takes only whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whole {
    Quotient,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
}

impl Whole {
    /// Whether languages differ on how tightly it binds.
    pub(super) fn is_bitwise(self) -> bool {
        !matches!(self, Self::Quotient | Self::Remainder)
    }

    pub(super) fn apply(self, m: &Integer, n: &Integer, limits: &Limits) -> Result<Integer> {
        if self.is_bitwise() && (m.is_negative() || n.is_negative()) {
            return fail("bit operators take no negative numbers");
        }
        let shift = u32::try_from(n.clone()).unwrap_or(u32::MAX);
        let big = BigInt::from;
        Ok(match self {
            Self::Quotient | Self::Remainder => match m.checked_div_rem(n) {
                None => return fail("division by zero"),
                Some((_, rest)) if !rest.is_zero() && (m.is_negative() || n.is_negative()) => {
                    return fail(
                        "this division is ambiguous: languages round negative numbers differently",
                    );
                }
                Some((quotient, _)) if self == Self::Quotient => quotient,
                Some((_, rest)) => rest,
            },
            Self::ShiftLeft => limits
                .check_bits(shift.into())
                .map(|()| (big(m) << shift).into())?,
            Self::ShiftRight => (big(m) >> shift).into(),
            Self::And => (big(m) & big(n)).into(),
            Self::Or => (big(m) | big(n)).into(),
        })
    }
}
