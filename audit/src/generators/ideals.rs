//! Pairs {a, b} and field elements of a given order.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quadorder_reference::integers::gcd;

use super::{BOUNDARIES, Source, discriminant_from};

const PRIMES: [u32; 14] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

/// The k for which the reduction kernel changes its width near max(|a|, |b|, |c|) = 2ᵏ, and on up
/// to the end of the type.
const KERNEL_EDGES: [u64; 8] = [59, 60, 61, 62, 123, 124, 125, 126];

/// {a, b}.
pub type Pair = [BigInt; 2];

fn third(d: &BigInt, [a, b]: &Pair) -> BigInt {
    (d - b * b) / (a * 4)
}

fn is_primitive(d: &BigInt, pair: &Pair) -> bool {
    gcd(&gcd(&pair[0], &pair[1]), &third(d, pair)).is_one()
}

impl Source<'_> {
    /// A primitive pair of a discriminant, in any class, with a > 0 and about as large as a
    /// reduced one.
    pub fn pair(&mut self, d: &BigInt) -> Pair {
        let parity = u8::from(d.is_odd());
        let root = d.abs().sqrt();
        for _ in 0..4 {
            let below_root = self.exact_bits(root.bits() + 8) % &root;
            let mut b = (&root - below_root / self.pick(&[1u8, 1, 16])) / 2 * 2 + parity;
            let norm = |b: &BigInt| ((d - b * b) / 4u8).abs();
            // Most norms have few small factors, so b is moved until a chosen prime divides it.
            let p = self.pick(&PRIMES);
            let mut moved = (0..p).map(|k| &b - 2 * k);
            b = moved.find(|b| (norm(b) % p).is_zero()).unwrap_or(b);
            let (mut a, mut c) = (BigInt::one(), norm(&b));
            for p in PRIMES {
                while (&c % p).is_zero() && self.range(0..=3) > 0 {
                    (a, c) = (a * p, c / p);
                }
            }
            let pair = [if self.one_in(4) { c } else { a }, b];
            if is_primitive(d, &pair) {
                return pair;
            }
        }
        [1.into(), parity.into()]
    }

    /// A pair of the same class, some q-neighbours away, with a of either sign. Together the q
    /// have about `bits` bits.
    pub(crate) fn scramble(&mut self, d: &BigInt, mut pair: Pair, bits: u64) -> Pair {
        let bits = self.stretch.filter(|_| bits >= 30).unwrap_or(bits);
        let steps = self.range(0..=6);
        for _ in 0..steps {
            let q = self.bits_up_to(bits / steps) * self.sign();
            let b: BigInt = &pair[0] * q * 2 - &pair[1];
            pair = [(d - &b * &b) / (&pair[0] * 4), b];
        }
        let [a, b] = pair;
        let shift = if self.one_in(3) { self.signed(5) } else { 0 };
        let b = b + &a * 2 * shift;
        [a.abs() * self.pick(&[1, 1, -1]), b]
    }

    /// A primitive pair of a discriminant: near its period, or far from it.
    pub(crate) fn any_pair(&mut self, d: &BigInt) -> Pair {
        let pair = self.pair(d);
        self.disguised(d, pair, &[0, 0, 6, 6, 40])
    }

    /// The pair [scrambled](Self::scramble) by one of these numbers of bits, or for 0 as it is.
    pub(crate) fn disguised(&mut self, d: &BigInt, pair: Pair, choices: &[u64]) -> Pair {
        match self.pick(choices) {
            0 => pair,
            bits => self.scramble(d, pair, bits),
        }
    }

    /// D > 0, a and b with one of them at the edge of a machine type. The pair is primitive,
    /// with rare exceptions.
    pub(crate) fn edge_triple(&mut self) -> [BigInt; 3] {
        let edges = [&BOUNDARIES[..], &BOUNDARIES, &KERNEL_EDGES].concat();
        let k = self.pick(&edges);
        let at_edge = self.near_power(k);
        let (target, a, b) = match self.range(0..=4) {
            0 => (at_edge, self.positive(k - 8), self.natural(k + 20)),
            1 => (self.natural(2 * k + 8), at_edge, self.natural(k + 8)),
            2 => (self.natural(2 * k + 8), self.positive(k + 8), at_edge),
            3 => (self.near_power(2 * k), at_edge, self.near_power(k)),
            _ => (self.natural(2 * k), at_edge, self.near_power(k)),
        };
        let mut d: BigInt = &target + (&b * &b - &target).mod_floor(&(&a * 4));
        let pair = [&a * self.sign(), b * self.sign()];
        for _ in 0..8 {
            if discriminant_from(d.clone()) == d && is_primitive(&d, &pair) {
                break;
            }
            d += &a * 4;
        }
        let [a, b] = pair;
        [d, a, b]
    }

    /// D, a and b as they are, or once in ten times changed so that an operation on primitive
    /// ideals of real orders must refuse them.
    pub(crate) fn spoil(&mut self, [d, a, b]: [BigInt; 3]) -> [BigInt; 3] {
        if !self.one_in(10) {
            return [d, a, b];
        }
        match self.range(0..=5) {
            0 => [self.natural(100).pow(2), a, b],
            1 => [d + 2, a, b],
            2 => [d, 0.into(), b],
            3 => [d, a * self.range(1..=9), b + self.range(1..=2)],
            4 => {
                let f = self.range(2..=6);
                [d * f * f, a * f, b * f]
            }
            _ => [-d * 4, 1.into(), 0.into()],
        }
    }

    /// A pair of the discriminant Df² that is primitive or not: gI for an invertible ideal I of
    /// an order in between.
    pub(crate) fn pair_with_content(&mut self, d: &BigInt, f: u64) -> Pair {
        let g = f.gcd(&self.range(1..=f.max(1)));
        self.any_pair(&(d * (f / g).pow(2))).map(|n| n * g)
    }

    /// x, y and z ≠ 0 of an element (x + y√D)/z, which is at times rational or 0.
    pub fn element(&mut self, bits: u64) -> [BigInt; 3] {
        let bits = self.pick(&[4, 4, bits.min(20), bits]);
        let z = match self.range(0..=3) {
            0 => 1.into(),
            1 => 2.into(),
            _ => self.nonzero(bits),
        };
        [self.integer(bits), self.integer(bits), z]
    }
}
