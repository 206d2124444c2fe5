//! From the relations to a proposal: the group that they present and, for D > 0, its distances.
//!
//! A character gives each prime a value modulo 1 that makes every relation vanish. Those of a square
//! part A of the relations are the solutions of Ax = v for integer v, and a few v give them all; the
//! other relations then pick out the class group's. For D > 0 a relation of distance ℓ asks for the
//! value ℓ/R instead, and the least frequency 1/R that can be met gives the regulator.

use super::gauge::Gauge;
use super::presentation::Presentation;
use crate::arith::sieve::{Elimination, Relation};
use crate::base::dice::Dice;
use crate::base::parallel;
use crate::matrix::echelon::Span;
use crate::matrix::lifting::{Fractions, Solver};
use crate::{Budget, Integer, Order, Result};

/// Bits for what the elimination and A⁻¹ make of the errors in the relations' distances.
const SPARE_BITS: u64 = 128;

/// What the linear algebra suggests. None of it is taken on trust.
pub(super) struct Proposal {
    pub(super) presentation: Presentation,
    /// For D > 0.
    pub(super) distances: Option<Distances>,
}

/// Modulo the regulator, a principal product of primes has a generator at the sum of their distances.
pub(super) struct Distances {
    pub(super) regulator: Integer,
    /// Of the core's primes.
    pub(super) core: Vec<Integer>,
}

/// The characters of A that have been found, over one denominator.
pub(super) struct Characters<'a> {
    order: &'a Order,
    relations: &'a [Relation],
    system: &'a Elimination,
    solver: Solver<'a>,
    denominator: Integer,
    solutions: Vec<Fractions>,
    dice: Dice,
}

/// The solution z of Az = −ℓ, and by how much it misses each of the other relations.
struct RealSolution {
    bits: u64,
    values: Fractions,
    /// Times the denominator, each miss is the distance of a unit: this multiple of `common`.
    multiples: Vec<Integer>,
    common: Integer,
}

impl<'a> Characters<'a> {
    pub(super) fn new(
        order: &'a Order,
        relations: &'a [Relation],
        system: &'a Elimination,
        solver: Solver<'a>,
    ) -> Self {
        Self {
            order,
            relations,
            system,
            solver,
            denominator: Integer::ONE,
            solutions: Vec::new(),
            dice: Dice(relations.len() as u64),
        }
    }

    /// Finds `count` more characters, and proposes from all, with distances in units of 2^−`bits`.
    /// `None` if the relations do not suffice.
    pub(super) fn propose(
        &mut self,
        count: usize,
        bits: u64,
        budget: &Budget,
    ) -> Result<Option<Proposal>> {
        // The first finds most of the denominator, which halves the work for the others.
        for count in [1, count - 1] {
            let size = self.system.core.len();
            let mut side = |_| Vec::from_iter((0..size).map(|_| self.dice.below(1 << 20).into()));
            let sides = Vec::from_iter((0..count).map(&mut side));
            let solve = |side| self.solver.solve(side, &self.denominator, budget);
            for solution in parallel::map(sides, solve) {
                let Some(solution) = solution? else {
                    return Ok(None);
                };
                self.admit(&solution.denominator);
                self.solutions.push(solution);
            }
        }
        let mut real = None;
        if self.order.is_real() {
            let Some(solution) = self.real_solution(bits, budget)? else {
                return Ok(None);
            };
            self.admit(&solution.values.denominator);
            real = Some(solution);
        }
        for solution in &mut self.solutions {
            solution.extend_to(&self.denominator);
        }
        let (mut span, conditions) = self.conditions(real.as_ref());
        for column in 0..conditions {
            budget.check_cancelled()?;
            span.split_off(column);
        }
        let turning = span.split_off(conditions);
        let mut characters = Span {
            vectors: parallel::map(&span.vectors, |v| self.combination(&v[conditions + 1..])),
            modulus: span.modulus,
        };
        characters.cancel();
        Ok(Some(Proposal {
            presentation: Presentation::new(characters, self.system.core.len()),
            distances: real.map(|real| {
                let turning = turning.as_ref().map(|v| &v[conditions..]);
                self.distances(&real, turning, bits)
            }),
        }))
    }

