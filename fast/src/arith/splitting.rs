//! The Kronecker symbols of one number at many primes, by Euler's criterion in vector lanes.

use super::jacobi_u64;
use crate::base::vector::vectorised;
use crate::{Budget, Integer};

/// What a symbol costs here, in a budget's steps.
pub(crate) const SYMBOL_COST: u64 = 1;
const LANES: usize = 64;

/// The Kronecker symbol (D/p) for a prime p.
#[inline]
pub(crate) fn character(discriminant: &Integer, p: u64) -> i8 {
    match p {
        2 => [0, 1, 0, 0, 0, -1, 0, 0][discriminant.mod_u64(8) as usize],
        _ => jacobi_u64(discriminant.mod_u64(p), p),
    }
}

/// The Kronecker symbol (D/p) at each of some ascending primes.
pub(crate) fn characters(discriminant: &Integer, primes: &[u32], budget: &Budget) -> Vec<i8> {
    let [odd, long, longer] =
        [3, 1 << 15, (1 << 31) - 1].map(|n| primes.partition_point(|&p| p < n));
    let one_by_one = |&p: &u32| character(discriminant, p.into());
    let mut symbols = Vec::with_capacity(primes.len() + LANES);
    symbols.extend(primes[..odd].iter().map(one_by_one));
    vectorised(
        budget,
        #[inline(always)]
        || {
            in_16_bits(discriminant, &primes[odd..long], &mut symbols);
            in_32_bits(discriminant, &primes[long..longer], &mut symbols);
        },
    );
    symbols.extend(primes[longer..].iter().map(one_by_one));
    symbols
}

/// Appends the symbols at odd primes that fit a signed lane.
///
/// With R = 2^BITS, `times` is Montgomery's product xy/R modulo p, and is at most |xy|/R + p/2 in
/// size, so it needs no correction. R and 4 are squares, so their powers change no symbol.
/// A digit and such a residue must fit a lane together, which they do not for p = 2³¹ − 1.
macro_rules! in_lanes {
    ($name:ident, $Lane:ty, $Double:ty) => {
        #[inline(always)]
        fn $name(discriminant: &Integer, primes: &[u32], symbols: &mut Vec<i8>) {
            const BITS: u32 = <$Lane>::BITS;
            #[inline(always)]
            fn times(x: $Lane, y: $Lane, p: $Lane, inverse: $Lane) -> $Lane {
                let high =
                    |x, y| (<$Double>::from(x).wrapping_mul(<$Double>::from(y)) >> BITS) as $Lane;
                high(x, y).wrapping_sub(high(x.wrapping_mul(y).wrapping_mul(inverse), p))
            }
            let digits = match primes {
                [] => return,
                _ => digits(discriminant, BITS - 2),
            };
            for chunk in primes.chunks(LANES) {
                let mut p = [3; LANES];
                for (lane, &prime) in p.iter_mut().zip(chunk) {
                    *lane = prime as $Lane;
                }
                let [mut inverse, mut base, mut power] = [[0; LANES], [0; LANES], [1; LANES]];
                for i in 0..LANES {
                    // Newton's iteration, from five right bits.
                    inverse[i] = p[i].wrapping_mul(3) ^ 2;
                    for _ in 2..BITS.ilog2() {
                        let excess = p[i].wrapping_mul(inverse[i]);
                        inverse[i] = inverse[i].wrapping_mul(<$Lane>::wrapping_sub(2, excess));
                    }
                }
                for &digit in &digits {
                    for i in 0..LANES {
                        let sum = <$Lane>::wrapping_add(base[i], digit as $Lane);
                        base[i] = times(sum, 4, p[i], inverse[i]);
                    }
                }
                // The exponent (p − 1)/2 is p without its last bit.
                for bit in (1..=chunk[chunk.len() - 1].ilog2()).map(|place| 1 << place) {
                    for i in 0..LANES {
                        let product = times(power[i], base[i], p[i], inverse[i]);
                        power[i] = if p[i] & bit == 0 { power[i] } else { product };
                        base[i] = times(base[i], base[i], p[i], inverse[i]);
                    }
                }
                // The power is 0, or ±1 or ∓(p − 1), which is even.
                let mut found = [0; LANES];
                for i in 0..LANES {
                    let sign = power[i].signum() as i8;
                    found[i] = if power[i] & 1 == 1 {
                        sign
                    } else {
                        sign.wrapping_neg()
                    };
                }
                symbols.extend_from_slice(&found[..chunk.len()]);
            }
        }
    };
}

in_lanes!(in_16_bits, i16, i32);
in_lanes!(in_32_bits, i32, i64);

/// The digits of n in base 2^bits, lowest first, each with the sign of n.
fn digits(n: &Integer, bits: u32) -> Vec<i32> {
    let (size, sign) = (n.abs(), i32::from(n.signum()));
    let places = (0..n.bits()).step_by(bits as usize);
    let digit = |place| sign * size.shr(place).mod_u64(1 << bits) as i32;
    places.map(digit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::primes_below;
    use crate::tuning::Method;

    #[test]
    fn every_lane_gives_the_symbol_of_its_prime() {
        let mut primes = primes_below(70_000);
        primes.extend([1_073_741_827, 2_147_483_629, 2_147_483_647, 2_147_483_659]);
        let powers = [14, 28, 30, 60, 64, 127, 400].map(|bits| Integer::ONE.shl(bits));
        let near = powers.iter().flat_map(|n| [n - 1, n + 5, 1 - n]);
        let multiples = [-3, 5, 4 * 32_749 * 32_771, -105 * 2_147_483_647_i64].map(Integer::from);
        let portable = Budget::default().with_method(Method::Portable);
        let fullest = Integer::from(1_237_940_038_708_919_523_132_571_648_i128);
        for d in near.chain(multiples).chain([fullest]) {
            let expected = Vec::from_iter(primes.iter().map(|&p| character(&d, p.into())));
            for budget in [&Budget::default(), &portable] {
                assert!(characters(&d, &primes, budget) == expected, "{d}");
            }
        }
    }
}
