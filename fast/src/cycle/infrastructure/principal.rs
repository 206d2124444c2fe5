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
use crate::kernel::lanes::is_forced;
use crate::{Compact, Error, Order, Result};

/// The name in a memo of the fundamental unit's [`Position`].
pub(crate) const REGULATOR: &str = "regulator";

const MOST_HINTS: usize = 3;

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
    /// Where long scans have lately ended. Powers of one ideal tend to lie at the same places.
    hints: Vec<Log>,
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
            hints: Vec::new(),
            period,
        })
    }

    /// Whether a reduced ideal is principal.
    pub(crate) fn contains(&mut self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<bool> {
        match self.search.period() {
            Some(_) => Ok(self.search.probe(form, meter)?.is_some()),
            None => Ok(self.locate(form, meter)?.is_some()),
        }
    }

    /// The same for an ideal whose p-th power is likely to be principal. A p-th part of that one's
    /// distance, give or take p-th parts of R, is the only place to look.
    pub(crate) fn contains_root(
        &mut self,
        form: &Form<W>,
        p: u128,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let p = i128::try_from(p).unwrap_or(i128::MAX);
        if !self.is_longer_than(p.saturating_mul(8), meter) {
            return self.contains(form, meter);
        }
        let (base, mut power) = (Point::start(form.clone()), Point::start(form.clone()));
        for bit in (0..p.ilog2()).rev() {
            self.search.mover.square(&mut power);
            if p >> bit & 1 == 1 {
                self.search.mover.multiply(&mut power, &base);
            }
        }
        let Some(found) = self.locate(&power.form, meter)? else {
            return Ok(false);
        };
        let (whole, period, mut point) = (
            found.distance - power.position.distance,
            self.period.distance,
            base,
        );
        for turns in 0..p {
            let place = Log {
                value: whole.value / p + period.value / p * turns,
                error: whole.error + period.error + p,
            };
            if self.look(&mut point, place, meter)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a scan takes more than so many strides. A forced method finds any long enough.
    fn is_longer_than(&self, strides: i128, meter: &Meter<'_>) -> bool {
        let strides = if is_forced(meter.budget()) == Some(true) {
            strides / 8
        } else {
            strides
        };
        self.search.period().is_none()
            && self.period.distance.value / (2 * self.search.reach) > strides
    }

    /// The position of the ideal that `point` started from, if it has a generator at `place`.
    fn look(
        &mut self,
        point: &mut Point<W>,
        place: Log,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        self.search.jump(point, -place, meter)?;
        let found = self.search.probe(&point.form, meter)?;
        Ok(found.map(|found| self.remember(self.search.origin(point, found))))
    }

    fn remember(&mut self, position: Position) -> Position {
        self.hints
            .retain(|hint| (hint.value - position.distance.value).abs() > self.search.reach / 2);
        self.hints.insert(0, position.distance);
        self.hints.truncate(MOST_HINTS);
        position
    }

    /// The position of a reduced ideal if it is principal, for one unrelated to the last.
    pub(crate) fn locate_afresh(
        &mut self,
        form: &Form<W>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        self.hints.clear();
        self.locate(form, meter)
    }

    /// The position of a reduced ideal if it is principal. It goes once round the ideal's cycle,
    /// or until it comes to the table.
    pub(crate) fn locate(
        &mut self,
        form: &Form<W>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        let start = Point::start(form.clone());
        if let Some(found) = self.search.probe(form, meter)? {
            return Ok(Some(self.search.origin(&start, found)));
        }
        if self.search.period().is_some() {
            return Ok(None);
        }
        if self.is_longer_than(16, meter) {
            for hint in self.hints.clone() {
                if let Some(position) = self.look(&mut start.clone(), hint, meter)? {
                    return Ok(Some(position));
                }
            }
        }
        // A principal ideal is found halfway round, on average.
        let cost = self.search.prepare(self.period.distance.value / 2, meter)?;
        meter.foresee(cost)?;
        // Each look-up covers the reach on both sides, the first one too.
        let search = &self.search;
        let end = if search.period().is_some() {
            0
        } else {
            self.period.distance.upper() - 2 * search.reach
        };
        let origin =
            |point: &Point<W>, found: Option<Match>| found.map(|found| search.origin(point, found));
        Ok(search
            .sweep(&mut [start], end, meter, origin)?
            .map(|position| self.remember(position)))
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
