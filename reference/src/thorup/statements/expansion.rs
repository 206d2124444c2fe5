//! BRK 2. A statement about an irrational τ takes it as the root η of a form.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub use super::approximation::*;
use super::{Outcome, for_all, holds, parity_sign};
use crate::Number;
use crate::integers::{gcd, ratio};
use crate::thorup::brk::expansion::{
    Expansion, matrix, rational, regular_coefficients, regular_matrix, value,
};
use crate::thorup::{Form, Pair, pair};
use crate::verdict::{Quantity, named, shown, suppose, that};

/// Whether these are the coefficients of a regular fraction: x₀, and then positive ones.
pub(super) fn is_regular(coefficients: &[BigInt]) -> bool {
    !coefficients.is_empty() && coefficients[1..].iter().all(Signed::is_positive)
}

/// 2.2 to 2.4: the columns of S_n are the convergents of the recursion, det S_n = (−1)ⁿt₁⋯t_n,
/// and p_n/q_n is the value of the fraction wherever that needs no division by zero.
pub fn general_fraction(x0: &BigInt, terms: &[Pair]) -> Outcome {
    let (mut before, mut last) = (pair(1, 0), pair(x0.clone(), 1));
    for [t, x] in terms {
        let next = [0, 1].map(|i| t * &before[i] + x * &last[i]);
        (before, last) = (last, next);
    }
    let s = named("S_n", matrix(x0, terms.iter().cloned()));
    let det = named(
        "(−1)ⁿt₁⋯t_n",
        terms.iter().map(|[t, _]| -t).product::<BigInt>(),
    );
    let tail = terms
        .iter()
        .rev()
        .try_fold(BigRational::zero(), |tail, [t, x]| {
            Some(tail + x)
                .filter(|sum| !sum.is_zero())
                .map(|sum| sum.recip() * t)
        });
    let right_value = tail.is_none_or(|tail| (tail + x0) * &last[1] == last[0].clone().into());
    holds([s.column(0), s.column(1)] == [before, last] && s.det() == det && right_value)
}

/// What 2.7 says of the convergents of τ, leaving out the last of them from the inequalities.
fn convergents_close_in(tau: &Number, coefficients: &[BigInt]) -> bool {
    let all: Vec<_> = (1..=coefficients.len())
        .map(|n| regular_matrix(&coefficients[..n]).column(1))
        .collect();
    let (tau, all) = (&named("τ", tau.clone()), named("the (p_n, q_n)", all));
    let compared = &all[..all.len() - 1];
    let errors: Vec<_> = [tau.constant(1)]
        .into_iter()
        .chain(compared.iter().map(|c| error(tau, c)))
        .collect();
    shown("1 and the |p_n − q_nτ|", || errors.written());
    let signed = |n: usize| (tau - fraction(all[n].clone())) * parity_sign(n);
    all.iter()
        .all(|[p, q]| gcd(p, q).is_one() && q.is_positive())
        && all[1..].is_sorted_by(|first, second| first[1] < second[1])
        && (0..compared.len()).all(|n| signed(n) > 0 && (n < 2 || signed(n) < signed(n - 2)))
        && that(
            "1 > |p₀ − q₀τ| > |p₁ − q₁τ| > …",
            errors.is_sorted_by(|first, second| first > second),
        )
}

/// 2.7 for an infinite fraction.
pub fn infinite_fraction(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let expansion = Expansion::regular(&form.eta())?;
    let coefficients: Vec<_> = (0..TERMS)
        .map(|n| expansion.coefficient(n).clone())
        .collect();
    holds(convergents_close_in(&form.eta(), &coefficients))
}

/// 2.7 for a finite fraction, as printed: its last coefficient may be 1.
pub fn finite_fraction_as_printed(coefficients: &[BigInt]) -> Outcome {
    holds(convergents_close_in(
        &value(coefficients, &[])?,
        coefficients,
    ))
}

/// 2.7 for a finite fraction, corrected: its last coefficient is at least 2, as 2.8 assumes.
pub fn finite_fraction(coefficients: &[BigInt]) -> Outcome {
    suppose!(
        "k = 0 or x_k ≥ 2",
        coefficients.len() == 1 || !coefficients.ends_with(&[BigInt::one()])
    );
    finite_fraction_as_printed(coefficients)
}

/// (2.8.1) to (2.8.4): with λ_n = q_{n−1}τ_n + q_n, λ_n(τ, 1) = S_n(τ_n, 1),
/// λ_n(p_{n−1} − q_{n−1}τ) = (−1)ⁿ, and q_n < λ_n < q_{n+1} for n ≥ 1.
pub fn remainders(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let tau = form.eta();
    let expansion = Expansion::regular(&tau)?;
    for_all(0..TERMS, |n| {
        let s = named("S_n", expansion.matrix(n));
        let [top, lambda] = s.combine(&[
            named("τ_n", expansion.remainder(n).clone()),
            tau.constant(1),
        ]);
        let [p_before, _, q_before, q] = &s.entries;
        Ok(top == &lambda * &tau
            && &lambda * (-(&tau * q_before) + p_before) == parity_sign(n)
            && (n == 0 || lambda > *q && lambda < expansion.convergent(n + 1)[1]))
    })
}

