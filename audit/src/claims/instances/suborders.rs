//! The inputs of §3 and §7: two orders, one inside the other.

use num_integer::Integer;
use quadorder_reference::{Inclusion, Representation};
use serde_json::Value;

use super::{Kind, each_with, large, order_with, small, typed};
use crate::claims::Inputs;

type WithIdeal = (Inclusion, Representation);

const PRIMES: &[i64] = &[2, 3, 5, 7];

fn pair_of_suborder((orders, i): &WithIdeal) -> Value {
    order_with(
        orders.larger(),
        &[("f", orders.index()), ("a", i.a()), ("b", i.b())],
    )
}

/// Two orders whose class groups can be listed.
pub(crate) fn inclusions() -> Inputs<Inclusion> {
    let describe = |orders: &Inclusion| order_with(orders.larger(), &[("f", orders.index())]);
    Inputs::new(describe, || small::inclusions(24, 6))
        .seeded(|rng| Inclusion::new(&large::order(rng, 8)?, rng.range(2, 8)).ok())
        .costing(20)
        .about("Every |D| ≤ 24 with f ≤ 6; then seeded |D| < 10⁴ with f ≤ 8.")
        .typed("D,f", typed::inclusion)
}

/// The `ideals` of the smaller of two orders with |D| ≤ `max_d` and f ≤ 6; then large ones.
fn in_suborders(max_d: i64, ideals: fn(&Inclusion) -> Vec<Representation>) -> Inputs<WithIdeal> {
    let small = move || each_with(small::inclusions(max_d, 6), ideals);
    Inputs::new(pair_of_suborder, small)
        .seeded(|rng| {
            let (j, f) = (Kind::Primitive.large(rng)?, rng.positive(40));
            large::above(rng, &j, f)
        })
        .costing(2)
        .typed("D,f,a,b", |integers| {
            typed::pair_of_suborder(integers, Kind::Primitive)
        })
}

/// Two orders and a primitive ideal of the smaller, whose a often shares a factor with f.
pub(crate) fn ideals_of_suborders() -> Inputs<WithIdeal> {
    let ideals = |orders: &Inclusion| {
        let mut ideals = small::pairs_of(orders.smaller(), 9);
        ideals.retain(Representation::is_primitive);
        ideals
    };
    in_suborders(17, ideals).about(
        "Every primitive {a, b} of O_D′ with |D| ≤ 17, f ≤ 6 and |a| ≤ 9; then seeded large ones \
             with f < 2⁴⁰, whose a is often a multiple of f².",
    )
}

/// Two orders and an ideal from each class of the smaller.
pub(crate) fn classes_and_suborders() -> Inputs<WithIdeal> {
    in_suborders(24, classes).about(
        "An ideal from each class of O_D′ with |D| ≤ 24 and f ≤ 6; then seeded large ones with \
             f < 2⁴⁰. Each meets five other ideals of its class, near and far.",
    )
}

/// Real orders with D ≤ `max_d` and f among the `indices`, and the `ideals` of the smaller.
fn periods_of_suborders(
    what: &str,
    ideals: fn(&Inclusion) -> Vec<Representation>,
    max_d: i64,
    indices: &'static [i64],
) -> Inputs<WithIdeal> {
    let small = move || {
        let mut inclusions = small::inclusions(max_d, 7);
        inclusions.retain(|orders| {
            orders.larger().is_real() && indices.iter().any(|&f| *orders.index() == f.into())
        });
        each_with(inclusions, ideals)
    };
    let seeded: Vec<_> = indices
        .iter()
        .copied()
        .filter(|&f| f > 1)
        .chain([11, 13])
        .collect();
    Inputs::new(pair_of_suborder, small)
        .seeded(move |rng| large::reduced_in_suborder(rng, &seeded))
        .costing(5)
        .about(format!(
            "{what} of O_D′ with 0 < D ≤ {max_d} and f in {indices:?}; then seeded large ones with \
             short periods."
        ))
        .typed("D,f,a,b", |integers| {
            typed::pair_of_suborder(integers, Kind::RealPrimitive)
        })
}

fn reduced(orders: &Inclusion) -> Vec<Representation> {
    small::reduced_of(orders.smaller())
}

fn classes(orders: &Inclusion) -> Vec<Representation> {
    small::classes_of(orders.smaller())
}

/// Two real orders and a reduced ideal of the smaller.
pub(crate) fn reduced_ideals_of_suborders() -> Inputs<WithIdeal> {
    periods_of_suborders("Every reduced ideal", reduced, 29, &[1, 2, 3, 4, 5, 6, 7])
}

/// The same, where f is prime.
pub(crate) fn reduced_ideals_of_prime_index() -> Inputs<WithIdeal> {
    periods_of_suborders("Every reduced ideal", reduced, 29, PRIMES)
}

/// The same, where f is prime and divides a.
pub(crate) fn multiples_of_the_index() -> Inputs<WithIdeal> {
    let ideals = |orders: &Inclusion| {
        let mut ideals = reduced(orders);
        ideals.retain(|i| i.a().is_multiple_of(orders.index()));
        ideals
    };
    periods_of_suborders("", ideals, 120, PRIMES)
        .seeded(large::multiple_of_the_index)
        .costing(1)
        .about(
            "Every reduced ideal of O_D′ with p | a, for 0 < D ≤ 120 and p ≤ 7; then seeded ones \
             with D of up to 112 bits and p up to 65537.",
        )
}

/// Two real orders and one ideal from each class of the smaller.
pub(crate) fn classes_of_suborders() -> Inputs<WithIdeal> {
    periods_of_suborders("Every class", classes, 33, &[1, 2, 3, 4, 5, 6, 7])
}

/// The same, where f is prime.
pub(crate) fn classes_of_prime_index() -> Inputs<WithIdeal> {
    periods_of_suborders("Every class", classes, 77, PRIMES)
}
