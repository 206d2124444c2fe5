//! Finitely generated ℤ-modules in a quadratic field.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::Number;
use crate::integers::{div_rem, gcd, ratio};

/// The ℤ-module [α₁, …, αₘ] of the integer combinations of some numbers.
///
/// It is kept as [r, s + t√D] with rational r, t ≥ 0 and 0 ≤ s < r (r or s + t√D is 0 when the
/// rank is below 2). That basis is unique, so `==` is equality of sets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Module {
    basis: [Number; 2],
}

impl Module {
    /// The module that the numbers generate.
    ///
    /// # Panics
    /// If there is no generator, or they are written with different D.
    pub fn new(generators: &[Number]) -> Self {
        let field = generators.first().expect("a module needs a generator");
        let triples: Vec<_> = generators
            .iter()
            .map(|g| field.constant(g).triple())
            .collect();
        let denominator = triples
            .iter()
            .fold(BigInt::one(), |n, (_, _, z)| z / gcd(&n, z) * n);
        let (mut r, mut s, mut t) = (BigInt::zero(), BigInt::zero(), BigInt::zero());
        for (x, y, z) in triples {
            let scale = &denominator / z;
            let (mut x, mut y) = (x * &scale, y * scale);
            // Euclid's algorithm on the coefficients of √D leaves one generator rational.
            while !y.is_zero() {
                let (q, remainder) = div_rem(&t, &y);
                let difference = s - q * &x;
                (s, t, x, y) = (x, y, difference, remainder);
            }
            r = gcd(&r, &x);
        }
        if t.is_negative() {
            (s, t) = (-s, -t);
        }
        if !r.is_zero() {
            s = s.mod_floor(&r);
        }
        let [r, s, t] = [r, s, t].map(|n| ratio(n, denominator.clone()));
        Self {
            basis: [field.constant(r), field.with_coordinates(s, t)],
        }
    }

    /// The basis [r, s + t√D].
    pub fn basis(&self) -> &[Number; 2] {
        &self.basis
    }

    /// The rank: 0, 1 or 2.
    pub fn rank(&self) -> usize {
        self.basis
            .iter()
            .filter(|element| !element.is_zero())
            .count()
    }

    /// The area rt of a cell, in the coordinates x, y. An index is a quotient of two areas.
    pub fn area(&self) -> BigRational {
        self.basis[0].x() * self.basis[1].y()
    }

    /// Whether the number lies in the module.
    pub fn contains(&self, number: &Number) -> bool {
        let [first, second] = self.basis.clone();
        Self::new(&[first, second, number.clone()]) == *self
    }

    /// Whether `other` is a submodule.
    pub fn includes(&self, other: &Self) -> bool {
        self.sum(other) == *self
    }

    /// The module ρM.
    pub fn scale(&self, rho: &Number) -> Self {
        Self::new(&self.basis.each_ref().map(|element| element * rho))
    }

    /// The module of the conjugates.
    pub fn conjugate(&self) -> Self {
        Self::new(&self.basis.each_ref().map(Number::conjugate))
    }

    /// The module of the sums.
    pub fn sum(&self, other: &Self) -> Self {
        Self::new(&[self.basis.clone(), other.basis.clone()].concat())
    }

    /// The module that the products generate.
    pub fn product(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (&self.basis, &other.basis);
        Self::new(&[a * c, a * d, b * c, b * d])
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.basis[0], self.basis[1])
    }
}

/// The rationals (u, v) with `number` = u·α + v·β, or `None` if α and β are dependent.
pub fn coordinates(number: &Number, [alpha, beta]: &[Number; 2]) -> Option<[BigRational; 2]> {
    // The √D-coefficient of p̄q is the determinant of the coordinates of p and q.
    let determinant = |p: &Number, q: &Number| (p.conjugate() * q).y().clone();
    let whole = determinant(alpha, beta);
    (!whole.is_zero()).then(|| {
        [
            determinant(number, beta) / &whole,
            determinant(alpha, number) / &whole,
        ]
    })
}
