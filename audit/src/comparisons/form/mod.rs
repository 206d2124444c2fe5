//! Binary quadratic forms.

pub mod basics;
pub mod equivalence;
pub mod inputs;
pub mod lattice;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [basics::comparisons(), lattice::comparisons()].concat()
}
