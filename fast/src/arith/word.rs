//! Primality, factoring and square roots within one word.

use super::jacobi_u64;
use super::word_inverse;

/// Trial division takes the primes below this.
pub(super) const TRIAL_BOUND: u64 = 1024;

/// The odd primes p below [`TRIAL_BOUND`], as (p, p⁻¹ mod 2⁶⁴, ⌊(2⁶⁴ − 1)/p⌋). The product of n
/// and the second is at most the third exactly when p divides n, and is then the quotient.
pub(super) static TRIAL_PRIMES: [(u64, u64, u64); 171] = {
    let mut table = [(0, 0, 0); 171];
    let (mut count, mut n) = (0, 3);
    while n < TRIAL_BOUND {
        let mut i = 0;
        while i < count && n % table[i].0 != 0 {
            i += 1;
        }
        if i == count {
            table[count] = (n, word_inverse(n), u64::MAX / n);
            count += 1;
        }
        n += 2;
    }
    table
};

/// Montgomery arithmetic modulo an odd word n > 1: x is held as x · 2⁶⁴ mod n.
pub(crate) struct Modulus {
    n: u64,
    inverse: u64,
}

impl Modulus {
    pub(crate) fn new(n: u64) -> Self {
        let inverse = word_inverse(n);
        Self { n, inverse }
    }

    fn residue(&self, x: u64) -> u64 {
        ((u128::from(x) << 64) % u128::from(self.n)) as u64
    }

    #[inline]
    fn sub(&self, x: u64, y: u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(y);
        difference.wrapping_add(if borrow { self.n } else { 0 })
    }

    /// The quotient x/n modulo 2⁶⁴, for a multiple x of n that is known modulo 2⁶⁴.
    #[inline]
    pub(crate) fn exact_quotient(&self, x: u64) -> u64 {
        x.wrapping_mul(self.inverse)
    }

    /// Montgomery's product xy/2⁶⁴ modulo n, for x < n and any y.
    #[inline]
    pub(crate) fn mul(&self, x: u64, y: u64) -> u64 {
        let (low, high) = x.carrying_mul(y, 0);
        self.sub(
            high,
            low.wrapping_mul(self.inverse).carrying_mul(self.n, 0).1,
        )
    }

    fn pow(&self, mut base: u64, mut exponent: u64, one: u64) -> u64 {
        let mut power = one;
        while exponent != 0 {
            power = self.mul(power, if exponent & 1 == 1 { base } else { one });
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }
}

/// Whether n is prime, by Miller–Rabin with bases known to expose every composite in range:
/// Jaeschke's below 2³², Sinclair's below 2⁶⁴.
pub(super) fn is_prime_u64(n: u64) -> bool {
    if n < 3 || n & 1 == 0 {
        return n == 2;
    }
    let bases: &[u64] = match n >> 32 {
        0 => &[2, 7, 61],
        _ => &[2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022],
    };
    let ring = Modulus::new(n);
    let (one, twos) = (ring.residue(1), (n - 1).trailing_zeros());
    bases.iter().all(|&base| {
        let start = ring.pow(ring.residue(base), (n - 1) >> twos, one);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x)));
        base == n || start == one || squares.take(twos as usize).any(|x| x == n - one)
    })
}

/// Whether an odd n has a proper divisor below [`TRIAL_BOUND`].
pub(crate) fn has_small_divisor(n: u64) -> bool {
    let divides = |&(p, inverse, most): &(u64, u64, u64)| n.wrapping_mul(inverse) <= most && n != p;
    TRIAL_PRIMES.iter().any(divides)
}

