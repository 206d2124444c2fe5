//! Integer 2 × 2 matrices and their action on numbers (BRK 4.6).

use std::fmt;
use std::ops::Mul;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Pair;
use crate::error::require;
use crate::{Number, Result};

/// The integer matrix with rows (a, b) and (c, d).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix2 {
    /// The entries a, b, c, d.
    pub entries: [BigInt; 4],
}

impl Matrix2 {
    /// The matrix with rows (a, b) and (c, d).
    pub fn new(
        a: impl Into<BigInt>,
        b: impl Into<BigInt>,
        c: impl Into<BigInt>,
        d: impl Into<BigInt>,
    ) -> Self {
        Self {
            entries: [a.into(), b.into(), c.into(), d.into()],
        }
    }

    /// The identity.
    pub fn identity() -> Self {
        Self::new(1, 0, 0, 1)
    }

    /// ad − bc.
    pub fn det(&self) -> BigInt {
        let [a, b, c, d] = &self.entries;
        a * d - b * c
    }

    /// Whether the matrix lies in GL₂(ℤ).
    pub fn is_unimodular(&self) -> bool {
        self.det().abs().is_one()
    }

    /// The inverse of a matrix in GL₂(ℤ).
    pub fn inverse(&self) -> Result<Self> {
        require(self.is_unimodular(), "the determinant is not 1 or -1")?;
        let ([a, b, c, d], det) = (&self.entries, self.det());
        Ok(Self::new(d * &det, -b * &det, -c * &det, a * &det))
    }

    /// The column with index 0 or 1.
    pub fn column(&self, index: usize) -> Pair {
        [self.entries[index].clone(), self.entries[index + 2].clone()]
    }

    /// The product with a column of integers.
    pub fn times(&self, [x, y]: &Pair) -> Pair {
        let [a, b, c, d] = &self.entries;
        [a * x + b * y, c * x + d * y]
    }

    /// The product with a column of numbers.
    pub fn combine(&self, [tau, omega]: &[Number; 2]) -> [Number; 2] {
        let [a, b, c, d] = &self.entries;
        [tau * a + omega * b, tau * c + omega * d]
    }

    /// T(τ) = (aτ + b)/(cτ + d).
    ///
    /// # Panics
    /// If cτ + d = 0, which takes a rational τ or a zero row.
    pub fn apply(&self, tau: &Number) -> Number {
        let [a, b, c, d] = &self.entries;
        (tau * a + b) / (tau * c + d)
    }
}

impl Mul for &Matrix2 {
    type Output = Matrix2;

    fn mul(self, right: Self) -> Matrix2 {
        let ([a, c], [b, d]) = (self.times(&right.column(0)), self.times(&right.column(1)));
        Matrix2::new(a, b, c, d)
    }
}

impl fmt::Display for Matrix2 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d] = &self.entries;
        write!(f, "({a} {b}; {c} {d})")
    }
}
