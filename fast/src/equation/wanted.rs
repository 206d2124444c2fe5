//! The orbits on a hyperbola that hold coprime or positive points.
//!
//! The step keeps a point on its branch, so an orbit runs from one end of that branch to the other,
//! and far out its signs are those of the end. gcd(x, y) divides the constant term f, so for f ≠ 0
//! it is periodic along an orbit.

use super::filter::{Filter, gcd_cost};
use super::point::Point;
use super::{CompactPoint, Equation, Orbits};
use crate::base::budget::Meter;
use crate::{Budget, Integer, Limit, Number, Result};

impl Equation {
    fn height(&self) -> Integer {
        let sizes = self.coefficients.iter().map(Integer::abs);
        sizes.max().unwrap_or_default()
    }

    /// Bounds an arc that enters the positive quadrant and leaves it, by its extremes: they lie on
    /// an axis or have a tangent parallel to one.
    pub(super) fn arc_bound(&self) -> Integer {
        self.height().square() * 7
    }

    /// Bounds the coprime points if f = 0. At those, dx + ey is minus the quadratic part, and so
    /// divides the value of that part at (e, −d).
    pub(super) fn coprime_bound(&self) -> Integer {
        self.height().pow(6) * 32
    }
}

/// Whether a point's orbit ends in the positive quadrant: going forwards, and going backwards.
fn positive_ends(point: &CompactPoint) -> [bool; 2] {
    let root = point.root();
    // Only the last factor has an odd exponent.
    point
        .value()
        .factors()
        .last()
        .map_or([false; 2], |(last, _)| {
            let ends = [
                (root.conjugate(), last.clone(), 1),
                (root.clone(), last.conjugate(), -1),
            ];
            ends.map(|(other, growing, sign)| {
                other.real_sign() < 0 && growing.real_sign() * sign == root.y().signum()
            })
        })
}

impl Orbits {
    /// Keeps the orbits that hold a wanted point, each with the nearest such as its representative.
    /// Says whether the wanted points are infinitely many. For primitive ones f must not be 0.
    pub(super) fn retain(
        &mut self,
        filter: Filter,
        equation: &Equation,
        budget: &Budget,
    ) -> Result<bool> {
        let meter = &mut budget.meter(Limit::Steps, "choosing among the orbits");
        let constant = equation.coefficients[5].abs();
        let search = Listing {
            step: match filter.is_primitive && !self.are_symmetric() {
                true => Some(self.step_modulo(&constant)?),
                false => None,
            },
            far: 14 * equation.height().bits() + 20,
            orbits: self,
            filter,
            constant,
        };
        let (mut kept, mut is_endless) = (Vec::new(), false);
        for point in &self.representatives {
            if filter.is_primitive && !search.meets_coprime(point, budget)? {
                continue;
            }
            let mut starts = vec![point.clone()];
            if self.are_symmetric() && filter.is_positive {
                let minus = Number::integer(self.unit.order(), -1);
                starts.push(CompactPoint::new(
                    point.value().clone().scaled(&minus),
                    &self.frame,
                ));
            }
            is_endless |=
                !filter.is_positive || starts.iter().any(|p| positive_ends(p) != [false; 2]);
            kept.extend(search.nearest(&starts, meter)?);
        }
        self.representatives = kept;
        Ok(is_endless)
    }
}

struct Listing<'a> {
    orbits: &'a Orbits,
    filter: Filter,
    /// The size |f| of the constant term.
    constant: Integer,
    /// The step modulo f, where it can change gcd(x, y).
    step: Option<[[Integer; 3]; 2]>,
    /// A point α with ln |α/ᾱ| above this has the signs of its end of the branch.
    far: u64,
}

impl Listing<'_> {
    fn common_factor(&self, [x, y]: &Point) -> Integer {
        x.gcd(y).gcd(&self.constant)
    }

    /// Whether a point's orbit has a coprime point. It walks modulo f, until it is back at the
    /// start modulo every common factor that it has met.
    fn meets_coprime(&self, point: &CompactPoint, budget: &Budget) -> Result<bool> {
        let meter = &mut budget.meter(Limit::Search, "looking for a coprime solution");
        let start = point.modulo(&self.constant)?;
        let (mut point, mut met) = (start.clone(), Integer::ONE);
        loop {
            meter.charge(3 * gcd_cost(&point))?;
            let common = self.common_factor(&point);
            let Some(step) = self.step.as_ref().filter(|_| !common.is_one()) else {
                return Ok(common.is_one());
            };
            met = common.div_exact(&common.gcd(&met)) * met;
            let moved = |[p, q, r]: &[Integer; 3]| p * &point[0] + q * &point[1] + r;
            point = step
                .each_ref()
                .map(|row| moved(row).mod_floor(&self.constant));
            if (0..2).all(|i| (&point[i] - &start[i]).mod_floor(&met).is_zero()) {
                return Ok(false);
            }
        }
    }

    /// The wanted point that is fewest steps from a start, in an orbit that meets a coprime one.
    fn nearest(&self, starts: &[CompactPoint], meter: &mut Meter) -> Result<Option<CompactPoint>> {
        let Orbits { unit, frame, .. } = self.orbits;
        let mut walks = Vec::from_iter(starts.iter().flat_map(|start| [(start, 1), (start, -1)]));
        for distance in 0_i64.. {
            let mut going_on = Vec::new();
            for (start, direction) in walks {
                let power = unit.unit_power(&(distance * direction).into());
                let point = CompactPoint::new(start.value().times(&power), frame);
                meter.charge(20_000 + self.far.pow(2) / 4096)?;
                let ratio = point.value().ln_over_conjugate();
                let is_forwards = ratio.value.is_positive();
                let is_far = ratio.whole() > Integer::from(self.far);
                let is_positive = match (self.filter.is_positive, is_far) {
                    (false, _) => true,
                    (true, true) => positive_ends(&point)[usize::from(!is_forwards)],
                    (true, false) => {
                        let written = point.expand(&meter.budget().without_digit_limit())?;
                        written.iter().all(Integer::is_positive)
                    }
                };
                if is_positive
                    && (self.step.is_none()
                        || self.common_factor(&point.modulo(&self.constant)?).is_one())
                {
                    return Ok(Some(point));
                }
                if is_positive || !is_far || is_forwards != (direction > 0) {
                    going_on.push((start, direction));
                }
            }
            walks = going_on;
            if walks.is_empty() {
                break;
            }
        }
        Ok(None)
    }
}
