//! Pell's equation (Thorup, KVADR 1 and BRK 3).

use std::sync::Arc;

use super::compact_point::{CompactPoint, Frame};
use super::point::Centre;

use crate::form::Form;
use crate::form::genus::Genus;
use crate::matrix::square::apply;
use crate::{Budget, Integer, Limit, Result};

/// The equation x² + bxy + cy² = 1, or = −1, with a positive discriminant D that is not a square.
///
/// A solution is positive if the unit x + y(b + √D)/2 is above 1. For x² − dy² that means x > 0 and y > 0.
///
/// ```
/// use quadorder::{Budget, equation::Pell};
///
/// let budget = Budget::default();
/// assert_eq!(Pell::new(13)?.least(&budget)?.unwrap(), [649, 180]);
/// assert_eq!(Pell::new(13)?.negative().least(&budget)?.unwrap(), [18, 5]);
///
/// let cattle = Pell::new(410_286_423_278_424_i64)?.compact(&budget)?.unwrap();
/// assert_eq!(cattle.digits()[0], 103_273);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pell {
    form: Form,
    is_negative: bool,
}

impl Pell {
    /// The equation x² − dy² = 1.
    ///
    /// # Errors
    /// d is a square, or negative.
    pub fn new(d: impl Into<Integer>) -> Result<Self> {
        Self::general(0, -d.into())
    }

    /// The equation x² + bxy + cy² = 1 (KVADR 1.2).
    ///
    /// # Errors
    /// As for [`new`](Self::new), by b² − 4c.
    pub fn general(b: impl Into<Integer>, c: impl Into<Integer>) -> Result<Self> {
        let form = Form::new(1, b, c)?;
        form.order().require_real("Pell's equation")?;
        let is_negative = false;
        Ok(Self { form, is_negative })
    }

    /// The equation with the same left side, and −1 on the right.
    #[must_use]
    pub fn negative(mut self) -> Self {
        self.is_negative = true;
        self
    }

    /// The least positive solution (KVADR 1.6), which only the negative equation can lack. It can have about √D
    /// digits. Under [`Budget::with_grh`], that it is the least, or that there is none, can rest on GRH.
    ///
    /// # Errors
    /// As for [`compact`](Self::compact); [`Limit::Digits`], with the digits of x in the message.
    pub fn least(&self, budget: &Budget) -> Result<Option<[Integer; 2]>> {
        self.compact(budget)?
            .map(|point| point.expand(budget))
            .transpose()
    }

    /// The least positive solution as a power product, at the cost of a regulator.
    ///
    /// # Errors
    /// As for [`Order::compact_unit`](crate::Order::compact_unit).
    pub fn compact(&self, budget: &Budget) -> Result<Option<CompactPoint>> {
        let negative_form = Form::from_parts(self.form.order(), (-1).into(), self.form.b().clone());
        if self.is_negative && !Genus::of(&self.form).may_hold(&negative_form) {
            return Ok(None);
        }
        let unit = self.form.order().compact_unit(budget)?;
        let unit = match (unit.norm().x().is_negative(), self.is_negative) {
            (false, true) => return Ok(None),
            (true, false) => unit.times(&unit),
            _ => unit,
        };
        let (root, centre) = (-self.form.root().conjugate(), Centre::ORIGIN);
        Ok(Some(CompactPoint::new(
            unit,
            &Arc::new(Frame { root, centre }),
        )))
    }

    /// The positive solutions, ascending, at four multiplications each (KVADR 1.6). They end only
    /// if there is none, or with an error at the first that passes [`Limit::Digits`].
    ///
    /// # Errors
    /// As for [`least`](Self::least).
    pub fn solutions(
        &self,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Result<[Integer; 2]>> + use<>> {
        let least = self.least(budget)?;
        let [x, y] = least.clone().unwrap_or_default();
        let step = self.form.multiplication(&(x * 2 + self.form.b() * &y), &y);
        let (budget, is_negative) = (budget.clone(), self.is_negative);
        // Each is computed only when asked for.
        let (mut last, mut is_first) = (least, true);
        Ok(std::iter::from_fn(move || {
            let mut point = last.take()?;
            if !std::mem::take(&mut is_first) {
                point = apply(&step, &point);
                if is_negative {
                    point = apply(&step, &point);
                }
                let digits = point[0].digits_bound().max(point[1].digits_bound()) - 1;
                let allowed = budget.check(Limit::Digits, digits, "the next solution");
                if let Err(error) = allowed.and(budget.check_cancelled()) {
                    return Some(Err(error));
                }
            }
            last = Some(point.clone());
            Some(Ok(point))
        }))
    }
}
