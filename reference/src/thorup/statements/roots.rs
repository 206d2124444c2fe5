//! KVADR 3.9 to 3.14.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Outcome, for_all, holds};
use crate::Result;
use crate::integers::divides;
use crate::thorup::brk::expansion::Expansion;
use crate::thorup::brk::lattices::common_remainder;
use crate::thorup::kvadr::ideals::{congruence_solutions, norm_at};
use crate::thorup::kvadr::roots::{
    Root, as_root, class_number, classes, is_reduced, meets_inequalities, oriented_class_number,
    reduced,
};
use crate::thorup::{Form, Matrix2, Pair, between};
use crate::verdict::{named, suppose};

/// 3.9 and BRK 3.1: T(τ) is a root, for a root τ and T in GL₂(ℤ).
pub fn closed_under_matrices(form: &Form, t: &Matrix2) -> Outcome {
    suppose!("det T = ±1", t.is_unimodular());
    holds(as_root(form, &named("T(η)", t.apply(&form.eta()))).is_some())
}

/// 3.9 and BRK 3.1: a search twice as wide as the bounds finds just the listed reduced roots, and
/// they are fewer than |D|.
pub fn finitely_many_reduced(d: &BigInt) -> Outcome {
    let (form, width) = (Form::principal(d.clone())?, d.abs().sqrt() * 2u8);
    let mut found = Vec::new();
    for t in between(-&width, width.clone())? {
        let least = if form.is_real() {
            -&width
        } else {
            BigInt::one()
        };
        let divisors = between(least, width.clone())?.filter(|s| divides(s, &norm_at(&form, &t)));
        found.extend(
            divisors
                .map(|s| Root { s, t: t.clone() })
                .filter(|root| is_reduced(&root.value(&form))),
        );
    }
    holds(found == named("the reduced roots", reduced(&form)?) && d.abs() > found.len().into())
}

/// How many classes the roots (ξ − t)/s with these s fall into, by comparing their remainders.
fn count_classes(
    form: &Form,
    denominators: impl Iterator<Item = BigInt>,
    weak: bool,
) -> Result<usize> {
    let mut classes = Vec::new();
    for s in denominators {
        for t in congruence_solutions(form, &s)? {
            let expansion = Expansion::of(&Root { s: s.clone(), t }.value(form))?;
            if classes
                .iter()
                .all(|known| common_remainder(known, &expansion, weak).is_none())
            {
                classes.push(expansion);
            }
        }
    }
    Ok(classes.len())
}

/// 3.9: the ideals of index up to √|D| + 2 fall into h classes, and with orientation into h⁺,
/// which is 2h for D < 0.
pub fn class_numbers(d: &BigInt) -> Outcome {
    let (form, limit) = (Form::principal(d.clone())?, d.abs().sqrt() + 2u8);
    let positive = between(BigInt::one(), limit)?;
    let weak = count_classes(&form, positive.clone(), true)?;
    let oriented = count_classes(&form, positive.flat_map(|s| [-&s, s]), false)?;
    holds(
        weak == named("h", class_number(d)?)
            && oriented == named("h⁺", oriented_class_number(d)?)
            && (form.is_real() || oriented == 2 * weak),
    )
}

/// (3.10.1): (ξ − t)/s is reduced exactly when the inequalities hold.
pub fn real_inequalities(form: &Form, [s, t]: &Pair) -> Outcome {
    suppose!("D > 0, s ≠ 0", form.is_real() && !s.is_zero());
    let root = Root {
        s: s.clone(),
        t: t.clone(),
    };
    holds(
        is_reduced(&named("τ", root.value(form)))
            == named("the inequalities hold", meets_inequalities(form, &root)),
    )
}

/// 3.10: the even remainders of a reduced root are all its remainders exactly when l is odd.
pub fn even_remainders(d: &BigInt) -> Outcome {
    suppose!("D > 0", d.is_positive());
    let form = Form::principal(d.clone())?;
    let oriented = classes(&form, true)?;
    for_all(classes(&form, false)?, |class| {
        let parts = oriented
            .iter()
            .filter(|part| part.iter().all(|tau| class.contains(tau)));
        let odd = named(
            "the period is odd",
            Expansion::regular(&class[0])?
                .period()
                .is_some_and(|(_, l)| l % 2 == 1),
        );
        Ok(named("its oriented classes", parts.count()) == if odd { 1 } else { 2 })
    })
}

/// 3.11: (ξ − t)/s is reduced exactly when (3.11.1) holds, and then (3.11.2) and (3.11.3) do.
pub fn imaginary_inequalities(form: &Form, [s, t]: &Pair) -> Outcome {
    suppose!("D < 0, s ≥ 1", !form.is_real() && s.is_positive());
    let root = Root {
        s: s.clone(),
        t: t.clone(),
    };
    let bounded = [s.clone(), t * 2u8 + form.b()]
        .iter()
        .all(|n| n * n * 3u8 <= form.discriminant().abs());
    let reduced = is_reduced(&named("τ", root.value(form)));
    holds(
        reduced == named("the inequalities hold", meets_inequalities(form, &root))
            && (bounded || !reduced),
    )
}

/// 3.14: the imaginary rings with h(D) = 1 are the nine that the example names.
pub fn class_number_one(d: &BigInt) -> Outcome {
    suppose!("D < 0", d.is_negative());
    let nine = [3, 4, 7, 8, 11, 19, 43, 67, 163].map(|n| BigInt::from(-n));
    holds((named("h", class_number(d)?) == 1) == nine.contains(d))
}
