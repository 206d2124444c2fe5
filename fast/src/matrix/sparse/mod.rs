//! Structured elimination: a few *core* columns, from which the relations give the others in turn.
//!
//! A relation with one unknown column, of exponent ±1, determines it. When none is left, the column
//! that brings the most relations near that state joins the core. The relations that determine
//! nothing are *surplus*, and are the conditions on the core. No row is ever filled in: the same
//! substitution serves machine words, residues and long reals.

mod peeling;

use std::num::Wrapping;
use std::ops::{AddAssign, SubAssign};

use peeling::Peeling;

use crate::base::parallel;

/// A sparse relation, as pairs of a column and its exponent.
pub(crate) type Row = Vec<(u32, i32)>;

/// The number of columns of the dense core that are worked out together.
const BLOCK: usize = 16;

/// A value that can be substituted.
pub(crate) trait Linear:
    Clone + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
}
impl<T: Clone + for<'a> AddAssign<&'a T> + for<'a> SubAssign<&'a T>> Linear for T {}

/// One substitution. A relation says Σ exponent · value = constant. Its step is ± the constant, plus and
/// minus earlier values: the value of the column that it determines, or a surplus relation's residual.
#[derive(Clone, Debug)]
struct Step {
    relation: u32,
    negated: bool,
    /// Places among the values, repeated as often as their exponents say: first those added.
    terms: Vec<u32>,
    added: usize,
}

