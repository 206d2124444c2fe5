//! BRK 4: oriented lattices, and similarity of lattices and of numbers.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::expansion::{Expansion, in_fundamental_region};
use crate::error::require;
use crate::thorup::Matrix2;
use crate::{Error, Module, Number, Result, coordinates};

/// The oriented lattice (τ, ω)ℤ of 4.2. `==` is equality as oriented lattices.
#[derive(Clone, Debug)]
pub struct Lattice {
    basis: [Number; 2],
}

impl Lattice {
    /// (τ, ω)ℤ. Fails unless τ/ω is irrational (4.1).
    pub fn new(tau: Number, omega: Number) -> Result<Self> {
        let basis = [tau, omega];
        let are_independent = Module::new(&basis).rank() == 2;
        require(are_independent, "the numbers do not span a lattice")?;
        Ok(Self { basis })
    }

    /// (τ, ω).
    pub fn basis(&self) -> &[Number; 2] {
        &self.basis
    }

    /// τ/ω.
    pub fn quotient(&self) -> Number {
        &self.basis[0] / &self.basis[1]
    }

    /// The lattice without its orientation.
    pub fn module(&self) -> Module {
        Module::new(&self.basis)
    }

    /// The same lattice with the other orientation.
    pub fn opposite(&self) -> Self {
        Self {
            basis: [self.basis[0].clone(), -&self.basis[1]],
        }
    }

    /// λΩ (4.5). Fails if λ = 0.
    pub fn scale(&self, lambda: &Number) -> Result<Self> {
        Self::new(&self.basis[0] * lambda, &self.basis[1] * lambda)
    }

    /// The integers (x, y) with z = xτ + yω, if z lies in the lattice (4.1.1).
    pub fn coordinates(&self, z: &Number) -> Option<[BigInt; 2]> {
        let [x, y] = coordinates(z, &self.basis)?;
        (x.is_integer() && y.is_integer()).then(|| [x.to_integer(), y.to_integer()])
    }

    /// The matrix U of (4.4.1), if `inner` lies in this lattice.
    pub fn matrix_to(&self, inner: &Self) -> Option<Matrix2> {
        let ([a, b], [c, d]) = (
            self.coordinates(&inner.basis[0])?,
            self.coordinates(&inner.basis[1])?,
        );
        Some(Matrix2::new(a, b, c, d))
    }

    /// The oriented index det U of (4.4.4), if `inner` lies in this lattice.
    pub fn index(&self, inner: &Self) -> Option<BigInt> {
        self.matrix_to(inner).map(|u| u.det())
    }

    /// A λ with `other` = λΩ as oriented lattices, if they are similar (4.5, 4.7).
    pub fn factor_to(&self, other: &Self) -> Result<Option<Number>> {
        let matrix = similarity(&other.quotient(), &self.quotient())?;
        Ok(matrix.map(|t| &other.basis[1] / &t.combine(&self.basis)[1]))
    }
}

impl PartialEq for Lattice {
    fn eq(&self, other: &Self) -> bool {
        self.index(other) == Some(1.into())
    }
}

/// The least h, and for it the least m, with `first`'s τ_h equal to `second`'s τ_m and the
/// matrices of the two of equal determinant, or of any if `weak` (4.10, 4.15).
pub fn common_remainder(
    first: &Expansion,
    second: &Expansion,
    weak: bool,
) -> Option<(usize, usize)> {
    let parity_matters = !weak && first.remainder(0).is_real();
    let key = |expansion: &Expansion, n: usize| {
        (
            expansion.remainder(n).triple(),
            parity_matters && n % 2 == 1,
        )
    };
    // Two periods show each remainder at every parity that it takes.
    let indices = |expansion: &Expansion| {
        0..=expansion.last_index() + expansion.period().map_or(0, |(_, l)| l)
    };
    let least: HashMap<_, _> = indices(second).rev().map(|m| (key(second, m), m)).collect();
    indices(first).find_map(|h| least.get(&key(first, h)).map(|&m| (h, m)))
}

fn matrix_between(hat: &Number, tau: &Number, weak: bool) -> Result<Option<Matrix2>> {
    let are_irrational = hat.to_rational().is_none() && tau.to_rational().is_none();
    require(are_irrational, "the numbers must be irrational")?;
    let Some(hat) = hat.with_radicand(tau.radicand()) else {
        return Ok(None);
    };
    let (from, to) = (Expansion::of(tau)?, Expansion::of(&hat)?);
    let Some((m, h)) = common_remainder(&from, &to, weak) else {
        return Ok(None);
    };
    Ok(Some(&to.matrix(h) * &from.matrix(m).inverse()?))
}

/// A matrix T of determinant 1 with τ̂ = T(τ), if the numbers are similar (4.6, 4.11).
pub fn similarity(hat: &Number, tau: &Number) -> Result<Option<Matrix2>> {
    matrix_between(hat, tau, false)
}

/// A matrix T of determinant ±1 with τ̂ = T(τ), if the numbers are weakly similar (4.6, 4.11).
pub fn weak_similarity(hat: &Number, tau: &Number) -> Result<Option<Matrix2>> {
    if let Some(matrix) = matrix_between(hat, tau, true)? {
        return Ok(Some(matrix));
    }
    if tau.is_real() {
        return Ok(None);
    }
    // The irregular expansion never leaves its half-plane (4.8); −τ lies in the other.
    Ok(similarity(hat, &-tau)?.map(|t| &t * &Matrix2::new(-1, 0, 0, 1)))
}

/// The one reduced remainder of an imaginary number (4.13), and the first index that has it.
pub fn reduced_remainder(tau: &Number) -> Result<(usize, Number)> {
    let expansion = Expansion::irregular(tau)?;
    let index = expansion
        .remainders()
        .iter()
        .position(in_fundamental_region);
    let index = index.ok_or(Error::Invalid("the number must be imaginary"))?;
    Ok((index, expansion.remainder(index).clone()))
}
