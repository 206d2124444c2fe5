//! Conics that do not lie symmetrically about the origin.

use quadorder::equation::Equation;
use quadorder::{ErrorKind, Integer, Limit};

use crate::support::*;

/// a(x − p)² + c(y − q)² = k.
fn moved(a: i64, c: Integer, k: Integer, [p, q]: &Point) -> Equation {
    let constant = p * p * a + &c * q * q - k;
    Equation::new([
        int(a),
        int(0),
        c.clone(),
        p * (-2 * a),
        c * q * -2,
        constant,
    ])
}

#[test]
fn a_thin_ellipse_has_the_same_points_wherever_it_lies() {
    let (width, c) = (power(10, 20) + 39, power(10, 40) + 121);
    let k = &width * &width + &c * 49;
    for centre in [[5, 1000], [-1000, -7]].map(point) {
        let corners = [[-1, -7], [-1, 7], [1, -7], [1, 7]];
        let expected = corners.map(|[s, y]| [&centre[0] + &width * s, &centre[1] + y]);
        assert_eq!(
            solve(&moved(1, c.clone(), k.clone(), &centre)).points(),
            expected
        );
    }
}

#[test]
fn the_digit_limit_is_on_the_coordinates_and_not_on_their_distance_from_the_centre() {
    for digits in [41, 1500] {
        let centre = [2, 3].map(|n| power(10, digits - 1) * n);
        let orbits = solve(&moved(1, int(-2), int(1), &centre))
            .orbits(&budget())
            .unwrap()
            .unwrap();
        let first = &orbits.representatives()[0];
        assert_eq!(first.digits(), [i64::from(digits); 2]);
        let within = |most: u32| first.expand(&budget().with_limit(Limit::Digits, most.into()));
        assert_eq!((&within(digits).unwrap()[0] - &centre[0]).abs(), 1);
        for most in [digits - 1, 5] {
            assert_eq!(
                within(most).unwrap_err().kind(),
                ErrorKind::LimitExceeded(Limit::Digits)
            );
        }
    }
}

#[test]
fn a_parabola_over_powers_of_two_and_three_loses_no_point() {
    for [g, h, n] in (1..9).flat_map(|g| {
        (0..9).flat_map(move |h| [2, 4, 6, 8, 9, 16, 24, 32, 54, 64].map(|n| [g, h, n]))
    }) {
        let coefficients = [g, 0, 0, h, -n, -(g * 9 + h * 3)];
        let solutions = solve(&Equation::new(coefficients));
        assert_eq!(
            within(&solutions, 30),
            brute_force(coefficients, 30),
            "{coefficients:?}"
        );
    }
}
