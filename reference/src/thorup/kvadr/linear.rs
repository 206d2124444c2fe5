//! KVADR 0: the elementary divisor theorem and the linear equation Ax = b.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::matrix::{Matrix, Operation};
use crate::error::require;
use crate::integers::divides;
use crate::thorup::MAX_STEPS;
use crate::{Error, Result};

/// TAS = D as in 0.4, where T and S are products of elementary matrices.
///
/// No operation changes the sign of one line alone, so a d_i may be negative.
#[derive(Clone, Debug)]
pub struct NormalForm {
    /// T, the row operations.
    pub t: Matrix,
    /// D.
    pub d: Matrix,
    /// S, the column operations.
    pub s: Matrix,
}

impl NormalForm {
    /// Brings A to normal form by the steps in the proof of 0.3, with the bookkeeping of 0.5.
    pub fn new(a: &Matrix) -> Result<Self> {
        let mut form = Self {
            t: Matrix::identity(a.height()),
            d: a.clone(),
            s: Matrix::identity(a.width()),
        };
        let mut corner = 0;
        for _ in 0..MAX_STEPS {
            let Some((i, j)) = form.least_entry(corner) else {
                return Ok(form);
            };
            if !form.lower_in_cross(i, j) && form.isolate(corner, i, j) {
                corner += 1;
            }
        }
        Err(Error::BoundExceeded)
    }

    /// The non-zero d₁ | d₂ | … | d_p.
    pub fn divisors(&self) -> Vec<BigInt> {
        let diagonal = (0..self.d.height().min(self.d.width())).map(|i| self.entry(i, i).clone());
        diagonal.take_while(|d| !d.is_zero()).collect()
    }

    fn entry(&self, i: usize, j: usize) -> &BigInt {
        &self.d.rows()[i][j]
    }

    fn places(&self, corner: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let width = self.d.width();
        (corner..self.d.height()).flat_map(move |i| (corner..width).map(move |j| (i, j)))
    }

    /// Where ν, the least non-zero absolute value, stands in the block that remains.
    fn least_entry(&self, corner: usize) -> Option<(usize, usize)> {
        let non_zero = self
            .places(corner)
            .filter(|&(i, j)| !self.entry(i, j).is_zero());
        non_zero.min_by_key(|&(i, j)| self.entry(i, j).magnitude())
    }

    pub(crate) fn on_rows(&mut self, operation: Operation) {
        self.d.operate_on_rows(&operation);
        self.t.operate_on_rows(&operation);
    }

    fn on_columns(&mut self, operation: Operation) {
        self.d.operate_on_columns(&operation);
        self.s.operate_on_columns(&operation);
    }

    /// The q that leaves 0 ≤ a + qd < |d|, for a at (i, j).
    fn multiple(&self, i: usize, j: usize, d: &BigInt) -> BigInt {
        -self.entry(i, j).div_floor(&d.abs()) * d.signum()
    }

    /// Step 1: lowers ν, unless the entry at (i, j) divides its row and its column.
    fn lower_in_cross(&mut self, i: usize, j: usize) -> bool {
        let d = self.entry(i, j).clone();
        if let Some(row) = (0..self.d.height()).find(|&row| !divides(&d, self.entry(row, j))) {
            self.on_rows(Operation::Add(self.multiple(row, j, &d), i, row));
        } else if let Some(column) =
            (0..self.d.width()).find(|&column| !divides(&d, self.entry(i, column)))
        {
            self.on_columns(Operation::Add(self.multiple(i, column, &d), j, column));
        } else {
            return false;
        }
        true
    }

    /// Step 2: moves the entry at (i, j) to the corner and clears its row and column. It is done
    /// with if it divides the rest; otherwise ν is lowered.
    fn isolate(&mut self, corner: usize, i: usize, j: usize) -> bool {
        if i != corner {
            self.on_rows(Operation::Swap(corner, i));
        }
        if j != corner {
            self.on_columns(Operation::Swap(corner, j));
        }
        let d = self.entry(corner, corner).clone();
        for row in corner + 1..self.d.height() {
            self.on_rows(Operation::Add(self.multiple(row, corner, &d), corner, row));
        }
        for column in corner + 1..self.d.width() {
            self.on_columns(Operation::Add(
                self.multiple(corner, column, &d),
                corner,
                column,
            ));
        }
        let Some((i, j)) = self
            .places(corner)
            .find(|&(i, j)| !divides(&d, self.entry(i, j)))
        else {
            return true;
        };
        self.on_columns(Operation::Add(BigInt::one(), corner, j));
        self.on_rows(Operation::Add(self.multiple(i, j, &d), corner, i));
        false
    }
}

/// The solutions of Ax = b: `particular` plus any integer combination of `directions`.
#[derive(Clone, Debug)]
pub struct Solutions {
    /// One solution.
    pub particular: Vec<BigInt>,
    /// A basis of the solutions of Ax = 0.
    pub directions: Vec<Vec<BigInt>>,
}

/// All integer solutions of Ax = b by 0.4: solve Dy = Tb and put x = Sy.
pub fn solve(a: &Matrix, b: &[BigInt]) -> Result<Option<Solutions>> {
    let fits = b.len() == a.height();
    require(fits, "b must have one entry for each row of A")?;
    let form = NormalForm::new(a)?;
    let (c, divisors) = (form.t.times(b), form.divisors());
    let p = divisors.len();
    if !divisors.iter().zip(&c).all(|(d, c)| divides(d, c)) || !c[p..].iter().all(Zero::is_zero) {
        return Ok(None);
    }
    let mut y: Vec<_> = divisors.iter().zip(&c).map(|(d, c)| c / d).collect();
    y.resize(a.width(), BigInt::zero());
    Ok(Some(Solutions {
        particular: form.s.times(&y),
        directions: form.s.transposed().rows()[p..].to_vec(),
    }))
}

/// Whether a column is an integer combination of some others.
pub fn is_combination(column: &[BigInt], generators: &[Vec<BigInt>]) -> Result<bool> {
    if generators.is_empty() {
        return Ok(column.iter().all(Zero::is_zero));
    }
    let matrix = Matrix::new(generators.to_vec())?.transposed();
    Ok(solve(&matrix, column)?.is_some_and(|found| matrix.times(&found.particular) == column))
}

/// The d₁, …, d_r ≥ 0 with ℤʳ modulo the columns of A isomorphic to ⊕ ℤ/d_i (0.7).
pub fn quotient_structure(a: &Matrix) -> Result<Vec<BigInt>> {
    let mut orders: Vec<_> = NormalForm::new(a)?
        .divisors()
        .iter()
        .map(Signed::abs)
        .collect();
    orders.resize(a.height(), BigInt::zero());
    Ok(orders)
}
