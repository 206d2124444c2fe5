//! The principal cycle, once its circumference is known: who is on it, and with which generator.

use super::baby::Sparsity;
use super::climb::EXPLICIT_DISTANCE;
use super::point::{Point, Position};
use super::regulator::fundamental_period;
use super::search::Search;
use crate::base::budget::Meter;
use crate::base::log::Log;
use crate::base::memo::Slot;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::{Compact, Error, Order, Result};

/// The name in a memo of the fundamental unit's [`Position`].
pub(crate) const REGULATOR: &str = "regulator";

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

    pub(crate) fn sparsity(&self) -> Sparsity {
        self.search.sparsity()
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
        Ok(found.map(|(point, index)| self.search.origin(&point, index)))
    }

    /// Goes once round the ideal's cycle, or until it comes to an index in the table.
    fn scan(&mut self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<Option<(Point<W>, i64)>> {
        let mut point = Point::start(form.clone());
        let mut found = self.search.probe(form, meter)?;
        if found.is_none() && self.search.period().is_none() {
            // A principal ideal is found halfway round, on average.
            let cost = self
                .search
                .prepare(self.period.distance.value / 3 * 2, meter)?;
            meter.foresee(cost)?;
            found = self.search.probe(form, meter)?;
        }
        // Each look-up covers the reach on both sides, the first one too.
        let end = self.period.distance.upper() - 2 * self.search.reach;
        while found.is_none()
            && self.search.period().is_none()
            && point.position.distance.lower() < end
        {
            self.search.stride(&mut point);
            found = self.search.probe(&point.form, meter)?;
        }
        Ok(found.map(|index| (point, index)))
    }

    pub(crate) fn unit(&self) -> Result<Compact> {
        self.generator(&self.search.mover.composer.identity(), self.period.distance)
    }

    /// The positive generator of a reduced principal ideal that lies at `distance` ≥ 0.
    pub(crate) fn generator(&self, form: &Form<W>, distance: Log) -> Result<Compact> {
        let mover = &self.search.mover;
        let squarings = i128::BITS - (distance.value / EXPLICIT_DISTANCE).leading_zeros();
        let start = Log {
            value: -(distance.value >> squarings),
            error: 1,
        };
        let end = Log {
            value: 0,
            ..distance
        };
        let found = mover.climb(&self.order, [start, end], squarings.into(), form, |_, _| {});
        found.ok_or_else(|| misplaced(&self.order))
    }
}

pub(crate) fn misplaced(order: &Order) -> Error {
    Error::internal(
        order.discriminant(),
        "an ideal is not at its computed distance",
    )
}
