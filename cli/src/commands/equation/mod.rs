//! Quadratic Diophantine equations.

mod orbits;
pub mod pell;
pub mod solve;
