//! §2, second part: equivalent ideals and ideal classes.
//!
//! An instance (I, α) stands for I and the ideal J with d = 1 that is a rational multiple of αI.
//! Up to the sign of A, every J equivalent to I arises so; both signs are checked.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{SEARCH, STEPS, is_multiple, number};
use crate::kw::Witness;
use crate::verdict::{Quantity, named, shown, suppose};
use crate::{ClassGroup, Error, Number, Order, Representation, Result, Verdict};

/// J = ρI, with the matrix that (2.8) gives.
pub(super) struct Equivalence {
    pub j: Representation,
    pub rho: Number,
    pub p: BigInt,
    pub q: BigInt,
    pub r: BigInt,
    pub s: BigInt,
}

impl Equivalence {
    pub(super) fn new(i: &Representation, j: Representation, rho: &Number) -> Result<Self> {
        let Witness {
            matrix: [[p, q], [r, s]],
            multiplier: rho,
        } = i
            .witness_with(&j, rho)
            .ok_or(Error::Invalid("J is not ρI"))?;
        let (j, rho) = (named("ρI", j), named("ρ", rho));
        let [p, q, r, s] = [("p", p), ("q", q), ("r", r), ("s", s)].map(|(name, n)| named(name, n));
        Ok(Self { j, rho, p, q, r, s })
    }

    pub(super) fn epsilon(&self) -> BigInt {
        &self.p * &self.s - &self.q * &self.r
    }

    /// Whether ε = ±1 and ψ = (pφ + q)/(rφ + s).
    pub(super) fn maps(&self, phi: &Number) -> bool {
        self.epsilon().abs().is_one() && self.j.phi() == (phi * &self.p + &self.q) / self.below(phi)
    }

    /// rφ + s.
    pub(super) fn below(&self, phi: &Number) -> Number {
        phi * &self.r + &self.s
    }

    /// Whether A = ρa(rφ + s) and Aψ = ρa(pφ + q).
    fn solves(&self, a: &BigInt, [rho, phi, psi]: [Number; 3]) -> bool {
        let big_a = self.j.a();
        &rho * a * self.below(&phi) == *big_a && rho * a * (phi * &self.p + &self.q) == psi * big_a
    }
}

fn for_both_signs(
    i: &Representation,
    alpha: &Number,
    check: impl Fn(&Equivalence) -> bool,
) -> Result<bool> {
    let multiple = i.ideal().scale(alpha)?;
    let (j, rho) = (multiple.representation(), alpha / multiple.factor());
    Ok(check(&Equivalence::new(i, j.opposite(), &rho)?) && check(&Equivalence::new(i, j, &rho)?))
}

/// Definition 2: I and αI are found equivalent both ways round, by multipliers that work.
pub fn definition_2(i: &Representation, alpha: &Number) -> Result<Verdict> {
    let (i, j) = (i.ideal(), i.ideal().scale(alpha)?);
    let check =
        |(from, to): (&crate::Ideal, &crate::Ideal)| match named("ρ", from.equivalence(to, STEPS)?)
        {
            Some(rho) => Ok(from.scale(&rho)? == *to),
            None => Ok(false),
        };
    [(&i, &j), (&j, &i)].into_iter().map(check).collect()
}

/// Definition 3: the class of αI holds a primitive ideal exactly when αI is invertible.
pub fn definition_3(i: &Representation, alpha: &Number) -> Result<bool> {
    Ok(named("αI is invertible", i.ideal().scale(alpha)?.is_invertible()) == i.is_primitive())
}

/// Definition 4: the primitive classes form a finite group. Its product does not depend on the
/// ideals chosen, O_D is its identity, and Ī is the inverse of I.
pub fn definition_4(order: &Order) -> Result<Verdict> {
    let group = ClassGroup::new(order, SEARCH)?;
    shown("h", || group.class_number().written());
    let generators = group.generators();
    let mut verdict = Verdict::of(group.class_of(&order.unit_ideal())? == 0);
    for (class, period) in group.periods().iter().enumerate() {
        let other = period[period.len() / 2].neighbour(&2.into()).ideal();
        let inverse = group.class_of(&named("Ī", other.conjugate()))?;
        verdict =
            verdict.and(group.multiply(class, 0) == class && group.multiply(class, inverse) == 0);
        for &generator in &generators {
            let product =
                group.class_of(&other.product(&group.representative(generator).ideal())?)?;
            verdict = verdict
                .and(product == group.multiply(generator, class))
                .and(group.multiply(product, inverse) == generator);
        }
    }
    Ok(verdict)
}

/// Proposition 3 (i): if I and J are equivalent, ψ = (pφ + q)/(rφ + s) with ps − qr = ±1.
pub fn proposition_3_i(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| e.maps(&i.phi()))
}

/// Proposition 3 (i), conversely: for ps − qr = ±1, (pφ + q)/(rφ + s) is the ψ of an ideal
/// equivalent to I.
pub fn proposition_3_i_converse(i: &Representation, [p, q, r, s]: &[BigInt; 4]) -> Result<Verdict> {
    suppose!("ps − qr = ±1", (p * s - q * r).abs().is_one());
    let phi = i.phi();
    let j = named(
        "J",
        Representation::from_phi(i.order(), &((&phi * p + q) / (&phi * r + s))),
    );
    Ok(is_multiple(
        &j,
        &(named("ρ", number(i, j.a()) / i.a() / (phi * r + s))),
        i,
    )?
    .into())
}

/// Proposition 3 (ii): every ρ with J = ρI is given by (2.6) and satisfies (2.7).
pub fn proposition_3_ii(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| has_both_forms(i, e) && has_the_norm(i, e))
}

/// (2.6): ρ = A/(a(rφ + s)) = ε(rφ̄ + s). The last term is that of the proof; the scan has its
/// reciprocal.
pub fn equation_2_6(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| has_both_forms(i, e))
}

fn has_both_forms(i: &Representation, e: &Equivalence) -> bool {
    e.rho == number(i, e.j.a()) / i.a() / e.below(&i.phi())
        && e.rho == e.below(&i.phi().conjugate()) * e.epsilon()
}

/// (2.7): N(ρ) = εA/a.
pub fn equation_2_7(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| has_the_norm(i, e))
}

fn has_the_norm(i: &Representation, e: &Equivalence) -> bool {
    e.rho.norm() * i.a() == (e.epsilon() * e.j.a()).into()
}

/// (2.8): A = rρaφ + sρa and Aψ = pρaφ + qρa, with integers p, q, r, s.
pub fn equation_2_8(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| {
        e.solves(i.a(), [e.rho.clone(), i.phi(), e.j.phi()])
    })
}

/// (2.9): the same matrix serves the conjugates of ρ, φ and ψ.
pub fn equation_2_9(i: &Representation, alpha: &Number) -> Result<bool> {
    for_both_signs(i, alpha, |e| {
        e.solves(i.a(), [&e.rho, &i.phi(), &e.j.phi()].map(Number::conjugate))
    })
}

/// Corollary 3: an ideal with d = 1 that is equivalent to a primitive one is primitive.
pub fn corollary_3(i: &Representation, alpha: &Number) -> Result<Verdict> {
    suppose!("I is primitive", i.is_primitive());
    let j = named("J", i.ideal().scale(alpha)?.representation().ideal());
    Ok(j.is_primitive().into())
}
