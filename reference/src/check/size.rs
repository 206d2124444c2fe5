//! The number of binary digits of a real number that is far too long to write out.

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
