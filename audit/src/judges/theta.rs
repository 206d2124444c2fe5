//! The homomorphism θ between the class groups of two orders of one field.

use num_traits::One;
use quadorder_reference::{Inclusion, Representation};

use super::class::Group;
use super::facts::period_bound;
use super::{Judge, Line, Sheet, afford, reply, require};
use crate::tester::{Checked, Plain};

pub const JUDGES: &[(&str, Judge)] = &[("theta", theta)];

/// The most classes above one class that are checked.
const MOST_CLASSES: usize = 2000;

fn theta(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = line.order()?;
    let inclusion = Inclusion::new(&order, line.integer()?)?;
    if line.has("matrix") {
        return matrix(inclusion, q);
    } else if line.has("kernel") {
        return preimages("kernel", inclusion, order.unit_representation(), q);
    } else if line.has("preimages") {
        let [ideal] = line.primitive(&order)?;
        return preimages("preimages", inclusion, ideal, q);
    }
    require(order.is_real(), "D is negative")?;
    let [ideal] = line.primitive(inclusion.smaller())?;
    let bound = period_bound(order.discriminant());
    let image = if line.has("tau") {
        inclusion.tau(&ideal, bound)?
    } else if line.has("sigma") {
        inclusion.sigma(&ideal, bound)?
    } else {
        let (image, facts) = (inclusion.theta(&ideal)?, q.facts.clone());
        let is_coprime = num_integer::gcd(ideal.a().clone(), inclusion.index().clone()).is_one();
        q.either(is_coprime, ["a is prime to f", "a shares a factor with f"]);
        q.any("ideal", move |found, _| {
            let are_equivalent =
                facts.are_equivalent(&reply::invertible(found, &order)?, &image)?;
            let right = reply::shown(image.positive());
            require(
                are_equivalent,
                format_args!("which is not in the class of {right}"),
            )
        });
        return Ok(());
    };
    q.is("ideal", image.ideal.plain());
    q.is("multiplier", image.multiplier.plain());
    Ok(())
}

/// θ is onto, so each class has as many preimages as the class numbers' quotient.
fn preimages(
    key: &'static str,
    inclusion: Inclusion,
    class: Representation,
    q: &mut Sheet,
) -> Checked {
    let facts = q.facts.clone();
    let domain = Group::new(&facts, inclusion.smaller())?;
    let count = domain.class_number() / Group::new(&facts, inclusion.larger())?.class_number();
    afford(count <= MOST_CLASSES.into())?;
    q.either(count.is_one(), ["θ is one to one", "θ has a kernel"]);
    q.any(key, move |found, _| {
        let ideals = domain.ideals(found)?;
        reply::of_length(ideals.len(), count.clone())?;
        let mut names = Vec::new();
        for ideal in &ideals {
            let is_above = facts.are_equivalent(&inclusion.theta(ideal)?, &class)?;
            let why = format_args!("but θ takes {} to another class", reply::shown(ideal));
            require(is_above, why)?;
            names.push(domain.name_of(ideal)?);
        }
        reply::distinct(names, "which has two ideals of one class")
    });
    Ok(())
}

fn matrix(inclusion: Inclusion, q: &mut Sheet) -> Checked {
    let domain = Group::new(&q.facts, inclusion.smaller())?;
    let codomain = Group::new(&q.facts, inclusion.larger())?;
    for (group, invariants, generators) in [
        (domain.clone(), "domain_invariants", "domain_generators"),
        (
            codomain.clone(),
            "codomain_invariants",
            "codomain_generators",
        ),
    ] {
        q.is(invariants, group.invariants.plain());
        q.any(generators, move |found, _| group.require_basis(found));
    }
    q.any("matrix", move |found, all| {
        let rows = reply::rows(found)?;
        let ideals = domain.ideals(reply::other(all, "domain_generators")?)?;
        let basis = reply::other(all, "codomain_generators")?;
        reply::of_length(rows.len(), ideals.len())?;
        let mut images = rows.iter().zip(&ideals);
        images
            .try_for_each(|(row, ideal)| codomain.require_log(basis, row, &inclusion.theta(ideal)?))
    });
    Ok(())
}
