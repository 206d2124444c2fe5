//! Programmers' operators on integers, where languages agree on them.

use quadorder::Integer;

use super::error::{Limits, Result, fail};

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
        let power = || Integer::from(2).pow(shift);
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
            Self::ShiftLeft => limits.check_bits(shift.into()).map(|()| m * power())?,
            Self::ShiftRight if u64::from(shift) >= m.bits() => Integer::ZERO,
            Self::ShiftRight => m.checked_div_rem(&power()).unwrap_or_default().0,
            Self::And => and(m, n),
            Self::Or => m + n - and(m, n),
        })
    }
}

/// By halves.
fn and(m: &Integer, n: &Integer) -> Integer {
    if let (Ok(m), Ok(n)) = (u64::try_from(m.clone()), u64::try_from(n.clone())) {
        return (m & n).into();
    }
    let half = Integer::from(2).pow((m.bits().max(n.bits()) / 2) as u32);
    let [(m_high, m_low), (n_high, n_low)] =
        [m, n].map(|k| k.checked_div_rem(&half).unwrap_or_default());
    and(&m_high, &n_high) * half + and(&m_low, &n_low)
}
