//! Many logarithms of one precision, each for a few multiplications.

use crate::Integer;

/// Spare bits for the truncations: a unit for each term of the table's series, in each of the
/// entries used, where ln 2 is used once for each bit of the argument.
const GUARD: u64 = 48;

/// A table for logarithms. Shifts and subtractions bring the argument near 1, and a series does the rest.
pub(crate) struct LnTable {
    /// The precision, guard bits included.
    bits: u64,
    /// For j = 1, 2, …: the least argument that the factor 1 − 2^−j keeps at 1 or more, and minus
    /// that factor's logarithm.
    factors: Vec<(Integer, Integer)>,
    /// The reciprocals 1/(2k + 1) for k = 0, 1, …, each to the precision that its term needs.
    odd_reciprocals: Vec<(Integer, u64)>,
}

impl LnTable {
    pub(crate) fn new(precision: u64) -> Self {
        let bits = precision + GUARD;
        let (one, depth) = (Integer::ONE.shl(bits), 2 * bits.isqrt());
        let least = |j| one.shl(j).div_floor(&(Integer::ONE.shl(j) - 1)) + 1;
        let mut factors = Vec::from_iter((1..=depth).map(|j| (least(j), Integer::ZERO)));
        for k in 1..bits {
            let reciprocal = one.shr(k).div_floor(&k.into());
            for (j, (_, ln)) in (0..bits / k).zip(&mut factors) {
                *ln += reciprocal.shr(j * k);
            }
        }
        let sizes = (1..=bits).rev().step_by(2 * depth as usize);
        let reciprocal = |(k, size): (u64, u64)| {
            let value = Integer::ONE.shl(size).div_floor(&(2 * k + 1).into());
            (value, size)
        };
        Self {
            bits,
            factors,
            odd_reciprocals: (0..).zip(sizes).map(reciprocal).collect(),
        }
    }

    /// The logarithm ln(top/bottom) of positive integers, in units of 2^−precision, off by less than 2.
    pub(crate) fn ln_ratio(&self, top: &Integer, bottom: &Integer) -> Integer {
        // The ratio over 2^twos lies in (1, 4).
        let twos = top.bits() as i64 - bottom.bits() as i64 - 1;
        let shift = self.bits as i64 - twos;
        let scaled = top.shl(shift.max(0) as u64).shr((-shift).max(0) as u64);
        let mut rest = scaled.div_floor(bottom);
        let mut sum = &self.factors[0].1 * twos;
        for (j, (least, ln)) in (1..).zip(&self.factors) {
            while rest >= *least {
                let part = rest.shr(j);
                rest -= part;
                sum += ln;
            }
        }
        // ln x = 2 atanh u for u = (x − 1)/(x + 1), which is now below 2^−depth.
        let one = Integer::ONE.shl(self.bits);
        let u = (&rest - &one).shl(self.bits).div_floor(&(rest + one));
        let square = u.square().shr(self.bits);
        let (mut series, mut size) = (Integer::ZERO, 0);
        for (reciprocal, next_size) in self.odd_reciprocals.iter().rev() {
            series = (series * square.shr(self.bits - next_size)).shr(size) + reciprocal;
            size = *next_size;
        }
        (sum + (series * u).shr(self.bits - 1)).shr(GUARD)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::real::ln_fixed;

    #[test]
    fn the_table_agrees_with_the_series_to_the_last_unit() {
        for precision in [1, 64, 200, 1500] {
            let table = LnTable::new(precision);
            let powers = [0, 1, 70, 3000].map(|bits| Integer::ONE.shl(bits));
            let odd = [1, 17, 900].map(|e| Integer::from(3).pow(e));
            let near = powers.iter().flat_map(|n| [n * 2 - 1, n + 1]);
            let numbers = Vec::from_iter(near.chain(powers.clone()).chain(odd));
            let exact = Vec::from_iter(numbers.iter().map(|n| ln_fixed(n, 0, precision + 8)));
            for (top, ln_top) in numbers.iter().zip(&exact) {
                for (bottom, ln_bottom) in numbers.iter().zip(&exact) {
                    let error = table.ln_ratio(top, bottom).shl(8) - ln_top + ln_bottom;
                    assert!(error.abs() < 500, "{precision}: {top}/{bottom}");
                }
            }
        }
    }
}
