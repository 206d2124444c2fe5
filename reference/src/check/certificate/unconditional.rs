//! What takes the place of GRH for a small D: every reduced ideal is visited.
//!
//! Each class holds a reduced ideal, whose norm is below √|D|. So the ideals of prime power norm
//! below that generate the group, and the reduced ideals add up to hR.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::read::Prime;
use super::{Rejection, Verdict, Verified, require};
use crate::check::primes::{is_prime, power, primes_below, times};
use crate::check::ring::{Pair, Ring};
use crate::integers::ratio;

/// The longest D. The work grows as √|D|.
const MOST_BITS: u64 = 44;

/// The values of one form that are tried are those at |x| + |y| up to this.
const REACH: i128 = 300;

/// The most divisions of such values, for all forms together.
const MOST_DIVISIONS: u64 = 2_000_000_000;

/// The invertible ideals whose norm is a power of one prime: each norm q, with its b modulo 2q.
struct Local {
    p: i64,
    ideals: Vec<(i64, Vec<i64>)>,
}

/// Shows, for a certificate whose relations hold, that neither its group nor its unit is too large.
pub(super) fn require_proof(stated: &Verified, related: &[Prime]) -> Verdict {
    let ring = Ring::new(stated.order());
    let limit = format!("a statement without GRH is checked only for |D| < 2^{MOST_BITS}");
    let d = ring.d().to_i64().filter(|_| ring.d().bits() <= MOST_BITS);
    let d = d.ok_or(Rejection::TooLarge(limit))?;
    let (top, locals) = locals(d);
    let [_, upper] = stated.volume();
    let cause = "h·R is more than the reduced ideals add up to";
    require(
        upper < volume(d, top, &locals) * BigInt::from(2),
        "count",
        cause,
    )?;
    require_generation(&ring, &locals, related)
}

/// The greatest norm of a reduced ideal, and the ideals of prime power norm up to it.
fn locals(d: i64) -> (i64, Vec<Local>) {
    let top = if d < 0 { -d / 3 } else { d }.isqrt();
    let all = primes_below(top as u64 + 1).map(|p| local(d, p as i64, top));
    (top, all.filter(|local| !local.ideals.is_empty()).collect())
}

/// A square root of n modulo an odd prime, by the method of Tonelli and Shanks.
fn square_root(n: u64, p: u64) -> Option<u64> {
    let is_square = |n| power(n, p / 2, p) != p - 1;
    is_square(n).then_some(())?;
    let odd = (p - 1) >> (p - 1).trailing_zeros();
    let square = |&x: &u64| Some(times(x, x, p));
    let twos = |x| {
        std::iter::successors(Some(x), square)
            .take_while(|&x| x > 1)
            .count()
    };
    // root² = n · error throughout, and the order of the error falls.
    let (mut root, mut error) = (power(n, odd.div_ceil(2), p), power(n, odd, p));
    let generator = power((2..p).find(|&z| !is_square(z))?, odd, p);
    while error > 1 {
        let factor = power(generator, 1 << (twos(generator) - twos(error) - 1), p);
        (root, error) = (
            times(root, factor, p),
            times(error, times(factor, factor, p), p),
        );
    }
    Some(root)
}

fn local(d: i64, p: i64, top: i64) -> Local {
    let (mut ideals, mut q, mut roots) = (Vec::new(), 1, vec![d & 1]);
    while q * p <= top {
        roots = if q == 1 && p > 2 {
            let root = square_root(d.rem_euclid(p) as u64, p as u64);
            let both = root
                .into_iter()
                .flat_map(|root| [root as i64, (p - root as i64) % p]);
            both.map(|root| root + p * ((root ^ d) & 1)).collect()
        } else {
            let lifts = roots
                .iter()
                .flat_map(|b| (0..p).map(move |k| b + 2 * q * k));
            lifts.filter(|b| (b * b - d) % (4 * q * p) == 0).collect()
        };
        roots.dedup();
        q *= p;
        let is_invertible = |b: &i64| b % p != 0 || (b * b - d) / (4 * q) % p != 0;
        ideals.push((
            q,
            Vec::from_iter(roots.iter().copied().filter(is_invertible)),
        ));
    }
    ideals.retain(|(_, roots)| !roots.is_empty());
    Local { p, ideals }
}

/// Visits [a, (b + √D)/2], and its products with the ideals of these primes up to the norm `top`.
fn visit_products([a, b]: [i64; 2], locals: &[Local], top: i64, visit: &mut impl FnMut(i64, i64)) {
    visit(a, b);
    for (place, local) in locals
        .iter()
        .enumerate()
        .take_while(|(_, local)| a * local.p <= top)
    {
        for (q, roots) in local.ideals.iter().filter(|(q, _)| a * q <= top) {
            let inverse = a.extended_gcd(q).x;
            for root in roots {
                let shift = ((root - b) / 2 * inverse).rem_euclid(*q);
                visit_products([a * q, b + 2 * a * shift], &locals[place + 1..], top, visit);
            }
        }
    }
}

