//! Which method measures the principal cycle of a real order.

use std::sync::Arc;

use super::memo::Kept;
use super::suborder::{Methods, Purpose, unit_index, within_a_sieve};
use super::thresholds::*;
use crate::base::budget::Meter;
use crate::base::long_log::LongLog;
use crate::base::word::with_word;
use crate::conductor::Suborder;
use crate::conductor::cycle::{InheritedCycle, Primes};
use crate::cycle::infrastructure::{Circumference, Cycle, Infrastructure, step_limit};
use crate::cycle::point::Position;
use crate::cycle::search::{BabyGiant, PrincipalCycle, fundamental_period};
use crate::index::{IndexCalculus, SievedCycle};
use crate::kernel::compose::{Form, giant_width};
use crate::tuning::Method;
use crate::{Budget, Compact, Error, Integer, Limit, Order, Result};

/// The infrastructure of a real order, for any question about its cycles.
pub(crate) fn infrastructure(order: &Order, budget: &Budget) -> Result<Infrastructure> {
    order.require_real("the regulator")?;
    let by_conductor = |suborder: Suborder, budget: &Budget| {
        let outer = infrastructure(&suborder.outer, budget)?;
        inherited(suborder, outer, budget)
    };
    let methods = Methods {
        purpose: Purpose::Cycle,
        briefly: &|steps, budget| briefly(order, steps, budget),
        by_conductor: &by_conductor,
        directly: &|budget| directly(order, budget),
        is_within_reach: &|| step_limit(order) == Limit::Steps || may_sieve(order, budget),
    };
    budget.answer(|budget| methods.choose(order, budget))
}

/// The infrastructure for the unit and the regulator alone, whose search stays ahead of the sieve for longer.
pub(crate) fn infrastructure_for_unit(order: &Order, budget: &Budget) -> Result<Infrastructure> {
    let lengths = CONDUCTOR_FROM_BITS..UNIT_SIEVED_FROM_BITS;
    if budget.policy.allows_grh
        && budget.policy.method.is_none()
        && lengths.contains(&order.discriminant().bits())
        && let Ok(found) =
            budget.attempt(|budget| infrastructure(order, &budget.allowing_grh(false)))?
    {
        return Ok(found);
    }
    infrastructure(order, budget)
}

fn may_sieve(order: &Order, budget: &Budget) -> bool {
    budget.policy.allows_grh && IndexCalculus::admitted_cost(order, budget).is_ok()
}

/// The cycle by the sieve or by baby and giant steps, without regard to the conductor.
fn directly(order: &Order, budget: &Budget) -> Result<Infrastructure> {
    let forced = budget.policy.direct_method();
    let is_long = order.discriminant().bits() >= DISTANCE_SIEVED_FROM_BITS;
    if !forced.map_or(is_long, |method| method == Method::Sieve) {
        return searched(order, None, budget);
    }
    let cost = IndexCalculus::admitted_cost(order, budget);
    if !budget.policy.allows_grh {
        return searched(order, None, budget).map_err(|error| {
            match error.is_refusal() && cost.is_ok() {
                true => Error::new(
                    error.kind(),
                    format!("{error}; it is within reach under GRH"),
                ),
                false => error,
            }
        });
    }
    // A short cycle is found sooner by the search, which is all that is left if the sieve is refused.
    let steps = match cost {
        _ if forced.is_some() => None,
        Ok(cost) => (step_limit(order) == Limit::Search).then_some(cost / SIEVE_SHARE),
        Err(_) => Some(u64::MAX),
    };
    if let Some(steps) = steps
        && let Some(found) = briefly(order, steps, budget)?
    {
        return Ok(found);
    }
    SievedCycle::infrastructure(relations(order, budget)?)
}

/// The cycle by baby and giant steps, if they find the regulator in so many steps.
fn briefly(order: &Order, steps: u64, budget: &Budget) -> Result<Option<Infrastructure>> {
    let limit = step_limit(order);
    let steps = steps.min(budget.limit(limit));
    let mut found = None;
    let is_short = budget.recall(
        order,
        |known| &mut known.is_short,
        steps,
        |budget| {
            // Without the memo, so that a search which fails has not displaced another order's table.
            let brief = budget.without_memo().within(limit, steps);
            found = brief.attempt(|budget| searched(order, None, budget))?.ok();
            Ok(found.is_some())
        },
    )?;
    match is_short && found.is_none() {
        true => searched(order, None, budget).map(Some),
        false => Ok(found),
    }
}

