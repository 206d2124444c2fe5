//! Multiplying classes out, to confirm what the linear algebra proposes.
//!
//! For D > 0 a distance comes along and says how far the order lies round the cycle. Distances only
//! guide: a product counts as principal when exact steps have taken it to the order itself.

use super::precision::Precision;
use crate::base::log::{FRACTION_BITS, Log, ONE};
use crate::base::word::Word;
use crate::cycle::generator::{Doublings, EXPLICIT_DISTANCE};
use crate::cycle::point::{Mover, Point};
use crate::kernel::compose::{Composer, Form, Multiplier};
use crate::{Compact, Integer, Order};

/// A proposed distance is trusted to within this.
const TOLERANCE: Log = Log {
    value: 0,
    error: ONE >> 20,
};
/// Over a distance below 2 to this power, baby steps are cheaper than giant ones.
const WALKED_BITS: u64 = 5;

/// A reduced ideal, with the distance and the sign of norm of the multiplier that led to it.
#[derive(Clone, Debug)]
pub(super) struct Tracked<W> {
    pub(super) form: Form<W>,
    pub(super) distance: Integer,
    negative: bool,
}

/// The principal cycle of a real order, with ideals at about half its length, a quarter, and so on.
struct Halvings<'a, W> {
    precision: &'a Precision,
    mover: Mover<W>,
    length: Integer,
    /// The ideals at those fractions of the length, by rising distance.
    halves: Vec<Tracked<W>>,
}

/// Multiplies ideals, and for D > 0 keeps track of their distances.
pub(super) struct Products<'a, W> {
    composer: Composer<W>,
    cycle: Option<Halvings<'a, W>>,
}

pub(super) struct Generator<W> {
    pub(super) number: Compact,
    /// The distance, measured on the factors. It is off by less than 3 · 2^(the number of factors).
    pub(super) distance: Integer,
    halves: Vec<Tracked<W>>,
}

/// The positive generator of a reduced ideal at a distance that is not negative, if there is one.
pub(super) fn generator<W: Word>(
    order: &Order,
    precision: &Precision,
    form: &Form<W>,
    distance: &Integer,
) -> Option<Generator<W>> {
    let finer = precision.bits - u64::from(FRACTION_BITS);
    let squarings = distance
        .shr(finer)
        .div_floor(&EXPLICIT_DISTANCE.into())
        .bits();
    let (mut reached, mut halves) = (Integer::ZERO, Vec::new());
    let offset = |reached: &Integer, level: u64| Log {
        value: (reached - distance.shr(level))
            .shr(finer)
            .to_i128()
            .unwrap_or(0),
        error: 2,
    };
    let start = offset(&reached, squarings);
    let mover = Mover::<W>::new(order);
    let number = mover.generator(
        order,
        Doublings {
            start,
            end: TOLERANCE,
            squarings,
        },
        form,
        |factor, point| {
            reached = 2 * &reached + precision.distance(factor.x(), factor.y());
            point.position.distance = offset(&reached, squarings - halves.len() as u64);
            halves.push(Tracked {
                form: point.form.clone(),
                distance: reached.clone(),
                negative: point.position.negative,
            });
        },
    )?;
    Some(Generator {
        number,
        distance: reached,
        halves,
    })
}

