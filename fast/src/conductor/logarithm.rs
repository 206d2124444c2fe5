//! Discrete logarithms modulo a conductor.

use rustc_hash::FxHashMap;

use super::residue::{Residue, ResidueGroup};
use crate::arith::{product_cost, remove_factor};
use crate::base::budget::Meter;
use crate::base::coprime::reciprocal;
use crate::base::memory;
use crate::{Integer, Limit, Result};

/// What a baby step takes at worst, in a table of a power of two places.
const BYTES_PER_ENTRY: u64 = 40;
/// What a look-up in a large table costs.
const STEPS_PER_LOOKUP: u64 = 30;
/// The largest prime of 64 bits. A key is a trace modulo this.
const KEY_MODULUS: u64 = u64::MAX - 58;

impl ResidueGroup {
    /// The n below qᵏ with x = baseⁿ, if there is one, for a base of order qᵏ > 1. The digits are
    /// found by halves (Pohlig-Hellman).
    pub(crate) fn log(
        &self,
        x: &Residue,
        base: &Residue,
        (q, k): (&Integer, u32),
        meter: &mut Meter,
    ) -> Result<Option<Integer>> {
        if self.is_one(x) {
            return Ok(Some(Integer::ZERO));
        }
        if self.is_one(&self.times(x, &self.inverse(base))) {
            return Ok(Some(Integer::ONE));
        }
        if k == 1 {
            return self.digit(x, base, q, meter);
        }
        let [low, high] = [k / 2, k - k / 2];
        let (shift, scale) = (q.pow(high), q.pow(low));
        let top = self.power(x, &shift, meter)?;
        let Some(first) = self.log(&top, &self.power(base, &shift, meter)?, (q, low), meter)?
        else {
            return Ok(None);
        };
        let rest = self.over_power(x, base, &first, meter)?;
        let second = self.log(&rest, &self.power(base, &scale, meter)?, (q, high), meter)?;
        Ok(second.map(|second| second * scale + first))
    }

    /// The logarithm to a base of prime order q. One prime of the modulus where the base is not 1 fixes it.
    fn digit(
        &self,
        x: &Residue,
        base: &Residue,
        q: &Integer,
        meter: &mut Meter,
    ) -> Result<Option<Integer>> {
        let [_, s] = base;
        let visible = self.modulus.div_exact(&self.modulus.gcd(s));
        let shows = |p: &&Integer| visible.mod_floor(p).is_zero();
        let found = match self.primes.iter().find(shows) {
            Some(p) if !shows(&q) => self.at(p, 1).search(x, base, q, meter)?,
            _ => Some(self.slope(x, base, q)),
        };
        let Some(n) = found else {
            return Ok(None);
        };
        Ok(self
            .is_one(&self.over_power(x, base, &n, meter)?)
            .then_some(n))
    }

    /// The logarithm at the prime q itself, where the leading q-adic digit of s/trace adds under products.
    fn slope(&self, x: &Residue, base: &Residue, q: &Integer) -> Integer {
        let mut leading = base[1].clone();
        let level = q.pow(remove_factor(&mut leading, q));
        let ratio = reciprocal(&(leading * self.trace(x)), q) * self.trace(base);
        (x[1].div_floor(&level) * ratio).mod_floor(q)
    }

    /// Baby and giant steps modulo a prime, on the traces of x/x̄. A trace stands for a class and its
    /// inverse, and the next in a progression costs one product.
    fn search(
        &self,
        x: &Residue,
        base: &Residue,
        q: &Integer,
        meter: &mut Meter,
    ) -> Result<Option<Integer>> {
        let room = meter.budget().limit(Limit::Memory) / BYTES_PER_ENTRY;
        let babies = q.shr(1).isqrt().saturating_u64().min(room);
        let stride = Integer::from(2 * babies + 1);
        let giants = (q.div_floor(&stride) + 2).saturating_u64();
        let cost = STEPS_PER_LOOKUP + 2 * product_cost(q, &self.modulus.square());
        meter.foresee(giants.saturating_add(babies).saturating_mul(cost))?;

        let mut table = FxHashMap::default();
        let reserved = table.try_reserve(babies as usize + 1);
        reserved.map_err(|_| memory::refused("the table of residues"))?;
        for (index, mut key) in (0..=babies).zip(self.keys(&ResidueGroup::one(), base)) {
            meter.charge(cost)?;
            while table.contains_key(&key) {
                key = key.wrapping_add(1);
            }
            table.insert(key, index);
        }
        let step = self.power(&self.inverse(base), &stride, meter)?;
        for (giant, key) in (0..giants).zip(self.keys(x, &step)) {
            meter.charge(cost)?;
            for &index in (0..).map_while(|later| table.get(&key.wrapping_add(later))) {
                for offset in [Integer::from(index), -Integer::from(index)] {
                    let n = (&stride * Integer::from(giant) + offset).mod_floor(q);
                    if self.is_one(&self.over_power(x, base, &n, meter)?) {
                        return Ok(Some(n));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The keys of start, start · step, start · step², ….
    fn keys(&self, start: &Residue, step: &Residue) -> impl Iterator<Item = u64> + use<> {
        let p = self.modulus.clone();
        let trace = |x: &Residue| {
            (self.trace(x).square() * reciprocal(&self.norm(x), &p) - 2).mod_floor(&p)
        };
        let (mut this, mut next) = (trace(start), trace(&self.times(start, step)));
        let factor = trace(step);
        std::iter::repeat_with(move || {
            let key = this.mod_u64(KEY_MODULUS);
            this = (&factor * &next - &this).mod_floor(&p);
            std::mem::swap(&mut this, &mut next);
            // Spreads the keys, so that a run of neighbours is a run of collisions.
            key.wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }
}
