//! §4: reduced ideals. An ideal that is not primitive counts as reduced by (4.1) too.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{STEPS, lattice, number};
use crate::verdict::{named, suppose};
use crate::{Error, Module, Number, Representation, Result, Verdict};

/// Definition 9: the φ of a primitive ideal is a root of aX² − bX − c, and it is reduced exactly
/// when −1/φ̄, the φ of {c, b}, is.
pub fn definition_9(i: &Representation) -> Result<Verdict> {
    suppose!("I is primitive", i.is_primitive());
    let (phi, mirror) = (
        named("φ", i.phi()),
        named(
            "{c, b}",
            Representation::new(i.order(), i.c(), i.b().clone())?,
        ),
    );
    Ok(Verdict::of(
        (&phi * i.a() - i.b()) * &phi == i.c()
            && mirror.phi() == i.step_multiplier()
            && mirror.is_reduced()? == i.is_reduced()?,
    ))
}

/// (4.1): φ is reduced exactly when ⌊φ⌋ ≥ 1 and ⌊φ̄⌋ = −1.
pub fn equation_4_1(i: &Representation) -> Result<bool> {
    let reduced = i.is_reduced()?;
    let (phi, conjugate) = (named("φ", i.phi()), named("φ̄", i.phi().conjugate()));
    Ok(reduced == (phi.floor().is_positive() && conjugate.floor() == (-1).into()))
}

/// Whether 0 < √D − b < 2n < √D + b.
fn is_between(i: &Representation, n: &BigInt) -> bool {
    let (below, above) = (
        named("√D − b", i.order().root() - i.b()),
        named("√D + b", i.order().root() + i.b()),
    );
    below > 0 && below < n * 2 && above > n * 2
}

/// (4.2) (i): φ is reduced exactly when 0 < √D − b < 2a < √D + b.
pub fn equation_4_2_i(i: &Representation) -> Result<bool> {
    Ok(named("φ is reduced", i.is_reduced()?) == is_between(i, i.a()))
}

/// (4.2) (ii): φ is reduced exactly when 0 < √D − b < 2c < √D + b.
pub fn equation_4_2_ii(i: &Representation) -> Result<bool> {
    Ok(named("φ is reduced", i.is_reduced()?) == is_between(i, &named("c", i.c())))
}

/// (4.3): if φ is reduced, then a, b and c lie between 0 and √D.
pub fn equation_4_3(i: &Representation) -> Result<Verdict> {
    suppose!("φ is reduced", i.is_reduced()?);
    Ok([i.a(), i.b(), &named("c", i.c())]
        .into_iter()
        .map(|n| n.is_positive() && i.order().root() > n)
        .collect())
}

/// Definition 10: an ideal is reduced exactly when one of its representations is, and then only
/// one is. By (4.3) such a b lies below √D, so the last few below it are tried.
pub fn definition_10(i: &Representation) -> Result<bool> {
    let positive = i.positive();
    let last = ((i.order().root() - i.b()) / (positive.a() * 2)).floor();
    let translates = (-1..=2).map(|k| positive.translate(&(&last - k)));
    let reduced: Vec<_> = translates
        .flat_map(|r| [r.opposite(), r])
        .filter(|r| r.phi().is_reduced())
        .collect();
    Ok(
        reduced == Vec::from_iter(named("the reduced pair", i.reduced_representation()?))
            && i.ideal().scale(&number(i, 3))?.is_reduced()? == (reduced.len() == 1),
    )
}

/// Whether the module [r, β] holds a nonzero α with |α| < r and |ᾱ| < r.
fn has_small_element(module: &Module) -> Result<bool> {
    let [r, beta] = module.basis();
    let is_small = |alpha: Number| alpha.abs() < *r && alpha.conjugate().abs() < *r;
    // Up to sign α = xr + yβ with y > 0, and then α − ᾱ = y(β − β̄) must stay below 2r.
    for y in 1..STEPS as i32 {
        let multiple = beta * y;
        if &multiple - multiple.conjugate() >= r * 2 {
            return Ok(false);
        }
        let positive = &multiple - r * (&multiple / r).floor();
        if is_small(&positive - r) || is_small(positive) {
            return Ok(true);
        }
    }
    Err(Error::BoundExceeded)
}

/// Proposition 4: dI, with d and a positive, is reduced exactly when it holds no nonzero α with
/// |α| < da and |ᾱ| < da.
pub fn proposition_4(i: &Representation, d: &BigInt) -> Result<Verdict> {
    suppose!("a > 0, d > 0", i.a().is_positive() && d.is_positive());
    let ideal = named("I", i.ideal().scale(&number(i, d))?);
    let least_integer_is_da = ideal.module().basis()[0] == d * i.a();
    Ok((least_integer_is_da
        && named("I is reduced", ideal.is_reduced()?)
            != named("it holds such an α", has_small_element(ideal.module())?))
    .into())
}

/// (4.4): I is reduced exactly when [1, φ] holds no nonzero λ with |λ| < 1 and |λ̄| < 1.
pub fn equation_4_4(i: &Representation) -> Result<bool> {
    Ok(named("I is reduced", i.has_reduced_ideal()?)
        != named("it holds such a λ", has_small_element(&lattice(i))?))
}

/// Lemma 4: if 0 < a < √D/2, then I = d[a, (b + √D)/2] is reduced. The d tried include one for
/// which da is far above √D/2.
pub fn lemma_4(i: &Representation) -> Result<Verdict> {
    suppose!(
        "0 < a < √D/2",
        i.a().is_positive() && i.order().is_real() && *i.order().root() > i.a() * 2
    );
    let check = |d: BigInt| named("I", i.ideal().scale(&number(i, d))?).is_reduced();
    let factors = [
        1.into(),
        2.into(),
        (-3).into(),
        i.order().discriminant().clone(),
    ];
    factors.into_iter().map(check).collect()
}
