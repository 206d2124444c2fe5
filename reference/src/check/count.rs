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

/// Without any hypothesis, an upper bound on hR, or on h if D < 0. Fails if |D| > 2⁴⁰.
///
/// Let r(a) count the primitive ideals of norm a. If D < 0, a reduced one has a ≤ √(|D|/3). If
/// D > 0, the log φ of the reduced ones add up to hR by (6.4), and φ < √D/a. So hR is below
/// Σ r(a) log(√D/a), which is at most Σ (r(1) + … + r(n))/n over n < √D.
///
/// A prime from `seen` on whose square is no norm here is taken to split, which only adds to the sum.
pub fn counted_bound(order: &Order, seen: u64) -> Result<BigRational> {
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
    let (mut ideals, mut weighted) = (0, 0);
    for n in 1..=top {
        ideals += counts[n as usize];
        weighted += (ideals << 16).div_ceil(n);
    }
    Ok(match order.is_real() {
        true => ratio(weighted.into(), (1 << 16).into()),
        false => BigInt::from(ideals).into(),
    })
}
