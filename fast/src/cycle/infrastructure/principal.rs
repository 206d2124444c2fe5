//! The principal cycle, once its circumference is known: who is on it, and with which generator.

use super::baby::Match;
use super::climb::Route;
use super::point::{Point, Position};
use super::regulator::fundamental_period;
use super::search::Search;
use crate::base::budget::Meter;
use crate::base::log::Log;
use crate::base::long_log::LongLog;
use crate::base::memo::Slot;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::{Compact, Error, Order, Result};

/// The name in a memo of the fundamental unit's [`Position`].
pub(crate) const REGULATOR: &str = "regulator";

/// A principal cycle whose length is known, by whichever method.
pub(crate) trait Circumference {
    fn regulator(&self) -> LongLog;
    /// A closer value, if there is one that costs less than the unit's logarithm.
    fn sharp_regulator(&self) -> Result<Option<LongLog>> {
        Ok(None)
    }
    fn has_negative_unit(&self) -> bool;
    fn unit(&self) -> Result<Compact>;
}

/// Borrows its regulator and its table from the budget's memo, and leaves them there.
pub(crate) struct PrincipalCycle<W: Word> {
    pub(crate) order: Order,
    search: Search<W>,
    slot: Option<Slot>,
    /// The fundamental unit's position.
    pub(crate) period: Position,
}

impl<W: Word> Drop for PrincipalCycle<W> {
    fn drop(&mut self) {
        if let Some(slot) = self.slot.as_ref().filter(|_| !std::thread::panicking()) {
            slot.put(std::mem::replace(
                &mut self.search,
                Search::empty(&self.order),
            ));
        }
    }
}

impl<W: Word> PrincipalCycle<W> {
    pub(crate) fn new(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        let (budget, d) = (meter.budget(), order.discriminant());
        let slot = budget.slot("baby steps", d);
        let kept = slot.as_ref().and_then(Slot::take);
        let mut search = kept.map_or_else(|| Search::new(order, meter), Ok)?;
        let period = budget.recall(REGULATOR, d, |_| {
            fundamental_period(&mut search, order, meter)
        })?;
        let order = order.clone();
        Ok(Self {
            order,
            search,
            slot,
            period,
        })
    }

    /// Whether a reduced ideal is principal.
    pub(crate) fn contains(&mut self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<bool> {
        Ok(self.scan(form, meter)?.is_some())
    }

    /// The position of a reduced ideal if it is principal.
    pub(crate) fn locate(
        &mut self,
        form: &Form<W>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        let found = self.scan(form, meter)?;
        Ok(found.map(|(point, found)| self.search.origin(&point, found)))
    }

    /// Goes once round the ideal's cycle, or until it comes to the table.
    fn scan(&mut self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<Option<(Point<W>, Match)>> {
        let mut front = [Point::start(form.clone())];
        let mut found = self.search.probe(form, meter)?;
        if found.is_none() && self.search.period().is_none() {
            // A principal ideal is found halfway round, on average.
            let cost = self
                .search
                .prepare(self.period.distance.value / 3 * 2, meter)?;
            meter.foresee(cost)?;
            if self.search.period().is_none() {
                // Each look-up covers the reach on both sides, the first one too.
                let end = self.period.distance.upper() - 2 * self.search.reach;
                let stop = |point: &Point<W>, found: Option<Match>| {
                    found.map(|found| (point.clone(), found))
                };
                return self.search.sweep(&mut front, end, meter, stop);
            }
            found = self.search.probe(form, meter)?;
        }
        Ok(front.into_iter().zip(found).next())
    }

    /// The positive generator of a reduced principal ideal that lies at `distance` ≥ 0.
    pub(crate) fn generator(&self, form: &Form<W>, distance: Log) -> Result<Compact> {
        let found = self
            .search
            .mover
            .climb(&self.order, Route::to(distance), form, |_, _| {});
        found.ok_or_else(|| misplaced(&self.order))
    }
}

impl<W: Word> Circumference for PrincipalCycle<W> {
    fn regulator(&self) -> LongLog {
        self.period.distance.into()
    }

    /// Its error is a few units in the last place while it is below 2^44.
    fn sharp_regulator(&self) -> Result<Option<LongLog>> {
        let (mover, route) = (&self.search.mover, Route::to(self.period.distance));
        let found = mover.measure(&self.order, route, &mover.composer.identity());
        Ok(Some(found.ok_or_else(|| misplaced(&self.order))?.into()))
    }

    fn has_negative_unit(&self) -> bool {
        self.period.negative
    }

    fn unit(&self) -> Result<Compact> {
        self.generator(&self.search.mover.composer.identity(), self.period.distance)
    }
}

pub(crate) fn misplaced(order: &Order) -> Error {
    Error::internal(
        order.discriminant(),
        "an ideal is not at its computed distance",
    )
}
