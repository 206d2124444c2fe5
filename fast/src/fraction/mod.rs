//! Continued fractions and Farey fractions (Thorup, BRK).
//!
//! A fraction is a pair (numerator, denominator) in lowest terms, with a positive denominator.

mod continued;
mod expand;
mod farey;
mod surd;

pub use continued::ContinuedFraction;
pub use farey::farey_sequence;
pub use surd::Surd;
