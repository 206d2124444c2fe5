//! Distances to many places, for a regulator too large for words.

use crate::base::ln_table::LnTable;
use crate::{Integer, Order};

/// Distances are kept to this many bits more than h · R has, for the errors that sums gather.
const SPARE_BITS: u64 = 160;

/// Measures Lenstra's distance ½ ln |α/ᾱ| in a real order, in units of 2^−`bits`.
pub(super) struct Precision {
    pub(super) bits: u64,
    discriminant: Integer,
    /// The root √D, with two more bits than a distance has.
    root: Integer,
    table: LnTable,
}

impl Precision {
    /// The precision that serves for a product of ideals to any exponents below h.
    pub(super) fn for_classes(order: &Order) -> Self {
        Self::new(order, order.discriminant().bits() / 2 + SPARE_BITS)
    }

    pub(super) fn new(order: &Order, bits: u64) -> Self {
        Self {
            bits,
            discriminant: order.discriminant().clone(),
            root: order.discriminant().shl(2 * bits + 4).isqrt(),
            table: LnTable::new(bits - 1),
        }
    }

    /// The distance of x + y√D, which is not 0. It is off by less than 3.
    pub(super) fn distance(&self, x: &Integer, y: &Integer) -> Integer {
        let (rational, irrational) = (x.square(), y.square() * &self.discriminant);
        let cross = x * y;
        // The square of the larger conjugate, over the norm.
        let top = (&rational + &irrational).shl(self.bits + 1) + cross.abs() * &self.root;
        let bottom = (rational - irrational).abs().shl(self.bits + 1);
        self.table.ln_ratio(&top, &bottom) * i64::from(cross.signum())
    }
}
