//! Finding the regulator: by the baby steps alone, by a scan from 0, or by Lenstra's method.

use super::baby::Match;
use super::point::{Point, Position};
use super::search::Search;
use crate::arith::primes_below;
use crate::base::budget::Meter;
use crate::base::log::{FRACTION_BITS, Log, ONE};
use crate::base::word::Word;
use crate::cycle::euler::Guess;
use crate::kernel::compose::WORD_DISCRIMINANT_BITS;
use crate::tuning::Method;
use crate::{Order, Result};

/// From this many bits of D, a guess at hR pays for itself; `docs/performance.md` has figures.
const LENSTRA_BITS: u64 = 36;
/// The primes below this are tried before the scan from 0, which a smaller multiple shortens.
const EARLY_PRIMES: u64 = 8;
/// So many points of the scan from 0 become rungs.
const MOST_LANDMARKS: usize = 2048;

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
        Some(Method::Lenstra | Method::Interleaved | Method::Portable) => 0,
        // A tenth of what Lenstra's method costs, so that a short cycle does not pay for that.
        None if bits >= LENSTRA_BITS => ONE << (2 * bits / 5 - 10),
        _ => i128::MAX,
    };
    let mut hunt = Hunt::new(search, meter);
    let multiple = match hunt.scan_from_zero(patience)? {
        Some(multiple) => multiple,
        None => {
            let multiple = hunt.scan_around_guess(order)?;
            let multiple = hunt.divide(multiple, EARLY_PRIMES)?;
            // Balances the giant steps of this scan against the primes that are left to try.
            let (length, reach) = (multiple.distance.value / ONE, hunt.search.reach / ONE);
            let enough = (length * reach)
                .isqrt()
                .min(length / i128::from(EARLY_PRIMES))
                * ONE;
            hunt.scan_from_zero(enough)?.unwrap_or(multiple)
        }
    };
    hunt.divide(multiple, u64::MAX)
}

struct Hunt<'a, 'm, W: Word> {
    search: &'a mut Search<W>,
    meter: &'a mut Meter<'m>,
    /// The scan from 0, which has shown that R is above `excluded`.
    frontier: [Point<W>; 1],
    excluded: i128,
    /// The points of that scan that are not rungs yet.
    landmarks: Vec<Point<W>>,
    /// A multiple of R, and a bound below which no prime divides it down.
    tried: (i128, u64),
}

impl<'a, 'm, W: Word> Hunt<'a, 'm, W> {
    fn new(search: &'a mut Search<W>, meter: &'a mut Meter<'m>) -> Self {
        Self {
            frontier: [Point::start(search.mover.composer.identity())],
            // The baby steps have not come to the middle of the cycle.
            excluded: 2 * search.reach,
            landmarks: Vec::new(),
            tried: (0, 0),
            search,
            meter,
        }
    }

    /// Scans on until it meets a multiple of R or has excluded `end`.
    fn scan_from_zero(&mut self, end: i128) -> Result<Option<Position>> {
        while self.excluded < end && self.search.period().is_none() {
            let (search, landmarks) = (&*self.search, &mut self.landmarks);
            let stop =
                (end - search.reach).min(self.frontier[0].at().saturating_add(search.span()));
            let found = search.sweep(&mut self.frontier, stop, self.meter, |point, found| {
                if landmarks.len() < MOST_LANDMARKS && end != i128::MAX {
                    landmarks.push(point.clone());
                }
                multiple_near(search, point, found.filter(|_| !point.is_origin()))
                    .map(|found| (found, point.position))
            })?;
            if let Some((multiple, position)) = found {
                // The look-ups before this one have come to within the reach of it.
                self.excluded = self
                    .excluded
                    .max(position.distance.lower() - search.reach - ONE);
                return Ok(Some(multiple));
            }
            self.excluded =
                (self.frontier[0].position.distance.lower() + search.reach).max(2 * search.reach);
            if self.excluded < end.saturating_sub(search.span()) {
                self.search.grow(self.meter)?;
            }
        }
        Ok(self.search.period())
    }

