//! Finding the regulator: by the baby steps alone, by a scan from 0, or by Lenstra's method.

use super::point::{Point, Position};
use super::search::Search;
use crate::arith::primes_below;
use crate::base::budget::Meter;
use crate::base::log::{FRACTION_BITS, ONE};
use crate::base::word::Word;
use crate::cycle::analytic::Estimate;
use crate::kernel::compose::WORD_DISCRIMINANT_BITS;
use crate::tuning::Method;
use crate::{Limit, Order, Result};

/// From this many bits of D, an estimate of hR pays for itself; `docs/performance.md` has figures.
const LENSTRA_BITS: u64 = 38;

/// The position of the fundamental unit: the regulator, and the sign of its norm.
pub(super) fn fundamental_period<W: Word>(
    search: &mut Search<W>,
    order: &Order,
    meter: &mut Meter<'_>,
) -> Result<Position> {
    if let Some(period) = search.period() {
        return Ok(period);
    }
    let bits = order.discriminant().bits();
    let patience = match meter.budget().method {
        _ if bits > WORD_DISCRIMINANT_BITS => i128::MAX,
        Some(Method::Lenstra) => 0,
        // Lenstra's method has to exclude about D^(2/5) anyway, so a short cycle loses nothing.
        None if bits >= LENSTRA_BITS => ONE << (2 * bits / 5 - 4),
        _ => i128::MAX,
    };
    let mut hunt = Hunt::new(search, meter);
    let multiple = match hunt.scan_from_zero(|_| patience)? {
        Some(multiple) => multiple,
        None => {
            let multiple = hunt.scan_around_estimate(order)?;
            // Balances the giant steps of this scan against the primes that are left to try.
            let length = multiple.distance.value / ONE;
            let enough = |reach: i128| (4 * length * (reach / ONE)).isqrt().min(length / 2) * ONE;
            hunt.scan_from_zero(enough)?.unwrap_or(multiple)
        }
    };
    hunt.divide_down(multiple)
}

struct Hunt<'a, 'm, W: Word> {
    search: &'a mut Search<W>,
    meter: &'a mut Meter<'m>,
    /// The scan from 0, which has shown that R is above `excluded`.
    frontier: Point<W>,
    excluded: i128,
    /// Principal ideals, each the square of the one before.
    ladder: Vec<Point<W>>,
}

impl<'a, 'm, W: Word> Hunt<'a, 'm, W> {
    fn new(search: &'a mut Search<W>, meter: &'a mut Meter<'m>) -> Self {
        Self {
            frontier: Point::start(search.mover.composer.identity()),
            excluded: search.reach,
            ladder: Vec::new(),
            search,
            meter,
        }
    }

    /// A positive multiple of R within reach of `point`. R exceeds the reach, which exceeds 2, so
    /// a smaller result is the multiple 0.
    fn multiple_near(&mut self, point: &Point<W>) -> Result<Option<Position>> {
        self.search.keep_balance(self.meter)?;
        let index = self.search.probe(&point.form, self.meter)?;
        let found = index.map(|index| self.search.origin(point, index));
        let positive = found.map(|found| match found.distance.value {
            ..0 => found.mirrored(),
            _ => found,
        });
        let nonzero = positive.filter(|found| found.distance.lower() > ONE);
        Ok(self.search.period().or(nonzero))
    }

    /// Scans on until it meets a multiple of R or has passed `end`, a function of the reach.
    fn scan_from_zero(&mut self, end: impl Fn(i128) -> i128) -> Result<Option<Position>> {
        let mut point = self.frontier.clone();
        let (mut reach, mut limit) = (self.search.reach, end(self.search.reach));
        while self.excluded < limit && self.search.period().is_none() {
            if let Some(multiple) = self.multiple_near(&point)? {
                return Ok(Some(multiple));
            }
            if reach != self.search.reach {
                (reach, limit) = (self.search.reach, end(self.search.reach));
            }
            self.excluded = point.position.distance.lower() + reach;
            self.search.stride(&mut point);
        }
        self.frontier = point;
        Ok(self.search.period())
    }

    /// Scans both ways from an estimate of hR. A poor estimate costs time, never correctness.
    fn scan_around_estimate(&mut self, order: &Order) -> Result<Position> {
        let estimate = Estimate::for_search(order, self.meter)?;
        let centre = estimate.volume(FRACTION_BITS).to_i128().unwrap_or(0);
        self.search
            .prepare(centre / i128::from(estimate.sharpness()), self.meter)?;
        let mut ahead = self.jump(centre)?;
        // Multiples of R lie symmetrically about 0, so going back is going on from the mirror image.
        let mut behind = self.search.mover.mirror(&ahead);
        loop {
            for point in [&mut ahead, &mut behind] {
                if let Some(multiple) = self.multiple_near(point)? {
                    return Ok(multiple);
                }
                self.search.stride(point);
            }
        }
    }

