//! Rational solutions of a dense system, lifted from one factorisation modulo a prime (Dixon,
//! *Exact solution of linear equations using p-adic expansions*, Numer. Math. 40, 1982).
//!
//! The lifting ends when the solution has settled, not at a bound, so its callers check what they make of it.

use std::num::Wrapping;

use super::modular::{Factorisation, PRIME};
use super::sparse::Elimination;
use crate::base::budget::{Meter, SharedMeter};
use crate::base::word::word_inverse;
use crate::{Integer, Result};

/// A residue is accepted as a fraction when its terms leave this many bits of the modulus unused.
const SETTLED_BITS: u64 = 96;
const DIGIT_BITS: u64 = 56;

/// A solver for a square, invertible part of the surplus relations of an [`Elimination`].
pub(crate) struct Solver<'a> {
    pub(crate) system: &'a Elimination,
    factorisation: Factorisation,
}

/// A vector of fractions over one denominator.
pub(crate) struct Fractions {
    pub(crate) numerators: Vec<Integer>,
    pub(crate) denominator: Integer,
}

impl Fractions {
    /// Rewrites the fractions over a multiple of their denominator.
    pub(crate) fn extend_to(&mut self, denominator: &Integer) {
        let factor = denominator.div_exact(&self.denominator);
        if !factor.is_one() {
            self.numerators.iter_mut().for_each(|n| *n *= &factor);
            self.denominator = denominator.clone();
        }
    }
}

impl<'a> Solver<'a> {
    /// Factorises a square part of the relations, or gives `None` if they do not have full rank.
    pub(crate) fn new(system: &'a Elimination, meter: &mut Meter<'_>) -> Result<Option<Self>> {
        let factorisation = Factorisation::new(system.dense(), system.core.len(), meter)?;
        Ok(factorisation.map(|factorisation| Self {
            system,
            factorisation,
        }))
    }

    /// The surplus relations of the square part, in the order of the right side.
    pub(crate) fn rows(&self) -> &[usize] {
        &self.factorisation.rows
    }

    /// Keeps the entries for the relations outside the square part.
    pub(crate) fn outside(&self, mut residuals: Vec<Integer>) -> Vec<Integer> {
        let mut is_outside = vec![true; residuals.len()];
        self.rows().iter().for_each(|&i| is_outside[i] = false);
        let mut kept = is_outside.into_iter();
        residuals.retain(|_| kept.next() == Some(true));
        residuals
    }

    /// The residuals of a solution in the relations outside the square part, as numerators.
    pub(crate) fn misses(&self, solution: &Fractions) -> Vec<Integer> {
        let core = solution.numerators.clone();
        self.outside(self.system.residuals(core, &Integer::ZERO, &[]))
    }

    /// The values of the core whose residuals on [`rows`](Self::rows) are `right`, over a multiple
    /// of `known`. `None` if they do not settle within the bound on a determinant of words.
    pub(crate) fn solve(
        &self,
        mut right: Vec<Integer>,
        known: &Integer,
        meter: &SharedMeter<'_>,
    ) -> Result<Option<Fractions>> {
        let (size, prime) = (right.len(), Integer::from(PRIME));
        let right_bits = right.iter().map(Integer::bits).max().unwrap_or(0);
        let mut next_look = (known.bits() + right_bits + SETTLED_BITS + 32) / DIGIT_BITS + 1;
        let last_look = 2 * next_look + 4 * size as u64;
        // The part of the residual that is not in `right` stays within the sum of a row's entries,
        // so it can be worked out modulo 2^64.
        let mut carries = vec![0i64; size];
        let (mut digits, mut probe, mut modulus) = (Vec::new(), Integer::ZERO, Integer::ONE);
        while next_look <= last_look {
            meter.charge((size as u64).pow(2) / 4 + 1)?;
            for (carry, rest) in carries
                .iter_mut()
                .zip(&mut right)
                .filter(|pair| *pair.1 != 0)
            {
                let (quotient, digit) = rest.div_mod_floor(&prime);
                *carry = carry.wrapping_add(digit.to_i64().unwrap_or(0));
                *rest = quotient;
            }
            let digit = self.factorisation.solve(&carries);
            let core = digit.iter().map(|&x| Wrapping(x as i64)).collect();
            let residuals = self.system.residuals(core, &Wrapping(0), &[]);
            for (carry, &row) in carries.iter_mut().zip(self.rows()) {
                *carry =
                    (carry.wrapping_sub(residuals[row].0)).wrapping_mul(word_inverse(PRIME) as i64);
            }
            let mixed = (1..).zip(&digit).map(|(weight, &x)| weight * u128::from(x));
            probe += &modulus * Integer::from(mixed.sum::<u128>());
            modulus *= &prime;
            digits.push(digit);
            if digits.len() as u64 == next_look {
                if let Some(missing) = denominator(&(&probe * known), &modulus, SETTLED_BITS) {
                    return Ok(fractions(&digits, &modulus, known * missing));
                }
                next_look += next_look / 6 + 1;
            }
        }
        Ok(None)
    }
}

/// The fractions whose expansions have these digits, over a multiple of a `likely` denominator.
fn fractions(digits: &[Vec<u64>], modulus: &Integer, likely: Integer) -> Option<Fractions> {
    let mut found = Fractions {
        numerators: Vec::new(),
        denominator: likely,
    };
    let (square, half) = (Integer::from(PRIME).square(), modulus.shr(1));
    for column in 0..digits[0].len() {
        let residue = digits.chunks(2).rev().fold(Integer::ZERO, |sum, pair| {
            let high = pair.get(1).map_or(0, |digit| u128::from(digit[column]));
            sum * &square + Integer::from(high * u128::from(PRIME) + u128::from(pair[0][column]))
        });
        let numerator = |scale: &Integer| (&residue * scale + &half).mod_floor(modulus) - &half;
        let mut top = numerator(&found.denominator);
        if top.bits() + SETTLED_BITS / 2 > modulus.bits() {
            found.extend_to(&(denominator(&top, modulus, SETTLED_BITS / 2)? * &found.denominator));
            top = numerator(&found.denominator);
        }
        found.numerators.push(top);
    }
    Some(found)
}

/// The least d with d · `residue` so small that both together leave `spare` bits of the modulus.
fn denominator(residue: &Integer, modulus: &Integer, spare: u64) -> Option<Integer> {
    let (mut r0, mut r1) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut u0, mut u1) = (Integer::ZERO, Integer::ONE);
    while r1.bits() + u1.bits() + spare > modulus.bits() {
        let (q, r) = r0.checked_div_rem(&r1)?;
        (r0, r1) = (r1, r);
        u0 += q * &u1;
        std::mem::swap(&mut u0, &mut u1);
    }
    Some(u1)
}
