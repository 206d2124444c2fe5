//! The solution set of an equation.

use super::hyperbola::Hyperbola;
use super::point::{Point, check_listing, integers, is_within};
use super::{Family, Orbits};
use crate::{Budget, Error, Integer, Result};

/// How many solutions an equation has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// None.
    Empty,
    /// At least one, and finitely many.
    Finite,
    /// Infinitely many.
    Infinite,
}

/// All solutions of an [`Equation`](super::Equation).
///
/// Unless there is none, exactly one of these describes them: [`points`](Self::points),
/// [`families`](Self::families), [`orbits`](Self::orbits), or [`is_plane`](Self::is_plane).
#[derive(Clone, Debug)]
pub struct Solutions(pub(super) Shape);

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// Sorted, without repeats.
    Points(Vec<Point>),
    /// At least one.
    Families(Vec<Family>),
    /// With at least one solution.
    Hyperbola(Box<Hyperbola>),
    Plane,
}

impl Shape {
    pub(super) const EMPTY: Self = Self::Points(Vec::new());

    pub(super) fn points(points: impl IntoIterator<Item = Point>) -> Self {
        Self::Points(sorted(points.into_iter().collect()))
    }

    pub(super) fn families(families: impl IntoIterator<Item = Family>) -> Self {
        let families = Vec::from_iter(families);
        if families.is_empty() {
            Self::EMPTY
        } else {
            Self::Families(families)
        }
    }
}

fn sorted(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    points
}

impl Solutions {
    /// Whether there are no solutions, finitely many, or infinitely many.
    pub fn kind(&self) -> Kind {
        match &self.0 {
            Shape::Points(points) if points.is_empty() => Kind::Empty,
            Shape::Points(_) => Kind::Finite,
            _ => Kind::Infinite,
        }
    }

    /// All solutions, sorted, if they are finitely many; otherwise empty.
    pub fn points(&self) -> &[[Integer; 2]] {
        match &self.0 {
            Shape::Points(points) => points,
            _ => &[],
        }
    }

    /// The families that make up the solutions on lines or on a parabola; otherwise empty. They are
    /// disjoint, except that two lines may share the point where they cross.
    pub fn families(&self) -> &[Family] {
        match &self.0 {
            Shape::Families(families) => families,
            _ => &[],
        }
    }

    /// The orbits that make up the solutions, if they are infinitely many on a hyperbola.
    ///
    /// This costs a regulator R, and about √R more for each ideal of index k.
    ///
    /// # Errors
    /// The limits of [`Order::compact_unit`](crate::Order::compact_unit); the orbits pass
    /// [`Items`](crate::Limit::Items) or [`Memory`](crate::Limit::Memory); or the search for the
    /// power of the unit that keeps points integral passes [`Search`](crate::Limit::Search).
    pub fn orbits(&self, budget: &Budget) -> Result<Option<Orbits>> {
        match &self.0 {
            Shape::Hyperbola(hyperbola) => hyperbola.orbits(budget).map(Some),
            _ => Ok(None),
        }
    }

    /// Whether every point is a solution: the equation is 0 = 0.
    pub fn is_plane(&self) -> bool {
        matches!(self.0, Shape::Plane)
    }

    /// The solutions with |x| ≤ `bound` and |y| ≤ `bound`, sorted.
    ///
    /// Nothing is searched: the cost grows with the length of the bound and of the list, however
    /// large the unit or the other solutions are.
    ///
    /// # Errors
    /// The bound is negative, or the list would pass [`Items`](crate::Limit::Items) or
    /// [`Memory`](crate::Limit::Memory). For a hyperbola and a bound of thousands of digits, also as
    /// for [`orbits`](Self::orbits).
    pub fn within(&self, bound: &Integer, budget: &Budget) -> Result<Vec<[Integer; 2]>> {
        if bound.is_negative() {
            return Err(Error::invalid("the bound cannot be negative"));
        }
        let points = match &self.0 {
            Shape::Points(points) => points
                .iter()
                .filter(|p| is_within(p, bound))
                .cloned()
                .collect(),
            Shape::Hyperbola(hyperbola) => hyperbola.within(bound, budget)?,
            Shape::Families(families) => {
                let ranges: Vec<_> = families
                    .iter()
                    .map(|family| family.ranges_within(bound))
                    .collect();
                let count = ranges
                    .iter()
                    .flatten()
                    .map(|[low, high]| high - low + 1)
                    .sum();
                check_listing(&count, bound.bits(), budget)?;
                let parts = families.iter().zip(ranges);
                let points = parts.flat_map(|(family, ranges)| {
                    ranges.into_iter().flat_map(integers).map(|t| family.at(&t))
                });
                points.collect()
            }
            Shape::Plane => {
                check_listing(&(bound * 2 + 1).square(), bound.bits(), budget)?;
                let side = || integers([-bound, bound.clone()]);
                side()
                    .flat_map(|x| side().map(move |y| [x.clone(), y]))
                    .collect()
            }
        };
        Ok(sorted(points))
    }
}
