//! The polynomials that share a leading coefficient, and the relations among their values.

use super::base::{BIT, size_of};
use super::roots::Roots;
use super::{FactorBase, Relation};
use crate::Integer;

/// What rounding and prime powers may hide from the sum of the logarithms, in bits.
const HIDDEN_BITS: u64 = 3;

/// The ideals [a, (b + √D)/2] = J · 𝔮₁^±1 ⋯ 𝔮ₛ^±1, for a fixed ideal J and some columns 𝔮.
///
/// b is a sum of one signed part for each prime, so the next b moves every root by a known amount.
pub(crate) struct Family<'a> {
    base: &'a FactorBase,
    columns: &'a [u32],
    a: Integer,
    b: Integer,
    /// Twice each part of b, which is what b moves by when that part changes sign.
    flips: Vec<Integer>,
    /// The columns without roots in the sieve: that of 2, and the primes of a.
    idle: Vec<u32>,
    roots: Roots,
    /// The number of signs that vary, which is log₂ of the number of polynomials.
    free: usize,
}

impl<'a> Family<'a> {
    /// The family for J = [`norm`, (`middle` + √D)/2], whose norm is prime to those of the columns.
    pub(crate) fn new(
        base: &'a FactorBase,
        [norm, middle]: [&Integer; 2],
        columns: &'a [u32],
    ) -> Self {
        let product: Integer = columns
            .iter()
            .map(|&i| Integer::from(base.prime(i)))
            .product();
        let (a, modulus) = (&product * norm, 2 * norm);
        // b/2a is a sum of fractions with the denominators 2 · norm and q, each set by its own residue.
        let numerator = (product.extended_gcd(&modulus).1 * middle).mod_floor(&modulus);
        let mut b = &numerator * product;
        let mut idle = columns.to_vec();
        let (mut inverses, mut centres) = (Vec::new(), Vec::new());
        for (column, prime) in (0..).zip(&base.primes) {
            let [top, bottom] = [&numerator, &modulus].map(|n| n.mod_u64(prime.p.into()) as u32);
            if bottom == 0 {
                idle.push(column);
            }
            let inverse = prime.inverse(bottom);
            inverses.push(inverse);
            centres.push(prime.times(top, inverse));
        }
        let (mut flips, mut shifts) = (Vec::new(), Vec::new());
        for &column in columns {
            let q = &base.primes[column as usize];
            let cofactor = 2 * a.div_exact(&q.p.into());
            let numerator = q.times(q.root, q.inverse(cofactor.mod_u64(q.p.into()) as u32));
            let part = cofactor * i64::from(numerator);
            flips.push(2 * &part);
            b += part;
            let sums = inverses.iter_mut().zip(&mut centres);
            let terms = base.primes.iter().zip(base.inverses_of(column)).zip(sums);
            shifts.push(Vec::from_iter(terms.map(
                |((prime, &over_q), (inverse, centre))| {
                    let fraction = prime.times(numerator, over_q);
                    *inverse = prime.times(*inverse, over_q);
                    *centre = prime.plus(*centre, fraction);
                    prime.plus(fraction, fraction)
                },
            )));
        }
        // The roots are (±√D − b)/2a, and the interval starts at x = −length/2.
        let half = base.settings.length as u32 / 2;
        let pairs = base.primes.iter().zip(inverses.into_iter().zip(centres));
        let (first, second) = pairs
            .map(|(prime, (inverse, centre))| {
                let middle = prime.plus(prime.times(half, 1), prime.p - centre);
                let gap = prime.times(prime.root, inverse);
                (prime.plus(middle, gap), prime.plus(middle, prime.p - gap))
            })
            .unzip();
        Self {
            roots: Roots::new(base, &[first, second], &shifts, &idle),
            // Without J, to change every sign gives only the conjugates.
            free: columns.len().saturating_sub(norm.is_one().into()),
            base,
            columns,
            a,
            b,
            flips,
            idle,
        }
    }

    pub(crate) fn len(&self) -> u64 {
        1 << self.free
    }

    /// Gives `visit` each relation found for (α)/J, with its large prime or 1, until it returns false.
    pub(crate) fn sift(mut self, large_bound: u64, mut visit: impl FnMut(Relation, u64) -> bool) {
        let (discriminant, settings) = (&self.base.discriminant, self.base.settings);
        let half = settings.length as i64 / 2;
        let spare = (size_of(&large_bound.into()) / BIT) as u64 + HIDDEN_BITS;
        // The value at x = length/4 is a typical one.
        let typical = ((&self.a * half).square() + discriminant.abs()).div_floor(&self.a);
        let threshold = typical
            .bits()
            .saturating_sub(3 + spare + settings.unsieved_bits);
        let (mut found, mut divisors) = (Vec::new(), Vec::new());
        for index in 0..self.len() {
            if index > 0 {
                // The signs run through a Gray code.
                let part = index.trailing_zeros() as usize;
                let turns_positive = index >> part & 2 != 0;
                self.b += &self.flips[part] * if turns_positive { 1 } else { -1 };
                self.roots.shift(part, turns_positive);
            }
            self.roots.sift(threshold.min(128) as u8, &mut found);
            let c = (self.b.square() - discriminant).div_exact(&(4 * &self.a));
            for &(place, sieved) in &found {
                let x = i64::from(place) - half;
                let inner = &self.a * x + &self.b;
                let mut value = (&inner * x + &c).abs();
                let accounted = u64::from(self.roots.unsieved_bits(place)) + u64::from(sieved);
                if value.bits() > accounted + value.trailing_zeros() + spare {
                    continue;
                }
                divisors.clone_from(&self.idle);
                self.roots.divisors(place, &mut divisors);
                divisors.sort_unstable();
                divisors.dedup();
                let trace = 2 * inner - &self.b;
                let row = divisors.iter().filter_map(|column| {
                    let in_a = self.columns.contains(column).into();
                    self.base.take_prime(*column, &mut value, &trace, in_a)
                });
                let row = row.collect();
                // What is left has no prime of the base, so unless it meets the conductor it is prime.
                if let Some(large) = value.to_u64().filter(|&large| large <= large_bound)
                    && (large == 1 || num_integer::gcd(discriminant.mod_u64(large), large) == 1)
                    && !visit(Relation { trace, row }, large)
                {
                    return;
                }
            }
        }
    }
}
