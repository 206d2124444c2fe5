//! An order inside the maximal one, and its conductor (Kaplan-Williams, §2).

use crate::arith::factor;
use crate::{Budget, Integer, Order, Result};

impl Order {
    /// The f with D = D₀f² for the field's discriminant D₀, (2.2). Costs the factoring of D.
    ///
    /// # Errors
    /// The limits of [`factor`].
    pub fn conductor(&self, budget: &Budget) -> Result<Integer> {
        Ok(self.conductor_from(&self.factors(budget)?))
    }

    /// The ring of integers of the field, of discriminant D₀. Costs the factoring of D.
    ///
    /// # Errors
    /// The limits of [`factor`].
    pub fn maximal_order(&self, budget: &Budget) -> Result<Self> {
        Self::new(
            self.discriminant()
                .div_exact(&self.conductor(budget)?.square()),
        )
    }

    /// The prime powers of D.
    pub(crate) fn factors(&self, budget: &Budget) -> Result<Vec<(Integer, u32)>> {
        let d = self.discriminant();
        budget.recall("factors", d, |budget| factor(d, budget))
    }

    pub(crate) fn conductor_from(&self, factors: &[(Integer, u32)]) -> Integer {
        let root: Integer = factors.iter().map(|(p, e)| p.pow(e / 2)).product();
        let core = self.discriminant().div_exact(&root.square());
        if core.mod_u64(4) == 1 {
            root
        } else {
            root.shr(1)
        }
    }

    /// [r, s] such that r + sω generates the units up to sign, modulo `modulus`.
    pub(crate) fn unit_modulo(&self, modulus: &Integer, budget: &Budget) -> Result<[Integer; 2]> {
        if !self.is_real() {
            let omega_is_unit = *self.discriminant() >= -4;
            return Ok([u8::from(!omega_is_unit), u8::from(omega_is_unit)].map(Integer::from));
        }
        self.compact_unit(budget)?.coordinates(modulus)
    }
}
