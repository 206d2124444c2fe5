//! §6, first part: Proposition 8 and the period.
//!
//! An instance (I, [x, y]) stands for I and the equivalent ideal J = |x + yφ̄|·I of (3.2). Every
//! primitive J and every positive multiplier arises so, with no appeal to the Lagrange process.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::{STEPS, is_multiple, lattice};
use crate::kw::LagrangeProcess;
use crate::verdict::{named, shown, suppose, that};
use crate::{Error, Number, Representation, Result, Verdict, coordinates};

/// I, J and α, where J = αI and α = |x + yφ̄|. By (3.2) every ideal J equivalent to I, and every
/// α > 0 that leads to it, come from some coprime x and y. Both ideals are written with a > 0.
pub(super) fn equivalent_ideals(
    i: &Representation,
    [x, y]: &[BigInt; 2],
) -> Result<(Representation, Representation, Number)> {
    let (j, alpha) = i.transform(x, y)?;
    Ok((i.positive(), j.positive(), alpha.abs()))
}

/// Whether both ideals are reduced and primitive.
pub(super) fn are_reduced(i: &Representation, j: &Representation) -> Result<bool> {
    shown("the given ideals", || format!("{i} and {j}"));
    Ok(j.has_reduced_ideal()? && i.has_reduced_ideal()? && i.is_primitive() && j.is_primitive())
}

/// The greatest n with φ₁ ⋯ φₙ ≤ ρ in the Lagrange process from I₀, for ρ ≥ 1.
fn last_product_within(i_0: &Representation, rho: &Number) -> Result<usize> {
    let (mut term, mut product) = (i_0.clone(), rho.constant(1));
    for n in 0..STEPS {
        term = term.lagrange_neighbour()?;
        product = product * term.phi();
        if product > *rho {
            return Ok(n);
        }
    }
    Err(Error::BoundExceeded)
}

/// Proposition 8: let I = a[1, φ] and J = b[1, ψ], with a, b > 0, be reduced and primitive, and
/// [1, ψ] = ρ[1, φ], where ρ ≥ 1 once I and J are interchanged if need be. Then for some n ≥ 0,
/// J = Iₙ and ρ = φ₁ ⋯ φₙ, so that J = ρₙI.
pub fn proposition_8(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, alpha) = equivalent_ideals(i, xy)?;
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let rho = alpha * i.a() / j.a();
    let (i, j, rho) = if rho >= 1 {
        (i, j, rho)
    } else {
        (j, i, rho.recip())
    };
    let (i, j, rho) = (named("I", i), named("J", j), named("ρ", rho));

    // Each φᵢ exceeds 1, so the products grow, and only this n can serve.
    let n = named("n", last_product_within(&i, &rho)?);
    let (p, n) = (LagrangeProcess::new(&i, n)?, n as i64);
    Ok(Verdict::of(that("J = Iₙ", j.ideal() == p.term(n).ideal()))
        .and(that("ρ = φ₁ ⋯ φₙ", rho == *p.phi_product(n)))
        .and(that("J = ρₙI", is_multiple(&j, p.rho(n), &i)?))
        // ρ was built to meet this hypothesis, so missing it must not pass as vacuous.
        .and(that(
            "[1, ψ] = ρ[1, φ]",
            lattice(&j) == lattice(&i).scale(&rho),
        )))
}

/// The case that Proposition 8's proof refutes: ρ lies strictly between two products of the φᵢ.
/// It can occur only if J is not reduced, so that is not assumed. `check` gets J, and the I₀ and ρ
/// that remain once I₀ is replaced by Iₙ.
fn between_products(
    i: &Representation,
    xy: &[BigInt; 2],
    check: impl Fn(&Representation, &Representation, &Number) -> Result<bool>,
) -> Result<Verdict> {
    let (i, j, alpha) = equivalent_ideals(i, xy)?;
    let rho = alpha * i.a() / j.a();
    suppose!(
        "I is reduced and primitive, ρ > 1",
        i.has_reduced_ideal()? && i.is_primitive() && rho > 1
    );
    let p = LagrangeProcess::new(&i, last_product_within(&i, &rho)?)?;
    let (i_0, rho) = (p.term(p.last()).clone(), rho / p.phi_product(p.last()));
    suppose!("ρ is no product φ₁ ⋯ φₙ", rho != 1);
    Ok(check(
        &named("J", j),
        &named("the new I₀", i_0),
        &named("the new ρ", rho),
    )?
    .into())
}

