//! When an order is treated through a larger one. `docs/conductors.md` has the method.

use super::memo::Look;
use super::thresholds::*;
use crate::arith::{Factors, factor, is_prime, partial_factor};
use crate::conductor::Suborder;
use crate::conductor::residue::Residue;
use crate::index::IndexCalculus;
use crate::tuning::Method;
use crate::{Budget, Limit, Memo, Order, Result};

/// What is wanted of an order. It sets how long a look for a square factor may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    ClassGroup,
    ProvenClassGroup,
    Cycle,
}

/// The methods that can answer one question about an order.
pub(super) struct Methods<'a, T> {
    pub(super) purpose: Purpose,
    /// The answer, if so many steps find it directly. It is tried before each look of as many.
    pub(super) briefly: &'a dyn Fn(u64, &Budget) -> Result<Option<T>>,
    pub(super) by_conductor: &'a dyn Fn(Suborder, &Budget) -> Result<T>,
    pub(super) directly: &'a dyn Fn(&Budget) -> Result<T>,
    /// Whether the direct method can be foreseen to end within the limits.
    pub(super) is_within_reach: &'a dyn Fn() -> bool,
}

impl<T> Methods<'_, T> {
    /// Goes by the conductor if a look at D shows a square factor that is worth it, and otherwise
    /// directly. The look costs a small share of the direct method. If that is out of reach, there is
    /// nothing to lose, and it may take the whole of the limit on a search.
    pub(super) fn choose(&self, order: &Order, budget: &Budget) -> Result<T> {
        let (from_bits, index_bits) = match self.purpose {
            Purpose::ProvenClassGroup => (PROVEN_CONDUCTOR_FROM_BITS, 2),
            _ => (CONDUCTOR_FROM_BITS, LEAST_CONDUCTOR_BITS),
        };
        match budget.policy.method {
            None if order.discriminant().bits() >= from_bits => {}
            Some(Method::Conductor) => {
                return match Suborder::new(order, &factors(order, budget)?)? {
                    Some(suborder) => (self.by_conductor)(suborder, budget),
                    None => (self.directly)(budget),
                };
            }
            _ => return (self.directly)(budget),
        }
        let budget = &budget.or_memo(&Memo::default());
        let worthwhile = |look: Look| look.suborder.filter(|s| s.index().bits() >= index_bits);
        let (rounds, is_settled) = (self.rounds(order, budget), &std::cell::Cell::new(false));
        let after_looks = |budget: &Budget| {
            let mut suborder = None;
            for &steps in &rounds {
                if let Some(found) = (self.briefly)(steps, budget)? {
                    return Ok(Some(found));
                }
                let look = look(order, steps, budget)?;
                is_settled.set(look.is_complete);
                suborder = worthwhile(look);
                if is_settled.get() {
                    break;
                }
            }
            // The larger order has a look of its own at the rest of D.
            is_settled.set(is_settled.get() || suborder.is_some());
            (suborder.map(|suborder| (self.by_conductor)(suborder, budget))).transpose()
        };
        budget.either(after_looks, || {
            let longest = budget.limit(Limit::Search);
            if is_settled.get() || rounds.last() >= Some(&longest) || (self.is_within_reach)() {
                return (self.directly)(budget);
            }
            budget.attempt(self.directly)?.or_else(|refusal| {
                let suborder = worthwhile(look(order, longest, budget)?).ok_or(refusal)?;
                (self.by_conductor)(suborder, budget)
            })
        })
    }

    /// The steps of each look, ascending.
    fn rounds(&self, order: &Order, budget: &Budget) -> Vec<u64> {
        let bits = order.discriminant().bits();
        let may_sieve = match self.purpose {
            Purpose::Cycle => budget.policy.allows_grh,
            purpose => purpose == Purpose::ClassGroup,
        };
        let share = |budget: &Budget| {
            let cost = may_sieve.then(|| IndexCalculus::admitted_cost(order, budget).ok())??;
            Some(cost / SIEVE_SHARE)
        };
        let exponent = match self.purpose {
            Purpose::ProvenClassGroup => bits / 2 - 6,
            // The direct search takes some tens of steps for each unit of |D|^(1/5).
            _ => bits / 5 - 1,
        };
        let usual = (1 << exponent.min(u64::from(USUAL_LOOK_STEPS.ilog2())))
            .min(share(&Budget::default()).unwrap_or(u64::MAX));
        let long = share(budget).map(|steps| steps.min(budget.limit(Limit::Search)));
        let long = long.filter(|&steps| steps > USUAL_LOOK_STEPS);
        [usual / 64, usual].into_iter().chain(long).collect()
    }
}

/// Seeks square factors of D for so many steps. What is left of D may be a square as well.
fn look(order: &Order, steps: u64, budget: &Budget) -> Result<Look> {
    let compute = |budget: &Budget| {
        let (mut primes, rest) = partial_factor(order.discriminant(), steps, budget)?;
        let root = rest.exact_sqrt();
        if let Some(root) = &root {
            primes.extend(factor(root, budget)?.into_iter().map(|(p, e)| (p, 2 * e)));
            primes.sort();
        }
        let suborder = Suborder::new(order, &primes)?;
        // This notes the probable primes, which the partial factoring does not.
        for local in suborder.iter().flat_map(|suborder| &suborder.locals) {
            is_prime(&local.p, budget)?;
        }
        Ok(Look {
            suborder,
            is_complete: root.is_some(),
        })
    };
    budget.recall(order, |known| &mut known.looks, steps, compute)
}

/// The prime powers of D.
pub(crate) fn factors(order: &Order, budget: &Budget) -> Result<Factors> {
    let compute = |budget: &Budget| factor(order.discriminant(), budget);
    budget.answer(|budget| budget.recall(order, |known| &mut known.factors, (), compute))
}

/// The index of a suborder's units in those of the larger order, from the residue of their generator.
pub(crate) fn unit_index(suborder: &Suborder, unit: &Residue, budget: &Budget) -> Result<Factors> {
    let compute = |budget: &Budget| {
        let meter = &mut budget.meter(Limit::Steps, "the unit index");
        suborder.order_of(unit, |at| factor(&suborder.locals[at].tame, budget), meter)
    };
    let key = (suborder.index().clone(), unit.clone());
    budget.recall(
        &suborder.order,
        |known| &mut known.unit_indices,
        key,
        compute,
    )
}

/// The budget for a discrete logarithm that a sieve in `order` could replace: it allows no more steps
/// than the sieve takes.
pub(super) fn within_a_sieve(order: &Order, budget: &Budget) -> Budget {
    match IndexCalculus::admitted_cost(order, budget) {
        Ok(cost) if budget.policy.method.is_none() => {
            budget.within(Limit::Steps, cost.max(USUAL_LOOK_STEPS))
        }
        _ => budget.clone(),
    }
}
