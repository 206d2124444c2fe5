//! A power product, examined without expanding it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ring::{Element, Pair, Ring};
use super::size::Size;
use crate::error::require;
use crate::integers::ratio;
use crate::logarithm::log_bounds;
use crate::{Error, Ideal, Number, Order, Result};

/// The bits to which a partial product, or its ideal, may grow.
const LARGEST: u64 = 40_000;

/// ∏ αᵢ^eᵢ, for nonzero numbers αᵢ of an order's field.
#[derive(Clone, Debug)]
pub struct Product {
    pub(super) ring: Ring,
    /// No exponent is negative.
    pub(super) factors: Vec<(Element, BigInt)>,
}

impl Product {
    /// The product of these powers. Fails if a number is zero or of another field.
    pub fn new(order: &Order, powers: impl IntoIterator<Item = (Number, BigInt)>) -> Result<Self> {
        let mut product = Self::one(&Ring::new(order));
        for (alpha, exponent) in powers {
            require(!alpha.is_zero(), "a factor is zero")?;
            product.push(order.adopt(&alpha)?.triple().into(), exponent);
        }
        Ok(product)
    }

    pub(super) fn one(ring: &Ring) -> Self {
        let (ring, factors) = (ring.clone(), Vec::new());
        Self { ring, factors }
    }

    /// ∏ Iᵢ^eᵢ for exponents ≥ 0, as a product times a reduced ideal.
    pub(super) fn of_ideals(ring: &Ring, powers: &[(&Pair, BigInt)]) -> (Self, Pair) {
        let (mut product, mut ideal) = (Self::one(ring), ring.one());
        let bits = powers.iter().map(|(_, e)| e.bits()).max().unwrap_or(0);
        for bit in (0..bits).rev() {
            let square = ideal.clone();
            let factors = powers.iter().filter(|(_, e)| e.bit(bit)).map(|(i, _)| *i);
            for factor in [&square].into_iter().chain(factors) {
                let (n, unreduced) = ring.multiply(&ideal, factor);
                let ([x, y, z], reduced) = ring.reduce(&unreduced);
                product.push([x * &n, y * n, z], BigInt::one() << bit);
                ideal = reduced;
            }
        }
        (product, ideal)
    }

    pub(super) fn push(&mut self, element: Element, exponent: BigInt) {
        self.factors.push(match exponent.is_negative() {
            true => (self.ring.inverse(&element), -exponent),
            false => (element, exponent),
        });
    }

    /// This times a power of another.
    pub(super) fn times(mut self, other: &Self, n: &BigInt) -> Self {
        for (element, exponent) in &other.factors {
            self.push(element.clone(), exponent * n);
        }
        self
    }

    fn exponent_bits(&self) -> u64 {
        let bits = self.factors.iter().map(|(_, e)| e.bits());
        bits.max().unwrap_or(0)
    }

    /// Horner's rule on the bits of all exponents at once, so that factors cancel as they come:
    /// `None` says to square, and an element to multiply by it.
    fn steps(&self) -> impl Iterator<Item = Option<&Element>> {
        (0..self.exponent_bits()).rev().flat_map(|bit| {
            let factors = self.factors.iter().filter(move |(_, e)| e.bit(bit));
            [None].into_iter().chain(factors.map(|(x, _)| Some(x)))
        })
    }

    fn number(&self, element: &Element) -> Number {
        let [x, y, z] = element.clone();
        self.ring.order.element(x, y, z)
    }

    /// The number itself. Fails if it has tens of thousands of digits.
    pub fn value(&self) -> Result<Number> {
        let one = self.ring.order.element(1, 0, 1);
        self.steps().try_fold(one, |value, step| match step {
            Some(alpha) => Ok(value * self.number(alpha)),
            None => within_bounds(&Element::from(value.triple())).map(|()| &value * &value),
        })
    }

    /// The principal ideal of the number. Fails unless the partial products generate small ideals,
    /// as those of a compact representation do, however large the number is.
    pub fn ideal(&self) -> Result<Ideal> {
        self.counted_ideal(&mut 0, u64::MAX)
    }

    /// The same, or `None` if that takes more than so many products of two words.
    pub(super) fn ideal_within(&self, most: u64) -> Option<Result<Ideal>> {
        let mut work = 0;
        Some(self.counted_ideal(&mut work, most)).filter(|_| work <= most)
    }

    fn counted_ideal(&self, work: &mut u64, most: u64) -> Result<Ideal> {
        let (mut scale, mut ideal) = (BigRational::one(), self.ring.one());
        for step in self.steps() {
            let (above, below) = scale.into_raw();
            within_bounds([&above, &below, &ideal.a])?;
            *work += (above.bits().max(below.bits()).max(ideal.a.bits()) / 64).pow(2);
            if *work > most {
                return Err(Error::BoundExceeded);
            }
            let ((m, factor), z) = match step {
                Some(alpha) => (self.ring.numerator_ideal(alpha), alpha[2].abs()),
                None => ((above.clone(), ideal.clone()), below.clone()),
            };
            let (n, product) = self.ring.multiply(&ideal, &factor);
            (scale, ideal) = (ratio(above * m * n, below * z), product);
        }
        let (above, below) = scale.into_raw();
        let scale = self.ring.order.element(above, 0, below);
        self.ring.representation(&ideal).ideal().scale(&scale)
    }

