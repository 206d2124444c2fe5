//! Class groups and regulators by index calculus, under GRH. `docs/sieve.md` has the argument.
//!
//! The sieve finds relations among small prime ideals, and linear algebra proposes the group that
//! they present. Exact compositions confirm it as a multiple of the class group, and the class number
//! formula shows that the multiple is 1.

pub(crate) mod certificate;
mod characters;
mod confirmation;
mod descent;
mod period;
mod precision;
mod presentation;
mod products;
mod real_solution;
mod rounds;
pub(crate) mod witnesses;

use std::sync::OnceLock;

use confirmation::Confirmed;
use descent::{Decomposition, Descent};
use period::Period;
pub(crate) use period::SievedCycle;
use rounds::Rounds;

use crate::analytic::generation::generating_bound;
use crate::arith::sieve::{FactorBase, Settings};
use crate::base::long_log::LongLog;
use crate::base::parallel;
use crate::kernel::compose::Form;
use crate::matrix::sparse::Elimination;
use crate::{Budget, Ideal, Integer, Limit, Order, Result};

const TASK: &str = "sieving for the class group";

/// The class group of an order and, for D > 0, its cycles.
pub(crate) struct IndexCalculus {
    order: Order,
    base: FactorBase,
    /// The trace t of each relation's number (t + √D)/2.
    traces: Vec<Integer>,
    system: Elimination,
    confirmed: Confirmed,
    /// The primes of the first columns, which generate the group, each in terms of the known ones.
    generating: Vec<Decomposition>,
    /// For each essential prime, its exponent in every known prime.
    exponents: OnceLock<Vec<Vec<Integer>>>,
    /// The distance of every known prime.
    distances: OnceLock<Vec<Integer>>,
}

impl IndexCalculus {
    /// The steps that it will take, if the budget allows them and the memory.
    pub(crate) fn admitted_cost(order: &Order, budget: &Budget) -> Result<u64> {
        Ok(Settings::admitted(order.discriminant(), TASK, budget)?.cost)
    }

    /// Sieves for relations and solves them.
    pub(crate) fn new(order: &Order, budget: &Budget) -> Result<Self> {
        let settings = Settings::admitted(order.discriminant(), TASK, budget)?;
        let mut meter = budget.meter(Limit::Steps, TASK);
        meter.foresee(settings.cost)?;
        let bound = generating_bound(order);
        let base = FactorBase::new(order.discriminant(), settings, bound);
        let mut rounds = Rounds::new(order, &base, &mut meter)?;
        let (system, confirmed) = rounds.run()?;
        let traces = rounds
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

    /// The distance of any ideal, modulo the period's length. Distances add up as ideals multiply.
    fn distance_of(&self, period: &Period, decomposition: &Decomposition) -> Integer {
        let precision = &period.precision;
        let distances = self.distances.get_or_init(|| {
            let constants = parallel::map(self.system.relations_in_values(), |index| {
                precision.distance(&self.traces[index as usize], &Integer::ONE)
            });
            self.system
                .values(period.core.clone(), &Integer::ZERO, &constants)
        });
        let numbers = decomposition
            .numbers
            .iter()
            .map(|[x, y]| precision.distance(x, y));
        let distance = numbers.sum::<Integer>() + self.sum(distances, decomposition);
        distance.mod_floor(&period.length)
    }

    /// The principal cycle, for D > 0.
    pub(crate) fn period(&self) -> Option<&Period> {
        self.confirmed.period.as_deref()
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
