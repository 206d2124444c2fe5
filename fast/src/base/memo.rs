//! What has been computed for an order, kept for the next question.

use std::any::Any;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Integer;
use crate::tuning::{Method, Width};

/// Holds an order's factorisation, regulator, baby steps and class group, so that many questions
/// about it under [one budget](crate::Budget::with_memo) pay for them once.
///
/// It keeps the latest of each, so a question about another order displaces them. No result
/// depends on it; but what it holds is not charged to a limit again. Clones share their contents,
/// and all memos are equal.
///
/// ```
/// use quadorder::{Budget, Memo, Order, equation::Pell};
///
/// let budget = Budget::default().with_memo(&Memo::default());
/// let regulator = Order::new(4 * 410_286_423_278_424_i64)?.regulator(0, &budget)?;
/// let cattle = Pell::new(410_286_423_278_424_i64)?.compact(&budget)?; // No second search.
/// assert!(cattle.is_some() && regulator.norm() == 1);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Memo(Arc<Mutex<Entries>>);

/// The values are opaque here, so that each layer can keep its own.
type Entries = HashMap<&'static str, (Key, Box<dyn Any + Send>)>;
/// D, and the tuning that a value was computed under.
pub(super) type Key = (Integer, Option<Method>, Width);

/// The place in a memo for one thing about one order.
pub(crate) struct Slot {
    pub(super) memo: Memo,
    pub(super) name: &'static str,
    pub(super) key: Key,
}

impl Slot {
    /// Empties the slot, so that a stale table is freed before the next is built, and so that no
    /// lock is held during work.
    pub(crate) fn take<T: Any>(&self) -> Option<T> {
        let (key, value) = self.entries().remove(self.name)?;
        Some(*value.downcast().ok().filter(|_| key == self.key)?)
    }

    pub(crate) fn put(&self, value: impl Any + Send) {
        let entry = (self.key.clone(), Box::new(value) as _);
        self.entries().insert(self.name, entry);
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.memo.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl PartialEq for Memo {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Memo {}

impl Hash for Memo {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
