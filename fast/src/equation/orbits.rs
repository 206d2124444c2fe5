//! The solutions on a hyperbola, as finitely many orbits under one affine map.

use std::sync::Arc;

use super::compact_point::{CompactPoint, Frame};
use super::point::{Centre, Point, check_listing, is_within};
use crate::arith::{product_cost, require_modulus};
use crate::base::log::Log;
use crate::form::Form;
use crate::matrix::square::apply;
use crate::{Budget, Compact, Integer, Limit, Result};

/// Infinitely many solutions on a hyperbola, as orbits under one affine map, the step.
///
/// Every solution arises in just one way from a representative by taking the step forwards or backwards
/// any number of times and then, if the orbits [are symmetric](Self::are_symmetric), perhaps negating.
///
/// ```
/// let (equation, budget) = (quadorder::equation::Equation::new([4, 2, -3, 0, 0, -23]), Default::default());
/// let orbits = equation.solve(&budget)?.orbits(&budget)?.unwrap();
/// assert_eq!(orbits.representatives()[1].expand(&budget)?, [19, 29]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbits {
    pub(super) form: Form,
    pub(super) frame: Arc<Frame>,
    pub(super) unit: Compact,
    pub(super) representatives: Vec<CompactPoint>,
}

impl Orbits {
    /// One solution in each orbit, smallest first: the one whose y is nearest to the centre's, and
    /// of two the one with (y − y₀)(2a(x − x₀) + b(y − y₀)) > 0 for the centre (x₀, y₀). In symmetric
    /// orbits it has y > 0, or y = 0 and x > 0. Under a [`Filter`](super::Filter) it is the wanted
    /// point that is fewest steps from that one.
    pub fn representatives(&self) -> &[CompactPoint] {
        &self.representatives
    }

    /// Whether the equation is ax² + bxy + cy² = k, so that (−x, −y) is counted with (x, y). The orbits are
    /// then Thorup's classes (KVADR 2.2), and the step is the [automorph](Form::automorph) of the form.
    pub fn are_symmetric(&self) -> bool {
        self.frame.centre == Centre::ORIGIN
    }

    /// The unit above 1 by which the step multiplies the [value](CompactPoint::value) of a point.
    pub fn unit(&self) -> &Compact {
        &self.unit
    }

    /// The step, as `[[p, q, r], [s, t, u]]` for (x, y) ↦ (px + qy + r, sx + ty + u).
    ///
    /// # Errors
    /// Its entries, about as long as the [`unit`](Self::unit), pass [`Limit::Digits`].
    pub fn step(&self, budget: &Budget) -> Result<[[Integer; 3]; 2]> {
        let unit = self.unit.expand_as("the step", budget)?;
        Ok(self.step_of([unit.x(), unit.y(), unit.z()]))
    }

    /// The entries of the [`step`](Self::step) in [0, `modulus`), however long they are.
    ///
    /// # Errors
    /// As for [`Compact::modulo`].
    pub fn step_modulo(&self, modulus: &Integer) -> Result<[[Integer; 3]; 2]> {
        require_modulus(modulus)?;
        let working = modulus * &self.frame.centre.denominator * self.conductor() * 2;
        let step = self.step_of(self.unit.modulo(&working)?.each_ref());
        Ok(step.map(|row| row.map(|n| n.mod_floor(modulus))))
    }

    /// The index of the form's order in the unit's.
    fn conductor(&self) -> Integer {
        let [own, units] = [self.form.order(), self.unit.order()].map(|order| order.discriminant());
        own.div_exact(units).isqrt()
    }

    /// The step for the unit (x + y√D)/z: the form's automorph about the centre.
    fn step_of(&self, [x, y, z]: [&Integer; 3]) -> [[Integer; 3]; 2] {
        let (t, u) = (
            (x * 2).div_exact(z),
            (y * 2).div_exact(&(z * self.conductor())),
        );
        let matrix = self.form.multiplication(&t, &u);
        let Centre {
            numerators,
            denominator,
        } = &self.frame.centre;
        let image = apply(&matrix, numerators);
        [0, 1].map(|i| {
            let [first, second] = matrix[i].clone();
            [
                first,
                second,
                (&numerators[i] - &image[i]).div_exact(denominator),
            ]
        })
    }

