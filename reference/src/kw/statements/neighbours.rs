//! §2, third part: representations and their neighbours.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{is_multiple, lattice, number};
use crate::verdict::{named, suppose, that};
use crate::{Representation, Result, Verdict};

/// Corollary 1: the q-neighbour I′ of a primitive I is primitive, and (2.11) and (2.12) hold.
pub fn corollary_1(i: &Representation, q: &BigInt) -> Result<Verdict> {
    suppose!("I is primitive", i.is_primitive());
    Ok((that("I′ is primitive", i.neighbour(q).is_primitive())
        && that("(2.11)", equation_2_11(i, q))
        && that("(2.12)", equation_2_12(i, q)?))
    .into())
}

/// (2.10): the pair read off φ′, where φ = q + 1/φ′, has b′ = −b + 2aq and a′ = (D − b′²)/4a.
pub fn equation_2_10(i: &Representation, q: &BigInt) -> bool {
    let next = named("{a′, b′}", i.neighbour(q));
    *next.b() == i.a() * q * 2 - i.b()
        && next.a() * i.a() * 4 == i.order().discriminant() - next.b().pow(2)
}

/// (2.11): a′ = c + bq − aq², and φ′ = (b′ + √D)/2a′.
pub fn equation_2_11(i: &Representation, q: &BigInt) -> bool {
    let a = named("a′", i.c() + i.b() * q - i.a() * q * q);
    let b = named("b′", i.a() * q * 2 - i.b());
    *i.neighbour(q).a() == a && (i.phi() - q).recip() == (i.order().root() + b) / (a * 2)
}

/// (2.12): I′ = (a′/a)φ′·I = (−1/φ̄′)·I.
pub fn equation_2_12(i: &Representation, q: &BigInt) -> Result<bool> {
    let next = named("{a′, b′}", i.neighbour(q));
    let rho = named("(a′/a)φ′", next.phi() * next.a() / i.a());
    Ok(rho == next.step_multiplier() && is_multiple(&next, &rho, i)?)
}

/// Definition 5: I = a[1, φ], and {±a, b + 2ak} represent the same ideal.
pub fn definition_5(i: &Representation, k: &BigInt) -> Result<Verdict> {
    suppose!("I is primitive", i.is_primitive());
    let other = named(
        "{−a, b + 2ak}",
        Representation::new(i.order(), -i.a(), i.b() + i.a() * k * 2)?,
    );
    let is_same = |r: &Representation| lattice(r).scale(&number(r, r.a())) == *i.ideal().module();
    Ok((is_same(i) && is_same(&other) && other == i.translate(k).opposite()).into())
}

/// Definition 6: the q-neighbour has c′ = a, and its 0-neighbour is {a, b − 2aq}.
pub fn definition_6(i: &Representation, q: &BigInt) -> bool {
    let next = named("{a′, b′}", i.neighbour(q));
    next.c() == *i.a() && next.neighbour(&BigInt::ZERO) == i.translate(&-q)
}

/// Definition 7: the Lagrange neighbour has φ′ > 1, and depends only on the ideal and the sign
/// of a.
pub fn definition_7(i: &Representation, k: &BigInt) -> Result<bool> {
    let next = named("{a′, b′}", i.lagrange_neighbour()?);
    Ok(next.phi() > 1 && i.translate(k).lagrange_neighbour()? == next)
}

/// Definition 8: the Gauss neighbour is the Lagrange neighbour if a > 0, and otherwise the
/// neighbour whose q is greater by 1.
pub fn definition_8(i: &Representation) -> Result<bool> {
    let expected = if i.a().is_positive() {
        i.lagrange_neighbour()?
    } else {
        i.neighbour(&i.phi().ceil())
    };
    Ok(named("{a′, b′}", i.gauss_neighbour()?) == expected)
}

/// Corollary 2: [c, (−b + √D)/2] = ((−b + √D)/2a)·I.
pub fn corollary_2(i: &Representation) -> Result<bool> {
    let j = named("J", Representation::new(i.order(), i.c(), -i.b())?);
    is_multiple(
        &j,
        &(named("(−b + √D)/2a", (i.order().root() - i.b()) / (i.a() * 2))),
        i,
    )
}
