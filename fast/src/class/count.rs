//! An unconditional upper bound on the class number, by counting ideals of small norm.
//!
//! Let r(a) count the primitive ideals of norm a. For D < 0 a reduced ideal has a ≤ √(|D|/3), so h
//! is at most the sum of r(a) up to there. For D > 0 the ln φ of all reduced ideals add up to hR,
//! and φ < √D/a, so hR < Σ r(a) ln(√D/a) over a < √D. Neither is much above the truth, and anything
//! below twice the truth settles the group. So the large primes are taken to split, unseen.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::arith::{SYMBOL_COST, characters, primes_below};
use crate::base::budget::Meter;
use crate::base::log::{FRACTION_BITS, Log};
use crate::cycle::analytic::local_structure;
use crate::{Budget, Integer, Limit, Order, Result};

/// Bounds count in units of 2^−`BOUND_BITS`.
pub(crate) const BOUND_BITS: u32 = 8;
/// The weights of the ideals count in units of 1/`UNIT`.
const UNIT: i64 = 1 << 12;
/// The primes that are seen go at least so far, as the bound on the others needs.
const LEAST_SEEN_BITS: u32 = 9;
/// Lists of primes up to here are kept for the next D, and not charged to its limit on memory.
const MOST_KEPT_BITS: u32 = 20;
/// What a prime takes in the lists.
const BYTES_PER_PRIME: u64 = 32;

/// At least h (D < 0) or hR (D > 0).
pub(super) struct Count {
    pub(super) volume: u128,
    /// The primes below 2 to this power were seen, and there are others unless `is_whole`.
    seen_bits: u32,
    is_whole: bool,
}

impl Count {
    /// About 1.8 times the truth, in O(|D|^(1/3)) steps and bytes.
    pub(super) fn new(order: &Order, meter: &mut Meter<'_>) -> Result<Self> {
        Self::seeing(order, (order.root().bits() * 2 / 3) as u32, meter)
    }

    /// A lower one, if some primes were not seen.
    pub(super) fn refined(&self, order: &Order, meter: &mut Meter<'_>) -> Result<Option<Self>> {
        let more = (!self.is_whole).then(|| Self::seeing(order, self.seen_bits + 2, meter));
        more.transpose()
    }

    fn seeing(order: &Order, bits: u32, meter: &mut Meter<'_>) -> Result<Self> {
        let d = order.discriminant();
        let top = match order.is_real() {
            true => order.root().saturating_u64(),
            false => d.abs().div_floor(&3.into()).isqrt().saturating_u64(),
        };
        // No norm has two primes that are not seen.
        let length = u64::BITS - top.leading_zeros();
        let seen_bits = bits
            .min(length)
            .max(length.div_ceil(2))
            .max(LEAST_SEEN_BITS);
        // The primes must fit 32 bits, and the sums 64.
        let bytes = match seen_bits {
            ..=MOST_KEPT_BITS => 0,
            ..=32 if length <= 44 => {
                ((BYTES_PER_PRIME * 3 / 2) << seen_bits) / u64::from(seen_bits)
            }
            _ => u64::MAX,
        };
        meter
            .budget()
            .check(Limit::Memory, bytes, "the proof's table of primes")?;
        // Sieving a list that is not kept.
        meter.charge(bytes)?;
        let primes = Primes::below_two_to(seen_bits);
        let weight = if order.is_real() {
            ln_bounds(Log::of(d).half())[1]
        } else {
            UNIT
        };
        let sum = Census::new(order, &primes, top, meter)?.up_to(top, weight, 0, 0);
        Ok(Self {
            volume: (sum as u128).div_ceil(UNIT as u128 >> BOUND_BITS),
            seen_bits,
            is_whole: length <= seen_bits,
        })
    }
}

impl Order {
    /// For the audit: an unconditional bound on h, or hR, in 256ths, and the number from which on
    /// its primes were taken to split. It is the first that a class group rests on, or a later one.
    #[doc(hidden)]
    pub fn counted_bound(&self, refinements: u32, budget: &Budget) -> Result<(Integer, u64)> {
        let meter = &mut budget.meter(Limit::Steps, "counting ideals");
        let mut count = Count::new(self, meter)?;
        for _ in 0..refinements {
            match count.refined(self, meter)? {
                Some(refined) => count = refined,
                None => break,
            }
        }
        Ok((count.volume.into(), 1 << count.seen_bits))
    }
}

/// A logarithm's lower and upper bounds, as weights.
fn ln_bounds(log: Log) -> [i64; 2] {
    let shift = FRACTION_BITS - UNIT.ilog2();
    [
        (log.lower() >> shift) as i64,
        (log.upper() >> shift) as i64 + 1,
    ]
}

