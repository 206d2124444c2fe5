//! §2: representations {a, b} and their neighbours.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::integers::{divides, gcd};
use crate::{Error, Number, Order, Result};

/// Definition 5: a pair {a, b}, with a of either sign, that stands for the ideal
/// [a, (b + √D)/2] = a[1, φ].
///
/// The paper represents primitive ideals only. This type takes the others too, as Propositions 1,
/// 3 and 4 speak of them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Representation {
    order: Order,
    a: BigInt,
    b: BigInt,
}

impl Order {
    /// The representation {1, 0} or {1, 1} of the order itself.
    pub fn unit_representation(&self) -> Representation {
        Representation::from_phi(self, &self.omega())
    }
}

impl Representation {
    /// The pair {a, b}. Fails if a = 0, or if the c of (2.5) is not an integer.
    pub fn new(order: &Order, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Result<Self> {
        let (a, b) = (a.into(), b.into());
        if a.is_zero() {
            return Err(Error::ZeroA);
        }
        if !divides(&(&a * 4), &(order.discriminant() - &b * &b)) {
            return Err(Error::NotAnIdeal);
        }
        Ok(Self {
            order: order.clone(),
            a,
            b,
        })
    }

    /// As [`Self::new`], and fails if the ideal is not primitive.
    pub fn primitive(order: &Order, a: impl Into<BigInt>, b: impl Into<BigInt>) -> Result<Self> {
        let representation = Self::new(order, a, b)?;
        representation.require_primitive()?;
        Ok(representation)
    }

    /// Reads a and b off φ = (b + √D)/2a. The callers' φ have this form by Propositions 1 and 3.
    pub(crate) fn from_phi(order: &Order, phi: &Number) -> Self {
        let (b, y, twice_a) = phi.triple();
        let (a, b) = (twice_a * &y / 2, b * &y);
        let read = Self::new(order, a, b).ok().filter(|_| y.abs().is_one());
        read.unwrap_or_else(|| panic!("{phi} is not the φ of an ideal"))
    }

    /// The order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// a.
    pub fn a(&self) -> &BigInt {
        &self.a
    }

    /// b.
    pub fn b(&self) -> &BigInt {
        &self.b
    }

    /// (2.5): c = (D − b²)/4a.
    pub fn c(&self) -> BigInt {
        (self.order.discriminant() - &self.b * &self.b) / (&self.a * 4)
    }

    /// φ = (b + √D)/2a.
    pub fn phi(&self) -> Number {
        self.order.element(self.b.clone(), 1, &self.a * 2)
    }

    /// The numbers a and (b + √D)/2.
    pub fn basis(&self) -> [Number; 2] {
        [
            self.order.root().constant(&self.a),
            self.order.element(self.b.clone(), 1, 2),
        ]
    }

    /// Definition 1: whether gcd(a, b, c) = 1.
    pub fn is_primitive(&self) -> bool {
        gcd(&gcd(&self.a, &self.b), &self.c()).is_one()
    }

    pub(crate) fn require_primitive(&self) -> Result<()> {
        self.is_primitive().then_some(()).ok_or(Error::NotPrimitive)
    }

    /// What §5 to §8 assume: D > 0 and a primitive ideal.
    pub(crate) fn require_real_primitive(&self) -> Result<()> {
        self.order.require_real()?;
        self.require_primitive()
    }

    /// {−a, b}, which represents the same ideal.
    pub fn opposite(&self) -> Self {
        Self {
            a: -&self.a,
            ..self.clone()
        }
    }

    /// {|a|, b}, which represents the same ideal.
    pub fn positive(&self) -> Self {
        Self {
            a: self.a.abs(),
            ..self.clone()
        }
    }

    /// The representation of the same ideal that has φ + k in place of φ.
    pub fn translate(&self, k: &BigInt) -> Self {
        Self::from_phi(&self.order, &(self.phi() + k))
    }

    /// Definition 6: the q-neighbour, whose φ′ is given by φ = q + 1/φ′ (2.10).
    pub fn neighbour(&self, q: &BigInt) -> Self {
        Self::from_phi(&self.order, &(self.phi() - q).recip())
    }

    /// Definition 7: the q-neighbour with q = ⌊φ⌋. Needs D > 0.
    pub fn lagrange_neighbour(&self) -> Result<Self> {
        self.order.require_real()?;
        Ok(self.neighbour(&self.phi().floor()))
    }

    /// Definition 8: the q-neighbour with q = s⌊sφ⌋, where s is the sign of a. Needs D > 0.
    pub fn gauss_neighbour(&self) -> Result<Self> {
        self.order.require_real()?;
        let sign = self.a.signum();
        Ok(self.neighbour(&((self.phi() * &sign).floor() * sign)))
    }

    /// (2.12): −1/φ̄, which takes an ideal to this one when this is its neighbour.
    pub fn step_multiplier(&self) -> Number {
        -self.phi().conjugate().recip()
    }
}

impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}, {}}}", self.a, self.b)
    }
}

impl fmt::Debug for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} of discriminant {}", self.order.discriminant())
    }
}
