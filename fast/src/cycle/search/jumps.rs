//! Principal ideals at known distances, whose products reach any other.

use crate::Result;
use crate::base::budget::Meter;
use crate::base::log::ONE;
use crate::base::word::Word;
use crate::cycle::point::{Mover, Point};

/// The ideals to multiply by, by rising distance. None is much more than twice as far as the one before.
pub(super) struct Jumps<W> {
    points: Vec<Point<W>>,
}

/// No jumps, for a cycle that the first baby steps have covered.
impl<W> Default for Jumps<W> {
    fn default() -> Self {
        Self { points: Vec::new() }
    }
}

impl<W: Word> Jumps<W> {
    /// The jumps that start from a principal ideal, which must be farther than ln D.
    pub(super) fn new(mover: &Mover<W>, mut shortest: Point<W>) -> Self {
        // Reducing a product moves it by about ln D at most, so a jump this long always gains.
        let least = 8 * ONE * i128::from(mover.composer.root.bit_length());
        while shortest.at() < least {
            let from = shortest.at();
            mover.square(&mut shortest);
            while shortest.at() <= from {
                mover.advance(&mut shortest);
            }
        }
        let mut points = Vec::with_capacity(mover.composer.root.bit_length().min(64) as usize);
        points.push(shortest);
        Self { points }
    }

    /// Moves a point to within `tolerance` of the distance `target`, or 3/4 of the shortest jump if
    /// that is more. The nearest jump leaves a third of the way at most, and an eighth on average.
    pub(super) fn approach(
        &mut self,
        mover: &Mover<W>,
        point: &mut Point<W>,
        [target, tolerance]: [i128; 2],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        loop {
            let gap = target - point.at();
            if gap.abs() <= tolerance.max(self.points[0].at() / 4 * 3) {
                return Ok(());
            }
            while let Some(top) = self
                .points
                .last()
                .filter(|top| top.at() < gap.abs() / 3 * 2)
            {
                let mut jump = top.clone();
                mover.square(&mut jump);
                self.points.push(jump);
            }
            meter.charge(mover.composer.cost())?;
            let above = self.points.partition_point(|jump| jump.at() < gap.abs());
            let [low, high] = [above.saturating_sub(1), above.min(self.points.len() - 1)]
                .map(|i| &self.points[i]);
            let jump = if high.at() - gap.abs() < gap.abs() - low.at() {
                high
            } else {
                low
            };
            match gap > 0 {
                true if point.is_origin() => *point = jump.clone(),
                true => mover.multiply(point, jump),
                false => mover.multiply(point, &mover.mirror(jump)),
            }
        }
    }
}
