//! θ, class groups, tables, and what a budget keeps of them.

mod bound;
mod certified;
mod chains;
mod conductor;
pub mod group;
mod memo;
pub mod sieve;
pub mod theta;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [
        theta::comparisons(),
        group::comparisons(),
        bound::comparisons(),
        certified::comparisons(),
        chains::comparisons(),
        memo::comparisons(),
        sieve::comparisons(),
        conductor::comparisons(),
    ]
    .concat()
}
