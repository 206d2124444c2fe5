//! Periods of reduced ideals (Kaplan-Williams, §6).

use crate::base::budget::Meter;
use crate::base::long_log::LongLog;
use crate::base::word::{Word, width_for, with_word};
use crate::cycle::infrastructure::step_limit;
use crate::cycle::point::MEAN_STEP;

use crate::kernel::walk::{Centre, Walker};
use crate::tuning::Width;
use crate::{Budget, Limit, Order, Process, Representation, Result};

/// The number of steps between two charges to the meter, for a walk on 64-bit words.
const CHUNK: u64 = 1 << 12;
/// After this many steps a count of the period asks for the regulator, to learn whether it can finish.
const FORECAST_AFTER: u64 = 1 << 22;

/// The width for walking a cycle, where every value is below 2√D. One bit is spare.
pub(crate) fn walk_width(order: &Order, budget: &Budget) -> Width {
    width_for(order.root().bits() + 2, budget)
}

impl Representation {
    /// The period of the class (Definition 12): every reduced ideal in it, once, in order.
    ///
    /// It starts at this ideal's reduced representation if it has one, and otherwise where
    /// Lagrange's process ends. The iterator is lazy, costs one division an item, and is not
    /// limited: ask [`cycle_length`](Self::cycle_length) before collecting it.
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce).
    ///
    /// ```
    /// use quadorder::{Budget, Order};
    ///
    /// // Example 3.
    /// let period = Order::new(1892)?.principal().cycle(&Budget::default())?;
    /// let norms: Vec<String> = period.map(|ideal| ideal.a().to_string()).collect();
    /// assert_eq!(norms, ["1", "32", "11", "32"]);
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    pub fn cycle(&self, budget: &Budget) -> Result<impl Iterator<Item = Self> + Clone + use<>> {
        let start = self.cycle_start(budget)?;
        let neighbours = start.neighbours(Process::Lagrange)?.enumerate();
        Ok(neighbours
            .map_while(move |(i, current)| (i == 0 || current != start).then_some(current)))
    }

    /// The length of the period. A long count asks for the `regulator`, to learn whether it can finish.
    pub(crate) fn period_length(
        &self,
        regulator: &dyn Fn() -> Result<LongLog>,
        budget: &Budget,
    ) -> Result<u64> {
        let start = self.cycle_start(budget)?;
        let mut meter = budget.meter(step_limit(&self.order), "walking the cycle");
        with_word!(walk_width(&self.order, budget), W => start.length_on::<W>(regulator, &mut meter))
    }

    fn cycle_start(&self, budget: &Budget) -> Result<Self> {
        self.order.require_real("a cycle of reduced ideals")?;
        let ideal = self.ideal();
        if ideal.is_reduced() {
            return Ok(Self::from_triple(&self.order, ideal.triple()));
        }
        let reduction = self.reduce(Process::Lagrange, budget)?;
        Ok(reduction.representation().clone())
    }

    /// The period's length l. A symmetric cycle has a centre on each side of the start, l half-steps apart.
    fn length_on<W: Word>(
        &self,
        regulator: &dyn Fn() -> Result<LongLog>,
        meter: &mut Meter<'_>,
    ) -> Result<u64> {
        let root = W::from_integer(self.order.root());
        let start = Walker::new(self.triple.to_words::<W>());
        let mirrored = start.conjugate(&root);
        let ahead = if mirrored.is_at(&start) {
            None
        } else {
            match self.walk_to_turn(&start, &root, regulator, meter)? {
                (steps, None) => return Ok(steps),
                (steps, Some(centre)) => Some(half_steps(steps, centre)),
            }
        };
        Ok(
            match self.walk_to_turn(&mirrored, &root, regulator, meter)? {
                (steps, Some(centre)) => ahead.unwrap_or(0) + half_steps(steps, centre),
                (steps, None) => steps,
            },
        )
    }

    /// The steps to the first centre beyond `start`, or back to `start` if there is none.
    fn walk_to_turn<W: Word>(
        &self,
        start: &Walker<W>,
        root: &W,
        regulator: &dyn Fn() -> Result<LongLog>,
        meter: &mut Meter<'_>,
    ) -> Result<(u64, Option<Centre>)> {
        let mut walker = start.clone();
        let (_, left) = walker.step(root);
        if walker.centre(&left) == Some(Centre::MidStep) {
            return Ok((1, Some(Centre::MidStep)));
        }
        let cost = W::step_cost(root.bit_length());
        let chunk = CHUNK.div_ceil(cost);
        let (mut steps, mut forecast) = (1, step_limit(&self.order) == Limit::Steps);
        loop {
            for taken in 1..=chunk {
                let (_, left) = walker.step(root);
                let centre = walker.centre(&left);
                if centre.is_some() || walker.is_at(start) {
                    meter.charge(taken * cost)?;
                    return Ok((steps + taken, centre));
                }
            }
            steps += chunk;
            meter.charge(chunk * cost)?;
            if forecast && steps > FORECAST_AFTER {
                forecast = false;
                let regulator = regulator()?;
                let halves = if self.a().is_one() { 2 } else { 1 };
                let expected = regulator.value.div_floor(&(MEAN_STEP * halves).into());
                let remaining = expected.saturating_u64().saturating_sub(steps);
                meter.foresee(remaining.saturating_mul(cost))?;
            }
        }
    }
}

/// The half-steps from the start to a centre that showed itself on the last of `steps` steps.
fn half_steps(steps: u64, centre: Centre) -> u64 {
    match centre {
        Centre::AtIdeal => 2 * steps - 2,
        Centre::MidStep => 2 * steps - 1,
    }
}
