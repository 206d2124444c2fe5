//! Binary quadratic forms.

pub mod basics;
pub mod equivalence;
mod genus;
pub mod inputs;
pub mod lattice;
mod power;
mod split;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [
        basics::comparisons(),
        equivalence::comparisons(),
        power::comparisons(),
        genus::comparisons(),
        split::comparisons(),
        lattice::comparisons(),
    ]
    .concat()
}
