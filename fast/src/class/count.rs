//! An unconditional upper bound on the class number, by counting ideals of small norm.
//!
//! Let r(a) count the primitive ideals of norm a. For D < 0 a reduced ideal has a ≤ √(|D|/3), so h
//! is at most the sum of r(a) up to there. For D > 0 the ln φ of all reduced ideals add up to hR,
//! and φ < √D/a, so hR < Σ r(a) ln(√D/a) over a < √D. Neither is much above the truth, and anything
//! below twice the truth settles the group.

use crate::arith::primes_below;
use crate::base::budget::Meter;
use crate::cycle::analytic::{character, local_structure};
use crate::{Integer, Limit, Order, Result};

/// Bounds count in units of 2^−`BOUND_BITS`.
pub(crate) const BOUND_BITS: u32 = 8;
/// ½ ln 2 in those units, rounded up.
const HALF_LN_2: u128 = 89;
const SEGMENT: u64 = 1 << 16;

/// At least h (D < 0) or hR (D > 0), in O(√|D|) steps and √|D|/8 bytes.
pub(super) fn volume_bound(order: &Order, meter: &mut Meter<'_>) -> Result<u128> {
    let size = order.discriminant().abs();
    let size = if order.is_real() {
        size
    } else {
        size.div_floor(&3.into())
    };
    let top = size.isqrt().saturating_u64();
    meter.foresee(top)?;
    meter
        .budget()
        .check(Limit::Memory, top / 8, "the proof's table of primes")?;
    let census = Census::new(order.discriminant(), top, meter)?;
    if !order.is_real() {
        return Ok(census.up_to(top, 0) << BOUND_BITS);
    }
    // ln(√D/a) is at most ½ ln 2 times the number of j ≥ 0 with a ≤ √(D/2^j).
    let tops = (0..size.bits()).map(|j| size.shr(j).isqrt().saturating_u64());
    Ok(HALF_LN_2 * tops.map(|top| census.up_to(top, 0)).sum::<u128>())
}

/// The primes that are norms, up to a bound.
struct Census {
    /// Those whose square is within the bound, with r(p), r(p²), ….
    small: Vec<(u64, Vec<u64>)>,
    /// For each 64 odd numbers: which are split primes, and how many came before.
    split: Vec<(u64, u64)>,
    /// 2 and the primes of D, where r(p) is not 0, with r(p).
    other: Vec<(u64, u64)>,
}

impl Census {
    fn new(discriminant: &Integer, top: u64, meter: &mut Meter<'_>) -> Result<Self> {
        let sieving = primes_below(top.isqrt() + 1);
        let local = |p: u64| (p, local_counts(discriminant, p, top));
        let small: Vec<_> = sieving.iter().map(|&p| local(p.into())).collect();
        let mut other = vec![(2, local(2).1.first().copied().unwrap_or(0))];
        let (mut split, mut before) = (Vec::with_capacity((top / 128 + 1) as usize), 0);
        for start in (0..=top).step_by(2 * SEGMENT as usize) {
            let length = SEGMENT.min((top - start) / 2 + 1);
            meter.charge(2 * length)?;
            let is_prime = odd_primes(start, length, &sieving);
            for (chunk, first) in is_prime.chunks(64).zip((start + 1..).step_by(128)) {
                let mut mask = 0;
                for bit in (0..chunk.len() as u64).filter(|&bit| chunk[bit as usize]) {
                    let p = first + 2 * bit;
                    match character(discriminant, p) {
                        0 => other.push((p, local(p).1.first().copied().unwrap_or(0))),
                        symbol => mask |= u64::from(symbol > 0) << bit,
                    }
                }
                split.push((mask, before));
                before += u64::from(mask.count_ones());
            }
        }
        Ok(Self {
            small,
            split,
            other,
        })
    }

    /// Σ r(p) over the primes p ≤ n.
    fn primes_up_to(&self, n: u64) -> u64 {
        let place = n.saturating_sub(1) / 2;
        let (mask, before) = self.split[(place / 64) as usize];
        let split = before + u64::from((mask << (63 - place % 64)).count_ones());
        let other = self.other.iter().take_while(|&&(p, _)| p <= n);
        2 * split + other.map(|(_, count)| count).sum::<u64>()
    }

