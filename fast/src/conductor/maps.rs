//! Between the classes of a suborder, those of the larger order, and the residues modulo the index.

use crate::base::budget::Meter;
use crate::conductor::Suborder;
use crate::conductor::residue::Residue;
use crate::cycle::infrastructure::Infrastructure;
use crate::cycle::walk::{Walked, walk_between};
use crate::kernel::compose::{Composer, Form};
use crate::kernel::power::{Job, Oriented};
use crate::{Budget, Compact, Error, Ideal, Integer, Number, Result};

/// A narrow class.
type Class = Oriented<Form<Integer>>;

pub(super) fn positive(form: Form<Integer>) -> Class {
    let negative = false;
    Oriented { form, negative }
}

/// The maps between those three groups. A residue α stands for the class of αO ∩ the suborder.
pub(super) struct ClassMaps<'a> {
    suborder: &'a Suborder,
    budget: &'a Budget,
    composer: Composer<Integer>,
    /// The infrastructure of the larger order, if that is real.
    cycle: Option<Infrastructure>,
}

impl<'a> ClassMaps<'a> {
    pub(super) fn new(
        suborder: &'a Suborder,
        cycle: Option<Infrastructure>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            suborder,
            budget,
            composer: Composer::new(&suborder.order),
            cycle,
        }
    }

    /// The residue of a generator of the larger order's units, and whether its norm is negative.
    pub(super) fn unit(&self) -> Result<(Residue, bool)> {
        let (outer, f) = (&self.suborder.outer, self.suborder.index());
        Ok(match &self.cycle {
            Some(cycle) => (
                cycle.unit(self.budget)?.coordinates(f)?,
                cycle.unit_norm() < 0,
            ),
            None => (outer.root_of_unity(), false),
        })
    }

    pub(super) fn times(&self, f: &Form<Integer>, g: &Form<Integer>) -> Form<Integer> {
        self.composer.compose(f, g).0
    }

    /// A power of a class, for an exponent that is not negative.
    pub(super) fn power(&self, f: &Form<Integer>, n: &Integer, meter: &mut Meter) -> Result<Class> {
        if n.is_zero() {
            return Ok(positive(self.composer.identity()));
        }
        Job::Power(n).run(&self.suborder.order, &positive(f.clone()), meter)
    }

    /// A class that θ sends to that of an ideal of the larger order (Theorem 1 (i)).
    pub(super) fn above(&self, ideal: &Ideal) -> Result<Form<Integer>> {
        let Suborder { order, outer, .. } = self.suborder;
        let (moved, _) = self.suborder.prime_to_index(outer, &self.reduced(ideal)?)?;
        let b = moved.b() * self.suborder.index();
        self.reduced(&Ideal::from_parts(order, moved.a(), &b))
    }

    /// The class of a residue α. The lattice ℤᾱ + fO lies in it.
    pub(super) fn of_residue(&self, residue: &Residue) -> Result<Form<Integer>> {
        let Suborder { order, outer, .. } = self.suborder;
        let (f, zero) = (self.suborder.index(), Integer::ZERO);
        let conjugate = self.suborder.residues.inverse(residue);
        let conjugate = conjugate.map(|n| n.mod_floor(f));
        let numbers = [conjugate, [f.clone(), zero.clone()], [zero, f.clone()]]
            .map(|[r, s]| Number::from_parts(order, (2 * r + &s * outer.parity()) * f, s, 2 * f));
        self.reduced(&Ideal::generated_by(order, &numbers)?)
    }

    /// The residue of a number α that gives a class in the kernel of θ, and whether the norm
    /// of α is negative.
    pub(super) fn residue(&mut self, class: &Class) -> Result<(Residue, bool)> {
        let (ideal, multiplier) = self.suborder.extension(&class.form)?;
        let whole = self.suborder.outer.principal().ideal();
        let alpha = match &mut self.cycle {
            Some(cycle) => cycle.nearest(&whole, &ideal, self.budget)?,
            None => match walk_between(&whole, &ideal, self.budget)? {
                Walked::Equivalent(alpha) => Some(Compact::from(alpha)),
                _ => None,
            },
        };
        let d = self.suborder.order.discriminant();
        let missing = || Error::internal(d, "a class is not in the group that was found");
        let alpha = alpha.ok_or_else(missing)?;
        let is_turned = alpha.norm().real_sign() != multiplier.norm().real_sign();
        let residue = alpha.coordinates(self.suborder.index())?;
        Ok((residue, class.negative != is_turned))
    }

    fn reduced(&self, ideal: &Ideal) -> Result<Form<Integer>> {
        Ok(Composer::reduce_ideal(ideal, self.budget)?.0)
    }
}
