//! An order inside the maximal one: conductor and unit index (Kaplan-Williams, §2).

use crate::arith::{factor, kronecker, product_cost, remove_factor};
use crate::{Budget, Integer, Limit, Order, Result};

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

    /// The index of this order's units among those of the maximal order: the n with η = η₀ⁿ, and
    /// for D < 0 a ratio of the numbers of roots of unity. It does not rest on GRH.
    ///
    /// Costs the factoring of D, the maximal order's regulator, and a few powers modulo f.
    ///
    /// # Errors
    /// The limits of [`factor`] and of [`compact_unit`](Self::compact_unit); [`Limit::Steps`].
    pub fn unit_index(&self, budget: &Budget) -> Result<Integer> {
        let factors = self.factors(budget)?;
        let conductor = self.conductor_from(&factors);
        if conductor.is_one() {
            return Ok(Integer::ONE);
        }
        let maximal = Self::new(self.discriminant().div_exact(&conductor.square()))?;
        let unit = maximal.unit_modulo(&conductor, budget)?;
        if unit[1].is_zero() {
            return Ok(Integer::ONE);
        }
        // The index is the unit's order in (O/f)* modulo ℤ, a group of f · Π(1 − χ(p)/p) elements.
        let (mut size, mut primes) = (conductor.clone(), Vec::new());
        let of_discriminant = factors.into_iter().map(|(p, _)| p);
        for p in of_discriminant.filter(|p| conductor.mod_floor(p).is_zero()) {
            let local = &p - i64::from(kronecker(maximal.discriminant(), &p));
            primes.extend(factor(&local, budget)?.into_iter().map(|(q, _)| q));
            size = size.div_exact(&p) * local;
            primes.push(p);
        }
        primes.sort_unstable();
        primes.dedup();
        let mut meter = budget.meter(Limit::Steps, "the unit index");
        let cost = 16 * product_cost(&conductor, &conductor);
        let powers = primes.len() as u64 + 1;
        meter.foresee(cost.saturating_mul(size.bits()).saturating_mul(powers))?;
        let mut index = Integer::ONE;
        let mut power = |base: &[Integer; 2], exponent: &Integer| {
            maximal.power_modulo(base, exponent, &conductor, || meter.charge(cost))
        };
        for p in &primes {
            let mut cofactor = size.clone();
            remove_factor(&mut cofactor, p);
            let mut part = power(&unit, &cofactor)?;
            while !part[1].is_zero() {
                part = power(&part, p)?;
                index *= p;
            }
        }
        Ok(index)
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
        let [x, y, z] = self.compact_unit(budget)?.modulo(&(2 * modulus))?;
        Ok([x - &y * self.parity(), 2 * y].map(|n| n.div_exact(&z).mod_floor(modulus)))
    }

    /// (r + sω)^exponent for an exponent ≥ 1, by (2.4). Calls `charge` for each squaring.
    fn power_modulo(
        &self,
        base: &[Integer; 2],
        exponent: &Integer,
        modulus: &Integer,
        mut charge: impl FnMut() -> Result<()>,
    ) -> Result<[Integer; 2]> {
        let quarter = self.discriminant().shr(2);
        let times = |[r, s]: &[Integer; 2], [u, v]: &[Integer; 2]| {
            let top = s * v;
            [r * u + &top * &quarter, r * v + s * u + top * self.parity()]
                .map(|n| n.mod_floor(modulus))
        };
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            charge()?;
            power = times(&power, &power);
            if exponent.shr(bit).is_odd() {
                power = times(&power, base);
            }
        }
        Ok(power)
    }
}
