//! The statements of §8.5 and §9, as predicates on one instance.
//!
//! An instance is an order and a list of numbers of its field. Most statements suppose that the
//! list is a basis of a nonzero ideal.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{
    CanonicalForm, basis_change, combination, is_basis, is_basis_of_an_ideal, multipliers,
    relations,
};
use crate::integers::bezout;
use crate::verdict::{Quantity, named, suppose};

use crate::{Ideal, Module, Number, Order, Result, Verdict, coordinates};

/// Checks a statement about the ideal that the terms are a basis of, if there is one.
fn for_the_ideal<V: Into<Verdict>>(
    order: &Order,
    terms: &[Number],
    check: impl Fn(&Ideal, &CanonicalForm) -> Result<V>,
) -> Result<Verdict> {
    let ideal = Ideal::from_basis(order, terms);
    suppose!("the terms are a basis of a nonzero ideal", ideal.is_ok());
    let form = named("q × (m, θ − c)", CanonicalForm::from_basis(order, terms)?);
    Ok(check(&named("I", ideal?), &form)?.into())
}

/// A free basis other than the canonical one.
fn other_basis(form: &CanonicalForm) -> [Number; 2] {
    let [first, second] = form.basis();
    [&first * 2 + &second * 3, first * 5 + second * 7]
}

impl Quantity for CanonicalForm {
    fn written(&self) -> String {
        format!("{} × ({}, θ - {})", self.factor(), self.norm(), self.root())
    }

    fn wrong_values(&self) -> Vec<Self> {
        let ideal = Ideal::from_basis(self.order(), &self.basis());
        let others = ideal.iter().flat_map(Ideal::wrong_values);
        others.map(|other| Self::of(&other)).collect()
    }
}

/// §8.5: q × (m, θ′ − c) is the set of the conjugates of the elements of q × (m, θ − c).
pub fn conjugate_ideals(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |_, form| {
        let conjugates: Vec<_> = terms.iter().map(Number::conjugate).collect();
        Ok(
            form.conjugate() == CanonicalForm::from_basis(order, &conjugates)?
                && form.conjugate().module()
                    == Module::new(&form.basis().map(|rho| rho.conjugate())),
        )
    })
}

/// §8.5: an ideal is its own conjugate exactly when its canonical factor is.
pub fn self_conjugate_ideals(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        Ok((ideal.conjugate() == *ideal) == form.is_self_conjugate())
    })
}

/// §9.1, theorem: a basis of two terms is A times the canonical one, with det A = ±1, and the
/// old coordinates are the new ones times A.
pub fn unimodular_change(order: &Order, terms: &[Number]) -> Result<Verdict> {
    suppose!("there are two terms", terms.len() == 2);
    for_the_ideal(order, terms, |_, form| {
        let (canonical, basis) = (form.basis(), [terms[0].clone(), terms[1].clone()]);
        let Some([[x1, y1], [x2, y2]]) = basis_change(&canonical, &basis) else {
            return Ok(false);
        };
        let z = [BigInt::from(3), BigInt::from(-5)];
        let old = [&z[0] * &x1 + &z[1] * &x2, &z[0] * &y1 + &z[1] * &y2];
        Ok((&x1 * &y2 - &x2 * &y1).abs().is_one()
            && [[x1, y1], [x2, y2]].map(|row| combination(&row, &canonical)) == basis
            && combination(&z, &basis) == combination(&old, &canonical))
    })
}

/// §9.1: a basis has at least two nonzero terms, and is free exactly when it has two terms.
pub fn free_bases(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |_, _| {
        Ok(terms.iter().filter(|rho| !rho.is_zero()).count() >= 2
            && named("the relations", relations(terms)).is_empty() == (terms.len() == 2))
    })
}

/// §9.1: if c + c′ = S − hm, the rows (1, 0) and (h, −1) take the basis (m, θ − c) to
/// (m, θ′ − c′), and the new coordinates to the old.
pub fn change_of_canonical_basis(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |_, form| {
        let (theta, m, c) = (order.omega(), form.norm(), form.root());
        let check = |h: i32| {
            let c_prime = named("c′", theta.trace() - m * h - c);
            let from = [theta.constant(m), &theta - c];
            let to = [theta.constant(m), theta.conjugate() - c_prime];
            // The element with coordinates (x′, y′) = (3, −5) has (x, y) = (x′ + hy′, −y′).
            let element = |xy: [i32; 2], basis| combination(&xy.map(BigInt::from), basis);
            basis_change(&from, &to) == Some([[1, 0], [h, -1]].map(|row| row.map(BigInt::from)))
                && element([3, -5], &to) == element([3 - 5 * h, 5], &from)
        };
        Ok(check(0) && check(-3))
    })
}

