//! Reduction, periods, the infrastructure, units and equivalence.

pub(crate) mod analytic;
pub(crate) mod equivalence;
pub(crate) mod infrastructure;
pub(crate) mod period;
pub(crate) mod reduction;
pub(crate) mod unit;
