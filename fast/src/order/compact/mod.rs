//! Compact representations: numbers too long to write out, as short power products.

pub(crate) mod size;
mod text;

use crate::arith::{product_cost, require_modulus};
use crate::order::operator::fallible_operator;
use crate::{Budget, Error, Integer, Limit, Number, Order, Result};

const OUTSIDE: &str = "a partial product does not lie in the order";

/// A number as λ₀^(2^k) · λ₁^(2^(k−1)) ⋯ λ_k with every λ about as long as D. A number that a
/// walk along the cycle has found whole is one factor, however long.
///
/// A unit of 10¹⁵ digits has some fifty such factors. Everything but [`expand`](Self::expand)
/// costs a few short multiplications a factor. `==` compares the factors, so equal numbers may
/// differ. As text it is `[1 + √8]^2 · [(2 + √8)/2]^1`.
///
/// ```
/// use quadorder::{Budget, Integer, Order};
///
/// // Archimedes' cattle: x² − 410286423278424 y² = 1.
/// let unit = Order::new(4 * 410_286_423_278_424_i64)?.compact_unit(&Budget::default())?;
/// assert_eq!(unit.digits(), 103_273);
/// let [x, _, _] = unit.modulo(&Integer::from(100))?;
/// assert_eq!(x, 49);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Compact {
    /// The factors λ₀ to λ_(k−1). Each partial product γ_i = γ_(i−1)² · λ_i lies in the order, and
    /// has a norm about as short as the factors.
    chain: Vec<Number>,
    /// The last factor λ_k, which may be any number of the field.
    last: Number,
}

impl Compact {
    pub(crate) fn from_parts(chain: Vec<Number>, last: Number) -> Self {
        Self { chain, last }
    }

    /// The order whose discriminant the factors are written with.
    pub fn order(&self) -> &Order {
        self.last.order()
    }

    /// The factors with their exponents, which are falling powers of 2.
    pub fn factors(&self) -> impl Iterator<Item = (Number, Integer)> + Clone {
        let exponents = (0..=self.chain.len() as u64).rev();
        let exponents = exponents.map(|bits| Integer::ONE.shl(bits));
        self.levels().cloned().zip(exponents)
    }

