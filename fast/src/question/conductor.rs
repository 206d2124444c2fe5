//! An order inside the maximal one, and its conductor (Kaplan-Williams, §2).

use crate::conductor::{Suborder, product};
use crate::{Budget, Integer, Order, Result, plan};

impl Order {
    /// The f with D = D₀f² for the field's discriminant D₀, (2.2). Costs the factoring of D.
    ///
    /// # Errors
    /// The limits of [`factor`](crate::arith::factor).
    pub fn conductor(&self, budget: &Budget) -> Result<Integer> {
        Ok(self.conductor_from(&plan::factors(self, budget)?))
    }

    /// The ring of integers of the field, of discriminant D₀. Costs the factoring of D.
    ///
    /// # Errors
    /// The limits of [`factor`](crate::arith::factor).
    pub fn maximal_order(&self, budget: &Budget) -> Result<Self> {
        Self::new(
            self.discriminant()
                .div_exact(&self.conductor(budget)?.square()),
        )
    }

    /// The index of this order's units among those of the maximal order: the n with η = η₀ⁿ, and
    /// for D < 0 a ratio of the numbers of roots of unity. It may assume what
    /// [`compact_unit`](Self::compact_unit) may.
    ///
    /// Costs the factoring of D and of p ± 1 for the primes p of the conductor, the maximal order's
    /// regulator, and a few powers modulo the conductor.
    ///
    /// # Errors
    /// The limits of [`factor`](crate::arith::factor) and of [`compact_unit`](Self::compact_unit); [`Limit::Steps`](crate::Limit::Steps).
    pub fn unit_index(&self, budget: &Budget) -> Result<Integer> {
        let Some(suborder) = Suborder::new(self, &plan::factors(self, budget)?)? else {
            return Ok(Integer::ONE);
        };
        let index = match suborder.outer.discriminant().to_i64() {
            Some(-3) => 3,
            Some(-4) => 2,
            _ if !self.is_real() => 1,
            _ => {
                let unit = suborder.outer.unit_modulo(suborder.index(), budget)?;
                return Ok(product(&plan::unit_index(&suborder, &unit, budget)?));
            }
        };
        Ok(index.into())
    }
}
