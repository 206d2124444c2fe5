//! KVADR 6.16 to 6.21: Gauss sums, in the ring ℤ\[ζ\] = ℤ\[X\]/Φ_n.

use num_bigint::BigInt;
use num_integer::Integer;

use super::symbols;
use crate::error::require;
use crate::{Error, Result};

/// The largest modulus of a character.
pub const MAX_MODULUS: usize = 1000;

/// A quadratic character modulo n (6.3).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Character {
    values: Vec<i8>,
}

impl Character {
    /// The character a ↦ (a/b) modulo n, for a multiple n of b. Every quadratic character is one.
    pub fn new(b: &BigInt, n: usize) -> Result<Self> {
        if n > MAX_MODULUS {
            return Err(Error::BoundExceeded);
        }
        let is_multiple = n > 0 && crate::integers::divides(b, &n.into());
        require(is_multiple, "the modulus must be a positive multiple of b")?;
        let value = |a: usize| Ok(symbols::symbol(&a.into(), b)? * i8::from(a.gcd(&n) == 1));
        Ok(Self {
            values: (0..n).map(value).collect::<Result<_>>()?,
        })
    }

    /// n.
    pub fn modulus(&self) -> usize {
        self.values.len()
    }

    /// χ(a).
    pub fn at(&self, a: i64) -> i64 {
        self.values[a.rem_euclid(self.modulus() as i64) as usize].into()
    }

    /// The square of G = Σ χ(a)ζᵃ (6.16), multiplied out, or `None` if that is not an integer.
    pub fn gauss_sum_squared(&self) -> Option<i64> {
        let n = self.modulus();
        let mut square = vec![0; n];
        for (a, x) in self.values.iter().enumerate() {
            for (b, y) in self.values.iter().enumerate() {
                square[(a + b) % n] += i64::from(x * y);
            }
        }
        as_integer(square)
    }

    /// The sign in G = ±√A for ζ = exp(2πi/n), where √A is positive or positive imaginary (6.21).
    ///
    /// G is real or imaginary, so that is the sign of Re G + Im G, which is 0 or at least 1 in
    /// size. Each of the n terms is taken to within 10⁻⁵, and so the sum to within ½.
    pub fn gauss_sum_sign(&self) -> i8 {
        const ONE: i128 = 1 << 60;
        let n = self.modulus() as i128;
        let cosine_plus_sine = |a: i128| {
            // The series of exp(iθ) at θ = 2πa/n, with 355/113 for π.
            let (mut term, mut sum) = (ONE, 0);
            for k in 0..40 {
                sum += if k % 4 < 2 { term } else { -term };
                term = term * 710 * a / (113 * n * (k + 1));
            }
            sum
        };
        let sum: i128 = (0..)
            .zip(&self.values)
            .map(|(a, &chi)| i128::from(chi) * cosine_plus_sine(a))
            .sum();
        (2 * sum / ONE).signum() as i8
    }

    /// A_χ = χ(−1) Σ χ(b)W(b) of 6.17, with W(b) from its closed formula.
    pub fn a(&self) -> i64 {
        let n = self.modulus();
        self.at(-1)
            * (0..n)
                .map(|b| self.at(b as i64) * w_by_formula(n, b))
                .sum::<i64>()
    }
}

/// W(b) = Σ ζ^{a(b−1)} over the a prime to n ≥ 1 (6.17), or `None` if that is not an integer.
pub fn w_by_sum(n: usize, b: usize) -> Option<i64> {
    let mut sum = vec![0; n];
    (0..n)
        .filter(|a| a.gcd(&n) == 1)
        .for_each(|a| sum[a * (b + n - 1) % n] += 1);
    as_integer(sum)
}

/// φ(n)μ(d)/φ(d), where d = n/gcd(b − 1, n) and n ≥ 1 (6.17).
pub fn w_by_formula(n: usize, b: usize) -> i64 {
    let phi = |n: usize| (0..n).filter(|a| a.gcd(&n) == 1).count() as i64;
    let d = n / (b + n - 1).gcd(&n);
    let primes = crate::integers::prime_factors(d as u64);
    let squarefree = primes.iter().product::<u64>() == d as u64;
    phi(n) / phi(d) * i64::from(squarefree) * (-1_i64).pow(primes.len() as u32)
}

/// The value of Σ c_a ζᵃ, where ζ has order `coefficients.len()`, if it is an integer.
fn as_integer(mut coefficients: Vec<i64>) -> Option<i64> {
    let cyclotomic = cyclotomic(coefficients.len());
    divide(&mut coefficients, &cyclotomic);
    coefficients[1..]
        .iter()
        .all(|&c| c == 0)
        .then_some(coefficients[0])
}

/// Φ_n, constant term first: Xⁿ − 1 divided by Φ_d for each proper divisor d.
fn cyclotomic(n: usize) -> Vec<i64> {
    let mut known: Vec<(usize, Vec<i64>)> = Vec::new();
    for m in (1..=n).filter(|&m| n.is_multiple_of(m)) {
        let mut polynomial = vec![0; m + 1];
        (polynomial[0], polynomial[m]) = (-1, 1);
        for (_, factor) in known.iter().filter(|(d, _)| m.is_multiple_of(*d)) {
            polynomial = divide(&mut polynomial, factor);
        }
        known.push((m, polynomial));
    }
    known.pop().expect("n divides itself").1
}

/// Divides by a monic polynomial, leaves the remainder and returns the quotient.
fn divide(dividend: &mut [i64], monic: &[i64]) -> Vec<i64> {
    let mut quotient = vec![0; (dividend.len() + 1).saturating_sub(monic.len())];
    for i in (0..quotient.len()).rev() {
        quotient[i] = dividend[i + monic.len() - 1];
        dividend[i..]
            .iter_mut()
            .zip(monic)
            .for_each(|(c, m)| *c -= quotient[i] * m);
    }
    quotient
}
