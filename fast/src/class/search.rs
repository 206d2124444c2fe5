//! Baby-step giant-step in the class group. Inversion is free, so each baby step counts twice.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use crate::base::memory;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::kernel::walk::Key;
use crate::{Limit, Result};

/// What a table entry takes at worst, just after the table has doubled.
const BYTES_PER_ENTRY: u128 = 128;

/// Classes under an index, with the principal class as index 0. That one needs no entry, so where
/// cycles are too long to enter, a search falls back on principality tests alone.
struct ClassTable<R> {
    entries: FxHashMap<Key<R>, (u64, bool)>,
}

impl<R: Word> ClassTable<R> {
    fn new() -> Self {
        let entries = FxHashMap::default();
        Self { entries }
    }

    /// Only to save time: `insert` asks again.
    fn reserve(&mut self, classes: u128) {
        drop(self.entries.try_reserve(classes as usize));
    }

    fn insert<W: Word<Root = R>>(
        &mut self,
        classes: &mut Classes<'_, W>,
        f: &Form<W>,
        index: u128,
    ) -> Result<()> {
        let cost = classes.entry_cost() * u128::from(classes.composer.cost());
        classes.meter.charge(cost as u64)?;
        let mut room = Ok(());
        classes.for_keys(f, |key, side| {
            room = self.entries.try_reserve(1);
            if room.is_ok() {
                self.entries.insert(key, (index as u64, side));
            }
            room.is_ok()
        });
        room.map_err(|_| memory::refused("the table of classes"))
    }

    /// The index of the class of `f`, or minus that of its inverse.
    fn find<W: Word<Root = R>>(
        &self,
        classes: &mut Classes<'_, W>,
        f: &Form<W>,
    ) -> Result<Option<i128>> {
        if classes.is_principal(f)? {
            return Ok(Some(0));
        }
        let mut found = None;
        if !self.entries.is_empty() {
            classes.for_keys(f, |key, side| {
                found = self.entries.get(&key).map(|&(index, stored)| {
                    i128::from(index) * if side == stored { 1 } else { -1 }
                });
                false
            });
        }
        Ok(found)
    }
}