/// §9.2: λ times a free basis of I is a free basis of λI. A rational λ > 0 keeps the basis
/// canonical. The λ tried is the last term, and its norm.
pub fn multiplication_by_an_element(order: &Order, terms: &[Number]) -> Result<Verdict> {
    suppose!(
        "λ ≠ 0",
        terms.last().is_some_and(|lambda| !lambda.is_zero())
    );
    for_the_ideal(order, terms, |ideal, form| {
        let lambda = &terms[terms.len() - 1];
        let rational = lambda.constant(lambda.norm().abs());
        let multiple = ideal.product(&Ideal::from_generators(
            order,
            std::slice::from_ref(lambda),
        )?)?;
        Ok(
            is_basis(&other_basis(form).map(|rho| rho * lambda), &multiple)
                && CanonicalForm::of(&ideal.scale(&rational)?).basis()
                    == form.basis().map(|rho| rho * &rational),
        )
    })
}

/// §9.3: the conjugates of a free basis of I are a free basis of its conjugate, and conjugate
/// elements have the same coordinates in the two.
pub fn conjugate_bases(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        let basis = other_basis(form);
        let conjugates = basis.each_ref().map(Number::conjugate);
        let same = |rho: &Number| {
            multipliers(rho, &basis)
                .is_some_and(|z| combination(&z, &conjugates) == rho.conjugate())
        };
        Ok(is_basis(&conjugates, &ideal.conjugate()) && terms.iter().all(same))
    })
}

/// §9.4: a basis of h > 2 terms has h − 2 independent relations Σ uᵢρᵢ = 0, so the multipliers
/// of an element are not unique.
pub fn overabundant_bases(order: &Order, terms: &[Number]) -> Result<Verdict> {
    suppose!("there are more than two terms", terms.len() > 2);
    for_the_ideal(order, terms, |_, form| {
        let element = &form.basis()[1];
        let (relations, z) = (
            named("the relations", relations(terms)),
            multipliers(element, terms).unwrap_or_default(),
        );
        let gives_other_multipliers = |u: &Vec<BigInt>| {
            let shifted: Vec<_> = z.iter().zip(u).map(|(z, u)| z + u * 4).collect();
            shifted != z
                && combination(u, terms).is_zero()
                && combination(&shifted, terms) == *element
        };
        Ok(relations.len() == terms.len() - 2 && relations.iter().all(gives_other_multipliers))
    })
}

/// §9.5, theorem: the terms are a basis of an ideal exactly when each ρᵢτ is an integer
/// combination of them. τ may be ±θ + e for any integer e.
pub fn basis_criterion(order: &Order, terms: &[Number]) -> Verdict {
    let (module, theta) = (Module::new(terms), order.omega());
    let is_ideal = named("the module times the ring", module.product(&order.module())) == module;
    [theta.conjugate() - 3, theta]
        .iter()
        .map(|tau| {
            named(
                "each ρᵢτ is an integer combination",
                is_basis_of_an_ideal(terms, tau),
            ) == is_ideal
        })
        .collect()
}

/// §9.5: the four steps give the canonical form q × (m, θ − c) of the ideal.
pub fn canonical_construction(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        Ok(form.module() == *ideal.module())
    })
}

/// §9.5, step 1: q > 0 is the least positive second coordinate in the ideal.
pub fn rational_factor(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        Ok(*form.factor() == ideal.factor())
    })
}

/// §9.5, step 2: the ρᵢ/q are integers of the field and a basis of the canonical factor.
pub fn canonical_factor(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        let quotients: Vec<_> = terms.iter().map(|rho| rho / form.factor()).collect();
        Ok(quotients.iter().all(|alpha| order.contains(alpha))
            && is_basis(&quotients, &ideal.representation().ideal()))
    })
}

/// §9.5, step 3: θ − c lies in the canonical factor, and other multipliers uᵢ change c by a
/// multiple of m. The others tried come from the terms in reverse.
pub fn canonical_root(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        let (theta, reversed): (_, Vec<_>) = (
            order.omega(),
            terms.iter().rev().map(|rho| rho / form.factor()).collect(),
        );
        let second =
            |alpha| coordinates(alpha, &[theta.constant(1), theta.clone()]).map(|[_, b]| b);
        let b: Vec<_> = reversed
            .iter()
            .filter_map(second)
            .map(|b: BigRational| b.to_integer())
            .collect();
        let other_root = &theta - combination(&bezout(&b).1, &reversed);
        Ok(ideal
            .representation()
            .ideal()
            .contains(&(&theta - form.root()))
            && ((other_root - form.root()) / form.norm())
                .to_integer()
                .is_some())
    })
}

/// §9.5, step 4: m is the least positive integer in the canonical factor, and its norm.
pub fn canonical_norm(order: &Order, terms: &[Number]) -> Result<Verdict> {
    for_the_ideal(order, terms, |ideal, form| {
        Ok(form.norm() == ideal.representation().a()
            && ideal.norm() == form.factor().pow(2) * form.norm())
    })
}
