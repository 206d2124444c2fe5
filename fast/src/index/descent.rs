//! Descent: writing any ideal as a product of the primes whose classes are known, by one more relation.

use crate::arith::sieve::{FactorBase, Family, Leading, Relation, Row};
use crate::base::budget::Meter;
use crate::base::random::SplitMix;
use crate::kernel::compose::{Composer, Form, Multiplier};
use crate::matrix::sparse::Elimination;
use crate::{Integer, Order, Result};

/// An ideal as a rational, times some numbers x + y√D, times a product of known primes.
#[derive(Default)]
pub(super) struct Decomposition {
    pub(super) numbers: Vec<[Integer; 2]>,
    pub(super) row: Row,
}

pub(super) struct Descent<'a> {
    base: &'a FactorBase,
    system: &'a Elimination,
    composer: Composer<Integer>,
    /// The columns of the base that follow from the core.
    known: Vec<u32>,
    leading: Leading,
}

impl<'a> Descent<'a> {
    pub(super) fn new(order: &Order, base: &'a FactorBase, system: &'a Elimination) -> Self {
        let is_known = |column: u32| system.place(column).is_some();
        Self {
            base,
            system,
            composer: Composer::new(order),
            known: (0..base.len() as u32)
                .filter(|&column| is_known(column))
                .collect(),
            leading: Leading::new(base, is_known, 1),
        }
    }

    /// The ideal that a column stands for, reduced.
    fn prime(&self, column: u32) -> (Form<Integer>, Multiplier<Integer>) {
        let p = self.base.prime(column).into();
        let [a, b] = [p, self.base.middle_coefficient(p)].map(Integer::from);
        self.composer.reduce(self.composer.form(a, b))
    }

    /// The [decomposition](Self::decompose) of the prime ideal that a column stands for.
    pub(super) fn decompose_prime(
        &mut self,
        column: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Decomposition> {
        if self.system.place(column).is_some() {
            let (numbers, row) = (Vec::new(), vec![(column, 1)]);
            return Ok(Decomposition { numbers, row });
        }
        let (form, by) = self.prime(column);
        let mut found = self.decompose(form, meter)?;
        found.numbers.push([by.x, -by.y]);
        Ok(found)
    }

    /// A relation for (α)/J among the known primes, if the next family has one. No known prime
    /// divides the norm of J = [a, (b + √D)/2].
    fn try_family(
        &mut self,
        [a, b]: [&Integer; 2],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Relation>> {
        let columns = self.leading.next(a);
        let (family, mut found) = (Family::new(self.base, [a, b], &columns), None);
        meter.charge(family.len().min(16) * 16 * self.base.len() as u64)?;
        family.sift(1, |relation, _| {
            if relation
                .row
                .iter()
                .all(|entry| self.system.place(entry.0).is_some())
            {
                found = Some(relation);
            }
            found.is_none()
        });
        Ok(found)
    }

    /// Decomposes a reduced ideal. It multiplies by known primes at random until the part of the norm
    /// that is not theirs leaves room for a leading coefficient, and then sieves with that part as J.
    pub(super) fn decompose(
        &mut self,
        mut form: Form<Integer>,
        meter: &mut Meter<'_>,
    ) -> Result<Decomposition> {
        let (mut found, mut random) = (Decomposition::default(), SplitMix(0));
        loop {
            meter.charge(self.composer.cost() + 4 * self.known.len() as u64)?;
            let mut rest = form.a.clone();
            let smooth = self.base.take_smooth_part(&self.known, &mut rest, &form.b);
            if rest.is_one() {
                found.row.extend(smooth);
                return Ok(found);
            }
            if self.leading.has_room_for(&rest)
                && let Some(Relation { trace, row }) = self.try_family([&rest, &form.b], meter)?
            {
                found.row.extend(smooth);
                found
                    .row
                    .extend(row.into_iter().map(|(column, e)| (column, -e)));
                found.numbers.push([trace, Integer::ONE]);
                return Ok(found);
            }
            let column = self.known[random.below(self.known.len())];
            let (prime, first) = self.prime(column);
            let (product, second) = self.composer.compose(&form, &prime);
            form = product;
            found.row.push((column, -1));
            found
                .numbers
                .extend([first, second].map(|by| [by.x, -by.y]));
        }
    }
}
