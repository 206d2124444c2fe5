//! The regulator, as decimal digits that are all right.

use std::fmt;

use super::infrastructure::Circumference;
use crate::base::log::FRACTION_BITS;
use crate::base::long_log::LongLog;
use crate::base::real::Decimal;
use crate::{Budget, Result};

/// The most decimal places that a distance with an error of a few times 2^−60 can decide.
const SHARP_PLACES: u32 = 16;

/// The regulator log η, cut after some decimal places, with the norm of η. `Display` writes the digits.
///
/// ```
/// use quadorder::{Budget, Order};
///
/// let regulator = Order::new(5)?.regulator(10, &Budget::default())?;
/// assert_eq!((regulator.to_string().as_str(), regulator.norm()), ("0.4812118250", -1));
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Regulator {
    value: Decimal,
    norm: i8,
}

impl Regulator {
    /// The norm of the fundamental unit, 1 or −1.
    pub fn norm(&self) -> i8 {
        self.norm
    }

    /// The digits of a distance, if its error bound decides every place.
    fn decided(period: &LongLog, norm: i8, places: u32) -> Option<Self> {
        let value = Decimal::between(
            &period.lower(),
            &period.upper(),
            FRACTION_BITS.into(),
            places,
        )?;
        Some(Self { value, norm })
    }

    /// The digits of a cycle's length: from its carried distance, or else a sharper one, or else the unit.
    pub(crate) fn of(
        cycle: &(impl Circumference + ?Sized),
        places: u32,
        budget: &Budget,
    ) -> Result<Self> {
        let norm = if cycle.has_negative_unit() { -1 } else { 1 };
        if let Some(found) = Self::decided(&cycle.regulator(), norm, places) {
            return Ok(found);
        }
        let sharper = if places <= SHARP_PLACES {
            cycle.sharp_regulator()?
        } else {
            None
        };
        if let Some(found) = sharper.and_then(|period| Self::decided(&period, norm, places)) {
            return Ok(found);
        }
        let value = cycle
            .unit(budget)?
            .decimal_logarithm(places.into(), budget)?;
        Ok(Self { value, norm })
    }
}

impl fmt::Display for Regulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