    /// t and u of the number (t + u√D)/2, in [0, m). Fails unless m > 0 and the divisions on the
    /// way are exact, as they are when each partial product lies in the order.
    pub fn modulo(&self, m: &BigInt) -> Result<[BigInt; 2]> {
        require(m.is_positive(), "the modulus must be positive")?;
        let (two, d) = (BigInt::from(2), self.ring.d());
        let divisors = self.steps().map(|step| step.map_or(&two, |[_, _, z]| z));
        // Each division uses up its own share of the modulus.
        let mut modulus = m * divisors.product::<BigInt>().abs();
        let [mut t, mut u] = [two.clone(), BigInt::ZERO];
        for step in self.steps() {
            let square = [t.clone(), u.clone(), two.clone()];
            let [x, y, z] = step.unwrap_or(&square);
            let product = [&t * x + &u * y * d, &t * y + &u * x];
            let is_exact = product.iter().all(|n| (n % z).is_zero());
            require(is_exact, "a partial product does not lie in the order")?;
            modulus /= z.abs();
            [t, u] = product.map(|n| (n / z).mod_floor(&modulus));
        }
        Ok([t % m, u % m])
    }

    /// The sign of the number, and of its norm.
    ///
    /// # Panics
    /// If a factor is not real.
    pub fn signs(&self) -> [i8; 2] {
        let odd = self.factors.iter().filter(|(_, e)| e.is_odd());
        odd.fold([1, 1], |[sign, norm], (alpha, _)| {
            let alpha = self.number(alpha);
            let (own, conjugate) = (alpha.sign() as i8, alpha.conjugate().sign() as i8);
            [sign * own, norm * own * conjugate]
        })
    }

    /// Bounds on 10^places · log |value|, each rounded down. They are nearly always equal.
    ///
    /// # Panics
    /// If a factor is not real.
    pub fn logarithm(&self, places: u32) -> [BigInt; 2] {
        let scale = BigInt::from(10).pow(places);
        let bits = scale.bits() + self.exponent_bits() + 48;
        let (mut lower, mut upper) = (BigInt::ZERO, BigInt::ZERO);
        for (alpha, exponent) in &self.factors {
            let (size, exponent) = match self.number(alpha).abs() {
                size if size < 1 => (size.recip(), -exponent),
                size => (size, exponent.clone()),
            };
            let (low, high) = log_bounds(&size, bits);
            let (low, high) = (low * &exponent, high * exponent);
            lower += (&low).min(&high);
            upper += low.max(high);
        }
        [lower, upper].map(|bound| (bound * &scale) >> bits)
    }

    /// Whether `scaled` is ⌊10^places · log |value|⌋, for |value| ≥ 1. The value is compared with two
    /// exponentials, which for many places is far quicker than [`logarithm`](Self::logarithm).
    ///
    /// Fails unless D > 0, and if the logarithm is within about 2⁻⁴⁸ of a unit of its last place.
    pub fn has_logarithm(&self, scaled: &BigInt, places: u32) -> Result<bool> {
        self.ring.order.require_real()?;
        if scaled.is_negative() {
            return Ok(false);
        }
        let scale = BigInt::from(10).pow(places);
        let precision = scale.bits() + 48;
        let halvings = precision.isqrt() + (scaled / &scale).bits() + 1;
        let squarings = precision + halvings.max(self.exponent_bits());
        let size = self.size(squarings);
        let is_above = |n: &BigInt| {
            let power = Size::one(&self.ring, squarings).exponential([n, &scale], halvings);
            size.exceeds(&power, precision).ok_or(Error::BoundExceeded)
        };
        Ok((scaled.is_zero() || is_above(scaled)?) && !is_above(&(scaled + 1))?)
    }

    /// log₂ |value| to within 2, for D > 0.
    pub(super) fn log2(&self) -> BigInt {
        self.size(self.exponent_bits()).log2()
    }

    fn size(&self, squarings: u64) -> Size<'_> {
        let mut size = Size::one(&self.ring, squarings);
        for step in self.steps() {
            match step {
                Some(alpha) => size.multiply(alpha),
                None => size.square(),
            }
        }
        size
    }
}

fn within_bounds<'a>(integers: impl IntoIterator<Item = &'a BigInt>) -> Result<()> {
    let are_short = integers.into_iter().all(|n| n.bits() <= LARGEST);
    are_short.then_some(()).ok_or(Error::BoundExceeded)
}
