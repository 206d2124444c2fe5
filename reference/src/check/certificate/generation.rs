//! Prime ideals that generate the class group, under GRH.
//!
//! This is the criterion of K. Belabas, F. Diaz y Diaz and E. Friedman, *Small generators of the
//! ideal class group*. `docs/sieve.md` states it, and why it holds for any conductor.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::Order;
use crate::check::primes::field_symbol;
use crate::integers::prime_factors;
use crate::logarithm::{log_bounds, twice_artanh_bounds};

/// Reals are held in units of 2^−`BITS`. Rounding stays far below what the constants give away.
const BITS: u64 = 64;

/// The norms of the invertible prime ideals below the least prime power T that meets the criterion,
/// without those of the inert primes, which are principal.
pub(super) fn needed_primes(order: &Order) -> Vec<u64> {
    let d = order.discriminant();
    // 2(γ + log 8π) + rπ/2 rounded down and π² + 4rC rounded up, for r real places, in thousandths.
    let constants = match order.is_real() {
        true => [10_744, 17_198],
        false => [7_602, 9_870],
    };
    let [gain, loss] = constants.map(|n| (BigInt::from(n) << BITS) / 1000);
    let target: BigInt = log_bounds(&order.root().constant(d.abs()), BITS).1 - gain;
    // Over the n below T: Σ w and Σ w log n, where w = ± log N𝔭/√n for each 𝔭 with a power of norm n.
    let (mut sum, mut moment) = (BigInt::ZERO, BigInt::ZERO);
    let (mut primes, mut last, mut log_n) = (Vec::new(), 1, BigInt::ZERO);
    for n in 2_u64.. {
        let [p] = prime_factors(n)[..] else { continue };
        log_n += twice_artanh_bounds(&(n - last).into(), &(n + last).into(), BITS).0;
        last = n;
        if (&sum * 2 - &target) * &log_n > &moment * 2 + (&loss << BITS) {
            break;
        }
        let (m, (symbol, is_in_conductor)) = (n.ilog(p), field_symbol(d, p));
        // Two ideals of norm p, or one, or one of norm p², whose powers have an even m.
        let share = 1 + symbol.pow(m);
        let weight = ((&log_n * share / m) << (BITS / 2)) / (u128::from(n) << BITS).isqrt();
        let weight = if is_in_conductor { -weight } else { weight };
        moment += &weight * &log_n;
        sum += weight;
        if n == p && share > 0 && !is_in_conductor {
            primes.push(p);
        }
    }
    primes
}
