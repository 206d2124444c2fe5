//! Inputs on which other solvers have failed, and Thorup's worked equations.

use quadorder::equation::{Equation, Kind, Solutions};

use crate::support::*;

/// Checks the kind, and a box against brute force.
fn checked(coefficients: [i64; 6], kind: Kind) -> Solutions {
    let solutions = solve(&Equation::new(coefficients));
    assert_eq!(solutions.kind(), kind);
    assert_eq!(within(&solutions, 400), brute_force(coefficients, 400));
    solutions
}

#[test]
fn fibonacci_numbers_solve_the_golden_form() {
    let solutions = checked([1, -1, -1, 0, 0, -1], Kind::Infinite);
    let listed = within(&solutions, 13);
    assert!(listed.contains(&point([5, 3])) && listed.contains(&point([13, 8])));
    assert_eq!(representatives(&solutions), [[1, 0]]);
}

#[test]
fn ellipses_keep_their_imprimitive_and_shifted_points() {
    assert_eq!(
        checked([2, 0, 1, 0, 0, -16], Kind::Finite).points(),
        [[0, -4], [0, 4]]
    );
    assert!(
        checked([1, 0, 1, -15, -8, 0], Kind::Finite)
            .points()
            .contains(&point([16, 4]))
    );
}

#[test]
fn a_hyperbola_with_a_fractional_centre_has_only_true_orbits() {
    // 12(2x + 1)² − y² = 3.
    let coefficients = [48, 0, -1, 48, 0, 9];
    let solutions = checked(coefficients, Kind::Infinite);
    let step = solutions
        .orbits(&budget())
        .unwrap()
        .unwrap()
        .step(&budget())
        .unwrap();
    assert_eq!(step, [[7, 1, 3], [48, 7, 24]]);
    assert_eq!(representatives(&solutions), [[-1, -3], [0, 3]]);
}

#[test]
fn a_parabola_has_only_true_families() {
    let coefficients = [-4, 4, -1, 2, 0, -3];
    let solutions = checked(coefficients, Kind::Infinite);
    let [family] = solutions.families() else {
        panic!("{solutions:?}")
    };
    assert_eq!(family.to_string(), "x = 2t^2 + 2t + 2, y = 4t^2 + 2t + 3");
    assert!((-5..=5).all(|t| Equation::new(coefficients).evaluate(&family.at(&int(t))) == 0));
}

#[test]
fn degenerate_quadratic_parts_get_answers() {
    assert_eq!(
        checked([1, 0, -1, -1, 0, 0], Kind::Finite).points(),
        [[0, 0], [1, 0]]
    );
    // (16x − 83y)² = 1.
    let solutions = checked([256, -2656, 6889, 0, 0, -1], Kind::Infinite);
    let families: Vec<_> = solutions
        .families()
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        families,
        ["x = 83t - 26, y = 16t - 5", "x = 83t + 26, y = 16t + 5"]
    );
}

#[test]
fn thorups_examples_have_his_classes() {
    // KVADR 4.9 to 4.11. He gives (22, −19), which is negated here.
    assert_eq!(
        representatives(&checked([4, 2, -3, 0, 0, -23], Kind::Infinite)),
        [[5, 7], [19, 29]]
    );
    assert_eq!(
        representatives(&checked([4, 2, -3, 0, 0, -17], Kind::Infinite)),
        [[2, 1], [-22, 19]]
    );
    assert_eq!(
        checked([4, 2, 3, 0, 0, -23], Kind::Finite).points(),
        [[-2, -1], [2, 1]]
    );
    checked([1, 0, -13, 0, 0, -2], Kind::Empty);
}
