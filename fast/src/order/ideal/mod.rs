//! Fractional ideals and their arithmetic (Kaplan-Williams, §2; Châtelet, §8.5).

mod basis;
pub(crate) mod genus;
pub(crate) mod lattice;
mod power;
mod prime;
mod text;

use crate::order::neighbour::Triple;
use crate::order::operator::fallible_operator;
use crate::order::representation::{is_reduced, third_coefficient};
use crate::{Error, ErrorKind, Integer, Number, Order, Representation, Result};

/// A nonzero fractional ideal d · [a, (b + √D)/2], invertible or not (Proposition 1).
///
/// It is kept in one canonical form, so `==` is equality of modules: d is a positive rational,
/// a > 0, and b lies in (√D − 2a, √D) if a < √D and in (−a, a] otherwise. A reduced ideal thus
/// shows its reduced representation. As text it is `3/2·[7, (32 + √1892)/2]`.
///
/// Arithmetic costs a few extended gcds.
///
/// ```
/// use quadorder::{Ideal, Number, Order};
///
/// let order = Order::new(1892)?;
/// let ideal = Ideal::new(&order, 7, 32)?;
/// let seven = Number::new(&order, 7, 0, 1)?;
/// assert_eq!((&ideal * &ideal.conjugate())?, Ideal::principal(&seven)?);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ideal {
    factor: Number,
    a: Integer,
    b: Integer,
}

impl Representation {
    /// The ideal [a, (b + √D)/2].
    pub fn ideal(&self) -> Ideal {
        Ideal::from_parts(&self.order, self.a(), self.b())
    }
}

impl Ideal {
    /// The ideal [a, (b + √D)/2].
    ///
    /// # Errors
    /// [`ErrorKind::ZeroNorm`] if a = 0, and [`ErrorKind::NotAnIdeal`] unless 4a divides D − b².
    pub fn new(order: &Order, a: impl Into<Integer>, b: impl Into<Integer>) -> Result<Self> {
        let (a, b) = (a.into(), b.into());
        third_coefficient(order, &a, &b)?;
        Ok(Self::from_parts(order, &a, &b))
    }

    /// The ideal [a, (b + √D)/2], for a pair that is known to give one.
    pub(crate) fn from_parts(order: &Order, a: &Integer, b: &Integer) -> Self {
        let a = a.abs();
        let top = if order.is_real() {
            order.root().max(&a)
        } else {
            &a
        };
        let b = top - (top - b).mod_floor(&(2 * &a));
        let factor = Number::integer(order, 1);
        Self { factor, a, b }
    }

    /// The ideal of the multiples of `generator`.
    ///
    /// # Errors
    /// [`ErrorKind::ZeroNorm`] for 0.
    pub fn principal(generator: &Number) -> Result<Self> {
        Self::generated_by(generator.order(), std::slice::from_ref(generator))
    }

    /// The order that this is an ideal of.
    pub fn order(&self) -> &Order {
        self.factor.order()
    }

    /// The positive rational d: Châtelet's rational factor.
    pub fn factor(&self) -> Number {
        self.factor.clone()
    }

    /// The a > 0 of the canonical form d · [a, (b + √D)/2].
    pub fn a(&self) -> &Integer {
        &self.a
    }

    /// The b of the canonical form d · [a, (b + √D)/2].
    pub fn b(&self) -> &Integer {
        &self.b
    }

    /// The ideal [a, (b + √D)/2], without the factor d: Châtelet's canonical factor.
    #[must_use]
    pub fn canonical_factor(&self) -> Self {
        self.with_factor(Number::integer(self.order(), 1))
    }

