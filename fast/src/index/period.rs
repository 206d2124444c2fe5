//! The principal cycle of a real order, as index calculus knows it.

use std::sync::Arc;

use super::IndexCalculus;
use super::precision::Precision;
use super::products::generator;
use crate::base::log::FRACTION_BITS;
use crate::base::long_log::LongLog;
use crate::base::word::with_word;
use crate::cycle::infrastructure::{Circumference, Cycle, Infrastructure, misplaced};
use crate::kernel::compose::{Form, giant_width};
use crate::{Budget, Compact, Integer, Result};

/// A unit above 1, with its distance `length`, in the units of its [`Precision`].
pub(crate) struct Period {
    pub(crate) unit: Compact,
    pub(super) precision: Arc<Precision>,
    pub(super) length: Integer,
    /// The distances of the core's primes.
    pub(super) core: Vec<Integer>,
}

impl Circumference for Period {
    fn regulator(&self) -> LongLog {
        let error = Integer::from(3).shl(self.unit.factors().count() as u64);
        self.coarsened(&self.length, &error)
    }

    fn has_negative_unit(&self) -> bool {
        self.unit.norm().real_sign() < 0
    }

    fn unit(&self, _: &Budget) -> Result<Compact> {
        Ok(self.unit.clone())
    }
}

impl Period {
    pub(super) fn coarsened(&self, distance: &Integer, error: &Integer) -> LongLog {
        LongLog {
            value: distance.shr(self.finer_bits()),
            error: error.shr(self.finer_bits()) + 2,
        }
    }

    fn finer_bits(&self) -> u64 {
        self.precision.bits - u64::from(FRACTION_BITS)
    }

    /// The positive generator of a reduced principal ideal that lies at `distance` ≥ 0.
    fn generator(&self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact> {
        let (order, distance) = (self.unit.order(), distance.value.shl(self.finer_bits()));
        let found = with_word!(giant_width(order, &Budget::default()), W => {
            generator::<W>(order, &self.precision, &form.convert(), &distance).map(|found| found.number)
        });
        found.ok_or_else(|| misplaced(order))
    }
}

/// The principal cycle of a real order, on which an ideal is found by one more relation.
pub(crate) struct SievedCycle {
    calculus: Arc<IndexCalculus>,
    period: Arc<Period>,
}

impl SievedCycle {
    pub(crate) fn infrastructure(calculus: Arc<IndexCalculus>) -> Result<Infrastructure> {
        let order = calculus.order.clone();
        let period = calculus.confirmed.period.clone();
        let period = period.ok_or_else(|| misplaced(&order))?;
        Ok(Infrastructure::new(&order, Self { calculus, period }))
    }
}

impl Cycle for SievedCycle {
    fn circumference(&self) -> &dyn Circumference {
        &*self.period
    }

    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        self.calculus.distance(form, budget)
    }

    fn search_cost(&self) -> u64 {
        self.calculus.relation_cost()
    }

    fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        _: &Budget,
    ) -> Result<Compact> {
        self.period.generator(form, distance)
    }
}
