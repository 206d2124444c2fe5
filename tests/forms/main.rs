//! Arithmetic on classes of forms and on ideals: known answers, limits and allocation.

mod ideals;
mod lists;
mod powers;

use quadorder::form::Form;
use quadorder::{Budget, Integer, Order};

fn budget() -> Budget {
    Budget::default()
}

fn form(a: i64, b: i64, c: i64) -> Form {
    Form::new(a, b, c).unwrap()
}

fn order(discriminant: i64) -> Order {
    Order::new(discriminant).unwrap()
}

fn power(base: i64, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}
