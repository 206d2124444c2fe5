//! Symbols, primes, square roots and factoring.

pub mod factoring;
pub mod symbols;

use crate::tester::Comparison;

pub fn comparisons() -> Vec<Comparison> {
    [symbols::comparisons(), factoring::comparisons()].concat()
}
