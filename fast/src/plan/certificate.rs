//! Which method finds the witnesses of a certificate.

use super::class_group::{class_group, infrastructure_of};
use super::cycle::relations;
use super::group::{Group, Source, Wanted};
use super::logarithm::logs;
use super::thresholds::LOGARITHMS_FROM_SIEVE_STEPS;
use crate::base::assumptions::Assumption;
use crate::index::IndexCalculus;
use crate::index::witnesses::Witnesses;
use crate::tuning::Method;
use crate::{Budget, Certificate, Ideal, Limit, Memo, Order, Proof, Result};

/// The certificate of the group that [`class_group`] gives, on the same generators.
pub(crate) fn certificate(
    order: &Order,
    ideal: Option<&Ideal>,
    is_proven: bool,
    budget: &Budget,
) -> Result<Certificate> {
    let cost = IndexCalculus::admitted_cost(order, budget)?;
    let budget = &budget.or_memo(&Memo::default());
    // The witnesses show the group under GRH alone, whatever it was found with.
    let (wanted, proof) = if is_proven {
        (Wanted::Proven, Proof::Unconditional)
    } else {
        budget.assume(Assumption::Grh);
        (Wanted::Soonest, Proof::Grh)
    };
    let (certificate, _) = budget.apart(|budget| {
        let sieving = &budget.clone().with_method(Method::Sieve);
        // Under lowered limits the sieve may be the only method that finds the group.
        let (group, budget) = match budget.attempt(|budget| class_group(order, wanted, budget))? {
            Ok(group) => (group, budget),
            Err(_) => (class_group(order, wanted, sieving)?, sieving),
        };
        let by_relations = || {
            Witnesses::from_relations(
                &*relations(order, budget)?,
                &group.generators,
                ideal,
                budget,
            )
        };
        Ok(Certificate {
            witnesses: budget.either(
                |budget| by_logarithms(&group, ideal, cost, budget),
                by_relations,
            )?,
            order: order.clone(),
            invariants: group.invariants.clone(),
            generators: group.generators.clone(),
            narrow_invariants: group.narrow_invariants.clone(),
            proof,
        })
    })?;
    Ok(certificate)
}

/// The witnesses from logarithms modulo the conductor, if the group came that way and they are cheaper than a sieve of
/// this usual `cost`.
fn by_logarithms(
    group: &Group,
    asked: Option<&Ideal>,
    cost: u64,
    budget: &Budget,
) -> Result<Option<Witnesses>> {
    let Source::Conductor(extension, _) = &group.source else {
        return Ok(None);
    };
    // No relation has a prime of the conductor, and each small one about halves the sieve's yield.
    let small_primes = extension
        .suborder
        .locals
        .iter()
        .filter(|local| local.p < 14);
    let cost = cost << small_primes.count();
    let is_forced = budget.policy.method == Some(Method::Conductor);
    if cost < LOGARITHMS_FROM_SIEVE_STEPS && !is_forced {
        return Ok(None);
    }
    let mut ideals = Witnesses::prime_ideals(&group.order, budget)?;
    ideals.extend(asked.cloned());
    let share = if is_forced {
        u64::MAX
    } else {
        cost / ideals.len().max(1) as u64
    };
    // A borrowed table of baby steps could spare this work a refusal, and so decide the method.
    let own = budget.without_memo().or_memo(&Memo::default());
    let cycle = infrastructure_of(group, &own)?.map(|cycle| (&group.order, cycle));
    let each = &own.within(Limit::Steps, share);
    let basis = (&group.generators[..], &group.invariants[..]);
    let all = Witnesses::from_logs(&ideals, logs(group, &ideals, each)?, basis, cycle, each)?;
    Ok(Some(if asked.is_some() {
        all.with_last_as_class()
    } else {
        all
    }))
}
