//! Kaplan-Williams and Châtelet: published examples, errata, and coverage of the claims.

mod claims;
mod counts;
mod coverage;
mod errata;
mod evaluation;
mod examples;
mod html;
mod names;
mod numbers;
mod operations;
mod oracles;
mod refusals;
mod report;
mod statements;
mod theta;

use quadorder_reference::{Order, Representation};

/// More steps, and a larger discriminant, than any test here needs.
const BOUND: usize = 100_000;

fn order(d: i64) -> Order {
    Order::new(d).unwrap()
}

fn pair(d: i64, a: i64, b: i64) -> Representation {
    Representation::new(&order(d), a, b).unwrap()
}
