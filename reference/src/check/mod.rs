//! Answers that are too large to compute here, checked from their witnesses.
//!
//! Nothing that the proposer says is trusted. [`verify`] establishes the class group and the unit
//! from a certificate, under GRH. A [`Group`] then checks any other generators of that group, and
//! derives the narrow group.
//!
//! [`Error::Invalid`](crate::Error::Invalid) says which check failed, and
//! [`Error::BoundExceeded`](crate::Error::BoundExceeded) that the answer could not be decided.

mod certificate;
mod characters;
mod count;
mod cycle;
mod formula;
mod group;
mod narrow;
mod primes;
mod product;
mod ring;
mod size;

pub use certificate::{Rejection, Verified, verify};
pub use count::{IdealSum, counted_bound, ideal_count, ideal_sum};
pub use formula::volume_bounds;
pub use group::Group;
pub use primes::factorisation;
pub use product::Product;
