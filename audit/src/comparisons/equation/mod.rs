//! Pell's equation and the general quadratic.

pub mod classes;
pub mod conic;
pub mod description;
pub mod filter;
pub mod limits;
pub mod pell;
pub mod solve;
