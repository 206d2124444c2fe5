//! Giant steps that leave no gap, with a look-up after each: one at a time, or many at once.

use super::baby::Match;
use super::table::BabyGiant;
use crate::Result;
use crate::base::budget::Meter;
use crate::base::vector::vectorised;
use crate::base::word::Word;
use crate::cycle::point::{Point, Position};
use crate::kernel::lanes::{Stride, lanes_for};

/// A power of the stride, by which each point of a batch moves at once.
struct Leap<W> {
    reduced: Point<W>,
    /// An ideal of the same class that suits the kernel, and its position.
    stride: Stride,
    position: Position,
}

impl<W: Word> BabyGiant<W> {
    /// Takes giant steps from each of the `fronts`, and shows `visit` every point with its match in the
    /// table. It ends when `visit` gives a result, or the first front is surely at `end`. Each front
    /// has then been looked up, and so has everything from where it started, to within the reach.
    pub(super) fn sweep<const FRONTS: usize, T>(
        &self,
        fronts: &mut [Point<W>; FRONTS],
        end: i128,
        meter: &mut Meter<'_>,
        mut visit: impl FnMut(&Point<W>, Option<Match>) -> Option<T>,
    ) -> Result<Option<T>> {
        let strides = (end.saturating_sub(fronts[0].at()) / (2 * self.reach)).max(0) as u128;
        let lanes = lanes_for::<W>(strides * FRONTS as u128, meter.budget());
        let first_errors = fronts.each_ref().map(|front| front.position.distance.error);
        let mut batch = Vec::with_capacity(lanes);
        let leap = loop {
            for front in &*fronts {
                if let Some(result) = visit(front, self.probe(&front.form, meter)?) {
                    return Ok(Some(result));
                }
            }
            if fronts[0].position.distance.lower() >= end {
                return Ok(None);
            }
            if batch.len() < lanes {
                batch.extend(fronts.clone());
                if let Some(leap) = (batch.len() == lanes)
                    .then(|| self.leap(lanes / FRONTS))
                    .flatten()
                {
                    break leap;
                }
            }
            fronts.iter_mut().for_each(|front| self.stride(front));
        };
        while fronts[0].position.distance.lower() < end {
            meter.charge(lanes as u64 * self.probe_cost())?;
            let behind = fronts
                .each_ref()
                .map(|front| front.position.distance.lower());
            let suspects = vectorised(
                meter.budget(),
                #[inline(always)]
                || self.advance(&mut batch, &leap, behind, first_errors),
            );
            for (lane, point) in batch.iter().enumerate() {
                let found =
                    (suspects >> lane & 1 == 1).then(|| self.babies.find(point.form.walker()));
                if let Some(result) = visit(point, found.flatten()) {
                    return Ok(Some(result));
                }
            }
            fronts.clone_from_slice(&batch[lanes - FRONTS..]);
        }
        Ok(None)
    }

    /// Takes a giant step forwards that leaves no gap between this look-up's stretch and the next one's.
    fn stride(&self, point: &mut Point<W>) {
        let from = point.at();
        self.mover.multiply(point, &self.stride);
        while point.at() <= from {
            self.mover.advance(point);
        }
        while point.at() > from + 2 * self.reach {
            self.mover.retreat(point);
        }
    }

    /// The leap of `strides` strides, a power of 2, if the kernel has an ideal for it far enough to gain.
    fn leap(&self, strides: usize) -> Option<Leap<W>> {
        let mut reduced = self.stride.clone();
        for _ in 0..strides.ilog2() {
            self.mover.square(&mut reduced);
        }
        let (stride, by) = Stride::new(&self.mover.composer, &reduced.form)?;
        let position = reduced.position.plus(self.mover.shift(&by));
        let gains = reduced.at().min(position.distance.value) > 2 * self.reach;
        gains.then_some(Leap {
            reduced,
            stride,
            position,
        })
    }

    /// Moves a batch on from fronts at `behind` or beyond. Each point's bit is clear if it is not in the table.
    #[inline(always)]
    fn advance<const FRONTS: usize>(
        &self,
        batch: &mut [Point<W>],
        leap: &Leap<W>,
        mut behind: [i128; FRONTS],
        first_errors: [i128; FRONTS],
    ) -> u32 {
        let ends = leap
            .stride
            .partial_gcds(batch.iter().map(|point| &point.form));
        for (lane, point) in batch.iter_mut().enumerate() {
            let product = match &ends {
                Some(ends) => leap.stride.product(&point.form, ends, lane),
                None => None,
            };
            match product {
                Some((form, by)) => {
                    let position = point
                        .position
                        .plus(leap.position)
                        .plus(self.mover.shift(&by));
                    *point = Point { form, position };
                }
                None => self.mover.multiply(point, &leap.reduced),
            }
            // The chains drift apart, and one that has come too far from the last steps back.
            // Only the errors made since the start tell in a difference.
            let farthest = behind[lane % FRONTS] + 2 * (self.reach + first_errors[lane % FRONTS]);
            while point.position.distance.upper() > farthest {
                self.mover.retreat(point);
            }
            behind[lane % FRONTS] = point.position.distance.lower();
        }
        self.babies
            .suspects(batch.iter().map(|point| point.form.walker()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::log::ONE;
    use crate::tuning::Method;
    use crate::{Budget, Limit, Order};

    /// A gap between two look-ups would show only where the regulator fell into it.
    #[test]
    fn strides_reach_the_end_and_leave_no_gap() {
        for method in [Method::BabyGiant, Method::Interleaved] {
            let budget = Budget::default().with_method(method);
            for d in [
                1_000_009,
                100_000_081,
                1_000_000_000_061,
                10_i128.pow(30) + 57,
                (1 << 115) + 9,
            ] {
                let meter = &mut budget.meter(Limit::Steps, "searching");
                let mut table = BabyGiant::<i128>::new(&Order::new(d).unwrap(), meter).unwrap();
                assert!(table.reach + ONE / 16 < table.babies.reach().1.distance.lower());
                // A product seldom overshoots, unless the stride is too long.
                for _ in 0..8 {
                    let mut fronts = [table.stride.clone(), table.mover.mirror(&table.stride)];
                    let (mut behind, mut count) = (fronts.each_ref().map(Point::at), 0);
                    let end = 700 * table.reach;
                    let visit = |point: &Point<i128>, found: Option<Match>| {
                        let from = std::mem::replace(&mut behind[count % 2], point.at());
                        assert!(point.at() <= from + 2 * table.reach, "{d}");
                        assert_eq!(
                            found.is_some(),
                            table.babies.find(point.form.walker()).is_some()
                        );
                        count += 1;
                        None::<()>
                    };
                    table.sweep(&mut fronts, end, meter, visit).unwrap();
                    assert!(
                        behind[0] >= end && behind[0] == fronts[0].at() && count < 1000,
                        "{d}"
                    );
                    table.mover.advance(&mut table.stride);
                }
            }
        }
    }
}
