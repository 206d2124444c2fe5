//! What the class number formula and GRH say of an order before its group is known.

pub(crate) mod estimate;
pub(crate) mod euler;
pub(crate) mod generation;
