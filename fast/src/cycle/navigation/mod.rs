//! Units and multipliers between ideals, from whichever method has measured the principal cycle.
//!
//! As in the infrastructure, the distance of a multiplier μ is ½ ln |μ/μ̄|.

mod direct;
mod inherited;

use direct::{UNIT_SIEVED_FROM_BITS, direct};

use super::infrastructure::Circumference;
use super::suborder::{Suborder, or_directly};
use crate::base::log::Log;
use crate::base::long_log::LongLog;
use crate::kernel::compose::{Composer, Form};
use crate::{Budget, Compact, ErrorKind, Ideal, Integer, Number, Order, Result};

/// A principal cycle on which ideals can be found.
trait Cycle: Circumference + Send + Sync {
    /// The distance of a generator of a reduced ideal, if it is principal.
    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>>;
    /// Whether a reduced ideal is principal.
    fn contains(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<bool> {
        Ok(self.locate(form, budget)?.is_some())
    }
    /// What [`locate`](Self::locate) may cost, in a budget's steps.
    fn search_cost(&self) -> u64;
    /// The positive generator at a distance that is not negative.
    fn generator(&mut self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact>;
}

/// The regulator of a real order and the tables that found it.
pub(crate) struct Infrastructure {
    order: Order,
    budget: Budget,
    cycle: Box<dyn Cycle>,
}

/// to = `cofactor` · γ · from, for each generator γ of the reduced principal ideal `form`.
struct Quotient {
    form: Form<Integer>,
    /// Of one γ.
    distance: LongLog,
    cofactor: Number,
}

impl Quotient {
    /// The distance of `cofactor` · γ.
    fn tilt(&self) -> LongLog {
        &self.distance + &Compact::from(self.cofactor.clone()).skew().half()
    }
}

impl Infrastructure {
    pub(crate) fn new(order: &Order, budget: &Budget) -> Result<Self> {
        order.require_real("the regulator")?;
        let inherited = |budget: &Budget| inherited::sought(order, budget);
        Ok(Self {
            cycle: or_directly(budget, inherited, || {
                direct(order, &Suborder::outer_budget(budget))
            })?,
            order: order.clone(),
            budget: budget.clone(),
        })
    }

    /// For the unit and the regulator alone, whose search stays ahead of the sieve for longer.
    pub(crate) fn for_unit(order: &Order, budget: &Budget) -> Result<Self> {
        if budget.allows_grh
            && budget.method.is_none()
            && order.discriminant().bits() < UNIT_SIEVED_FROM_BITS
        {
            let mut unconditional = budget.clone();
            unconditional.allows_grh = false;
            match Self::new(order, &unconditional) {
                Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => {}
                found => return found,
            }
        }
        Self::new(order, budget)
    }

    pub(crate) fn circumference(&self) -> &dyn Circumference {
        &*self.cycle
    }

    pub(crate) fn regulator(&self) -> LongLog {
        self.cycle.regulator()
    }

    pub(crate) fn unit_norm(&self) -> i8 {
        if self.cycle.has_negative_unit() {
            -1
        } else {
            1
        }
    }

    pub(crate) fn unit(&self) -> Result<Compact> {
        self.cycle.unit()
    }

    /// What one question about two ideals may cost, in a budget's steps.
    pub(crate) fn search_cost(&self) -> u64 {
        self.cycle.search_cost()
    }

    /// Whether two invertible ideals are equivalent.
    pub(crate) fn are_equivalent(&mut self, from: &Ideal, to: &Ideal) -> Result<bool> {
        let (form, _) = self.reduced_quotient(from, to)?;
        self.cycle.contains(&form, &self.budget)
    }

    /// The ρ with `to` = ρ · `from` and 1 ≤ ρ < η, for invertible ideals.
    pub(crate) fn distance(&mut self, from: &Ideal, to: &Ideal) -> Result<Option<Compact>> {
        let Some(quotient) = self.quotient(from, to)? else {
            return Ok(None);
        };
        let regulator = self.regulator();
        // ln ρ is its distance and half of ln |N(ρ)|.
        let norm = quotient.cofactor.norm();
        let ln_norm = Log::of(&(norm.x().abs() * &quotient.form.a)) - Log::of(norm.z());
        let size = &quotient.tilt() + &ln_norm.half().into();
        let turns = self.turns_in(&size);
        // This ρ is the one nearest 1, and the answer unless it is below 1.
        let nearest = &size - &regulator.times(&turns);
        if nearest.upper() >= 0 {
            let candidate = self.multiplier(&quotient, &turns)?;
            let unlimited = self.budget.without_digit_limit();
            if nearest.lower() >= 0 || candidate.expand(&unlimited)?.is_at_least_one() {
                return Ok(Some(candidate));
            }
        }
        self.multiplier(&quotient, &(turns - 1)).map(Some)
    }

    /// A ρ > 0 with `to` = ρ · `from` and |ρ/ρ̄| as near 1 as can be, up to rounding: the shortest.
    pub(crate) fn nearest(&mut self, from: &Ideal, to: &Ideal) -> Result<Option<Compact>> {
        let Some(quotient) = self.quotient(from, to)? else {
            return Ok(None);
        };
        let turns = self.turns_in(&quotient.tilt());
        self.multiplier(&quotient, &turns).map(Some)
    }

    /// The nearest whole number of regulators, and of two the greater, whatever the rounding.
    fn turns_in(&self, distance: &LongLog) -> Integer {
        let LongLog { value, error } = self.regulator();
        let slack = error * (distance.value.abs().div_floor(&value) + 2);
        (distance.upper() + slack + value.shr(1)).div_floor(&value)
    }

    fn multiplier(&mut self, quotient: &Quotient, turns_back: &Integer) -> Result<Compact> {
        let distance = &quotient.distance - &self.regulator().times(turns_back);
        let mut generator = self.generator(&quotient.form, &distance)?;
        // The factors follow the rounding of the distance, and that follows the size of the table,
        // which a memo changes. On a long cycle it is coarse enough to show.
        if self.regulator().whole() > 1 << 24 {
            generator = self.generator(&quotient.form, &generator.sharp_skew().half())?;
        }
        Ok(generator.scaled(&quotient.cofactor))
    }

    /// The positive generator of a reduced principal ideal that lies at `distance`.
    fn generator(&mut self, form: &Form<Integer>, distance: &LongLog) -> Result<Compact> {
        if !distance.value.is_negative() {
            return self.cycle.generator(form, distance);
        }
        let mirrored = Composer::new(&self.order).conjugate(form);
        let conjugate = self
            .cycle
            .generator(&mirrored, &distance.times(&(-1).into()))?;
        let sign = Number::integer(&self.order, conjugate.norm().real_sign());
        Ok(conjugate.conjugate().scaled(&sign))
    }

    fn quotient(&mut self, from: &Ideal, to: &Ideal) -> Result<Option<Quotient>> {
        let (form, cofactor) = self.reduced_quotient(from, to)?;
        let distance = self.cycle.locate(&form, &self.budget)?;
        Ok(distance.map(|distance| Quotient {
            form,
            distance,
            cofactor,
        }))
    }

    /// The form and the cofactor of a [`Quotient`].
    fn reduced_quotient(&self, from: &Ideal, to: &Ideal) -> Result<(Form<Integer>, Number)> {
        let composer = Composer::<Integer>::new(&self.order);
        let (first, by_first) = Composer::reduce_ideal(from, &self.budget)?;
        let (second, by_second) = Composer::reduce_ideal(to, &self.budget)?;
        // form = by · second · conjugate(first), and first · conjugate(first) = (a).
        let (form, by) = composer.compose(&second, &composer.conjugate(&first));
        let divisor = by.to_number(&self.order).times(&by_second);
        let divisor = divisor.times(&Number::integer(&self.order, first.a));
        Ok((form, by_first.over(&divisor).abs()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_multiplier_is_within_half_a_turn_of_balance() {
        let budget = Budget::default();
        for d in [5, 12, 1892, 1_000_009, 100_000_081] {
            let order = Order::new(d).unwrap();
            let mut infrastructure = Infrastructure::new(&order, &budget).unwrap();
            let (start, regulator) = (order.principal(), infrastructure.regulator());
            let mut far = start.clone();
            for q in 0..60 {
                far = far.neighbour(q % 5 + 1);
                let nearest = infrastructure
                    .nearest(&start.ideal(), &far.ideal())
                    .unwrap()
                    .unwrap();
                let skew = nearest.skew();
                assert!(skew.value.abs() - skew.error <= regulator.upper(), "{far}");
            }
        }
    }
}
