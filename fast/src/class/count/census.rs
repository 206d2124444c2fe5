//! The weighted sum of r(a), the number of primitive ideals of norm a, from the symbols of small primes.

use super::primes::{Primes, UNIT, ln_bounds};
use crate::analytic::estimate::local_structure;
use crate::arith::{SYMBOL_COST, characters};
use crate::base::budget::Meter;
use crate::base::log::Log;
use crate::{Integer, Order, Result};

/// A prime whose square may divide a norm.
struct Small {
    p: u64,
    /// The number of primes up to p. `log` is ln p if D > 0, and otherwise 0.
    rank: usize,
    log: i64,
    powers: Powers,
}

/// The numbers r(p), r(p²), … of primitive ideals whose norms are the powers of a prime.
enum Powers {
    /// For a split prime, every one is 2.
    Split,
    /// For an odd ramified prime outside the conductor, the first is 1 and the others are 0.
    Ramified,
    Listed(Vec<u64>),
}

/// The values of r at the primes that are *seen*, which are those whose symbols are computed.
pub(super) struct Census<'a> {
    primes: &'a Primes,
    is_real: bool,
    small: Vec<Small>,
    /// The sums Σ r(p), and if D > 0 also Σ r(p) ln p, over each number of leading primes.
    sums: Vec<[i64; 2]>,
}

impl<'a> Census<'a> {
    pub(super) fn new(
        order: &Order,
        primes: &'a Primes,
        top: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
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

    /// The sum Σ r(a) · (`weight` − ln a) over the a ≤ n, 1 included, that have none of the first `skipped`
    /// primes, which end before `small[first]`. For D < 0 there is no ln a. r is multiplicative.
    #[inline(always)]
    pub(super) fn up_to(&self, n: u64, weight: i64, skipped: usize, first: usize) -> i64 {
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

    /// An upper bound on Σ ln((n + 1)/p), or on Σ 1 for D < 0, over the primes p ≤ n that are not seen.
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

/// The numbers r(p), r(p²), … for the powers of p up to `top`.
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
    use crate::arith::primes_below;
    use crate::base::log::FRACTION_BITS;
    use crate::{Budget, Limit};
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
            let primes = Primes::below_two_to(9);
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
