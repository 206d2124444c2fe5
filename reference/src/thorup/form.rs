//! The form F, its numbers η and ξ, and the roots Q(D) (KVADR 1.1, BRK 3.1), which both parts use.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Pair;
use crate::integers::{divides, gcd};
use crate::{Error, Number, Result};

/// F = ax² + bxy + cy², where D = b² − 4ac is not a square.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    coefficients: [BigInt; 3],
    xi: Number,
}

impl Form {
    /// The form with these coefficients. Fails if D is a square.
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>, c: impl Into<BigInt>) -> Result<Self> {
        let (a, b, c) = (a.into(), b.into(), c.into());
        let xi = (Number::sqrt(&b * &b - 4 * &a * &c)? - &b) / 2;
        Ok(Self {
            coefficients: [a, b, c],
            xi,
        })
    }

    /// x² + b₀xy + c₀y² with discriminant D and b₀ = 0 or 1 (KVADR 3.2).
    pub fn principal(d: impl Into<BigInt>) -> Result<Self> {
        let d = d.into();
        if d.bit(1) {
            return Err(Error::NotADiscriminant);
        }
        let b = BigInt::from(d.bit(0));
        Self::new(1, b.clone(), (b - d) / 4)
    }

    /// a, b and c.
    pub fn coefficients(&self) -> &[BigInt; 3] {
        &self.coefficients
    }

    /// a.
    pub fn a(&self) -> &BigInt {
        &self.coefficients[0]
    }

    /// b.
    pub fn b(&self) -> &BigInt {
        &self.coefficients[1]
    }

    /// c.
    pub fn c(&self) -> &BigInt {
        &self.coefficients[2]
    }

    /// D.
    pub fn discriminant(&self) -> &BigInt {
        self.xi.radicand()
    }

    /// Whether D > 0, the real case.
    pub fn is_real(&self) -> bool {
        self.discriminant().is_positive()
    }

    /// √D, positive or in the upper half-plane.
    pub fn sqrt_d(&self) -> Number {
        &self.xi * 2 + self.b()
    }

    /// ξ = (−b + √D)/2, KVADR (1.1.2).
    pub fn xi(&self) -> &Number {
        &self.xi
    }

    /// The root η = ξ/a, KVADR (1.1.2).
    pub fn eta(&self) -> Number {
        &self.xi / self.a()
    }

    /// F(x, y).
    pub fn value(&self, [x, y]: &Pair) -> BigInt {
        let [a, b, c] = &self.coefficients;
        a * x * x + b * x * y + c * y * y
    }

    /// gcd(a, b, c).
    pub fn content(&self) -> BigInt {
        gcd(&gcd(self.a(), self.b()), self.c())
    }

    /// Whether gcd(a, b, c) = 1 (KVADR 2.3).
    pub fn is_primitive(&self) -> bool {
        self.content().is_one()
    }

    /// F divided by its content (KVADR 2.3).
    pub fn primitive_part(&self) -> Self {
        let content = self.content();
        Self::related(self.coefficients.each_ref().map(|n| n / &content))
    }

    /// x² + bxy + acy², the norm form of ℤ\[ξ\]. It has the same ξ.
    pub fn norm_form(&self) -> Self {
        let coefficients = [BigInt::one(), self.b().clone(), self.a() * self.c()];
        Self {
            coefficients,
            xi: self.xi.clone(),
        }
    }

    /// A form whose discriminant differs from that of a valid form by a square factor.
    pub(super) fn related([a, b, c]: [BigInt; 3]) -> Self {
        Self::new(a, b, c).expect("a non-square times a square is not a square")
    }

    pub(super) fn require_real(&self) -> Result<()> {
        self.is_real().then_some(()).ok_or(Error::NeedsRealOrder)
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.a(), self.b(), self.c())
    }
}

/// N(ξ − t) = t² + bt + ac.
pub fn norm_at(form: &Form, t: &BigInt) -> BigInt {
    t * t + form.b() * t + form.a() * form.c()
}

/// The pair (s, t) of a number (ξ − t)/s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    /// The denominator.
    pub s: BigInt,
    /// What is taken from ξ.
    pub t: BigInt,
}

impl Root {
    /// (ξ − t)/s, for the ξ of a form.
    ///
    /// # Panics
    /// If s = 0.
    pub fn value(&self, form: &Form) -> Number {
        (form.xi() - &self.t) / &self.s
    }
}

/// The s and t of τ = (ξ − t)/s, if τ lies in Q(D): they are integers and s | N(ξ − t) (3.9.1).
pub fn as_root(form: &Form, tau: &Number) -> Option<Root> {
    let tau = tau
        .with_radicand(form.discriminant())
        .filter(|tau| !tau.y().is_zero())?;
    let s = (form.sqrt_d() / (&tau - tau.conjugate())).to_integer()?;
    let t = (form.xi() - tau * &s).to_integer()?;
    divides(&s, &norm_at(form, &t)).then_some(Root { s, t })
}
