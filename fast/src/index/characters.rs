//! From the relations to a proposal for the class group.
//!
//! Elimination leaves a matrix of relations on a few *core* primes, with more rows than columns. A
//! character of the class group gives each core prime a value modulo 1 that makes every row vanish.
//!
//! Let A be an invertible square part of the matrix. The characters that its rows allow are the
//! solutions of Ax = v for integer vectors v, and a few random v generate them all. Each other row is
//! then a linear condition on the combinations of those solutions. The combinations that meet all the
//! conditions are the class group's characters, and [`Presentation`] turns them into the group.

use super::presentation::Presentation;
use super::real_solution::{Distances, RealSolution};
use crate::arith::sieve::Relation;
use crate::base::budget::SharedMeter;
use crate::base::parallel;
use crate::base::random::SplitMix;
use crate::matrix::echelon::Span;
use crate::matrix::lifting::{Fractions, Solver};
use crate::matrix::sparse::Elimination;
use crate::{Integer, Order, Result};

/// What one entry of a vector costs when a condition is applied, in a budget's steps.
const STEPS_PER_ENTRY: u64 = 100;

/// What the linear algebra suggests. None of it is taken on trust.
pub(super) struct Proposal {
    pub(super) presentation: Presentation,
    /// The regulator and the distances, for D > 0.
    pub(super) distances: Option<Distances>,
}

/// The characters of A that have been found, over one denominator.
pub(super) struct Characters<'a> {
    order: &'a Order,
    relations: &'a [Relation],
    system: &'a Elimination,
    solver: Solver<'a>,
    denominator: Integer,
    solutions: Vec<Fractions>,
    random: SplitMix,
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
            random: SplitMix(relations.len() as u64),
        }
    }

    /// Finds `count` more characters, and proposes from all, with distances in units of 2^−`bits`.
    /// `None` if the relations do not suffice.
    pub(super) fn propose(
        &mut self,
        count: usize,
        bits: u64,
        meter: &SharedMeter<'_>,
    ) -> Result<Option<Proposal>> {
        // The first finds most of the denominator, which halves the work for the others.
        for count in [1, count - 1] {
            let size = self.system.core.len();
            let mut side = |_| Vec::from_iter((0..size).map(|_| self.random.below(1 << 20).into()));
            let sides = Vec::from_iter((0..count).map(&mut side));
            let solve = |side| self.solver.solve(side, &self.denominator, meter);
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
            let found = RealSolution::new(
                self.order,
                self.relations,
                &self.solver,
                &self.denominator,
                bits,
                meter,
            )?;
            let Some(solution) = found else {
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
            meter.charge(STEPS_PER_ENTRY * (span.vectors.len() * conditions) as u64)?;
            span.split_off(column);
        }
        // For D > 0 this takes off the combination with the least frequency. The rest have none.
        let least_frequency = span.split_off(conditions);
        let mut characters = Span {
            vectors: parallel::map(&span.vectors, |v| self.combination(&v[conditions + 1..])),
            modulus: span.modulus,
        };
        characters.cancel();
        Ok(Some(Proposal {
            presentation: Presentation::new(characters, self.system.core.len()),
            distances: real.map(|real| {
                let (frequency, character) = match &least_frequency {
                    Some(v) => (&v[conditions], self.combination(&v[conditions + 1..])),
                    None => (&self.denominator, self.combination(&[])),
                };
                real.distances(frequency, character, &self.denominator, bits)
            }),
        }))
    }

    /// Makes the common denominator a multiple of this one.
    fn admit(&mut self, denominator: &Integer) {
        self.denominator *= denominator.div_exact(&denominator.gcd(&self.denominator));
    }

    /// A vector for each solution, and the number of relations outside A. The vector has what the solution
    /// misses each of those by, then a 1 if it is the real solution, and then a 1 in the place that numbers
    /// it among the others.
    fn conditions(&self, real: Option<&RealSolution>) -> (Span, usize) {
        let count = self.solutions.len();
        let vector = |misses: Vec<Integer>, place: usize| {
            let unit = (0..=count).map(|i| Integer::from(u8::from(i == place)));
            let entries = misses.into_iter().chain(unit);
            Vec::from_iter(entries.map(|x| x.mod_floor(&self.denominator)))
        };
        let mut vectors = parallel::map((1..).zip(&self.solutions), |(place, solution)| {
            vector(self.solver.misses(solution), place)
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
}