/// The primes below a power of two.
#[derive(Clone)]
struct Primes {
    end: u64,
    list: Vec<u32>,
    /// Rounded down.
    logs: Vec<i32>,
    /// For each 64 odd numbers: which are prime, and how many primes came before.
    ranks: Vec<(u64, u32)>,
}

impl Primes {
    fn below_two_to(bits: u32) -> Cow<'static, Self> {
        static KEPT: [OnceLock<Primes>; MOST_KEPT_BITS as usize + 1] =
            [const { OnceLock::new() }; _];
        let make = || {
            let (end, list) = (1 << bits, primes_below(1 << bits));
            let logs = list
                .iter()
                .map(|&p| ln_bounds(Log::of(&i64::from(p)))[0] as i32)
                .collect();
            let mut ranks = vec![(0_u64, 1); (end / 128) as usize];
            for p in &list[1..] {
                ranks[*p as usize / 128].0 |= 1 << (p % 128 / 2);
            }
            for place in 1..ranks.len() {
                ranks[place].1 = ranks[place - 1].1 + ranks[place - 1].0.count_ones();
            }
            Self {
                end,
                list,
                logs,
                ranks,
            }
        };
        match KEPT.get(bits as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(make)),
            None => Cow::Owned(make()),
        }
    }

    /// How many of them are at most n ≥ 1.
    #[inline]
    fn rank(&self, n: u64) -> usize {
        let place = (n.min(self.end) - 1) / 2;
        let (mask, before) = self.ranks[(place / 64) as usize];
        (before + (mask << (63 - place % 64)).count_ones() - u32::from(n == 1)) as usize
    }
}

/// A prime whose square may divide a norm.
struct Small {
    p: u64,
    /// How many primes go up to it, and its logarithm if D > 0.
    rank: usize,
    log: i64,
    powers: Powers,
}

/// r(p), r(p²), ….
enum Powers {
    /// 2, 2, ….
    Split,
    /// 1, and then 0.
    Ramified,
    Listed(Vec<u64>),
}

/// The primes that are norms.
struct Census<'a> {
    primes: &'a Primes,
    is_real: bool,
    small: Vec<Small>,
    /// Σ r(p), and if D > 0 also Σ r(p) ln p, over the first so many primes.
    sums: Vec<[i64; 2]>,
}

impl<'a> Census<'a> {
    fn new(order: &Order, primes: &'a Primes, top: u64, meter: &mut Meter<'_>) -> Result<Self> {
        let (d, is_real, list) = (
            order.discriminant(),
            order.is_real(),
            &primes.list[..primes.rank(top)],
        );
        meter.charge(2 * SYMBOL_COST * list.len() as u64)?;
        let mut counts = characters(d, list, meter.budget());
        let log = |place: usize| i64::from(primes.logs[place] & -i32::from(is_real));
        let mut small = Vec::with_capacity(primes.rank(top.isqrt()));
        for (place, &symbol) in counts.iter().enumerate().take(primes.rank(top.isqrt())) {
            let p = u64::from(list[place]);
            let powers = match symbol {
                ..0 => continue,
                0 if p == 2 || d.mod_u64(p * p) == 0 => Powers::Listed(local_counts(d, p, top)),
                0 => Powers::Ramified,
                _ => Powers::Split,
            };
            small.push(Small {
                p,
                rank: place + 1,
                log: log(place),
                powers,
            });
        }
        // r(p) = 1 + χ(p), but it is 0 at a prime of the conductor.
        let mut place = 0;
        while let Some(ahead) = counts[place..].iter().position(|&symbol| symbol == 0) {
            place += ahead + 1;
            counts[place - 1] -= i8::from(local_structure(d, list[place - 1].into()).0 > 0);
        }
        let mut sums = vec![[0, 0]; list.len() + 1];
        let mut sum = [0, 0];
        for ((total, symbol), &log) in sums[1..].iter_mut().zip(counts).zip(&primes.logs) {
            let count = i64::from(symbol) + 1;
            sum = [
                sum[0] + count,
                sum[1] + count * i64::from(log & -i32::from(is_real)),
            ];
            *total = sum;
        }
        Ok(Self {
            primes,
            is_real,
            small,
            sums,
        })
    }

    /// Σ r(a) · (`weight` − ln a) over the a ≤ n, 1 included, that have none of the first `skipped`
    /// primes, which end before `small[first]`. For D < 0 there is no ln a. r is multiplicative.
    #[inline(always)]
    fn up_to(&self, n: u64, weight: i64, skipped: usize, first: usize) -> i64 {
        let [[count, logs], [count_before, logs_before]] =
            [self.primes.rank(n).max(skipped), skipped].map(|rank| self.sums[rank]);
        let mut total = (1 + count - count_before) * weight - (logs - logs_before);
        if n > self.primes.end {
            total += 2 * self.unseen(n);
        }
        match self.small.get(first) {
            Some(least) if least.p * least.p <= n => total + self.composites(n, weight, first),
            _ => total,
        }
    }

