//! The inner loops: where each prime divides a polynomial's values, and the bytes that sum them.
//!
//! Everything lies in plain arrays of one type, which the compiler turns into vector instructions.

use std::ops::{Add, BitAnd, Shr, Sub};

use super::FactorBase;
use super::base::BIT;
use crate::arith::word_inverse;

/// The longest interval. Primes below it are *near*: they fit 16 bits, as do their roots.
const MOST_LENGTH: usize = 1 << 15;
/// Misses are written to this many bytes past the interval, in turn, so that none waits for another.
const SPILL: usize = 256;
/// The number of primes that are tested, and of bytes that are scanned, at a time.
const LANES: usize = 32;

trait Lane:
    Copy + Add<Output = Self> + Sub<Output = Self> + BitAnd<Output = Self> + Shr<usize, Output = Self>
{
    fn of(n: u32) -> Self;
}

impl Lane for i16 {
    fn of(n: u32) -> Self {
        n as Self
    }
}

impl Lane for i32 {
    fn of(n: u32) -> Self {
        n as Self
    }
}

/// Some primes of the base with their roots, in one integer type.
struct Tier<T> {
    primes: Vec<T>,
    roots: [Vec<T>; 2],
    /// For each prime of a, what the roots lose when its part of b turns positive.
    shifts: Vec<Vec<T>>,
}

impl<T: Lane> Tier<T> {
    fn new(primes: &[u32], roots: [&[u32]; 2], shifts: Vec<&[u32]>) -> Self {
        let narrow = |list: &[u32]| list.iter().map(|&n| T::of(n)).collect();
        Self {
            primes: narrow(primes),
            roots: roots.map(narrow),
            shifts: shifts.into_iter().map(narrow).collect(),
        }
    }

    #[inline]
    fn shift(&mut self, part: usize, turns_positive: bool) {
        let sign_bit = 8 * size_of::<T>() - 1;
        let [first, second] = &mut self.roots;
        let steps = self.primes.iter().zip(&self.shifts[part]);
        for ((first, second), (&p, &shift)) in first.iter_mut().zip(second).zip(steps) {
            let loss = if turns_positive { shift } else { p - shift };
            for root in [first, second] {
                let moved = *root - loss;
                *root = moved + (moved >> sign_bit & p);
            }
        }
    }
}

/// The roots of the current polynomial, as places in the interval, and the sieve over it.
pub(super) struct Roots {
    length: usize,
    near: Tier<i16>,
    far: Tier<i32>,
    /// A test of divisibility for each near prime p: it divides n < 2^16 just if n times the first
    /// entry is at most the second, modulo 2^16.
    tests: [Vec<u16>; 2],
    /// How often each root of a near prime must hit. It falls slowly, so the loop's end is predictable.
    hits: Vec<u16>,
    /// What each prime adds to a byte.
    logs: Vec<u8>,
    /// The first column that is sieved.
    first_sieved: usize,
    bytes: Box<[u8; 2 * MOST_LENGTH]>,
}

impl Roots {
    /// The sieve for a family's first polynomial. The `idle` columns have no useful roots, and add nothing.
    pub(super) fn new(
        base: &FactorBase,
        roots: &[Vec<u32>; 2],
        shifts: &[Vec<u32>],
        idle: &[u32],
    ) -> Self {
        let primes = Vec::from_iter(base.primes.iter().map(|prime| prime.p));
        let near = primes.partition_point(|&p| (p as usize) < MOST_LENGTH);
        let rounded = |size: i64| ((size + BIT / 2) / BIT) as u8;
        // A prime of D has its one root twice.
        let sizes = base.primes.iter().map(|q| q.size >> u8::from(q.root == 0));
        let mut logs = Vec::from_iter(sizes.map(rounded));
        idle.iter().for_each(|&column| logs[column as usize] = 0);
        let inverse = |&p: &u32| word_inverse(u64::from(p | 1)) as u16;
        Self {
            length: base.settings.length,
            near: Tier::new(
                &primes[..near],
                roots.each_ref().map(|list| &list[..near]),
                shifts.iter().map(|list| &list[..near]).collect(),
            ),
            far: Tier::new(
                &primes[near..],
                roots.each_ref().map(|list| &list[near..]),
                shifts.iter().map(|list| &list[near..]).collect(),
            ),
            tests: [
                primes[..near].iter().map(inverse).collect(),
                Vec::from_iter(primes[..near].iter().map(|&p| u16::MAX / p as u16)),
            ],
            hits: Vec::from_iter(
                primes[..near]
                    .iter()
                    .map(|&p| (base.settings.length as u32 / p) as u16),
            ),
            logs,
            first_sieved: primes.partition_point(|&p| p < base.settings.unsieved_below),
            bytes: Box::new([0; _]),
        }
    }

