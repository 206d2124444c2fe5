//! Powers of ideals.

use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::{Budget, Ideal, Integer, Limit, Number, Result};

impl Ideal {
    /// The power, not reduced, so its length grows like the exponent. I⁰ is the order. For the
    /// class of a high power see [`Form::pow`](crate::form::Form::pow).
    ///
    /// ```
    /// use quadorder::{Budget, Ideal, Order};
    ///
    /// let ideal = Ideal::new(&Order::new(-20)?, 3, 2)?;
    /// let cube = ideal.pow(&3.into(), &Budget::default())?;
    /// assert_eq!(cube.to_string(), "[27, (14 + √-20)/2]");
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPrimitive`](crate::ErrorKind::NotPrimitive) for a negative power of an ideal
    /// that is not invertible; [`Limit::Digits`] and [`Limit::Steps`].
    pub fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        let base = if exponent.is_negative() {
            self.inverse()?
        } else {
            self.clone()
        };
        // In the ring of multipliers the norm d²a is multiplicative, and d or a has a third of its digits.
        let norm = base
            .norm()
            .over(&Number::integer(self.order(), base.content()));
        let bits =
            (norm.x().bits().max(norm.z().bits()) - 1).saturating_mul(exponent.saturating_u64());
        if bits / 10 > budget.limit(Limit::Digits) {
            let cause = format!("the power has more than {} digits", bits / 10);
            return Err(budget.exceeded(Limit::Digits, cause));
        }

        let meter = &mut budget.meter(Limit::Steps, "the power of the ideal");
        let mut limbs = Vec::new();
        exponent.append_limbs(&mut limbs);
        let mut power = self.order().principal().ideal();
        for place in (0..exponent.bits()).rev() {
            power = power.times_within(&power, meter)?;
            if limbs[place as usize / 64] >> (place % 64) & 1 == 1 {
                power = power.times_within(&base, meter)?;
            }
        }
        Ok(power)
    }

    fn times_within(&self, other: &Self, meter: &mut Meter) -> Result<Self> {
        let (x, z) = (self.factor.x(), self.factor.z());
        // The gcds are quadratic in these lengths.
        let lengths = [
            self.a.bits().max(other.a.bits()),
            self.order().root().bits(),
            x.bits().min(z.bits()),
        ];
        let words = lengths.iter().sum::<u64>() / 64 + 8;
        let cost = 8 * words * words
            + product_cost(x, other.factor.x())
            + product_cost(z, other.factor.z());
        meter
            .budget()
            .check(Limit::Steps, cost, "the power of the ideal")?;
        meter.charge(cost)?;
        let product = (&self.canonical_factor() * &other.canonical_factor())?;
        let factor = product.factor.times(&self.factor).times(&other.factor);
        let digits = product.a.digits_bound().max(factor.digits_bound());
        meter
            .budget()
            .check(Limit::Digits, digits, "the power of the ideal")?;
        Ok(product.with_factor(factor))
    }
}
