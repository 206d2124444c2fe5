//! The factor base: the small primes that have an invertible ideal of their own norm.

use std::sync::OnceLock;

use super::{Row, Settings};
use crate::Integer;
use crate::arith::{jacobi_u64, primes_below, sqrt_mod_prime_u64};
use crate::base::log::Log;

/// The size of one bit. A *size* is a logarithm to base 2, in units of 1/`BIT`.
pub(super) const BIT: i64 = 256;

/// The size log₂ n of an n > 0, in units of 1/[`BIT`].
pub(super) fn size_of(n: &Integer) -> i64 {
    (Log::of(n).value / (Log::of(&2i64).value / i128::from(BIT))) as i64
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prime {
    pub(super) p: u32,
    /// The smaller square root of D modulo p. For p = 2 it is that of D modulo 4.
    pub(super) root: u32,
    pub(super) size: i64,
    reciprocal: u64,
}

impl Prime {
    /// The product xy modulo p, where xy is below 2^63.
    #[inline]
    pub(super) fn times(&self, x: u32, y: u32) -> u32 {
        let product = u64::from(x) * u64::from(y);
        let quotient = product.carrying_mul(self.reciprocal, 0).1;
        let rest = (product - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// The sum x + y modulo p, where x + y is below 2p.
    #[inline]
    pub(super) fn plus(&self, x: u32, y: u32) -> u32 {
        (x + y).min((x + y).wrapping_sub(self.p))
    }

    /// The inverse of x modulo p, or 0 if there is none.
    pub(super) fn inverse(&self, x: u32) -> u32 {
        let (mut r0, mut r1, mut u0, mut u1) = (self.p, x % self.p, 0i32, 1i32);
        while r1 > 1 {
            (r0, r1, u0, u1) = (r1, r0 % r1, u1, u0 - (r0 / r1) as i32 * u1);
        }
        r1 * (u1 + (u1 >> 31 & self.p as i32)) as u32
    }
}

/// The primes that the sieve uses. A prime's place in the list is its *column* in a relation.
pub(crate) struct FactorBase {
    pub(super) discriminant: Integer,
    pub(super) settings: Settings,
    pub(super) primes: Vec<Prime>,
    /// For a prime that has been part of a leading coefficient, its inverse modulo each of the others.
    inverses: Vec<OnceLock<Vec<u32>>>,
}

impl FactorBase {
    /// The base with as many primes as the settings ask for, and at least all those up to `bound`.
    pub(crate) fn new(discriminant: &Integer, settings: Settings, bound: u32) -> Self {
        let mut primes = Vec::new();
        match discriminant.mod_u64(16) {
            1 | 9 => primes.push((2, 1)),
            8 | 12 => primes.push((2, 0)),
            _ => {}
        }
        let (mut split, mut last) = (0, 2);
        let mut end = u64::from(bound).max(28 * settings.primes as u64) + 1;
        while split < settings.primes || last < bound {
            let start = last;
            for p in primes_below(end).into_iter().filter(|&p| p > start) {
                if split >= settings.primes && last >= bound {
                    break;
                }
                let (wide, residue) = (u64::from(p), discriminant.mod_u64(p.into()));
                if jacobi_u64(residue, wide) == 1 {
                    primes.extend(sqrt_mod_prime_u64(residue, wide).map(|root| (p, root as u32)));
                    split += 1;
                } else if residue == 0 && discriminant.mod_u64(wide * wide) != 0 {
                    primes.push((p, 0));
                }
                last = p;
            }
            end *= 2;
        }
        let prime = |(p, root): (u32, u32)| Prime {
            p,
            root,
            size: size_of(&p.into()),
            reciprocal: u64::MAX / u64::from(p),
        };
        Self {
            discriminant: discriminant.clone(),
            settings,
            inverses: vec![OnceLock::new(); primes.len()],
            primes: primes.into_iter().map(prime).collect(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.primes.len()
    }

    pub(crate) fn prime(&self, column: u32) -> u32 {
        self.primes[column as usize].p
    }

    /// The columns of the primes that divide D.
    pub(crate) fn ramified(&self) -> impl Iterator<Item = u32> {
        let columns = (0..).zip(&self.primes);
        columns.filter_map(|(column, prime)| (prime.root == 0).then_some(column))
    }

    /// The b of the ideal [p, (b + √D)/2] that the column of any prime p stands for.
    pub(crate) fn middle_coefficient(&self, p: u64) -> u64 {
        if p == 2 {
            return [0, 1, 0, 0, 2, 0, 0, 0][self.discriminant.mod_u64(8) as usize];
        }
        let root = sqrt_mod_prime_u64(self.discriminant.mod_u64(p), p).unwrap_or(0);
        root + p * ((root ^ self.discriminant.mod_u64(2)) & 1)
    }

    /// Divides the norm of [`norm`, (b + √D)/2] by the primes of these columns, and gives their row.
    pub(crate) fn take_smooth_part(&self, columns: &[u32], norm: &mut Integer, b: &Integer) -> Row {
        let mut row = Row::new();
        for &column in columns {
            if norm.mod_u64(self.prime(column).into()) == 0 {
                row.extend(self.take_prime(column, norm, b, 0));
            }
        }
        row
    }

    /// Divides the norm by a column's prime as often as it can, and gives the row's entry. The
    /// exponent counts `taken` earlier divisions too.
    pub(super) fn take_prime(
        &self,
        column: u32,
        norm: &mut Integer,
        trace: &Integer,
        mut taken: i32,
    ) -> Option<(u32, i32)> {
        let p = self.prime(column);
        while let Some(quotient) = norm.try_div_exact(&p.into()) {
            (*norm, taken) = (quotient, taken + 1);
        }
        (taken > 0).then(|| (column, taken * orientation(trace, p.into())))
    }

    pub(super) fn inverses_of(&self, column: u32) -> &[u32] {
        let q = self.prime(column);
        let compute = || self.primes.iter().map(|prime| prime.inverse(q)).collect();
        self.inverses[column as usize].get_or_init(compute)
    }

    /// The largest cofactor that counts as a large prime. It is too small to be a product of two.
    pub(super) fn large_bound(&self) -> u64 {
        let last = u64::from(self.prime(self.len() as u32 - 1));
        last * self.settings.large_factor.min(last)
    }
}

/// The sign of the exponent at a prime p of the norm of (t + √D)/2: 1 if the number lies in the
/// ideal that p's column stands for, and −1 if in its conjugate.
pub(super) fn orientation(trace: &Integer, p: u64) -> i32 {
    let is_conjugate = match p {
        2 => trace.mod_u64(4) == 3,
        _ => trace.mod_u64(p) > p / 2,
    };
    if is_conjugate { -1 } else { 1 }
}
