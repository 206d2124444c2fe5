//! The Smith normal form.

use super::Matrix;
use super::hermite::{bezout, checked_identity, hermite, mix};
use crate::base::budget::Meter;
use crate::{Budget, Integer, Limit, Result};

/// Unimodular U and V such that UAV is diagonal, from [`Matrix::smith_form`].
///
/// ```
/// use quadorder::{Budget, matrix::Matrix};
///
/// let a = Matrix::new([[2, 4], [6, 8]])?;
/// let smith = a.smith_form(&Budget::default())?;
/// assert_eq!(smith.diagonal(), [2, 4]);
/// assert_eq!((&(smith.left() * &a)? * smith.right())?, Matrix::new([[2, 0], [0, 4]])?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SmithForm {
    diagonal: Vec<Integer>,
    left: Matrix,
    right: Matrix,
}

impl SmithForm {
    /// The diagonal of UAV: no entry is negative, and each divides the next, so zeros come last.
    pub fn diagonal(&self) -> &[Integer] {
        &self.diagonal
    }

    /// The rank of A.
    pub fn rank(&self) -> usize {
        self.diagonal.partition_point(Integer::is_positive)
    }

    /// The unimodular matrix U, which acts on the rows.
    pub fn left(&self) -> &Matrix {
        &self.left
    }

    /// The unimodular matrix V, which acts on the columns.
    pub fn right(&self) -> &Matrix {
        &self.right
    }
}

impl Matrix {
    /// The Smith normal form with both transforms (Thorup, KVADR 0).
    ///
    /// It takes Hermite forms of the rows and the columns in turn. For an n × n matrix that is
    /// about n³ operations, on integers not much longer than the determinant.
    ///
    /// # Errors
    /// The work passes [`Limit::Steps`], or a transform's entries [`Limit::Items`].
    pub fn smith_form(&self, budget: &Budget) -> Result<SmithForm> {
        let meter = &mut budget.meter(Limit::Steps, "the Smith form");
        let (mut diagonal, mut left, mut right) =
            self.diagonalised(checked_identity(self.shape().0, meter)?, meter)?;
        let rank = diagonal.partition_point(Integer::is_positive);
        for (i, j) in (0..rank).flat_map(|i| (i + 1..rank).map(move |j| (i, j))) {
            if diagonal[j].mod_floor(&diagonal[i]).is_zero() {
                continue;
            }
            // diag(m, n) becomes diag(gcd, lcm).
            let (gcd, u, v) = bezout(&diagonal[i], &diagonal[j], meter)?;
            let (m, n) = (diagonal[i].div_exact(&gcd), diagonal[j].div_exact(&gcd));
            mix(left.two_rows(i, j), [&u, &v, &-&n, &m], meter)?;
            let one = &Integer::ONE;
            mix(
                right.two_rows(i, j),
                [one, one, &(-v * n), &(u * &m)],
                meter,
            )?;
            diagonal[j] *= m;
            diagonal[i] = gcd;
        }
        let right = right.transpose();
        Ok(SmithForm {
            diagonal,
            left,
            right,
        })
    }

    /// The diagonal of a diagonal UAV, whose zeros come last, with U times `left` and the transpose of V.
    /// Both then change by rows. A caller with no use for U, which is the dearer, gives a `left` of empty rows.
    pub(super) fn diagonalised(
        &self,
        mut left: Self,
        meter: &mut Meter,
    ) -> Result<(Vec<Integer>, Self, Self)> {
        let (height, width) = self.shape();
        let mut right = checked_identity(width, meter)?;
        let mut a = self.clone();
        loop {
            (a, left) = hermite(a, left, meter)?;
            (a, right) = hermite(a.transpose(), right, meter)?;
            a = a.transpose();
            if a.is_diagonal() {
                let diagonal = (0..height.min(width)).map(|i| a.rows[i][i].clone());
                return Ok((diagonal.collect(), left, right));
            }
        }
    }

    fn is_diagonal(&self) -> bool {
        let mut rows = self.rows.iter().enumerate();
        rows.all(|(i, row)| row.iter().enumerate().all(|(j, x)| i == j || x.is_zero()))
    }

    /// The rows i and j, for i < j.
    fn two_rows(&mut self, i: usize, j: usize) -> [&mut Vec<Integer>; 2] {
        let (upper, lower) = self.rows.split_at_mut(j);
        [&mut upper[i], &mut lower[0]]
    }
}