    /// The solutions in a box, in any order. Only what can lead into the box is written out.
    pub(super) fn within(&self, bound: &Integer, budget: &Budget) -> Result<Vec<Point>> {
        let unlimited = budget.without_digit_limit();
        let Frame { root, centre } = &*self.frame;
        let height = centre.moved_bound(bound);
        // In the box, the logarithm of |value/conjugate| is at most this: both are below
        // height · (1 + |root|)/m, and their product is at least 1/(m²|a|).
        let slope = root.x().abs() + root.y().abs() * (root.order().root() + 1) + root.z();
        let reach = (Log::of(&(&height * slope)).times(2) + Log::of(&self.form.a().abs())).upper();
        let reach = Integer::from(reach);
        let stride = self.unit.ln_over_conjugate().lower();
        let is_near = |point: &&CompactPoint| {
            let ratio = point.value().ln_over_conjugate();
            ratio.value.abs() - ratio.error <= reach
        };
        let near: Vec<_> = self.representatives.iter().filter(is_near).collect();
        let strides = (2 * &reach).div_floor(&stride.clone().max(Integer::ONE));
        let copies = strides.max(Integer::ONE) * if self.are_symmetric() { 2 } else { 1 };
        check_listing(
            &(copies * Integer::from(near.len())),
            bound.bits() / 2,
            budget,
        )?;
        // A representative is the nearest in its orbit, so a neighbour is half a stride away or more.
        let mut units = Vec::new();
        if stride <= 2 * &reach && !near.is_empty() {
            let unit = self.unit.expand(&unlimited)?;
            units.extend([unit.conjugate(), unit]);
        }
        let (mut meter, mut points) = (budget.meter(Limit::Steps, "listing solutions"), Vec::new());
        for representative in near {
            let start = representative.value().expand(&unlimited)?;
            points.push(self.frame.point([start.x(), start.y(), start.z()]));
            for unit in &units {
                let mut value = start.times(unit);
                loop {
                    meter.charge(30 * product_cost(value.x(), &Integer::ONE))?;
                    let point = self.frame.point([value.x(), value.y(), value.z()]);
                    if (&point[1] * &centre.denominator - &centre.numerators[1]).abs() > height {
                        break;
                    }
                    points.push(point);
                    value = value.times(unit);
                }
            }
        }
        points.retain(|point| is_within(point, bound));
        if self.are_symmetric() {
            let negatives: Vec<_> = points.iter().map(|[x, y]| [-x, -y]).collect();
            points.extend(negatives);
        }
        Ok(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::equation::Equation;

    /// Users reach this only with bounds of thousands of digits, where its margins never matter.
    #[test]
    fn orbits_fill_a_small_box_as_the_walk_does() {
        let budget = Budget::default();
        let forms = [
            [1, 0, -2],
            [1, 1, -1],
            [3, 13, -5],
            [-7, 30, 1],
            [101, 1, -1],
            [1, 40, 3],
        ];
        for [a, b, c] in forms {
            for [d, e, x, y] in [
                [0, 0, 1, 0],
                [0, 0, 2, 9],
                [5, -3, 1, 1],
                [-90, 700, 3, -20],
                [1, 0, 0, 0],
            ] {
                let through = -(a * x * x + b * x * y + c * y * y + d * x + e * y);
                let equation = Equation::new([a, b, c, d, e, through]);
                let solutions = equation.solve(&budget).unwrap();
                let orbits = solutions.orbits(&budget).unwrap().unwrap();
                let all = solutions.within(&1_000_000.into(), &budget).unwrap();
                // Each of these bounds has a solution on its edge.
                for bound in all.iter().map(|[x, y]| x.abs().max(y.abs())) {
                    let mut found = orbits.within(&bound, &budget).unwrap();
                    found.sort();
                    let expected = all.iter().filter(|point| is_within(point, &bound));
                    assert!(found.iter().eq(expected), "{equation} within {bound}");
                }
            }
        }
    }
}
