//! Systems of linear equations in integers.

use super::Matrix;
use super::hermite::{hermite_with_transform, pivot, reduce};
use crate::{Budget, Error, Integer, Limit, Result};

/// All integer solutions of Ax = b: one of them plus the integer combinations of a basis.
///
/// The basis is in Hermite normal form and the one solution is reduced by it, so systems with
/// the same solutions give equal values.
///
/// ```
/// use quadorder::{Budget, matrix::Matrix};
///
/// let solutions = Matrix::new([[6, 10]])?.solve(&[8.into()], &Budget::default())?.unwrap();
/// assert_eq!(solutions.particular(), [3, -1]);
/// assert_eq!(solutions.kernel(), [[5, -3]]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearSolutions {
    particular: Vec<Integer>,
    kernel: Vec<Vec<Integer>>,
}

impl LinearSolutions {
    /// One solution.
    pub fn particular(&self) -> &[Integer] {
        &self.particular
    }

    /// A basis of the solutions of Ax = 0; empty if the solution is unique.
    pub fn kernel(&self) -> &[Vec<Integer>] {
        &self.kernel
    }
}

impl Matrix {
    /// All integer solutions of Ax = b, or `None` if there is none (Thorup, KVADR 0). It costs
    /// less than [`smith_form`](Self::smith_form).
    ///
    /// # Errors
    /// b does not have one entry for each row, or a limit is passed as in `smith_form`.
    pub fn solve(&self, b: &[Integer], budget: &Budget) -> Result<Option<LinearSolutions>> {
        let (height, width) = self.shape();
        if b.len() != height {
            return Err(Error::invalid(format!(
                "the right side has length {}, but the matrix has height {height}",
                b.len()
            )));
        }
        let meter = &mut budget.meter(Limit::Steps, "the linear system");
        let (images, sources) = hermite_with_transform(self.transpose(), meter)?;
        // (Ax − b, x), from x = 0.
        let mut state: Vec<_> = b.iter().map(|entry| -entry).collect();
        state.resize(height + width, Integer::ZERO);
        let mut kernel = Vec::new();
        for (image, source) in images.rows.into_iter().zip(sources.rows) {
            let row = [image.as_slice(), &source].concat();
            let column = pivot(&row).unwrap_or_default();
            reduce(&mut state, &row, column, meter)?;
            if column >= height {
                kernel.push(source);
            }
        }
        let particular = state.split_off(height);
        Ok(pivot(&state)
            .is_none()
            .then_some(LinearSolutions { particular, kernel }))
    }
}
