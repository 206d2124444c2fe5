//! The leading digits of a real number that is far too long to write out.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::ring::{Element, Ring};

/// A positive number, as its leading bits times a power of 2.
///
/// Each operation loses a few units of the last bit, and a squaring doubles what was lost before.
/// With 64 bits more than there are squarings, the number stays right to one part in 2³².
#[derive(Clone)]
pub(super) struct Size<'a> {
    ring: &'a Ring,
    bits: u64,
    /// ⌊2^bits · √D⌋.
    root: BigInt,
    leading: BigInt,
    exponent: BigInt,
}

impl<'a> Size<'a> {
    /// 1, with room for so many squarings. Needs D > 0.
    pub fn one(ring: &'a Ring, squarings: u64) -> Self {
        let bits = squarings + 64;
        Self {
            ring,
            bits,
            root: (ring.d() << (2 * bits)).sqrt(),
            leading: BigInt::one() << bits,
            exponent: -BigInt::from(bits),
        }
    }

    /// log₂ of the number, to within 2.
    pub fn log2(&self) -> BigInt {
        &self.exponent + self.leading.bits()
    }

    /// exp(n/d) with the precision of this number, as the 2^`halvings`-th power of a Taylor series.
    /// Needs 0 ≤ n/d < 2^`halvings`.
    pub fn exponential(mut self, [n, d]: [&BigInt; 2], halvings: u64) -> Self {
        let x = (n << self.bits >> halvings) / d;
        let (mut sum, mut term, mut k) = (BigInt::ZERO, BigInt::one() << self.bits, 1_u64);
        while term.is_positive() {
            sum += &term;
            (term, k) = (((term * &x) >> self.bits) / k, k + 1);
        }
        (self.leading, self.exponent) = (sum, -BigInt::from(self.bits));
        (0..halvings).for_each(|_| self.square());
        self
    }

    /// Whether this is the greater number, unless the two agree in their first `precision` bits.
    pub fn exceeds(&self, other: &Self, precision: u64) -> Option<bool> {
        let gap = self.log2() - other.log2();
        if gap.magnitude().bits() > 1 {
            return Some(gap.is_positive());
        }
        let shift = i64::try_from(&self.exponent - &other.exponent).ok()?;
        let own = &self.leading << shift.max(0);
        let difference = &own - (&other.leading << (-shift).max(0));
        (difference.abs() << precision > own).then(|| difference.is_positive())
    }

    pub fn square(&mut self) {
        self.exponent *= 2;
        self.keep(self.leading.pow(2));
    }

    /// Multiplies by the element's absolute value, taken from the conjugate where x and y cancel.
    pub fn multiply(&mut self, element @ [x, y, z]: &Element) {
        let larger = (x.abs() << self.bits) + y.abs() * &self.root;
        let (above, below) = match x.is_negative() == y.is_negative() {
            true => (larger, z.abs() << self.bits),
            false => {
                let norm = self.ring.numerator_norm(element).abs();
                (norm << self.bits, larger * z.abs())
            }
        };
        self.exponent -= below.bits();
        self.keep(((&self.leading * above) << below.bits()) / below);
    }

    fn keep(&mut self, leading: BigInt) {
        let dropped = leading.bits().saturating_sub(self.bits);
        self.leading = leading >> dropped;
        self.exponent += dropped;
    }
}
