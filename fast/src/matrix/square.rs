//! 2 × 2 matrices, as arrays of rows.

use crate::Integer;

pub(crate) type Square = [[Integer; 2]; 2];

pub(crate) fn from_words(rows: [[i64; 2]; 2]) -> Square {
    rows.map(|row| row.map(Integer::from))
}

pub(crate) fn identity() -> Square {
    from_words([[1, 0], [0, 1]])
}

pub(crate) fn product(left: &Square, right: &Square) -> Square {
    left.each_ref()
        .map(|[x, y]| [0, 1].map(|j| x * &right[0][j] + y * &right[1][j]))
}

/// The matrix times a column.
pub(crate) fn apply(matrix: &Square, [x, y]: &[Integer; 2]) -> [Integer; 2] {
    matrix.each_ref().map(|[r, s]| r * x + s * y)
}

pub(crate) fn determinant([[a, b], [c, d]]: &Square) -> Integer {
    a * d - b * c
}

/// The adjugate, which is the inverse times the determinant.
pub(crate) fn adjugate([[a, b], [c, d]]: &Square) -> Square {
    [[d.clone(), -b], [-c, a.clone()]]
}
