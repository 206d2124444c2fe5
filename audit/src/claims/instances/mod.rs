//! The inputs of the claims of Kaplan-Williams and Châtelet.
//!
//! `small` lists the exhaustive ranges and `large` draws seeded inputs; the functions here pair them.

mod couples;
mod large;
mod small;
mod suborders;
mod typed;

use std::fmt::Display;

use num_bigint::BigInt;
use quadorder_reference::{Number, Order, Representation};
use serde_json::Value;

use super::inputs::each_with;
use super::{Inputs, Rng, named};

pub(super) use couples::*;
pub(super) use suborders::*;

const LARGE: &str = "then seeded ones of up to a few hundred bits";

fn order_with(order: &Order, more: &[(&str, &dyn Display)]) -> Value {
    named(&[&[("D", order.discriminant() as &dyn Display)], more].concat())
}

fn pair_with(i: &Representation, more: &[(&str, &dyn Display)]) -> Value {
    order_with(
        i.order(),
        &[&[("a", i.a() as &dyn Display), ("b", i.b())], more].concat(),
    )
}

fn pair(i: &Representation) -> Value {
    pair_with(i, &[])
}

/// Each pair, moved by each of the shifts.
fn translates(pairs: Vec<Representation>, shifts: &[i32]) -> Vec<Representation> {
    let moved = |(i, &k): (Representation, &i32)| i.translate(&k.into());
    Vec::from_iter(each_with(pairs, |_| shifts).into_iter().map(moved))
}

/// Which ideals a claim is about.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// D of either sign; primitive or not.
    Any,
    /// D of either sign; primitive.
    Primitive,
    /// D > 0; primitive or not.
    Real,
    /// D > 0; primitive.
    RealPrimitive,
}

impl Kind {
    fn words(self) -> &'static str {
        match self {
            Self::Any => "ideals",
            Self::Primitive => "primitive ideals",
            Self::Real => "ideals of real orders",
            Self::RealPrimitive => "primitive ideals of real orders",
        }
    }

    fn admits(self, i: &Representation) -> bool {
        (i.order().is_real() || matches!(self, Self::Any | Self::Primitive))
            && (i.is_primitive() || matches!(self, Self::Any | Self::Real))
    }

    fn small(self, max_d: i64, max_a: i64) -> Vec<Representation> {
        let mut pairs = small::pairs(max_d, max_a);
        pairs.retain(|i| self.admits(i));
        pairs
    }

    fn large(self, rng: &mut Rng) -> Option<Representation> {
        large::pair(rng).filter(|i| self.admits(i))
    }
}

/// Orders whose discriminant can be factored by trial division.
pub(super) fn orders() -> Inputs<Order> {
    Inputs::new(|order| order_with(order, &[]), || small::orders(400))
        .seeded(|rng| large::order(rng, 22))
        .about("Every |D| ≤ 400; then seeded ones up to 10⁸.")
        .typed("D", typed::order)
}

/// Orders whose class group can be listed.
pub(super) fn listable_orders() -> Inputs<Order> {
    Inputs::new(|order| order_with(order, &[]), || small::orders(200))
        .seeded(|rng| large::order(rng, 10))
        .costing(10)
        .about("Every |D| ≤ 200; then seeded ones up to 4·10⁴.")
        .typed("D", typed::order)
}

/// An order and an element of its field.
pub(super) fn elements() -> Inputs<(Order, Number)> {
    let small = || each_with(small::orders(100), small::elements);
    Inputs::new(
        |(order, alpha): &(Order, Number)| order_with(order, &[("alpha", alpha)]),
        small,
    )
    .seeded(|rng| {
        let order = large::order(rng, 20)?;
        let alpha = large::element(rng, &order) * rng.positive(40);
        Some((order, alpha))
    })
    .about("Six elements α = (x + y√D)/z for every |D| ≤ 100; then seeded ones of up to 90 bits.")
    .typed("D,x,y,z", |integers| {
        let order = typed::order(integers)?;
        let alpha = typed::element(integers, &order)?;
        Ok((order, alpha))
    })
}

