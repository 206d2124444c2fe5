//! Choices that the documentation promises, where another answer would also solve the equation.

use quadorder::equation::{Equation, Pell};
use quadorder::form::{self, Form, Relation};
use quadorder::fraction::ContinuedFraction;
use quadorder::{ErrorKind, Integer, Limit, Order, Proof};

use crate::support::*;

#[test]
fn a_line_starts_nearest_to_the_origin_and_runs_to_the_right_or_up() {
    let mut seeded = Seeded(11);
    for _ in 0..500 {
        let [d, e, f] = [9, 9, 500].map(|most| seeded.small(most));
        for family in solve(&Equation::new([0, 0, 0, d, e, f])).families() {
            let [behind, start, ahead] = [-1, 0, 1].map(|t| family.at(&int(t)));
            let size = |[x, y]: &Point| x * x + y * y;
            assert!(size(&start) <= size(&ahead).min(size(&behind)), "{family}");
            assert!(start < ahead, "{family}");
        }
    }
}

#[test]
fn coefficients_of_one_are_not_written() {
    let text = Equation::new([1, -1, 2, 0, 1, -1]).to_string();
    assert_eq!(text, "x^2 - xy + 2y^2 + y - 1 = 0");
}

#[test]
fn a_short_witness_has_the_least_trace_of_its_kind() {
    for form in [(1, 0, -19), (2, 1, -9), (3, 7, -11)].map(|(a, b, c)| Form::new(a, b, c).unwrap())
    {
        let form = form.reduce(&budget()).unwrap().0;
        let [[a, b], [c, d]] = form.automorph(&budget()).unwrap();
        for other in form.cycle(&budget()).unwrap() {
            let witness = form.equivalence(&other.unwrap(), Relation::Proper, &budget());
            let [[p, q], [r, s]] = witness.unwrap().unwrap();
            let cross = &b * &r + &c * &q;
            let neighbours = [&a * &p + &d * &s + &cross, &d * &p + &a * &s - &cross];
            assert!(
                neighbours
                    .iter()
                    .all(|trace| trace.abs() >= (&p + &s).abs()),
                "{form}"
            );
        }
    }
}

#[test]
fn a_character_at_two_rules_out_norm_minus_one_without_a_search() {
    let prime = power(2, 127) - 1;
    for d in [&prime * 2, prime] {
        let pell = Pell::new(d).unwrap().negative();
        assert_eq!(pell.least(&budget().with_limit(Limit::Search, 0)), Ok(None));
    }
}

#[test]
fn class_numbers_rest_on_grh_only_when_a_class_group_does() {
    for (d, proof) in [
        (-1_000_000_000_000_i64, Proof::Unconditional),
        (-1_000_000_000_004, Proof::Grh),
    ] {
        let numbers = form::class_numbers(&Order::new(d).unwrap(), &budget()).unwrap();
        assert_eq!(numbers.proof(), proof);
    }
    assert_eq!(
        format!("{} {}", Proof::Unconditional, Proof::Grh),
        "unconditional grh"
    );
}

#[test]
fn reduced_forms_are_listed_below_two_to_the_sixty_four() {
    let roomy = budget().with_limit(Limit::Steps, u64::MAX);
    let first = |d: Integer| form::reduced_forms(&Order::new(d)?, &roomy).map(|mut all| all.next());
    assert_eq!(
        first(1 - power(2, 64)),
        Ok(Form::new(1, 1, 1_i64 << 62).ok())
    );
    assert_eq!(
        first(-power(2, 64)).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn the_value_of_an_irregular_period_is_the_root_that_it_converges_to() {
    let mut seeded = Seeded(12);
    let mut compared = 0;
    for _ in 0..300 {
        let [x, y, z] = [(); 3].map(|()| seeded.small(5));
        let fraction: ContinuedFraction = format!("[[({x}, {y}, {z})]]").parse().unwrap();
        let Ok(value) = fraction.value(&budget()) else {
            continue;
        };
        // The convergent lies on the side of the two roots' midpoint p/q that the value does.
        let (top, bottom) = fraction.convergents().nth(59).unwrap();
        if *value.d() != 0 {
            assert!(
                (top * value.q() - value.p() * bottom).is_positive(),
                "{fraction}"
            );
            compared += 1;
        }
    }
    assert!(compared > 200);
}

#[test]
fn every_residue_refuses_a_modulus_that_is_not_positive() {
    let orbits = solve(&Equation::new([1, 0, -2, 0, 0, -7]))
        .orbits(&budget())
        .unwrap()
        .unwrap();
    let point = &orbits.representatives()[0];
    for (modulus, kind) in [
        (0, ErrorKind::DivisionByZero),
        (-5, ErrorKind::InvalidArgument),
    ] {
        let modulus = int(modulus);
        let errors = [
            point.modulo(&modulus).unwrap_err(),
            point.value().modulo(&modulus).unwrap_err(),
            orbits.step_modulo(&modulus).unwrap_err(),
        ];
        assert!(
            errors
                .iter()
                .all(|error| *error == errors[1] && error.kind() == kind)
        );
        assert!(!errors[0].is_limit());
    }
}
