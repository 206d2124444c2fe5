//! KVADR 5.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds, short_search};
use crate::Result;
use crate::integers::{divides, gcd};
use crate::thorup::beyond::arithmetic::is_prime;
use crate::thorup::brk::lattices;
use crate::thorup::kvadr::forms::{
    classes, gl2_class_number, gl2_equivalence, is_reduced, negated, opposite, reduce, similarity,
    starting_with, transformed, weak_similarity, weakly_transformed, with_root,
};
use crate::thorup::kvadr::symbols::kronecker;
use crate::thorup::kvadr::{ideals, method, roots};
use crate::thorup::{Form, Matrix2, residues::residue};
use crate::verdict::{named, suppose};

/// Definition 5.12, by the search of section 2.
fn represents(form: &Form, k: &BigInt) -> Result<bool> {
    Ok(named("solutions by search", short_search(form, k)?)
        .iter()
        .any(|[x, y]| gcd(x, y).is_one()))
}

/// 5.2: a form is recovered from its root, and a root with denominator k from its form.
pub fn bijection(form: &Form, k: &BigInt) -> Outcome {
    let onto = for_all(ideals::congruence_solutions(form, k)?, |t| {
        let tau = roots::Root { s: k.clone(), t }.value(form);
        Ok(named("the form of τ", with_root(form, &tau)?).eta() == tau)
    })?;
    Ok(onto.and(named("the form of η", with_root(form, &form.eta())?) == *form))
}

/// 5.3: F^T has the discriminant of F, takes F(Tv) at v, and (F^T)^U = F^{TU}.
pub fn transformation(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    let (image, u) = (
        named("F^T", transformed(form, t)?),
        Matrix2::new(2, 3, -5, -7),
    );
    holds(
        image.discriminant() == form.discriminant()
            && image.value(&u.column(0)) == form.value(&t.times(&u.column(0)))
            && transformed(&image, &u)? == transformed(form, &(t * &u))?,
    )
}

/// 5.4: the roots of the four basic transforms are η − B, −1/η, −η′ and η′.
pub fn basic_transforms(form: &Form, shift: &BigInt) -> Outcome {
    let eta = named("η", form.eta());
    let root = |a, b: &BigInt, c, d| {
        transformed(form, &Matrix2::new(a, b.clone(), c, d)).map(|image| image.eta())
    };
    holds(
        root(1, shift, 0, 1)? == &eta - shift
            && root(0, &-BigInt::one(), 1, 0)? == -eta.recip()
            && root(-1, &BigInt::zero(), 0, 1)? == -eta.conjugate()
            && negated(form).eta() == eta.conjugate(),
    )
}

/// 5.5: the transform by T⁻¹ has the root T(η), or T(η′) if det T = −1.
pub fn root_of_transform(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    let eta = if t.det().is_one() {
        form.eta()
    } else {
        form.eta().conjugate()
    };
    holds(named("the transform by T⁻¹", transformed(form, &t.inverse()?)?).eta() == t.apply(&eta))
}

/// 5.6, from forms to roots: F^T has a root similar to η, or to −η′ if det T = −1, and (det T)F^T
/// has one weakly similar to η.
pub fn equivalent_forms(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    let (eta, weak) = (
        form.eta(),
        named("(det T)F^T", weakly_transformed(form, t)?),
    );
    let (source, partner) = if t.det().is_one() {
        (eta.clone(), form.clone())
    } else {
        (-eta.conjugate(), negated(&opposite(form)))
    };
    holds(
        lattices::similarity(&named("F^T", transformed(form, t)?).eta(), &source)?.is_some()
            && lattices::weak_similarity(&weak.eta(), &eta)?.is_some()
            && similarity(&partner, &weak)?.is_some(),
    )
}

/// 5.6, from roots to forms: each matrix that the roots yield does transform the one form to the other.
pub fn equivalent_roots(form: &Form, hat: &Form) -> Outcome {
    let proper = for_all(named("T for similarity", similarity(form, hat)?), |t| {
        Ok(t.det().is_one() && transformed(form, &t)? == *hat)
    })?;
    let general = for_all(
        named("T for GL₂-equivalence", gl2_equivalence(form, hat)?),
        |t| Ok(t.is_unimodular() && transformed(form, &t)? == *hat),
    )?;
    let weak = for_all(
        named("T for weak similarity", weak_similarity(form, hat)?),
        |t| Ok(t.is_unimodular() && weakly_transformed(form, &t)? == *hat),
    )?;
    Ok(proper.and(general).and(weak))
}

