//! Shanks's infrastructure: jumping along a cycle instead of walking it.
//!
//! Inside this module the distance of a multiplier μ is Lenstra's ½ ln |μ/μ̄|. It differs from the
//! paper's ln μ by ½ ln |N(μ)|, agrees with it on units, and is negated by conjugation.

pub(crate) mod baby;
mod odometer;
mod point;
mod principal;
mod regulator;
mod search;

pub(crate) use point::Position;
pub(crate) use principal::{PrincipalCycle, REGULATOR};

use crate::base::budget::Meter;
use crate::base::log::{Log, ONE};
use crate::base::word::{Word, with_word};
use crate::kernel::compose::{Composer, Form, WORD_DISCRIMINANT_BITS, giant_width};
use crate::{Budget, Compact, Ideal, Integer, Limit, Number, Order, Result};

/// The limit that work on a cycle counts against. Where the regulator is within reach, the work
/// can be foreseen from it; beyond, only luck ends it.
pub(crate) fn step_limit(order: &Order) -> Limit {
    if order.discriminant().bits() <= WORD_DISCRIMINANT_BITS {
        Limit::Steps
    } else {
        Limit::Search
    }
}

/// A [`PrincipalCycle`] of any width.
trait AnyWidth: Send + Sync {
    fn period(&self) -> Position;
    fn locate(&mut self, form: &Form<Integer>, meter: &mut Meter<'_>) -> Result<Option<Position>>;
    fn generator(&self, form: &Form<Integer>, distance: Log) -> Result<Compact>;
    fn unit(&self) -> Result<Compact>;
}

impl<W: Word> AnyWidth for PrincipalCycle<W> {
    fn period(&self) -> Position {
        self.period
    }

    fn locate(&mut self, form: &Form<Integer>, meter: &mut Meter<'_>) -> Result<Option<Position>> {
        self.locate(&form.convert(), meter)
    }

    fn generator(&self, form: &Form<Integer>, distance: Log) -> Result<Compact> {
        self.generator(&form.convert(), distance)
    }

    fn unit(&self) -> Result<Compact> {
        self.unit()
    }
}

/// The regulator of a real order and the tables that found it.
pub(crate) struct Infrastructure {
    order: Order,
    budget: Budget,
    cycle: Box<dyn AnyWidth>,
}

/// to = `cofactor` · γ · from, for each generator γ of the reduced principal ideal `form`.
struct Quotient {
    form: Form<Integer>,
    /// Of one γ.
    distance: Log,
    cofactor: Number,
}

impl Quotient {
    /// The distance of `cofactor` · γ.
    fn tilt(&self) -> Log {
        self.distance + Compact::from(self.cofactor.clone()).skew().half()
    }
}

impl Infrastructure {
    pub(crate) fn new(order: &Order, budget: &Budget) -> Result<Self> {
        order.require_real("the regulator")?;
        let mut meter = budget.meter(step_limit(order), "the search for the regulator");
        let cycle: Box<dyn AnyWidth> = with_word!(giant_width(order, budget), W => {
            Box::new(PrincipalCycle::<W>::new(order, &mut meter)?)
        });
        let (order, budget) = (order.clone(), budget.clone());
        Ok(Self {
            order,
            budget,
            cycle,
        })
    }

    pub(crate) fn period(&self) -> Position {
        self.cycle.period()
    }

    pub(crate) fn regulator(&self) -> Log {
        self.period().distance
    }

    pub(crate) fn unit_norm(&self) -> i8 {
        if self.period().negative { -1 } else { 1 }
    }

    pub(crate) fn unit(&self) -> Result<Compact> {
        self.cycle.unit()
    }

    /// Whether two invertible ideals are equivalent.
    pub(crate) fn are_equivalent(&mut self, from: &Ideal, to: &Ideal) -> Result<bool> {
        Ok(self.quotient(from, to)?.is_some())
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
        let size = quotient.tilt() + ln_norm.half();
        let turns = self.turns_in(size);
        // This ρ is the one nearest 1, and the answer unless it is below 1.
        let nearest = size - regulator.times(turns);
        if nearest.upper() >= 0 {
            let candidate = self.multiplier(&quotient, turns)?;
            let unlimited = self.budget.without_digit_limit();
            if nearest.lower() >= 0 || candidate.expand(&unlimited)?.is_at_least_one() {
                return Ok(Some(candidate));
            }
        }
        self.multiplier(&quotient, turns - 1).map(Some)
    }

    /// A ρ > 0 with `to` = ρ · `from` and |ρ/ρ̄| as near 1 as can be, up to rounding: the shortest.
    pub(crate) fn nearest(&mut self, from: &Ideal, to: &Ideal) -> Result<Option<Compact>> {
        let Some(quotient) = self.quotient(from, to)? else {
            return Ok(None);
        };
        let turns = self.turns_in(quotient.tilt());
        self.multiplier(&quotient, turns).map(Some)
    }

    /// The nearest whole number of regulators, and of two the greater, whatever the rounding.
    fn turns_in(&self, distance: Log) -> i128 {
        let regulator = self.regulator();
        let slack = regulator.error * (distance.value.abs() / regulator.value + 2);
        (distance.upper() + slack + regulator.value / 2).div_euclid(regulator.value)
    }

    fn multiplier(&self, quotient: &Quotient, turns_back: i128) -> Result<Compact> {
        let distance = quotient.distance - self.regulator().times(turns_back);
        let mut generator = self.cycle.generator(&quotient.form, distance)?;
        // The factors follow the rounding of the distance, and that follows the size of the table,
        // which a memo changes. On a long cycle it is coarse enough to show.
        if self.regulator().value > ONE << 24 {
            let distance = generator.sharp_skew().half();
            generator = self.cycle.generator(&quotient.form, distance)?;
        }
        Ok(generator.scaled(&quotient.cofactor))
    }

    fn quotient(&mut self, from: &Ideal, to: &Ideal) -> Result<Option<Quotient>> {
        let composer = Composer::<Integer>::new(&self.order);
        let (first, by_first) = Composer::reduce_ideal(from, &self.budget)?;
        let (second, by_second) = Composer::reduce_ideal(to, &self.budget)?;
        // form = by · second · conjugate(first), and first · conjugate(first) = (a).
        let (form, by) = composer.compose(&second, &composer.conjugate(&first));
        let divisor = by.to_number(&self.order).times(&by_second);
        let divisor = divisor.times(&Number::integer(&self.order, first.a));
        let mut meter = self
            .budget
            .meter(step_limit(&self.order), "the search along the cycle");
        Ok(self
            .cycle
            .locate(&form, &mut meter)?
            .map(|position| Quotient {
                form,
                distance: position.distance,
                cofactor: by_first.over(&divisor).abs(),
            }))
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
