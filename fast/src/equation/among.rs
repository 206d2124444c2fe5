//! Solving under a filter.

use super::hyperbola::Kept;
use super::solutions::Shape;
use super::{Equation, Filter, Solutions, span};
use crate::{Budget, Integer, Result};

/// Finitely many points of families are written out at once up to this number.
const FEW_POINTS: i64 = 1 << 12;

impl Equation {
    /// As [`solve_with`](Self::solve_with), for the solutions that the filter keeps.
    ///
    /// [`kind`](Solutions::kind), [`list`](Solutions::list), [`within`](Solutions::within) and
    /// [`by_size`](Solutions::by_size) are exact. The families and orbits are those that hold a
    /// wanted solution, and each starts at one, but their other points need not be wanted. Only the
    /// classes of ax² + bxy + cy² = k are primitive throughout.
    ///
    /// ```
    /// use quadorder::{Budget, equation::{Equation, Filter}};
    ///
    /// let (filter, budget) = (Filter::default().primitive().positive(), Budget::default());
    /// let solutions = Equation::new([1, 0, 5, 0, 0, -126]).solve_among(filter, &[], &budget)?;
    /// assert_eq!(solutions.list(&budget)?, [[1, 5], [11, 1]]);
    /// # Ok::<(), quadorder::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), and for a hyperbola as for [`Solutions::orbits`].
    pub fn solve_among(
        &self,
        filter: Filter,
        known: &[Integer],
        budget: &Budget,
    ) -> Result<Solutions> {
        let mut solutions = self.solve_with(known, budget)?;
        if filter == Filter::default() {
            return Ok(solutions);
        }
        solutions.filter = filter;
        solutions.shape = match solutions.shape {
            Shape::Points(all) => Shape::points(all.into_iter().filter(|p| filter.admits(p))),
            Shape::Families(all) => {
                let kept = all.iter().map(|family| filter.restarted(family, budget));
                let kept: Vec<_> = kept.collect::<Result<_>>()?;
                Shape::families(kept.into_iter().flatten())
            }
            Shape::Hyperbola(hyperbola) => match hyperbola.among(filter, self, budget)? {
                Kept::Finite(points) => Shape::points(points),
                Kept::Infinite(hyperbola) => Shape::Hyperbola(hyperbola),
            },
            Shape::Plane => Shape::Plane,
        };
        let is_few = |ranges: Vec<_>| span::count(ranges.iter().flatten()) <= FEW_POINTS;
        if solutions.finite_ranges().is_some_and(is_few) {
            solutions.shape = Shape::points(solutions.list(budget)?);
        }
        Ok(solutions)
    }
}