/// The prime factors with their exponents, ascending; none for 0 and 1.
pub(crate) fn factor_u64(mut n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    if n != 0 && n & 1 == 0 {
        factors.push((2, n.trailing_zeros()));
        n >>= n.trailing_zeros();
    }
    for &(p, inverse, most) in &TRIAL_PRIMES {
        if p * p > n {
            break;
        }
        let mut exponent = 0;
        while n.wrapping_mul(inverse) <= most {
            n = n.wrapping_mul(inverse);
            exponent += 1;
        }
        if exponent > 0 {
            factors.push((p, exponent));
        }
    }
    while n > 1 {
        let mut p = n;
        while p >= TRIAL_BOUND * TRIAL_BOUND && !is_prime_u64(p) {
            p = split(p);
        }
        let mut exponent = 0;
        while n.is_multiple_of(p) {
            n /= p;
            exponent += 1;
        }
        factors.insert(factors.partition_point(|&(q, _)| q < p), (p, exponent));
    }
    factors
}

/// A proper divisor of an odd composite without tiny factors, by Brent's form of Pollard's rho.
fn split(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let ring = Modulus::new(n);
    // A batch that catches every factor at once is followed by shorter ones.
    let (mut shift, mut batch) = (1, 128);
    loop {
        let (mut hare, mut tortoise, mut product, mut divisor) = (2, 2, 1, 1);
        let mut steps = 0u64;
        while divisor == 1 {
            for _ in 0..batch {
                hare = ring.sub(ring.mul(hare, hare), shift);
                product = ring.mul(product, hare.abs_diff(tortoise));
                steps += 1;
                if steps.is_power_of_two() {
                    tortoise = hare;
                }
            }
            divisor = num_integer::gcd(product, n);
        }
        if divisor != n {
            return divisor;
        }
        (shift, batch) = (shift + 1, (batch / 8).max(1));
    }
}

/// The lesser square root of a < p modulo the prime p, by Tonelli and Shanks.
pub(crate) fn sqrt_mod_prime_u64(a: u64, p: u64) -> Option<u64> {
    if a < 2 {
        return Some(a);
    }
    let ring = Modulus::new(p);
    let (one, a) = (ring.residue(1), ring.residue(a));
    let mut twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let power = ring.pow(a, odd / 2, one);
    let mut root = ring.mul(a, power);
    // root² = a · error, and the order of the error is a power of 2 that falls each round.
    let mut error = ring.mul(root, power);
    let mut generator = None;
    while error != one {
        let (mut order, mut square) = (0, error);
        while square != one {
            (order, square) = (order + 1, ring.mul(square, square));
            if order == twos {
                return None;
            }
        }
        let mut correction = match generator {
            Some(generator) => generator,
            None => {
                let non_residue = (2..p).find(|&z| jacobi_u64(z, p) == -1)?;
                ring.pow(ring.residue(non_residue), odd, one)
            }
        };
        for _ in order + 1..twos {
            correction = ring.mul(correction, correction);
        }
        let square = ring.mul(correction, correction);
        (root, error) = (ring.mul(root, correction), ring.mul(error, square));
        (generator, twos) = (Some(square), order);
    }
    let root = ring.mul(root, 1);
    Some(root.min(p - root))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::is_prime_by_trial;

    #[test]
    fn factors_are_rising_primes_with_the_right_product() {
        assert_eq!(factor_u64(0), []);
        for n in (1..3000).chain(1_048_000..1_064_000) {
            let factors = factor_u64(n);

            assert!(
                factors.iter().all(|&(p, e)| e > 0 && is_prime_by_trial(p)),
                "{n}"
            );
            assert!(factors.is_sorted_by(|(p, _), (q, _)| p < q), "{n}");
            assert_eq!(factors.iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n);
        }
    }

    /// Factors this small often turn up in the same batch, or at the same step.
    #[test]
    fn rho_starts_again_until_it_separates_two_primes() {
        let primes = Vec::from_iter((TRIAL_BOUND..2000).filter(|&p| is_prime_u64(p)));
        for (place, &p) in primes.iter().enumerate() {
            for &q in &primes[place + 1..] {
                assert_eq!(factor_u64(p * q), [(p, 1), (q, 1)]);
            }
        }
    }
}