    fn admit(&mut self, denominator: &Integer) {
        self.denominator *= denominator.div_exact(&denominator.gcd(&self.denominator));
    }

    /// The entries for the relations outside A.
    fn outside(&self, mut residuals: Vec<Integer>) -> Vec<Integer> {
        let mut is_outside = vec![true; residuals.len()];
        self.solver
            .rows()
            .iter()
            .for_each(|&i| is_outside[i] = false);
        let mut kept = is_outside.into_iter();
        residuals.retain(|_| kept.next() == Some(true));
        residuals
    }

    /// The numerators of what a solution misses the relations outside A by.
    fn misses(&self, solution: &Fractions) -> Vec<Integer> {
        let core = solution.numerators.clone();
        self.outside(self.system.residuals(core, &Integer::ZERO, &[]))
    }

    /// For each solution: what it misses each relation by, then its frequency, then which it is.
    /// Also the number of those relations.
    fn conditions(&self, real: Option<&RealSolution>) -> (Span, usize) {
        let count = self.solutions.len();
        let vector = |misses: Vec<Integer>, place: usize| {
            let unit = (0..=count).map(|i| Integer::from(u8::from(i == place)));
            let entries = misses.into_iter().chain(unit);
            Vec::from_iter(entries.map(|x| x.mod_floor(&self.denominator)))
        };
        let mut vectors = parallel::map((1..).zip(&self.solutions), |(place, solution)| {
            vector(self.misses(solution), place)
        });
        vectors.extend(real.map(|real| vector(real.multiples.clone(), 0)));
        let modulus = self.denominator.clone();
        (
            Span { modulus, vectors },
            self.system.surplus() - self.system.core.len(),
        )
    }

    /// The numerators, on the core, of a combination of the solutions.
    fn combination(&self, coefficients: &[Integer]) -> Vec<Integer> {
        let value = |column: usize| {
            let terms = self.solutions.iter().zip(coefficients);
            let sum: Integer = terms.map(|(x, k)| &x.numerators[column] * k).sum();
            sum.mod_floor(&self.denominator)
        };
        (0..self.system.core.len()).map(value).collect()
    }

    fn real_solution(&self, least_bits: u64, budget: &Budget) -> Result<Option<RealSolution>> {
        // The multiples are about as long as the denominator, and their ratios must be told apart.
        let bits = (2 * self.denominator.bits()).max(least_bits) + SPARE_BITS;
        let gauge = Gauge::new(self.order, bits);
        let distances = parallel::map(self.system.relations_in_residuals(), |index| {
            budget.check_cancelled()?;
            Ok(gauge.distance(&self.relations[index as usize].trace, &Integer::ONE))
        });
        let distances = distances.into_iter().collect::<Result<Vec<_>>>()?;
        let zeros = vec![Integer::ZERO; self.system.core.len()];
        let constants = self.system.residuals(zeros, &Integer::ZERO, &distances);
        let side = self.solver.rows().iter().map(|&i| -&constants[i]).collect();
        let Some(values) = self.solver.solve(side, &self.denominator, budget)? else {
            return Ok(None);
        };
        let pairs = std::iter::zip(self.misses(&values), self.outside(constants));
        let misses = Vec::from_iter(pairs.map(|(x, constant)| x + constant * &values.denominator));
        // No unit but ±1 has a distance below ¼.
        let Some(common) = common_measure(&misses, bits - 2) else {
            return Ok(None);
        };
        Ok(Some(RealSolution {
            multiples: misses
                .iter()
                .map(|x| nearest_quotient(x, &common))
                .collect(),
            bits,
            values,
            common,
        }))
    }

    /// `turning` is the least frequency, in turns for each `common`, and the combination that meets it.
    fn distances(&self, real: &RealSolution, turning: Option<&[Integer]>, bits: u64) -> Distances {
        let (frequency, coefficients) = match turning {
            Some(vector) => (&vector[0], &vector[1..]),
            None => (&self.denominator, &[][..]),
        };
        let regulator = real.common.div_floor(frequency).shr(real.bits - bits);
        let pairs = real
            .values
            .numerators
            .iter()
            .zip(self.combination(coefficients));
        let core = pairs.map(|(z, turns)| {
            z.shr(real.bits - bits).div_floor(&real.values.denominator)
                + (turns * &regulator).div_floor(&self.denominator)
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
