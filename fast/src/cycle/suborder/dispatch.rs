//! When an order is treated through a larger one.

use super::Suborder;
use crate::arith::{factor, is_prime, partial_factor};
use crate::cycle::index::IndexCalculus;
use crate::tuning::Method;
use crate::{Assumptions, Budget, Error, ErrorKind, Limit, Order, Result};

/// Below this length of D the direct methods take a few milliseconds at most.
const SOUGHT_FROM_BITS: u64 = 72;
/// The same for a class group without GRH, which costs √|D|.
const PROVEN_FROM_BITS: u64 = 44;
/// A shorter index saves less than the way round costs.
const LEAST_INDEX_BITS: u64 = 9;
/// The look for a square factor takes at most 2 to this power in steps: some tens of milliseconds.
const MOST_EFFORT_BITS: u64 = 23;

/// What is wanted of an order. It sets how long a look for a square factor may take.
pub(crate) enum Purpose<'a> {
    ClassGroup,
    ProvenClassGroup,
    /// With a test of whether so many steps find the cycle directly.
    Cycle(&'a mut dyn FnMut(u64) -> Result<bool>),
}

impl Suborder {
    /// The order as a suborder, if a look at D shows a square factor that is worth it. The look
    /// has a short round and a long one, and does not depend on the budget's limits.
    pub(crate) fn sought(
        order: &Order,
        mut purpose: Purpose,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (d, bits) = (order.discriminant(), order.discriminant().bits());
        let (from_bits, index_bits) = match purpose {
            Purpose::ProvenClassGroup => (PROVEN_FROM_BITS, 2),
            _ => (SOUGHT_FROM_BITS, LEAST_INDEX_BITS),
        };
        match budget.method {
            Some(Method::Conductor) => return Self::new(order, &order.factors(budget)?),
            None if bits >= from_bits => {}
            _ => return Ok(None),
        }
        // The direct search takes some tens of steps for each unit of |D|^(1/5).
        let search = 1 << (bits / 5 - 1).min(MOST_EFFORT_BITS);
        let sieve = IndexCalculus::admitted_cost(order, &Budget::default());
        let either = sieve.map_or(search, |cost| search.min(cost / 32));
        let (name, effort) = match purpose {
            Purpose::ClassGroup => ("suborder", either),
            Purpose::ProvenClassGroup => (
                "suborder, for a proof",
                1 << (bits / 2 - 6).min(MOST_EFFORT_BITS),
            ),
            Purpose::Cycle(_) if budget.allows_grh => ("suborder, for a cycle under GRH", either),
            Purpose::Cycle(_) => ("suborder, for a cycle", search),
        };
        budget.recall(name, d, |budget| {
            let mut primes = Vec::new();
            for steps in [effort / 64, effort] {
                budget.check_cancelled()?;
                if let Purpose::Cycle(is_short) = &mut purpose
                    && is_short(steps)?
                {
                    return Ok(None);
                }
                let rest;
                (primes, rest) = partial_factor(d, steps);
                if let Some(root) = rest.exact_sqrt() {
                    primes.extend(factor(&root, budget)?.into_iter().map(|(p, e)| (p, 2 * e)));
                    break;
                }
            }
            primes.sort();
            let found = Self::new(order, &primes)?.filter(|s| s.index().bits() >= index_bits);
            // Notes the probable primes, which the partial factoring does not.
            for local in found.iter().flat_map(|suborder| &suborder.locals) {
                is_prime(&local.p, budget)?;
            }
            Ok(found)
        })
    }
}

/// What `route` finds, unless that is nothing or it meets a limit, and then what `direct` does.
/// A route that fails leaves no assumption behind, and if both fail its error is the one given.
pub(crate) fn or_directly<T>(
    budget: &Budget,
    route: impl FnOnce(&Budget) -> Result<Option<T>>,
    direct: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let is_limit = |error: &Error| matches!(error.kind(), ErrorKind::LimitExceeded(_));
    let assumed = Assumptions::default();
    match route(&budget.clone().with_assumptions(&assumed)) {
        Ok(Some(found)) => {
            assumed.all().iter().for_each(|a| budget.assume(a.clone()));
            Ok(found)
        }
        Ok(None) => direct(),
        // A forced method must not be covered for by another.
        Err(first) if is_limit(&first) && budget.method.is_none() => {
            direct().map_err(|second| if is_limit(&second) { first } else { second })
        }
        Err(error) => Err(error),
    }
}

/// For a discrete logarithm that a sieve in `order` could replace: no more steps than that takes.
pub(crate) fn within_a_sieve(order: &Order, budget: &Budget) -> Budget {
    match IndexCalculus::admitted_cost(order, budget) {
        Ok(cost) if budget.method.is_none() => {
            let steps = cost.max(1 << MOST_EFFORT_BITS);
            let steps = steps.min(budget.limit(Limit::Steps));
            budget.clone().with_limit(Limit::Steps, steps)
        }
        _ => budget.clone(),
    }
}
