//! Which method finds a class group.

use std::sync::Arc;

use super::cycle::{inherited, principal_cycle, relations, searched};
use super::group::{Group, Source, Wanted};
use super::memo::Reuse;
use super::suborder::{Methods, Purpose};
use super::thresholds::*;
use crate::arith::{Factors, partial_factor};
use crate::base::assumptions::Assumed;
use crate::base::word::{Word, with_word};
use crate::class::{Bound, ClassArithmetic, Structure};
use crate::conductor::Suborder;
use crate::conductor::extension::Extension;
use crate::cycle::infrastructure::{Infrastructure, step_limit};
use crate::index::{IndexCalculus, SievedCycle};
use crate::kernel::compose::{WORD_DISCRIMINANT_BITS, giant_width};
use crate::tuning::Method;
use crate::{Budget, Ideal, Integer, Limit, Order, Result};

/// The class group of an order.
pub(crate) fn class_group(order: &Order, wanted: Wanted, budget: &Budget) -> Result<Arc<Group>> {
    let is_proven = wanted == Wanted::Proven;
    let directly = |budget: &Budget| {
        Way::of(order, is_proven, budget)?.find(order, None, &WholeGroup(order), budget)
    };
    let methods = Methods {
        purpose: match is_proven {
            true => Purpose::ProvenClassGroup,
            false => Purpose::ClassGroup,
        },
        briefly: &|_, _| Ok(None),
        by_conductor: &|suborder, budget| extended(suborder, wanted, budget),
        directly: &directly,
        is_within_reach: &|| Way::of(order, is_proven, budget).is_ok(),
    };
    let compute = |budget: &Budget| {
        let (mut group, assumed) = budget.apart(|budget| match wanted {
            Wanted::Direct => directly(budget),
            _ => methods.choose(order, budget),
        })?;
        group.assumed = assumed.clone();
        Ok((Arc::new(group), assumed))
    };
    budget
        .answer(|budget| budget.recall_as(true, order, |known| &mut known.groups, wanted, compute))
}

/// The group of a suborder, from that of the larger order.
fn extended(suborder: Suborder, wanted: Wanted, budget: &Budget) -> Result<Group> {
    let outer = class_group(&suborder.outer, wanted, budget)?;
    // A borrowed table of baby steps could spare this work a refusal, and so decide the method.
    let budget = &budget.without_memo().allowing_grh(outer.assumes_grh());
    let cycle = infrastructure_of(&outer, budget)?;
    let order = suborder.order.clone();
    let extension = Extension::new(
        suborder,
        &outer.generators,
        &outer.invariants,
        cycle,
        budget,
    )?;
    Ok(Group {
        order,
        invariants: extension.invariants().to_vec(),
        narrow_invariants: extension.narrow_invariants.clone(),
        generators: extension.generators.clone(),
        assumed: Assumed::new(),
        source: Source::Conductor(Box::new(extension), outer),
    })
}

/// The infrastructure that the method of a group has measured on the way, if D > 0.
pub(super) fn infrastructure_of(group: &Group, budget: &Budget) -> Result<Option<Infrastructure>> {
    if !group.order.is_real() {
        return Ok(None);
    }
    match &group.source {
        Source::Search(_, period) => searched(&group.order, *period, budget).map(Some),
        Source::Sieve(calculus) => SievedCycle::infrastructure(Arc::clone(calculus)).map(Some),
        Source::Conductor(extension, outer) => infrastructure_of(outer, budget)?
            .map(|outer| inherited(extension.suborder.clone(), outer, budget))
            .transpose(),
    }
}

/// How a class group is found without regard to the conductor.
#[derive(Clone, Copy)]
pub(crate) enum Way {
    Search(Bound),
    /// The search, and the sieve if that takes long.
    BriefSearch,
    Sieve,
}

/// Takes what is wanted from a group that has just been found: all of it, or a row of a table.
pub(crate) trait Reader {
    type Output;
    fn searched<W: Word>(
        &self,
        structure: Structure<W>,
        classes: ClassArithmetic<'_, W>,
    ) -> Result<Self::Output>;
    fn sieved(&self, calculus: Arc<IndexCalculus>, budget: &Budget) -> Result<Self::Output>;
}

impl Way {
    /// The fastest way within the limits. It refuses at once what is plainly out of reach.
    pub(crate) fn of(order: &Order, is_proven: bool, budget: &Budget) -> Result<Self> {
        let (d, forced) = (order.discriminant(), budget.policy.direct_method());
        let is_small = d.abs() <= UNCONDITIONAL_UP_TO && forced != Some(Method::Lenstra);
        let bound = if is_proven || is_small {
            Bound::Counted
        } else {
            Bound::Analytic
        };
        let search = || admit_search(order, bound, budget).map(|()| Self::Search(bound));
        let sieve = || IndexCalculus::admitted_cost(order, budget).map(|_| Self::Sieve);
        match (forced, d.bits()) {
            _ if is_proven => search(),
            (Some(Method::Sieve), _) => sieve(),
            (None, GROUP_SIEVED_FROM_BITS..) => {
                sieve().or_else(|refusal| search().or(Err(refusal)))
            }
            (None, BRIEF_SEARCH_FROM_BITS..) if order.is_real() && sieve().is_ok() => {
                Ok(Self::BriefSearch)
            }
            _ => search(),
        }
    }

