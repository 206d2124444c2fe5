//! Class counts from PARI's and SymPy's test suites, in the folder that `QUADORDER_VECTORS` names.

use std::collections::{BTreeMap, BTreeSet};

use quadorder::Integer;
use quadorder::equation::{Equation, Kind};

use crate::support::*;

/// The leading integers of each row, and how many solutions its last column lists.
fn rows(file: &str) -> Option<BTreeMap<Vec<i64>, usize>> {
    let lines = crate::vector_files::lines(file)?;
    let rows = lines.iter().map(|line| {
        let (numbers, solutions) = line.rsplit_once('\t').unwrap();
        let numbers = numbers.split('\t').map(|n| n.parse().unwrap()).collect();
        // For some definite forms PARI lists a solution and its negative, which are one class.
        let entries = solutions
            .split(['[', ']', ','])
            .filter(|entry| !entry.is_empty());
        let entries: Vec<Integer> = entries.map(|entry| entry.parse().unwrap()).collect();
        let up_to_sign = |[x, y]: &Point| [-x, -y].max([x.clone(), y.clone()]);
        let classes: BTreeSet<_> = entries.as_chunks().0.iter().map(up_to_sign).collect();
        (numbers, classes.len())
    });
    Some(rows.collect())
}

/// One solution of ax² + bxy + cy² = k for each class under all proper automorphs.
fn classes([a, b, c, k]: [i64; 4]) -> Vec<Point> {
    let solutions = solve(&Equation::new([a, b, c, 0, 0, -k]));
    if solutions.kind() == Kind::Infinite {
        return representatives(&solutions);
    }
    let automorphs = match b * b - 4 * a * c {
        -3 => 6,
        -4 => 4,
        _ => 2,
    };
    // Automorphs keep the gcd and fix no solution, so each gcd comes in whole orbits.
    let mut points = solutions.points().to_vec();
    points.sort_by_key(|[x, y]| x.gcd(y));
    points.into_iter().step_by(automorphs).collect()
}

#[test]
fn class_counts_are_those_of_pari() {
    let Some(rows) = rows("pari_qfbsolve.tsv") else {
        return;
    };
    let mut runs: Vec<_> = rows
        .keys()
        .map(|row| [row[0], row[1], row[2], row[4]])
        .collect();
    runs.sort();
    runs.dedup();
    assert!(runs.len() >= 12);
    for [a, b, c, flag] in runs {
        let most = if c == 271 { 300 } else { 30 };
        for k in (-most..=most).filter(|&k| k != 0) {
            let classes = classes([a, b, c, k]);
            let count = match flag {
                1 => classes.iter().filter(|[x, y]| x.gcd(y) == 1).count(),
                2 => classes.len().min(1),
                _ => classes.len(),
            };
            let expected = rows.get(&vec![a, b, c, k, flag]).copied().unwrap_or(0);
            assert_eq!(count, expected, "({a}, {b}, {c}) = {k}, flag {flag}");
        }
    }
}

#[test]
fn class_counts_are_those_of_sympy() {
    let Some(rows) = rows("sympy_generalised_pell.tsv") else {
        return;
    };
    assert!(rows.len() >= 27);
    for (row, expected) in rows {
        assert_eq!(classes([1, 0, -row[0], row[1]]).len(), expected, "{row:?}");
    }
}
