//! The fundamental unit and the regulator (Kaplan-Williams, Corollary 5), and the length of a period.

use crate::cycle::walk::walk_to_unit;
use crate::order::compact::size::checked_places;
use crate::{
    Budget, Compact, Integer, Limit, Number, Order, Regulator, Representation, Result, plan,
};

impl Order {
    /// The fundamental unit η > 1 (Corollary 5), written out. It can have about √D digits.
    ///
    /// A short cycle is walked, and a long one costs [`compact_unit`](Self::compact_unit) and
    /// [`Compact::expand`].
    ///
    /// # Errors
    /// As [`compact_unit`](Self::compact_unit); [`Limit::Digits`], with the number of digits in
    /// the message.
    pub fn fundamental_unit(&self, budget: &Budget) -> Result<Number> {
        self.require_real("the fundamental unit")?;
        match walk_to_unit(self, budget)? {
            Some(unit) if unit.digits_bound() < budget.limit(Limit::Digits) => Ok(unit),
            _ => self
                .compact_unit(budget)?
                .expand_as("the fundamental unit", budget),
        }
    }

    /// The fundamental unit η > 1 as a power product. It assumes GRH only if the budget
    /// [allows it](Budget::with_grh), and probable primes only in a large conductor.
    ///
    /// Costs about O(D^(1/5)) up to D = 2^122, and O(√R) beyond, where only a small regulator R is
    /// within reach. Under GRH it costs no more than the [class group](Self::class_group).
    /// If a large square factor of D is easily found, the cost is that of D without it.
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`](crate::ErrorKind::NotReal) if D < 0; [`Limit::Steps`], or
    /// [`Limit::Search`] for D above 2^122.
    pub fn compact_unit(&self, budget: &Budget) -> Result<Compact> {
        self.require_real("the fundamental unit")?;
        plan::infrastructure_for_unit(self, budget)?.unit(budget)
    }

    /// The regulator log η, truncated to `places` decimal places. Every digit is right. It costs
    /// and assumes what [`compact_unit`](Self::compact_unit) does.
    ///
    /// # Errors
    /// As [`compact_unit`](Self::compact_unit); [`Limit::Places`].
    pub fn regulator(&self, places: u64, budget: &Budget) -> Result<Regulator> {
        self.require_real("the regulator")?;
        let places = checked_places(places, budget)?;
        Regulator::of(
            plan::infrastructure_for_unit(self, budget)?.circumference(),
            places,
            budget,
        )
    }

    /// [r, s] such that r + sω generates the units up to sign, modulo `modulus`.
    pub(super) fn unit_modulo(&self, modulus: &Integer, budget: &Budget) -> Result<[Integer; 2]> {
        match self.is_real() {
            true => self.compact_unit(budget)?.coordinates(modulus),
            false => Ok(self.root_of_unity()),
        }
    }
}

impl Representation {
    /// The length l of the period, in constant memory.
    ///
    /// It takes l steps, or l/2 when the class is its own inverse, as the principal class is.
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce); [`Limit::Steps`], or [`Limit::Search`] for D above 2^122.
    pub fn cycle_length(&self, budget: &Budget) -> Result<u64> {
        let regulator = || Ok(plan::infrastructure(self.order(), budget)?.regulator());
        self.period_length(&regulator, budget)
    }
}
