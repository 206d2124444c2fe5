//! The principal cycle of a suborder, from that of the larger order.

use super::direct::{direct, searched};
use super::{Cycle, Infrastructure};
use crate::arith::product_cost;
use crate::base::log::FRACTION_BITS;
use crate::base::long_log::LongLog;
use crate::cycle::index::IndexCalculus;
use crate::cycle::infrastructure::{Circumference, misplaced, step_limit};
use crate::cycle::suborder::residue::{Residue, idempotent};
use crate::cycle::suborder::{Factors, Purpose, Suborder, or_directly, product, within_a_sieve};
use crate::kernel::compose::Form;
use crate::{Budget, Compact, ErrorKind, Integer, Limit, Number, Order, Result};

/// The cycle by way of a larger order, or directly if a short search finds it. `None` if neither.
pub(super) fn sought(order: &Order, budget: &Budget) -> Result<Option<Box<dyn Cycle>>> {
    let (limit, mut short) = (step_limit(order), None);
    let mut is_short = |steps| {
        let mut brief = budget.clone().with_limit(limit, steps);
        // A memo could hold the end of a longer search, and must not decide the route.
        brief.memo = None;
        match searched(order, &brief) {
            Ok(cycle) => short = Some(cycle).filter(|_| steps <= budget.limit(limit)),
            Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    };
    Ok(
        match Suborder::sought(order, Purpose::Cycle(&mut is_short), budget)? {
            Some(suborder) => Some(Box::new(Inherited::new(suborder, budget)?)),
            None => short,
        },
    )
}

/// The suborder's unit is η₀ⁿ, for the order n of η₀ modulo f.
struct Inherited {
    suborder: Suborder,
    budget: Budget,
    outer: Infrastructure,
    /// η₀.
    unit: Compact,
    residue: Residue,
    /// n.
    index: Integer,
    factors: Factors,
    /// ln η₀, with [`spare_bits`](Self::spare_bits) more places than a [`LongLog`].
    fine_regulator: Integer,
    /// For the ideals whose logarithm modulo f is out of reach.
    direct: Option<Box<dyn Cycle>>,
}

/// μI · O = (α), for an ideal I of the suborder.
struct Extension {
    alpha: Compact,
    mu: Number,
}

impl Extension {
    /// Of α/μ. The generators of I are among its multiples by the powers of η₀.
    fn distance(&self) -> LongLog {
        (&self.alpha.sharp_skew() - &Compact::from(self.mu.clone()).sharp_skew()).half()
    }
}

impl Inherited {
    fn new(suborder: Suborder, budget: &Budget) -> Result<Self> {
        let outer = Infrastructure::new(&suborder.outer, &Suborder::outer_budget(budget))?;
        let unit = outer.unit()?;
        let residue = unit.coordinates(suborder.index())?;
        let factors = suborder.unit_index(&residue, budget)?;
        let index = product(&factors);
        Ok(Self {
            fine_regulator: unit.ln(u64::from(FRACTION_BITS) + Self::spare_bits(&index)),
            budget: budget.clone(),
            direct: None,
            suborder,
            outer,
            unit,
            residue,
            index,
            factors,
        })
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

    fn extension(&mut self, form: &Form<Integer>) -> Result<Option<Extension>> {
        let (ideal, mu) = self.suborder.extension(form)?;
        let whole = self.suborder.outer.principal().ideal();
        let (alpha, mu) = (self.outer.nearest(&whole, &ideal)?, mu.abs());
        Ok(alpha.map(|alpha| Extension { alpha, mu }))
    }

    /// The t for which αη₀ᵗ is rational modulo f, if there is one. It is right modulo the powers of
    /// the primes of n that are `wanted`, and the others are taken to be no obstacle.
    fn exponent(
        &self,
        alpha: &Compact,
        wanted: impl Fn(&Integer) -> bool,
        budget: &Budget,
    ) -> Result<Option<Integer>> {
        let budget = match budget.allows_grh {
            true => &within_a_sieve(&self.suborder.order, budget),
            false => budget,
        };
        let meter = &mut budget.meter(Limit::Steps, "the discrete logarithm modulo the conductor");
        let (group, n) = (&self.suborder.residues, &self.index);
        let x = group.inverse(&alpha.coordinates(&group.modulus)?);
        if !group.is_one(&group.power(&x, n, meter)?) {
            return Ok(None);
        }
        let mut t = Integer::ZERO;
        for (q, k) in self.factors.iter().filter(|(q, _)| wanted(q)) {
            let cofactor = n.div_exact(&q.pow(*k));
            let base = group.power(&self.residue, &cofactor, meter)?;
            match group.log(&group.power(&x, &cofactor, meter)?, &base, (q, *k), meter)? {
                Some(log) => t += log * idempotent(&q.pow(*k), n),
                None => return Ok(None),
            }
        }
        Ok(Some(t.mod_floor(n)))
    }

    /// By a logarithm modulo f, or failing that by the direct method.
    fn distance(
        &mut self,
        form: &Form<Integer>,
        wanted: impl Fn(&Suborder, &Integer) -> bool,
        budget: &Budget,
    ) -> Result<Option<LongLog>> {
        let Some(extension) = self.extension(form)? else {
            return Ok(None);
        };
        let mut kept = self.direct.take();
        let by_logarithm = |budget: &Budget| {
            let t = self.exponent(&extension.alpha, |q| wanted(&self.suborder, q), budget)?;
            Ok(Some(t.map(|t| &extension.distance() + &self.turns(&t))))
        };
        let found = or_directly(budget, by_logarithm, || {
            self.require_direct_reach(budget)?;
            let cycle = kept
                .take()
                .map_or_else(|| direct(&self.suborder.order, budget), Ok)?;
            kept.insert(cycle).locate(form, budget)
        });
        self.direct = kept;
        found
    }

    /// The regulator is known, so a search that cannot finish need not start.
    fn require_direct_reach(&self, budget: &Budget) -> Result<()> {
        let order = &self.suborder.order;
        if budget.allows_grh && IndexCalculus::admitted_cost(order, budget).is_ok() {
            return Ok(());
        }
        let steps = self.regulator().whole().isqrt().saturating_u64();
        budget.check(step_limit(order), steps, "the search along the cycle")
    }

    /// αη₀ᵗ, written in the suborder.
    fn multiple(&self, alpha: &Compact, t: &Integer) -> Result<Compact> {
        let (order, f) = (&self.suborder.order, self.suborder.index());
        let (d, own_levels) = (order.discriminant(), self.unit.factors().count() as u64);
        // Each level is copied once for each later one, and needs a few gcds.
        let per_level = 4 * t.bits() + (64 + own_levels) * product_cost(d, d);
        let steps = per_level.saturating_mul(t.bits());
        self.budget.check(Limit::Steps, steps, "the unit's power")?;
        Ok(alpha.times(&self.unit.unit_power(t)).in_suborder(order, f))
    }
}

impl Circumference for Inherited {
    fn regulator(&self) -> LongLog {
        self.turns(&self.index)
    }

    fn has_negative_unit(&self) -> bool {
        self.outer.unit_norm() < 0 && self.index.is_odd()
    }

    fn unit(&self) -> Result<Compact> {
        let one = Number::integer(&self.suborder.outer, 1);
        self.multiple(&one.into(), &self.index)
    }
}

impl Cycle for Inherited {
    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>> {
        self.distance(form, |_, _| true, budget)
    }

    /// Where the q-part of G is cyclic, the order of α decides, and no logarithm is needed.
    fn contains(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<bool> {
        let may_not_be_cyclic = |suborder: &Suborder, q: &Integer| {
            let sizes = suborder.locals.iter().map(|local| local.size());
            *q <= 3 || sizes.filter(|size| size.mod_floor(q).is_zero()).count() > 1
        };
        Ok(self.distance(form, may_not_be_cyclic, budget)?.is_some())
    }

    fn search_cost(&self) -> u64 {
        let f = self.suborder.index();
        let powers = 32 * (self.factors.len() as u64 + 1);
        self.outer.search_cost() + powers * f.bits() * product_cost(f, f)
    }

    fn generator(&mut self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact> {
        let extension = self.extension(form)?;
        let extension = extension.ok_or_else(|| misplaced(&self.suborder.order))?;
        let ahead = (distance - &extension.distance()).value;
        let ahead = ahead.shl(Self::spare_bits(&self.index)) + self.fine_regulator.shr(1);
        let multiple = self.multiple(&extension.alpha, &ahead.div_floor(&self.fine_regulator))?;
        Ok(multiple.scaled(&extension.mu.inverse()?))
    }
}
