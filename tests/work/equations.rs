//! Solving equations, and listing their solutions.

use quadorder::Limit::{self, Digits, Items, Memory, Search, Steps};
use quadorder::equation::{Equation, Pell, Solutions};
use quadorder::{Budget, Integer, Result};

use crate::power;
use crate::record::Record;

const LISTS: &[Limit] = &[Steps, Items, Memory];

fn solved(equation: &str) -> Solutions {
    let equation: Equation = equation.parse().unwrap();
    equation.solve(&Budget::default()).unwrap()
}

fn without_linear_part(a: i64, c: impl Into<Integer>, k: impl Into<Integer>) -> Equation {
    Equation::new([a.into(), 0.into(), c.into(), 0.into(), 0.into(), -k.into()])
}

#[test]
fn solving() {
    Record::check("solving", |record| {
        for text in [
            "2x^2 + xy + 3y^2 + 5x - 7y - 999998 = 0",
            "x^2 + y^2 - 5525 = 0",
            "xy - 720720 = 0",
            "x^2 - 1155y - 1 = 0",
            "x^2 - 1000003y^2 - 53361 = 0",
            "x^2 - 991y^2 + 3 = 0",
            "3x^2 + 13xy - 5y^2 - 11x - 7y - 92 = 0",
        ] {
            let equation: Equation = text.parse().unwrap();
            record.job(text, LISTS, |b| equation.solve(b));
        }
        record.job("only a long solution", &[Search], |b| {
            without_linear_part(1, -991, -3).solve(b)
        });

        let long = Pell::new(1_000_000_009)
            .unwrap()
            .compact(&Budget::default())
            .unwrap()
            .unwrap();
        record.job("writing out", &[Steps], |b| long.expand(b));
        // A scan of the rows takes no steps, and the ideals do.
        for rows in [100_000, 200_000] {
            let k = power(5, 60);
            let c = (&k * 4).checked_div_rem(&power(rows, 2)).unwrap().0;
            record.job(&format!("an ellipse of {rows} rows"), &[Steps], |b| {
                without_linear_part(1, &c, &k).solve(b)
            });
        }
    });
}

/// The longer search for a small solution shows in the memory that it asks for.
#[test]
fn a_dear_regulator_is_put_off() {
    Record::check("dear_regulators", |record| {
        for bits in [80, 81, 90] {
            let equation = without_linear_part(1, -power(2, bits - 3) - 1, 1);
            record.up_to(&format!("D of {bits} bits"), Memory, 1000, |b| {
                equation.solve(b)
            });
        }
        for bits in [40, 41, 50] {
            let equation = Equation::new([1, 1, -(1_i64 << (bits - 3)), 1, 0, 0]);
            record.up_to(&format!("a centre over {bits} bits"), Memory, 20_000, |b| {
                equation.solve(b)
            });
        }
    });
}

const HYPERBOLAS: [&str; 5] = [
    "x^2 - 1000003y^2 - 53361 = 0",
    "x^2 - 2y^2 - 833 = 0",
    "x^2 - 20402y^2 - 10201 = 0",
    "3x^2 + 13xy - 5y^2 - 11x - 7y - 92 = 0",
    "7x^2 + 30xy + 31y^2 - 68 = 0",
];

#[test]
fn orbits() {
    Record::check("orbits", |record| {
        for text in HYPERBOLAS {
            let solutions = solved(text);
            record.job(text, &[Steps, Search, Items, Memory], |b| {
                solutions.orbits(b)
            });
        }
    });
}

#[test]
fn boxes() {
    Record::check("boxes", |record| {
        let others = ["0 = 0", "3x + 5y - 1 = 0", "x^2 - 15y - 1 = 0"];
        for text in others.into_iter().chain(HYPERBOLAS) {
            let solutions = solved(text);
            let bound = if others.contains(&text) {
                20.into()
            } else {
                power(10, 40)
            };
            record.job(text, LISTS, |b| solutions.within(&bound, b));
        }
        let solutions = solved(HYPERBOLAS[1]);
        for bits in [13, 14, 15] {
            record.job(&format!("{bits} bits"), &[Items], |b| {
                solutions.within(&power(2, bits - 1), b)
            });
        }
    });
}

#[test]
fn long_bounds() {
    Record::check("long_bounds", |record| {
        for text in HYPERBOLAS {
            let solutions = solved(text);
            record.up_to(text, Memory, 20_000, |b| {
                solutions.within(&power(2, 9000), b)
            });
        }
        let solutions = solved("x^2 - 1000003y^2 - 1 = 0");
        record.up_to("the longest that is walked", Memory, 1, |b| {
            solutions.within(&power(2, 8191), b)
        });
        record.job("listing", &[Steps], |b| {
            solutions.within(&power(2, 9000), b)
        });
    });
}

#[test]
fn by_size() {
    let first = |solutions: &Solutions, count, b: &Budget| {
        solutions.by_size(b).take(count).collect::<Result<Vec<_>>>()
    };
    Record::check("by_size", |record| {
        for (text, count) in [
            ("x^2 - 2y^2 - 1 = 0", 400),
            ("x^2 - 1001y - 1000000 = 0", 5),
        ] {
            let solutions = solved(text);
            record.job(text, &[Steps, Digits], |b| first(&solutions, count, b));
        }
        record.job("Pell", &[Digits], |b| {
            Pell::new(13)?
                .solutions(b)?
                .take(9)
                .collect::<Result<Vec<_>>>()
        });
    });
}