    /// The terms of [`up_to`](Self::up_to) that are neither 1 nor prime, by their least prime.
    fn composites(&self, n: u64, weight: i64, first: usize) -> i64 {
        let mut total = 0;
        for (
            place,
            Small {
                p,
                rank,
                log,
                powers,
            },
        ) in self.small.iter().enumerate().skip(first)
        {
            if p * p > n {
                break;
            }
            let count = |k: usize| match powers {
                Powers::Split => 2,
                Powers::Ramified => i64::from(k == 0),
                Powers::Listed(counts) => counts[k] as i64,
            };
            // p^(k + 1) times a greater prime or more, and p^(k + 2) itself.
            let (mut rest, mut weight, mut k) = (n / p, weight - log, 0);
            while rest >= *p {
                if count(k) > 0 {
                    total += count(k) * (self.up_to(rest, weight, *rank, place + 1) - weight);
                }
                (rest, weight, k) = (rest / p, weight - log, k + 1);
                total += count(k) * weight;
            }
        }
        total
    }

    /// At least Σ ln((n + 1)/p), or Σ 1 for D < 0, over the primes p ≤ n that are not seen.
    ///
    /// π(x) < x/(ln x − 3/2) by Theorem 2 of Rosser and Schoenfeld (1962). The sum of logarithms is
    /// the integral of the count over ln x, and x/(ln x − 3) grows faster than that from e⁶ on.
    #[inline(never)]
    fn unseen(&self, n: u64) -> i64 {
        let (end, seen) = (self.primes.end, self.primes.list.len() as i64);
        let [[ln_t, _], [_, ln_end]] = [n + 1, end].map(|x| ln_bounds(Log::of(&(x as i64))));
        let over = |x: u64, divisor: i64| {
            (i128::from(x) * i128::from(UNIT * UNIT) / i128::from(divisor)) as i64
        };
        match self.is_real {
            true => {
                over(n + 1, ln_t - 3 * UNIT) + 1
                    - over(end, ln_end - 3 * UNIT)
                    - seen * (ln_t - ln_end)
            }
            false => over(n + 1, ln_t - 3 * UNIT / 2) + 1 - seen * UNIT,
        }
    }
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
            let primes = Primes::below_two_to(LEAST_SEEN_BITS);
            let census = Census::new(&order, &primes, 300, &mut meter).unwrap();
            let (d, mut found) = (order.discriminant().to_i64().unwrap(), 0);
            let ln = |a: i64| {
                let factors = crate::arith::factor_u64(a as u64).into_iter();
                let logs = factors.map(|(p, e)| i64::from(e) * ln_bounds(Log::of(&(p as i64)))[0]);
                logs.sum::<i64>() * i64::from(d > 0)
            };
            for a in 1..=300 {
                let is_ideal = |&b: &i64| (d - b * b) % (4 * a) == 0;
                let is_primitive = |&b: &i64| gcd(gcd(a, b), (d - b * b) / (4 * a)) == 1;
                let count = (0..2 * a).filter(is_ideal).filter(is_primitive).count();
                found += count as i64 * (6 * UNIT - ln(a));
                assert_eq!(
                    census.up_to(a as u64, 6 * UNIT, 0, 0),
                    found,
                    "{order} up to {a}"
                );
            }
        }
    }

    #[test]
    fn the_primes_not_seen_are_overcounted_by_little() {
        let (budget, all) = (Budget::default(), primes_below(1 << 21));
        for (d, bits) in [(5, 9), (5, 14), (-3, 9), (-3, 14)] {
            let (order, primes) = (Order::new(d).unwrap(), Primes::below_two_to(bits));
            let census = Census::new(
                &order,
                &primes,
                1,
                &mut budget.meter(Limit::Steps, "counting"),
            )
            .unwrap();
            let ln = |x: u64| Log::of(&(x as i64)).value;
            let ends = std::iter::successors(Some(primes.end + 1), |n| Some(n + n / 9));
            for n in ends.take_while(|&n| n < 1 << 21) {
                let unseen = all[primes.list.len()..]
                    .iter()
                    .take_while(|&&p| u64::from(p) <= n);
                let weight = |&p: &u32| {
                    if d > 0 {
                        ln(n + 1) - ln(p.into())
                    } else {
                        1 << FRACTION_BITS
                    }
                };
                let truth =
                    (unseen.map(weight).sum::<i128>() >> (FRACTION_BITS - UNIT.ilog2())) as i64;
                let bound = census.unseen(n);
                assert!(
                    truth < bound && (n < 8 * primes.end || bound < truth * 5 / 4),
                    "{d}, {n}"
                );
            }
        }
    }
}
