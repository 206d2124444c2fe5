//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use super::primes_below;
use super::ring::Ring;
use crate::base::budget::Meter;
use crate::{Integer, Result};

/// The bound of the first stage and the number of curves, for factors of about 9, 12, 15, 18,
/// 21, 25 and 30 digits. The last level is repeated.
const LEVELS: [(u64, u32); 7] = [
    (150, 6),
    (500, 14),
    (1_500, 40),
    (5_000, 70),
    (15_000, 130),
    (50_000, 350),
    (250_000, 800),
];
/// How much further the second stage reaches than the first.
const REACH: u64 = 40;
/// The giant step of the second stage.
const STRIDE: u32 = 210;

/// The projective x-coordinate (X : Z).
type Point<R> = [<R as Ring>::Residue; 2];

/// The Montgomery curve By² = x³ + Ax² + x.
struct Curve<'a, R: Ring> {
    ring: &'a R,
    /// The constant (A + 2)/4 of the doubling formula.
    constant: R::Residue,
}

impl<R: Ring> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (sum, difference) = (ring.add(x, z), ring.sub(x, z));
        let (sum, difference) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let cross = ring.sub(&sum, &difference);
        let other = ring.add(&difference, &ring.mul(&self.constant, &cross));
        [ring.mul(&sum, &difference), ring.mul(&cross, &other)]
    }

    /// The sum p + q, given the difference p − q as `gap`.
    fn add(&self, p: &Point<R>, q: &Point<R>, gap: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(&p[0], &p[1]), &ring.add(&q[0], &q[1]));
        let v = ring.mul(&ring.add(&p[0], &p[1]), &ring.sub(&q[0], &q[1]));
        let (sum, difference) = (ring.add(&u, &v), ring.sub(&u, &v));
        [
            ring.mul(&gap[1], &ring.mul(&sum, &sum)),
            ring.mul(&gap[0], &ring.mul(&difference, &difference)),
        ]
    }

    /// The multiple k · `point` for k ≥ 1, by Montgomery's ladder.
    fn multiply(&self, point: &Point<R>, k: u64, meter: &mut Meter) -> Result<Point<R>> {
        meter.charge(11 * u64::from(k.ilog2()) * self.ring.cost())?;
        let mut pair = [point.clone(), self.double(point)];
        for bit in (0..k.ilog2()).rev() {
            let digit = (k >> bit & 1) as usize;
            pair[1 - digit] = self.add(&pair[0], &pair[1], point);
            pair[digit] = self.double(&pair[digit]);
        }
        let [multiple, _] = pair;
        Ok(multiple)
    }

    /// A residue that vanishes modulo p if the point's order there is one of `primes`.
    ///
    /// For a prime g · STRIDE ± j, the points g · STRIDE · P and jP then share their x.
    fn second_stage(
        &self,
        point: &Point<R>,
        primes: &[u32],
        meter: &mut Meter,
    ) -> Result<R::Residue> {
        let ring = self.ring;
        meter.charge(u64::from(2 * STRIDE) * ring.cost())?;
        let twice = self.double(point);
        let mut odd = vec![point.clone(), self.add(&twice, point, point)];
        for i in 2..=STRIDE as usize / 4 {
            odd.push(self.add(&odd[i - 1], &twice, &odd[i - 2]));
        }
        let norm = |point: &Point<R>| ring.mul(&point[0], &point[1]);
        let norms: Vec<_> = odd.iter().map(norm).collect();
        let stride = self.double(&odd[STRIDE as usize / 4]);
        let (mut giant, mut ahead) = (stride.clone(), self.double(&stride));
        let (mut centre, mut giant_norm, mut seen) = (STRIDE, norm(&giant), 0u64);
        let mut product = point[1].clone();
        for &prime in primes {
            while prime > centre + STRIDE / 2 {
                meter.charge(7 * ring.cost())?;
                let further = self.add(&ahead, &stride, &giant);
                giant = std::mem::replace(&mut ahead, further);
                (centre, giant_norm, seen) = (centre + STRIDE, norm(&giant), 0);
            }
            let j = prime.abs_diff(centre) as usize / 2;
            if seen >> j & 1 == 0 {
                seen |= 1 << j;
                meter.charge(2 * ring.cost())?;
                let [x, z] = &odd[j];
                let cross = ring.mul(&ring.sub(&giant[0], x), &ring.add(&giant[1], z));
                product = ring.mul(
                    &product,
                    &ring.add(&ring.sub(&cross, &giant_norm), &norms[j]),
                );
            }
        }
        Ok(product)
    }
}

/// A divisor of the modulus from the curve with parameter σ: 1 if it shows no factor, the modulus
/// if it shows all at once. A `careful` run looks after each prime, so that the latter is rare.
fn try_curve<R: Ring>(
    ring: &R,
    sigma: i64,
    (bound, primes): (u64, &[u32]),
    careful: bool,
    meter: &mut Meter,
) -> Result<Integer> {
    meter.charge(200 * ring.cost() + 40 * ring.modulus().bits())?;
    let (u, v) = (Integer::from(sigma).square() - 5, Integer::from(sigma) * 4);
    let (divisor, inverse, _) = (u.pow(3) * &v * 16).extended_gcd(ring.modulus());
    if !divisor.is_one() {
        return Ok(divisor);
    }
    let constant = ring.residue(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse));
    let curve = Curve { ring, constant };
    let mut point = [u, v].map(|x| ring.residue(&x.pow(3)));
    let (small, large) = primes.split_at(primes.partition_point(|&p| u64::from(p) <= bound));
    for p in small.iter().map(|&p| u64::from(p)) {
        point = curve.multiply(&point, p.pow(bound.ilog(p)), meter)?;
        if careful && !ring.gcd(&point[1]).is_one() {
            break;
        }
    }
    let divisor = ring.gcd(&point[1]);
    if !divisor.is_one() {
        return Ok(divisor);
    }
    Ok(ring.gcd(&curve.second_stage(&point, large, meter)?))
}

/// A proper divisor of a composite modulus that is no perfect power, or `None` after `patience` steps.
pub(super) fn find_divisor<R: Ring>(
    ring: &R,
    patience: u64,
    meter: &mut Meter,
) -> Result<Option<Integer>> {
    let (mut levels, mut level) = (LEVELS.into_iter(), LEVELS[0]);
    let (mut sigma, mut careful) = (5, false);
    loop {
        level = levels.next().unwrap_or(level);
        let (bound, curves) = level;
        meter.charge(bound * REACH / 2)?;
        let primes = primes_below(bound * REACH);
        for _ in 0..curves {
            if meter.steps() > patience {
                return Ok(None);
            }
            sigma += 1;
            let divisor = try_curve(ring, sigma, (bound, &primes), careful, meter)?;
            if divisor == *ring.modulus() {
                careful = true;
            } else if !divisor.is_one() {
                return Ok(Some(divisor));
            }
        }
    }
}
