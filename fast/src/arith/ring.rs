//! Arithmetic modulo an odd n > 1, at the width that n needs.

use super::product_cost;
use crate::Integer;
use crate::base::word::word_inverse;

/// The residues modulo an odd n > 1. Each has one representation, so `==` is congruence.
pub(super) trait Ring {
    type Residue: Clone + PartialEq;

    fn modulus(&self) -> &Integer;
    /// The cost in steps of one product and one sum.
    fn cost(&self) -> u64;
    fn residue(&self, value: &Integer) -> Self::Residue;
    fn add(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn sub(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn mul(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    /// The greatest common divisor of a residue and n.
    fn gcd(&self, x: &Self::Residue) -> Integer;
}

/// Evaluates `$body` with `$ring` bound to the narrowest ring for `$n`.
macro_rules! with_ring {
    ($n:expr, |$ring:ident| $body:expr) => {
        with_ring!($n, $ring, $body, 2, 3, 5)
    };
    ($n:expr, $ring:ident, $body:expr, $($limbs:literal),*) => {
        match $n.bits() {
            $(bits if bits < 64 * $limbs => {
                let $ring = &super::ring::Montgomery::<$limbs>::new($n);
                $body
            })*
            _ => {
                let $ring = &super::ring::Remainders($n);
                $body
            }
        }
    };
}

pub(super) use with_ring;

/// Montgomery's arithmetic, which holds x as x · 2^(64N) mod n in N words, lowest first. The top
/// bit of n is clear, so a sum of two residues fits.
pub(super) struct Montgomery<'a, const N: usize> {
    modulus: &'a Integer,
    words: [u64; N],
    minus_inverse: u64,
}

fn to_words<const N: usize>(n: &Integer) -> [u64; N] {
    std::array::from_fn(|i| {
        let upper = n.shr(64 * i as u64);
        (&upper - upper.shr(64).shl(64)).saturating_u64()
    })
}

#[inline(always)]
fn add_words<const N: usize>(x: &[u64; N], y: &[u64; N]) -> [u64; N] {
    let (mut sum, mut carry) = ([0; N], false);
    for i in 0..N {
        (sum[i], carry) = x[i].carrying_add(y[i], carry);
    }
    sum
}

impl<'a, const N: usize> Montgomery<'a, N> {
    pub(super) fn new(modulus: &'a Integer) -> Self {
        let words = to_words(modulus);
        let minus_inverse = word_inverse(words[0]).wrapping_neg();
        Self {
            modulus,
            words,
            minus_inverse,
        }
    }
}

impl<const N: usize> Ring for Montgomery<'_, N> {
    type Residue = [u64; N];

    fn modulus(&self) -> &Integer {
        self.modulus
    }

    fn cost(&self) -> u64 {
        1 + (N * N / 2) as u64
    }

    fn residue(&self, value: &Integer) -> [u64; N] {
        to_words(&value.shl(64 * N as u64).mod_floor(self.modulus))
    }

    #[inline(always)]
    fn add(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        self.sub(&add_words(x, y), &self.words)
    }

    #[inline(always)]
    fn sub(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        let (mut difference, mut borrow) = ([0; N], false);
        for i in 0..N {
            (difference[i], borrow) = x[i].borrowing_sub(y[i], borrow);
        }
        let mask = u64::from(borrow).wrapping_neg();
        let mut correction = self.words;
        for word in &mut correction {
            *word &= mask;
        }
        add_words(&difference, &correction)
    }

    #[inline(always)]
    fn mul(&self, x: &[u64; N], y: &[u64; N]) -> [u64; N] {
        // The running total stays below 2n, so the two carries add up within a word.
        let mut total = [0; N];
        for &word in y {
            let (low, mut carry) = x[0].carrying_mul(word, total[0]);
            let q = low.wrapping_mul(self.minus_inverse);
            let (_, mut other_carry) = q.carrying_mul(self.words[0], low);
            for i in 1..N {
                let low;
                (low, carry) = x[i].carrying_mul_add(word, total[i], carry);
                (total[i - 1], other_carry) = q.carrying_mul_add(self.words[i], low, other_carry);
            }
            total[N - 1] = carry + other_carry;
        }
        self.sub(&total, &self.words)
    }

    fn gcd(&self, x: &[u64; N]) -> Integer {
        let join = |high: Integer, &low: &u64| high.shl(64) + Integer::from(low);
        self.modulus.gcd(&x.iter().rev().fold(Integer::ZERO, join))
    }
}

pub(super) struct Remainders<'a>(pub(super) &'a Integer);

impl Ring for Remainders<'_> {
    type Residue = Integer;

    fn modulus(&self) -> &Integer {
        self.0
    }

    fn cost(&self) -> u64 {
        30 + 2 * product_cost(self.0, self.0)
    }

    fn residue(&self, value: &Integer) -> Integer {
        value.mod_floor(self.0)
    }

    fn add(&self, x: &Integer, y: &Integer) -> Integer {
        let sum = x + y;
        if sum < *self.0 { sum } else { sum - self.0 }
    }

    fn sub(&self, x: &Integer, y: &Integer) -> Integer {
        if x < y { x - y + self.0 } else { x - y }
    }

    fn mul(&self, x: &Integer, y: &Integer) -> Integer {
        (x * y).mod_floor(self.0)
    }

    fn gcd(&self, x: &Integer) -> Integer {
        self.0.gcd(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_integers<R: Ring>(ring: &R, divisor: &Integer) {
        let n = ring.modulus();
        let values = [
            0.into(),
            1.into(),
            divisor.clone(),
            n.shr(1),
            n - divisor,
            n - 1,
        ];
        for x in &values {
            let first = ring.residue(x);
            assert_eq!(ring.gcd(&first), n.gcd(x));
            for y in &values {
                let second = ring.residue(y);
                assert!(
                    ring.add(&first, &second) == ring.residue(&(x + y)),
                    "{x} + {y}"
                );
                assert!(
                    ring.sub(&first, &second) == ring.residue(&(x - y)),
                    "{x} - {y}"
                );
                assert!(
                    ring.mul(&first, &second) == ring.residue(&(x * y)),
                    "{x} * {y}"
                );
            }
        }
    }

    #[test]
    fn each_ring_is_right_up_to_its_largest_modulus() {
        // 2^(2k + 1) − 1 fills the words, and 2^(3k) + 1 has the factor 2^k + 1.
        for k in [11, 42, 63, 95, 106, 159] {
            let divisor = Integer::ONE.shl(k) + 1;
            for n in [Integer::ONE.shl(2 * k + 1) - 1, Integer::ONE.shl(3 * k) + 1] {
                agrees_with_integers(&Remainders(&n), &divisor);
                if n.bits() < 128 {
                    agrees_with_integers(&Montgomery::<2>::new(&n), &divisor);
                }
                if n.bits() < 320 {
                    agrees_with_integers(&Montgomery::<5>::new(&n), &divisor);
                }
            }
        }
    }
}
