//! Hyperbolas whose discriminant is not a square: whether they have points, and those in a box.

use std::borrow::Cow;
use std::collections::HashMap;

use super::classes::SolutionOrbits;
use super::descent::Descent;
use super::point::{Centre, Point, check_listing, is_within};
use super::{Equation, Filter, Orbits};
use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::form::Form;
use crate::form::nearby::Nearby;
use crate::form::witness::Witness;
use crate::matrix::square::{Square, apply, determinant};
use crate::{Budget, Integer, Limit, Result};

/// The hyperbola F(X, Y) = k in coordinates about its centre, with F primitive and indefinite.
#[derive(Clone, Debug)]
pub(super) struct Hyperbola {
    form: Form,
    centre: Centre,
    descent: Descent,
    /// The classes of solutions, if they were needed to see that there is one.
    classes: Option<SolutionOrbits>,
    /// The filter and the equation that it applies to, unless every solution is wanted.
    wanted: Option<(Filter, Equation)>,
}

/// What a filter leaves of a hyperbola.
pub(super) enum Kept {
    Finite(Vec<Point>),
    Infinite(Box<Hyperbola>),
}

/// The longest bound, in bits, for which a box is filled by walking the cycle. That takes time and
/// memory quadratic in the length, so beyond it the orbits are used.
const MOST_WALKED_BITS: u64 = 1 << 13;

impl Hyperbola {
    /// The hyperbola F(X, Y) = k, or `None` if it has no integral point.
    pub(super) fn solve(
        form: Form,
        k: &Integer,
        centre: Centre,
        known: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Some(descent) = Descent::new(&form, k, known, budget)? else {
            return Ok(None);
        };
        let hyperbola = Self {
            form,
            centre,
            descent,
            classes: None,
            wanted: None,
        };
        hyperbola.if_solvable(budget)
    }

    fn if_solvable(mut self, budget: &Budget) -> Result<Option<Self>> {
        // One solution makes infinitely many. The dearer the regulator, the further it pays to look.
        let is_dear =
            self.form.order().discriminant().bits() > 80 || self.centre.denominator.bits() > 40;
        let meter = &mut budget.meter(Limit::Steps, "looking for a small solution");
        let reach = |_| if is_dear { MOST_WALKED_BITS } else { 16 };
        let near = Near::new(&self.descent, reach, meter)?;
        if near
            .solutions(&self.centre, meter)
            .next()
            .transpose()?
            .is_none()
        {
            let classes = SolutionOrbits::new(&self.descent, budget)?;
            if !classes.has_integral_orbit(&self.descent, &self.centre, budget)? {
                return Ok(None);
            }
            self.classes = Some(classes);
        }
        Ok(Some(self))
    }

    /// The part that a filter keeps. The orbits are computed only if nothing simpler tells its kind.
    pub(super) fn among(
        mut self,
        filter: Filter,
        equation: &Equation,
        budget: &Budget,
    ) -> Result<Kept> {
        let [a, b, c, .., f] = equation.coefficients();
        let is_symmetric = self.centre == Centre::ORIGIN;
        if filter.is_primitive && is_symmetric {
            self.descent.candidates.retain(|start| start.is_primitive);
            self.classes = None;
            match self.if_solvable(budget)? {
                Some(primitive) => self = primitive,
                None => return Ok(Kept::Finite(Vec::new())),
            }
        }
        let has_positive_end = a.signum() != c.signum() || a.signum() == -b.signum();
        let bound = if filter.is_primitive && f.is_zero() {
            Some(equation.coprime_bound())
        } else if filter.is_positive && !has_positive_end {
            Some(equation.arc_bound())
        } else if is_symmetric && (!filter.is_primitive || determinant(&self.descent.lift).is_one())
        {
            None
        } else {
            let mut orbits = self.all_orbits(budget)?;
            match orbits.retain(filter, equation, budget)? {
                true => None,
                false if orbits.representatives.is_empty() => return Ok(Kept::Finite(Vec::new())),
                false => Some(equation.arc_bound()),
            }
        };
        let Some(bound) = bound else {
            self.wanted = Some((filter, equation.clone()));
            return Ok(Kept::Infinite(Box::new(self)));
        };
        let points = self.within(&bound, budget)?.into_iter();
        Ok(Kept::Finite(
            points.filter(|point| filter.admits(point)).collect(),
        ))
    }

    pub(super) fn orbits(&self, budget: &Budget) -> Result<Orbits> {
        let mut orbits = self.all_orbits(budget)?;
        if let Some((filter, equation)) = &self.wanted {
            orbits.retain(*filter, equation, budget)?;
        }
        Ok(orbits)
    }

