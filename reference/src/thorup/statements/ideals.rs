//! KVADR 3.1 to 3.8.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds};
use crate::Result;
use crate::integers::divides;
use crate::thorup::beyond::arithmetic::square_roots;
use crate::thorup::brk::lattices::Lattice;
use crate::thorup::kvadr::ideals::{
    Ideal, congruence_solutions, is_ideal, norm_at, of_index, ring,
};
use crate::thorup::kvadr::{method, pell};
use crate::thorup::{Form, Pair, between};
use crate::verdict::{Quantity, named, shown, suppose};

/// The ideals among all the sublattices (uξ + v, w)ℤ of R with oriented index uw = k.
fn ideals_by_search(form: &Form, k: &BigInt) -> Result<Vec<Lattice>> {
    let mut lattices = Vec::new();
    for u in between(BigInt::one(), k.abs())?.filter(|u| divides(u, k)) {
        let w = k / &u;
        for v in between(BigInt::zero(), w.abs() - 1)? {
            let lattice = Lattice::new(form.xi() * &u + v, form.xi().constant(&w))?;
            lattices.extend(is_ideal(form, &lattice).then_some(lattice));
        }
    }

    Ok(lattices)
}

/// 3.2: the oriented ring depends on D alone.
pub fn ring_of_discriminant(form: &Form) -> Outcome {
    holds(named("ℤ[ξ]", ring(form)) == ring(&Form::principal(form.discriminant().clone())?))
}

/// 3.3: each ideal of index k is d(ξ − t, s)ℤ with s | N(ξ − t), d ≥ 1, 0 ≤ t < |s| and
/// d²|s| = |k|.
pub fn canonical_basis(form: &Form, k: &BigInt) -> Outcome {
    for_all(ideals_by_search(form, k)?, |lattice| {
        let ideal = named("d(ξ − t, s)", Ideal::of(form, &lattice)?);
        let Ideal { d, s, t } = &ideal;
        Ok(ideal.lattice(form)?.module() == lattice.module()
            && divides(s, &norm_at(form, t))
            && d.is_positive()
            && !t.is_negative()
            && *t < s.abs()
            && d * d * s.abs() == k.abs())
    })
}

/// 3.4: the oriented ideal αI is d(ξ − t, s)ℤ with orientation, and its oriented index is d²s.
pub fn oriented_basis(form: &Form, alpha: &Pair) -> Outcome {
    suppose!("α ≠ 0", !form.value(alpha).is_zero());
    let lattice = method::ideal(form).scale(&pell::element(form, alpha))?;
    for_all([lattice.opposite(), lattice], |lattice| {
        let ideal = named("d(ξ − t, s)", Ideal::of(form, &lattice)?);
        Ok(ideal.lattice(form)? == lattice
            && ring(form).index(&lattice) == Some(&ideal.d * &ideal.d * &ideal.s))
    })
}

/// 3.3 and 3.5: the listed ideals are exactly the oriented ideals of index k, each once.
pub fn given_index(form: &Form, k: &BigInt) -> Outcome {
    suppose!("k ≠ 0", !k.is_zero());
    let listed = named("the ideals", of_index(form, k)?)
        .iter()
        .map(|ideal| ideal.lattice(form))
        .collect::<Result<Vec<_>>>()?;
    let found = ideals_by_search(form, k)?;
    holds(found.len() == listed.len() && found.iter().all(|lattice| listed.contains(lattice)))
}

/// 3.5: u = 2t + b takes the solutions of (3.5.4) to those of (3.5.5) modulo 2k; −b − t is one too,
/// and is t only if k | D; for odd k they are as many as the square roots of D modulo k.
pub fn congruences(form: &Form, k: &BigInt) -> Outcome {
    suppose!("k ≠ 0", !k.is_zero());
    let (d, k) = (form.discriminant(), k.abs());
    let solutions = named("the solutions t", congruence_solutions(form, &k)?);
    let mut images: Vec<_> = solutions
        .iter()
        .map(|t| (t * 2u8 + form.b()).mod_floor(&(&k * 2)))
        .collect();
    images.sort();
    let roots = named(
        "the square roots of D modulo 4k",
        square_roots(d, &(&k * 4))?,
    );
    let conjugates = solutions.iter().all(|t| {
        let conjugate = (-form.b() - t).mod_floor(&k);
        solutions.contains(&conjugate) && (conjugate != *t || divides(&k, d))
    });
    holds(
        images == roots[..roots.len() / 2]
            && conjugates
            && (k.is_even() || square_roots(d, &k)?.len() == solutions.len()),
    )
}

/// 3.7: (R : αR) = N(α), and the opposite of αR is an oriented principal ideal exactly when a
/// unit has norm −1.
pub fn principal_ideal(form: &Form, alpha: &Pair) -> Outcome {
    suppose!("α ≠ 0", !form.value(alpha).is_zero());
    let principal = named("αR", ring(form).scale(&pell::element(form, alpha))?);
    let negative_unit = named(
        "a unit has norm −1",
        form.is_real() && pell::fundamental_unit(form)?.norm().is_negative(),
    );
    holds(
        ring(form).index(&principal) == Some(form.norm_form().value(alpha))
            && ring(form).factor_to(&principal.opposite())?.is_some() == negative_unit,
    )
}

/// 3.8: if the ideals of two forms are similar, then βa = αb with α and β in R.
pub fn similar_ideals(form: &Form, other: &Form) -> Outcome {
    suppose!(
        "the forms have one discriminant",
        form.discriminant() == other.discriminant()
    );
    let (first, second) = (method::ideal(form), method::ideal(other));
    for_all(first.factor_to(&second)?, |lambda| {
        let alpha = form.xi().constant(lambda.triple().2);
        shown("α", || alpha.written());
        let beta = named("β", lambda * &alpha);
        Ok(pell::pair_of(form, &beta).is_some() && first.scale(&beta)? == second.scale(&alpha)?)
    })
}

/// 3.8, the converse: αI is similar to I, for any α ≠ 0 in R.
pub fn multiples_are_similar(form: &Form, alpha: &Pair) -> Outcome {
    suppose!("α ≠ 0", !form.value(alpha).is_zero());
    let ideal = method::ideal(form);
    let multiple = Ideal::of(form, &ideal.scale(&pell::element(form, alpha))?)?.lattice(form)?;
    holds(
        named("λ", ideal.factor_to(&multiple)?)
            .is_some_and(|lambda| ideal.scale(&lambda) == Ok(multiple)),
    )
}
