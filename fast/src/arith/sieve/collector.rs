//! The store of relations, filled family by family until they outnumber their primes.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::orientation;
use super::{FactorBase, Family, Leading, Relation};
use crate::base::budget::Meter;
use crate::base::parallel;
use crate::matrix::sparse::Elimination;
use crate::{Error, Integer, Result};

/// The number of families that each thread is given at a time.
const FAMILIES_PER_THREAD: usize = 4;
/// The most families in a row without a new relation before the search fails, as no known input does.
const MOST_BARREN: u32 = 10_000;

/// What is known of a large prime.
enum Large {
    /// The prime has been met once, in this relation, which waits for a second.
    Waiting(Relation),
    Column(u32),
}

pub(crate) struct Collector<'a> {
    base: &'a FactorBase,
    leading: Leading,
    /// The relations of the families that were sieved ahead. They are taken one by one, so that the
    /// relations do not depend on the number of threads.
    ahead: VecDeque<Vec<(Relation, u64)>>,
    seen: FxHashSet<Integer>,
    large: FxHashMap<u64, Large>,
    pub(crate) relations: Vec<Relation>,
    /// The primes of the columns that follow the base's.
    pub(crate) large_primes: Vec<u64>,
    /// Whether each prime of the base is in a relation.
    met: Vec<bool>,
    /// The number of columns that occur in a relation.
    columns_met: usize,
    /// The number of relations without a large prime.
    smooth: usize,
    /// The part of the foreseen cost that has been charged.
    charged: u64,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(base: &'a FactorBase) -> Self {
        Self {
            base,
            leading: Leading::new(base, |_| true, 0),
            ahead: VecDeque::new(),
            seen: FxHashSet::default(),
            large: FxHashMap::default(),
            relations: Vec::new(),
            large_primes: Vec::new(),
            met: vec![false; base.len()],
            columns_met: 0,
            smooth: 0,
            charged: 0,
        }
    }

    pub(crate) fn columns(&self) -> usize {
        self.base.len() + self.large_primes.len()
    }

    pub(crate) fn eliminate(&self) -> Elimination {
        let rows = self.relations.iter().map(|relation| &relation.row);
        Elimination::new(rows, self.columns())
    }

    pub(crate) fn prime(&self, column: u32) -> u64 {
        match (column as usize).checked_sub(self.base.len()) {
            Some(place) => self.large_primes[place],
            None => self.base.prime(column).into(),
        }
    }

    /// Sieves until the relations outnumber the columns that they meet by `excess`.
    pub(crate) fn collect(&mut self, excess: usize, meter: &mut Meter<'_>) -> Result<()> {
        let mut barren = 0;
        while self.relations.len() < self.columns_met + excess {
            let Some(found) = self.ahead.pop_front() else {
                self.sieve_ahead();
                continue;
            };
            let before = self.seen.len();
            for (relation, large) in found {
                self.take(relation, large);
            }
            barren = if self.seen.len() == before {
                barren + 1
            } else {
                0
            };
            if barren > MOST_BARREN {
                return Err(Error::internal(
                    &self.base.discriminant,
                    "the sieve finds no more relations",
                ));
            }
            let due = self.share_done(excess).saturating_sub(self.charged);
            self.charged += due;
            meter.charge(due)?;
            meter.budget().check_cancelled()?;
        }
        Ok(())
    }

    fn sieve_ahead(&mut self) {
        let count = match parallel::threads() {
            1 => 1,
            threads => FAMILIES_PER_THREAD * threads,
        };
        let families = Vec::from_iter((0..count).map(|_| self.leading.next(&Integer::ONE)));
        let (base, parity) = (self.base, self.base.discriminant.mod_u64(2).into());
        self.ahead.extend(parallel::map(families, |columns| {
            let family = Family::new(base, [&Integer::ONE, &parity], &columns);
            let mut found = Vec::new();
            family.sift(base.large_bound(), |relation, large| {
                found.push((relation, large));
                true
            });
            found
        }));
    }

    fn take(&mut self, relation: Relation, large: u64) {
        // Two polynomials can give the same α, or its conjugate.
        if !self.seen.insert(relation.trace.abs()) {
            return;
        }
        if large == 1 {
            self.smooth += 1;
            return self.push(relation);
        }
        let (column, first) = match self.large.remove(&large) {
            None => {
                self.large.insert(large, Large::Waiting(relation));
                return;
            }
            Some(Large::Waiting(first)) => (self.columns() as u32, Some(first)),
            Some(Large::Column(column)) => (column, None),
        };
        self.large.insert(large, Large::Column(column));
        if first.is_some() {
            self.large_primes.push(large);
            self.columns_met += 1;
        }
        for mut relation in first.into_iter().chain([relation]) {
            relation
                .row
                .push((column, orientation(&relation.trace, large)));
            self.push(relation);
        }
    }

    pub(crate) fn push(&mut self, relation: Relation) {
        for &(column, _) in &relation.row {
            if let Some(met) = self.met.get_mut(column as usize) {
                self.columns_met += usize::from(!std::mem::replace(met, true));
            }
        }
        self.relations.push(relation);
    }

    /// The steps of the sieve's share of the cost that are done. Smooth relations grow as the time
    /// and matches of large primes about as its square, which says what fraction of it has passed.
    fn share_done(&self, excess: usize) -> u64 {
        let matches = self.relations.len() - self.large_primes.len() - self.smooth;
        let [smooth, matches, wanted] =
            [self.smooth, matches, self.base.len() + excess].map(|n| n as u64);
        let twice = smooth + (smooth * smooth + 4 * matches * wanted).isqrt();
        let share = u128::from(self.base.settings.cost / 4 * 3) * u128::from(twice.min(2 * wanted));
        (share / u128::from(2 * wanted)) as u64
    }
}
