//! Points whose coordinates may be too long to write out.

use std::sync::Arc;

use super::point::{Centre, Point};
use crate::arith::require_modulus;
use crate::{Budget, Compact, Integer, Limit, Number, Result};

/// The map from a point (x, y) to the number (x − x₀) + (y − y₀) · root, where (x₀, y₀) is the centre.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Frame {
    pub(super) root: Number,
    pub(super) centre: Centre,
}

impl Frame {
    /// The point of the number (u + v√D)/z.
    pub(super) fn point(&self, [u, v, z]: [&Integer; 3]) -> Point {
        let Self { root, centre } = self;
        let (scale, m) = (z * root.y(), &centre.denominator);
        let moved = [u * root.y() - v * root.x(), v * root.z()];
        [0, 1].map(|i| (&moved[i] * m + &centre.numerators[i] * &scale).div_exact(&(&scale * m)))
    }
}

/// A solution (x, y), held as a power product whose [`value`](Self::value) is (x − x₀) + (y − y₀)θ, for the
/// [`centre`](Self::centre) (x₀, y₀) and the [`root`](Self::root) θ. For x² − dy² = k that is x + y√d.
///
/// Everything but [`expand`](Self::expand) is quick, however long x and y are.
///
/// ```
/// let point = quadorder::equation::Pell::new(61)?.compact(&Default::default())?.unwrap();
/// assert_eq!(point.modulo(&1000.into())?, [49, 980]); // (1766319049, 226153980)
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CompactPoint {
    value: Compact,
    frame: Arc<Frame>,
}

/// Numbers this short are written out to count their digits.
const SHORT_DIGITS: u64 = 1000;

impl CompactPoint {
    pub(super) fn new(value: Compact, frame: &Arc<Frame>) -> Self {
        let frame = Arc::clone(frame);
        Self { value, frame }
    }

    /// The number (x − x₀) + (y − y₀)θ. It may be written over a larger order than that of the equation.
    pub fn value(&self) -> &Compact {
        &self.value
    }

    /// The root θ = (b + √(b² − 4ac))/2a, with a, b and c from the equation.
    pub fn root(&self) -> &Number {
        &self.frame.root
    }

    /// The centre (x₀, y₀) of the conic, as two rationals.
    pub fn centre(&self) -> [Number; 2] {
        let Centre {
            numerators,
            denominator,
        } = &self.frame.centre;
        numerators
            .clone()
            .map(|n| Number::rational(self.value.order(), n, denominator.clone()))
    }

    /// The numbers of decimal digits in x and in y.
    pub fn digits(&self) -> [Integer; 2] {
        // A coordinate is the centre's plus the trace of a multiple of the value. When that is long,
        // one term of the trace is all but the whole.
        let root = self.root();
        let for_y = Number::integer(root.order(), 1).over(&root.plus(&-root.conjugate()));
        let multiples =
            [for_y.times(&root.conjugate()), for_y].map(|n| self.value.clone().scaled(&n));
        let estimates = multiples.each_ref().map(Compact::digits);
        let small_terms = multiples.iter().map(Compact::norm).chain(self.centre());
        let short = SHORT_DIGITS + small_terms.map(|n| n.digits_bound()).sum::<u64>();
        if estimates
            .iter()
            .any(|digits| digits.saturating_u64() <= short)
            && let Ok(point) = self.written_out(&Budget::default())
        {
            return point.map(|n| n.abs().to_string().len().into());
        }
        estimates
    }

    /// The coordinates x and y written out, at the cost of [`Compact::expand`].
    ///
    /// # Errors
    /// [`Limit::Digits`], with the number of digits in the message.
    pub fn expand(&self, budget: &Budget) -> Result<[Integer; 2]> {
        if self.value.check_digits("the solution", budget).is_err() {
            self.check_digits(budget)?;
        }
        let point = self.written_out(budget)?;
        if point
            .iter()
            .any(|n| n.digits_bound() > budget.limit(Limit::Digits))
        {
            self.check_digits(budget)?;
        }
        Ok(point)
    }

    /// The residues of x and y in [0, `modulus`).
    ///
    /// # Errors
    /// As for [`Compact::modulo`].
    pub fn modulo(&self, modulus: &Integer) -> Result<[Integer; 2]> {
        require_modulus(modulus)?;
        // The value's denominator divides m times the root's, and `point` divides by it.
        let Frame { root, centre } = &*self.frame;
        let working = modulus * &centre.denominator * root.z() * root.y().abs();
        let point = self.frame.point(self.value.modulo(&working)?.each_ref());
        Ok(point.map(|n| n.mod_floor(modulus)))
    }

    fn written_out(&self, budget: &Budget) -> Result<Point> {
        let value = self.value.expand(&budget.without_digit_limit())?;
        Ok(self.frame.point([value.x(), value.y(), value.z()]))
    }

    fn check_digits(&self, budget: &Budget) -> Result<()> {
        let [x, y] = self.digits();
        if x.saturating_u64().max(y.saturating_u64()) <= budget.limit(Limit::Digits) {
            return Ok(());
        }
        Err(budget.exceeded(Limit::Digits, format!("x has {x} digits and y has {y}")))
    }
}
