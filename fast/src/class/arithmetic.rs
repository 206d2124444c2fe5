//! The class group as a black box: multiply, invert, and tell whether a class is principal.

use crate::base::budget::Meter;
use crate::base::log::ONE;
use crate::base::word::Word;
use crate::cycle::search::PrincipalCycle;
use crate::kernel::compose::{Composer, Form};
use crate::kernel::walk::{Key, Sparsity};
use crate::{Order, Result};

/// The operations on classes, each held as any reduced form in it. For D < 0 there is one such
/// form; for D > 0 there is a cycle of them, and telling classes apart takes the infrastructure.
pub(crate) struct ClassArithmetic<'b, W: Word> {
    pub(crate) order: Order,
    pub(crate) composer: Composer<W>,
    pub(crate) cycle: Option<PrincipalCycle<W>>,
    pub(crate) meter: Meter<'b>,
    pub(super) identity: Form<W>,
}

impl<'b, W: Word> ClassArithmetic<'b, W> {
    /// The arithmetic of an order's classes, which for D > 0 needs the principal `cycle`.
    pub(crate) fn new(order: &Order, cycle: Option<PrincipalCycle<W>>, meter: Meter<'b>) -> Self {
        let composer = Composer::new(order);
        Self {
            order: order.clone(),
            identity: composer.identity(),
            composer,
            cycle,
            meter,
        }
    }

    pub(super) fn times(&self, f: &Form<W>, g: &Form<W>) -> Form<W> {
        match (is_order(f), is_order(g)) {
            (true, _) => g.clone(),
            (_, true) => f.clone(),
            _ => self.composer.compose(f, g).0,
        }
    }

    pub(super) fn inverse(&self, f: &Form<W>) -> Form<W> {
        self.composer.conjugate(f)
    }

    pub(super) fn power(&self, f: &Form<W>, exponent: u128) -> Form<W> {
        let Some(top) = exponent.checked_ilog2() else {
            return self.identity.clone();
        };
        (0..top).rev().fold(f.clone(), |power, bit| {
            let square = self.composer.square(&power).0;
            match exponent >> bit & 1 {
                1 => self.times(&square, f),
                _ => square,
            }
        })
    }

    /// Whether a class is principal. It also charges the composition that made `f`.
    pub(super) fn is_principal(&mut self, f: &Form<W>) -> Result<bool> {
        self.meter.charge(self.composer.cost())?;
        match &mut self.cycle {
            Some(cycle) if !is_order(f) => cycle.is_principal(f, &mut self.meter),
            _ => Ok(is_order(f)),
        }
    }

    /// Whether a class is principal, given that its p-th power is.
    pub(super) fn is_trivial_root(&mut self, f: &Form<W>, p: u128) -> Result<bool> {
        self.meter.charge(self.composer.cost())?;
        match &mut self.cycle {
            Some(cycle) if !is_order(f) => cycle.contains_root(f, p, &mut self.meter),
            _ => Ok(is_order(f)),
        }
    }

    /// Whether the square of a class, which must be principal, has generators of negative norm, for
    /// D > 0. That is well defined when no unit has norm −1.
    pub(super) fn squares_to_negative_norm(&mut self, f: &Form<W>) -> Result<bool> {
        let (square, by) = self.composer.square(f);
        let position = match &mut self.cycle {
            Some(cycle) => cycle.position(&square, &mut self.meter)?,
            None => None,
        };
        Ok(position.is_some_and(|position| position.negative != by.to.is_below_zero()))
    }

    /// What entering one class in a table costs, in compositions: for D > 0 its whole cycle.
    pub(super) fn entry_cost(&self) -> u128 {
        let length = self
            .cycle
            .as_ref()
            .map_or(0, |cycle| cycle.period.distance.value / ONE);
        let step = W::Root::step_cost(self.composer.root.bit_length());
        1 + 2 * length as u128 * u128::from(step) / u128::from(self.composer.cost())
    }

    /// Calls `visit` with keys that name the class of `f` up to inversion, and for each with which
    /// of the two it is, until `visit` returns false. The first key of any form in a class is among
    /// the keys of every other.
    pub(super) fn for_keys(&self, f: &Form<W>, mut visit: impl FnMut(Key<W::Root>, bool) -> bool) {
        if self.cycle.is_none() {
            visit(
                (f.a.narrow(), f.b.narrow().magnitude()),
                f.b.is_below_zero(),
            );
            return;
        }
        // A look-up walks to a distinguished ideal, which should cost less than a composition.
        let sparsity = Sparsity::one_in_two_to(match self.order.discriminant().bits() {
            ..=36 => 2,
            37..=64 => 3,
            _ => 4,
        });
        let (root, start) = (self.composer.root.narrow(), f.walker());
        // A short cycle may have no distinguished ideal. Its least key then stands for it.
        let (mut walker, mut least, mut any_picked) = (start.clone(), None, false);
        loop {
            let (_, left) = walker.step(&root);
            let picked = sparsity.keeps(&walker.twice_c);
            let (key, greater) = walker.key_behind(left);
            any_picked |= picked;
            if picked {
                if !visit(key, greater) {
                    return;
                }
            } else if !any_picked && least.as_ref().is_none_or(|(other, _)| key < *other) {
                least = Some((key, greater));
            }
            if walker.is_at(&start) {
                break;
            }
        }
        if let Some((key, greater)) = least.filter(|_| !any_picked) {
            visit(key, greater);
        }
    }
}

fn is_order<W: Word>(f: &Form<W>) -> bool {
    f.a == W::from(1)
}