/// The three terms of (2.8.5), for each n that has a q_{n+1}: |p_n − q_nτ|, 1/q_{n+1} and
/// 1/(x_{n+1}q_n). `check` also gets n, and whether p_{n+1}/q_{n+1} is τ itself.
fn for_error_bounds(tau: &Number, check: impl Fn([Number; 3], usize, bool) -> bool) -> Outcome {
    let expansion = Expansion::regular(tau)?;
    let length = expansion.period().is_none().then(|| expansion.last_index());
    for_all(0..length.unwrap_or(TERMS), |n| {
        let (convergent, [_, next]) = (expansion.convergent(n), expansion.convergent(n + 1));
        let product = expansion.coefficient(n + 1) * &convergent[1];
        let terms = [
            named("|p_n − q_nτ|", error(tau, &convergent)),
            named("1/q_{n+1}", tau.constant(next).recip()),
            named("1/(x_{n+1}q_n)", tau.constant(product).recip()),
        ];
        Ok(check(terms, n, length == Some(n + 1)))
    })
}

/// (2.8.5) with ≤ twice. The first is an equality exactly at the end of a finite fraction, and the
/// second exactly for n = 0.
fn weak_error_bounds(tau: &Number) -> Outcome {
    for_error_bounds(tau, |[error, first, second], n, at_the_end| {
        that(
            "|p_n − q_nτ| ≤ 1/q_{n+1}, equal only at the end",
            error <= first && (error == first) == at_the_end,
        ) && that(
            "1/q_{n+1} ≤ 1/(x_{n+1}q_n), equal only for n = 0",
            first <= second && (first == second) == (n == 0),
        )
    })
}

/// (2.8.5) as printed: |p_n − q_nτ| < 1/q_{n+1} < 1/(x_{n+1}q_n).
pub fn error_bounds_as_printed(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    for_error_bounds(&form.eta(), |[error, first, second], _, _| {
        that("|p_n − q_nτ| < 1/q_{n+1}", error < first)
            && that("1/q_{n+1} < 1/(x_{n+1}q_n)", first < second)
    })
}

/// (2.8.5) corrected, for the irrational τ = η.
pub fn error_bounds(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    weak_error_bounds(&form.eta())
}

/// (2.8.5) corrected, for the rational τ with these coefficients, written with x_k ≥ 2.
pub fn finite_error_bounds(coefficients: &[BigInt]) -> Outcome {
    let tau = value(coefficients, &[])?;
    shown("τ", || tau.written());
    suppose!("τ is no integer", tau.to_integer().is_none());
    weak_error_bounds(&tau)
}

/// 2.9 and 2.12: the recipe stops for a rational and gives its fraction with x_k ≥ 2 (or k = 0).
/// The only other fraction for it ends in x_k − 1, 1.
pub fn rational_fractions(coefficients: &[BigInt]) -> Outcome {
    let tau = value(coefficients, &[])?;
    let expansion = Expansion::regular(&tau)?;
    let short = named("the recipe's fraction", expansion.coefficients().to_vec());
    let (last, rest) = short.split_last().expect("there is an x₀");
    let long = named(
        "the other fraction",
        [rest, &[last - 1u8, BigInt::one()]].concat(),
    );
    holds(
        expansion.period().is_none()
            && (rest.is_empty() || *last >= 2.into())
            && value(&long, &[])? == tau
            && (short == coefficients || long == coefficients),
    )
}

/// 2.9 and 2.12: the recipe does not stop for an irrational, and its fraction has that value.
pub fn irrational_fraction(form: &Form) -> Outcome {
    suppose!("D > 0", form.is_real());
    let (start, period) = Expansion::regular(&form.eta())?.start_and_period();
    let (start, period) = (named("the start", start), named("the period", period));
    holds(value(&start, &period)?.with_radicand(form.discriminant()) == Some(form.eta()))
}

/// 2.11: if τ = T_n(ε) with 0 < ε < 1, then T_n has τ's coefficients and ε = τ_n. Here ε is the
/// fractional part of η, then ½, and then 0 where the lemma allows that.
pub fn coefficients_are_determined(form: &Form, y: &[BigInt]) -> Outcome {
    suppose!("D > 0", form.is_real());
    suppose!("y₁, y₂, … ≥ 1", is_regular(y));
    let mut epsilons = vec![
        form.eta() - form.eta().floor(),
        rational(&ratio(1.into(), 2.into())),
    ];
    if y.len() == 1 || !y.ends_with(&[BigInt::one()]) {
        epsilons.push(rational(&BigRational::zero()));
    }
    for_all(epsilons, |epsilon| {
        let expansion = Expansion::regular(&named("τ", regular_matrix(y).apply(&epsilon)))?;
        Ok(y.iter()
            .enumerate()
            .all(|(n, y)| expansion.coefficient(n) == y)
            && *expansion.remainder(y.len() - 1) == epsilon)
    })
}

/// 2.18 (3): the proper fraction with x₁ = x₂ = … = n has the value τ = (√(n² + 4) − n)/2, which
/// for n = 1 is (√5 − 1)/2. Its convergents close in on τ, and the recipe for τ gives it back.
pub fn constant_coefficients(n: &BigInt) -> Outcome {
    suppose!("n ≥ 1", n.is_positive());
    let tau = named("(√(n² + 4) − n)/2", (Number::sqrt(n * n + 4)? - n) / 2);
    let x = [vec![BigInt::zero()], vec![n.clone(); TERMS]].concat();
    let by_recipe = regular_coefficients(&tau)?.take(x.len());
    holds(
        that(
            "the convergents close in on τ",
            convergents_close_in(&tau, &x),
        ) && that("the recipe gives 0, n, n, …", by_recipe.eq(x))
            && that("1/τ = n + τ", tau.recip() == &tau + n),
    )
}
