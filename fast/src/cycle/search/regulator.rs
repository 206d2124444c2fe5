//! Finding the regulator R: by the baby steps alone, by a scan from 0, or by Lenstra's method.
//!
//! Lenstra's method scans around a guess at hR until it meets the order itself, which gives a multiple
//! kR. A short scan from 0 shows that R is large, so that k has only small primes, and each is tried.

use super::baby::Match;
use super::table::BabyGiant;
use crate::analytic::euler::Guess;
use crate::arith::primes_below;
use crate::base::budget::Meter;
use crate::base::log::{FRACTION_BITS, Log, ONE};
use crate::base::word::Word;
use crate::cycle::point::{Point, Position};
use crate::kernel::compose::WORD_DISCRIMINANT_BITS;

use crate::{Order, Result};

/// The primes below this are tried before the scan from 0, which a smaller multiple shortens.
const EARLY_PRIMES: u64 = 8;

/// The position of the fundamental unit: the regulator, and the sign of its norm.
pub(crate) fn fundamental_period<W: Word>(
    table: &mut BabyGiant<W>,
    order: &Order,
    meter: &mut Meter<'_>,
) -> Result<Position> {
    if let Some(period) = table.period() {
        return Ok(period);
    }
    let bits = order.discriminant().bits();
    let patience = match bits {
        ..=WORD_DISCRIMINANT_BITS => meter.budget().policy.scan_before_lenstra(bits),
        _ => i128::MAX,
    };
    let mut regulator = RegulatorSearch::new(table, meter);
    let multiple = match regulator.scan_from_zero(patience)? {
        Some(multiple) => multiple,
        None => {
            let multiple = regulator.scan_around_guess(order)?;
            let multiple = regulator.divide(multiple, EARLY_PRIMES)?;
            // Balances the giant steps of this scan against the primes that are left to try.
            let (length, reach) = (multiple.distance.value / ONE, regulator.table.reach / ONE);
            let enough = (length * reach)
                .isqrt()
                .min(length / i128::from(EARLY_PRIMES))
                * ONE;
            regulator.scan_from_zero(enough)?.unwrap_or(multiple)
        }
    };
    regulator.divide(multiple, u64::MAX)
}

/// The state of one search for R: a lower bound on it, and which multiples have been divided.
struct RegulatorSearch<'a, 'm, W: Word> {
    table: &'a mut BabyGiant<W>,
    meter: &'a mut Meter<'m>,
    /// The point that the scan from 0 has reached, which has shown that R is above `excluded`.
    frontier: [Point<W>; 1],
    excluded: i128,
    /// A multiple of R, and a bound below which no prime divides it down to another.
    tried: (i128, u64),
}

impl<'a, 'm, W: Word> RegulatorSearch<'a, 'm, W> {
    fn new(table: &'a mut BabyGiant<W>, meter: &'a mut Meter<'m>) -> Self {
        Self {
            frontier: [Point::start(table.mover.composer.identity())],
            // The baby steps have not come to the middle of the cycle.
            excluded: 2 * table.reach,
            tried: (0, 0),
            table,
            meter,
        }
    }

    /// Scans on until it meets a multiple of R or has excluded `end`.
    fn scan_from_zero(&mut self, end: i128) -> Result<Option<Position>> {
        while self.excluded < end && self.table.period().is_none() {
            let table = &*self.table;
            let stop = (end - table.reach).min(self.frontier[0].at().saturating_add(table.span()));
            let found = table.sweep(&mut self.frontier, stop, self.meter, |point, found| {
                multiple_near(table, point, found.filter(|_| !point.is_origin()))
                    .map(|found| (found, point.position))
            })?;
            if let Some((multiple, position)) = found {
                // The look-ups before this one have come to within the reach of it.
                self.excluded = self
                    .excluded
                    .max(position.distance.lower() - table.reach - ONE);
                return Ok(Some(multiple));
            }
            self.excluded =
                (self.frontier[0].position.distance.lower() + table.reach).max(2 * table.reach);
            if self.excluded < end.saturating_sub(table.span()) {
                self.table.grow(self.meter)?;
            }
        }
        Ok(self.table.period())
    }

    /// Scans both ways from a guess at hR. A poor guess costs time, never correctness.
    fn scan_around_guess(&mut self, order: &Order) -> Result<Position> {
        let guess = Guess::new(order, order.root().bits(), FRACTION_BITS, self.meter)?;
        let centre = guess.volume.to_i128().unwrap_or(0);
        // Both ways, and as much again to show that the multiple is the least.
        self.table
            .prepare(2 * (centre / i128::from(guess.sharpness)), self.meter)?;
        if let Some(period) = self.table.period() {
            return Ok(period);
        }
        let mut ahead = Point::start(self.table.mover.composer.identity());
        self.table.jump(
            &mut ahead,
            Log {
                value: centre,
                error: 0,
            },
            self.meter,
        )?;
        // Multiples of R lie symmetrically about 0, so going back is going on from the mirror image.
        let behind = self.table.mover.mirror(&ahead);
        let mut fronts = [ahead, behind];
        loop {
            let table = &*self.table;
            let end = fronts[0].at() + table.span();
            let visit = |point: &Point<W>, found| multiple_near(table, point, found);
            if let Some(multiple) = table.sweep(&mut fronts, end, self.meter, visit)? {
                return Ok(multiple);
            }
            self.table.grow(self.meter)?;
            if let Some(period) = self.table.period() {
                return Ok(period);
            }
        }
    }

