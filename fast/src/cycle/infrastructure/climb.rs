//! Building the generator of a principal ideal from its distance.

use super::point::{Mover, Point};
use crate::base::log::{Log, ONE};
use crate::base::word::Word;
use crate::kernel::compose::{Form, Multiplier};
use crate::{Compact, Number, Order};

/// A generator this near the order is written out; a farther one is built by squaring.
pub(crate) const EXPLICIT_DISTANCE: i128 = 16 * ONE;
/// How far a partial product may stray from its share of the distance before steps correct it.
const SLACK: i128 = 4 * ONE;

impl<W: Word> Mover<W> {
    /// The positive generator of `form` at a distance δ, or `None` if it has none there.
    ///
    /// It squares its way there through ideals near δ/2^`squarings`, …, δ/2, and the exact multipliers
    /// of those moves are the factors. A point's distance here is by how much it is past its share of
    /// δ: it begins at `start`, and ends within `end`. `measure` sees each factor with the point that
    /// it leads to, and may correct that distance.
    pub(crate) fn climb(
        &self,
        order: &Order,
        [start, end]: [Log; 2],
        squarings: u64,
        form: &Form<W>,
        mut measure: impl FnMut(&Number, &mut Point<W>),
    ) -> Option<Compact> {
        let mut point = Point::start(self.composer.identity());
        point.position.distance = start;
        let (mut chain, mut factor) = (Vec::new(), Number::integer(order, 1));
        for _ in 0..squarings {
            while point.at() < -SLACK {
                factor = factor.times(&self.advance(&mut point).to_number(order));
            }
            while point.at() > SLACK {
                factor = factor.times(&self.retreat(&mut point).to_number(order));
            }
            measure(&factor, &mut point);
            chain.push(factor.abs());
            factor = self.square(&mut point).to_number(order);
        }
        let gather = |by: Multiplier<W>| factor = factor.times(&by.to_number(order));
        self.seek(&mut point, form, end, gather).then(|| {
            measure(&factor, &mut point);
            Compact::from_parts(chain, factor.abs())
        })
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