/// An order and two integers a and b, which may or may not give an ideal.
pub(super) fn candidate_pairs() -> Inputs<(Order, [BigInt; 2])> {
    let grid = |_: &Order| (-4..=4).flat_map(|a| (0..8).map(move |b| [a, b].map(BigInt::from)));
    let describe =
        |(order, [a, b]): &(Order, [BigInt; 2])| order_with(order, &[("a", a), ("b", b)]);
    Inputs::new(describe, move || each_with(small::orders(21), grid))
        .seeded(|rng| {
            let i = large::pair(rng)?;
            Some((i.order().clone(), [i.a().clone(), i.b() + rng.range(0, 2)]))
        })
        .about("Every |D| ≤ 21, |a| ≤ 4 and 0 ≤ b < 8, ideal or not; then seeded large ones.")
        .typed("D,a,b", |integers| {
            Ok((typed::order(integers)?, integers.take()?))
        })
}

/// Representations, with a of either sign.
pub(super) fn ideals(kind: Kind) -> Inputs<Representation> {
    let small = move || translates(kind.small(60, 16), &[0, -1]);
    Inputs::new(pair, small)
        .seeded(move |rng| kind.large(rng))
        .about(format!(
            "Two pairs for each sign of a, for all {} with |D| ≤ 60 and |a| ≤ 16; {LARGE}.",
            kind.words()
        ))
        .typed("D,a,b", move |integers| typed::pair(integers, kind))
}

/// A representation and an integer: a q, a translation, a modulus or a factor.
pub(super) fn ideals_with_integer(kind: Kind) -> Inputs<(Representation, BigInt)> {
    let small = move || each_with(kind.small(33, 8), |_| [0, 1, -2, 30].map(BigInt::from));
    Inputs::new(
        |(i, n): &(Representation, BigInt)| pair_with(i, &[("n", n)]),
        small,
    )
    .seeded(move |rng| Some((kind.large(rng)?, rng.nonzero(70))))
.about(format!("All {} with |D| ≤ 33 and |a| ≤ 8, with 0, 1, −2 and 30 for the statement’s integer n; {LARGE}.", kind.words()))
.typed("D,a,b,n", move |integers| Ok((typed::pair(integers, kind)?, integers.one()?)))
}

fn with_element(draw: fn(&mut Rng) -> Option<Representation>) -> Inputs<(Representation, Number)> {
    let small = || each_with(Kind::Any.small(24, 4), |i| small::elements(i.order()));
    Inputs::new(
        |(i, alpha): &(Representation, Number)| pair_with(i, &[("alpha", alpha)]),
        small,
    )
    .seeded(move |rng| {
        if rng.range(0, 3) == 0 {
            let i = large::short_period(rng)?;
            let unit = i.period_unit(large::STEPS).ok()?.pow(rng.range(-2, 2));
            return Some((large::disguise(rng, &i), unit));
        }
        let i = draw(rng)?;
        let alpha = large::element(rng, i.order());
        Some((i, alpha))
    })
.about("All ideals with |D| ≤ 24 and |a| ≤ 4, with six α = (x + y√D)/z; then seeded large ones, where α is sometimes a unit.")
.typed("D,a,b,x,y,z", |integers| { let i = typed::pair(integers, Kind::Any)?; let alpha = typed::element(integers, i.order())?; Ok((i, alpha)) })
}

/// A representation and a nonzero element of the field, sometimes a unit.
pub(super) fn ideals_with_element() -> Inputs<(Representation, Number)> {
    with_element(large::pair)
}

/// As [`ideals_with_element`], where the period is short enough to walk.
pub(super) fn walkable_ideals_with_element() -> Inputs<(Representation, Number)> {
    with_element(|rng| {
        large::pair(rng)
            .filter(|i| !i.order().is_real())
            .or_else(|| large::short_period(rng))
    })
    .costing(10)
}

/// A representation and a matrix of determinant ±1, by rows.
pub(super) fn ideals_with_matrix() -> Inputs<(Representation, [BigInt; 4])> {
    let describe = |(i, [p, q, r, s]): &(Representation, [BigInt; 4])| {
        pair_with(i, &[("p", p), ("q", q), ("r", r), ("s", s)])
    };
    Inputs::new(describe, || {
        each_with(Kind::Any.small(13, 2), |_| small::matrices())
    })
    .seeded(|rng| Some((large::pair(rng)?, large::matrix(rng))))
.about(format!("All ideals with |D| ≤ 13 and |a| ≤ 2, with each (p q; r s) of determinant ±1 and entries up to 1; {LARGE}."))
.typed("D,a,b,p,q,r,s", |integers| Ok((typed::pair(integers, Kind::Any)?, integers.take()?)))
}

