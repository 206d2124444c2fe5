//! What has been computed for an order, kept for the next question.
//!
//! An entry is a pure function of its key: the order, the tuning, and whatever else it depends on.
//! It carries what it assumes, and the limits that it was found under. [`Reuse`] says when those
//! matter.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::group::{Group, Wanted};
use super::policy::Policy;
use crate::arith::Factors;
use crate::base::assumptions::Assumed;
use crate::base::limit::Limits;
use crate::base::word::Word;
use crate::conductor::Suborder;
use crate::conductor::residue::Residue;
use crate::cycle::point::Position;
use crate::cycle::search::{BabyGiant, Home};
use crate::index::IndexCalculus;
use crate::{Budget, Integer, Limit, Order, Result};

/// So many orders are kept: enough for one, a larger one, and the maximal order.
const ORDERS: usize = 3;
/// So many entries of one kind are kept for an order.
const ENTRIES: usize = 4;
/// A table of baby steps of up to this size is kept while another order's is built.
const SMALL_TABLE_BYTES: u64 = 1 << 20;

/// Holds the factors, regulator, baby steps and class group of the last few orders, so that many
/// questions about them under [one budget](crate::Budget::with_memo) pay for those once.
///
/// No answer depends on it, nor what an answer rests on. But what it holds is not charged to a limit
/// again, so a question that would be refused alone may be answered with it. Clones share their
/// contents, and all memos are equal.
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
#[derive(Clone, Default)]
pub struct Memo(Arc<Mutex<Contents>>);

#[derive(Default)]
struct Contents {
    /// The latest first.
    orders: Vec<(Subject, Box<Known>)>,
    /// The greatest value of each limit that any entry was found under.
    highest: [u64; 6],
}

/// An order and the tuning that it is computed under. Whether GRH is allowed is left out: that
/// changes which entries are asked for, and never their values.
type Subject = (Order, Policy);

/// All that is remembered of one order.
#[derive(Default)]
pub(super) struct Known {
    /// The prime powers of D.
    pub(super) factors: Entries<(), Factors>,
    /// What a look of so many steps for a square factor shows.
    pub(super) looks: Entries<u64, Look>,
    /// Whether a search of so many steps finds the regulator.
    pub(super) is_short: Entries<u64, bool>,
    /// The order of a residue modulo a divisor of the conductor, by that divisor and the residue.
    pub(super) unit_indices: Entries<(Integer, Residue), Factors>,
    /// The fundamental unit's position, as baby and giant steps find it.
    pub(super) period: Entries<(), Position>,
    pub(super) relations: Entries<(), Arc<IndexCalculus>>,
    pub(super) groups: Entries<Wanted, Arc<Group>>,
    tables: Tables,
}

/// What a look for a square factor of D has shown.
#[derive(Clone)]
pub(super) struct Look {
    pub(super) suborder: Option<Suborder>,
    /// Whether D is factored, so that a longer look would show no more.
    pub(super) is_complete: bool,
}

pub(super) type Entries<K, T> = Vec<Entry<K, T>>;
/// The way from all that is known of an order to its entries of one kind.
type Kind<K, T> = fn(&mut Known) -> &mut Entries<K, T>;

pub(super) struct Entry<K, T> {
    key: K,
    value: T,
    assumed: Assumed,
    limits: Limits,
    /// Whether a refusal on the way could have led to another value.
    depends_on_limits: bool,
    /// Whether it was found with no help but from entries that could have been found again.
    is_repeatable: bool,
}

/// Which entries may stand in for work. The limit on memory shapes a search, and so its witnesses:
/// only the last variant takes an entry that was found under another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Reuse {
    /// Entries that the work would find again under this budget. It is for work whose refusal leads to
    /// another method, since the memo must not spare it that refusal.
    Repeatable,
    /// Also those that it would find again under higher limits.
    #[default]
    Equal,
    /// Any, for a question that has been refused.
    Any,
}

impl<K, T> Entry<K, T> {
    fn serves(&self, budget: &Budget) -> bool {
        let is_alike = self.limits.0[Limit::Memory as usize] == budget.limit(Limit::Memory);
        match budget.reuse {
            Reuse::Any => true,
            reuse if self.depends_on_limits => {
                self.limits == budget.limits && (self.is_repeatable || reuse == Reuse::Equal)
            }
            Reuse::Equal => is_alike,
            Reuse::Repeatable => is_alike && are_within(self.limits.0, budget),
        }
    }
}

fn are_within(limits: [u64; 6], budget: &Budget) -> bool {
    std::iter::zip(limits, budget.limits.0).all(|(then, now)| then <= now)
}

/// An order's table of baby steps, in the width that it has.
#[derive(Default)]
pub(super) struct Tables(
    Option<Box<BabyGiant<i64>>>,
    Option<Box<BabyGiant<i128>>>,
    Option<Box<BabyGiant<Integer>>>,
);

impl Tables {
    fn bytes(&self) -> u64 {
        fn bytes<W: Word>(table: &Option<Box<BabyGiant<W>>>) -> u64 {
            table.as_ref().map_or(0, |table| table.bytes())
        }
        bytes(&self.0) + bytes(&self.1) + bytes(&self.2)
    }
}

/// A word whose table a memo can keep.
pub(super) trait Kept: Word {
    fn table(tables: &mut Tables) -> &mut Option<Box<BabyGiant<Self>>>;
}

