//! Integers and budgets.

pub mod budget;
pub mod integer;