    /// The conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        let chain = self.chain.iter().map(Number::conjugate).collect();
        Self::from_parts(chain, self.last.conjugate())
    }

    /// The norm, a rational.
    pub fn norm(&self) -> Number {
        let one = Number::integer(self.order(), 1);
        self.levels()
            .fold(one, |norm, factor| norm.times(&norm).times(&factor.norm()))
    }

    /// The reciprocal.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) for 0.
    pub fn inverse(&self) -> Result<Self> {
        Ok(self.conjugate().scaled(&self.norm().inverse()?))
    }

    /// The x, y and z of the [`Number`] that this is, with x and y taken into [0, `modulus`).
    ///
    /// z is exact. The modulus may share factors with D and with the factors' denominators.
    ///
    /// # Errors
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if the modulus is 0, and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if it is negative.
    pub fn modulo(&self, modulus: &Integer) -> Result<[Integer; 3]> {
        require_modulus(modulus)?;
        self.residue(modulus).ok_or_else(|| Error::invalid(OUTSIDE))
    }

    /// The coordinates [r, s] modulo `modulus` of a number r + sω of the order.
    pub(crate) fn coordinates(&self, modulus: &Integer) -> Result<[Integer; 2]> {
        let [x, y, z] = self.modulo(&(2 * modulus))?;
        Ok([x - &y * self.order().parity(), 2 * y].map(|n| n.div_exact(&z).mod_floor(modulus)))
    }

    /// The number written out, for about two multiplications of its full length.
    ///
    /// # Errors
    /// [`Limit::Digits`], with the number of digits in the message.
    pub fn expand(&self, budget: &Budget) -> Result<Number> {
        self.expand_as("the number", budget)
    }

    /// The number written out, as by [`expand`](Self::expand). `what` names it in an error.
    pub(crate) fn expand_as(&self, what: &str, budget: &Budget) -> Result<Number> {
        self.check_digits(what, budget)?;
        let mut meter = budget.meter(Limit::Steps, "writing out a compact number");
        // The partial product is (x + y√D)/2. Knowing its norm saves a long squaring.
        let (mut x, mut y) = (Integer::from(2), Integer::ZERO);
        let mut norm = Integer::ONE;
        for factor in &self.chain {
            meter.charge(product_cost(&x, &x))?;
            let product = times_numerator(x.square() - 2 * &norm, x * y, factor);
            [x, y] = product.map(|n| n.div_exact(factor.z()));
            norm = (norm.square() * factor.numerator_norm()).div_exact(&factor.z().square());
        }
        let [x, y] = times_numerator(x.square() - 2 * norm, x * y, &self.last);
        Ok(Number::from_parts(self.order(), x, y, 2 * self.last.z()))
    }

    /// The product with a short number of the same order.
    pub(crate) fn scaled(mut self, multiplier: &Number) -> Self {
        self.last = self.last.times(multiplier);
        self
    }

    /// This number, written over the suborder of index f. Each partial product is taken f times,
    /// which brings it into the suborder.
    pub(crate) fn in_suborder(&self, suborder: &Order, f: &Integer) -> Self {
        let levels = self.levels().enumerate().map(|(level, factor)| {
            let top = if level < self.chain.len() {
                f.clone()
            } else {
                Integer::ONE
            };
            let bottom = if level > 0 { f.square() } else { Integer::ONE };
            let factor = factor.rewritten(suborder, f, &Integer::ONE);
            factor.times(&Number::rational(suborder, top, bottom))
        });
        let mut chain = Vec::from_iter(levels);
        let last = chain.remove(self.chain.len());
        Self::from_parts(chain, last)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        if self.chain.len() < other.chain.len() {
            return other.times(self);
        }
        let mut product = self.clone().scaled(&other.last);
        for (factor, by) in product.chain.iter_mut().rev().zip(other.chain.iter().rev()) {
            *factor = factor.times(by);
        }
        product
    }

    /// Any power of a unit of the order. Only a unit's partial products keep short norms.
    pub(crate) fn unit_power(&self, exponent: &Integer) -> Self {
        let one = Number::integer(self.order(), 1);
        let base = if exponent.is_negative() {
            self.conjugate().scaled(&self.norm())
        } else {
            self.clone()
        };
        let mut power = Self::from(one.clone());
        for bit in (0..exponent.bits()).rev() {
            if exponent.abs().shr(bit).is_odd() {
                power = power.times(&base);
            }
            if bit > 0 {
                power
                    .chain
                    .push(std::mem::replace(&mut power.last, one.clone()));
            }
        }
        power
    }

    fn levels(&self) -> impl DoubleEndedIterator<Item = &Number> + Clone {
        self.chain.iter().chain([&self.last])
    }

    /// The x, y and z of [`modulo`](Self::modulo), or `None` if a partial product γ proves not to
    /// be in the order. Each γ is kept modulo w times its norm, and so up to a factor that is 1
    /// modulo w, which no later product or division disturbs.
    fn residue(&self, modulus: &Integer) -> Option<[Integer; 3]> {
        let discriminant = self.order().discriminant();
        let twice_w = 8 * modulus * self.last.z();
        let step = |x: &Integer, y: &Integer, factor: &Number| {
            times_numerator(x.square() + y.square() * discriminant, 2 * x * y, factor)
        };
        // γ is (x + y√D)/2.
        let (mut x, mut y, mut norm) = (Integer::from(2), Integer::ZERO, Integer::ONE);
        for factor in &self.chain {
            let (divisor, [u, v]) = (2 * factor.z(), step(&x, &y, factor));
            norm = (norm.square() * factor.numerator_norm()).try_div_exact(&factor.z().square())?;
            let working = &twice_w * norm.abs().max(Integer::ONE);
            let reduced = |n: Integer| Some(n.try_div_exact(&divisor)?.mod_floor(&working));
            (x, y) = (reduced(u)?, reduced(v)?);
        }
        let [x, y] = step(&x, &y, &self.last);
        let residue = Number::from_parts(self.order(), x, y, 4 * self.last.z());
        let [x, y] = [residue.x(), residue.y()].map(|n| n.mod_floor(modulus));
        Some([x, y, residue.z().clone()])
    }
}

/// The coordinates of x + y√D times the numerator of `factor`.
fn times_numerator(x: Integer, y: Integer, factor: &Number) -> [Integer; 2] {
    let scaled = factor.y() * factor.order().discriminant();
    [
        &x * factor.x() + &y * scaled,
        x * factor.y() + y * factor.x(),
    ]
}

impl From<Number> for Compact {
    fn from(number: Number) -> Self {
        Self::from_parts(Vec::new(), number)
    }
}

fallible_operator!(
    /// The product, factor by factor.
    Mul mul for Compact, |m, n| Ok(m.times(n))
);
