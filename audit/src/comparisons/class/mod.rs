//! θ, class groups and tables.

pub mod group;
pub mod theta;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [theta::comparisons(), group::comparisons()].concat()
}
