//! The cycles of a real order: reduction, periods, units and distances.

pub mod period;
pub mod reduction;
pub mod unit;
