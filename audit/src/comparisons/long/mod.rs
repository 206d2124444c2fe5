//! Answers that are too long for the reference to compute, and that have a cheap check: residues,
//! a group law, a witness, or an answer that was planted in the input.
//!
//! An input here gives lengths and a key, from which the check makes its long numbers.

mod arith;
mod cycle;
mod form;
mod integer;
mod lists;
mod matrix;
mod numbers;
mod planted;
pub(super) mod stretch;

use crate::tester::Comparison;

/// The bits of the longest integer that the command reads by default, which has 10⁵ digits.
pub const INPUT_BITS: u64 = 332_192;

/// The digits of the longest integer in an answer, and the length of the longest list, by default.
const DIGITS: u64 = 10_000_000;
const ITEMS: u64 = 10_000_000;

pub fn of_integers() -> Vec<Comparison> {
    integer::comparisons()
}

pub fn of_cycles() -> Vec<Comparison> {
    cycle::comparisons()
}

pub fn of_forms() -> Vec<Comparison> {
    let modules = [
        arith::comparisons(),
        form::comparisons(),
        lists::comparisons(),
        matrix::comparisons(),
        planted::comparisons(),
    ];
    modules.concat()
}
