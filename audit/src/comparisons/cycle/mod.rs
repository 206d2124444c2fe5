//! Reduction, periods, units and equivalence.

pub mod equivalence;
pub mod period;
pub mod reduction;
