//! Ceilings on the work of the algorithms, in counts that are the same on every machine.
//!
//! A search that has lost its aim, or a stage that never succeeds, still gives right answers, so
//! no comparison sees it.

mod allocations;
mod growth;

use quadorder::{Integer, Order};

fn power(base: i64, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

fn order(discriminant: impl Into<Integer>) -> Order {
    Order::new(discriminant).unwrap()
}
