//! The solution set of an equation.

use super::filter::gcd_cost;
use super::hyperbola::Hyperbola;
use super::point::{Point, check_listing, integers, is_within};
use super::span::{self, Range};
use super::{Family, Filter, Orbits};
use crate::{Budget, Error, Integer, Limit, Result};

/// How many solutions an equation has.
///
/// ```
/// use quadorder::{Budget, equation::{Equation, Kind}};
///
/// let circle: Equation = "x^2 + y^2 - 3 = 0".parse()?;
/// assert_eq!(circle.solve(&Budget::default())?.kind(), Kind::Empty);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// There is no solution.
    Empty,
    /// There is at least one solution, and there are finitely many.
    Finite,
    /// There are infinitely many solutions.
    Infinite,
}

/// All solutions of an [`Equation`](super::Equation).
///
/// Unless there is none, exactly one of these describes them: [`points`](Self::points),
/// [`families`](Self::families), [`orbits`](Self::orbits), or [`is_plane`](Self::is_plane).
///
/// ```
/// use quadorder::{Budget, equation::Equation};
///
/// let budget = Budget::default();
/// let solutions = "x^2 - y - 3 = 0".parse::<Equation>()?.solve(&budget)?;
/// let first: Result<Vec<_>, _> = solutions.by_size(&budget).take(3).collect();
/// assert_eq!(first?, [[-2, 1], [-1, -2], [1, -2]]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions {
    pub(super) shape: Shape,
    pub(super) filter: Filter,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// Finitely many points, sorted and without repeats.
    Points(Vec<Point>),
    /// One or more families, on lines or on a parabola.
    Families(Vec<Family>),
    /// A hyperbola that has a solution.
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
        match &self.shape {
            Shape::Points(points) if points.is_empty() => Kind::Empty,
            Shape::Points(_) => Kind::Finite,
            _ if self.finite_ranges().is_some() => Kind::Finite,
            _ => Kind::Infinite,
        }
    }

    /// The ranges of t in each family, if a filter leaves finitely many in all.
    pub(super) fn finite_ranges(&self) -> Option<Vec<Vec<Range>>> {
        let Shape::Families(families) = &self.shape else {
            return None;
        };
        let ranges = |family| {
            self.filter
                .spans(family)
                .into_iter()
                .map(span::finite)
                .collect()
        };
        families.iter().map(ranges).collect()
    }

    /// All solutions, sorted.
    ///
    /// # Errors
    /// They are infinitely many, or pass [`Items`](crate::Limit::Items) or [`Memory`](crate::Limit::Memory).
    pub fn list(&self, budget: &Budget) -> Result<Vec<[Integer; 2]>> {
        match (&self.shape, self.finite_ranges()) {
            (Shape::Points(points), _) => Ok(points.clone()),
            (_, Some(ranges)) => self.wanted(self.on_families(ranges, budget)?, budget),
            _ => Err(Error::invalid("there are infinitely many solutions")),
        }
    }

    /// The points of each family in its ranges.
    fn on_families(&self, ranges: Vec<Vec<Range>>, budget: &Budget) -> Result<Vec<Point>> {
        let parts = self.families().iter().zip(&ranges);
        let ends = parts
            .clone()
            .flat_map(|(family, own)| own.as_flattened().iter().flat_map(|t| family.at(t)));
        let bits = ends.map(|n| n.bits()).max().unwrap_or(0);
        check_listing(&span::count(ranges.iter().flatten()), bits, budget)?;
        let points = parts.flat_map(|(family, own)| {
            own.iter()
                .cloned()
                .flat_map(integers)
                .map(|t| family.at(&t))
        });
        Ok(points.collect())
    }

    fn wanted(&self, points: Vec<Point>, budget: &Budget) -> Result<Vec<Point>> {
        if self.filter == Filter::default() {
            return Ok(sorted(points));
        }
        let mut meter = budget.meter(Limit::Steps, "choosing the coprime solutions");
        let mut kept = Vec::new();
        for point in points {
            if self.filter.is_primitive {
                meter.charge(gcd_cost(&point))?;
            }
            kept.extend(self.filter.admits(&point).then_some(point));
        }
        Ok(sorted(kept))
    }

    /// All solutions, sorted, if they are finitely many; otherwise empty. The thousands that a
    /// [`Filter`] can leave of a line or parabola stay families, and only [`list`](Self::list) has them.
    pub fn points(&self) -> &[[Integer; 2]] {
        match &self.shape {
            Shape::Points(points) => points,
            _ => &[],
        }
    }

    /// The families that make up the solutions on lines or on a parabola; otherwise empty. They are
    /// disjoint, except that two lines may share the point where they cross.
    pub fn families(&self) -> &[Family] {
        match &self.shape {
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
        match &self.shape {
            Shape::Hyperbola(hyperbola) => hyperbola.orbits(budget).map(Some),
            _ => Ok(None),
        }
    }

    /// Whether every point is a solution: the equation is 0 = 0.
    pub fn is_plane(&self) -> bool {
        matches!(self.shape, Shape::Plane)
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
        let points = match &self.shape {
            Shape::Points(points) => points
                .iter()
                .filter(|p| is_within(p, bound))
                .cloned()
                .collect(),
            Shape::Hyperbola(hyperbola) => hyperbola.within(bound, budget)?,
            Shape::Families(families) => {
                let ranges = |family: &Family| {
                    let spans =
                        span::common(&family.spans_within(bound), &self.filter.spans(family));
                    spans.into_iter().filter_map(span::finite).collect()
                };
                self.on_families(families.iter().map(ranges).collect(), budget)?
            }
            Shape::Plane => {
                check_listing(&(bound * 2 + 1).square(), bound.bits(), budget)?;
                let side = || integers([-bound, bound.clone()]);
                side()
                    .flat_map(|x| side().map(move |y| [x.clone(), y]))
                    .collect()
            }
        };
        self.wanted(points, budget)
    }
}
