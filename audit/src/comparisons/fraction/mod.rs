//! Continued fractions and Farey sequences.

pub mod continued;
pub mod farey;
