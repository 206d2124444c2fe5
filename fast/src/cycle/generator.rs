//! Building the generator of a principal ideal from its distance, or measuring it more closely.

use super::point::{Mover, Point};
use crate::base::log::{Log, ONE};
use crate::base::wide::Wide;
use crate::base::word::Word;
use crate::kernel::compose::{Form, Multiplier};
use crate::{Compact, Number, Order};

/// A generator this near the order is written out; a farther one is built by squaring.
pub(crate) const EXPLICIT_DISTANCE: i128 = 16 * ONE;
/// How far a partial product may stray from its share of the distance before steps correct it.
const SLACK: i128 = 4 * ONE;

/// A route to a distance δ, through ideals near δ/2^`squarings`, …, δ/2. A point's distance on it
/// is by how much it is past its share of δ: it begins at `start`, and ends within `end`.
#[derive(Clone, Copy)]
pub(crate) struct Doublings {
    pub(crate) start: Log,
    pub(crate) end: Log,
    pub(crate) squarings: u64,
}

impl Doublings {
    /// The route to a distance that is not negative.
    pub(crate) fn to(distance: Log) -> Self {
        let squarings = i128::BITS - (distance.value / EXPLICIT_DISTANCE).leading_zeros();
        Self {
            start: Log {
                value: -(distance.value >> squarings),
                error: 1,
            },
            end: Log {
                value: 0,
                ..distance
            },
            squarings: squarings.into(),
        }
    }
}

/// A move or a squaring, as reported to the caller that follows a route.
enum Event<'a, W> {
    Move(Multiplier<W>),
    /// The point is about to be squared.
    Squaring(&'a mut Point<W>),
}

impl<W: Word> Mover<W> {
    /// Follows a route from the order, and gives its last point if that is `form`.
    #[inline]
    fn follow(
        &self,
        doublings: Doublings,
        form: &Form<W>,
        mut on: impl FnMut(Event<W>),
    ) -> Option<Point<W>> {
        let mut point = Point::start(self.composer.identity());
        point.position.distance = doublings.start;
        for _ in 0..doublings.squarings {
            while point.at() < -SLACK {
                on(Event::Move(self.advance(&mut point)));
            }
            while point.at() > SLACK {
                on(Event::Move(self.retreat(&mut point)));
            }
            on(Event::Squaring(&mut point));
            on(Event::Move(self.square(&mut point)));
        }
        self.seek(&mut point, form, doublings.end, |by| on(Event::Move(by)))
            .then_some(point)
    }

    /// The positive generator of `form` at the end of the doublings, or `None` if it has none there.
    ///
    /// The exact multipliers of the moves are its factors. `measure` sees each factor with the
    /// point that it leads to, and may correct that distance.
    pub(crate) fn generator(
        &self,
        order: &Order,
        doublings: Doublings,
        form: &Form<W>,
        mut measure: impl FnMut(&Number, &mut Point<W>),
    ) -> Option<Compact> {
        let one = || Number::integer(order, 1);
        let (mut chain, mut factor) = (Vec::new(), None::<Number>);
        let mut last = self.follow(doublings, form, |event| match event {
            Event::Move(by) => {
                let by = by.to_number(order);
                factor = Some(match factor.take() {
                    Some(factor) => factor.times(&by),
                    None => by,
                });
            }
            Event::Squaring(point) => {
                let factor = factor.take().unwrap_or_else(one);
                measure(&factor, point);
                chain.push(factor.abs());
            }
        })?;
        let factor = factor.unwrap_or_else(one);
        measure(&factor, &mut last);
        Some(Compact::from_parts(chain, factor.abs()))
    }

    /// The distance of the [`generator`](Self::generator) γ, measured closely. |γ/γ̄| is carried to
    /// 128 bits, so that little is lost by the squarings. For each multiplier it is the square of
    /// the larger conjugate over the norm.
    pub(crate) fn measure(
        &self,
        order: &Order,
        doublings: Doublings,
        form: &Form<W>,
    ) -> Option<Log> {
        let (root, zero) = (Wide::sqrt(order.discriminant()), W::from(0));
        let mut ratio = [Wide::ONE; 2];
        self.follow(doublings, form, |event| match event {
            Event::Move(by) if by.x == zero || by.y == zero => {}
            Event::Move(by) => {
                let larger = Wide::new(&by.y).times(root).plus(Wide::new(&by.x));
                let norm = Wide::new(&by.from).times(Wide::new(&by.to)).shl(2);
                let side = usize::from(by.x.is_below_zero() != by.y.is_below_zero());
                ratio[side] = ratio[side].times(larger.times(larger));
                ratio[1 - side] = ratio[1 - side].times(norm);
            }
            Event::Squaring(_) => ratio = ratio.map(|n| n.times(n)),
        })?;
        Some(ratio[0].ln_ratio(ratio[1]).half())
    }

    /// Steps to where the distance may be `target`, and says whether `form` is there. Rounding can
    /// misplace an ideal by a few steps, but it is recognised exactly.
    pub(crate) fn seek(
        &self,
        point: &mut Point<W>,
        form: &Form<W>,
        target: Log,
        mut gather: impl FnMut(Multiplier<W>),
    ) -> bool {
        while point.position.distance.upper() >= target.lower() {
            gather(self.retreat(point));
        }
        while point.position.distance.lower() <= target.upper() {
            if point.form == *form && point.position.distance.upper() >= target.lower() {
                return true;
            }
            gather(self.advance(point));
        }
        false
    }
}