    /// Finds the group, and gives it to a reader. `factors` are some prime powers of D, if the caller has any.
    pub(crate) fn find<R: Reader>(
        self,
        order: &Order,
        factors: Option<&Factors>,
        reader: &R,
        budget: &Budget,
    ) -> Result<R::Output> {
        let search = |bound, budget: &Budget| {
            // A borrowed table of baby steps could spare an attempt its refusal.
            let alone = (budget.reuse == Reuse::Repeatable).then(|| budget.without_memo());
            let budget = alone.as_ref().unwrap_or(budget);
            let mut meter = budget.meter(step_limit(order), "the class group");
            with_word!(giant_width(order, budget), W => {
                let cycle = order.is_real().then(|| principal_cycle::<W>(order, None, &mut meter));
                let mut classes = ClassArithmetic::new(order, cycle.transpose()?, meter);
                let factors = match factors {
                    Some(factors) => factors,
                    None => &cheap_factors(order, budget)?,
                };
                reader.searched(Structure::new(&mut classes, factors, bound)?, classes)
            })
        };
        let sieve = || reader.sieved(relations(order, budget)?, budget);
        match self {
            Self::Search(bound) => search(bound, budget),
            Self::BriefSearch => {
                let brief = budget.within(Limit::Steps, BRIEF_SEARCH_STEPS);
                brief
                    .attempt(|budget| search(Bound::Analytic, budget))?
                    .or_else(|_| sieve())
            }
            Self::Sieve => sieve(),
        }
    }
}

/// Refuses a search that is plainly out of reach.
fn admit_search(order: &Order, bound: Bound, budget: &Budget) -> Result<()> {
    let (d, bits) = (order.discriminant(), order.discriminant().bits());
    if matches!(bound, Bound::Counted) && d.abs() > UNCONDITIONAL_UP_TO {
        let steps = order.root().shr(1).saturating_u64();
        budget.check(Limit::Steps, steps, "a proof without GRH")?;
    }
    if bits > WORD_DISCRIMINANT_BITS
        && (bits > SEARCHED_UP_TO_BITS || budget.limit(Limit::Search) < 1 << (bits / 5 + 10))
    {
        let cause = format!(
            "the search for a class group is practical up to |D| = 2^{WORD_DISCRIMINANT_BITS}, about 5·10^36, \
             and this D has about {} digits",
            d.digits_bound()
        );
        return Err(budget.exceeded(Limit::Search, cause));
    }
    Ok(())
}

/// The primes of D that are found in a fraction of the time that they can save the search.
fn cheap_factors(order: &Order, budget: &Budget) -> Result<Factors> {
    let bits = order.discriminant().bits();
    let steps = 1 << if order.is_real() { bits / 4 } else { bits / 5 }.clamp(10, 26);
    Ok(partial_factor(order.discriminant(), steps, budget)?.0)
}

/// Reads a group with its generators, its narrow group and the means to find logarithms.
struct WholeGroup<'a>(&'a Order);

impl Reader for WholeGroup<'_> {
    type Output = Group;

    fn searched<W: Word>(
        &self,
        structure: Structure<W>,
        mut classes: ClassArithmetic<'_, W>,
    ) -> Result<Group> {
        let generators = structure.generators(&classes).into_iter();
        let generators = generators.map(|f| Ideal::from_parts(self.0, &f.a.into(), &f.b.into()));
        let integers = |list: Vec<u128>| list.into_iter().map(Integer::from).collect();
        Ok(Group {
            order: self.0.clone(),
            generators: generators.collect(),
            invariants: integers(structure.invariants()),
            narrow_invariants: integers(structure.narrow_invariants(&mut classes)?),
            assumed: Assumed::new(),
            source: Source::Search(structure.convert(), classes.cycle.map(|cycle| cycle.period)),
        })
    }

    fn sieved(&self, calculus: Arc<IndexCalculus>, _: &Budget) -> Result<Group> {
        Ok(Group {
            order: self.0.clone(),
            invariants: calculus.invariants().to_vec(),
            narrow_invariants: calculus.narrow_invariants().to_vec(),
            generators: calculus.generators().to_vec(),
            assumed: Assumed::new(),
            source: Source::Sieve(calculus),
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
            admit_search(&order, Bound::Analytic, &budget).is_ok()
        };
        assert!(is_allowed(WORD_DISCRIMINANT_BITS, 0));
        assert!(is_allowed(123, 1 << 34) && !is_allowed(123, (1 << 34) - 1));
        assert!(
            is_allowed(SEARCHED_UP_TO_BITS, 1 << 50) && !is_allowed(SEARCHED_UP_TO_BITS, 1 << 49)
        );
        assert!(!is_allowed(SEARCHED_UP_TO_BITS + 1, u64::MAX));
    }

    #[test]
    fn cheap_factors_are_the_small_primes_and_leave_two_large_ones() {
        let hard = Integer::from(17_592_186_044_423_i64) * 21_990_232_555_549;
        let easy = (Integer::ONE.shl(61) - 1) * 16_777_259;
        let found = |d: Integer| {
            cheap_factors(&Order::new(d).unwrap(), &Budget::default())
                .unwrap()
                .len()
        };
        assert_eq!([&easy * 4, easy * -4, hard * -4].map(found), [3, 3, 1]);
    }
}