    fn all_orbits(&self, budget: &Budget) -> Result<Orbits> {
        let classes = match &self.classes {
            Some(classes) => Cow::Borrowed(classes),
            None => Cow::Owned(SolutionOrbits::new(&self.descent, budget)?),
        };
        classes.orbits(&self.form, &self.descent, &self.centre, budget)
    }

    /// The solutions in a box, in any order.
    pub(super) fn within(&self, bound: &Integer, budget: &Budget) -> Result<Vec<Point>> {
        if bound.bits() > MOST_WALKED_BITS {
            return self.all_orbits(budget)?.within(bound, budget);
        }
        let meter = &mut budget.meter(Limit::Steps, "listing small solutions");
        let moved_bits = self.centre.moved_bound(bound).bits();
        let near = Near::new(
            &self.descent,
            |excess| moved_bits.saturating_add_signed(excess),
            meter,
        )?;
        let centre_bits = longest(&self.centre.numerators);
        if self.centre.denominator.is_one() && centre_bits + 2 < bound.bits() {
            let count = near.count_within(bound.bits() - 2);
            check_listing(&count.into(), bound.bits(), budget)?;
        }
        let mut points = Vec::new();
        for point in near.solutions(&self.centre, meter) {
            points.extend(Some(point?).filter(|point| is_within(point, bound)));
            if points.len() % 1024 == 1023 {
                check_listing(&points.len().into(), bound.bits(), budget)?;
            }
        }
        check_listing(&points.len().into(), bound.bits(), budget)?;
        Ok(points)
    }
}

/// The points (X, Y) = ± matrix · link · start, for each candidate and each link to its reduced form.
struct Near<'a> {
    matrix: Square,
    starts: &'a [Witness],
    /// The bits of the longest entry of the matrix, and those of the longest start.
    bits: u64,
    links: Nearby,
}

impl<'a> Near<'a> {
    /// Walks the cycle near the reduced base. `reach` is told by how many bits a link can be longer
    /// than the point that it gives, and answers with the bits of the longest link to collect.
    fn new(descent: &'a Descent, reach: impl Fn(i64) -> u64, meter: &mut Meter) -> Result<Self> {
        let (reduced, matrix) = descent.reduced_base(meter)?;
        let starts = &descent.candidates[..];
        // A link that takes z to w, where the forms have the value k, multiplies the numbers of
        // points by a ρ with |ρ|, |ρ̄| ≤ 4D|w||z|/|k|. So its entries are below 16D²|w||z|/|k|.
        let value = |start: &Witness| start.form.evaluate(&start.point[0], &start.point[1]);
        let k_bits = starts.first().map_or(0, |start| value(start).bits());
        let bits = longest(matrix.as_flattened()) + longest(starts.iter().flat_map(|s| &s.point));
        let slack = 2 * reduced.order().discriminant().bits() + 6;
        let excess = (bits + slack) as i64 - k_bits as i64;
        let links = Nearby::new(&reduced, reach(excess), meter)?;
        Ok(Self {
            matrix,
            starts,
            bits,
            links,
        })
    }

    /// A lower bound on the number of points with coordinates of up to `bits` bits, without computing them.
    fn count_within(&self, bits: u64) -> u64 {
        let is_short = |link: &&Square| longest(link.as_flattened()) + self.bits + 2 <= bits;
        let mut known = HashMap::new();
        let mut count = |form| {
            *known.entry(form).or_insert_with(|| {
                self.links.matrices_to(form).iter().filter(is_short).count() as u64
            })
        };
        self.starts.iter().map(|start| 2 * count(&start.form)).sum()
    }

    /// The integral (x, y) that the points give.
    fn solutions(&self, centre: &Centre, meter: &mut Meter) -> impl Iterator<Item = Result<Point>> {
        let moved = self.starts.iter().flat_map(move |start| {
            let links = self.links.matrices_to(&start.form).iter();
            links.map(move |link| apply(&self.matrix, &apply(link, &start.point)))
        });
        let signed = moved.flat_map(|[x, y]| [[-&x, -&y], [x, y]]);
        signed.filter_map(move |moved| {
            let charged = meter.charge(10 + 6 * product_cost(&moved[0], &Integer::ONE));
            charged.map(|()| centre.point(&moved)).transpose()
        })
    }
}

fn longest<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u64 {
    entries.into_iter().map(Integer::bits).max().unwrap_or(0)
}
