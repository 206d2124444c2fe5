//! Baby-step giant-step search on the principal cycle: for its length, and for an ideal on it.

mod baby;
mod jumps;
mod principal;
mod regulator;
mod sweep;
mod table;

pub(crate) use principal::{Home, PrincipalCycle};
pub(crate) use regulator::fundamental_period;
pub(crate) use table::BabyGiant;
