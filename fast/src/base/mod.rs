//! Integers and their back end, fixed-point reals, errors, budgets and text.

pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod integer;
pub(crate) mod log;
pub(crate) mod real;
pub(crate) mod text;
pub mod tuning;
pub(crate) mod word;
