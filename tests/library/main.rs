//! The library by topic, against definitions, brute force and known answers.

mod arith {
    mod elementary;
    mod reciprocity;
}
mod base {
    mod budgets;
    mod memo;
    mod text;
}
mod class {
    mod conductors;
    mod groups;
    mod sieve;
    mod vectors;
}
mod cycle {
    mod units;
}
mod equation {
    mod conventions;
    mod large;
    mod off_centre;
    mod pell;
    mod reported;
    mod seeded;
    mod vectors;
}
mod examples;
mod form;
mod fraction;
mod layers;
mod matrix;
mod order {
    mod compact;
}
mod support;
#[path = "../vector_files.rs"]
mod vector_files;

use quadorder::{Integer, Order};

fn order(discriminant: impl Into<Integer>) -> Order {
    Order::new(discriminant).unwrap()
}

fn ten_to(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}
