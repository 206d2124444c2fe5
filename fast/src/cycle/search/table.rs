//! The table of a baby-step giant-step search along a cycle, with its giant step.

use super::baby::{BabySteps, CHAINS, Match};
use super::jumps::Jumps;
use crate::base::budget::Meter;
use crate::base::log::{Log, ONE};
use crate::base::memory;
use crate::base::word::Word;
use crate::cycle::point::{MEAN_STEP, Mover, Point, Position};
use crate::kernel::compose::{Form, is_big};

use crate::{Limit, Order, Result};

/// The first table is not halved below this to fit the limit on memory.
const FEWEST_STEPS: u64 = 64;

/// A table of baby steps that grows to cost as much as the giant steps do, so that n searches cost
/// O(√(nR)) in all without knowing n or R.
pub(crate) struct BabyGiant<W: Word> {
    pub(super) mover: Mover<W>,
    pub(super) babies: BabySteps<W::Root>,
    /// Every principal ideal within this distance of the order is found by a look-up.
    pub(super) reach: i128,
    /// The giant step: a principal ideal at a little under twice the reach.
    pub(super) stride: Point<W>,
    pub(super) jumps: Jumps<W>,
    /// The work of the scans that the present question has announced, and of all scans so far. A scan's
    /// work is its cost times the steps in the table, which does not depend on the table.
    announced: [u128; 2],
    /// The size at which the system had no more memory for the table.
    most_steps: u64,
}

impl<W: Word> BabyGiant<W> {
    pub(super) fn empty(order: &Order) -> Self {
        let mover = Mover::<W>::new(order);
        let stride = Point::start(mover.composer.identity());
        let babies = BabySteps::new(order, stride.form.walker(), mover.root);
        Self {
            mover,
            babies,
            reach: 0,
            stride,
            jumps: Jumps::default(),
            announced: [0; 2],
            most_steps: u64::MAX,
        }
    }

    /// The first table. It walks until the reach is above ln D, the length of two of the longest
    /// steps, or until the whole cycle is known.
    pub(crate) fn new(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        let mut table = Self::empty(order);
        let bits = order.discriminant().bits();
        let policy = meter.budget().policy;
        let mut steps = policy.first_baby_steps();
        let least_reach = match policy.walks_whole_cycle() {
            true => i128::MAX,
            false => i128::from(bits) * ONE,
        };
        while steps > FEWEST_STEPS
            && table.babies.bytes_for(steps) > meter.budget().limit(Limit::Memory)
        {
            steps /= 2;
        }
        loop {
            table.babies.extend(steps, meter)?;
            if table.period().is_some() {
                return Ok(table);
            }
            let farthest = Point::from_walker(table.babies.reach());
            if farthest.position.distance.lower() > least_reach {
                table.jumps = Jumps::new(&table.mover, farthest.clone());
                table.renew_stride(farthest, meter)?;
                return Ok(table);
            }
            steps *= 2;
        }
    }

    /// The fundamental unit's position, if the baby steps have covered the whole cycle.
    pub(super) fn period(&self) -> Option<Position> {
        self.babies.period
    }

    /// What a giant step with its look-up costs, in a budget's steps.
    pub(super) fn probe_cost(&self) -> u64 {
        self.mover.composer.cost() + self.babies.lookup_cost()
    }

    /// The memory that the table takes at worst.
    pub(crate) fn bytes(&self) -> u64 {
        self.babies.bytes_for(self.babies.steps)
    }

    /// Marks the scans so far as those of earlier questions.
    pub(crate) fn start_question(&mut self) {
        self.announced[0] = 0;
    }

    /// Grows the table ahead of a scan of about this distance, to where it costs as much as all
    /// the giant steps so announced. Returns what those of this scan will cost.
    pub(super) fn prepare(&mut self, distance: i128, meter: &mut Meter<'_>) -> Result<u64> {
        // A stride is twice the reach, and a baby step adds a little over 1 to that.
        let work = (distance / ONE * 2 / 5) as u128 * u128::from(self.probe_cost());
        self.announced = self.announced.map(|before| before + work);
        let (budget, step_cost) = (meter.budget(), self.babies.step_cost());
        let room = budget.limit(Limit::Memory) / self.babies.bytes_for(1 << 10);
        let [own, all] = self.announced.map(|work| {
            let balance = (work / u128::from(step_cost)).isqrt() as u64;
            balance.min(room.saturating_mul(1 << 10))
        });
        // Growth on account of earlier questions is not charged to this one, which it could get refused.
        if all > own {
            let steps = self.granted(all);
            if budget.policy.extends_table(self.babies.steps, steps) {
                let unlimited = budget.clone().with_limit(Limit::Steps, u64::MAX);
                self.extend(
                    steps,
                    &mut unlimited.meter(Limit::Steps, "the table of baby steps"),
                )?;
            }
        }
        let (now, steps) = (self.babies.steps, self.granted(own));
        let cost = u64::try_from(work / u128::from(steps.max(now))).unwrap_or(u64::MAX);
        if budget.policy.extends_table(now, steps) {
            meter.foresee(cost.saturating_add((steps - now) * step_cost))?;
            self.extend(steps, meter)?;
        }
        Ok(cost)
    }

