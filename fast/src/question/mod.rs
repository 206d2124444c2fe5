//! The library's questions about an order that need the planner: each checks its input, asks
//! [`plan`](crate::plan) for a method, and shapes the answer.

pub(crate) mod class_group;
mod conductor;
pub(crate) mod equivalence;
pub(crate) mod table;
pub(crate) mod theta;
mod unit;
