//! Reduction, periods, units and equivalence.

pub mod equivalence;
pub mod period;
pub mod reduction;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [
        reduction::comparisons(),
        period::comparisons(),
        equivalence::comparisons(),
    ]
    .concat()
}
