//! Integer matrices: Smith normal form, linear systems and abelian groups (Thorup, KVADR 0).

pub(crate) mod echelon;
mod group;
mod hermite;
pub(crate) mod lifting;
mod modular;
mod smith;
pub(crate) mod sparse;
pub(crate) mod square;
mod system;

use std::fmt;
use std::ops::Mul;
use std::str::FromStr;

pub use group::AbelianGroup;
pub(crate) use group::ChangeOfBasis;
pub use smith::SmithForm;
pub use system::LinearSolutions;

use crate::base::text::Scanner;
use crate::{Error, Integer, Result};

/// A matrix of integers with at least one row and one column, written `[[1, 2], [3, 4]]`.
///
/// ```
/// let matrix = quadorder::matrix::Matrix::new([[1, 2], [3, 4]])?;
/// assert_eq!((&matrix * &matrix)?.to_string(), "[[7, 10], [15, 22]]");
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    rows: Vec<Vec<Integer>>,
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// There is no entry, or the rows differ in length.
    pub fn new<Row>(rows: impl IntoIterator<Item = Row>) -> Result<Self>
    where
        Row: IntoIterator<Item: Into<Integer>>,
    {
        let convert = |row: Row| row.into_iter().map(Into::into).collect();
        let rows: Vec<Vec<Integer>> = rows.into_iter().map(convert).collect();
        let width = rows.first().map_or(0, Vec::len);
        if let Some(i) = rows.iter().position(|row| row.len() != width) {
            let (number, length) = (i + 1, rows[i].len());
            return Err(Error::invalid(format!(
                "row {number} has length {length}, but row 1 has length {width}"
            )));
        }
        if width == 0 {
            return Err(Error::invalid("a matrix needs at least one entry"));
        }
        Ok(Self { rows })
    }

    /// The entries, row by row.
    pub fn rows(&self) -> &[Vec<Integer>] {
        &self.rows
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.rows[0].len())
    }

    /// The matrix whose rows are the columns of this one.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let column = |j| {
            self.rows
                .iter()
                .map(|row| Integer::clone(&row[j]))
                .collect()
        };
        let rows = (0..self.shape().1).map(column).collect();
        Self { rows }
    }

    fn identity(size: usize) -> Self {
        let row = |i| (0..size).map(|j| u8::from(i == j).into()).collect();
        let rows = (0..size).map(row).collect();
        Self { rows }
    }
}

fn dot(left: &[Integer], right: &[Integer]) -> Integer {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// The product, or an error if the shapes do not fit.
impl Mul for &Matrix {
    type Output = Result<Matrix>;

    fn mul(self, other: &Matrix) -> Result<Matrix> {
        let (columns, rows) = (self.shape().1, other.shape().0);
        if columns != rows {
            return Err(Error::invalid(format!(
                "a matrix of {columns} columns cannot be multiplied by one of {rows} rows"
            )));
        }
        let columns = other.transpose().rows;
        let rows = self.rows.iter();
        Matrix::new(rows.map(|row| columns.iter().map(|column| dot(row, column))))
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.rows)
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "[[1, 2], [3, 4]]");
        let rows = bracketed(&mut scanner, |scanner| bracketed(scanner, Scanner::integer))?;
        scanner.finish()?;
        Self::new(rows)
    }
}

fn bracketed<'a, T>(
    scanner: &mut Scanner<'a>,
    item: impl Fn(&mut Scanner<'a>) -> Result<T>,
) -> Result<Vec<T>> {
    scanner.expect("[")?;
    let mut items = vec![item(scanner)?];
    while scanner.accept(",") {
        items.push(item(scanner)?);
    }
    scanner.expect("]")?;
    Ok(items)
}

crate::base::text::serde_via_text!(Matrix);
