//! Which method finds a discrete logarithm in a class group.

use super::class_group::{class_group, infrastructure_of};
use super::cycle::principal_cycle;
use super::group::{Group, Source, Wanted};
use super::suborder::within_a_sieve;
use crate::base::word::with_word;
use crate::class::ClassArithmetic;
use crate::conductor::extension::Extension;
use crate::cycle::infrastructure::step_limit;
use crate::kernel::compose::{Composer, Form, giant_width};
use crate::matrix::ChangeOfBasis;
use crate::{Budget, Error, Ideal, Integer, Limit, Result};

/// The exponents of each invertible ideal's class on the group's generators.
pub(crate) fn logs(group: &Group, ideals: &[Ideal], budget: &Budget) -> Result<Vec<Vec<Integer>>> {
    let order = &group.order;
    let forms = ideals.iter().map(|ideal| {
        order.require_same(ideal.order())?;
        ideal.require_invertible()?;
        Ok(Composer::reduce_ideal(ideal, budget)?.0)
    });
    let forms = forms.collect::<Result<Vec<_>>>()?;
    budget.assume_all(&group.assumed);
    match &group.source {
        Source::Search(structure, period) => with_word!(giant_width(order, budget), W => {
            let mut meter = budget.meter(step_limit(order), "the discrete logarithm");
            let cycle = period.map(|period| principal_cycle::<W>(order, Some(period), &mut meter));
            let mut classes = ClassArithmetic::new(order, cycle.transpose()?, meter);
            let structure = structure.convert();
            forms.iter().map(|form| structure.log(&mut classes, form.convert())).collect()
        }),
        Source::Sieve(calculus) => forms
            .iter()
            .map(|form| calculus.log(form, budget))
            .collect(),
        Source::Conductor(..) if group.invariants.is_empty() => Ok(vec![Vec::new(); forms.len()]),
        Source::Conductor(extension, outer) => {
            let log = |form| {
                let first = |budget: &Budget| by_residues(extension, outer, form, budget).map(Some);
                budget.either(first, || directly(group, form, budget))
            };
            forms.iter().map(log).collect()
        }
    }
}

/// A logarithm from one in the larger order's group, and then one modulo the conductor.
fn by_residues(
    extension: &Extension,
    outer: &Group,
    form: &Form<Integer>,
    budget: &Budget,
) -> Result<Vec<Integer>> {
    let budget = &budget.allowing_grh(outer.assumes_grh());
    let (image, _) = extension.suborder.extension(form)?;
    let above = logs(outer, &[image], budget)?.concat();
    let bounded = within_a_sieve(&extension.suborder.order, budget);
    let meter = &mut bounded.meter(Limit::Steps, "the discrete logarithm modulo the conductor");
    extension.log(
        form,
        &above,
        infrastructure_of(outer, budget)?,
        budget,
        meter,
    )
}

/// A logarithm by a method that ignores the conductor, and a change of generators. The group is known
/// already, so a method that finds the same one has assumed nothing.
fn directly(group: &Group, form: &Form<Integer>, budget: &Budget) -> Result<Vec<Integer>> {
    let order = &group.order;
    let (exponents, _) = budget.apart(|budget| {
        let direct = class_group(order, Wanted::Direct, budget)?;
        if direct.invariants != group.invariants {
            return Ok(None);
        }
        let element = logs(
            &direct,
            &[Ideal::from_parts(order, &form.a, &form.b)],
            budget,
        )?;
        let basis = logs(&direct, &group.generators, budget)?;
        let change = ChangeOfBasis::new(basis, &group.invariants, budget)?;
        Ok(change.map(|change| change.apply(&element.concat())))
    })?;
    exponents
        .ok_or_else(|| Error::internal(order.discriminant(), "two methods differ on the group"))
}
