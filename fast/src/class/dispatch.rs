//! Which method finds a class group.

use std::sync::Arc;

use super::{Bound, ClassGroup, Classes, Extension, Source};
use crate::arith::partial_factor;
use crate::base::budget::Meter;
use crate::base::word::with_word;
use crate::cycle::index::IndexCalculus;
use crate::cycle::infrastructure::step_limit;
use crate::cycle::suborder::{Purpose, Suborder, or_directly};
use crate::kernel::compose::{WORD_DISCRIMINANT_BITS, giant_width};
use crate::tuning::Method;
use crate::{Budget, ErrorKind, Integer, Limit, Order, Result};

/// Up to this |D| the unconditional bound costs less than the search, and is always used.
const UNCONDITIONAL_UP_TO: i64 = 1_000_000_000_000;
/// The sieve is the faster from this length of D, as the `crossovers` benchmark measures.
const SIEVED_FROM_BITS: u64 = 85;
/// From this length of a D > 0, most searches end with the regulator, but the others cost more than
/// the sieve. A search that foresees more than so many steps gives way to it.
const IMPATIENT_FROM_BITS: u64 = 70;
const PATIENCE: u64 = 1_600_000;
/// Class numbers are held in 128 bits, with room for the product of two.
const MOST_BITS: u64 = 200;

impl Order {
    /// The class group: unconditional for |D| ≤ 10¹², and under GRH beyond. No step is random.
    ///
    /// Baby and giant steps cost about |D|^(1/5) for D < 0, and up to D^(1/4) for D > 0. From about
    /// 10²⁵ index calculus takes over, with seconds near 10⁶⁰ and minutes near 10⁷².
    ///
    /// From about 10²², if a large square factor f² of D is easily found, the cost and the
    /// [`Proof`](crate::Proof) are those of D/f², with the factoring of p ± 1 for the primes p of f.
    ///
    /// # Errors
    /// [`Limit::Steps`] or [`Limit::Memory`], at once if D is too large.
    pub fn class_group(&self, budget: &Budget) -> Result<ClassGroup> {
        let inherited = |budget: &Budget| self.inherited_class_group(Purpose::ClassGroup, budget);
        or_directly(budget, inherited, || {
            self.direct_class_group(&Suborder::outer_budget(budget))
        })
    }

    /// By way of a larger order, if D shows one that is worth it.
    fn inherited_class_group(
        &self,
        purpose: Purpose,
        budget: &Budget,
    ) -> Result<Option<ClassGroup>> {
        let (name, outer_group): (_, fn(&Self, &Budget) -> _) = match purpose {
            Purpose::ProvenClassGroup => {
                ("proven class group of a suborder", Self::proven_class_group)
            }
            _ => ("class group of a suborder", Self::class_group),
        };
        let Some(suborder) = Suborder::sought(self, purpose, budget)? else {
            return Ok(None);
        };
        let extension = budget.recall(name, self.discriminant(), |budget| {
            Extension::new(suborder, outer_group, budget).map(Arc::new)
        })?;
        Ok(Some(ClassGroup {
            order: self.clone(),
            invariants: extension.invariants().to_vec(),
            narrow_invariants: extension.narrow_invariants.clone(),
            generators: extension.generators.clone(),
            source: Source::Conductor(extension),
        }))
    }

    pub(super) fn direct_class_group(&self, budget: &Budget) -> Result<ClassGroup> {
        let search = |budget: &Budget| self.class_group_by(self.default_bound(budget), budget);
        let searched = match self.is_impatient(budget) {
            true => budget.recall("class group in few steps", self.discriminant(), |budget| {
                self.searched(budget, search)
            }),
            false => self.searched(budget, search),
        };
        if let Some(group) = searched? {
            return Ok(group);
        }
        let calculus = IndexCalculus::of(self, budget)?;
        Ok(ClassGroup {
            order: self.clone(),
            invariants: calculus.invariants().to_vec(),
            narrow_invariants: calculus.narrow_invariants().to_vec(),
            generators: calculus.generators().to_vec(),
            source: Source::Sieve(calculus),
        })
    }

