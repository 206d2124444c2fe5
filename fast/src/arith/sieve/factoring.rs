//! Factoring by the quadratic sieve. For D = kn, each relation has t² ≡ 4·N(α) (mod n), so a set of
//! them whose norms multiply to a square gives two numbers with the same square.

use std::num::Wrapping;

use super::base::size_of;
use super::{Collector, FactorBase, Settings};
use crate::arith::{jacobi_u64, primes_below};
use crate::matrix::sparse::Elimination;
use crate::{Budget, Integer, Limit, Result};

const TASK: &str = "sieving for a factor";
/// The relations to collect beyond the columns. Each gives another even chance of a factor.
const SPARE: usize = 48;

/// What [`find_divisor`] will cost, if the budget allows it.
pub(in crate::arith) fn admitted_cost(n: &Integer, budget: &Budget) -> Result<u64> {
    Ok(Settings::admitted(n, TASK, budget)?.cost)
}

/// A proper divisor of an odd composite that is no perfect power and has no prime below 100.
pub(in crate::arith) fn find_divisor(n: &Integer, budget: &Budget) -> Result<Integer> {
    let settings = Settings::admitted(n, TASK, budget)?;
    let mut meter = budget.meter(Limit::Steps, TASK);
    meter.foresee(settings.cost)?;
    let base = FactorBase::new(&(n * multiplier(n)), settings, 0);
    let mut collector = Collector::new(&base);
    let mut excess = SPARE;
    loop {
        collector.collect(excess, &mut meter)?;
        let system = collector.eliminate();
        let members = system.completed_modulo_two(&dependencies(&collector, &system, &base));
        for bit in 0..u64::BITS {
            budget.check_cancelled()?;
            let chosen = members.iter().filter(|member| member.1 >> bit & 1 == 1);
            let divisor = root_difference(n, &collector, chosen.map(|member| member.0)).gcd(n);
            if !divisor.is_one() && divisor != *n {
                return Ok(divisor);
            }
        }
        excess += excess / 2;
    }
}

/// The k below 100, with kn ≡ 1 (mod 4), for which small primes take the most from the values, less
/// what k adds to them (the measure of Knuth and Schroeppel).
fn multiplier(n: &Integer) -> i64 {
    let primes = primes_below(4 * n.bits());
    let odd = primes[1..].iter().map(|&p| u64::from(p));
    let odd = Vec::from_iter(odd.map(|p| (p, n.mod_u64(p), size_of(&p.into()))));
    let merit = |&k: &u64| {
        let gain = |&(p, residue, size): &(u64, u64, i64)| match jacobi_u64(k * residue % p, p) {
            1 => 200 * size / (p as i64 - 1),
            0 => 100 * size / p as i64,
            _ => 0,
        };
        let two = if k * n.mod_u64(8) % 8 == 1 {
            200 * size_of(&2.into())
        } else {
            0
        };
        odd.iter().map(gain).sum::<i64>() + two - 50 * size_of(&k.into())
    };
    let candidates = (n.mod_u64(4)..100).step_by(4);
    let squarefree = candidates.filter(|k| [9, 25, 49].iter().all(|square| k % square != 0));
    squarefree.max_by_key(merit).unwrap_or(1) as i64
}

/// For each surplus relation, a mask of the sets that it is in: up to 64 sets, in each of which the
/// core's primes and the signs of the norms cancel modulo 2.
fn dependencies(collector: &Collector<'_>, system: &Elimination, base: &FactorBase) -> Vec<u64> {
    let is_negative =
        |index: u32| collector.relations[index as usize].trace.square() < base.discriminant;
    let signs = Vec::from_iter(
        system
            .relations_in_residuals()
            .map(|i| Wrapping(i64::from(is_negative(i)))),
    );
    let signs = system.residuals(vec![Wrapping(0); system.core.len()], &Wrapping(0), &signs);
    let (width, height) = (system.core.len() + 1, system.surplus());
    let bit = |row: &[u64], j: usize| row[j / 64] >> (j % 64) & 1;
    // Each row is followed by the surplus relations that it is the sum of.
    let (mut pivots, mut masks, mut sets) = (vec![None::<Vec<u64>>; width], vec![0; height], 0);
    for (i, (entries, sign)) in system.dense().into_iter().zip(signs).enumerate() {
        let mut row = vec![0u64; (width + height).div_ceil(64)];
        let odd = (0..)
            .zip(entries.into_iter().chain([sign.0]))
            .filter(|pair| pair.1 & 1 == 1);
        for j in odd.map(|pair| pair.0).chain([width + i]) {
            row[j / 64] |= 1 << (j % 64);
        }
        let leading = (0..width).find(|&j| match &pivots[j] {
            _ if bit(&row, j) == 0 => false,
            Some(pivot) => {
                row.iter_mut().zip(pivot).for_each(|(x, y)| *x ^= y);
                false
            }
            None => true,
        });
        match leading {
            Some(j) => pivots[j] = Some(row),
            None if sets < u64::BITS => {
                (width..)
                    .zip(&mut masks)
                    .for_each(|(j, mask)| *mask |= bit(&row, j) << sets);
                sets += 1;
            }
            None => {}
        }
    }
    masks
}

/// The difference x − y for an x² ≡ y² (mod n), from relations whose norms multiply to a square.
fn root_difference(
    n: &Integer,
    collector: &Collector<'_>,
    chosen: impl Iterator<Item = u32>,
) -> Integer {
    let (mut x, mut y) = (Integer::ONE, Integer::ONE);
    let mut is_odd = vec![false; collector.columns()];
    for relation in chosen.map(|index| &collector.relations[index as usize]) {
        x = (x * &relation.trace).mod_floor(n);
        y *= 2;
        for &(column, exponent) in &relation.row {
            let count = exponent.unsigned_abs() + u32::from(is_odd[column as usize]);
            is_odd[column as usize] = count % 2 == 1;
            y *= Integer::from(collector.prime(column)).pow(count / 2);
        }
        y = y.mod_floor(n);
    }
    x - y
}
