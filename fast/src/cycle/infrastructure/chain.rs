//! A walk along the principal cycle that knows where it is.

use super::odometer::Odometer;
use super::point::Position;
use crate::base::log::{Log, Scaled};
use crate::base::word::Word;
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

    /// Returns the b that was left.
    #[inline(always)]
    pub(super) fn step(&mut self, root: &R, scaled_root: Scaled) -> R {
        let (q, left) = self.walker.step(root);
        self.odometer
            .record(&q, &self.walker.twice_c, &left, scaled_root);
        self.negative = !self.negative;
        left
    }

    pub(super) fn position(&self, scaled_root: Scaled) -> Position {
        Position {
            distance: self.base + self.odometer.reading(&self.walker, scaled_root),
            negative: self.negative,
        }
    }
}
