//! §8.5 and §9.5: the canonical form of a fractional ideal.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Zero;

use super::bases::{is_basis_of_an_ideal, scaled_coordinates};
use crate::integers::{bezout, divides, gcd, ratio};
use crate::{Error, Ideal, Module, Number, Order, Result};

/// A fractional ideal as q × (m, θ − c): a rational factor times a canonical ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CanonicalForm {
    order: Order,
    factor: BigRational,
    norm: BigInt,
    root: BigInt,
}

impl CanonicalForm {
    /// §9.5: the four-step construction from an arithmetic basis. Fails unless the numbers are
    /// a basis of a nonzero ideal.
    pub fn from_basis(order: &Order, basis: &[Number]) -> Result<Self> {
        let basis: Vec<_> = basis
            .iter()
            .map(|rho| order.adopt(rho))
            .collect::<Result<_>>()?;
        if basis.iter().all(Number::is_zero) {
            return Err(Error::ZeroIdeal);
        }
        if !is_basis_of_an_ideal(&basis, &order.omega()) {
            return Err(Error::NotAnIdeal);
        }
        let ([r, s], denominator) = scaled_coordinates(&basis, &order.omega());
        // 1. q is the greatest common divisor Σ uᵢsᵢ of the second coordinates.
        let (q, u) = bezout(&s);
        // 2. The quotients ρᵢ/q = aᵢ + bᵢθ are a basis of the canonical factor.
        let [a, b] = [r, s].map(|column| column.iter().map(|n| n / &q).collect::<Vec<_>>());
        // 3. Σ uᵢaᵢ = −c.
        let c = -u.iter().zip(&a).map(|(u, a)| u * a).sum::<BigInt>();
        // 4. m is the greatest common divisor of the aᵢ + bᵢc.
        let m = a
            .iter()
            .zip(&b)
            .fold(BigInt::zero(), |m, (a, b)| gcd(&m, &(a + b * &c)));
        let root = c.mod_floor(&m);
        Ok(Self {
            order: order.clone(),
            factor: ratio(q, denominator),
            norm: m,
            root,
        })
    }

    /// The canonical form of an ideal.
    pub fn of(ideal: &Ideal) -> Self {
        Self::from_basis(ideal.order(), ideal.module().basis()).expect("an ideal has a basis")
    }

    pub(super) fn order(&self) -> &Order {
        &self.order
    }

    /// The rational factor q > 0.
    pub fn factor(&self) -> &BigRational {
        &self.factor
    }

    /// The norm m > 0 of the canonical factor.
    pub fn norm(&self) -> &BigInt {
        &self.norm
    }

    /// The root c with 0 ≤ c < m.
    pub fn root(&self) -> &BigInt {
        &self.root
    }

    /// The canonical basis qm, q(θ − c).
    pub fn basis(&self) -> [Number; 2] {
        let theta = self.order.omega();
        [
            theta.constant(&self.norm) * &self.factor,
            (theta - &self.root) * &self.factor,
        ]
    }

    /// The set of the elements.
    pub fn module(&self) -> Module {
        Module::new(&self.basis())
    }

    /// §8.5: q × (m, θ′ − c). As θ′ = S − θ, its root is S − c.
    pub fn conjugate(&self) -> Self {
        Self {
            root: (self.trace_of_theta() - &self.root).mod_floor(&self.norm),
            ..self.clone()
        }
    }

    /// §8.5: whether the canonical factor is its own conjugate ("double"), that is, m | S − 2c.
    pub fn is_self_conjugate(&self) -> bool {
        divides(&self.norm, &(self.trace_of_theta() - &self.root * 2))
    }

    fn trace_of_theta(&self) -> BigInt {
        self.order.omega().trace().to_integer()
    }
}
