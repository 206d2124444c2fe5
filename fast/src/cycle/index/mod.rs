//! Class groups and regulators by index calculus, under GRH. `docs/sieve.md` has the argument.
//!
//! The sieve finds relations among small prime ideals, and linear algebra proposes the group that
//! they present. Exact compositions confirm it as a multiple of the class group, and the class number
//! formula shows that the multiple is 1.

pub(crate) mod certificate;
mod characters;
mod confirmed;
mod descent;
mod gauge;
mod generation;
mod navigator;
mod period;
mod presentation;
mod search;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use confirmed::Confirmed;
use descent::{Decomposition, Descent};
pub(crate) use period::Period;
use search::Search;

use crate::arith::sieve::{Elimination, FactorBase, Settings};
use crate::base::assumptions::Assumption;
use crate::base::long_log::LongLog;
use crate::base::parallel;
use crate::kernel::compose::Form;
use crate::{Budget, Ideal, Integer, Limit, Order, Result};

const TASK: &str = "sieving for the class group";

/// The class group of an order and, for D > 0, its cycles.
pub(crate) struct IndexCalculus {
    order: Order,
    base: FactorBase,
    /// Of each relation's number (t + √D)/2.
    traces: Vec<Integer>,
    system: Elimination,
    confirmed: Confirmed,
    /// For the first columns, which generate the group: each prime in terms of the known ones.
    generating: Vec<Decomposition>,
    /// For each essential prime, its exponent in every known prime.
    exponents: OnceLock<Vec<Vec<Integer>>>,
    /// Of every known prime.
    distances: OnceLock<Vec<Integer>>,
}

impl IndexCalculus {
    /// The steps that it will take, if the budget allows them and the memory.
    pub(crate) fn admitted_cost(order: &Order, budget: &Budget) -> Result<u64> {
        Ok(Settings::admitted(order.discriminant(), TASK, budget)?.cost)
    }

    /// From the budget's memo, if it is there.
    pub(crate) fn of(order: &Order, budget: &Budget) -> Result<Arc<Self>> {
        let settings = Settings::admitted(order.discriminant(), TASK, budget)?;
        budget.recall("index calculus", order.discriminant(), |budget| {
            budget.assume(Assumption::Grh);
            Self::new(order, settings, budget).map(Arc::new)
        })
    }

    fn new(order: &Order, settings: Settings, budget: &Budget) -> Result<Self> {
        let mut meter = budget.meter(Limit::Steps, TASK);
        meter.foresee(settings.cost)?;
        let bound = generation::generating_bound(order);
        let base = FactorBase::new(order.discriminant(), settings, bound);
        let mut search = Search::new(order, &base, &mut meter)?;
        let (system, confirmed) = search.run()?;
        let traces = search
            .collector
            .relations
            .into_iter()
            .map(|r| r.trace)
            .collect();
        // The core generates the group once every prime below the bound follows from it.
        let generating = (0..base.len() as u32).take_while(|&column| base.prime(column) < bound);
        let mut descent = Descent::new(order, &base, &system);
        let generating = generating
            .map(|column| descent.decompose_prime(column, &mut meter))
            .collect::<Result<_>>()?;
        Ok(Self {
            order: order.clone(),
            base,
            traces,
            system,
            confirmed,
            generating,
            exponents: OnceLock::new(),
            distances: OnceLock::new(),
        })
    }

    pub(crate) fn invariants(&self) -> &[Integer] {
        self.confirmed.group.invariants()
    }

    pub(crate) fn narrow_invariants(&self) -> &[Integer] {
        &self.confirmed.narrow_invariants
    }

    pub(crate) fn generators(&self) -> &[Ideal] {
        &self.confirmed.generators
    }

    /// The exponents of a reduced ideal's class on the [`generators`](Self::generators).
    pub(crate) fn log(&self, form: &Form<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
        self.log_of(&self.decompose(form, budget)?)
    }

    /// The distance of a generator of a reduced ideal of a real order, if it is principal.
    pub(crate) fn distance(
        &self,
        form: &Form<Integer>,
        budget: &Budget,
    ) -> Result<Option<LongLog>> {
        let decomposition = self.decompose(form, budget)?;
        let is_principal = self.log_of(&decomposition)?.iter().all(Integer::is_zero);
        let Some(period) = self.period().filter(|_| is_principal) else {
            return Ok(None);
        };
        // Only a guide to a generator, which is then found exactly.
        let distance = self.distance_of(period, &decomposition);
        Ok(Some(period.coarsened(&distance, &Integer::ZERO)))
    }

    /// Modulo the period's length. Any ideal has one, and they add up as ideals multiply.
    fn distance_of(&self, period: &Period, decomposition: &Decomposition) -> Integer {
        let gauge = &period.gauge;
        let distances = self.distances.get_or_init(|| {
            let constants = parallel::map(self.system.relations_in_values(), |index| {
                gauge.distance(&self.traces[index as usize], &Integer::ONE)
            });
            self.system
                .values(period.core.clone(), &Integer::ZERO, &constants)
        });
        let numbers = decomposition
            .numbers
            .iter()
            .map(|[x, y]| gauge.distance(x, y));
        let distance = numbers.sum::<Integer>() + self.sum(distances, decomposition);
        distance.mod_floor(&period.length)
    }

    /// For D > 0.
    pub(crate) fn period(&self) -> Option<&Arc<Period>> {
        self.confirmed.period.as_ref()
    }

    /// About what one more relation costs, in a budget's steps.
    pub(crate) fn relation_cost(&self) -> u64 {
        100 * self.base.len() as u64
    }

    fn decompose(&self, form: &Form<Integer>, budget: &Budget) -> Result<Decomposition> {
        let mut meter = budget.meter(Limit::Steps, "the discrete logarithm");
        Descent::new(&self.order, &self.base, &self.system).decompose(form.clone(), &mut meter)
    }

    fn log_of(&self, decomposition: &Decomposition) -> Result<Vec<Integer>> {
        let presentation = &self.confirmed.presentation;
        let exponents = self.exponents.get_or_init(|| {
            let core = |i: usize| presentation.core.iter().map(|row| row[i].clone()).collect();
            let values = |i| self.system.values(core(i), &Integer::ZERO, &[]);
            (0..presentation.essential.len()).map(values).collect()
        });
        let element = exponents
            .iter()
            .map(|values| self.sum(values, decomposition));
        self.confirmed
            .group
            .log(&Vec::from_iter(element.chain([Integer::ZERO])))
    }

    /// The value of a product, from those of the known primes.
    fn sum(&self, values: &[Integer], decomposition: &Decomposition) -> Integer {
        let term =
            |&(column, e): &(u32, i32)| Some(&values[self.system.place(column)?] * i64::from(e));
        decomposition.row.iter().filter_map(term).sum()
    }
}

/// Nothing in it is random, so it is the same whenever its order is.
impl PartialEq for IndexCalculus {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order
    }
}

impl Eq for IndexCalculus {}

impl Hash for IndexCalculus {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.order.hash(state);
    }
}

impl fmt::Debug for IndexCalculus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IndexCalculus").finish_non_exhaustive()
    }
}