    /// Scans both ways from a guess at hR. A poor guess costs time, never correctness.
    fn scan_around_guess(&mut self, order: &Order) -> Result<Position> {
        let guess = Guess::new(order, order.root().bits(), FRACTION_BITS, self.meter)?;
        let centre = guess.volume.to_i128().unwrap_or(0);
        // Both ways, and as much again to show that the multiple is the least.
        self.search
            .prepare(2 * (centre / i128::from(guess.sharpness)), self.meter)?;
        if let Some(period) = self.search.period() {
            return Ok(period);
        }
        let mut ahead = Point::start(self.search.mover.composer.identity());
        self.search.jump(
            &mut ahead,
            Log {
                value: centre,
                error: 0,
            },
            self.meter,
        )?;
        // Multiples of R lie symmetrically about 0, so going back is going on from the mirror image.
        let behind = self.search.mover.mirror(&ahead);
        let mut fronts = [ahead, behind];
        loop {
            let search = &*self.search;
            let end = fronts[0].at() + search.span();
            let visit = |point: &Point<W>, found| multiple_near(search, point, found);
            if let Some(multiple) = search.sweep(&mut fronts, end, self.meter, visit)? {
                return Ok(multiple);
            }
            self.search.grow(self.meter)?;
            if let Some(period) = self.search.period() {
                return Ok(period);
            }
        }
    }

    /// Divides a multiple kR by the primes below `bound` that divide k. Such a prime p has
    /// kR/p ≥ R > `excluded`, and puts the order itself at the distance kR/p.
    fn divide(&mut self, mut multiple: Position, bound: u64) -> Result<Position> {
        'smaller: while self.search.period().is_none() {
            let Log { value, error } = multiple.distance;
            self.excluded = self.excluded.max(2 * self.search.reach);
            let most = ((multiple.distance.upper() / self.excluded) as u64).min(bound - 1);
            let least = if self.tried.0 == value {
                self.tried.1
            } else {
                0
            };
            if most >= EARLY_PRIMES {
                self.search.ladder.add(std::mem::take(&mut self.landmarks));
            }
            let mut point = Point::start(self.search.mover.composer.identity());
            // Each jump starts from the last, which is soon near enough for one giant step.
            for p in primes_below(most + 1)
                .into_iter()
                .filter(|&p| u64::from(p) >= least)
            {
                self.search.jump(
                    &mut point,
                    Log {
                        value: value / i128::from(p),
                        error,
                    },
                    self.meter,
                )?;
                let found = self.search.probe(&point.form, self.meter)?;
                // Multiples differ by R or more, so one that seems less by half of that is less.
                if let Some(found) = multiple_near(self.search, &point, found)
                    && found.distance.value < value - self.excluded / 2
                {
                    multiple = found;
                    continue 'smaller;
                }
            }
            self.tried = (value, most + 1);
            break;
        }
        Ok(self.search.period().unwrap_or(multiple))
    }
}

/// The positive multiple of R that a look-up of a principal ideal has found. R exceeds the reach,
/// which exceeds 2, so a smaller result is the multiple 0.
#[inline]
fn multiple_near<W: Word>(
    search: &Search<W>,
    point: &Point<W>,
    found: Option<Match>,
) -> Option<Position> {
    let found = search.origin(point, found?);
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
    use crate::cycle::infrastructure::PrincipalCycle;
    use crate::{Budget, Limit};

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

    fn jump(hunt: &mut Hunt<i64>, value: i128) -> Result<Log> {
        let mut point = Point::start(hunt.search.mover.composer.identity());
        hunt.search
            .jump(&mut point, Log { value, error: 0 }, hunt.meter)?;
        Ok(point.position.distance)
    }

    #[test]
    fn a_jump_lands_within_the_reach() {
        with_hunt(1_000_000_000_061, |hunt| {
            for target in (0..400).map(|k| k * k * k * ONE) {
                let landed = jump(hunt, target).unwrap();
                assert!(
                    (landed.value - target).abs() + landed.error <= hunt.search.reach,
                    "{target}"
                );
            }
        });
    }

    #[test]
    fn a_jump_is_refused_once_its_rounding_nears_the_reach() {
        with_hunt(1_000_000_000_061, |hunt| {
            let (reach, start) = (hunt.search.reach, hunt.frontier[0].clone());
            for (errors, is_refused) in [([3, 4], false), ([9, 0], true), ([0, 9], true)] {
                let [own, error] = errors.map(|sixty_fourths| reach / 64 * sixty_fourths);
                let mut point = start.clone();
                point.position.distance = Log {
                    value: 1,
                    error: own,
                };
                let jumped = hunt.search.jump(
                    &mut point,
                    Log {
                        value: ONE << 30,
                        error,
                    },
                    hunt.meter,
                );
                assert_eq!(jumped.is_err(), is_refused);
            }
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
                    let found = hunt.divide(multiple, u64::MAX).unwrap();
                    let gap = found.distance - period.distance;
                    assert!(gap.value.abs() <= gap.error, "{order}, {k} times");
                    assert_eq!(found.negative, period.negative);
                });
            }
        }
    }
}
