//! The units of O/m up to rational factors.

use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::{Integer, Order, Result};

/// r + sω, prime to the modulus. It need not be reduced.
pub(crate) type Residue = [Integer; 2];

/// The group (O/m)ˣ/(ℤ/m)ˣ.
#[derive(Clone)]
pub(crate) struct ResidueGroup {
    /// ω² = `parity` · ω + `quarter`, by (2.4).
    parity: i64,
    quarter: Integer,
    pub(crate) modulus: Integer,
    /// The primes of the modulus.
    pub(super) primes: Vec<Integer>,
}

impl ResidueGroup {
    pub(super) fn new(order: &Order, modulus: Integer, primes: Vec<Integer>) -> Self {
        Self {
            parity: order.parity(),
            quarter: order.discriminant().shr(2).mod_floor(&modulus),
            modulus,
            primes,
        }
    }

    /// The group modulo a power of p that divides the modulus.
    pub(crate) fn at(&self, p: &Integer, exponent: u32) -> Self {
        let modulus = p.pow(exponent);
        Self {
            parity: self.parity,
            quarter: self.quarter.mod_floor(&modulus),
            modulus,
            primes: vec![p.clone()],
        }
    }

    pub(crate) fn one() -> Residue {
        [Integer::ONE, Integer::ZERO]
    }

    pub(crate) fn is_one(&self, [_, s]: &Residue) -> bool {
        s.mod_floor(&self.modulus).is_zero()
    }

    pub(crate) fn times(&self, [r, s]: &Residue, [u, v]: &Residue) -> Residue {
        let top = s * v;
        [
            r * u + &top * &self.quarter,
            r * v + s * u + top * self.parity,
        ]
        .map(|n| n.mod_floor(&self.modulus))
    }

    /// The conjugate, since the norm is rational.
    pub(crate) fn inverse(&self, [r, s]: &Residue) -> Residue {
        [r + s * self.parity, -s]
    }

    pub(super) fn trace(&self, [r, s]: &Residue) -> Integer {
        2 * r + s * self.parity
    }

    pub(crate) fn norm(&self, x: &Residue) -> Integer {
        let [norm, _] = self.times(x, &self.inverse(x));
        norm
    }

    /// What a bit of an exponent costs, in a budget's steps.
    pub(super) fn cost(&self) -> u64 {
        16 * product_cost(&self.modulus, &self.modulus)
    }

    /// xⁿ, for an n that is not negative.
    pub(crate) fn power(&self, x: &Residue, n: &Integer, meter: &mut Meter) -> Result<Residue> {
        meter.foresee(self.cost().saturating_mul(n.bits()))?;
        let base = x.each_ref().map(|n| n.mod_floor(&self.modulus));
        let mut power = Self::one();
        for bit in (0..n.bits()).rev() {
            meter.charge(self.cost())?;
            power = self.times(&power, &power);
            if n.shr(bit).is_odd() {
                power = self.times(&power, &base);
            }
        }
        Ok(power)
    }

    /// x/baseⁿ.
    pub(crate) fn over_power(
        &self,
        x: &Residue,
        base: &Residue,
        n: &Integer,
        meter: &mut Meter,
    ) -> Result<Residue> {
        Ok(self.times(x, &self.power(&self.inverse(base), n, meter)?))
    }

    /// The k such that x has order qᵏ, for an x whose order is a power of q.
    pub(super) fn height(&self, mut x: Residue, q: &Integer, meter: &mut Meter) -> Result<u32> {
        let mut height = 0;
        while !self.is_one(&x) {
            (x, height) = (self.power(&x, q, meter)?, height + 1);
        }
        Ok(height)
    }
}
