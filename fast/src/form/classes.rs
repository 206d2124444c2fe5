//! Proper equivalence of primitive indefinite forms, by giant steps.
//!
//! If T takes F to G = (s, B, C) and α is F's number at T's first column, then F's ideal
//! [a, (b + √D)/2] is α/s times G's. So T comes from a ρ = α/s whose norm has the sign of a/s.

use super::Form;
use super::witness::Witness;
use crate::cycle::infrastructure::Infrastructure;
use crate::{Budget, Compact, Ideal, Number, Result, plan};

/// Answers many questions about the proper class of one primitive indefinite form.
pub(crate) struct ProperClass<'a> {
    form: &'a Form,
    budget: &'a Budget,
    infrastructure: Infrastructure,
    /// The fundamental unit, if its norm is −1.
    negative_unit: Option<Compact>,
    /// The least unit ε > 1 of norm 1.
    pub(crate) unit: Compact,
}

fn ideal_of(form: &Form) -> Ideal {
    Ideal::from_parts(&form.order, &form.a, &form.b)
}

impl<'a> ProperClass<'a> {
    pub(crate) fn new(form: &'a Form, budget: &'a Budget) -> Result<Self> {
        let infrastructure = plan::infrastructure(&form.order, budget)?;
        let fundamental = infrastructure.unit(budget)?;
        let (unit, negative_unit) = match infrastructure.unit_norm() {
            1 => (fundamental, None),
            _ => (fundamental.times(&fundamental), Some(fundamental)),
        };
        Ok(Self {
            form,
            budget,
            infrastructure,
            negative_unit,
            unit,
        })
    }

    /// What one question may cost, in a budget's steps.
    pub(crate) fn cost(&self) -> u64 {
        self.infrastructure.search_cost()
    }

    /// The α > 0 of a matrix that takes the form to `other`, if there is one. Such α differ by
    /// powers of ε, and this one has 1/ε < |α/ᾱ| ≤ ε, so that its point has the least |y|.
    pub(crate) fn number_for(&mut self, other: &Form) -> Result<Option<Compact>> {
        let Some(ratio) =
            self.infrastructure
                .nearest(&ideal_of(other), &ideal_of(self.form), self.budget)?
        else {
            return Ok(None);
        };
        let mut number = ratio.scaled(&Number::integer(&other.order, other.a.abs()));
        if number.norm().x().signum() != self.form.a.signum() * other.a.signum() {
            number = match &self.negative_unit {
                None => return Ok(None),
                Some(unit) if number.ln_over_conjugate().value > 0 => {
                    number.times(&unit.inverse()?)
                }
                Some(unit) => number.times(unit),
            };
        }
        self.balanced(number).map(Some)
    }

    /// The balanced α of a witness's point, given the [`number_for`](Self::number_for) its form.
    pub(crate) fn number_at(&self, link: &Compact, witness: &Witness) -> Result<Compact> {
        self.balanced(link.clone().scaled(&witness.ratio().abs()))
    }

    fn balanced(&self, mut number: Compact) -> Result<Compact> {
        let estimate = number.ln_over_conjugate();
        if estimate.value.abs() + &estimate.error < self.unit.ln_over_conjugate().half().lower() {
            return Ok(number);
        }
        // Too close to call. The ratio of α² ε^±1 to its conjugate is the square of |α/ᾱ| ε^±1.
        let unlimited = self.budget.without_digit_limit();
        let side = |number: &Compact, unit: &Compact| {
            number
                .times(number)
                .times(unit)
                .compare_with_conjugate(&unlimited)
        };
        let inverse = self.unit.conjugate();
        while side(&number, &inverse)? > 0 {
            number = number.times(&inverse);
        }
        while side(&number, &self.unit)? <= 0 {
            number = number.times(&self.unit);
        }
        Ok(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Order;
    use crate::form::reduced_forms;

    #[test]
    fn the_number_found_is_the_most_balanced_of_its_kind() {
        let budget = Budget::default();
        for order in (5..300).filter_map(|d| Order::new(d).ok()) {
            let forms = reduced_forms(&order, &budget)
                .unwrap()
                .filter(|form| form.content().is_one());
            let forms: Vec<_> = forms.flat_map(|form| [form.reflected(), form]).collect();
            for form in &forms {
                let mut class = ProperClass::new(form, &budget).unwrap();
                let unit = class.unit.expand(&budget).unwrap();
                for number in forms
                    .iter()
                    .filter_map(|other| class.number_for(other).unwrap())
                {
                    let number = number.expand(&budget).unwrap();
                    let ratio = number.over(&number.conjugate()).abs();
                    assert!(unit.over(&ratio).is_at_least_one(), "{form}: {number}");
                    assert!(
                        !unit.conjugate().over(&ratio).is_at_least_one(),
                        "{form}: {number}"
                    );
                }
            }
        }
    }
}
