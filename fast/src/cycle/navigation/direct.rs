//! The principal cycle by baby and giant steps, or by index calculus.

use std::sync::Arc;

use super::Cycle;
use crate::base::long_log::LongLog;
use crate::base::word::{Word, with_word};
use crate::cycle::index::{IndexCalculus, Period};
use crate::cycle::infrastructure::{Circumference, PrincipalCycle, step_limit};
use crate::kernel::compose::{Form, giant_width};
use crate::tuning::Method;
use crate::{Budget, Compact, Error, ErrorKind, Integer, Limit, Order, Result};

/// Where GRH may be assumed, the sieve is the faster from here on for distances, and from the second
/// length for the unit alone. Measured by the `crossovers` benchmark.
const SIEVED_FROM_BITS: u64 = 82;
pub(super) const UNIT_SIEVED_FROM_BITS: u64 = 91;

impl<W: Word> Cycle for PrincipalCycle<W> {
    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        let mut meter = budget.meter(step_limit(&self.order), "the search along the cycle");
        let position = self.locate_afresh(&form.convert(), &mut meter)?;
        Ok(position.map(|position| position.distance.into()))
    }

    fn search_cost(&self) -> u64 {
        2000 + 6 * self.regulator().whole().isqrt().saturating_u64()
    }

    fn generator(&mut self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact> {
        PrincipalCycle::generator(self, &form.convert(), distance.short())
    }
}

struct Sieved {
    calculus: Arc<IndexCalculus>,
    period: Arc<Period>,
}

impl Circumference for Sieved {
    fn regulator(&self) -> LongLog {
        self.period.regulator()
    }

    fn has_negative_unit(&self) -> bool {
        self.period.has_negative_unit()
    }

    fn unit(&self) -> Result<Compact> {
        self.period.unit()
    }
}

impl Cycle for Sieved {
    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        self.calculus.distance(form, budget)
    }

    fn search_cost(&self) -> u64 {
        self.calculus.relation_cost()
    }

    fn generator(&mut self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact> {
        self.period.generator(form, distance)
    }
}

pub(super) fn searched(order: &Order, budget: &Budget) -> Result<Box<dyn Cycle>> {
    let meter = &mut budget.meter(step_limit(order), "the search for the regulator");
    with_word!(giant_width(order, budget), W => Ok(Box::new(PrincipalCycle::<W>::new(order, meter)?)))
}

/// By the sieve, unless the cycle is short or the sieve is out of reach.
fn sieved(order: &Order, budget: &Budget) -> Result<Box<dyn Cycle>> {
    let cost = IndexCalculus::admitted_cost(order, budget);
    if budget.method.is_none() && (cost.is_err() || step_limit(order) == Limit::Search) {
        let glance = cost.as_ref().map_or(u64::MAX, |cost| cost / 32);
        let mut brief = budget
            .clone()
            .with_limit(Limit::Search, glance.min(budget.limit(Limit::Search)));
        // A memo could hold the end of a longer search, and must not decide what the answer rests on.
        brief.memo = None;
        match searched(order, &brief) {
            Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => {}
            found => return found,
        }
    }
    let calculus = IndexCalculus::of(order, budget)?;
    match calculus.period().cloned() {
        Some(period) => Ok(Box::new(Sieved { calculus, period })),
        None => searched(order, budget),
    }
}

/// Without regard to the conductor.
pub(super) fn direct(order: &Order, budget: &Budget) -> Result<Box<dyn Cycle>> {
    let is_sieved = match budget.method {
        None => order.discriminant().bits() >= SIEVED_FROM_BITS,
        Some(method) => method == Method::Sieve,
    };
    let advised = |error: Error| match error.kind() {
        ErrorKind::LimitExceeded(_)
            if is_sieved && IndexCalculus::admitted_cost(order, budget).is_ok() =>
        {
            Error::new(
                error.kind(),
                format!("{error}; it is within reach under GRH"),
            )
        }
        _ => error,
    };
    match is_sieved && budget.allows_grh {
        true => sieved(order, budget),
        false => searched(order, budget).map_err(advised),
    }
}
