//! KVADR 4: solving F(x, y) = k through the ideals of index k and continued fractions.

use num_bigint::BigInt;
use num_traits::Zero;

use super::ideals::{self, Ideal};
use crate::error::require;
use crate::integers::divides;
use crate::thorup::brk::expansion::Expansion;
use crate::thorup::brk::lattices::{Lattice, common_remainder};
use crate::thorup::{Form, Matrix2, Pair};
use crate::{Error, Result};

/// The oriented ideal I = (ξ, a)ℤ of a form (4.1).
pub fn ideal(form: &Form) -> Lattice {
    Lattice::new(form.xi().clone(), form.xi().constant(form.a())).expect("ξ is irrational")
}

/// What the method does with one ideal of index k.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The ideal d(ξ − t, s)ℤ (4.4).
    pub ideal: Ideal,
    /// The expansion of its root τ = (ξ − t)/s.
    pub expansion: Expansion,
    /// The h and m with τ_h = η_m, if the ideal is similar to I (4.5).
    pub indices: Option<(usize, usize)>,
    /// The solution that it then gives (4.6.4).
    pub solution: Option<Pair>,
}

/// Formula (4.6.4): the first column of dST⁻¹.
pub fn solution_from(d: &BigInt, s: &Matrix2, t: &Matrix2) -> Result<Pair> {
    Ok((s * &t.inverse()?).column(0).map(|entry| entry * d))
}

/// The three steps of 4.3, for a primitive form.
pub fn attempts(form: &Form, k: &BigInt) -> Result<Vec<Attempt>> {
    if !form.is_primitive() {
        return Err(Error::NotPrimitive);
    }
    let eta = Expansion::of(&form.eta())?;
    let attempt = |ideal: Ideal| {
        let expansion = Expansion::of(&ideal.lattice(form)?.quotient())?;
        let indices = common_remainder(&expansion, &eta, false);
        let solve = |(h, m)| solution_from(&ideal.d, &eta.matrix(m), &expansion.matrix(h));
        let solution = indices.map(solve).transpose()?;
        Ok(Attempt {
            ideal,
            expansion,
            indices,
            solution,
        })
    };
    ideals::of_index(form, k)?
        .into_iter()
        .map(attempt)
        .collect()
}

/// One solution of F(x, y) = k in each class of the primitive part of F (2.3, 4.3).
pub fn solve(form: &Form, k: &BigInt) -> Result<Vec<Pair>> {
    require(!k.is_zero(), "k must not be zero")?;
    if !divides(&form.content(), k) {
        return Ok(Vec::new());
    }
    let attempts = attempts(&form.primitive_part(), &(k / form.content()))?;
    Ok(attempts
        .into_iter()
        .filter_map(|attempt| attempt.solution)
        .collect())
}

/// The matrix S̃_m of 4.7, for an index m of a periodic regular expansion up to n₁ = n₀ + l.
pub fn backward_matrix(eta: &Expansion, m: usize) -> Result<Matrix2> {
    let period = eta.period().filter(|&(n0, l)| (n0..=n0 + l).contains(&m));
    let (n0, l) = period.ok_or(Error::Invalid("the index must lie in the first period"))?;
    let factors = (m + 1..=n0 + l)
        .rev()
        .map(|i| Matrix2::new(-eta.coefficient(i), 1, 1, 0));
    Ok(factors.fold(eta.matrix(n0), |product, factor| &product * &factor))
}
