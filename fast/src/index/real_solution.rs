//! From the relations of a real order to a proposal for its regulator.
//!
//! Each relation's number has a distance ℓ. The aim is to give each core prime a distance such that every
//! relation's primes add up to its ℓ, modulo R. A real vector z does that exactly for the square part A of
//! the relations. What it misses the other relations by, times its denominator, are distances of units,
//! and so multiples of a common measure M. A length M/k will do in place of R if the misses, as fractions
//! of it, are those of some character of A. Such a k is a *frequency*, and the least one gives R.

use super::precision::Precision;
use crate::arith::sieve::Relation;
use crate::base::budget::SharedMeter;
use crate::base::parallel;
use crate::matrix::lifting::{Fractions, Solver};
use crate::{Integer, Order, Result};

/// The bits that elimination and A⁻¹ may lose to the errors in the relations' distances.
const SPARE_BITS: u64 = 128;

/// A proposed regulator. Modulo it, a principal product of primes lies at the sum of their distances.
pub(super) struct Distances {
    pub(super) regulator: Integer,
    /// The distances of the core's primes.
    pub(super) core: Vec<Integer>,
}

/// The solution z of Az = −ℓ, and by how much it misses each of the other relations.
pub(super) struct RealSolution {
    bits: u64,
    pub(super) values: Fractions,
    /// Times the denominator, each miss is the distance of a unit: this multiple of `common`.
    pub(super) multiples: Vec<Integer>,
    common: Integer,
}

impl RealSolution {
    /// Solves for distances of at least `least_bits` places. The solution's denominator is a multiple of the
    /// one that is `known`. `None` if the relations do not suffice.
    pub(super) fn new(
        order: &Order,
        relations: &[Relation],
        solver: &Solver<'_>,
        known: &Integer,
        least_bits: u64,
        meter: &SharedMeter<'_>,
    ) -> Result<Option<Self>> {
        let system = solver.system;
        // The multiples are about as long as the denominator, and their ratios must be told apart.
        let bits = (2 * known.bits()).max(least_bits) + SPARE_BITS;
        let precision = Precision::new(order, bits);
        let distances = parallel::map(system.relations_in_residuals(), |index| {
            meter.charge(bits * bits / 256)?;
            Ok(precision.distance(&relations[index as usize].trace, &Integer::ONE))
        });
        let distances = distances.into_iter().collect::<Result<Vec<_>>>()?;
        let zeros = vec![Integer::ZERO; system.core.len()];
        let constants = system.residuals(zeros, &Integer::ZERO, &distances);
        let side = solver.rows().iter().map(|&i| -&constants[i]).collect();
        let Some(values) = solver.solve(side, known, meter)? else {
            return Ok(None);
        };
        let pairs = std::iter::zip(solver.misses(&values), solver.outside(constants));
        let misses = Vec::from_iter(pairs.map(|(x, constant)| x + constant * &values.denominator));
        // No unit but ±1 has a distance below ¼.
        let Some(common) = common_measure(&misses, bits - 2) else {
            return Ok(None);
        };
        Ok(Some(Self {
            multiples: misses
                .iter()
                .map(|x| nearest_quotient(x, &common))
                .collect(),
            bits,
            values,
            common,
        }))
    }

    /// The distances in units of 2^−`bits`, from the least `frequency` and the `character` that goes with
    /// it, whose values are over `denominator`.
    pub(super) fn distances(
        &self,
        frequency: &Integer,
        character: Vec<Integer>,
        denominator: &Integer,
        bits: u64,
    ) -> Distances {
        let regulator = self.common.div_floor(frequency).shr(self.bits - bits);
        let core = (self.values.numerators.iter().zip(character)).map(|(z, turns)| {
            z.shr(self.bits - bits).div_floor(&self.values.denominator)
                + (turns * &regulator).div_floor(denominator)
        });
        Distances {
            core: core.collect(),
            regulator,
        }
    }
}

fn nearest_quotient(x: &Integer, y: &Integer) -> Integer {
    (x + y.shr(1)).div_floor(y)
}

/// The greatest common measure of some reals, where whatever is shorter than 2^`noise` is 0.
fn common_measure(reals: &[Integer], noise: u64) -> Option<Integer> {
    let mut reals = reals.iter().filter(|x| x.bits() > noise);
    let first = reals.next()?.abs();
    let (mut parts, mut common) = (Integer::ONE, first.clone());
    for real in reals {
        // Euclid's algorithm finds the number of parts; the division keeps the measure accurate.
        let (mut r0, mut r1) = (real.clone(), common);
        let (mut u0, mut u1) = (Integer::ONE, Integer::ZERO);
        while r1.bits() > noise {
            let q = nearest_quotient(&r0, &r1);
            (r0, r1, u0, u1) = (r1.clone(), r0 - &q * r1, u1.clone(), u0 - q * u1);
        }
        parts *= u1.abs();
        common = first.checked_div_rem(&parts)?.0;
    }
    (common.bits() > noise).then_some(common)
}
