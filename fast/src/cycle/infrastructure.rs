//! Shanks's infrastructure: units and multipliers between ideals, once the principal cycle is measured.

use crate::base::log::Log;
use crate::base::long_log::LongLog;
use crate::kernel::compose::{Composer, Form, WORD_DISCRIMINANT_BITS};
use crate::{Budget, Compact, Error, Ideal, Integer, Limit, Number, Order, Result};

/// From this regulator on, a distance is rounded coarsely enough to change the factors of a multiplier.
const COARSE_REGULATOR: i64 = 1 << 24;

/// The limit that work on a cycle counts against. Where the regulator is within reach, the work
/// can be foreseen from it; beyond, only luck ends it.
pub(crate) fn step_limit(order: &Order) -> Limit {
    if order.discriminant().bits() <= WORD_DISCRIMINANT_BITS {
        Limit::Steps
    } else {
        Limit::Search
    }
}

/// The error for a generator that is not where a distance has put it.
pub(crate) fn misplaced(order: &Order) -> Error {
    Error::internal(
        order.discriminant(),
        "an ideal is not at its computed distance",
    )
}

/// A principal cycle whose length is known.
pub(crate) trait Circumference {
    fn regulator(&self) -> LongLog;
    /// A closer value, if there is one that costs less than the unit's logarithm.
    fn sharp_regulator(&self) -> Result<Option<LongLog>> {
        Ok(None)
    }
    fn has_negative_unit(&self) -> bool;
    fn unit(&self, budget: &Budget) -> Result<Compact>;
}

/// A principal cycle on which ideals can be found.
pub(crate) trait Cycle: Send + Sync {
    fn circumference(&self) -> &dyn Circumference;
    /// The distance of a generator of a reduced ideal, if it is principal.
    fn locate(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<Option<LongLog>>;
    /// Whether a reduced ideal is principal.
    fn contains(&mut self, form: &Form<Integer>, budget: &Budget) -> Result<bool> {
        Ok(self.locate(form, budget)?.is_some())
    }
    /// What [`locate`](Self::locate) may cost, in a budget's steps.
    fn search_cost(&self) -> u64;
    /// The positive generator of a reduced principal ideal, at a distance that is not negative.
    fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        budget: &Budget,
    ) -> Result<Compact>;
}

/// A real order with its principal cycle, which answers questions about any two of its ideals.
pub(crate) struct Infrastructure {
    order: Order,
    pub(crate) cycle: Box<dyn Cycle>,
}

/// The quotient of two equivalent ideals, as a reduced principal ideal `form`. Each generator γ of
/// that has to = `cofactor` · γ · from.
struct Quotient {
    form: Form<Integer>,
    /// The distance of one such γ.
    distance: LongLog,
    cofactor: Number,
}

impl Quotient {
    /// The distance of `cofactor` · γ.
    fn whole_distance(&self) -> LongLog {
        &self.distance
            + &Compact::from(self.cofactor.clone())
                .ln_over_conjugate()
                .half()
    }
}

impl Infrastructure {
    pub(crate) fn new(order: &Order, cycle: impl Cycle + 'static) -> Self {
        let (order, cycle) = (order.clone(), Box::new(cycle));
        Self { order, cycle }
    }

    pub(crate) fn circumference(&self) -> &dyn Circumference {
        self.cycle.circumference()
    }

    pub(crate) fn regulator(&self) -> LongLog {
        self.circumference().regulator()
    }

    pub(crate) fn unit_norm(&self) -> i8 {
        if self.circumference().has_negative_unit() {
            -1
        } else {
            1
        }
    }

    pub(crate) fn unit(&self, budget: &Budget) -> Result<Compact> {
        self.circumference().unit(budget)
    }

    /// What one question about two ideals may cost, in a budget's steps.
    pub(crate) fn search_cost(&self) -> u64 {
        self.cycle.search_cost()
    }

    pub(crate) fn are_equivalent(
        &mut self,
        from: &Ideal,
        to: &Ideal,
        budget: &Budget,
    ) -> Result<bool> {
        let (form, _) = self.reduced_quotient(from, to, budget)?;
        self.cycle.contains(&form, budget)
    }

