//! KVADR 2: equivalence of the solutions of F(x, y) = k, and the bounded search for them.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::pell;
use crate::error::require;
use crate::integers::{divides, is_square};
use crate::thorup::{Form, Matrix2, Pair, between};
use crate::{Number, Result, coordinates};

/// The number λ = x − yη′ of I* that belongs to a pair (2.1.4).
pub fn lambda(form: &Form, [x, y]: &Pair) -> Number {
    -(form.eta().conjugate() * y) + x
}

/// The pair of a number, if it lies in I*.
pub fn pair_of(form: &Form, lambda: &Number) -> Option<Pair> {
    let [x, y] = coordinates(lambda, &[lambda.constant(1), -form.eta().conjugate()])?;
    (x.is_integer() && y.is_integer()).then(|| [x.to_integer(), y.to_integer()])
}

/// Definition 2.2: λ̂ = ελ for a unit ε of ℤ\[ξ\] with norm 1.
pub fn are_equivalent(form: &Form, first: &Pair, second: &Pair) -> bool {
    let (first, second) = (lambda(form, first), lambda(form, second));
    if first.is_zero() {
        return second.is_zero();
    }
    let epsilon = second / first;
    epsilon.norm().is_one() && pell::pair_of(form, &epsilon).is_some()
}

/// The matrix that takes the pair of λ to the pair of αλ, if αI* ⊆ I* (2.2, 2.6).
///
/// For a unit α of norm 1 it is a proper automorph of F.
pub fn action(form: &Form, alpha: &Number) -> Option<Matrix2> {
    let [a, c] = pair_of(form, alpha)?;
    let [b, d] = pair_of(form, &-(alpha * form.eta().conjugate()))?;
    Some(Matrix2::new(a, b, c, d))
}

/// Whether y > 0 and 2ax + by > 0, condition (i) of 2.1.
pub fn in_region(form: &Form, [x, y]: &Pair) -> bool {
    y.is_positive() && (form.a() * x * 2u8 + form.b() * y).is_positive()
}

/// The solutions of F(x, y) = k with this y, by the quadratic formula.
pub fn with_y(form: &Form, k: &BigInt, y: &BigInt) -> Vec<Pair> {
    let square = form.discriminant() * y * y + form.a() * k * 4u8;
    if !is_square(&square) {
        return Vec::new();
    }
    let mut roots = vec![-square.sqrt(), square.sqrt()];
    roots.dedup();
    let numerators = roots.into_iter().map(|root| root - form.b() * y);
    let twice_a = form.a() * 2u8;
    numerators
        .filter(|n| divides(&twice_a, n))
        .map(|n| [n / &twice_a, y.clone()])
        .collect()
}

/// The greatest y that (2.4.1) or (2.5.2) allows.
pub fn search_bound(form: &Form, k: &BigInt) -> Result<BigInt> {
    let square = form.xi().constant((form.a() * k * 4u8).abs()) / form.discriminant().abs();
    if !form.is_real() {
        return Ok(square.floor().sqrt());
    }
    Ok((square * pell::positive_unit(form)?.pow(-2)).floor().sqrt())
}

/// Whether a solution of F(x, y) = k meets (2.5.1), given the positive unit ε₊.
pub fn is_representative(form: &Form, positive_unit: &Number, solution: &Pair) -> bool {
    let [x, y] = solution;
    let left = form.sqrt_d() * y + (form.a() * x * 2u8 + form.b() * y);
    // In the region both sides are positive, so their squares can be compared.
    in_region(form, solution)
        && (left * positive_unit).pow(2) <= (form.a() * form.value(solution) * 4u8).abs()
}

/// One solution of F(x, y) = k in each class under the units of ℤ\[ξ\], by trying every y up to
/// [`search_bound`] (2.4, and the corollary in 2.5).
pub fn search(form: &Form, k: &BigInt) -> Result<Vec<Pair>> {
    require(!k.is_zero(), "k must not be zero")?;
    let found = between(BigInt::zero(), search_bound(form, k)?)?.flat_map(|y| with_y(form, k, &y));
    if form.is_real() {
        let unit = pell::positive_unit(form)?;
        return Ok(found
            .filter(|solution| is_representative(form, &unit, solution))
            .collect());
    }
    let mut classes: Vec<Pair> = Vec::new();
    for solution in found {
        if !classes
            .iter()
            .any(|known| are_equivalent(form, known, &solution))
        {
            classes.push(solution);
        }
    }
    Ok(classes)
}
