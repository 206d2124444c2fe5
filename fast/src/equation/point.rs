//! Points, the centre of a conic, and lists of points in a box.

use crate::arith::{INTEGER_BITS, check_list};
use crate::{Budget, Integer, Result};

pub(super) type Point = [Integer; 2];

/// The centre (p, q)/m in lowest terms. The point (x, y) has (X, Y) = (mx − p, my − q).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Centre {
    pub(super) numerators: Point,
    pub(super) denominator: Integer,
}

impl Centre {
    pub(super) const ORIGIN: Self = Self {
        numerators: [Integer::ZERO, Integer::ZERO],
        denominator: Integer::ONE,
    };

    /// The (x, y) for an (X, Y), if it is integral.
    pub(super) fn point(&self, moved: &Point) -> Option<Point> {
        let coordinate =
            |i: usize| (&moved[i] + &self.numerators[i]).try_div_exact(&self.denominator);
        Some([coordinate(0)?, coordinate(1)?])
    }

    /// A bound on |X| and |Y| from one on |x| and |y|.
    pub(super) fn moved_bound(&self, bound: &Integer) -> Integer {
        let [p, q] = &self.numerators;
        bound * &self.denominator + p.abs().max(q.abs())
    }
}

pub(super) fn is_within(point: &Point, bound: &Integer) -> bool {
    point.iter().all(|coordinate| coordinate.abs() <= *bound)
}

/// Refuses to list `count` solutions whose coordinates have up to `bits` bits.
pub(super) fn check_listing(count: &Integer, bits: u64, budget: &Budget) -> Result<()> {
    check_list(
        budget,
        count,
        2 * (bits + INTEGER_BITS),
        "the list of solutions",
    )
}

pub(super) fn integers([low, high]: [Integer; 2]) -> impl Iterator<Item = Integer> {
    std::iter::successors(Some(low), |n| Some(n + 1)).take_while(move |n| *n <= high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_moved_bound_is_reached_in_a_corner() {
        let (numerators, denominator) = ([5.into(), (-9).into()], 4.into());
        let centre = Centre {
            numerators,
            denominator,
        };
        let bound = centre.moved_bound(&10.into());
        assert_eq!(
            centre.point(&[(-1).into(), bound]),
            Some([1.into(), 10.into()])
        );
    }
}
