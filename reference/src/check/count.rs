//! Numbers of ideals, which are multiplicative in the norm.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::factorisation;
use super::primes::{primes_below, symbol};
use crate::integers::{divides, ratio};
use crate::thorup::beyond::arithmetic::kronecker;
use crate::{Error, Order, Representation, Result};

/// The most integers that one search goes through.
const SEARCH: u64 = 1 << 20;

/// The binary places to which each term of a sum of logarithms is kept.
const FRACTION_BITS: u32 = 24;

fn searchable(n: &BigInt) -> Result<u64> {
    let n = u64::try_from(n).ok().filter(|&n| n <= SEARCH);
    n.ok_or(Error::BoundExceeded)
}

/// The b modulo 2a with b² ≡ D (mod 4a), for a = 1, p, …, pᵉ. Each list is lifted from the last.
fn roots(d: &BigInt, p: &BigInt, exponent: u32) -> Result<Vec<Vec<BigInt>>> {
    let mut lists = vec![vec![BigInt::from(u8::from(d.is_odd()))]];
    for k in 0..exponent {
        let (last, step) = (&lists[k as usize], p.pow(k) * 2);
        searchable(&(p * last.len()))?;
        let (count, modulus, step) = (searchable(p)?, &step * p * 2, &step);
        let lifts = last
            .iter()
            .flat_map(|b| (0..count).map(move |j| b + step * j));
        lists.push(lifts.filter(|b| divides(&modulus, &(b * b - d))).collect());
    }
    Ok(lists)
}

/// The number of ideals of index |n|, invertible or not. `primes` must hold those of n.
///
/// They are the k[a, (b + √D)/2] with k²a = |n| (Proposition 1).
pub fn ideal_count(order: &Order, n: &BigInt, primes: &[BigInt]) -> Result<BigInt> {
    let (d, mut count) = (order.discriminant(), BigInt::one());
    for (p, exponent) in factorisation(n, primes)? {
        let exponents = (0..=exponent as usize).rev().step_by(2);
        count *= match kronecker(d, &p) {
            0 => {
                let roots = roots(d, &p, exponent)?;
                exponents.map(|e| roots[e].len()).sum::<usize>()
            }
            chi => exponents
                .map(|e| if e == 0 { 1 } else { (1 + chi) as usize })
                .sum(),
        };
    }
    Ok(count)
}

/// Without any hypothesis, an upper bound on hR, or on h if D < 0. It is that of [`ideal_sum`].
pub fn counted_bound(order: &Order, seen: u64) -> Result<BigRational> {
    let [_, upper] = ideal_sum(order, seen)?.bounds;
    Ok(upper)
}

/// A sum over the primitive ideals of small norm, which is at least hR, or h if D < 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IdealSum {
    /// The number of its terms.
    pub ideals: u64,
    /// A lower and an upper bound on the sum. They are equal if D < 0.
    pub bounds: [BigRational; 2],
}

/// The sum that bounds hR, or h if D < 0, without any hypothesis. Fails if |D| > 2⁴⁰.
///
/// Let r(a) count the primitive ideals of norm a. If D < 0, a reduced one has a ≤ √(|D|/3), so h is
/// at most the sum of r(a) up to there. If D > 0, the log φ of the reduced ones add up to hR by
/// (6.4), and φ < √D/a. So hR is below Σ r(a) log(√D/a) over a < √D.
///
/// A prime from `seen` on whose square is no norm here is taken to split, which only adds to the sum.
pub fn ideal_sum(order: &Order, seen: u64) -> Result<IdealSum> {
    let d = order.discriminant();
    let size: BigInt = if order.is_real() {
        d.clone()
    } else {
        d.abs() / 3
    };
    let top = searchable(&size.sqrt())?;
    let mut counts = vec![1_u64; top as usize + 1];
    for p in primes_below(top + 1) {
        let exponent = top.ilog(p);
        let chi = if p < seen || exponent > 1 {
            symbol(d, p)
        } else {
            1
        };
        let roots = if chi == 0 {
            roots(d, &p.into(), exponent)?
        } else {
            Vec::new()
        };
        for (e, a) in (1..=exponent).map(|e| (e as usize, p.pow(e))) {
            let is_primitive =
                |b: &&BigInt| Representation::primitive(order, a, (*b).clone()).is_ok();
            let local = match roots.get(e) {
                Some(roots) => roots.iter().filter(is_primitive).count() as u64,
                None => (1 + chi) as u64,
            };
            for k in (1..=top / a).filter(|k| k % p != 0) {
                counts[(k * a) as usize] *= local;
            }
        }
    }
    // By parts, the sum is that of (r(1) + … + r(n))·log((n + 1)/n), with √D for the last n + 1.
    let (mut ideals, mut sums) = (0, [0, 0]);
    for n in 1..=top {
        ideals += counts[n as usize];
        let [lower, upper] = match u64::try_from(d) {
            Err(_) => continue,
            Ok(_) if n < top => times_log(2 * ideals, n + 1, n),
            Ok(d) => times_log(ideals, d, n * n),
        };
        sums = [sums[0] + lower, sums[1] + upper];
    }
    let bounds = sums.map(|sum| match order.is_real() {
        true => ratio(sum.into(), (2 << FRACTION_BITS).into()),
        false => BigInt::from(ideals).into(),
    });
    Ok(IdealSum { ideals, bounds })
}

/// Bounds on k·log(u/v) for u > v, in units of 2^−[`FRACTION_BITS`]. They are the midpoint rule and
/// the trapezoid rule for the integral of 1/x, which is convex.
fn times_log(k: u64, u: u64, v: u64) -> [u128; 2] {
    let [k, u, v] = [k << FRACTION_BITS, u, v].map(u128::from);
    [
        k * 2 * (u - v) / (u + v),
        (k * (u - v) * (u + v)).div_ceil(2 * u * v),
    ]
}
