//! A guess at hR, or h, to centre a search on. No result rests on it.

use std::sync::OnceLock;

use super::estimate::{BITS, volume_for};
use crate::arith::{SYMBOL_COST, characters, primes_below};
use crate::base::budget::Meter;
use crate::{Integer, Order, Result};

/// The sum of all the terms fits 32 bits in units of 2^−`TERM_BITS`.
const TERM_BITS: u32 = 28;
const MOST_CUT_OFF_BITS: usize = 23;

/// The logarithms of the Euler factors at the primes below a cut-off.
struct Factors {
    primes: Vec<u32>,
    split: Vec<i32>,
    inert: Vec<i32>,
}

impl Factors {
    fn below(cut_off: u64) -> Self {
        let primes = primes_below(cut_off);
        // −ln(1 − χ/p) = Σ (χ/p)^k/k.
        let ln_factor = |signed_p: i32| {
            let powers =
                std::iter::successors(Some(1 << TERM_BITS), |power| Some(power / signed_p));
            let terms = powers.skip(1).take_while(|&power| power != 0).zip(1..);
            terms.map(|(power, k)| power / k).sum()
        };
        let [split, inert] =
            [1, -1].map(|sign| primes.iter().map(|&p| ln_factor(sign * p as i32)).collect());
        Self {
            primes,
            split,
            inert,
        }
    }
}

/// A guess at hR or h from the class number formula, with the Euler product cut off.
pub(crate) struct Guess {
    /// The guess at hR for D > 0, or at h for D < 0, in the units asked for.
    pub(crate) volume: Integer,
    /// The guess is typically off by one part in this many: √(X ln X) for the cut-off X.
    pub(crate) sharpness: u64,
}

impl Guess {
    /// Makes a guess in units of 2^−`bits`, for a search among 2^`range_bits` values. The cut-off
    /// is near the 2/5-th power of that, where the terms cost a quarter as much as the search.
    pub(crate) fn new(
        order: &Order,
        range_bits: u64,
        bits: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        static FACTORS: [OnceLock<Factors>; MOST_CUT_OFF_BITS + 1] = [const { OnceLock::new() }; _];
        let tier = range_bits as usize * 3 / 8 + 3;
        // Primes above 2^15 cost several times as much.
        let tier = (tier - usize::from(tier > 15)).clamp(8, MOST_CUT_OFF_BITS);
        let factors = FACTORS[tier].get_or_init(|| Factors::below(1 << tier));
        meter.charge(SYMBOL_COST * factors.primes.len() as u64)?;
        let symbols = characters(order.discriminant(), &factors.primes, meter.budget());
        let terms = symbols.iter().zip(&factors.split).zip(&factors.inert);
        let ln_l: i32 = terms
            .map(|((&symbol, split), inert)| {
                split & -i32::from(symbol > 0) | inert & -i32::from(symbol < 0)
            })
            .sum();
        Ok(Self {
            volume: volume_for(order, i128::from(ln_l) << (BITS - TERM_BITS), bits),
            sharpness: (((tier as u64 + 1) << tier) * 7 / 10).isqrt(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Limit};

    /// A poor guess would only cost time, so no answer shows it.
    #[test]
    fn a_guess_is_about_as_sharp_as_it_says() {
        let budget = Budget::default();
        // h, or hR. The second has the conductor 7.
        for (d, truth) in [
            (-1_000_003_i64, 105),
            (-1_000_003 * 49, 840),
            (1_000_000_000_061, 236_156),
        ] {
            for range_bits in [0, 20, 30] {
                let meter = &mut budget.meter(Limit::Steps, "guessing");
                let guess = Guess::new(&Order::new(d).unwrap(), range_bits, 16, meter).unwrap();
                let error = (guess.volume - (truth << 16)).abs() * Integer::from(guess.sharpness);
                assert!(error < (3 * truth) << 16, "{d}, {range_bits}");
            }
        }
    }
}
