//! Continued fractions and Farey sequences.

pub mod continued;
pub mod farey;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [continued::comparisons(), farey::comparisons()].concat()
}