impl Step {
    #[inline]
    fn value<T: Linear>(&self, values: &[T], zero: &T, constant: Option<&T>) -> T {
        let mut sum = zero.clone();
        match constant {
            Some(constant) if self.negated => sum -= constant,
            Some(constant) => sum += constant,
            None => {}
        }
        let (added, subtracted) = self.terms.split_at(self.added);
        added.iter().for_each(|&i| sum += &values[i as usize]);
        subtracted.iter().for_each(|&i| sum -= &values[i as usize]);
        sum
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Elimination {
    /// The core's columns, whose values come first.
    pub(crate) core: Vec<u32>,
    /// The substitutions, each of which gives the next value.
    steps: Vec<Step>,
    /// How many of the steps the surplus relations may need.
    needed: usize,
    surplus: Vec<Step>,
    /// For each column that has a value, its place.
    places: Vec<Option<u32>>,
}

impl Elimination {
    pub(crate) fn new<'a>(relations: impl Iterator<Item = &'a Row>, columns: usize) -> Self {
        let relations = &Vec::from_iter(relations.map(Vec::as_slice));
        let mut peeling = Peeling::new(relations, columns);
        let set_aside = peeling.set_aside_singletons();
        let mut core = Vec::new();
        peeling.start();
        while let Some(column) = peeling.best_for_core() {
            core.push(column);
            peeling.settle(column);
        }
        let (needed, surplus) = (peeling.pivots.len(), std::mem::take(&mut peeling.surplus));
        peeling.restore(&set_aside);
        let mut system = Self {
            places: vec![None; columns],
            core,
            steps: Vec::new(),
            needed,
            surplus: Vec::new(),
        };
        for (place, &column) in (0..).zip(&system.core) {
            system.places[column as usize] = Some(place);
        }
        for (index, column) in peeling.pivots {
            let step = system.step(index, relations, Some(column));
            system.places[column as usize] = Some((system.core.len() + system.steps.len()) as u32);
            system.steps.push(step);
        }
        let step = |index: u32| system.step(index, relations, None);
        system.surplus = surplus.into_iter().map(step).collect();
        system
    }

    fn step(&self, index: u32, relations: &[&[(u32, i32)]], pivot: Option<u32>) -> Step {
        let row = relations[index as usize];
        let negated = row.iter().any(|&(i, e)| Some(i) == pivot && e < 0);
        let with_sign = |is_added: bool| {
            let entries = row
                .iter()
                .filter(move |entry| ((entry.1 < 0) != negated) == is_added);
            let places = entries.filter_map(|&(i, e)| Some((self.place(i)? as u32, e)));
            places.flat_map(|(place, e)| std::iter::repeat_n(place, e.unsigned_abs() as usize))
        };
        let mut terms = Vec::from_iter(with_sign(true));
        let added = terms.len();
        terms.extend(with_sign(false));
        Step {
            relation: index,
            negated,
            terms,
            added,
        }
    }

    /// Where a column's value is among the [`values`](Self::values), if it has one.
    pub(crate) fn place(&self, column: u32) -> Option<usize> {
        Some(self.places[column as usize]? as usize)
    }

    pub(crate) fn surplus(&self) -> usize {
        self.surplus.len()
    }

    /// The relations whose constants [`residuals`](Self::residuals) takes, in its order.
    pub(crate) fn relations_in_residuals(&self) -> impl Iterator<Item = u32> {
        let steps = self.steps[..self.needed].iter().chain(&self.surplus);
        steps.map(|step| step.relation)
    }

    /// The relations whose constants [`values`](Self::values) takes, in its order.
    pub(crate) fn relations_in_values(&self) -> impl Iterator<Item = u32> {
        self.steps.iter().map(|step| step.relation)
    }

    /// Every value, from those of the core. Missing constants are zero.
    pub(crate) fn values<T: Linear>(&self, core: Vec<T>, zero: &T, constants: &[T]) -> Vec<T> {
        substitute(&self.steps, core, zero, constants)
    }

    /// The residual, constant − Σ exponent · value, of each surplus relation. Missing constants are zero.
    pub(crate) fn residuals<T: Linear>(&self, core: Vec<T>, zero: &T, constants: &[T]) -> Vec<T> {
        let values = substitute(&self.steps[..self.needed], core, zero, constants);
        let steps = (self.needed..).zip(&self.surplus);
        steps
            .map(|(i, step)| step.value(&values, zero, constants.get(i)))
            .collect()
    }

    /// The matrix of [`residuals`](Self::residuals), modulo 2^64.
    pub(crate) fn dense(&self) -> Vec<Vec<i64>> {
        let (width, zero) = (self.core.len(), Block([Wrapping(0); BLOCK]));
        let blocks = parallel::map((0..width).step_by(BLOCK), |start| {
            let unit = |i| {
                Block(std::array::from_fn(|lane| {
                    Wrapping((start + lane == i).into())
                }))
            };
            self.residuals((0..width).map(unit).collect(), &zero, &[])
        });
        let row = |i: usize| {
            let entries = blocks.iter().flat_map(|block: &Vec<Block>| block[i].0);
            entries.take(width).map(|entry| entry.0).collect()
        };
        (0..self.surplus.len()).map(row).collect()
    }

    /// Takes 64 sets of surplus relations, as a mask for each, in which every core column cancels
    /// modulo 2. Adds the relations that make the other columns cancel too.
    pub(crate) fn completed_modulo_two(&self, masks: &[u64]) -> Vec<(u32, u64)> {
        let mut odd = vec![0; self.core.len() + self.needed];
        let mut members = Vec::new();
        let mut take = |step: &Step, mask: u64, odd: &mut [u64]| {
            members.push((step.relation, mask));
            step.terms.iter().for_each(|&i| odd[i as usize] ^= mask);
        };
        for (step, &mask) in self.surplus.iter().zip(masks) {
            take(step, mask, &mut odd);
        }
        for (i, step) in self.steps[..self.needed].iter().enumerate().rev() {
            take(step, odd[self.core.len() + i], &mut odd);
        }
        members
    }
}

fn substitute<T: Linear>(steps: &[Step], mut values: Vec<T>, zero: &T, constants: &[T]) -> Vec<T> {
    values.reserve(steps.len());
    for (i, step) in steps.iter().enumerate() {
        values.push(step.value(&values, zero, constants.get(i)));
    }
    values
}

#[derive(Clone)]
struct Block([Wrapping<i64>; BLOCK]);

impl AddAssign<&Self> for Block {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(x, y)| *x += y);
    }
}

impl SubAssign<&Self> for Block {
    #[inline]
    fn sub_assign(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(x, y)| *x -= y);
    }
}
