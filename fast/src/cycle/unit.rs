//! The fundamental unit and the regulator (Kaplan-Williams, Corollary 5).

use std::fmt;

use crate::base::budget::Meter;
use crate::base::log::FRACTION_BITS;
use crate::base::long_log::LongLog;
use crate::base::real::Decimal;
use crate::base::word::{Word, with_word};
use crate::cycle::infrastructure::{Circumference, step_limit};
use crate::cycle::navigation::Infrastructure;
use crate::cycle::period::{direct_walk_steps, walk_width};
use crate::kernel::continuant::Continuant;
use crate::kernel::walk::{Centre, Walker};
use crate::order::compact::size::checked_places;
use crate::{Budget, Compact, Integer, Limit, Number, Order, Result};

/// The places that a few units of 2^−60 can decide.
const SHARP_PLACES: u32 = 16;

/// log η, cut after some decimal places, with the norm of η. `Display` writes the digits.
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

    /// If the error bound of the carried distance decides every place.
    fn decided(period: &LongLog, norm: i8, places: u32) -> Option<Self> {
        let value = Decimal::between(
            &period.lower(),
            &period.upper(),
            FRACTION_BITS.into(),
            places,
        )?;
        Some(Self { value, norm })
    }

    /// From the carried distance where that is enough, or else from a sharper one, or the unit.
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
        let value = cycle.unit()?.decimal_logarithm(places.into(), budget)?;
        Ok(Self { value, norm })
    }
}

impl fmt::Display for Regulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl Order {
    /// The fundamental unit η > 1 (Corollary 5), written out. It can have about √D digits.
    ///
    /// A short cycle is walked, and a long one costs [`compact_unit`](Self::compact_unit) and
    /// [`Compact::expand`].
    ///
    /// # Errors
    /// As [`compact_unit`](Self::compact_unit); [`Limit::Digits`], with the number of digits in
    /// the message.
    pub fn fundamental_unit(&self, budget: &Budget) -> Result<Number> {
        self.require_real("the fundamental unit")?;
        let mut meter = budget.meter(step_limit(self), "walking the cycle");
        let walked = with_word!(walk_width(self, budget), W => self.walk_to_unit::<W>(&mut meter))?;
        match walked {
            Some(unit) if unit.digits_bound() < budget.limit(Limit::Digits) => Ok(unit),
            _ => self
                .compact_unit(budget)?
                .expand_as("the fundamental unit", budget),
        }
    }

    /// The fundamental unit η > 1 as a power product. Unconditional, unless the budget
    /// [allows GRH](Budget::with_grh).
    ///
    /// Costs about O(D^(1/5)) up to D = 2^122, and O(√R) beyond, where only a small regulator R is
    /// within reach. Under GRH it costs no more than the [class group](Self::class_group).
    /// If a large square factor of D is easily found, the cost is that of D without it.
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`](crate::ErrorKind::NotReal) if D < 0; [`Limit::Steps`], or
    /// [`Limit::Search`] for D above 2^122.
    pub fn compact_unit(&self, budget: &Budget) -> Result<Compact> {
        self.require_real("the fundamental unit")?;
        Infrastructure::for_unit(self, budget)?.unit()
    }

    /// The regulator log η, truncated to `places` decimal places. Every digit is right. It costs
    /// and assumes what [`compact_unit`](Self::compact_unit) does.
    ///
    /// # Errors
    /// As [`compact_unit`](Self::compact_unit); [`Limit::Places`].
    ///
    /// ```
    /// use quadorder::{Budget, Order};
    ///
    /// let regulator = Order::new(5)?.regulator(10, &Budget::default())?;
    /// assert_eq!((regulator.to_string().as_str(), regulator.norm()), ("0.4812118250", -1));
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    pub fn regulator(&self, places: u64, budget: &Budget) -> Result<Regulator> {
        self.require_real("the regulator")?;
        let places = checked_places(places, budget)?;
        Regulator::of(
            Infrastructure::for_unit(self, budget)?.circumference(),
            places,
            budget,
        )
    }

    /// η from half the principal cycle, unless that is long. At a centre I_n = (ρ_n) is the
    /// conjugate of I_n or of I_(n−1), so η = ρ_n²/a_n or ρ_n ρ_(n−1)/a_n.
    fn walk_to_unit<W: Word>(&self, meter: &mut Meter<'_>) -> Result<Option<Number>> {
        let root = W::from_integer(self.root());
        let mut walker = Walker::new(self.principal().triple.to_words::<W>());
        let mut continuant = Continuant::new();
        let cost = 2 * W::step_cost(root.bit_length());
        for index in 0..direct_walk_steps(self, meter.budget(), cost) {
            meter.charge(cost)?;
            let (q, left) = walker.step(&root);
            continuant.push(&q);
            let centre = match walker.centre(&left) {
                Some(Centre::AtIdeal) if index == 0 => continue,
                Some(centre) => centre,
                None => continue,
            };
            let last = walker.triple().to_integers();
            let reached = continuant.multiplier(self, &Integer::ONE, &last.a, &last.b);
            // The last step multiplied by (b + √D)/2c, and left an ideal of norm c.
            let back = Number::from_parts(self, -last.b, Integer::ONE, 2 * last.a);
            let left = reached.times(&back);
            let other = if centre == Centre::MidStep {
                &reached
            } else {
                &left
            };
            return Ok(Some(left.times(other).over(&Number::integer(self, last.c))));
        }
        Ok(None)
    }
}
