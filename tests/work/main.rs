//! The work that each algorithm takes, in counts that are the same on every machine.
//!
//! A search that has lost its aim, or a stage that never succeeds, still gives right answers, so
//! no comparison sees it. After a deliberate change, rewrite the records with
//! `UPDATE_DOCS=1 cargo test --test work`, and read the difference.

mod allocations;
mod arithmetic;
mod class_groups;
mod cycles;
mod equations;
mod forms;
mod record;

use quadorder::{Integer, Order};

fn power(base: i64, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

fn order(discriminant: impl Into<Integer>) -> Order {
    Order::new(discriminant).unwrap()
}

/// 5f² for a product f of Fibonacci numbers. Its regulator is about half the least common multiple
/// of their indices, however large f is.
fn fibonacci_order(indices: [u32; 3]) -> Order {
    let fibonacci = |n| (0..n).fold((0u64, 1), |(a, b), _| (b, a + b)).0;
    let f: Integer = indices.map(fibonacci).map(Integer::from).iter().product();
    order(f.pow(2) * 5)
}
