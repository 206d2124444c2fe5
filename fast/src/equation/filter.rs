//! Keeping only the coprime solutions, or only the positive ones.

use super::Family;
use super::point::Point;
use super::span::{self, End, Span};
use crate::{Budget, Integer, Limit, Result};

/// A choice of the solutions to keep. The default keeps all.
///
/// ```
/// use quadorder::{Budget, equation::{Equation, Filter}};
///
/// let (filter, budget) = (Filter::default().primitive().positive(), Budget::default());
/// let solutions = Equation::new([1, 0, 5, 0, 0, -126]).solve_among(filter, &[], &budget)?;
/// assert_eq!(solutions.list(&budget)?, [[1, 5], [11, 1]]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Filter {
    pub(super) is_primitive: bool,
    pub(super) is_positive: bool,
}

impl Filter {
    /// Keeps only the solutions with gcd(x, y) = 1.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        self.is_primitive = true;
        self
    }

    /// Keeps only the solutions with x > 0 and y > 0.
    #[must_use]
    pub fn positive(mut self) -> Self {
        self.is_positive = true;
        self
    }

    pub(super) fn admits(self, [x, y]: &Point) -> bool {
        (!self.is_positive || x.is_positive() && y.is_positive())
            && (!self.is_primitive || x.gcd(y).is_one())
    }

    /// Disjoint spans that hold every wanted t. In a long one they recur at short intervals.
    pub(super) fn spans(self, family: &Family) -> Vec<Span> {
        let mut spans = vec![span::ALL];
        if self.is_positive {
            spans = span::common(&span::positive(&family.x), &span::positive(&family.y));
        }
        if self.is_primitive {
            spans = span::common(&spans, &coprime_spans(family));
        }
        spans
    }

    /// The family shifted so that t = 0 is a wanted point, near its old start, if it has one.
    pub(super) fn restarted(self, family: &Family, budget: &Budget) -> Result<Option<Family>> {
        let meter = &mut budget.meter(Limit::Steps, "looking for a coprime solution");
        let origin = End::At(Integer::ZERO);
        for [low, high] in self.spans(family) {
            let End::At(start) = origin.clone().clamp(low.clone(), high.clone()) else {
                continue;
            };
            for (mut t, direction) in [(start.clone(), 1), (start, -1)] {
                while (&low..=&high).contains(&&End::At(t.clone())) {
                    let point = family.at(&t);
                    meter.charge(gcd_cost(&point))?;
                    if self.admits(&point) {
                        return Ok(Some(family.shifted(&t)));
                    }
                    t += direction;
                }
            }
        }
        Ok(None)
    }
}

pub(super) fn gcd_cost([x, y]: &Point) -> u64 {
    (x.bits().max(y.bits()) / 32 + 8).pow(2)
}

/// Where x(t) and y(t) can be coprime: nowhere if one prime divides all their values, at two t if
/// they share a linear factor, and otherwise periodically, by the Chinese remainder theorem.
fn coprime_spans(family @ Family { x, y }: &Family) -> Vec<Span> {
    let values = (0..3_i64).flat_map(|t| family.at(&t.into()));
    if !values.fold(Integer::ZERO, |gcd, n| gcd.gcd(&n)).is_one() {
        return Vec::new();
    }
    // Any common factor divides one of these, and the first with a slope is linear.
    let eliminated = [0, 1].map(|i| &x[2] * &y[i] - &y[2] * &x[i]);
    let lines = [&eliminated[..], &x[..2], &y[..2]];
    let Some(line) = lines.into_iter().find(|line| !line[1].is_zero()) else {
        return Vec::new();
    };
    let [b, a] = [0, 1].map(|i| line[i].div_exact(&line[0].gcd(&line[1])));
    let vanishes = |p: &[Integer; 3]| (&p[0] * &a - &p[1] * &b) * &a + &p[2] * b.square() == 0;
    if !(vanishes(x) && vanishes(y)) {
        return vec![span::ALL];
    }
    let units = [-1 - &b, 1 - &b].map(|n| n.try_div_exact(&a));
    let single = |t: Integer| [End::At(t.clone()), End::At(t)];
    units.into_iter().flatten().map(single).collect()
}
