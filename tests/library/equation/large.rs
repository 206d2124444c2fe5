//! Equations beyond brute force, checked by exact substitution.

use quadorder::arith::kronecker;
use quadorder::equation::{Equation, Kind};
use quadorder::tuning::Method;
use quadorder::{ErrorKind, Integer, Limit};

use crate::support::*;

/// The equation with these coefficients and the constant that puts the point on it.
fn through<N: Into<Integer>>(coefficients: [N; 5], point: &Point) -> Equation {
    let [a, b, c, d, e] = coefficients.map(Into::into);
    let f = -Equation::new([&a, &b, &c, &d, &e, &int(0)]).evaluate(point);
    Equation::new([a, b, c, d, e, f])
}

fn norm_form(d: &Integer, k: &Integer) -> Equation {
    Equation::new([int(1), int(0), -d, int(0), int(0), -k])
}

#[test]
fn a_planted_point_is_found_in_every_case() {
    let mut seeded = Seeded(10);
    for i in 0..90 {
        let [p, q, r, s, d, e] = [300, 300, 300, 300, 9999, 9999].map(|most| seeded.small(most));
        let [a, b, c] = [
            [p, q, r],
            [p * r, p * s + q * r, q * s],
            [r * p * p, 2 * r * p * q, r * q * q],
        ][i % 3];
        let planted = [seeded.digits(7), -seeded.digits(7)];
        let equation = through([a, b, c, d, e], &planted);
        let listed = within(
            &solve(&equation),
            power(10, if i % 3 == 2 { 7 } else { 30 }),
        );
        assert!(listed.contains(&planted), "{equation}");
        assert!(
            listed.iter().all(|point| equation.evaluate(point) == 0),
            "{equation}"
        );
    }
}

#[test]
fn three_split_primes_give_eight_classes_by_every_method() {
    // The class number is 1, and the unit has norm −1.
    let d = int(1_000_000_009);
    let mut seeded = Seeded(11);
    let split = std::iter::repeat_with(|| seeded.prime(9)).filter(|p| kronecker(&d, p) == 1);
    let k: Integer = split.take(3).product();
    let equation = Equation::new([int(1), int(1), int(-250_000_002), int(0), int(0), -k]);
    let expected = representatives(&solve(&equation));
    assert_eq!(expected.len(), 8);
    assert!(expected.iter().all(|point| equation.evaluate(point) == 0));
    for method in [Method::Walk, Method::BabyGiant, Method::Lenstra] {
        let budget = budget().with_method(method);
        let orbits = equation
            .solve(&budget)
            .unwrap()
            .orbits(&budget)
            .unwrap()
            .unwrap();
        let found = orbits
            .representatives()
            .iter()
            .map(|point| point.expand(&budget).unwrap());
        assert!(found.eq(expected.clone()));
    }
}

#[test]
fn a_bound_needs_neither_the_unit_nor_the_representatives_written_out() {
    let (d, planted) = (power(10, 18) + 9, [power(10, 12) + 1, int(77)]);
    let equation = through([int(1), int(0), -&d, int(0), int(0)], &planted);
    let solutions = solve(&equation);
    let orbits = solutions.orbits(&budget()).unwrap().unwrap();
    assert_eq!(
        orbits.step(&budget()).unwrap_err().kind(),
        ErrorKind::LimitExceeded(Limit::Digits)
    );
    for bound in [power(10, 30), power(10, 5000)] {
        let listed = within(&solutions, bound);
        assert!(
            listed.contains(&planted) && listed.iter().all(|point| equation.evaluate(point) == 0)
        );
    }
    let modulus = power(6, 20);
    for compact in orbits.representatives() {
        let moved = take_step(
            &orbits.step_modulo(&modulus).unwrap(),
            &compact.modulo(&modulus).unwrap(),
        );
        assert_eq!(remainder(&equation.evaluate(&moved), &modulus), 0);
    }
    // From here on even the regulator is out of reach.
    assert_eq!(
        solve(&norm_form(&(Seeded(12).digits(80) * 7), &int(-1))).kind(),
        Kind::Empty
    );
    let solutions = solve(&norm_form(&Seeded(12).digits(80), &int(1)));
    assert_eq!(
        (solutions.kind(), within(&solutions, power(10, 30))),
        (Kind::Infinite, [[-1, 0], [1, 0]].map(point).to_vec())
    );
}

#[test]
fn a_large_conductor_shared_with_k_is_divided_out() {
    for f in [power(2, 70), power(10, 20), int(1_000_000_007)] {
        let solutions = solve(&norm_form(&-(&f * &f), &(&f * &f * 5)));
        assert_eq!(solutions.points().len(), 8);
        assert_eq!(solutions.points()[7], [&f * 2, int(1)]);
        let solutions = solve(&norm_form(&(&f * &f * 2), &(&f * &f * 7)));
        assert_eq!(within(&solutions, &f * 5).len(), 8);
    }
}

#[test]
fn a_large_content_makes_a_long_step() {
    let equation = Equation::new([1_000_000_007, 0, -2_000_000_014, 1, 0, 0]);
    let orbits = solve(&equation).orbits(&budget()).unwrap().unwrap();
    let modulus = power(10, 40);
    let step = orbits.step_modulo(&modulus).unwrap();
    assert!(orbits.unit().digits() > 100_000_000);
    for compact in orbits.representatives() {
        let moved = take_step(&step, &compact.modulo(&modulus).unwrap());
        assert_eq!(remainder(&equation.evaluate(&moved), &modulus), 0);
    }
}

#[test]
fn a_hard_k_needs_a_known_factor_or_a_thin_ellipse() {
    let mut seeded = Seeded(13);
    let [p, q] = [39, 41].map(|digits| {
        std::iter::repeat_with(|| seeded.prime(digits))
            .find(|p| remainder(p, &int(4)) == 1)
            .unwrap()
    });
    let (equation, budget) = (
        norm_form(&int(-1), &(&p * &q)),
        budget().with_limit(Limit::Search, 1_000_000),
    );
    assert_eq!(
        equation.solve(&budget).unwrap_err().kind(),
        ErrorKind::LimitExceeded(Limit::Search)
    );
    let solutions = equation.solve_with(&[p], &budget).unwrap();
    assert_eq!(solutions.points().len(), 16);
    assert!(
        solutions
            .points()
            .iter()
            .all(|point| equation.evaluate(point) == 0)
    );
    let planted = point([-37, 52]);
    let thin = through(
        [60, 59, 60, 61, 61].map(|digits| seeded.digits(digits)),
        &planted,
    );
    assert_eq!(thin.solve(&budget).unwrap().points(), [planted]);
}

#[test]
fn too_long_a_list_is_refused() {
    for (coefficients, digits) in [
        ([0; 6], 4),
        ([0, 0, 0, 3, 5, 1], 30),
        ([1, 0, 0, 0, -1, 0], 30),
        ([1, 0, -2, 0, 0, -1], 100_000),
    ] {
        let error = solve(&Equation::new(coefficients)).within(&power(10, digits), &budget());
        assert!(error.unwrap_err().is_limit());
    }
    let k: Integer = [7, 17, 23, 31, 41, 47, 71, 73, 79, 89, 97, 103]
        .map(int)
        .iter()
        .product();
    let many_classes = solve(&norm_form(&int(2), &k)).within(&power(10, 2000), &budget());
    assert!(many_classes.unwrap_err().is_limit());
    let far_line = Equation::new([int(0), int(0), int(0), int(1), int(0), -power(10, 30)]);
    assert_eq!(
        solve(&far_line).by_size(&budget()).next(),
        Some(Ok([power(10, 30), int(0)]))
    );
}
