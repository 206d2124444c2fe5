//! Estimates of the class number formula, and their error under GRH.
//!
//! The sum and the bound are Theorem 1 of K. Belabas and E. Friedman, *Computing the residue of
//! the Dedekind zeta function* (arXiv:1305.0035); `docs/algorithms.md` states them.

use std::sync::OnceLock;

use crate::arith::{SYMBOL_COST, character, characters, primes_below};
use crate::base::assumptions::Assumption;
use crate::base::budget::Meter;
use crate::base::log::{FRACTION_BITS, Log};
use crate::{Integer, Order, Result};

/// Everything here counts in units of 2^−`BITS`.
pub(super) const BITS: u32 = 30;
const UNIT: i128 = 1 << BITS;
/// Covers the rounding of every weight, of the bound and of the exponential, several times over.
const ROUNDING: i128 = UNIT / 128;
/// An error in ln L below this tells the true value from its double, as ln 2 = 0.69.
const DECISIVE: i128 = UNIT * 6 / 10;
/// The index of the last cut-off, or *tier*. The cut-offs run from 81 to 9.4 million, doubling.
const LAST_TIER: usize = 17;

/// Primes, and what each adds to ln L(1, χ) where χ is −1, 0 and 1.
type Weights = (Vec<u32>, Vec<[i32; 3]>);

/// An estimate of L(1, χ_D) from the primes below a cut-off.
pub(crate) struct Estimate {
    order: Order,
    tier: usize,
    ln_l: i128,
}

impl Estimate {
    /// The estimate with the fewest terms whose bounds can tell the true value from its double.
    pub(crate) fn conclusive(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        Self::at(order, decisive_tier(order), meter)
    }

    /// The estimate with twice the terms of this one, up to the last cut-off.
    pub(crate) fn refined(&self, meter: &mut Meter<'_>) -> Result<Self> {
        Self::at(&self.order, (self.tier + 1).min(LAST_TIER), meter)
    }

    fn at(order: &Order, tier: usize, meter: &mut Meter<'_>) -> Result<Self> {
        static WEIGHTS: [OnceLock<Weights>; LAST_TIER + 1] = [const { OnceLock::new() }; _];
        let (primes, weights) = WEIGHTS[tier].get_or_init(|| weights(tier));
        // Every result that rests on GRH comes through here, so it is noted here alone.
        meter.budget().assume(Assumption::Grh);
        let cost = SYMBOL_COST * primes.len() as u64;
        meter.charge_as("bounding the class number under GRH", cost)?;
        let symbols = characters(order.discriminant(), primes, meter.budget());
        let mut ln_l = 0;
        for ((&p, weight), mut symbol) in primes.iter().zip(weights).zip(symbols) {
            if symbol == 0 {
                // At a prime of the conductor the sum wants the field's symbol, and the order's
                // L-function lacks that Euler factor.
                let p = u64::from(p);
                symbol = local_structure(order.discriminant(), p).1;
                ln_l += ln(p.saturating_add_signed((-symbol).into())) - ln(p);
            }
            ln_l += i128::from(weight[(symbol + 1) as usize]);
        }
        let order = order.clone();
        Ok(Self { order, tier, ln_l })
    }

    /// An upper bound under GRH on the *volume*, hR for D > 0 and h for D < 0, in units of 2^−bits.
    pub(crate) fn volume_bound(&self, bits: u32) -> Integer {
        volume_for(
            &self.order,
            self.ln_l + error_bound(&self.order, self.tier),
            bits,
        ) + 1
    }

    /// A lower bound under GRH on the volume, in units of 2^−bits.
    pub(crate) fn volume_floor(&self, bits: u32) -> Integer {
        volume_for(
            &self.order,
            self.ln_l - error_bound(&self.order, self.tier),
            bits,
        )
    }
}

/// The volume in units of 2^−bits, by the formulas hR = √D · L/2 and h = w√|D| · L/2π with w roots of unity.
pub(super) fn volume_for(order: &Order, ln_l: i128, bits: u32) -> Integer {
    let discriminant = order.discriminant();
    // 103993/33102 is within 10⁻⁹ of π.
    let (top, bottom) = match discriminant.to_i64() {
        _ if order.is_real() => (1, 2),
        Some(-3) => (3 * 33_102, 103_993),
        Some(-4) => (2 * 33_102, 103_993),
        _ => (33_102, 103_993),
    };
    let root = discriminant.abs().shl(64).isqrt();
    let scaled = root * Integer::from(exp(ln_l) * top / bottom);
    scaled.shl(bits.into()).shr((32 + BITS).into())
}

/// The exponent of a prime in the conductor, and its Kronecker symbol in the field.
pub(crate) fn local_structure(discriminant: &Integer, p: u64) -> (u32, i8) {
    let (mut rest, mut exponent) = (discriminant.clone(), 0);
    let square = Integer::from(p).square();
    while let Some(smaller) = rest.try_div_exact(&square).filter(|n| n.mod_u64(4) < 2) {
        (rest, exponent) = (smaller, exponent + 1);
    }
    (exponent, character(&rest, p))
}

