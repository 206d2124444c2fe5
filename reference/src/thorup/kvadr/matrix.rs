//! Integer matrices of any shape, and the elementary operations of KVADR 0.2.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Result;
use crate::error::require;

/// An r × s matrix of integers with r, s ≥ 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    rows: Vec<Vec<BigInt>>,
}

impl Matrix {
    /// The matrix with these rows. Fails if it is empty or they differ in length.
    pub fn new(rows: Vec<Vec<BigInt>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        let is_rectangular = width > 0 && rows.iter().all(|row| row.len() == width);
        require(is_rectangular, "the rows must have one positive length")?;
        Ok(Self { rows })
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        entry: impl Fn(usize, usize) -> BigInt,
    ) -> Self {
        let rows = (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect());
        Self {
            rows: rows.collect(),
        }
    }

    pub(crate) fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| (i == j).into())
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<BigInt>] {
        &self.rows
    }

    /// The number r of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number s of columns.
    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.width(), self.height(), |i, j| self.rows[j][i].clone())
    }

    /// The product with a column.
    ///
    /// # Panics
    /// If the shapes do not fit.
    pub fn times(&self, column: &[BigInt]) -> Vec<BigInt> {
        assert_eq!(self.width(), column.len(), "the shapes do not fit");
        let dot = |row: &Vec<BigInt>| row.iter().zip(column).map(|(a, x)| a * x).sum();
        self.rows.iter().map(dot).collect()
    }

    /// The product with a matrix.
    ///
    /// # Panics
    /// If the shapes do not fit.
    pub fn product(&self, right: &Self) -> Self {
        let right = right.transposed();
        Self {
            rows: self.rows.iter().map(|row| right.times(row)).collect(),
        }
    }

    /// The rank, and the signed product of the pivots, by elimination over ℚ.
    fn eliminate(&self) -> (usize, BigRational) {
        let to_rationals = |row: &Vec<BigInt>| row.iter().cloned().map(BigRational::from).collect();
        let mut rows: Vec<Vec<BigRational>> = self.rows.iter().map(to_rationals).collect();
        let (mut rank, mut product) = (0, BigRational::one());
        for j in 0..self.width() {
            let Some(i) = rows.iter().position(|row| !row[j].is_zero()) else {
                continue;
            };
            let pivot = rows.remove(i);
            product *= if i % 2 == 0 {
                pivot[j].clone()
            } else {
                -&pivot[j]
            };
            rank += 1;
            for row in &mut rows {
                let factor = &row[j] / &pivot[j];
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(x, p)| *x -= &factor * p);
            }
        }
        (rank, product)
    }

    /// The rank over ℚ.
    pub fn rank(&self) -> usize {
        self.eliminate().0
    }

    /// The determinant, or `None` unless the matrix is square.
    pub fn det(&self) -> Option<BigInt> {
        let (rank, product) = self.eliminate();
        let det = if rank == self.height() {
            product.to_integer()
        } else {
            BigInt::zero()
        };
        (self.height() == self.width()).then_some(det)
    }

    /// Performs an operation on the rows.
    pub(crate) fn operate_on_rows(&mut self, operation: &Operation) {
        match *operation {
            Operation::Swap(i, j) => {
                self.rows[j].iter_mut().for_each(|x| *x = -&*x);
                self.rows.swap(i, j);
            }
            Operation::Add(ref q, j, i) => {
                let source = self.rows[j].clone();
                self.rows[i]
                    .iter_mut()
                    .zip(source)
                    .for_each(|(x, y)| *x += q * y);
            }
        }
    }

    /// Performs an operation on the columns.
    pub(crate) fn operate_on_columns(&mut self, operation: &Operation) {
        let mut transposed = self.transposed();
        transposed.operate_on_rows(operation);
        *self = transposed.transposed();
    }
}

/// An elementary operation of 0.2. Both kinds have determinant 1.
#[derive(Clone, Debug)]
pub(crate) enum Operation {
    /// `Swap(i, j)` negates line j and exchanges it with line i.
    Swap(usize, usize),
    /// `Add(q, j, i)` adds q times line j to line i.
    Add(BigInt, usize, usize),
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.rows)
    }
}