    /// The ρ with `to` = ρ · `from` and 1 ≤ ρ < η, for invertible ideals.
    pub(crate) fn distance(
        &mut self,
        from: &Ideal,
        to: &Ideal,
        budget: &Budget,
    ) -> Result<Option<Compact>> {
        let Some(quotient) = self.quotient(from, to, budget)? else {
            return Ok(None);
        };
        let regulator = self.regulator();
        // ln ρ is its distance and half of ln |N(ρ)|.
        let norm = quotient.cofactor.norm();
        let ln_norm = Log::of(&(norm.x().abs() * &quotient.form.a)) - Log::of(norm.z());
        let size = &quotient.whole_distance() + &ln_norm.half().into();
        let turns = self.turns_in(&size);
        // This ρ is the one nearest 1, and the answer unless it is below 1.
        let nearest = &size - &regulator.times(&turns);
        if nearest.upper() >= 0 {
            let candidate = self.multiplier(&quotient, &turns, budget)?;
            let unlimited = budget.without_digit_limit();
            if nearest.lower() >= 0 || candidate.expand(&unlimited)?.is_at_least_one() {
                return Ok(Some(candidate));
            }
        }
        self.multiplier(&quotient, &(turns - 1), budget).map(Some)
    }

    /// The shortest ρ > 0 with `to` = ρ · `from`: |ρ/ρ̄| is as near 1 as can be, up to rounding.
    pub(crate) fn nearest(
        &mut self,
        from: &Ideal,
        to: &Ideal,
        budget: &Budget,
    ) -> Result<Option<Compact>> {
        let Some(quotient) = self.quotient(from, to, budget)? else {
            return Ok(None);
        };
        let turns = self.turns_in(&quotient.whole_distance());
        self.multiplier(&quotient, &turns, budget).map(Some)
    }

    /// The whole number of regulators nearest to a distance, and of two the greater, whatever the rounding.
    fn turns_in(&self, distance: &LongLog) -> Integer {
        let LongLog { value, error } = self.regulator();
        let slack = error * (distance.value.abs().div_floor(&value) + 2);
        (distance.upper() + slack + value.shr(1)).div_floor(&value)
    }

    fn multiplier(
        &mut self,
        quotient: &Quotient,
        turns_back: &Integer,
        budget: &Budget,
    ) -> Result<Compact> {
        let distance = &quotient.distance - &self.regulator().times(turns_back);
        let mut generator = self.generator(&quotient.form, &distance, budget)?;
        // The factors follow the rounding of the distance, and that follows the size of the table,
        // which a memo changes. So the generator is built again, from its own distance.
        if self.regulator().whole() > COARSE_REGULATOR {
            generator = self.generator(
                &quotient.form,
                &generator.precise_ln_over_conjugate().half(),
                budget,
            )?;
        }
        Ok(generator.scaled(&quotient.cofactor))
    }

    /// The positive generator of a reduced principal ideal that lies at `distance`.
    fn generator(
        &mut self,
        form: &Form<Integer>,
        distance: &LongLog,
        budget: &Budget,
    ) -> Result<Compact> {
        if !distance.value.is_negative() {
            return self.cycle.generator(form, distance, budget);
        }
        let mirrored = Composer::new(&self.order).conjugate(form);
        let conjugate = self
            .cycle
            .generator(&mirrored, &distance.times(&(-1).into()), budget)?;
        let sign = Number::integer(&self.order, conjugate.norm().real_sign());
        Ok(conjugate.conjugate().scaled(&sign))
    }

    fn quotient(&mut self, from: &Ideal, to: &Ideal, budget: &Budget) -> Result<Option<Quotient>> {
        let (form, cofactor) = self.reduced_quotient(from, to, budget)?;
        let distance = self.cycle.locate(&form, budget)?;
        Ok(distance.map(|distance| Quotient {
            form,
            distance,
            cofactor,
        }))
    }

    /// The form and the cofactor of a [`Quotient`].
    fn reduced_quotient(
        &self,
        from: &Ideal,
        to: &Ideal,
        budget: &Budget,
    ) -> Result<(Form<Integer>, Number)> {
        let composer = Composer::<Integer>::new(&self.order);
        let (first, by_first) = Composer::reduce_ideal(from, budget)?;
        let (second, by_second) = Composer::reduce_ideal(to, budget)?;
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
            let mut infrastructure = crate::plan::infrastructure(&order, &budget).unwrap();
            let (start, regulator) = (order.principal(), infrastructure.regulator());
            let mut far = start.clone();
            for q in 0..60 {
                far = far.neighbour(q % 5 + 1);
                let nearest = infrastructure
                    .nearest(&start.ideal(), &far.ideal(), &budget)
                    .unwrap()
                    .unwrap();
                let ratio = nearest.ln_over_conjugate();
                assert!(
                    ratio.value.abs() - ratio.error <= regulator.upper(),
                    "{far}"
                );
            }
        }
    }
}