    /// The canonical representation {a, b}.
    ///
    /// # Errors
    /// [`ErrorKind::NotPrimitive`] unless the ideal [is primitive](Self::is_primitive).
    pub fn representation(&self) -> Result<Representation> {
        if !self.has_no_factor() {
            let [top, bottom] = [self.factor.x(), self.factor.z()].map(Integer::brief);
            let shown = format!("{top}/{bottom}");
            let shown = shown.strip_suffix("/1").unwrap_or(&shown);
            return Err(Error::new(
                ErrorKind::NotPrimitive,
                format!("the ideal is not primitive: it has the rational factor {shown}"),
            ));
        }
        Representation::new(self.order(), &self.a, &self.b)
    }

    /// Whether d = 1 and gcd(a, b, c) = 1 (Definition 1). Thorup asks only for d = 1.
    pub fn is_primitive(&self) -> bool {
        self.has_no_factor() && self.is_invertible()
    }

    /// Whether gcd(a, b, c) = 1, which is when the ideal has an inverse.
    pub fn is_invertible(&self) -> bool {
        self.content().is_one()
    }

    /// Whether the ideal lies in the order.
    pub fn is_integral(&self) -> bool {
        self.factor.z().is_one()
    }

    /// Whether some representation is [reduced](Representation::is_reduced) (Definition 10).
    /// Neither d nor invertibility matters.
    pub fn is_reduced(&self) -> bool {
        is_reduced(self.order(), &self.triple())
    }

    /// Whether the ideal equals its conjugate: Châtelet's *idéal double* (8.5).
    pub fn is_self_conjugate(&self) -> bool {
        self.b.mod_floor(&self.a).is_zero()
    }

    /// The ideal of the conjugates of its elements.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self::from_parts(self.order(), &self.a, &-&self.b).with_factor(self.factor())
    }

    /// The rational d²a, which for an integral ideal is its index in the order.
    pub fn norm(&self) -> Number {
        let square = self.factor.times(&self.factor);
        square.times(&Number::integer(self.order(), &self.a))
    }

    /// The inverse, which is the conjugate over the norm (Proposition 2 (i)).
    ///
    /// # Errors
    /// [`ErrorKind::NotPrimitive`] unless the ideal [is invertible](Self::is_invertible).
    pub fn inverse(&self) -> Result<Self> {
        self.require_invertible()?;
        Ok(self.conjugate().with_factor(self.factor.over(&self.norm())))
    }

    /// The ideal times a number (Châtelet, 9.2).
    ///
    /// # Errors
    /// [`ErrorKind::ZeroNorm`] for 0, and [`ErrorKind::DifferentOrders`].
    pub fn scale(&self, multiplier: &Number) -> Result<Self> {
        self.order().require_same(multiplier.order())?;
        Self::from_basis(self.order(), &self.basis().map(|n| n.times(multiplier)))
    }

    pub(crate) fn triple(&self) -> Triple<Integer> {
        Representation::from_parts(self.order(), self.a.clone(), self.b.clone()).triple
    }

    /// The content gcd(a, b, c), which is the index of the order in the ideal's ring of multipliers.
    pub(crate) fn content(&self) -> Integer {
        self.a.gcd(&self.b).gcd(&self.triple().c)
    }

    pub(crate) fn require_invertible(&self) -> Result<()> {
        Representation::new(self.order(), &self.a, &self.b).map(drop)
    }

    pub(crate) fn with_factor(&self, factor: Number) -> Self {
        let (a, b) = (self.a.clone(), self.b.clone());
        Self { factor, a, b }
    }

    fn has_no_factor(&self) -> bool {
        self.factor.x().is_one() && self.is_integral()
    }
}

fallible_operator!(
    /// The sum: the least ideal that holds both.
    Add add for Ideal, |i, j| Ideal::from_basis(i.order(), &[i.basis(), j.basis()].concat())
);
fallible_operator!(
    /// The product, of ideals that need not be invertible.
    Mul mul for Ideal, |i, j| {
        let right = j.basis();
        let products = i.basis().map(|m| right.each_ref().map(|n| m.times(n)));
        Ideal::from_basis(i.order(), products.as_flattened())
    }
);
