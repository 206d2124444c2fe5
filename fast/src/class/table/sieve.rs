//! The counting bound on the class number for a whole run of discriminants at once.
//!
//! It is the bound of `class::count`, turned inside out: each pair (a, b) is an ideal for
//! every D ≡ b² (mod 4a), so it adds its weight along an arithmetic progression.

use crate::arith::factor_u64;
use crate::base::log::{FRACTION_BITS, Log};
use crate::class::BOUND_BITS;

/// Up to here the sums fit 32 bits with room to spare: they are below 2^8 · √|D| · ln |D|.
pub(super) const SIEVED_UP_TO: u64 = 1 << 30;

/// A bound on h or hR for each D from `first` to `last`, which have one sign. It is only as good
/// as the largest |D| is near the others.
pub(super) fn volume_bounds(first: i64, last: i64) -> Vec<u32> {
    let mut bounds = vec![0u32; (last - first + 1) as usize];
    let top = if first > 0 { last } else { -first / 3 }.isqrt();
    let weight = |a: i64| match first {
        ..0 => 1 << BOUND_BITS,
        _ => {
            ((Log::of(&last).half() - Log::of(&a)).upper() >> (FRACTION_BITS - BOUND_BITS)) as u32
                + 1
        }
    };
    let weights: Vec<u32> = (1..=top).map(weight).collect();
    // Möbius inversion over g = gcd(a, b, c) leaves the primitive ideals. Sums wrap on the way.
    for g in 1..=top {
        let factors = factor_u64(g as u64);
        if factors.iter().any(|&(_, exponent)| exponent > 1) {
            continue;
        }
        for a in (g..=top).step_by(g as usize) {
            let weight = weights[a as usize - 1];
            let signed = if factors.len().is_multiple_of(2) {
                weight
            } else {
                weight.wrapping_neg()
            };
            add_norm(&mut bounds, first, a, g, signed);
        }
    }
    bounds
}

/// Adds `weight` for each ideal of norm a whose b and c are multiples of g.
fn add_norm(bounds: &mut [u32], first: i64, a: i64, g: i64, weight: u32) {
    let period = 4 * a * g;
    let mut offset = (-first).rem_euclid(period);
    for b in (0..=a).step_by(g as usize) {
        // −b gives a second ideal unless it is b modulo 2a.
        let both = if b == 0 || b == a {
            weight
        } else {
            weight.wrapping_mul(2)
        };
        let mut place = offset as usize;
        while let Some(bound) = bounds.get_mut(place) {
            *bound = bound.wrapping_add(both);
            place += period as usize;
        }
        // (b + g)² − b² is at most 3ag, which is less than one period.
        offset += (2 * b + g) * g;
        if offset >= period {
            offset -= period;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::real::ln_fixed;
    use num_integer::gcd;

    /// A bound that is too high only costs time, and one too low shows in few rows.
    #[test]
    fn each_bound_is_the_weighted_count_of_primitive_ideals() {
        for (first, last) in [(-1300_i64, -1200), (-40, -3), (5, 40), (1200, 1300)] {
            let top = if first < 0 { -first / 3 } else { last }.isqrt();
            let ln = |n: i64| ln_fixed(&n.into(), 0, 40).to_i64().unwrap();
            let weight = |a| {
                if first < 0 {
                    256
                } else {
                    ((ln(last) / 2 - ln(a)) >> 32) + 1
                }
            };
            for (d, bound) in (first..=last).zip(volume_bounds(first, last)) {
                let pairs = (1..=top).flat_map(|a| (0..2 * a).map(move |b| (a, b)));
                let ideals = pairs.filter(|(a, b)| (b * b - d) % (4 * a) == 0);
                let primitive = ideals.filter(|&(a, b)| gcd(gcd(a, b), (b * b - d) / (4 * a)) == 1);
                assert_eq!(
                    i64::from(bound),
                    primitive.map(|(a, _)| weight(a)).sum::<i64>(),
                    "{d}"
                );
            }
        }
    }
}