/// h if D < 0. Otherwise a close lower bound on hR, the sum of log φ over the reduced ideals (6.4).
fn volume(d: i64, top: i64, locals: &[Local]) -> BigRational {
    const UNIT: u128 = 1 << 60;
    let root = (u128::from(d.unsigned_abs()) << 40).isqrt();
    // The product of the φ is at least 2^twos · leading/UNIT, with UNIT ≤ leading < 2·UNIT.
    let (mut count, mut twos, mut leading) = (0_u64, 0_u64, UNIT);
    visit_products([1, d & 1], locals, top, &mut |a, b| {
        let most = if d < 0 { a } else { top };
        let b = most - (most - b).rem_euclid(2 * a);
        let c = (b * b - d) / (4 * a);
        if d < 0 {
            count += u64::from(a < c || a == c && b >= 0);
        } else if 2 * a - b <= top {
            leading = (leading * (((b as u128) << 20) + root) / ((a as u128) << 21)).max(leading);
            let excess = leading.ilog2() - UNIT.ilog2();
            (twos, leading) = (twos + u64::from(excess), leading >> excess);
        }
    });
    // log 2 > 0.693, and log x ≥ 1 − 1/x.
    let logarithm =
        ratio((twos * 693).into(), 1000.into()) + ratio((leading - UNIT).into(), leading.into());
    logarithm + BigInt::from(count)
}

/// Each ideal lies in the group that the related primes generate, if its form takes a value whose
/// primes are all known to. The primes of the conductor come last, since they never become known.
fn require_generation(ring: &Ring, locals: &[Local], related: &[Prime]) -> Verdict {
    let norms = related.iter().filter_map(|prime| prime.ideal[0].to_i64());
    let norms =
        BTreeSet::from_iter(norms.filter(|&n| n < 1 << (MOST_BITS / 2) && is_prime(n as u64)));
    let (primes, in_conductor): (Vec<_>, Vec<_>) = locals
        .iter()
        .partition(|local| local.ideals[0].0 == local.p);
    let mut known = norms.clone();
    let primes = primes
        .iter()
        .map(|local| (local.p, local.ideals[0].1[0], true));
    let powers = in_conductor.iter().flat_map(|local| &local.ideals);
    let powers = powers.flat_map(|(q, roots)| roots.iter().map(|b| (*q, *b, false)));
    let mut divisions = 0;
    for (q, b, is_new_prime) in primes.chain(powers).filter(|(q, ..)| !norms.contains(q)) {
        let (_, Pair { a, b }) = ring.reduce(&Pair {
            a: q.into(),
            b: b.into(),
        });
        let c = (&b * &b - ring.d()) / (&a * 4);
        let [a, b, c] = [a, b, c].map(|n: BigInt| n.to_i128().expect("a reduced form is short"));
        let points =
            (1..=REACH).flat_map(|size| (-size..size).map(move |x: i128| (x, size - x.abs())));
        let mut values = points
            .filter_map(|(x, y)| i64::try_from((a * x * x + b * x * y + c * y * y).abs()).ok());
        let is_shown = values
            .any(|value| divisions <= MOST_DIVISIONS && is_product(value, &known, &mut divisions));
        if !is_shown {
            let limit = format!("the search for a relation for an ideal of norm {q} has ended");
            return Err(Rejection::TooLarge(limit));
        }
        known.extend(is_new_prime.then_some(q));
    }
    Ok(())
}

/// Whether n is a product of these primes.
fn is_product(mut n: i64, primes: &BTreeSet<i64>, divisions: &mut u64) -> bool {
    for p in primes {
        if p * p > n {
            break;
        }
        *divisions += 1;
        while n % p == 0 {
            n /= p;
        }
    }
    n == 1 || primes.contains(&n)
}

/// Under GRH no file reaches these steps with a false statement, so they are tried alone.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ClassGroup, Order};

    #[test]
    fn the_volume_is_that_of_the_listed_group() {
        for order in (-700..700).filter_map(|d| Order::new(d).ok()) {
            let d = order.discriminant().to_i64().unwrap();
            let (h, (top, locals)) = (
                ClassGroup::new(&order, 700).unwrap().class_number(),
                locals(d),
            );
            let regulator = order.regulator(3, 700).map_or(1000.into(), |r| r + 1);
            let (found, right) = (volume(d, top, &locals), ratio(regulator * h, 1000.into()));
            let is_close = found == right
                || d > 0 && found < right && found > &right * ratio(3.into(), 4.into());
            assert!(is_close, "{d}");
        }
    }

    #[test]
    fn a_subgroup_is_not_shown_to_be_the_whole_group() {
        // The group of −84 needs two primes, and that of −64 has an ideal of norm 4 outside the trivial one.
        for (d, norms, generate) in [
            (-84, &[2][..], false),
            (-84, &[2, 3], true),
            (-36, &[], false),
            (-64, &[], false),
        ] {
            let prime = |&p: &i64| Prime {
                ideal: [p.into(), 0.into()],
                exponents: Vec::new(),
                distance: 0.into(),
            };
            let (ring, related) = (
                Ring::new(&Order::new(d).unwrap()),
                Vec::from_iter(norms.iter().map(prime)),
            );
            assert_eq!(
                require_generation(&ring, &locals(d).1, &related).is_ok(),
                generate,
                "{d}"
            );
        }
    }
}