/// 5.8: a form is similar to a reduced form, which lies in exactly one of the listed classes.
pub fn reduction(form: &Form) -> Outcome {
    let (reduced, t) = reduce(form)?;
    let (reduced, t) = (named("the reduced form", reduced), named("T", t));
    let listed = classes(form.discriminant())?
        .iter()
        .filter(|class| class.contains(&reduced))
        .count();
    holds(
        is_reduced(&reduced)
            && t.det().is_one()
            && transformed(form, &t)? == reduced
            && listed == 1,
    )
}

/// 5.8: the reduced forms fall into h⁺ classes of similar, h of weakly similar and h′ of
/// GL₂-equivalent forms.
pub fn class_numbers(d: &BigInt) -> Outcome {
    let reduced = classes(d)?.concat();
    let count = |related: fn(&Form, &Form) -> Result<Option<Matrix2>>| {
        let mut representatives: Vec<&Form> = Vec::new();
        for form in &reduced {
            let witnesses = representatives
                .iter()
                .find_map(|known| related(known, form).transpose());
            if witnesses.transpose()?.is_none() {
                representatives.push(form);
            }
        }
        Ok(representatives.len())
    };
    holds(
        count(similarity)? == named("h⁺", roots::oriented_class_number(d)?)
            && count(weak_similarity)? == named("h", roots::class_number(d)?)
            && count(gl2_equivalence)? == named("h′", gl2_class_number(d)?),
    )
}

/// 5.13: F represents k exactly when it is similar to some G_t.
pub fn representation(form: &Form, k: &BigInt) -> Outcome {
    suppose!("k ≠ 0", !k.is_zero());
    let represented = represents(form, k)?;
    let candidates = named("the forms G_t", starting_with(form.discriminant(), k)?);
    holds(
        represented
            == candidates
                .iter()
                .find_map(|g| similarity(form, g).transpose())
                .transpose()?
                .is_some(),
    )
}

/// 5.13 and 5.15: the forms of discriminant D that represent ±p are GL₂-equivalent.
pub fn one_class_for_a_prime(d: &BigInt, k: &BigInt) -> Outcome {
    suppose!("|k| is prime", is_prime(&k.abs())?);
    let mut representing = Vec::new();
    for class in classes(d)? {
        if represents(&class[0], k)? {
            representing.push(class[0].clone());
        }
    }
    let representing = named("the classes that represent k", representing);
    for_all(&representing, |form| {
        Ok(gl2_equivalence(&representing[0], form)?.is_some())
    })
}

/// 5.14: the congruence (5.12.1) is solvable for k = ±p exactly when p | D or (p/D) = 1, for odd p,
/// and for k = ±2 exactly when D ≡ 0, 1 or 4 (mod 8).
pub fn represented_primes(d: &BigInt, k: &BigInt) -> Outcome {
    let p = k.abs();
    suppose!("|k| is prime", is_prime(&p)?);
    let expected = if p.is_even() {
        [0, 1, 4].contains(&residue(d, 8))
    } else {
        divides(&p, d) || named("(p/D)", kronecker(&p, d)?) == 1
    };
    holds(named("the forms G_t", starting_with(d, k)?).is_empty() != expected)
}

/// 5.16: which primes are x² + 6y², which are 2x² + 3y², and that no form of D = −24 has others.
pub fn primes_of_minus_24(p: &BigInt) -> Outcome {
    suppose!("p is prime", is_prime(p)?);
    let (first, second) = (
        represents(&Form::new(1, 0, 6)?, p)?,
        represents(&Form::new(2, 0, 3)?, p)?,
    );
    holds(
        first == [1, 7].contains(&residue(p, 24))
            && second == [2, 3, 5, 11].contains(&residue(p, 24))
            && (first || second) != starting_with(&(-24).into(), p)?.is_empty(),
    )
}

/// 5.17: a prime is x² − 2y² exactly when it is 2 or ±1 modulo 8.
pub fn primes_of_8(p: &BigInt) -> Outcome {
    suppose!("p is prime", is_prime(p)?);
    let form = Form::new(1, 0, -2)?;
    let expected = [1, 2, 7].contains(&residue(p, 8));
    holds(represents(&form, p)? == expected && method::solve(&form, p)?.is_empty() != expected)
}