impl<W: Word> Classes<'_, W> {
    /// How many classes a table may hold.
    fn table_capacity(&self) -> u128 {
        let bytes = u128::from(self.meter.budget().limit(Limit::Memory));
        bytes / (BYTES_PER_ENTRY * self.entry_cost())
    }

    /// A positive multiple of the order of `class`, sought outwards from `centre` in steps of
    /// `modulus`, and expected within `spread` of those. The table grows with the search, so the
    /// cost is about the root of the steps to a multiple.
    pub(super) fn order_multiple(
        &mut self,
        class: &Form<W>,
        [centre, modulus]: [u128; 2],
        spread: u128,
    ) -> Result<u128> {
        let (start, mut table) = (self.power(class, centre), ClassTable::new());
        if self.is_principal(&start)? {
            return Ok(centre);
        }
        let (g, modulus) = (&self.power(class, modulus), modulus as i128);
        // Going down from the centre is going up from its negative. These are the last exponents
        // that have been ruled out, with their powers.
        let mut exponents = [centre as i128, -(centre as i128)];
        let mut edges = [start.clone(), self.inverse(&start)];
        // The table holds g^j for 0 < j ≤ babies, and `baby` is the last of them.
        let (mut baby, mut babies) = ([self.identity.clone()], 0);
        let mut lookups = (spread * self.entry_cost() * 2 / 3)
            .isqrt()
            .min(spread)
            .max(1);
        loop {
            let wanted = (lookups / self.entry_cost())
                .min(self.table_capacity())
                .max(babies);
            if wanted > babies + 2 {
                table.reserve(wanted - babies);
                self.progress(&mut baby, g, wanted - babies + 1, |classes, form, _, i| {
                    (i > 0)
                        .then(|| table.insert(classes, form, babies + i))
                        .transpose()
                        .and(Ok(None::<()>))
                })?;
                babies = wanted;
            }
            let (half, width) = (self.times(&baby[0], g), 2 * babies as i128 + 1);
            let (stride, radius) = (self.times(&half, &baby[0]), babies as i128);
            let mut fronts = edges.each_ref().map(|edge| self.times(edge, &half));
            let found =
                self.progress(&mut fronts, &stride, lookups, |classes, form, side, i| {
                    let exponent = exponents[side] + (radius + 1 + i as i128 * width) * modulus;
                    if side == 1 && exponent >= radius * modulus {
                        return Ok(None);
                    }
                    let multiple = table
                        .find(classes, form)?
                        .map(|index| exponent.abs_diff(index * modulus));
                    Ok(multiple.filter(|&multiple| multiple > 0))
                })?;
            if let Some(multiple) = found {
                return Ok(multiple);
            }
            edges = fronts.each_ref().map(|front| self.times(front, &baby[0]));
            exponents = exponents.map(|exponent| exponent + lookups as i128 * width * modulus);
            lookups *= 2;
        }
    }

    /// The c in [0, p)^r with `target` = Π `basis[i]`^c[i], if there is one. The basis is
    /// independent, its classes have order p, and `target` is not principal. Costs about √(p^r).
    pub(super) fn elementary_log(
        &mut self,
        p: u128,
        basis: &[Form<W>],
        target: &Form<W>,
    ) -> Result<Option<Vec<u128>>> {
        let size = p.saturating_pow(basis.len() as u32);
        // The baby steps take all p powers of some classes and the first few of the next one.
        let mut room = (size / self.entry_cost())
            .isqrt()
            .min(self.table_capacity())
            .max(1);
        let radices: Vec<u128> = basis
            .iter()
            .map(|_| {
                let radix = room.min(p);
                room /= radix;
                radix
            })
            .collect();
        let babies: u128 = radices.iter().product();
        let cost = (size / babies).saturating_mul(self.composer.cost().into());
        self.meter
            .foresee(u64::try_from(cost).unwrap_or(u64::MAX))?;

        let mut table = ClassTable::new();
        let mut baby = Odometer::new(&self.identity, basis.iter().cloned().zip(radices.clone()));
        for index in 1..babies {
            baby.advance(self);
            table.insert(self, baby.product(), index)?;
        }
        let strides = basis.iter().zip(&radices);
        let strides =
            strides.map(|(f, &radix)| (self.inverse(&self.power(f, radix)), p.div_ceil(radix)));
        let mut giant = Odometer::new(target, strides);
        if table.entries.is_empty() && !giant.advance(self) {
            return Ok(None);
        }
        loop {
            if let Some(index) = table.find(self, giant.product())? {
                let mut rest = index.unsigned_abs();
                let digits = radices.iter().zip(&giant.wheels).map(|(&radix, wheel)| {
                    let digit = if index < 0 {
                        p - rest % radix
                    } else {
                        rest % radix
                    };
                    rest /= radix;
                    (wheel.digit * radix + digit) % p
                });
                return Ok(Some(digits.collect()));
            }
            if !giant.advance(self) {
                return Ok(None);
            }
        }
    }
}

/// Runs through start · Π stepᵢ^digitᵢ in mixed radix, for one composition a step.
struct Odometer<W> {
    start: Form<W>,
    wheels: Vec<Wheel<W>>,
}

struct Wheel<W> {
    step: Form<W>,
    radix: u128,
    digit: u128,
    /// The start times the share of this wheel and of all later ones.
    partial: Form<W>,
}

impl<W: Word> Odometer<W> {
    fn new(start: &Form<W>, steps: impl Iterator<Item = (Form<W>, u128)>) -> Self {
        let wheels = steps.map(|(step, radix)| Wheel {
            step,
            radix,
            digit: 0,
            partial: start.clone(),
        });
        let (wheels, start) = (wheels.collect(), start.clone());
        Self { start, wheels }
    }

    fn product(&self) -> &Form<W> {
        self.wheels
            .first()
            .map_or(&self.start, |wheel| &wheel.partial)
    }

    /// False once every combination has been seen.
    fn advance(&mut self, classes: &Classes<'_, W>) -> bool {
        let Some(turning) = self
            .wheels
            .iter()
            .position(|wheel| wheel.digit + 1 < wheel.radix)
        else {
            return false;
        };
        let (earlier, rest) = self.wheels.split_at_mut(turning);
        rest[0].digit += 1;
        rest[0].partial = classes.times(&rest[0].partial, &rest[0].step);
        for wheel in earlier {
            (wheel.digit, wheel.partial) = (0, rest[0].partial.clone());
        }
        true
    }
}