macro_rules! kept {
    ($($Word:ty => $place:tt),*) => {$(
        impl Kept for $Word {
            fn table(tables: &mut Tables) -> &mut Option<Box<BabyGiant<Self>>> {
                &mut tables.$place
            }
        }
    )*};
}

kept!(i64 => 0, i128 => 1, Integer => 2);

impl Memo {
    /// No lock is held during work.
    fn lock(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Contents {
    /// What is known of an order, which becomes the latest.
    fn known(&mut self, order: &Order, mut policy: Policy) -> &mut Known {
        policy.allows_grh = false;
        let is_subject = |(subject, _): &(Subject, _)| subject.0 == *order && subject.1 == policy;
        match self.orders.iter().position(is_subject) {
            Some(place) => self.orders[..=place].rotate_right(1),
            None => {
                self.orders.truncate(ORDERS - 1);
                let subject = (order.clone(), policy);
                self.orders.insert(0, (subject, Box::default()));
            }
        }
        &mut self.orders[0].1
    }
}

impl Budget {
    /// This budget, with `memo` if it has none.
    pub(crate) fn or_memo(&self, memo: &Memo) -> Self {
        let mut budget = self.clone();
        budget.memo.get_or_insert_with(|| memo.clone());
        budget
    }

    pub(crate) fn without_memo(&self) -> Self {
        let mut budget = self.clone();
        budget.memo = None;
        budget
    }

    /// The value of an entry, if the memo has one that serves. What it rests on is noted.
    pub(super) fn held<K: PartialEq, T: Clone>(
        &self,
        order: &Order,
        kind: Kind<K, T>,
        key: &K,
    ) -> Option<T> {
        let mut contents = self.memo.as_ref()?.lock();
        let mut entries = kind(contents.known(order, self.policy)).iter();
        let entry = entries.find(|entry| entry.key == *key && entry.serves(self))?;
        self.assume_all(&entry.assumed);
        Some(entry.value.clone())
    }

    /// Leaves in the memo a value that one method found, and that assumes nothing.
    pub(super) fn keep<K, T>(&self, order: &Order, kind: Kind<K, T>, key: K, value: T) {
        self.enter(order, kind, key, (value, Assumed::new()), false);
    }

    /// The value of an entry that one method finds, computed if need be.
    pub(super) fn recall<K: PartialEq, T: Clone>(
        &self,
        order: &Order,
        kind: Kind<K, T>,
        key: K,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        self.recall_as(false, order, kind, key, |budget| budget.apart(compute))
    }

    /// [`recall`](Self::recall) for a `compute` that gives what it assumed, and may choose its method by the limits.
    pub(super) fn recall_as<K: PartialEq, T: Clone>(
        &self,
        depends_on_limits: bool,
        order: &Order,
        kind: Kind<K, T>,
        key: K,
        compute: impl FnOnce(&Self) -> Result<(T, Assumed)>,
    ) -> Result<T> {
        if let Some(value) = self.held(order, kind, &key) {
            return Ok(value);
        }
        let (value, assumed) = compute(self)?;
        self.assume_all(&assumed);
        self.enter(
            order,
            kind,
            key,
            (value.clone(), assumed),
            depends_on_limits,
        );
        Ok(value)
    }

    fn enter<K, T>(
        &self,
        order: &Order,
        kind: Kind<K, T>,
        key: K,
        (value, assumed): (T, Assumed),
        depends_on_limits: bool,
    ) {
        // What was built from any entries at all is not what this budget alone would find.
        let Some(memo) = self.memo.as_ref().filter(|_| self.reuse != Reuse::Any) else {
            return;
        };
        let (mut contents, limits) = (memo.lock(), self.limits);
        contents.highest = std::array::from_fn(|i| contents.highest[i].max(limits.0[i]));
        let entries = kind(contents.known(order, self.policy));
        entries.truncate(ENTRIES - 1);
        let entry = Entry {
            key,
            value,
            assumed,
            limits,
            depends_on_limits,
            is_repeatable: self.reuse == Reuse::Repeatable,
        };
        entries.insert(0, entry);
    }

    /// Whether the memo may hold something that this budget's limits would not have allowed.
    pub(super) fn remembers_beyond_limits(&self) -> bool {
        (self.memo.as_ref()).is_some_and(|memo| !are_within(memo.lock().highest, self))
    }

    /// Takes the order's table of baby steps out of the memo if it `is_wanted`, and gives the way to put
    /// one back. The other orders lose large ones, with the regulators that go with them, so that
    /// they take up little memory beside it.
    pub(super) fn borrow_table<W: Kept>(
        &self,
        order: &Order,
        is_wanted: bool,
    ) -> (Option<Box<BabyGiant<W>>>, Option<Home<W>>) {
        let Some(memo) = self.memo.clone() else {
            return (None, None);
        };
        let mut contents = memo.lock();
        let table = W::table(&mut contents.known(order, self.policy).tables).take_if(|_| is_wanted);
        for (_, other) in &mut contents.orders[1..] {
            if other.tables.bytes() > SMALL_TABLE_BYTES {
                other.tables = Tables::default();
                other.period.clear();
            }
        }
        drop(contents);
        let (order, policy) = (order.clone(), self.policy);
        let home =
            move |table| *W::table(&mut memo.lock().known(&order, policy).tables) = Some(table);
        (table, Some(Box::new(home)))
    }
}

impl fmt::Debug for Memo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Memo").finish_non_exhaustive()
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
