//! A self-initialising quadratic sieve, shared by factoring and class groups.
//!
//! It finds numbers α = (t + √D)/2 whose norm is a product of small primes and at most one large
//! one. With t = 2ax + b the norm is a · (ax² + bx + c), and the second factor is sieved over an
//! interval of x. One a, itself a product of small primes, serves many b (Jacobson, *Applying
//! sieving to the computation of quadratic class groups*, Math. Comp. 68, 1999).

mod base;
mod collector;

pub(super) mod factoring;
mod family;
mod leading;

mod roots;
mod settings;

pub(crate) use base::FactorBase;
pub(crate) use collector::Collector;

pub(crate) use family::Family;
pub(crate) use leading::Leading;
pub(crate) use settings::Settings;

use crate::Integer;

pub(crate) use crate::matrix::sparse::Row;

/// The ideal of α = (t + √D)/2 as a product of prime ideals.
///
/// Each column stands for one ideal above its prime, and a negative exponent for the conjugate.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    /// The trace t of α.
    pub(crate) trace: Integer,
    pub(crate) row: Row,
}
