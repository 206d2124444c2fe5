//! Baby-step giant-step search along a cycle.

use super::baby::{BabySteps, Sparsity};
use super::point::{Mover, Point, Position};
use crate::base::budget::Meter;
use crate::base::log::ONE;
use crate::base::memory;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::tuning::Method;
use crate::{Limit, Order, Result};

/// A cycle this short is walked in the time that setting up giant steps would take.
const FIRST_STEPS: u64 = 512;

/// A table of baby steps that grows to cost as much as the giant steps do, so that n searches cost
/// O(√(nR)) in all without knowing n or R.
pub(super) struct Search<W: Word> {
    pub(super) mover: Mover<W>,
    babies: BabySteps<W::Root>,
    /// Every principal ideal within this distance of the order is found by a look-up.
    pub(super) reach: i128,
    /// A principal ideal at a little under twice the reach.
    stride: Point<W>,
    /// What the look-ups of open-ended scans have cost.
    giant_cost: u64,
    /// The announced scans' cost times the steps in the table, which is a constant.
    announced: u128,
    /// The size at which the system had no more memory for the table.
    most_steps: u64,
}

impl<W: Word> Search<W> {
    /// Before the first step.
    pub(super) fn empty(order: &Order) -> Self {
        let mover = Mover::<W>::new(order);
        let stride = Point::start(mover.composer.identity());
        let babies = BabySteps::new(order, stride.form.walker(), mover.root);
        Self {
            mover,
            babies,
            reach: 0,
            stride,
            giant_cost: 0,
            announced: 0,
            most_steps: u64::MAX,
        }
    }

    /// Walks until the reach is above ln D, the length of two of the longest steps, or until the
    /// whole cycle is known.
    pub(super) fn new(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        let mut search = Self::empty(order);
        let bits = order.discriminant().bits();
        let (mut steps, least_reach) = match meter.budget().method {
            Some(Method::Walk) => (FIRST_STEPS, i128::MAX),
            Some(_) => (4, i128::from(bits) * ONE),
            None => (FIRST_STEPS, i128::from(bits) * ONE),
        };
        loop {
            search.babies.extend(steps, meter)?;
            if search.period().is_some() {
                return Ok(search);
            }
            if search.babies.reach().1.distance.lower() > least_reach {
                search.renew_stride(meter)?;
                return Ok(search);
            }
            steps *= 2;
        }
    }

    /// The fundamental unit's position, if the baby steps have covered the whole cycle.
    pub(super) fn period(&self) -> Option<Position> {
        self.babies.period
    }

    pub(super) fn sparsity(&self) -> Sparsity {
        self.babies.sparsity
    }

    /// What a giant step with its look-up costs, in a budget's steps.
    fn probe_cost(&self) -> u64 {
        self.mover.composer.cost() + self.babies.lookup_cost()
    }

    /// Grows the table ahead of a scan of about this distance, to where it costs as much as all
    /// the giant steps so announced. Returns what those of this scan will cost.
    pub(super) fn prepare(&mut self, distance: i128, meter: &mut Meter<'_>) -> Result<u64> {
        // A stride is twice the reach, and a baby step adds a little over 1 to that.
        let work = (distance / ONE * 2 / 5) as u128 * u128::from(self.probe_cost());
        self.announced += work;
        let balance = (self.announced / u128::from(self.babies.step_cost())).isqrt() as u64;
        let room = meter.budget().limit(Limit::Memory) / self.babies.bytes_for(1 << 10);
        let steps = self.granted(balance.min(room.saturating_mul(1 << 10)));
        let now = self.babies.steps;
        let cost = u64::try_from(work / u128::from(steps.max(now))).unwrap_or(u64::MAX);
        if steps > now + now / 8 {
            meter.foresee(cost.saturating_add((steps - now) * self.babies.step_cost()))?;
            self.babies.extend(steps, meter)?;
            self.renew_stride(meter)?;
        }
        Ok(cost)
    }

    /// For a scan of unknown length: enlarges the table once giant steps have cost as much as it.
    pub(super) fn keep_balance(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        self.giant_cost += self.probe_cost();
        let steps = self.babies.steps;
        if self.giant_cost > steps * self.babies.step_cost() {
            let more = steps + steps.div_ceil(2);
            let room = meter.budget().limit(Limit::Memory);
            if self.babies.bytes_for(more) <= room && self.granted(more) == more {
                self.babies.extend(more, meter)?;
                self.renew_stride(meter)?;
            }
        }
        Ok(())
    }

    /// As many of `steps` as the system has memory for.
    fn granted(&mut self, steps: u64) -> u64 {
        let mut steps = steps.min(self.most_steps);
        while steps > self.babies.steps && !memory::is_available(self.babies.bytes_for(steps)) {
            steps = self.babies.steps.max(steps / 2);
            self.most_steps = steps;
        }
        steps
    }

    fn renew_stride(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let (walker, position) = self.babies.reach();
        // The margin covers the error of a giant step's own length, which is far smaller.
        self.reach = position.distance.lower() - ONE / 8;
        let form = Form::from_walker(&walker);
        self.stride = Point { form, position };
        self.mover.square(&mut self.stride);
        while self.stride.at() > 2 * self.reach - 4 * ONE {
            self.mover.retreat(&mut self.stride);
        }
        meter.charge(4 * self.probe_cost())
    }

    /// The index of `form` on the principal cycle, if it is within reach of the order. It may also
    /// answer a few steps beyond the reach.
    pub(super) fn probe(&self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<Option<i64>> {
        meter.charge(self.probe_cost())?;
        Ok(self.babies.find(form.walker()))
    }

    /// The position, modulo R, of the ideal that `point` started from, now that it is at `index`.
    pub(super) fn origin(&self, point: &Point<W>, index: i64) -> Position {
        self.babies.position(index).plus(point.position.mirrored())
    }

    /// A giant step forwards that leaves no gap between this look-up's stretch and the next one's.
    pub(super) fn stride(&self, point: &mut Point<W>) {
        let from = point.at();
        self.mover.multiply(point, &self.stride);
        while point.at() <= from {
            self.mover.advance(point);
        }
        while point.at() > from + 2 * self.reach {
            self.mover.retreat(point);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    /// A gap between two look-ups would show only where the regulator fell into it.
    #[test]
    fn strides_go_forwards_and_leave_no_gap() {
        let budget = Budget::default().with_method(Method::BabyGiant);
        for d in [1_000_009, 100_000_081, 1_000_000_000_061_i64] {
            let meter = &mut budget.meter(Limit::Steps, "searching");
            let mut search = Search::<i64>::new(&Order::new(d).unwrap(), meter).unwrap();
            assert!(search.reach + ONE / 16 < search.babies.reach().1.distance.lower());
            assert!(search.stride.at() <= 2 * search.reach - 4 * ONE);
            let mut point = search.stride.clone();
            for round in 0..3000 {
                // A product seldom overshoots, unless the stride is too long.
                if round % 300 == 0 {
                    search.mover.advance(&mut search.stride);
                }
                let from = point.at();
                search.stride(&mut point);
                assert!(
                    from < point.at() && point.at() <= from + 2 * search.reach,
                    "{d}"
                );
            }
        }
    }
}
