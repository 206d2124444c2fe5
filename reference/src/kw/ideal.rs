//! §2: ideals as ℤ-modules, and their arithmetic.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::{Error, Module, Number, Order, Representation, Result};

/// A nonzero fractional ideal: a ℤ-module that multiplication by the order maps into itself.
///
/// `==` is equality of sets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    order: Order,
    module: Module,
}

impl Order {
    /// The order as an ideal of itself.
    pub fn unit_ideal(&self) -> Ideal {
        self.unit_representation().ideal()
    }
}

impl Representation {
    /// The ideal [a, (b + √D)/2].
    pub fn ideal(&self) -> Ideal {
        Ideal::from_stable_module(self.order(), Module::new(&self.basis()))
    }
}

impl Ideal {
    /// The ideal [a, (b + √D)/2], primitive or not.
    pub fn new(order: &Order, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Result<Self> {
        Ok(Representation::new(order, a, b)?.ideal())
    }

    fn from_stable_module(order: &Order, module: Module) -> Self {
        let order = order.clone();
        Self { order, module }
    }

    /// Another ideal of the same order.
    fn with(&self, module: Module) -> Self {
        Self::from_stable_module(&self.order, module)
    }

    /// The module [α₁, …, αₘ], which must be a nonzero ideal as it stands.
    pub fn from_basis(order: &Order, basis: &[Number]) -> Result<Self> {
        let module = nonzero_module(order, basis)?;
        if !module.includes(&module.scale(&order.omega())) {
            return Err(Error::NotAnIdeal);
        }
        Ok(Self::from_stable_module(order, module))
    }

    /// The ideal (α₁, …, αₘ) that the numbers generate over the order.
    pub fn from_generators(order: &Order, generators: &[Number]) -> Result<Self> {
        let module = nonzero_module(order, generators)?.product(&order.module());
        Ok(Self::from_stable_module(order, module))
    }

    /// The ideal (α).
    pub fn principal(order: &Order, alpha: &Number) -> Result<Self> {
        order.unit_ideal().scale(alpha)
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The set of elements.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// Proposition 1: the rational d > 0 of d[a, (b + √D)/2].
    pub fn factor(&self) -> BigRational {
        self.module.basis()[1].y() * BigInt::from(2)
    }

    /// Proposition 1: the {a, b} of d[a, (b + √D)/2], with 0 ≤ b < 2a.
    pub fn representation(&self) -> Representation {
        let [first, second] = self.module.basis();
        Representation::from_phi(&self.order, &(second / first))
    }

    /// Whether the ideal lies in the order.
    pub fn is_integral(&self) -> bool {
        self.order.module().includes(&self.module)
    }

    /// Definition 1: whether d = gcd(a, b, c) = 1.
    pub fn is_primitive(&self) -> bool {
        self.factor().is_one() && self.representation().is_primitive()
    }

    /// Whether the number lies in the ideal.
    pub fn contains(&self, number: &Number) -> bool {
        self.order
            .adopt(number)
            .is_ok_and(|number| self.module.contains(&number))
    }

    /// The ideal of the conjugates.
    pub fn conjugate(&self) -> Self {
        self.with(self.module.conjugate())
    }

    /// The index in the order, extended to fractional ideals: d²|a|.
    pub fn norm(&self) -> BigRational {
        self.module.area() / self.order.module().area()
    }

    /// I + J.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.order.require_same(&other.order)?;
        Ok(self.with(self.module.sum(&other.module)))
    }

    /// IJ.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.order.require_same(&other.order)?;
        Ok(self.with(self.module.product(&other.module)))
    }

    /// ρI, for ρ ≠ 0.
    pub fn scale(&self, rho: &Number) -> Result<Self> {
        if rho.is_zero() {
            return Err(Error::ZeroIdeal);
        }
        Ok(self.with(self.module.scale(&self.order.adopt(rho)?)))
    }

    /// The J with IJ = O_D. If there is one it is Ī/N(I), by Proposition 2 (i).
    pub fn inverse(&self) -> Result<Self> {
        let candidate = self
            .conjugate()
            .scale(&self.order.root().constant(self.norm().recip()))?;
        if self.product(&candidate)? != self.order.unit_ideal() {
            return Err(Error::NotInvertible);
        }
        Ok(candidate)
    }

    /// Whether the ideal has an inverse.
    pub fn is_invertible(&self) -> bool {
        self.inverse().is_ok()
    }
}

fn nonzero_module(order: &Order, generators: &[Number]) -> Result<Module> {
    if generators.iter().all(Number::is_zero) {
        return Err(Error::ZeroIdeal);
    }
    let generators: Result<Vec<_>> = generators.iter().map(|g| order.adopt(g)).collect();
    Ok(Module::new(&generators?))
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.module.fmt(f)
    }
}
