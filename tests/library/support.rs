//! Seeded inputs and shorthands.

use quadorder::equation::{Equation, Solutions};
use quadorder::{Budget, Integer};

pub fn budget() -> Budget {
    Budget::default()
}

pub fn int(n: impl Into<Integer>) -> Integer {
    n.into()
}

pub fn power(base: i64, exponent: u32) -> Integer {
    int(base).pow(exponent)
}

pub fn remainder(n: &Integer, modulus: &Integer) -> Integer {
    n.checked_div_rem(modulus).unwrap().1
}

/// A linear congruential generator, of which only the upper bits are used.
pub struct Seeded(pub u64);

impl Seeded {
    fn next(&mut self) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 32) as i64
    }

    /// In [−most, most].
    pub fn small(&mut self, most: i64) -> i64 {
        self.next() % (2 * most + 1) - most
    }

    /// Positive, with exactly this many digits.
    pub fn digits(&mut self, count: u32) -> Integer {
        let first = int(1 + self.next() % 9);
        (1..count).fold(first, |n, _| n * 10 + self.next() % 10)
    }

    pub fn prime(&mut self, digits: u32) -> Integer {
        let mut candidates = std::iter::repeat_with(|| self.digits(digits));
        candidates
            .find(|n| quadorder::arith::is_prime(n, &budget()).unwrap())
            .unwrap()
    }
}

pub type Point = [Integer; 2];

pub fn point([x, y]: [i64; 2]) -> Point {
    [int(x), int(y)]
}

pub fn solve(equation: &Equation) -> Solutions {
    equation
        .solve(&budget())
        .unwrap_or_else(|error| panic!("{equation}: {error}"))
}

pub fn within(solutions: &Solutions, bound: impl Into<Integer>) -> Vec<Point> {
    solutions.within(&bound.into(), &budget()).unwrap()
}

/// The written-out representatives of the orbits.
pub fn representatives(solutions: &Solutions) -> Vec<Point> {
    let orbits = solutions.orbits(&budget()).unwrap();
    let compact = orbits.iter().flat_map(|orbits| orbits.representatives());
    compact
        .map(|point| point.expand(&budget()).unwrap())
        .collect()
}

/// Every point of the box is tried.
pub fn brute_force([a, b, c, d, e, f]: [i64; 6], bound: i64) -> Vec<Point> {
    let square = (-bound..=bound).flat_map(|x| (-bound..=bound).map(move |y| [x, y]));
    let solves = |&[x, y]: &[i64; 2]| (a * x + b * y + d) * x + (c * y + e) * y + f == 0;
    square.filter(solves).map(point).collect()
}

pub fn take_step(step: &[[Integer; 3]; 2], [x, y]: &Point) -> Point {
    step.each_ref().map(|[p, q, r]| p * x + q * y + r)
}
