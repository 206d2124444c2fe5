//! A bound on the norms of prime ideals that generate the class group, under GRH.
//!
//! This is the criterion of K. Belabas, F. Diaz y Diaz and E. Friedman, *Small generators of the ideal
//! class group*, Math. Comp. 77 (2008); `docs/sieve.md` states it, and why it holds for any conductor.

use crate::Order;
use crate::analytic::estimate::local_structure;
use crate::arith::character;
use crate::arith::primes_below;
use crate::base::log::{FRACTION_BITS, Log};

/// Everything here counts in units of 2^−`BITS`.
const BITS: u32 = 24;
const UNIT: i128 = 1 << BITS;
/// Covers the rounding of a million terms.
const ROUNDING: i128 = UNIT / 4;

fn ln(n: u64) -> i128 {
    Log::of(&i128::from(n)).value >> (FRACTION_BITS - BITS)
}

/// A bound under GRH: the invertible prime ideals of lesser norm generate the class group.
pub(crate) fn generating_bound(order: &Order) -> u32 {
    let ln_d = Log::of(&order.discriminant().abs()).value >> (FRACTION_BITS - BITS);
    // 2(γ + ln 8π) and π², and for real places π and 8 times Catalan's constant more; each rounded
    // to the safe side, in hundredths.
    let (gain, loss) = if order.is_real() {
        (1074, 1720)
    } else {
        (760, 987)
    };
    let (needed, loss) = (ln_d + ROUNDING - gain * UNIT / 100, loss * UNIT / 100);
    let mut end = 100 + (ln_d * ln_d / UNIT / UNIT) as u64;
    loop {
        let (mut sum, mut moment) = (0, 0);
        for (norm, weight) in terms(order, end) {
            // The terms below T = `norm`, each times 1 − ln n/ln T.
            let ln_bound = ln(norm);
            if (2 * sum - needed) * ln_bound > 2 * moment + loss * UNIT {
                return norm as u32;
            }
            sum += weight;
            moment += weight * ln_bound;
        }
        end *= 2;
    }
}

/// Each norm n below `end` of a power of a prime ideal 𝔭 of the field, ascending, with ln N𝔭/√n for
/// each such ideal. At the conductor a character may take any value, so those count against.
fn terms(order: &Order, end: u64) -> Vec<(u64, i128)> {
    let mut terms = Vec::new();
    for p in primes_below(end).into_iter().map(u64::from) {
        let (in_conductor, symbol) = match character(order.discriminant(), p) {
            0 => local_structure(order.discriminant(), p),
            symbol => (0, symbol),
        };
        let norm = if symbol < 0 { p * p } else { p };
        let sign = if in_conductor > 0 { -1 } else { 1 };
        let mut power = norm;
        while power < end {
            let weight = (ln(p) << 16) as u64 / (power << 32).isqrt();
            terms.push((power, sign * i128::from(weight << symbol.abs())));
            power *= norm;
        }
    }
    terms.sort_unstable();
    terms
}
