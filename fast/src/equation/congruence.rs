//! The cycle of a point modulo m under an invertible matrix, by baby steps and giant steps.

use std::collections::HashMap;

use super::point::Point;
use crate::arith::product_cost;
use crate::base::budget::Meter;
use crate::matrix::square::{self, Square};
use crate::{Integer, Limit, Result};

pub(super) fn apply_mod(matrix: &Square, point: &Point, modulus: &Integer) -> Point {
    square::apply(matrix, point).map(|n| n.mod_floor(modulus))
}

pub(super) fn power_mod(matrix: &Square, exponent: u64, modulus: &Integer) -> Square {
    let mut power = square::identity();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = square::product(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = square::product(&power, matrix);
        }
        power = power.map(|row| row.map(|n| n.mod_floor(modulus)));
    }
    power
}

pub(super) struct Cycle {
    modulus: Integer,
    /// The baby steps: each point Aⁱ · start with its i, where A is the matrix.
    babies: HashMap<Point, u64>,
    /// The giant step: A to the power of the number of baby steps.
    giant: Square,
    pub(super) length: u64,
}

impl Cycle {
    /// The cycle through `start`, which is reduced modulo m.
    pub(super) fn new(
        matrix: &Square,
        start: &Point,
        modulus: &Integer,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut cycle = Self {
            modulus: modulus.clone(),
            babies: HashMap::new(),
            giant: square::identity(),
            length: 0,
        };
        let (mut point, mut count) = (start.clone(), 0);
        loop {
            let bytes = (count + 1) * (400 + modulus.bits());
            meter
                .budget()
                .check(Limit::Memory, bytes, "the table of residues")?;
            let goal = 2 * count + 1;
            while count < goal {
                meter.charge(cycle.step_cost())?;
                let next = apply_mod(matrix, &point, modulus);
                cycle
                    .babies
                    .insert(std::mem::replace(&mut point, next), count);
                count += 1;
                if point == *start {
                    cycle.length = count;
                    return Ok(cycle);
                }
            }
            cycle.giant = power_mod(matrix, count, modulus);
            if let Some((giants, baby)) = cycle.meet(point.clone(), count, meter)? {
                cycle.length = (giants + 1) * count - baby;
                return Ok(cycle);
            }
        }
    }

    /// The j below the length for which Aʲ takes the point to the start, if it is on the cycle.
    pub(super) fn steps_from(&self, point: Point, meter: &mut Meter) -> Result<Option<u64>> {
        let stride = self.babies.len() as u64;
        let meeting = self.meet(point, self.length.div_ceil(stride), meter)?;
        Ok(meeting.map(|(giants, baby)| (giants * stride + self.length - baby) % self.length))
    }

    /// The number of giant steps, below `most`, from the point to a baby step, and that baby step's index.
    fn meet(&self, mut point: Point, most: u64, meter: &mut Meter) -> Result<Option<(u64, u64)>> {
        for giants in 0..most {
            meter.charge(self.step_cost())?;
            if let Some(&baby) = self.babies.get(&point) {
                return Ok(Some((giants, baby)));
            }
            point = apply_mod(&self.giant, &point, &self.modulus);
        }
        Ok(None)
    }

    fn step_cost(&self) -> u64 {
        40 + 8 * product_cost(&self.modulus, &self.modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    #[test]
    fn lengths_and_steps_are_those_of_a_walk() {
        let budget = Budget::default();
        let meter = &mut budget.meter(Limit::Steps, "searching");
        let matrix = [[2, 1], [1, 1]].map(|row| row.map(Integer::from));
        for m in 2..40 {
            let (modulus, start) = (Integer::from(m), [Integer::ONE, Integer::ZERO]);
            let next =
                |point: &Point| Some(apply_mod(&matrix, point, &modulus)).filter(|p| *p != start);
            let walk = Vec::from_iter(std::iter::successors(Some(start.clone()), next));
            let cycle = Cycle::new(&matrix, &start, &modulus, meter).unwrap();
            assert_eq!(cycle.length, walk.len() as u64);
            for point in (0..m * m).map(|i| [i / m, i % m].map(Integer::from)) {
                let place = walk.iter().position(|other| *other == point);
                let expected = place.map(|place| ((walk.len() - place) % walk.len()) as u64);
                assert_eq!(cycle.steps_from(point, meter), Ok(expected), "modulo {m}");
            }
        }
    }
}
