//! The principal cycle of a suborder, from that of the larger order O.
//!
//! The suborder's unit is η₀ⁿ, where n is the order of O's unit η₀ modulo f. An ideal is principal if
//! it extends to (α) in O, and some αη₀ᵗ is rational modulo f. That t is a discrete logarithm.

use super::residue::Residue;
use super::{Suborder, product};
use crate::arith::{Factors, product_cost};
use crate::base::coprime::idempotent;
use crate::base::log::FRACTION_BITS;
use crate::base::long_log::LongLog;
use crate::cycle::infrastructure::{Circumference, Infrastructure, misplaced};
use crate::kernel::compose::Form;
use crate::{Budget, Compact, Integer, Limit, Number, Order, Result};

pub(crate) struct InheritedCycle {
    suborder: Suborder,
    outer: Infrastructure,
    /// The unit η₀, and its residue.
    unit: Compact,
    residue: Residue,
    /// The unit index n, and its factors.
    index: Integer,
    factors: Factors,
    /// ln η₀, with [`spare_bits`](Self::spare_bits) more places than a [`LongLog`].
    fine_regulator: Integer,
}

/// The α and μ with μI · O = (α), for an ideal I of the suborder.
pub(crate) struct OuterGenerator {
    alpha: Compact,
    mu: Number,
}

impl OuterGenerator {
    /// The distance of α/μ. The generators of I are among its multiples by the powers of η₀.
    fn distance(&self) -> LongLog {
        let mu = Compact::from(self.mu.clone());
        (&self.alpha.precise_ln_over_conjugate() - &mu.precise_ln_over_conjugate()).half()
    }
}

/// The primes q of n at which a logarithm is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Primes {
    All,
    /// Enough to tell whether there is a logarithm: where the q-part of G is cyclic, the order of α decides.
    NotCyclic,
}

impl InheritedCycle {
    /// `unit_index` factors the order of a residue.
    pub(crate) fn new(
        suborder: Suborder,
        outer: Infrastructure,
        budget: &Budget,
        unit_index: impl FnOnce(&Suborder, &Residue) -> Result<Factors>,
    ) -> Result<Self> {
        let unit = outer.unit(budget)?;
        let residue = unit.coordinates(suborder.index())?;
        let factors = unit_index(&suborder, &residue)?;
        let index = product(&factors);
        Ok(Self {
            fine_regulator: unit.ln(u64::from(FRACTION_BITS) + Self::spare_bits(&index)),
            suborder,
            outer,
            unit,
            residue,
            index,
            factors,
        })
    }

    pub(crate) fn order(&self) -> &Order {
        &self.suborder.order
    }

    fn spare_bits(index: &Integer) -> u64 {
        index.bits() + 2
    }

    /// The distance of η₀ᵗ, for 0 ≤ t ≤ n.
    fn turns(&self, t: &Integer) -> LongLog {
        LongLog {
            value: (&self.fine_regulator * t).shr(Self::spare_bits(&self.index)),
            error: 2.into(),
        }
    }

    /// A generator of a reduced ideal's extension to O, if that is principal.
    pub(crate) fn outer_generator(
        &mut self,
        form: &Form<Integer>,
        budget: &Budget,
    ) -> Result<Option<OuterGenerator>> {
        let (ideal, mu) = self.suborder.extension(form)?;
        let whole = self.suborder.outer.principal().ideal();
        let (alpha, mu) = (self.outer.nearest(&whole, &ideal, budget)?, mu.abs());
        Ok(alpha.map(|alpha| OuterGenerator { alpha, mu }))
    }

    /// The distance of the ideal's generator αη₀ᵗ/μ, if it has one. It is right only for [`Primes::All`].
    pub(crate) fn distance(
        &self,
        generator: &OuterGenerator,
        primes: Primes,
        budget: &Budget,
    ) -> Result<Option<LongLog>> {
        let meter = &mut budget.meter(Limit::Steps, "the discrete logarithm modulo the conductor");
        let (group, n) = (&self.suborder.residues, &self.index);
        let x = group.inverse(&generator.alpha.coordinates(&group.modulus)?);
        if !group.is_one(&group.power(&x, n, meter)?) {
            return Ok(None);
        }
        let is_wanted = |q: &Integer| {
            let sizes = self.suborder.locals.iter().map(|local| local.size());
            primes == Primes::All
                || *q <= 3
                || sizes.filter(|size| size.mod_floor(q).is_zero()).count() > 1
        };
        let mut t = Integer::ZERO;
        for (q, k) in self.factors.iter().filter(|(q, _)| is_wanted(q)) {
            let cofactor = n.div_exact(&q.pow(*k));
            let base = group.power(&self.residue, &cofactor, meter)?;
            match group.log(&group.power(&x, &cofactor, meter)?, &base, (q, *k), meter)? {
                Some(log) => t += log * idempotent(&q.pow(*k), n),
                None => return Ok(None),
            }
        }
        Ok(Some(&generator.distance() + &self.turns(&t.mod_floor(n))))
    }

    /// What finding an ideal may cost, in a budget's steps.
    pub(crate) fn search_cost(&self) -> u64 {
        let f = self.suborder.index();
        let powers = 32 * (self.factors.len() as u64 + 1);
        self.outer.search_cost() + powers * f.bits() * product_cost(f, f)
    }

    /// The positive generator of a reduced principal ideal that lies at `distance`.
    pub(crate) fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        budget: &Budget,
    ) -> Result<Compact> {
        let outer = self.outer_generator(form, budget)?;
        let outer = outer.ok_or_else(|| misplaced(self.order()))?;
        let ahead = (distance - &outer.distance()).value;
        let ahead = ahead.shl(Self::spare_bits(&self.index)) + self.fine_regulator.shr(1);
        let multiple =
            self.multiple(&outer.alpha, &ahead.div_floor(&self.fine_regulator), budget)?;
        Ok(multiple.scaled(&outer.mu.inverse()?))
    }

    /// αη₀ᵗ, written in the suborder.
    fn multiple(&self, alpha: &Compact, t: &Integer, budget: &Budget) -> Result<Compact> {
        let (order, f) = (self.order(), self.suborder.index());
        let (d, own_levels) = (order.discriminant(), self.unit.factors().count() as u64);
        // Each level is copied once for each later one, and needs a few gcds.
        let per_level = 4 * t.bits() + (64 + own_levels) * product_cost(d, d);
        budget.check(
            Limit::Steps,
            per_level.saturating_mul(t.bits()),
            "the unit's power",
        )?;
        Ok(alpha.times(&self.unit.unit_power(t)).in_suborder(order, f))
    }
}

impl Circumference for InheritedCycle {
    fn regulator(&self) -> LongLog {
        self.turns(&self.index)
    }

    fn has_negative_unit(&self) -> bool {
        self.outer.unit_norm() < 0 && self.index.is_odd()
    }

    fn unit(&self, budget: &Budget) -> Result<Compact> {
        let one = Number::integer(&self.suborder.outer, 1);
        self.multiple(&one.into(), &self.index, budget)
    }
}
