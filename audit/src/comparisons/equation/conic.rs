//! Equations of degree at most 2 of every case, and what they are called.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use quadorder::equation::Equation;
use quadorder_reference::integers::is_square;
use quadorder_reference::thorup::beyond::conic::Conic;
use quadorder_reference::thorup::pair;

use crate::generators::Source;
use crate::tester::Case;

/// The cases that [`read`] tells apart.
pub const CASES: [&str; 10] = [
    "ellipse",
    "point of an ellipse",
    "hyperbola",
    "lines of irrational slope",
    "hyperbola with square D",
    "crossing lines",
    "parabola",
    "parallel lines",
    "linear",
    "constant",
];

/// The product of two linear polynomials px + qy + r.
fn product([p, q, r]: [i64; 3], [s, t, u]: [i64; 3]) -> [i64; 6] {
    [
        p * s,
        p * t + q * s,
        q * t,
        p * u + r * s,
        q * u + r * t,
        r * u,
    ]
}

/// An equation of any case, built from integers up to `most`. Most have a small solution.
pub fn any_case(source: &mut Source, most: u64) -> Conic {
    let mut line = || [(); 3].map(|()| source.signed(most));
    let (first, second) = (line(), line());
    let ([p, q, r], [s, t, u]) = (first, second);
    let (coefficients, keeps_constant) = match source.range(0..=15) {
        0..=2 => ([p, q, r, s, t, u], false),
        3 | 4 => ([p.abs(), q, -r.abs(), s, t, u], false),
        5 => ([p.abs() + 1, q / 2, r.abs() + 1, s * 3, t * 3, u], false),
        6 => ([p, q, r, 0, 0, u], false),
        7 => (product(first, second), false),
        8 => (product(first, second), true),
        9 | 10 => {
            let scale = source.pick(&[1, -1, 2, 3]);
            (
                [scale * p * p, scale * 2 * p * q, scale * q * q, s, t, u],
                false,
            )
        }
        11 => (product([p * s, q * s, r], [p, q, u]), source.one_in(2)),
        // u² + nv² = 0 for two linear u and v has the one point where they vanish.
        12 | 13 => {
            let n = source.pick(&[1, 2, 3, -2, -3, -5]);
            let (first, second) = (
                product(first, first),
                product([s.signum(), t.signum(), u], [s.signum(), t.signum(), u]),
            );
            (std::array::from_fn(|i| first[i] + n * second[i]), true)
        }
        14 => ([0, 0, 0, s, t, u], false),
        _ => ([0, 0, 0, 0, 0, u % 2], true),
    };
    let mut conic = Conic {
        coefficients: coefficients.map(BigInt::from),
    };
    if !keeps_constant && !source.one_in(4) {
        let value = conic.value(&pair(source.signed(9), source.signed(9)));
        conic.coefficients[5] -= value;
    }
    conic
}

/// Reads the six coefficients, and puts the input in the class of its case.
pub fn read(case: &mut Case) -> Conic {
    let conic = Conic {
        coefficients: case.integers(["a", "b", "c", "d", "e", "f"]),
    };
    classify(case, &conic);
    conic
}

pub fn classify(case: &mut Case, conic: &Conic) {
    let (d, vanish) = (conic.discriminant(), |count: usize| {
        conic.coefficients[..count].iter().all(Zero::is_zero)
    });
    let pair = if d.is_negative() {
        0
    } else if d.is_zero() {
        3
    } else {
        1 + usize::from(is_square(&d))
    };
    case.class(
        CASES[if vanish(3) {
            8 + usize::from(vanish(5))
        } else {
            2 * pair + usize::from(conic.is_degenerate())
        }],
    );
}

pub fn equation_of(conic: &Conic) -> Equation {
    Equation::new(conic.coefficients.clone())
}