    /// Goes to the polynomial in which one part of b has the other sign.
    #[inline]
    pub(super) fn shift(&mut self, part: usize, turns_positive: bool) {
        self.near.shift(part, turns_positive);
        self.far.shift(part, turns_positive);
    }

    /// Lists the places where the sieved primes make up `threshold` bits or more, each with its sum.
    #[inline]
    pub(super) fn sift(&mut self, threshold: u8, found: &mut Vec<(u32, u8)>) {
        let (start, length, bytes) = (128 - threshold, self.length, &mut *self.bytes);
        bytes[..length].fill(start);
        let mut add = |place: usize, log: u8| {
            let byte = &mut bytes[usize::from(place as u16)];
            *byte = byte.wrapping_add(log);
        };
        let [first, second] = &self.near.roots;
        let near = (self.near.primes.iter().zip(&self.logs)).zip(first.iter().zip(second));
        for (k, (((&p, &log), (&i, &j)), &hits)) in
            near.zip(&self.hits).enumerate().skip(self.first_sieved)
        {
            let (p, mut i, mut j) = (p as usize, i as usize, j as usize);
            for _ in 0..hits {
                add(i, log);
                add(j, log);
                (i, j) = (i + p, j + p);
            }
            let spill = length + k % SPILL;
            add(i.min(spill), log);
            add(j.min(spill), log);
        }
        let far_logs = &self.logs[self.near.primes.len()..];
        for roots in &self.far.roots {
            for (k, (&i, &log)) in roots.iter().zip(far_logs).enumerate() {
                add((i as usize).min(length + k % SPILL), log);
            }
        }
        found.clear();
        for (k, chunk) in bytes[..length]
            .as_chunks::<{ 4 * LANES }>()
            .0
            .iter()
            .enumerate()
        {
            if chunk.iter().fold(0, |all, byte| all | byte) >= 128 {
                let places = (k as u32 * 4 * LANES as u32..).zip(chunk);
                let full = places.filter(|&(_, &byte)| byte >= 128);
                found.extend(full.map(|(place, byte)| (place, byte - start)));
            }
        }
    }

    /// The bits that the primes left out of the sieve take from the value at a place, each once.
    #[inline]
    pub(super) fn unsieved_bits(&self, place: u32) -> u32 {
        let hits = self.near_hits(place, 0..self.first_sieved).zip(&self.logs);
        hits.map(|(hit, &log)| u32::from(hit) * u32::from(log))
            .sum()
    }

    /// Adds the columns of the primes that have a root at a place.
    #[inline]
    pub(super) fn divisors(&self, place: u32, columns: &mut Vec<u32>) {
        let near = self.near.primes.len();
        for start in (0..near).step_by(LANES) {
            let chunk = start..near.min(start + LANES);
            if self
                .near_hits(place, chunk.clone())
                .fold(false, |any, hit| any | hit)
            {
                let hits = (start as u32..).zip(self.near_hits(place, chunk));
                columns.extend(hits.filter_map(|(column, hit)| hit.then_some(column)));
            }
        }
        let is_here = |&root: &i32| root == place as i32;
        for roots in &self.far.roots {
            for (k, chunk) in roots.chunks(2 * LANES).enumerate() {
                if chunk.iter().fold(false, |any, root| any | is_here(root)) {
                    let hits = ((near + 2 * LANES * k) as u32..).zip(chunk);
                    columns
                        .extend(hits.filter_map(|(column, root)| is_here(root).then_some(column)));
                }
            }
        }
    }

    #[inline(always)]
    fn near_hits(&self, place: u32, columns: std::ops::Range<usize>) -> impl Iterator<Item = bool> {
        let [first, second] = self
            .near
            .roots
            .each_ref()
            .map(|list| &list[columns.clone()]);
        let [inverses, mosts] = self.tests.each_ref().map(|list| &list[columns.clone()]);
        let tests = self.near.primes[columns]
            .iter()
            .zip(inverses.iter().zip(mosts));
        tests
            .zip(first.iter().zip(second))
            .map(move |((&p, (&inverse, &most)), (&i, &j))| {
                let is_root =
                    |root: i16| (place as u16 + (p - root) as u16).wrapping_mul(inverse) <= most;
                is_root(i) | is_root(j)
            })
    }
}
