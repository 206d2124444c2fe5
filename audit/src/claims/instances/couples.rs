//! Two representations in one order.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder_reference::Representation;
use serde_json::Value;

use super::{Kind, each_with, large, pair_with, small, typed};
use crate::claims::Inputs;

type Two = (Representation, Representation);

fn two_pairs((i, j): &Two) -> Value {
    pair_with(i, &[("A", j.a()), ("B", j.b())])
}

/// Two representations in one order: of the same ideal, of equivalent ones, or unrelated.
pub(crate) fn two_ideals() -> Inputs<Two> {
    let others = |i: &Representation| {
        small::pairs_of(i.order(), 4)
            .into_iter()
            .map(|j| j.translate(&1.into()))
    };
    Inputs::new(two_pairs, move || each_with(Kind::Any.small(24, 4), others)).seeded(|rng| {
        let i = large::pair(rng)?;
        let j = match rng.range(0, 3) {
            0 => i.translate(&rng.nonzero(70)),
            1 => i.translate(&rng.nonzero(70)).opposite(),
            2 => large::disguise(rng, &i),
            _ => i.ideal().conjugate().representation(),
        };
        Some((i, j))
    })
.about("Every two ideals of one order with |D| ≤ 24 and |a| ≤ 4; then seeded large ones that are equal, equivalent or conjugate.")
.typed("D,a,b,A,B", |integers| typed::two_pairs(integers, Kind::Any))
}

/// Ideals of two classes that have nothing to do with each other.
pub(crate) fn two_classes() -> Inputs<Two> {
    let small = || {
        let every_two = |classes: Vec<_>| each_with(classes.clone(), move |_| classes.clone());
        small::orders(160)
            .iter()
            .map(small::classes_of)
            .flat_map(every_two)
            .collect::<Vec<_>>()
    };
    Inputs::new(two_pairs, small)
        .seeded(large::two_classes)
        .about("Every two classes of one order with |D| ≤ 160; then seeded large ideals of unrelated classes.")
        .typed("D,a,b,A,B", |integers| typed::two_pairs(integers, Kind::Any))
}

/// Two real primitive pairs that often have one Lagrange neighbour.
pub(crate) fn predecessors() -> Inputs<Two> {
    let of_one_norm = |i: &Representation| {
        let mut pairs = small::pairs_of(i.order(), 8);
        pairs.retain(|j| j.a().abs() == i.a().abs());
        pairs.into_iter().map(|j| j.translate(&1.into()))
    };
    Inputs::new(two_pairs, move || each_with(Kind::RealPrimitive.small(60, 8), of_one_norm))
        .seeded(|rng| {
            let i = Kind::RealPrimitive.large(rng)?;
            let back = i.lagrange_neighbour().ok()?.neighbour(&BigInt::ZERO);
            Some((i, back.translate(&rng.nonzero(70))))
        })
        .about("Every two pairs with 0 < D ≤ 60 and |a| = |A| ≤ 8; then a seeded large pair, with q + 1/φ′ for another q.")
        .typed("D,a,b,A,B", |integers| typed::two_pairs(integers, Kind::Real))
}
