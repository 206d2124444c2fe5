//! §2: the orders of a quadratic field.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::integers::{divides, ratio};
use crate::{Error, Module, Number, Result};

/// The order O_D, for a discriminant D of either sign.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    root: Number,
}

impl Order {
    /// The order of discriminant D. Fails if D is a square or is 2 or 3 modulo 4.
    pub fn new(d: impl Into<BigInt>) -> Result<Self> {
        let root = Number::sqrt(d)?;
        if !is_0_or_1_mod_4(root.radicand()) {
            return Err(Error::NotADiscriminant);
        }
        Ok(Self { root })
    }

    /// As [`Self::new`], and fails if D < 0.
    pub fn real(d: impl Into<BigInt>) -> Result<Self> {
        let order = Self::new(d)?;
        order.require_real()?;
        Ok(order)
    }

    /// D.
    pub fn discriminant(&self) -> &BigInt {
        self.root.radicand()
    }

    /// Whether D > 0.
    pub fn is_real(&self) -> bool {
        self.discriminant().is_positive()
    }

    pub(crate) fn require_real(&self) -> Result<()> {
        self.is_real().then_some(()).ok_or(Error::NeedsRealOrder)
    }

    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        (self == other).then_some(()).ok_or(Error::DifferentOrders)
    }

    /// √D.
    pub fn root(&self) -> &Number {
        &self.root
    }

    /// The element (x + y√D)/z of the field.
    ///
    /// # Panics
    /// If z is zero.
    pub fn element(
        &self,
        x: impl Into<BigInt>,
        y: impl Into<BigInt>,
        z: impl Into<BigInt>,
    ) -> Number {
        let z = z.into();
        self.root
            .with_coordinates(ratio(x.into(), z.clone()), ratio(y.into(), z))
    }

    /// A number of the same field, written with √D.
    pub(crate) fn adopt(&self, number: &Number) -> Result<Number> {
        number
            .with_radicand(self.discriminant())
            .ok_or(Error::DifferentOrders)
    }

    /// (2.1), (2.2): ω is √D/2 for even D and (1 + √D)/2 for odd D.
    pub fn omega(&self) -> Number {
        self.element(u8::from(self.discriminant().is_odd()), 1, 2)
    }

    /// (2.3): the module [1, ω].
    pub fn module(&self) -> Module {
        Module::new(&[self.root.constant(1), self.omega()])
    }

    /// Whether the number lies in the order.
    pub fn contains(&self, number: &Number) -> bool {
        self.adopt(number)
            .is_ok_and(|number| self.module().contains(&number))
    }

    /// Whether the number and its reciprocal both lie in the order.
    pub fn is_unit(&self, number: &Number) -> bool {
        !number.is_zero() && self.contains(number) && self.contains(&number.recip())
    }

    /// (2.2): the greatest f such that D/f² is a discriminant, by trial divisors up to `bound`.
    pub fn conductor(&self, bound: usize) -> Result<BigInt> {
        let (mut rest, mut f, mut p) = (self.discriminant().abs(), BigInt::one(), BigInt::from(2));
        while &p * &p <= rest {
            if p.to_usize().is_none_or(|p| p > bound) {
                return Err(Error::BoundExceeded);
            }
            while divides(&(&p * &p), &rest) {
                rest /= &p * &p;
                f *= &p;
            }
            if divides(&p, &rest) {
                rest /= &p;
            }
            p += 1;
        }
        let squarefree = self.discriminant() / (&f * &f);
        Ok(if is_0_or_1_mod_4(&squarefree) {
            f
        } else {
            f / 2
        })
    }

    /// D₀ = D/f², the discriminant of the field; `bound` is that of [`Self::conductor`].
    pub fn fundamental_discriminant(&self, bound: usize) -> Result<BigInt> {
        Ok(self.discriminant() / self.conductor(bound)?.pow(2))
    }

    /// The ring of integers of the field; `bound` is that of [`Self::conductor`].
    pub fn maximal_order(&self, bound: usize) -> Result<Self> {
        Self::new(self.fundamental_discriminant(bound)?)
    }
}

fn is_0_or_1_mod_4(d: &BigInt) -> bool {
    d.mod_floor(&4.into()) < 2.into()
}