    /// The distance that giant steps cover before they have cost as much as the table. A scan of
    /// unknown length should then [`grow`](Self::grow) it.
    pub(super) fn span(&self) -> i128 {
        let strides = self.babies.steps * self.babies.step_cost() / self.probe_cost();
        i128::from(2 * strides + 2).saturating_mul(2 * self.reach)
    }

    /// Doubles the table, if there is room.
    pub(super) fn grow(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let steps = 2 * self.babies.steps;
        let room = meter.budget().limit(Limit::Memory);
        if self.babies.bytes_for(steps) <= room && self.granted(steps) == steps {
            self.extend(steps, meter)?;
        }
        Ok(())
    }

    fn extend(&mut self, steps: u64, meter: &mut Meter<'_>) -> Result<()> {
        let more = steps - self.babies.steps;
        let interleaves = !is_big::<W>() && meter.budget().policy.interleaves_baby_steps(more);
        if !(interleaves && self.interleave(more / CHAINS as u64, meter)?) {
            self.babies.extend(steps, meter)?;
        }
        self.renew_stride(Point::from_walker(self.babies.reach()), meter)
    }

    /// Walks about `steps` on each of several chains. It returns false if the middle of the cycle is near.
    fn interleave(&mut self, steps: u64, meter: &mut Meter<'_>) -> Result<bool> {
        let mut spacing = Point::start(self.mover.composer.identity());
        let target = i128::from(steps) * MEAN_STEP;
        self.jumps
            .approach(&self.mover, &mut spacing, [target, target / 64], meter)?;
        // The shortest jump may be too long for it.
        while spacing.at() < target / 4 {
            self.mover.advance(&mut spacing);
        }
        let mut seed = Point::from_walker(self.babies.head());
        let seeds = std::array::from_fn(|_| {
            self.mover.multiply(&mut seed, &spacing);
            (seed.form.walker(), seed.position)
        });
        self.babies.extend_from(
            seeds,
            ((spacing.at() / MEAN_STEP) as u64).clamp(1, steps.max(1)),
            meter,
        )
    }

    /// The most steps, up to `steps`, that the system has memory for.
    fn granted(&mut self, steps: u64) -> u64 {
        let mut steps = steps.min(self.most_steps);
        while steps > self.babies.steps && !memory::is_available(self.babies.bytes_for(steps)) {
            steps = self.babies.steps.max(steps / 2);
            self.most_steps = steps;
        }
        steps
    }

    /// Updates the reach and the stride from the ideal at the end of the table's stretch.
    fn renew_stride(&mut self, farthest: Point<W>, meter: &mut Meter<'_>) -> Result<()> {
        // The margin covers the error of a giant step's own length, which is far smaller.
        let reach = farthest.position.distance.lower() - ONE / 8;
        if reach > self.reach {
            (self.reach, self.stride) = (reach, farthest);
            self.mover.square(&mut self.stride);
            while self.stride.at() > 2 * self.reach - 4 * ONE {
                self.mover.retreat(&mut self.stride);
            }
        }
        meter.charge(4 * self.probe_cost())
    }

    /// Moves a point to where the distance `target` is surely within its reach.
    pub(super) fn jump(
        &mut self,
        point: &mut Point<W>,
        target: Log,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        // A baby step is shorter than the reach, so it cannot pass over the goal.
        let tolerance = self.reach - self.reach / 8;
        self.jumps
            .approach(&self.mover, point, [target.value, tolerance], meter)?;
        while point.at() < target.value - tolerance {
            self.mover.advance(point);
        }
        while point.at() > target.value + tolerance {
            self.mover.retreat(point);
        }
        if point.position.distance.error + target.error > self.reach / 8 {
            let cause =
                "the table of baby steps is too small for the rounding of so long a distance";
            return Err(meter.budget().exceeded(Limit::Memory, cause));
        }
        Ok(())
    }

    /// Looks up `form`, and finds it if it is within reach of the order, or perhaps a few steps beyond.
    pub(super) fn probe(&self, form: &Form<W>, meter: &mut Meter<'_>) -> Result<Option<Match>> {
        meter.charge(self.probe_cost())?;
        Ok(self.babies.find(form.walker()))
    }

    /// The position, modulo R, of the ideal that `point` started from, now that it has been found.
    pub(super) fn origin(&self, point: &Point<W>, found: Match) -> Position {
        let position = self.babies.position(point.form.walker(), found);
        position.plus(point.position.mirrored())
    }
}
