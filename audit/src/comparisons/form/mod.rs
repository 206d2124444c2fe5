//! Binary quadratic forms.

pub mod basics;
pub mod equivalence;
pub mod genus;
pub mod inputs;
pub mod lattice;
pub mod power;
pub mod split;