    /// What a search for the class group gives, unless the group is left to the sieve.
    pub(super) fn searched<T>(
        &self,
        budget: &Budget,
        search: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        if self.is_sieved(budget) {
            return Ok(None);
        }
        if !self.is_impatient(budget) {
            return search(budget).map(Some);
        }
        let mut brief = budget
            .clone()
            .with_limit(Limit::Steps, PATIENCE.min(budget.limit(Limit::Steps)));
        // What a memo holds is not charged, and must not decide the method.
        brief.memo = None;
        match search(&brief) {
            Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded(_)) => Ok(None),
            found => found.map(Some),
        }
    }

    fn is_impatient(&self, budget: &Budget) -> bool {
        let lengths = IMPATIENT_FROM_BITS..SIEVED_FROM_BITS;
        budget.method.is_none()
            && self.is_real()
            && lengths.contains(&self.discriminant().bits())
            && IndexCalculus::admitted_cost(self, budget).is_ok()
    }

    /// Whether the group is found by index calculus at once: unless the search is the faster, or the only
    /// one within the limits.
    pub(crate) fn is_sieved(&self, budget: &Budget) -> bool {
        match budget.method {
            Some(method) => method == Method::Sieve,
            None => {
                self.discriminant().bits() >= SIEVED_FROM_BITS
                    && (IndexCalculus::admitted_cost(self, budget).is_ok()
                        || self.class_group_meter(Bound::Analytic, budget).is_err())
            }
        }
    }

    /// The class group without hypothesis. Costs about |D|^(1/3) more, and at worst √|D|, which the limit must allow.
    /// A square factor of D that is easily found does not count.
    ///
    /// # Errors
    /// [`Limit::Steps`] at once if the proof is out of reach; [`Limit::Memory`].
    pub fn proven_class_group(&self, budget: &Budget) -> Result<ClassGroup> {
        let inherited =
            |budget: &Budget| self.inherited_class_group(Purpose::ProvenClassGroup, budget);
        or_directly(budget, inherited, || {
            self.class_group_by(Bound::Counted, budget)
        })
    }

    pub(crate) fn default_bound(&self, budget: &Budget) -> Bound {
        if self.discriminant().abs() > UNCONDITIONAL_UP_TO || budget.method == Some(Method::Lenstra)
        {
            Bound::Analytic
        } else {
            Bound::Counted
        }
    }

    /// Refuses at once what is plainly out of reach.
    pub(crate) fn class_group_meter<'b>(
        &self,
        bound: Bound,
        budget: &'b Budget,
    ) -> Result<Meter<'b>> {
        let bits = self.discriminant().bits();
        if matches!(bound, Bound::Counted) && self.discriminant().abs() > UNCONDITIONAL_UP_TO {
            budget.check(
                Limit::Steps,
                self.root().saturating_u64() / 2,
                "a proof without GRH",
            )?;
        }
        if bits > WORD_DISCRIMINANT_BITS
            && (bits > MOST_BITS || budget.limit(Limit::Search) < 1 << (bits / 5 + 10))
        {
            let cause = format!(
                "the search for a class group is practical up to |D| = 2^{WORD_DISCRIMINANT_BITS}, about 5·10^36, \
                 and this D has about {} digits",
                self.discriminant().digits_bound()
            );
            return Err(budget.exceeded(Limit::Search, cause));
        }
        Ok(budget.meter(step_limit(self), "the class group"))
    }

    /// The primes of D that are found in a fraction of the time that they can save.
    pub(crate) fn cheap_factors(&self) -> Vec<(Integer, u32)> {
        let bits = self.discriminant().bits();
        let steps = 1 << if self.is_real() { bits / 4 } else { bits / 5 }.clamp(10, 26);
        partial_factor(&self.discriminant().abs(), steps).0
    }

    fn class_group_by(&self, bound: Bound, budget: &Budget) -> Result<ClassGroup> {
        let name = match bound {
            Bound::Analytic => "class group",
            Bound::Counted => "proven class group",
        };
        budget.recall(name, self.discriminant(), |budget| {
            let meter = self.class_group_meter(bound, budget)?;
            with_word!(giant_width(self, budget), W => ClassGroup::new(Classes::<W>::new(self, meter)?, bound))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_discriminant_needs_a_search_limit_to_match() {
        let is_allowed = |bits: u64, search: u64| {
            let order = Order::new(1 - Integer::ONE.shl(bits)).unwrap();
            let budget = Budget::default().with_limit(Limit::Search, search);
            order.class_group_meter(Bound::Analytic, &budget).is_ok()
        };
        assert!(is_allowed(WORD_DISCRIMINANT_BITS, 0));
        assert!(is_allowed(123, 1 << 34) && !is_allowed(123, (1 << 34) - 1));
        assert!(is_allowed(MOST_BITS, 1 << 50) && !is_allowed(MOST_BITS, 1 << 49));
        assert!(!is_allowed(MOST_BITS + 1, u64::MAX));
    }

    #[test]
    fn cheap_factors_are_the_small_primes_and_leave_two_large_ones() {
        let hard = Integer::from(17_592_186_044_423_i64) * 21_990_232_555_549;
        let easy = (Integer::ONE.shl(61) - 1) * 16_777_259;
        let found = |d: Integer| Order::new(d).unwrap().cheap_factors().len();
        assert_eq!([&easy * 4, easy * -4, hard * -4].map(found), [3, 3, 1]);
    }
}