/// (6.1): after I₀ is replaced by Iₙ, J/b = ρI₀/a₀ with 1 < ρ < φ₁.
pub fn equation_6_1(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    between_products(i, xy, |j, i, rho| {
        Ok(that("J/b = ρI₀/a₀", lattice(j) == lattice(i).scale(rho))
            && that(
                "1 < ρ < φ₁",
                *rho > 1 && *rho < i.lagrange_neighbour()?.phi(),
            ))
    })
}

/// φ₁, and the integers x and y with 1/ρ = x + y/φ₁, if there are such.
fn reciprocal_coordinates(
    i: &Representation,
    rho: &Number,
) -> Result<(Number, Option<[BigInt; 2]>)> {
    let phi = i.lagrange_neighbour()?.phi();
    let xy = coordinates(&rho.recip(), &[phi.constant(1), phi.recip()]);
    let xy = xy.filter(|xy| xy.iter().all(|n| n.is_integer()));
    Ok((
        phi,
        named("(x, y)", xy.map(|xy| xy.map(|n| n.to_integer()))),
    ))
}

/// (6.2): 1/ρ = x + y/φ₁ with integers x and y, and this lies between 1/φ₁ and 1.
pub fn equation_6_2(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    between_products(i, xy, |_, i, rho| {
        let (phi, xy) = reciprocal_coordinates(i, rho)?;
        let value = xy.map(|[x, y]| phi.recip() * y + x);
        Ok(value.is_some_and(|value| phi.recip() < value && value < 1))
    })
}

/// (6.3): a reduced J would have |x + y/φ̄₁| < 1/|φ̄₁|. That contradicts (6.2), so the inequality
/// never holds and J is not reduced.
pub fn equation_6_3(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    between_products(i, xy, |j, i, rho| {
        let (phi, xy) = reciprocal_coordinates(i, rho)?;
        let reciprocal = phi.conjugate().recip();
        let value = xy.map(|[x, y]| (&reciprocal * y + x).abs());
        Ok(that(
            "|x + y/φ̄₁| ≥ 1/|φ̄₁|",
            value.is_some_and(|value| value >= reciprocal.abs()),
        ) && that("J is not reduced", !j.has_reduced_ideal()?))
    })
}

/// Definition 12: the l ideals of the period are distinct and reduced, Iₗ = I₀, and every reduced
/// ideal J of the class is among them.
pub fn definition_12(i: &Representation, xy: &[BigInt; 2]) -> Result<Verdict> {
    let (i, j, _) = equivalent_ideals(i, xy)?;
    suppose!("I and J are reduced and primitive", are_reduced(&i, &j)?);
    let (period, j) = (named("the period", i.period(STEPS)?), named("J", j));
    let ideals: HashSet<_> = period.iter().map(Representation::ideal).collect();
    let i_l = period
        .last()
        .map(Representation::lagrange_neighbour)
        .transpose()?;
    let reduced = period
        .iter()
        .all(|r| r.phi().is_reduced() && r.is_primitive());
    Ok(Verdict::of(
        that(
            "its ideals are distinct, reduced and primitive",
            ideals.len() == period.len() && reduced,
        ) && that("Iₗ = I₀", i_l.is_some_and(|i_l| i_l.ideal() == i.ideal()))
            && that("J is among them", ideals.contains(&j.ideal())),
    ))
}
