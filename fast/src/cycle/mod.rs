//! Reduction, periods, the infrastructure, index calculus, suborders, units and equivalence.

pub(crate) mod analytic;
pub(crate) mod equivalence;
pub(crate) mod euler;
pub(crate) mod index;
pub(crate) mod infrastructure;
pub(crate) mod navigation;
pub(crate) mod period;
pub(crate) mod reduction;
pub(crate) mod suborder;
pub(crate) mod unit;