    /// R, from a multiple kR. A prime factor p of k has kR/p ≥ R > `excluded`, and puts the order
    /// itself at distance kR/p; when no such prime does, k = 1.
    fn divide_down(&mut self, mut multiple: Position) -> Result<Position> {
        'smaller: while self.search.period().is_none() {
            let most = multiple.distance.upper() / self.excluded;
            for p in primes_below(most as u64 + 1) {
                let point = self.jump(multiple.distance.value / i128::from(p))?;
                // Multiples differ by R or more, so one that seems less by half of that is less.
                let lesser = multiple.distance.value - self.excluded / 2;
                if let Some(found) = self.multiple_near(&point)?
                    && found.distance.value < lesser
                {
                    multiple = found;
                    continue 'smaller;
                }
            }
            break;
        }
        Ok(self.search.period().unwrap_or(multiple))
    }

    /// A principal ideal within half the reach of `target` ≥ 0, in O(log(target/reach)) giant steps.
    fn jump(&mut self, target: i128) -> Result<Point<W>> {
        let (mover, reach) = (&self.search.mover, self.search.reach);
        let mut point = Point::start(mover.composer.identity());
        if self.ladder.is_empty() {
            // Reducing a product moves it by about ln D at most, so a rung this high always gains.
            let lowest = 8 * ONE * i128::from(mover.composer.root.bit_length());
            let mut rung = point.clone();
            while rung.at() < lowest {
                mover.advance(&mut rung);
            }
            self.ladder.push(rung);
        }
        while let Some(top) = self.ladder.last().filter(|top| top.at() < target / 2) {
            let mut rung = top.clone();
            mover.square(&mut rung);
            self.ladder.push(rung);
        }
        while (target - point.at()).abs() > (reach / 2).max(self.ladder[0].at()) {
            self.meter.charge(mover.composer.cost())?;
            // The highest rung below 4/3 of the gap leaves at most about a third of it.
            let gap = target - point.at();
            let ceiling = gap.abs() + gap.abs() / 3;
            let rung = &self.ladder[self.ladder.partition_point(|rung| rung.at() < ceiling) - 1];
            if gap > 0 {
                mover.multiply(&mut point, rung);
            } else {
                mover.multiply(&mut point, &mover.mirror(rung));
            }
        }
        while point.at() < target - reach / 2 {
            mover.advance(&mut point);
        }
        while point.at() > target + reach / 2 {
            mover.retreat(&mut point);
        }
        if point.position.distance.error > reach / 8 {
            let cause =
                "the table of baby steps is too small for the rounding of so long a distance";
            return Err(self.meter.budget().exceeded(Limit::Memory, cause));
        }
        Ok(point)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::cycle::infrastructure::PrincipalCycle;

    /// Runs a check on a hunt whose table is as small as it can be.
    fn with_hunt(discriminant: i64, check: impl FnOnce(&mut Hunt<i64>)) {
        let order = Order::new(discriminant).unwrap();
        let budget = Budget::default().with_method(Method::Lenstra);
        let meter = &mut budget.meter(Limit::Steps, "hunting");
        check(&mut Hunt::new(
            &mut Search::new(&order, meter).unwrap(),
            meter,
        ));
    }

    #[test]
    fn a_jump_lands_within_half_the_reach() {
        with_hunt(1_000_000_000_061, |hunt| {
            for target in (0..400).map(|k| k * k * k * ONE) {
                let landed = hunt.jump(target).unwrap().at();
                assert!((landed - target).abs() <= hunt.search.reach / 2, "{target}");
            }
        });
    }

    #[test]
    fn a_jump_is_refused_once_its_rounding_nears_the_reach() {
        with_hunt(1_000_000_000_061, |hunt| {
            let mut jumps = (40..66).map(|bits| hunt.jump(ONE << bits).map(|point| point.position));
            let errors: Vec<_> = jumps
                .by_ref()
                .map_while(Result::ok)
                .map(|p| p.distance.error)
                .collect();
            assert!(jumps.next().is_some_and(|later| later.is_err()));
            let last = errors.last().unwrap();
            assert!((hunt.search.reach / 32..=hunt.search.reach / 8).contains(last));
        });
    }

    #[test]
    fn any_multiple_divides_down_to_the_regulator() {
        for discriminant in [1_000_009, 100_000_081, 9949, 4 * 991, 4 * 4_729_494] {
            let order = Order::new(discriminant).unwrap();
            let period = PrincipalCycle::<i64>::new(
                &order,
                &mut Budget::default().meter(Limit::Steps, "searching"),
            )
            .unwrap()
            .period;
            let mut multiple = Position::default();
            for k in 1..=12 {
                multiple = multiple.plus(period);
                with_hunt(discriminant, |hunt| {
                    let found = hunt.divide_down(multiple).unwrap();
                    let gap = found.distance - period.distance;
                    assert!(gap.value.abs() <= gap.error, "{order}, {k} times");
                    assert_eq!(found.negative, period.negative);
                });
            }
        }
    }
}