impl<'a, W: Word> Products<'a, W> {
    /// The arithmetic of an order, which for D > 0 needs a `unit`.
    pub(super) fn new(order: &Order, unit: Option<(&'a Precision, &Generator<W>)>) -> Self {
        Self {
            composer: Composer::new(order),
            cycle: unit.map(|(precision, unit)| Halvings {
                precision,
                mover: Mover::new(order),
                length: unit.distance.clone(),
                halves: unit.halves.clone(),
            }),
        }
    }

    /// The ideal [a, (b + √D)/2], taken to lie at `distance`.
    pub(super) fn place(&self, [a, b]: [&Integer; 2], distance: Integer) -> Tracked<W> {
        let [a, b] = [a, b].map(W::from_integer);
        self.land(
            self.composer.reduce(self.composer.form(a, b)),
            distance,
            false,
        )
    }

    /// The powers 1, 2, 4, …, 2^`top`. Their errors double each time, so each step is measured finely.
    pub(super) fn squares(&self, place: Tracked<W>, top: u64) -> Vec<Tracked<W>> {
        let square = |place: &Tracked<W>| {
            Some(self.land(
                self.composer.square(&place.form),
                2 * &place.distance,
                false,
            ))
        };
        std::iter::successors(Some(place), square)
            .take(top as usize + 1)
            .collect()
    }

    fn land(
        &self,
        (form, by): (Form<W>, Multiplier<W>),
        mut distance: Integer,
        negative: bool,
    ) -> Tracked<W> {
        if let Some(cycle) = &self.cycle {
            distance += cycle
                .precision
                .distance(&by.x.to_integer(), &by.y.to_integer());
        }
        let negative = negative != by.to.is_below_zero();
        Tracked {
            form,
            distance,
            negative,
        }
    }

    pub(super) fn identity(&self) -> Tracked<W> {
        Tracked {
            form: self.composer.identity(),
            distance: Integer::ZERO,
            negative: false,
        }
    }

    /// Multiplies by a power, from the [`squares`](Self::squares) up to the exponent's length.
    pub(super) fn multiply_by_power(
        &self,
        place: &mut Tracked<W>,
        squares: &[Tracked<W>],
        exponent: &Integer,
    ) {
        // Signed digits leave one in three.
        let mut rest = exponent.clone();
        for square in squares {
            let digit = [0, 1, 0, -1][rest.mod_u64(4) as usize];
            if digit != 0 {
                self.multiply(place, square, digit < 0);
            }
            rest = (rest - digit).shr(1);
        }
        debug_assert!(rest.is_zero());
    }

    fn multiply(&self, place: &mut Tracked<W>, other: &Tracked<W>, conjugate: bool) {
        let (form, by) = match conjugate {
            true => self
                .composer
                .compose(&place.form, &self.composer.conjugate(&other.form)),
            false => self.composer.compose(&place.form, &other.form),
        };
        place.form = form;
        if let Some(Halvings {
            precision, mover, ..
        }) = &self.cycle
        {
            let drift = Integer::from(by.distance(mover.root).value);
            place.distance += drift.shl(precision.bits - u64::from(FRACTION_BITS));
            match conjugate {
                true => place.distance -= &other.distance,
                false => place.distance += &other.distance,
            }
            place.negative ^= other.negative != by.to.is_below_zero();
        }
    }

    /// Confirms that an ideal is principal, as its distance says, and gives whether a generator of
    /// it has negative norm. It is `None` if exact steps do not lead to the order.
    pub(super) fn confirm_principal(&self, mut place: Tracked<W>) -> Option<bool> {
        let Some(cycle) = &self.cycle else {
            return (place.form.a == W::from(1)).then_some(false);
        };
        let half = cycle.length.shr(1);
        place.distance = (place.distance + &half).mod_floor(&cycle.length) - half;
        // Each of the halves takes at least a third off, less the drift of a giant step.
        for _ in 0..2 * cycle.halves.len() {
            let size = place.distance.abs();
            if size.bits() <= cycle.precision.bits + WALKED_BITS {
                break;
            }
            let reach = &size + size.shr(2);
            let half_way = cycle
                .halves
                .partition_point(|half_way| half_way.distance <= reach);
            let is_ahead = place.distance.is_positive();
            self.multiply(
                &mut place,
                &cycle.halves[half_way.saturating_sub(1)],
                is_ahead,
            );
        }
        let mut point = Point::start(place.form);
        let offset = place
            .distance
            .shr(cycle.precision.bits - u64::from(FRACTION_BITS));
        point.position.distance.value = offset.to_i128().filter(|n| n.abs() < 4096 * ONE)?;
        let order = self.composer.identity();
        (cycle.mover.seek(&mut point, &order, TOLERANCE, drop))
            .then_some(point.position.negative != place.negative)
    }
}