    /// Σ r(a) over the a ≤ n with no prime before the `first`-th, 1 included. r is multiplicative.
    fn up_to(&self, n: u64, first: usize) -> u128 {
        let floor = first.checked_sub(1).map_or(1, |last| self.small[last].0);
        if n <= floor {
            return 1;
        }
        let mut total = u128::from(1 + self.primes_up_to(n) - self.primes_up_to(floor));
        for (place, (p, counts)) in self.small.iter().enumerate().skip(first) {
            if p * p > n {
                break;
            }
            let mut rest = n;
            for (k, &count) in counts.iter().enumerate() {
                rest /= p;
                if rest == 0 {
                    break;
                }
                if count > 0 {
                    // p itself is already among the primes.
                    total += u128::from(count) * (self.up_to(rest, place + 1) - u128::from(k == 0));
                }
            }
        }
        total
    }
}

/// Which of the `length` odd numbers after the even `start` are prime.
fn odd_primes(start: u64, length: u64, sieving: &[u32]) -> Vec<bool> {
    let mut is_prime = vec![true; length as usize];
    is_prime[0] = start > 0;
    for p in sieving.iter().skip(1).map(|&p| u64::from(p)) {
        let multiple = p * (start.div_ceil(p) | 1).max(p);
        for place in ((multiple - start) / 2..length).step_by(p as usize) {
            is_prime[place as usize] = false;
        }
    }
    is_prime
}

/// r(p), r(p²), … up to `top`.
///
/// With p^e in the conductor, an ideal of norm p^k is a path of k steps without return in the tree
/// of lattices at p, between lattices of depth e: up and down again, or up to the lattices of the
/// maximal order, along those by prime ideals, and down.
fn local_counts(discriminant: &Integer, p: u64, top: u64) -> Vec<u64> {
    let (depth, symbol) = local_structure(discriminant, p);
    let branches = p.saturating_add_signed((-symbol).into());
    let count = |k: u32| {
        let along = match symbol {
            1 => 2,
            _ => u64::from(symbol == 0 && k == 2 * depth + 1),
        };
        match k.cmp(&(2 * depth)) {
            _ if depth == 0 => along,
            std::cmp::Ordering::Less if k % 2 == 1 => 0,
            std::cmp::Ordering::Less => (p - 1) * p.pow(k / 2 - 1),
            std::cmp::Ordering::Equal => (branches - 1) * p.pow(depth - 1),
            std::cmp::Ordering::Greater => along * branches * p.pow(depth - 1),
        }
    };
    (1..=top.checked_ilog(p).unwrap_or(0)).map(count).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::arith::is_prime_by_trial;
    use num_integer::gcd;

    #[test]
    fn the_census_counts_what_a_search_finds() {
        let budget = Budget::default();
        let special = [
            5 << 10,
            -3 * 81 * 49,
            12 * 625,
            -4 * 64 * 9,
            17 * 16 * 121,
            -7 * 256,
        ];
        for order in (-130..130)
            .chain(special)
            .filter_map(|d| Order::new(d).ok())
        {
            let mut meter = budget.meter(Limit::Steps, "counting");
            let census = Census::new(order.discriminant(), 300, &mut meter).unwrap();
            let (d, mut found) = (order.discriminant().to_i64().unwrap(), 0);
            for a in 1..=300 {
                let is_ideal = |&b: &i64| (d - b * b) % (4 * a) == 0;
                let is_primitive = |&b: &i64| gcd(gcd(a, b), (d - b * b) / (4 * a)) == 1;
                found += (0..2 * a).filter(is_ideal).filter(is_primitive).count();
                assert_eq!(
                    census.up_to(a as u64, 0),
                    found as u128,
                    "{order} up to {a}"
                );
            }
        }
    }

    #[test]
    fn later_segments_hold_their_primes() {
        let sieving = primes_below(1000);
        // 131,073 = 3 · 43,691, and 65,537 is prime.
        for start in [0, 65_536, 131_072] {
            let expected = Vec::from_iter((0..500).map(|i| is_prime_by_trial(start + 2 * i + 1)));
            assert_eq!(odd_primes(start, 500, &sieving), expected, "{start}");
        }
    }
}
