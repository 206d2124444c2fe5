//! A walk along the principal cycle that knows where it is.

use super::odometer::Odometer;
use crate::base::log::{Log, Scaled};
use crate::base::word::Word;
use crate::cycle::infrastructure::point::Position;
use crate::kernel::walk::Walker;

#[derive(Clone)]
pub(super) struct Chain<R> {
    pub(super) walker: Walker<R>,
    odometer: Odometer,
    /// The distance at the start, less the ½ ln a that the odometer reads there.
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
            odometer: Odometer::START,
            base,
            negative: position.negative,
        }
    }

    pub(super) fn step(&mut self, root: &R, scaled_root: Scaled) {
        let (q, left) = self.walker.step(root);
        self.odometer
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
        let mut odometer = self.odometer;
        for ((q, twice_a), b) in q.iter().zip(twice_a).zip(b) {
            odometer.record(q, twice_a, b, scaled_root);
        }
        (self.walker, self.odometer) = (end, odometer);
        self.negative ^= q.len() % 2 == 1;
    }

    pub(super) fn position(&self, scaled_root: Scaled) -> Position {
        Position {
            distance: self.base + self.odometer.reading(&self.walker, scaled_root),
            negative: self.negative,
        }
    }
}
