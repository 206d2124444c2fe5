//! Elements of a quadratic field.

use quadorder::{Integer, Number, Order};

use super::allowance::Allowance;
use super::error::{Limits, Result, fail};
use super::expression::{Algebra, evaluate};
use super::polynomial::{exact_root, integer_within};
use super::words::{operands, split_outside_brackets, unquoted};

/// An element of the order's field: an expression such as `(1+√5)/2`, `3 + 2sqrt(D)` or `1+ω`, or
/// the triple `[x, y, z]` of the JSON output.
pub fn element(text: &str, order: &Order, limits: &Limits) -> Result<Number> {
    element_within(text, order, &Allowance::new(limits))
}

pub(super) fn element_within(text: &str, order: &Order, allowance: &Allowance) -> Result<Number> {
    let inner = text
        .trim()
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    if let Some(inner) = inner
        && let [x, y, z] = split_outside_brackets(inner, |c| c == ',')[..]
    {
        let [x, y, z] = [x, y, z].map(|part| integer_within(unquoted(part), allowance));
        return Ok(Number::new(order, x?, y?, z?)?);
    }
    evaluate(&Field(order), text, allowance)
}

/// The elements in some words, which commas or the ends of the words part.
pub fn elements(words: &[String], order: &Order, limits: &Limits) -> Result<Vec<Number>> {
    let allowance = Allowance::new(limits);
    operands(words)
        .iter()
        .map(|text| element_within(text, order, &allowance))
        .collect()
}

struct Field<'a>(&'a Order);

impl Algebra for Field<'_> {
    type Value = Number;

    fn name(&self) -> &'static str {
        "a field element"
    }

    fn constant(&self, n: Integer) -> Result<Number> {
        Ok(Number::new(self.0, n, 0, 1)?)
    }

    fn letter(&self, letter: char) -> Result<Number> {
        let discriminant = self.0.discriminant();
        match letter {
            'd' => self.constant(discriminant.clone()),
            'i' => self.root(&(-1).into()),
            'w' | 'ω' => {
                let (_, parity) = discriminant.checked_div_rem(&2.into()).unwrap_or_default();
                Ok(Number::new(self.0, parity, 1, 2)?)
            }
            _ => fail(format!("the letter {letter} has no value; D, i and ω have")),
        }
    }

    fn root(&self, n: &Integer) -> Result<Number> {
        let discriminant = self.0.discriminant();
        if let Some(root) = exact_root(n) {
            return self.constant(root);
        }
        match exact_root(&(n * discriminant)) {
            Some(root) => Ok(Number::new(self.0, 0, root, discriminant.abs())?),
            None => fail("the square root is not in the field of √D"),
        }
    }

    fn add(&self, left: &Number, right: &Number) -> Result<Number> {
        Ok((left + right)?)
    }

    fn multiply(&self, left: &Number, right: &Number) -> Result<Number> {
        Ok((left * right)?)
    }

    fn invert(&self, value: &Number) -> Result<Number> {
        Ok(value.inverse()?)
    }

    fn to_integer(&self, value: &Number) -> Option<Integer> {
        (value.y().is_zero() && *value.z() == 1).then(|| value.x().clone())
    }

    fn bits(&self, value: &Number) -> u64 {
        value.x().bits().max(value.y().bits()).max(value.z().bits())
    }
}