fn starts(max_d: i64, max_a: i64) -> Inputs<Representation> {
    let small = move || {
        Kind::RealPrimitive
            .small(max_d, max_a)
            .into_iter()
            .filter(|i| *i == i.positive())
    };
    Inputs::new(pair, small).seeded(large::start)
.about(format!("Every primitive ideal with 0 < D ≤ {max_d} and 0 < a ≤ {max_a}; then seeded large ones, most of them many steps from a reduced ideal."))
.typed("D,a,b", |integers| typed::pair(integers, Kind::RealPrimitive))
}

/// Starts of the Lagrange process, for a statement about each of its terms.
pub(super) fn processes() -> Inputs<Representation> {
    starts(40, 40).costing(3)
}

/// Every primitive ideal with 0 < D < 100 and 0 < a < 100, for a bound on a reduction.
pub(super) fn reductions() -> Inputs<Representation> {
    starts(99, 99)
}

/// As [`reductions`], with a of either sign in the seeded inputs. Changing the sign of a₀ only
/// changes that of each aₙ of the Gauss process.
pub(super) fn gauss_reductions() -> Inputs<Representation> {
    reductions().seeded(|rng| Kind::RealPrimitive.large(rng))
.about(format!("Every primitive ideal with 0 < D < 100 and 0 < a < 100; {LARGE}, with a of either sign."))
}

/// Primitive pairs, most of them half-reduced: those with b on either side of −√D, and the Gauss
/// neighbours of large ones.
pub(super) fn half_reduced() -> Inputs<Representation> {
    let small = || translates(Kind::RealPrimitive.small(45, 8), &[2, 1, 0, -1, -2, -3]);
    Inputs::new(pair, small).seeded(|rng| large::start(rng)?.gauss_neighbour().ok())
.about("Primitive pairs with 0 < D ≤ 45 and |a| ≤ 8, with b on both sides of −√D; then the Gauss neighbours of seeded large ones.")
.typed("D,a,b", |integers| typed::pair(integers, Kind::RealPrimitive))
}

/// Reduced representations, whose period is short enough to walk.
pub(super) fn reduced_ideals() -> Inputs<Representation> {
    Inputs::new(pair, || small::reduced(200))
        .seeded(large::walkable)
        .costing(2)
.about("Every reduced primitive pair with D ≤ 200; then seeded large ones with periods up to 60.")
.typed("D,a,b", |integers| typed::pair(integers, Kind::RealPrimitive))
}

/// Reduced ideals, given by pairs with a > 0 that need not be reduced.
pub(super) fn translates_of_reduced() -> Inputs<Representation> {
    let small = || translates(small::reduced(120), &[0, 1, -3]);
    Inputs::new(pair, small)
        .seeded(|rng| Some(large::walkable(rng)?.translate(&rng.nonzero(30))))
        .costing(2)
        .about("Every reduced primitive ideal with D ≤ 120, by its reduced pair and by two others; then seeded large ones with periods up to 60.")
        .typed("D,a,b", |integers| typed::pair(integers, Kind::RealPrimitive))
}

/// A reduced ideal and coprime x and y, which give an equivalent ideal.
pub(super) fn combinations() -> Inputs<(Representation, [BigInt; 2])> {
    let describe =
        |(i, [x, y]): &(Representation, [BigInt; 2])| pair_with(i, &[("x", x), ("y", y)]);
    Inputs::new(describe, || {
        each_with(small::reduced(65), small::combinations)
    })
    .seeded(large::combination)
    .costing(2)
.about("A reduced I, and J = |x + yφ̄|·I for coprime x and y, as in (3.2): every I with D ≤ 65, with each y ≤ 3 and the x nearest to −yφ and −yφ̄; then seeded large I, with −x/y near φ.")
.typed("D,a,b,x,y", |integers| Ok((typed::pair(integers, Kind::RealPrimitive)?, integers.take()?)))
}

/// An order and a list of numbers, which may or may not be a basis of an ideal.
pub(super) fn bases() -> Inputs<(Order, Vec<Number>)> {
    let describe = |(order, terms): &(Order, Vec<Number>)| {
        order_with(order, &[("terms", &format!("{terms:?}"))])
    };
    Inputs::new(describe, || each_with(small::orders(20), small::bases))
        .seeded(large::basis)
        .costing(4)
.about("For every |D| ≤ 20, the modules [m, k + nθ] with m ≤ 4 and n ≤ 2, on two terms and on three; then two to five seeded large terms (x + y√D)/z.")
.typed("D,x1,y1,z1,x2,y2,z2,…", typed::basis)
}
