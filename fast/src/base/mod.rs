//! Integers and their back end, fixed-point reals, errors, budgets and text.

pub(crate) mod assumptions;
pub(crate) mod budget;
pub(crate) mod coprime;
pub(crate) mod error;
pub(crate) mod integer;
pub(crate) mod limit;
pub(crate) mod ln_table;
pub(crate) mod log;
pub(crate) mod long_log;
pub(crate) mod memory;
pub(crate) mod parallel;
pub(crate) mod random;
pub(crate) mod real;
pub(crate) mod text;
pub mod tuning;
pub(crate) mod vector;
pub(crate) mod wide;
pub(crate) mod word;
