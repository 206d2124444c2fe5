//! Solving under a filter.

use super::hyperbola::Kept;
use super::solutions::Shape;
use super::{Equation, Filter, Solutions, span};
use crate::{Budget, Integer, Result};

/// Where a filter leaves at most this many points of the families, they are listed at once.
const FEW_POINTS: i64 = 1 << 12;

impl Equation {
    /// Describes the solutions that a filter keeps. `known` is as in [`solve_with`](Self::solve_with).
    ///
    /// [`kind`](Solutions::kind), [`list`](Solutions::list), [`within`](Solutions::within) and
    /// [`by_size`](Solutions::by_size) give just the wanted solutions. The families and orbits are
    /// those that hold a wanted solution, and each starts at one, but their other points need not
    /// be wanted. Only the classes of ax² + bxy + cy² = k are primitive throughout.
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