fn decisive_tier(order: &Order) -> usize {
    let enough = (0..LAST_TIER).find(|&tier| error_bound(order, tier) < DECISIVE);
    enough.unwrap_or(LAST_TIER)
}

/// The integer √X/3 for the cut-off X of a tier: 3, 4, 6, 8, 12, …
fn third_of_root(tier: usize) -> u64 {
    (3 + tier as u64 % 2) << (tier / 2)
}

fn weights(tier: usize) -> Weights {
    let s = third_of_root(tier);
    let (cut_off, ninth) = (9 * s * s, s * s);
    // B_K(X) has the term χ(n) · (√X ln X/(mn) − ln p/√n) for each n = p^m below X.
    let [high, low] = [(3 * s, cut_off), (s, ninth)].map(|(root, x)| i128::from(root) * ln(x));
    let divisor = 2 * i128::from(s) * ln(3 * cut_off);
    let weigh = |&p: &u32| {
        let (mut split, mut inert) = (0, 0);
        let (mut n, mut m) = (u64::from(p), 1);
        while n < cut_off {
            let term = if n < ninth {
                (high - low) / i128::from(m * n)
            } else {
                high / i128::from(m * n) - (ln(p.into()) << 20) / i128::from((n << 40).isqrt())
            };
            split += term;
            inert += if m % 2 == 1 { -term } else { term };
            (n, m) = (n * u64::from(p), m + 1);
        }
        [inert, 0, split].map(|sum| (sum * UNIT / divisor) as i32)
    };
    let primes = primes_below(cut_off);
    let weights = primes.iter().map(weigh).collect();
    (primes, weights)
}

/// Under GRH, a bound on the error in ln L. It grows with |D|, so D may stand for the field's.
fn error_bound(order: &Order, tier: usize) -> i128 {
    let s = third_of_root(tier);
    let (root, cut_off) = (3 * i128::from(s), 9 * s * s);
    let ln_d = Log::of(&order.discriminant().abs()).value >> (FRACTION_BITS - BITS);
    let square = ((ln_d * UNIT).isqrt() + 2 * UNIT).pow(2) / UNIT;
    let bracket = square + square * UNIT * 388 / 100 / ln(s * s) + UNIT * 426 / 100 / root;
    let theorem = bracket * UNIT * 2324 / 1000 / (root * ln(3 * cut_off));
    // Fewer than bits/12 primes beyond the cut-off divide the conductor, each worth 1/X at most.
    let conductor = UNIT * i128::from(order.discriminant().bits()) / i128::from(12 * cut_off);
    theorem + conductor + ROUNDING
}

fn ln(n: u64) -> i128 {
    Log::of(&i128::from(n)).value >> (FRACTION_BITS - BITS)
}

fn exp(x: i128) -> i128 {
    let (mut sum, mut term, mut k) = (0, UNIT, 1);
    while term != 0 {
        sum += term;
        term = ((term * x.abs()) >> BITS) / k;
        k += 1;
    }
    if x < 0 { UNIT * UNIT / sum } else { sum }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Limit};

    /// The bound is far from sharp, so no class group would show a slip in it.
    #[test]
    fn the_error_bound_is_the_formula_of_the_docs() {
        let in_millionths: [(i128, usize, i128); 3] = [
            (5, 0, 1_422_280),
            (-1_000_003, 3, 833_622),
            (1_000_000_000_000_000_000_000_001, 10, 90_271),
        ];
        for (d, tier, expected) in in_millionths {
            let found = error_bound(&Order::new(d).unwrap(), tier) * 1_000_000 / UNIT;
            assert!((found - expected).abs() <= 1, "{d}: {found}");
        }
    }

    #[test]
    fn the_estimate_is_near_the_truth_and_the_bound_above_it() {
        let budget = Budget::default();
        // h, or hR, in 1024ths. The first two have extra roots of unity.
        for (d, truth) in [
            (-3, 1024),
            (-4, 1024),
            (-23, 3072),
            (-4 * 49, 4096),
            (5, 493),
            (229, 8333),
        ] {
            let meter = &mut budget.meter(Limit::Steps, "estimating");
            let estimate = Estimate::conclusive(&Order::new(d).unwrap(), meter).unwrap();
            let [volume, bound] = [
                volume_for(&estimate.order, estimate.ln_l, 10),
                estimate.volume_bound(10),
            ];
            assert!((&volume - truth).abs() * 20 < truth, "{d}: {volume}");
            assert!(
                truth < bound.saturating_u64() as i64 && bound < 2 * truth,
                "{d}: {bound}"
            );
            assert!(
                estimate.volume_bound(0).shl(10) >= bound,
                "{d}: rounded down"
            );
        }
    }

    #[test]
    fn refining_tightens_the_bound() {
        let (order, budget) = (Order::new(-1_000_003).unwrap(), Budget::default());
        let meter = &mut budget.meter(Limit::Steps, "estimating");
        let first = Estimate::conclusive(&order, meter).unwrap();
        let second = first.refined(meter).unwrap();
        // h = 105.
        assert!(105 < second.volume_bound(0).saturating_u64());
        assert!(second.volume_bound(0) < first.volume_bound(0));
    }
}
