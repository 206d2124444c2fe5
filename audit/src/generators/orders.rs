//! Discriminants: small ones, large ones, and large ones whose periods are short.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use quadorder_reference::integers::is_square;

use super::{BOUNDARIES, Source};

/// The k for which a kernel of the fast crate changes its width near |D| = 2ᵏ: composition,
/// cycles, and reduction, which looks at √D. Those that most operations meet count twice.
const KERNEL_EDGES: [u64; 8] = [60, 60, 118, 122, 122, 246, 250, 250];

/// The least discriminant that is not below n.
pub fn discriminant_from(mut n: BigInt) -> BigInt {
    while n.mod_floor(&4.into()) > BigInt::one() || is_square(&n) {
        n += 1;
    }
    n
}

impl Source<'_> {
    /// A discriminant from 5 to about `most`, with a conductor more often than by chance.
    pub(crate) fn small_real(&mut self, most: u64) -> BigInt {
        self.small_with_sign(most, 1)
    }

    /// A discriminant of either sign, of size up to about `most`.
    pub(crate) fn small_discriminant(&mut self, most: u64) -> BigInt {
        let sign = self.sign();
        self.small_with_sign(most, sign)
    }

    fn small_with_sign(&mut self, most: u64, sign: i64) -> BigInt {
        let most = self.pick(&[most.min(200), most / 16, most, most]);
        let f = match self.one_in(4) {
            true => self.range(1..=(most / 5).isqrt().clamp(1, 30)),
            false => 1,
        };
        let size = self.range(3..=(most / (f * f)).max(3));
        discriminant_from(BigInt::from(size) * sign) * f * f
    }

    /// A size for a large D, of at most about `bits` bits.
    fn magnitude(&mut self, bits: u64) -> BigInt {
        if let Some(long) = self.lengthened(bits) {
            return long;
        }
        let edges = BOUNDARIES.into_iter().chain(KERNEL_EDGES);
        let edges: Vec<_> = edges.filter(|&k| k < bits).collect();
        match self.range(0..=7) {
            0 | 1 => self.bits_up_to(bits),
            3.. if !edges.is_empty() => {
                let k = self.pick(&edges) + self.pick(&[0, 0, 0, 0, 0, 0, 1, 2, 3, 4]);
                self.near_power(k)
            }
            _ => self.exact_bits(bits),
        }
    }

    /// A positive discriminant of up to about `bits` bits, at times next to a square. Its periods
    /// may be of any length.
    pub fn real(&mut self, bits: u64) -> BigInt {
        discriminant_from(match self.range(0..=5) {
            0 | 1 => return self.small_real(10_000),
            2 => self.magnitude(bits).sqrt().pow(2) + self.signed(4),
            _ => self.magnitude(bits),
        })
        .max(5.into())
    }

    /// A discriminant of either sign, of up to about `bits` bits.
    pub fn discriminant(&mut self, bits: u64) -> BigInt {
        match self.range(0..=3) {
            2 => self.small_with_sign(10_000, -1),
            3 => discriminant_from(-self.magnitude(bits) - 3),
            _ => self.real(bits),
        }
    }

    /// A positive discriminant of up to about `bits` bits whose periods the reference can walk:
    /// it is small, or its unit is a low power of D, which bounds the period of every class.
    pub(crate) fn walkable(&mut self, bits: u64) -> BigInt {
        let family = self.range(0..=11);
        if family < 5 {
            return self.small_real(20_000);
        }
        let f = if self.one_in(5) { self.range(2..=4) } else { 1 };
        let root: BigInt = self.magnitude(bits).sqrt() / f + 3;
        let d = match family {
            5 => root.pow(2) + 4 * self.sign(),
            6 => (root / 2u8 + 1u8).pow(2) * 4 + self.pick(&[4, -4, 8, -8]),
            // Richaud and Degert: n² + 4r, where r divides n.
            7 | 8 => {
                let r = self.bits_up_to(root.bits() / 2) + 1u8;
                (root / &r * &r).pow(2) + r * 4 * self.sign()
            }
            // Shanks: the principal period has length 2k + 1.
            9 => ((BigInt::one() << self.range(1..=(bits / 2).min(20))) + 3u8).pow(2) - 8,
            _ => self.with_period(root.bits()),
        };
        match d > BigInt::one() && discriminant_from(d.clone()) == d {
            true => d * f * f,
            false => 5.into(),
        }
    }

    /// The discriminant of a purely periodic continued fraction, whose partial quotients have
    /// about `bits` bits in all.
    fn with_period(&mut self, bits: u64) -> BigInt {
        let length = self.range(1..=12);
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1].map(BigInt::from);
        for _ in 0..length {
            let quotient = self.exact_bits(bits.div_ceil(length));
            (p, q, r, s) = (&p * &quotient + q, p, &r * quotient + s, r);
        }
        let content = (&p - &s).gcd(&q).gcd(&r);
        ((p - s).pow(2) + q * r * 4) / content.pow(2)
    }

    /// A D that is a square, or is 2 or 3 modulo 4.
    pub(crate) fn non_discriminant(&mut self, bits: u64) -> BigInt {
        match self.range(0..=2) {
            0 => self.natural(bits / 2).pow(2),
            residue => self.integer(bits) * 4 + 1 + residue,
        }
    }
}
