//! Dense linear algebra modulo a prime: the factorisation LU modulo one of 56 bits.

use crate::Result;
use crate::base::budget::Meter;
use crate::base::parallel;

/// The modulus. A sum of 2^16 products of its residues fits 128 bits.
pub(super) const PRIME: u64 = (1 << 56) - 5;
/// The number of rows that go through the earlier pivots together, sharing each column of U.
const GROUP: usize = 8;
/// The number of groups that are shared among the threads at a time.
const GROUPS: usize = 8;

#[inline]
fn reduce(n: u128) -> u64 {
    let fold = |n: u128| (n >> 56) * 5 + (n & ((1 << 56) - 1));
    let n = fold(fold(n)) as u64;
    n.min(n.wrapping_sub(PRIME))
}

#[inline]
fn times(x: u64, y: u64) -> u64 {
    reduce(u128::from(x) * u128::from(y))
}

fn inverse(x: u64) -> u64 {
    (0..56).rev().fold(1, |power, bit| {
        times(
            times(power, power),
            if (PRIME - 2) >> bit & 1 == 1 { x } else { 1 },
        )
    })
}

/// The residue of `start` minus the dot product of `left` and `right`.
#[inline]
fn minus_dot(start: u64, left: &[u64], right: &[u64]) -> u64 {
    let product = |(&x, &y): (&u64, &u64)| u128::from(x) * u128::from(y);
    let ((left_fours, left_rest), (right_fours, right_rest)) =
        (left.as_chunks::<4>(), right[..left.len()].as_chunks::<4>());
    // Two sums, since each addition with carry waits for the one before.
    let mut sums = [left_rest.iter().zip(right_rest).map(product).sum(), 0];
    for (x, y) in left_fours.iter().zip(right_fours) {
        (0..4).for_each(|i| sums[i % 2] += product((&x[i], &y[i])));
    }
    let difference = start.wrapping_sub(reduce(sums[0] + sums[1]));
    difference.min(difference.wrapping_add(PRIME))
}

fn residue(n: i64) -> u64 {
    n.rem_euclid(PRIME as i64) as u64
}

/// An LU factorisation of independent rows of a tall matrix, with permuted columns and 1s on U's diagonal.
pub(super) struct Factorisation {
    pub(super) rows: Vec<usize>,
    columns: Vec<usize>,
    /// Each row of L, and the inverse of its diagonal entry.
    lower: Vec<(Vec<u64>, u64)>,
    /// Each row of U, past the diagonal.
    upper: Vec<Vec<u64>>,
}

impl Factorisation {
    /// Factorises the matrix, or gives `None` if its rank is less than its width.
    pub(super) fn new(
        matrix: Vec<Vec<i64>>,
        width: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>> {
        let (mut rows, mut lower) = (Vec::new(), Vec::new());
        let mut columns = Vec::from_iter(0..width);
        // U by columns, each as far as it is known.
        let mut upper: Vec<Vec<u64>> = vec![Vec::new(); width];
        let mut waiting = matrix.into_iter().enumerate().peekable();
        while rows.len() < width && waiting.peek().is_some() {
            let (rank, missing) = (rows.len(), width - rows.len());
            let batch = waiting.by_ref().take((GROUP * GROUPS).min(missing));
            let in_order = |row: Vec<i64>| Vec::from_iter(columns.iter().map(|&j| residue(row[j])));
            let mut batch = Vec::from_iter(batch.map(|(index, row)| (index, in_order(row))));
            meter.charge((batch.len() * rank * width / 64) as u64)?;
            parallel::map(batch.chunks_mut(GROUP), |group| eliminate(group, &upper, 0));
            while let Some(mut last) = batch.pop() {
                eliminate(std::slice::from_mut(&mut last), &upper, rank);
                let ((index, mut row), here) = (last, rows.len());
                let Some(pivot) = (here..width).find(|&j| row[j] != 0) else {
                    continue;
                };
                columns.swap(here, pivot);
                upper.swap(here, pivot);
                row.swap(here, pivot);
                batch.iter_mut().for_each(|(_, row)| row.swap(here, pivot));
                let scale = inverse(row[here]);
                for (column, &entry) in upper.iter_mut().zip(&row).skip(here + 1) {
                    column.push(times(entry, scale));
                }
                rows.push(index);
                lower.push((row[..here].to_vec(), scale));
            }
        }
        let by_rows = |i| {
            upper[i + 1..]
                .iter()
                .map(|column: &Vec<u64>| column[i])
                .collect()
        };
        Ok((rows.len() == width).then(|| Self {
            upper: (0..width).map(by_rows).collect(),
            rows,
            columns,
            lower,
        }))
    }

    /// The x that the chosen rows take to `right`, modulo the prime.
    pub(super) fn solve(&self, right: &[i64]) -> Vec<u64> {
        let mut x = Vec::with_capacity(right.len());
        for (&entry, (row, scale)) in right.iter().zip(&self.lower) {
            x.push(times(minus_dot(residue(entry), row, &x), *scale));
        }
        let mut solution = vec![0; x.len()];
        for (i, row) in self.upper.iter().enumerate().rev() {
            x[i] = minus_dot(x[i], row, &x[i + 1..]);
            solution[self.columns[i]] = x[i];
        }
        solution
    }
}

/// Takes the pivots from `first` on out of some rows, leaving the multipliers in their places.
fn eliminate(rows: &mut [(usize, Vec<u64>)], upper: &[Vec<u64>], first: usize) {
    for (j, column) in upper.iter().enumerate().skip(first) {
        for (_, row) in rows.iter_mut() {
            row[j] = minus_dot(row[j], &column[first..], &row[first..]);
        }
    }
}
