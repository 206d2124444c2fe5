//! Inputs of growing size, so that a fault which acts only on long numbers or long lists shows.
//!
//! A [`Ladder`] belongs to one size parameter of an operation. Its rungs cut the sizes into ranges
//! that grow by a constant factor, and each rung has one input. The highest rung of a run has the
//! same size for every seed, so whether a run reaches a fault is not left to chance.

use std::iter::successors;
use std::ops::RangeInclusive;

use super::Input;
use crate::generators::Source;

/// An input of this size.
type Draw = fn(&mut Source, u64) -> Input;

/// How far a run climbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Depth {
    Default,
    Deep,
}

/// The sizes at which one parameter of an operation is tried.
#[derive(Clone, Debug)]
pub(crate) struct Ladder {
    pub(super) parameter: &'static str,
    /// Ascending. The first `usual` of them are the default audit's.
    pub(super) rungs: Vec<RangeInclusive<u64>>,
    usual: usize,
    /// `None` stands for the comparison's own generator, with longer integers.
    pub(super) draw: Option<Draw>,
}

impl Ladder {
    /// Sizes that grow by this factor. They start near the first of `sizes`, and end at the second
    /// in the default audit and at the third in a deep one. A second size of 0 leaves the whole
    /// ladder to the deep audit.
    pub(crate) fn new(parameter: &'static str, factor: u64, sizes: [u64; 3], draw: Draw) -> Self {
        Self::descending(parameter, sizes, Some(draw), |size| size / factor)
    }

    /// As [`Self::new`], for a size that is itself a logarithm, and so grows by a constant step.
    pub(crate) fn linear(parameter: &'static str, step: u64, sizes: [u64; 3], draw: Draw) -> Self {
        Self::descending(parameter, sizes, Some(draw), |size| {
            size.saturating_sub(step)
        })
    }

    /// The comparison's own inputs, with integers of up to so many bits.
    pub(crate) fn stretched([usual, most]: [u64; 2]) -> Self {
        let sizes = [400, usual, most];
        Self::descending("bits of an operand", sizes, None, |size| size / 2)
    }

    fn descending(
        parameter: &'static str,
        [least, usual, most]: [u64; 3],
        draw: Option<Draw>,
        below: impl Fn(u64) -> u64,
    ) -> Self {
        let flight = |floor: u64, top: u64| {
            let ends = successors(Some(top), |&size| Some(below(size)));
            let rung = |end| match end == top {
                true => top..=top,
                false => floor.max(below(end) + 1)..=end,
            };
            let mut rungs = Vec::from_iter(ends.take_while(|&end| end >= floor).map(rung));
            rungs.reverse();
            rungs
        };
        let lower = flight(least, usual);
        Self {
            parameter,
            usual: lower.len(),
            rungs: [lower, flight(least.max(usual + 1), most)].concat(),
            draw,
        }
    }

    pub(super) fn rungs(&self, depth: Depth) -> &[RangeInclusive<u64>] {
        match depth {
            Depth::Default => &self.rungs[..self.usual],
            Depth::Deep => &self.rungs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input;

    #[test]
    fn rungs_grow_by_their_factor_and_the_top_ones_are_exact() {
        let ladder = Ladder::new("n", 4, [10, 1000, 100_000], |_, n| input![n]);
        let lower = [10..=15, 16..=62, 63..=250, 1000..=1000];
        assert_eq!(ladder.rungs(Depth::Default), lower);
        let upper = [1001..=1562, 1563..=6250, 6251..=25_000, 100_000..=100_000];
        assert_eq!(ladder.rungs(Depth::Deep), [lower, upper].concat());
    }
}