    /// Divides a multiple kR by the primes below `bound` that divide k. Such a prime p has
    /// kR/p ≥ R > `excluded`, and puts the order itself at the distance kR/p.
    fn divide(&mut self, mut multiple: Position, bound: u64) -> Result<Position> {
        'smaller: while self.table.period().is_none() {
            let Log { value, error } = multiple.distance;
            self.excluded = self.excluded.max(2 * self.table.reach);
            let most = ((multiple.distance.upper() / self.excluded) as u64).min(bound - 1);
            let least = if self.tried.0 == value {
                self.tried.1
            } else {
                0
            };
            let mut point = Point::start(self.table.mover.composer.identity());
            // Each jump starts from the last, which is soon only a few giant steps away.
            for p in primes_below(most + 1)
                .into_iter()
                .filter(|&p| u64::from(p) >= least)
            {
                self.table.jump(
                    &mut point,
                    Log {
                        value: value / i128::from(p),
                        error,
                    },
                    self.meter,
                )?;
                let found = self.table.probe(&point.form, self.meter)?;
                // Multiples differ by R or more, so one that seems less by half of that is less.
                if let Some(found) = multiple_near(self.table, &point, found)
                    && found.distance.value < value - self.excluded / 2
                {
                    multiple = found;
                    continue 'smaller;
                }
            }
            self.tried = (value, most + 1);
            break;
        }
        Ok(self.table.period().unwrap_or(multiple))
    }
}

/// The positive multiple of R that a look-up of a principal ideal has found. R exceeds the reach,
/// which exceeds 2, so a smaller result is the multiple 0.
#[inline]
fn multiple_near<W: Word>(
    table: &BabyGiant<W>,
    point: &Point<W>,
    found: Option<Match>,
) -> Option<Position> {
    let found = table.origin(point, found?);
    let positive = if found.distance.value < 0 {
        found.mirrored()
    } else {
        found
    };
    (positive.distance.lower() > ONE).then_some(positive)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tuning::Method;
    use crate::{Budget, Limit};

    /// Runs a check on a search whose table is as small as it can be.
    fn with_search(discriminant: i64, check: impl FnOnce(&mut RegulatorSearch<i64>)) {
        let order = Order::new(discriminant).unwrap();
        let budget = Budget::default().with_method(Method::Lenstra);
        let meter = &mut budget.meter(Limit::Steps, "searching");
        check(&mut RegulatorSearch::new(
            &mut BabyGiant::new(&order, meter).unwrap(),
            meter,
        ));
    }

    fn jump(regulator: &mut RegulatorSearch<i64>, value: i128) -> Result<Log> {
        let mut point = Point::start(regulator.table.mover.composer.identity());
        regulator
            .table
            .jump(&mut point, Log { value, error: 0 }, regulator.meter)?;
        Ok(point.position.distance)
    }

    #[test]
    fn a_jump_lands_within_the_reach() {
        with_search(1_000_000_000_061, |regulator| {
            for target in (0..400).map(|k| k * k * k * ONE) {
                let landed = jump(regulator, target).unwrap();
                assert!(
                    (landed.value - target).abs() + landed.error <= regulator.table.reach,
                    "{target}"
                );
            }
        });
    }

    #[test]
    fn a_jump_is_refused_once_its_rounding_nears_the_reach() {
        with_search(1_000_000_000_061, |regulator| {
            let (reach, start) = (regulator.table.reach, regulator.frontier[0].clone());
            for (errors, is_refused) in [([3, 4], false), ([9, 0], true), ([0, 9], true)] {
                let [own, error] = errors.map(|sixty_fourths| reach / 64 * sixty_fourths);
                let mut point = start.clone();
                point.position.distance = Log {
                    value: 1,
                    error: own,
                };
                let jumped = regulator.table.jump(
                    &mut point,
                    Log {
                        value: ONE << 30,
                        error,
                    },
                    regulator.meter,
                );
                assert_eq!(jumped.is_err(), is_refused);
            }
        });
    }

    #[test]
    fn any_multiple_divides_down_to_the_regulator() {
        for discriminant in [1_000_009, 100_000_081, 9949, 4 * 991, 4 * 4_729_494] {
            let order = Order::new(discriminant).unwrap();
            let budget = Budget::default();
            let meter = &mut budget.meter(Limit::Steps, "searching");
            let table = &mut BabyGiant::<i64>::new(&order, meter).unwrap();
            let period = fundamental_period(table, &order, meter).unwrap();
            let mut multiple = Position::default();
            for k in 1..=12 {
                multiple = multiple.plus(period);
                with_search(discriminant, |regulator| {
                    let found = regulator.divide(multiple, u64::MAX).unwrap();
                    let gap = found.distance - period.distance;
                    assert!(gap.value.abs() <= gap.error, "{order}, {k} times");
                    assert_eq!(found.negative, period.negative);
                });
            }
        }
    }
}
