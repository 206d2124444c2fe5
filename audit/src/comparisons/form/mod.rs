//! Binary quadratic forms.

pub mod basics;
pub mod equivalence;
pub mod inputs;
pub mod lattice;
mod power;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [
        basics::comparisons(),
        equivalence::comparisons(),
        power::comparisons(),
        lattice::comparisons(),
    ]
    .concat()
}
