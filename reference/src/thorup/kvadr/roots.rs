//! KVADR 3.9 to 3.11: the roots Q(D), the reduced ones, and the class numbers.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::integers::{divides, ratio};
use crate::thorup::brk::expansion::{Expansion, in_fundamental_region};
use crate::thorup::brk::quadratic;
use crate::thorup::form::norm_at;
pub use crate::thorup::form::{Root, as_root};
use crate::thorup::{Form, between, searchable};
use crate::{Number, Result};

/// Whether a real or imaginary quadratic number is reduced (3.10, 3.11, 5.7).
pub fn is_reduced(tau: &Number) -> bool {
    if tau.is_real() {
        quadratic::is_reduced(tau)
    } else {
        in_fundamental_region(tau)
    }
}

/// The inequalities (3.10.1) if D > 0, and otherwise (3.11.1) with its tie-break.
pub fn meets_inequalities(form: &Form, Root { s, t }: &Root) -> bool {
    let (xi, twice_t_plus_b) = (form.xi(), t * 2u8 + form.b());
    if form.is_real() {
        return twice_t_plus_b.is_positive() && *xi > *t && xi - t < *s && -xi.conjugate() + t > *s;
    }
    let (square, norm) = (s * s, norm_at(form, t));
    -s < twice_t_plus_b
        && twice_t_plus_b <= *s
        && (square < norm || square == norm && !twice_t_plus_b.is_negative())
}

/// The reduced roots, in the upper half-plane if D < 0, by ascending t and s (3.10, 3.11).
pub fn reduced(form: &Form) -> Result<Vec<Root>> {
    let (size, b) = (form.discriminant().abs(), form.b());
    searchable(&size)?;
    // Bounds on 2t + b and on s: from (3.10.2), or from (3.11.3) and (3.11.2).
    let limit = if form.is_real() {
        size.sqrt()
    } else {
        (size / 3u8).sqrt()
    };
    let least = if form.is_real() {
        BigInt::one()
    } else {
        -&limit
    };
    let half = |n: BigInt| ratio(n - b, 2.into());
    let mut roots = Vec::new();
    for t in between(
        half(least).ceil().to_integer(),
        half(limit.clone()).floor().to_integer(),
    )? {
        let norm = norm_at(form, &t);
        let divisors = between(BigInt::one(), limit.clone())?.filter(|s| divides(s, &norm));
        let candidates = divisors.map(|s| Root { s, t: t.clone() });
        roots.extend(candidates.filter(|root| meets_inequalities(form, root)));
    }
    Ok(roots)
}

/// The reduced roots, a list for each class of ideals, or of oriented ideals if `oriented`.
///
/// For D > 0 a list is a root and its remainders, or its even remainders (3.10). For D < 0 it is
/// one root, and the oriented classes take in the lower half-plane too (3.11).
pub fn classes(form: &Form, oriented: bool) -> Result<Vec<Vec<Number>>> {
    let roots: Vec<_> = reduced(form)?.iter().map(|root| root.value(form)).collect();
    if !form.is_real() {
        let lower = roots.iter().filter(|_| oriented).map(Number::conjugate);
        return Ok(roots
            .iter()
            .cloned()
            .chain(lower)
            .map(|tau| vec![tau])
            .collect());
    }
    let (mut classes, mut seen) = (Vec::new(), HashSet::new());
    for tau in roots {
        if !seen.contains(&tau) {
            let expansion = Expansion::regular(&tau)?;
            let stride = if oriented { 2 } else { 1 };
            let remainders = (0..)
                .step_by(stride)
                .map(|n| expansion.remainder(n).clone());
            classes.push(
                remainders
                    .take_while(|tau| seen.insert(tau.clone()))
                    .collect(),
            );
        }
    }
    Ok(classes)
}

/// h(D) of 3.9: the classes of all non-zero ideals, invertible or not.
pub fn class_number(d: &BigInt) -> Result<usize> {
    Ok(classes(&Form::principal(d.clone())?, false)?.len())
}

/// h⁺(D) of 3.9: the classes of all oriented ideals.
pub fn oriented_class_number(d: &BigInt) -> Result<usize> {
    Ok(classes(&Form::principal(d.clone())?, true)?.len())
}
