//! Large matrices, whose Smith form was planted.

use num_bigint::BigInt;
use quadorder::matrix::{AbelianGroup, Matrix};
use quadorder::{Budget, Integer};
use rand_chacha::rand_core::RngCore;

use super::numbers::*;
use crate::comparisons::support::{all_to_fast, from_fast};
use crate::generators::keyed;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Ladder};

const MOST_ROWS: u64 = 256;

pub fn comparisons() -> Vec<Comparison> {
    let rows = [8, 48, MOST_ROWS];
    vec![
        Comparison::new("matrix.long", |s| input![s.range(1..=8), key(s)], planted)
            .requires(["planted"])
            .climbs(Ladder::new("rows", 2, rows, |s, n| input![n, key(s)]))
            .cases(4),
    ]
}

fn times(rows: &[Vec<Integer>], column: &[BigInt]) -> Vec<BigInt> {
    let entry = |row: &Vec<Integer>| {
        row.iter()
            .zip(column)
            .map(|(a, x)| BigInt::from(a) * x)
            .sum()
    };
    rows.iter().map(entry).collect()
}

/// A = LΔU for triangular L and U with 1 on their diagonals, and a diagonal Δ of divisors.
///
/// A has the determinant of Δ, so any integer matrices with U′AV′ = Δ are unimodular. That equation
/// is tried on one long random column, which a wrong product passes once in 2⁶⁴ times at most.
fn planted(case: &mut Case) -> Checked {
    let (n, key) = (
        read_size(case, "rows", MOST_ROWS)? as usize,
        read_key(case)?,
    );
    let (mut stream, budget) = (keyed("matrix", key), &Budget::default());
    let divisors = Vec::from_iter((1..=n).map(|i| [60, 6, 2, 1][(n - i).min(3)]));
    let [lower, upper] = [(); 2].map(|()| {
        let mut entry = |is_diagonal| match is_diagonal {
            true => 1,
            false => i64::from(stream.next_u32() % 5) - 2,
        };
        Vec::from_iter((0..n).map(|i| Vec::from_iter((0..=i).map(|j| entry(i == j)))))
    });
    let entry = |i: usize, j: usize| -> i64 {
        let terms = (0..=i.min(j)).map(|k| lower[i][k] * divisors[k] * upper[j][k]);
        terms.sum()
    };
    let matrix = Matrix::new((0..n).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j)))))?;
    let x = Vec::from_iter((0..n).map(|_| BigInt::from(stream.next_u64())));

    let form = matrix.smith_form(budget)?;
    case.class("planted");
    case.same("the divisors", &divisors, form.diagonal())?;
    let factors = [form.right(), &matrix, form.left()];
    let image = factors.iter().fold(x.clone(), |x, m| times(m.rows(), &x));
    let expected = Vec::from_iter(x.iter().zip(&divisors).map(|(x, d)| x * d));
    case.holds("UAV is the diagonal", image == expected)?;

    let solutions = matrix.solve(&all_to_fast(&times(matrix.rows(), &x)), budget)?;
    let is_planted = |s: quadorder::matrix::LinearSolutions| {
        from_fast(s.particular()) == x && s.kernel().is_empty()
    };
    case.holds(
        "the one solution is found",
        solutions.is_some_and(is_planted),
    )?;
    let invariants = Vec::from_iter(divisors.iter().rev().filter(|&&d| d > 1));
    let group = AbelianGroup::new(&matrix, budget)?;
    case.same(
        "the group",
        (invariants, 0),
        (group.invariants(), group.rank()),
    )
}
