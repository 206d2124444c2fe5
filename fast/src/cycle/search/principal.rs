//! The principal cycle, once its length is known: which ideals are on it, and where.

use super::baby::Match;
use super::table::BabyGiant;
use crate::base::budget::Meter;
use crate::base::log::Log;
use crate::base::long_log::LongLog;
use crate::base::word::Word;
use crate::cycle::generator::Doublings;
use crate::cycle::infrastructure::{Circumference, Cycle, misplaced, step_limit};
use crate::cycle::point::{Point, Position};
use crate::kernel::compose::Form;
use crate::{Budget, Compact, Integer, Order, Result};

const MOST_HINTS: usize = 3;

/// A callback that returns a borrowed table to its owner.
pub(crate) type Home<W> = Box<dyn FnOnce(Box<BabyGiant<W>>) + Send + Sync>;

/// The principal cycle of a real order, with a table for finding ideals on it.
pub(crate) struct PrincipalCycle<W: Word> {
    order: Order,
    table: Box<BabyGiant<W>>,
    home: Option<Home<W>>,
    /// The distances where long scans have lately ended. Powers of one ideal tend to lie at the same places.
    hints: Vec<Log>,
    /// The fundamental unit's position.
    pub(crate) period: Position,
}

impl<W: Word> Drop for PrincipalCycle<W> {
    fn drop(&mut self) {
        if let Some(home) = self.home.take().filter(|_| !std::thread::panicking()) {
            let empty = Box::new(BabyGiant::empty(&self.order));
            home(std::mem::replace(&mut self.table, empty));
        }
    }
}

impl<W: Word> PrincipalCycle<W> {
    /// The cycle of length `period`. When it is dropped, its table goes to `home`.
    pub(crate) fn new(
        order: &Order,
        table: Box<BabyGiant<W>>,
        period: Position,
        home: Option<Home<W>>,
    ) -> Self {
        Self {
            order: order.clone(),
            table,
            home,
            hints: Vec::new(),
            period,
        }
    }

    pub(crate) fn is_principal(&mut self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<bool> {
        match self.table.period() {
            Some(_) => Ok(self.table.probe(form, meter)?.is_some()),
            None => Ok(self.position(form, meter)?.is_some()),
        }
    }

    /// Whether an ideal is principal, where its p-th power is likely to be. If that lies at the distance
    /// δ, the ideal can only lie at (δ + kR)/p for some k below p.
    pub(crate) fn contains_root(
        &mut self,
        form: &Form<W>,
        p: u128,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let p = i128::try_from(p).unwrap_or(i128::MAX);
        if !self.prefers_looks(p, meter) {
            return self.is_principal(form, meter);
        }
        let (base, mut power) = (Point::start(form.clone()), Point::start(form.clone()));
        for bit in (0..p.ilog2()).rev() {
            self.table.mover.square(&mut power);
            if p >> bit & 1 == 1 {
                self.table.mover.multiply(&mut power, &base);
            }
        }
        let Some(found) = self.position(&power.form, meter)? else {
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

    /// Whether a scan of the cycle costs more than this many [looks](Self::look) at single places.
    fn prefers_looks(&self, looks: i128, meter: &Meter<'_>) -> bool {
        self.table.period().is_none() && {
            let giant_steps = self.period.distance.value / (2 * self.table.reach);
            meter.budget().policy.prefers_looks(looks, giant_steps)
        }
    }

    /// The position of the ideal that `point` started from, if it has a generator at `place`.
    fn look(
        &mut self,
        point: &mut Point<W>,
        place: Log,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        self.table.jump(point, -place, meter)?;
        let found = self.table.probe(&point.form, meter)?;
        Ok(found.map(|found| self.remember(self.table.origin(point, found))))
    }

    fn remember(&mut self, position: Position) -> Position {
        self.hints
            .retain(|hint| (hint.value - position.distance.value).abs() > self.table.reach / 2);
        self.hints.insert(0, position.distance);
        self.hints.truncate(MOST_HINTS);
        position
    }

    /// The position of a reduced ideal if it is principal, by at most one turn round the ideal's cycle.
    pub(crate) fn position(
        &mut self,
        form: &Form<W>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Position>> {
        let start = Point::start(form.clone());
        if let Some(found) = self.table.probe(form, meter)? {
            return Ok(Some(self.table.origin(&start, found)));
        }
        if self.table.period().is_some() {
            return Ok(None);
        }
        if self.prefers_looks(2, meter) {
            for hint in self.hints.clone() {
                if let Some(position) = self.look(&mut start.clone(), hint, meter)? {
                    return Ok(Some(position));
                }
            }
        }
        // A principal ideal is found halfway round, on average.
        let cost = self.table.prepare(self.period.distance.value / 2, meter)?;
        meter.foresee(cost)?;
        // Each look-up covers the reach on both sides, the first one too.
        let table = &self.table;
        let end = if table.period().is_some() {
            0
        } else {
            self.period.distance.upper() - 2 * table.reach
        };
        let origin =
            |point: &Point<W>, found: Option<Match>| found.map(|found| table.origin(point, found));
        Ok(table
            .sweep(&mut [start], end, meter, origin)?
            .map(|position| self.remember(position)))
    }

    /// The positive generator of a reduced principal ideal that lies at `distance` ≥ 0.
    fn generator_at(&self, form: &Form<W>, distance: Log) -> Result<Compact> {
        let found =
            self.table
                .mover
                .generator(&self.order, Doublings::to(distance), form, |_, _| {});
        found.ok_or_else(|| misplaced(&self.order))
    }
}

impl<W: Word> Circumference for PrincipalCycle<W> {
    fn regulator(&self) -> LongLog {
        self.period.distance.into()
    }

    /// The regulator, measured again. Its error is a few units in the last place while it is below 2^44.
    fn sharp_regulator(&self) -> Result<Option<LongLog>> {
        let (mover, route) = (&self.table.mover, Doublings::to(self.period.distance));
        let found = mover.measure(&self.order, route, &mover.composer.identity());
        Ok(Some(found.ok_or_else(|| misplaced(&self.order))?.into()))
    }

    fn has_negative_unit(&self) -> bool {
        self.period.negative
    }

    fn unit(&self, _: &Budget) -> Result<Compact> {
        self.generator_at(&self.table.mover.composer.identity(), self.period.distance)
    }
}

impl<W: Word> Cycle for PrincipalCycle<W> {
    fn circumference(&self) -> &dyn Circumference {
        self
    }

    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        let mut meter = budget.meter(step_limit(&self.order), "the search along the cycle");
        // This ideal has nothing to do with the last.
        self.hints.clear();
        let position = self.position(&form.convert(), &mut meter)?;
        Ok(position.map(|position| position.distance.into()))
    }

    fn search_cost(&self) -> u64 {
        2000 + 6 * self.regulator().whole().isqrt().saturating_u64()
    }

    fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        _: &Budget,
    ) -> Result<Compact> {
        self.generator_at(&form.convert(), distance.short())
    }
}
