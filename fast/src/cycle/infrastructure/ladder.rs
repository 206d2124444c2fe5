//! Principal ideals at known distances, whose products reach any other.

use super::point::{Mover, Point};
use crate::Result;
use crate::base::budget::Meter;
use crate::base::log::ONE;
use crate::base::word::Word;

/// By rising distance, and none much more than twice as far as the one before.
pub(super) struct Ladder<W> {
    rungs: Vec<Point<W>>,
}

/// For a cycle that the first baby steps have covered, on which nothing jumps.
impl<W> Default for Ladder<W> {
    fn default() -> Self {
        Self { rungs: Vec::new() }
    }
}

impl<W: Word> Ladder<W> {
    /// From any principal ideal that is farther than ln D.
    pub(super) fn new(mover: &Mover<W>, mut lowest: Point<W>) -> Self {
        // Reducing a product moves it by about ln D at most, so a rung this high always gains.
        let least = 8 * ONE * i128::from(mover.composer.root.bit_length());
        while lowest.at() < least {
            let from = lowest.at();
            mover.square(&mut lowest);
            while lowest.at() <= from {
                mover.advance(&mut lowest);
            }
        }
        let mut rungs = Vec::with_capacity(mover.composer.root.bit_length().min(64) as usize);
        rungs.push(lowest);
        Self { rungs }
    }

    /// More rungs, with which a short way takes a single giant step.
    pub(super) fn add(&mut self, points: Vec<Point<W>>) {
        let lowest = self.rungs[0].at();
        let mut top = self.rungs[self.rungs.len() - 1].at();
        let fits = |point: &Point<W>| {
            let fits = (lowest..2 * top).contains(&point.at());
            top = top.max(if fits { point.at() } else { 0 });
            fits
        };
        self.rungs.extend(points.into_iter().filter(fits));
        self.rungs.sort_by_key(Point::at);
    }

    /// Moves a point to within `tolerance` of the distance `target`, or 3/4 of the lowest rung if
    /// that is more. The nearest rung leaves a third of the way at most, and an eighth on average.
    pub(super) fn approach(
        &mut self,
        mover: &Mover<W>,
        point: &mut Point<W>,
        [target, tolerance]: [i128; 2],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        loop {
            let gap = target - point.at();
            if gap.abs() <= tolerance.max(self.rungs[0].at() / 4 * 3) {
                return Ok(());
            }
            while let Some(top) = self.rungs.last().filter(|top| top.at() < gap.abs() / 3 * 2) {
                let mut rung = top.clone();
                mover.square(&mut rung);
                self.rungs.push(rung);
            }
            meter.charge(mover.composer.cost())?;
            let above = self.rungs.partition_point(|rung| rung.at() < gap.abs());
            let [low, high] =
                [above.saturating_sub(1), above.min(self.rungs.len() - 1)].map(|i| &self.rungs[i]);
            let rung = if high.at() - gap.abs() < gap.abs() - low.at() {
                high
            } else {
                low
            };
            match gap > 0 {
                true if point.is_origin() => *point = rung.clone(),
                true => mover.multiply(point, rung),
                false => mover.multiply(point, &mover.mirror(rung)),
            }
        }
    }
}
