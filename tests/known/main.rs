//! Published and independently computed answers, and the library's own promises.

mod budgets;
mod class_groups;
mod compact;
mod layers;
mod memo;
mod text;
mod units;
#[path = "../vector_files.rs"]
mod vector_files;
mod vectors;

use quadorder::{Integer, Order};

fn order(discriminant: impl Into<Integer>) -> Order {
    Order::new(discriminant).unwrap()
}

fn ten_to(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}
