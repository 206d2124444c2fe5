//! The table of baby steps for searches in the class group.

use rustc_hash::FxHashMap;

use super::arithmetic::ClassArithmetic;
use crate::base::memory;
use crate::base::word::Word;
use crate::kernel::compose::Form;
use crate::kernel::walk::Key;
use crate::{Limit, Result};

/// The bytes that a table entry takes at worst, just after the table has doubled.
const BYTES_PER_ENTRY: u128 = 128;

/// A map from classes to indices, with the principal class as index 0. That one needs no entry, so
/// where cycles are too long to enter, a search falls back on principality tests alone.
pub(super) struct ClassTable<R> {
    entries: FxHashMap<Key<R>, (u64, bool)>,
}

impl<R: Word> ClassTable<R> {
    pub(super) fn new() -> Self {
        let entries = FxHashMap::default();
        Self { entries }
    }

    /// Makes room for so many classes if it can. That only saves time, since `insert` asks again.
    pub(super) fn reserve(&mut self, classes: u128) {
        drop(self.entries.try_reserve(classes as usize));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn insert<W: Word<Root = R>>(
        &mut self,
        classes: &mut ClassArithmetic<'_, W>,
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
    pub(super) fn find<W: Word<Root = R>>(
        &self,
        classes: &mut ClassArithmetic<'_, W>,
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

impl<W: Word> ClassArithmetic<'_, W> {
    /// The number of classes that a table may hold within the limit on memory.
    pub(super) fn table_capacity(&self) -> u128 {
        let bytes = u128::from(self.meter.budget().limit(Limit::Memory));
        bytes / (BYTES_PER_ENTRY * self.entry_cost())
    }
}
