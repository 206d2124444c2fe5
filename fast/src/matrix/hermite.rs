//! Hermite normal form, a row at a time (Kannan and Bachem).
//!
//! The rows so far are kept in full normal form, with the transform as further columns. That
//! form is unique and its entries are bounded by minors of the input, so nothing blows up.

use super::Matrix;
use crate::base::budget::Meter;
use crate::base::word::product_cost;
use crate::{Integer, Limit, Result};

/// The column of the first entry that is not 0.
pub(super) fn pivot(row: &[Integer]) -> Option<usize> {
    row.iter().position(|entry| !entry.is_zero())
}

/// Subtracts the multiple of `other` that leaves row[column] in [0, other[column]).
pub(super) fn reduce(
    row: &mut [Integer],
    other: &[Integer],
    column: usize,
    meter: &mut Meter,
) -> Result<()> {
    meter.charge(product_cost(&row[column], &other[column]))?;
    let q = row[column].div_floor(&other[column]);
    if !q.is_zero() {
        meter.charge((row.len() - column) as u64 / 2)?;
        for (x, y) in row.iter_mut().zip(other).skip(column) {
            if !y.is_zero() {
                meter.charge(product_cost(&q, y))?;
                *x -= &q * y;
            }
        }
    }
    Ok(())
}

/// Replaces the rows (x, y) by (px + qy, rx + sy).
pub(super) fn mix(
    [first, second]: [&mut Vec<Integer>; 2],
    [p, q, r, s]: [&Integer; 4],
    meter: &mut Meter,
) -> Result<()> {
    for (x, y) in first.iter_mut().zip(second) {
        meter.charge(2 * (product_cost(r, x) + product_cost(s, y)))?;
        (*x, *y) = (p * &*x + q * &*y, r * &*x + s * &*y);
    }
    Ok(())
}

pub(super) fn bezout(
    m: &Integer,
    n: &Integer,
    meter: &mut Meter,
) -> Result<(Integer, Integer, Integer)> {
    let rounds = m.bits().min(n.bits()) + 1;
    meter.charge(rounds.saturating_mul(product_cost(&Integer::ONE, m.max(n))))?;
    Ok(m.extended_gcd(n))
}

/// (UA, UT) for the unimodular U that puts the rows of A and of the invertible T, side by side,
/// in Hermite normal form.
pub(super) fn hermite(a: Matrix, transform: Matrix, meter: &mut Meter) -> Result<(Matrix, Matrix)> {
    let (height, width) = a.shape();
    let mut basis: Vec<(usize, Vec<Integer>)> = Vec::new();
    for (mut row, tail) in a.rows.into_iter().zip(transform.rows) {
        row.extend(tail);
        insert(&mut basis, row, meter)?;
        for i in (0..basis.len()).rev() {
            let (upper, lower) = basis.split_at_mut(i + 1);
            for (column, other) in lower {
                reduce(&mut upper[i].1, other, *column, meter)?;
            }
        }
    }
    let halves = basis.into_iter().map(|(_, mut row)| {
        let tail = row.split_off(width);
        (row, tail)
    });
    // Without a transform, the rows that became zero have dropped out.
    let zeros = std::iter::repeat((vec![Integer::ZERO; width], Vec::new()));
    let (rows, tails) = halves.chain(zeros).take(height).unzip();
    Ok((Matrix { rows }, Matrix { rows: tails }))
}

/// [`hermite`] from the identity, once the size of the transform is known to be bearable.
pub(super) fn hermite_with_transform(a: Matrix, meter: &mut Meter) -> Result<(Matrix, Matrix)> {
    let identity = checked_identity(a.shape().0, meter)?;
    hermite(a, identity, meter)
}

pub(super) fn checked_identity(size: usize, meter: &Meter) -> Result<Matrix> {
    let entries = (size as u64).saturating_pow(2);
    meter
        .budget()
        .check(Limit::Items, entries, "the transform")?;
    Ok(Matrix::identity(size))
}

/// Clears the row against the pivots until it has a pivot of its own.
fn insert(
    basis: &mut Vec<(usize, Vec<Integer>)>,
    mut row: Vec<Integer>,
    meter: &mut Meter,
) -> Result<()> {
    while let Some(column) = pivot(&row) {
        let place = basis.partition_point(|(other, _)| *other < column);
        let Some((_, other)) = basis.get_mut(place).filter(|entry| entry.0 == column) else {
            if row[column].is_negative() {
                row = row.into_iter().map(|entry| -entry).collect();
            }
            basis.insert(place, (column, row));
            break;
        };
        reduce(&mut row, other, column, meter)?;
        if !row[column].is_zero() {
            let (gcd, u, v) = bezout(&other[column], &row[column], meter)?;
            let (r, s) = (-row[column].div_exact(&gcd), other[column].div_exact(&gcd));
            mix([other, &mut row], [&u, &v, &r, &s], meter)?;
        }
    }
    Ok(())
}