/// The cycle by baby and giant steps. The `period` is the fundamental unit's position, if the caller knows it.
pub(super) fn searched(
    order: &Order,
    period: Option<Position>,
    budget: &Budget,
) -> Result<Infrastructure> {
    let meter = &mut budget.meter(step_limit(order), "the search for the regulator");
    with_word!(giant_width(order, budget), W => {
        Ok(Infrastructure::new(order, principal_cycle::<W>(order, period, meter)?))
    })
}

/// The cycle with its table, which it borrows from the memo until it is dropped.
pub(super) fn principal_cycle<W: Kept>(
    order: &Order,
    period: Option<Position>,
    meter: &mut Meter<'_>,
) -> Result<PrincipalCycle<W>> {
    let budget = meter.budget();
    let period = period.or_else(|| budget.held(order, |known| &mut known.period, &()));
    // The search for the regulator starts from an empty table, since the table decides its rounding.
    let (kept, home) = budget.borrow_table::<W>(order, period.is_some());
    let mut table = match kept {
        Some(mut table) => {
            table.start_question();
            table
        }
        None => Box::new(BabyGiant::new(order, meter)?),
    };
    let period = match period {
        Some(period) => period,
        None => {
            let period = fundamental_period(&mut table, order, meter)?;
            budget.keep(order, |known| &mut known.period, (), period);
            period
        }
    };
    Ok(PrincipalCycle::new(order, table, period, home))
}

/// The sieve's relations, solved.
pub(super) fn relations(order: &Order, budget: &Budget) -> Result<Arc<IndexCalculus>> {
    IndexCalculus::admitted_cost(order, budget)?;
    let compute = |budget: &Budget| IndexCalculus::new(order, budget).map(Arc::new);
    budget.recall(order, |known| &mut known.relations, (), compute)
}

/// The infrastructure of a suborder, from that of the larger order.
pub(super) fn inherited(
    suborder: Suborder,
    outer: Infrastructure,
    budget: &Budget,
) -> Result<Infrastructure> {
    let order = suborder.order.clone();
    let cycle = InheritedCycle::new(suborder, outer, budget, |suborder, unit| {
        unit_index(suborder, unit, budget)
    })?;
    Ok(Infrastructure::new(
        &order,
        InheritedOrDirect {
            cycle,
            direct: None,
        },
    ))
}

/// Finds an ideal by a discrete logarithm modulo the conductor, or directly where that is out of reach.
struct InheritedOrDirect {
    cycle: InheritedCycle,
    direct: Option<Infrastructure>,
}

impl InheritedOrDirect {
    fn distance(
        &mut self,
        form: &Form<Integer>,
        primes: Primes,
        budget: &Budget,
    ) -> Result<Option<LongLog>> {
        let Some(generator) = self.cycle.outer_generator(form, budget)? else {
            return Ok(None);
        };
        let (cycle, order) = (&self.cycle, self.cycle.order());
        let by_logarithm = |budget: &Budget| match budget.policy.allows_grh {
            true => cycle.distance(&generator, primes, &within_a_sieve(order, budget)),
            false => cycle.distance(&generator, primes, budget),
        };
        budget.either(
            |budget| by_logarithm(budget).map(Some),
            || {
                // The regulator is known, so a search that cannot finish need not start.
                if !may_sieve(order, budget) {
                    let steps = cycle.regulator().whole().isqrt().saturating_u64();
                    budget.check(step_limit(order), steps, "the search along the cycle")?;
                }
                let direct = match self.direct.take() {
                    Some(direct) => direct,
                    None => directly(order, budget)?,
                };
                self.direct.insert(direct).cycle.locate(form, budget)
            },
        )
    }
}

impl Cycle for InheritedOrDirect {
    fn circumference(&self) -> &dyn Circumference {
        &self.cycle
    }

    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        self.distance(form, Primes::All, budget)
    }

    fn contains(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<bool> {
        Ok(self.distance(form, Primes::NotCyclic, budget)?.is_some())
    }

    fn search_cost(&self) -> u64 {
        self.cycle.search_cost()
    }

    fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        budget: &Budget,
    ) -> Result<Compact> {
        self.cycle.generator(form, distance, budget)
    }
}
