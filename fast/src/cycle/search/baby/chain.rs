//! A *chain*: a walk along the principal cycle that keeps track of its distance.

use super::distance::WalkedDistance;
use crate::base::log::{Log, Scaled};
use crate::base::word::Word;
use crate::cycle::point::Position;
use crate::kernel::walk::Walker;

#[derive(Clone)]
pub(super) struct Chain<R> {
    pub(super) walker: Walker<R>,
    walked: WalkedDistance,
    /// The distance at the start, less the ½ ln a that [`WalkedDistance`] reads there.
    base: Log,
    negative: bool,
}

impl<R: Word> Chain<R> {
    pub(super) fn new(walker: Walker<R>, position: Position) -> Self {
        let base = match walker.twice_a.to_word() {
            Some(2) => position.distance,
            _ => position.distance - Log::of(&walker.twice_a.halved()).half(),
        };
        Self {
            walker,
            walked: WalkedDistance::START,
            base,
            negative: position.negative,
        }
    }

    pub(super) fn step(&mut self, root: &R, scaled_root: Scaled) {
        let (q, left) = self.walker.step(root);
        self.walked
            .record(&q, &self.walker.twice_c, &left, scaled_root);
        self.negative = !self.negative;
    }

    /// Accounts for steps that were taken without it: their q, and the 2a and b that they left.
    #[inline(always)]
    pub(super) fn follow(
        &mut self,
        [q, twice_a, b]: [&[R]; 3],
        end: Walker<R>,
        scaled_root: Scaled,
    ) {
        let mut walked = self.walked;
        for ((q, twice_a), b) in q.iter().zip(twice_a).zip(b) {
            walked.record(q, twice_a, b, scaled_root);
        }
        (self.walker, self.walked) = (end, walked);
        self.negative ^= q.len() % 2 == 1;
    }

    pub(super) fn position(&self, scaled_root: Scaled) -> Position {
        Position {
            distance: self.base + self.walked.reading(&self.walker, scaled_root),
            negative: self.negative,
        }
    }
}
