//! Reduced ideals that carry their distance through baby and giant steps.

use crate::Order;
use crate::base::log::{Log, ONE, Scaled};
use crate::base::word::Word;
use crate::kernel::compose::{Composer, Form, Multiplier};
use crate::kernel::walk::Walker;

/// The mean distance of a step, π²/(12 ln 2) by Lévy's theorem.
pub(crate) const MEAN_STEP: i128 = ONE / 10_000 * 11_866;

/// Where on the principal cycle an ideal lies, told by a generator γ of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    /// The distance ½ ln |γ/γ̄|, which conjugation negates.
    pub(crate) distance: Log,
    /// Whether γ has negative norm.
    pub(crate) negative: bool,
}

impl Position {
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            distance: self.distance + other.distance,
            negative: self.negative != other.negative,
        }
    }

    pub(crate) fn mirrored(self) -> Self {
        let distance = -self.distance;
        Self { distance, ..self }
    }
}

/// A reduced ideal, and the position of the multiplier that led to it from where it started.
#[derive(Clone, Debug)]
pub(crate) struct Point<W> {
    pub(crate) form: Form<W>,
    pub(crate) position: Position,
}

impl<W> Point<W> {
    pub(crate) fn start(form: Form<W>) -> Self {
        let position = Position::default();
        Self { form, position }
    }

    /// The middle of the distance's interval.
    pub(crate) fn at(&self) -> i128 {
        self.position.distance.value
    }
}

impl<W: Word> Point<W> {
    pub(crate) fn from_walker((walker, position): (Walker<W::Root>, Position)) -> Self {
        let [a, b, c] = [&walker.twice_a, &walker.b, &walker.twice_c].map(W::widen);
        let (a, c) = (a.halved(), -c.halved());
        Self {
            form: Form { a, b, c },
            position,
        }
    }

    /// Whether it is the order itself, at the distance 0.
    pub(crate) fn is_origin(&self) -> bool {
        self.at() == 0 && self.form.a == W::from(1)
    }
}

impl<W: Word> Form<W> {
    /// The walker at this reduced form, for D > 0.
    #[inline]
    pub(crate) fn walker(&self) -> Walker<W::Root> {
        Walker {
            twice_a: self.a.narrow().doubled(),
            b: self.b.narrow(),
            twice_c: -self.c.narrow().doubled(),
        }
    }
}

/// Baby and giant steps on points. They return their exact multipliers, from which generators are built.
pub(crate) struct Mover<W> {
    pub(crate) composer: Composer<W>,
    pub(crate) root: Scaled,
}

impl<W: Word> Mover<W> {
    pub(crate) fn new(order: &Order) -> Self {
        Self {
            composer: Composer::new(order),
            root: Scaled::sqrt(order.discriminant()),
        }
    }

    /// Takes a giant step: distances add, up to a correction of the size of ln D.
    pub(crate) fn multiply(&self, point: &mut Point<W>, other: &Point<W>) {
        point.position = point.position.plus(other.position);
        self.land(point, self.composer.compose(&point.form, &other.form));
    }

    pub(crate) fn square(&self, point: &mut Point<W>) -> Multiplier<W> {
        point.position = point.position.plus(point.position);
        self.land(point, self.composer.square(&point.form))
    }

    /// Moves to the Lagrange neighbour, by the multiplier (b′ + √D)/2a.
    pub(crate) fn advance(&self, point: &mut Point<W>) -> Multiplier<W> {
        let Form { a, b, c } = self.composer.conjugate(&point.form);
        let multiplier = step_multiplier(b.clone(), &a, &c);
        self.land(point, (Form { a: -c, b, c: -a }, multiplier))
    }

    /// Moves back to the ideal whose neighbour this is, by the multiplier (−b + √D)/2a.
    pub(crate) fn retreat(&self, point: &mut Point<W>) -> Multiplier<W> {
        let Form { a, b, c } = point.form.clone();
        let multiplier = step_multiplier(-b.clone(), &a, &c);
        let previous = self.composer.conjugate(&Form { a: -c, b, c: -a });
        self.land(point, (previous, multiplier))
    }

    pub(crate) fn mirror(&self, point: &Point<W>) -> Point<W> {
        Point {
            form: self.composer.conjugate(&point.form),
            position: point.position.mirrored(),
        }
    }

    #[inline(always)]
    fn land(&self, point: &mut Point<W>, (form, by): (Form<W>, Multiplier<W>)) -> Multiplier<W> {
        point.form = form;
        point.position = point.position.plus(self.shift(&by));
        by
    }

    /// How far a multiplier moves a point.
    #[inline(always)]
    pub(crate) fn shift<V: Word>(&self, by: &Multiplier<V>) -> Position {
        Position {
            distance: by.distance(self.root),
            negative: by.to.is_below_zero(),
        }
    }
}

fn step_multiplier<W: Word>(x: W, a: &W, c: &W) -> Multiplier<W> {
    Multiplier {
        x,
        y: W::from(1),
        content: W::from(1),
        from: a.clone(),
        to: c.clone(),
    }
}
