//! The questions of a sequence, with their answers as text that can be compared.

use std::fmt::Debug;

use quadorder::equation::{Equation, Pell};
use quadorder::{Budget, Ideal, Integer, Order, Proof, Result, Table, Theta, form};

macro_rules! kinds {
    ($($Kind:ident)*) => {
        /// What can be asked of an order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind { $($Kind),* }
        /// The place in this list is a question's number in an input.
        pub const KINDS: &[Kind] = &[$(Kind::$Kind),*];
    };
}

kinds!(Regulator Unit UnitIndex Group ProvenGroup Logarithm Distance Equivalence Pell Solutions Kernel ClassNumbers Row Conductor);

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Answer {
    /// The part that has one right value.
    pub value: String,
    /// The part that has many, such as generators.
    pub witness: String,
    /// What the result itself says that it rests on, if it says.
    pub proof: Option<Proof>,
}

impl Answer {
    fn new(value: impl Debug, witness: impl Debug) -> Self {
        Self {
            value: format!("{value:?}"),
            witness: format!("{witness:?}"),
            proof: None,
        }
    }

    fn stating(self, proof: Proof) -> Self {
        let proof = Some(proof);
        Self { proof, ..self }
    }
}

/// An invertible ideal of small norm, which the operand chooses.
fn ideal(order: &Order, operand: i64) -> Ideal {
    let pairs = (2 + operand..200 + operand).flat_map(|a| (0..=a).map(move |b| (a, b)));
    let mut ideals = pairs.filter_map(|(a, b)| Ideal::new(order, a, b).ok());
    let found = ideals.find(Ideal::is_primitive);
    found.unwrap_or_else(|| order.principal().ideal())
}

impl Kind {
    /// Whether the question is about a class group, which may assume GRH without leave.
    pub fn is_about_classes(self) -> bool {
        matches!(
            self,
            Self::Group | Self::Logarithm | Self::ClassNumbers | Self::Row
        )
    }

    pub fn ask(self, order: &Order, operand: i64, budget: &Budget) -> Result<Answer> {
        let (d, whole) = (order.discriminant(), order.principal().ideal());
        let modulus = &Integer::from(1_000_003);
        Ok(match self {
            Self::Regulator => Answer::new(order.regulator(operand as u64, budget)?, ()),
            Self::Unit => {
                let unit = order.compact_unit(budget)?;
                Answer::new(unit.modulo(modulus)?, unit)
            }
            Self::UnitIndex => Answer::new(order.unit_index(budget)?, ()),
            Self::Group | Self::ProvenGroup => {
                let group = match self {
                    Self::Group => order.class_group(budget)?,
                    _ => order.proven_class_group(budget)?,
                };
                let witness = (group.generators(), group.probable_primes());
                Answer::new([group.invariants(), group.narrow_invariants()], witness)
                    .stating(group.proof())
            }
            Self::Logarithm => {
                let (group, ideal) = (order.class_group(budget)?, &ideal(order, operand));
                let witness = (group.generators(), group.log(ideal, budget)?);
                Answer::new(group.class_order(ideal, budget)?, witness)
            }
            Self::Distance => {
                let distance = whole.compact_distance(&ideal(order, operand), budget)?;
                let residue = distance.as_ref().map(|rho| rho.modulo(modulus));
                Answer::new(residue.transpose()?, distance)
            }
            Self::Equivalence => {
                Answer::new(whole.is_equivalent(&ideal(order, operand), budget)?, ())
            }
            Self::Pell => {
                let solution = Pell::new(d)?.compact(budget)?;
                Answer::new(solution.is_some(), solution)
            }
            Self::Solutions => {
                let k = Integer::from(-(operand + 1).pow(2));
                let equation = Equation::new([1.into(), 0.into(), -d, 0.into(), 0.into(), k]);
                let solutions = equation.solve(budget)?;
                Answer::new(solutions.kind(), solutions)
            }
            Self::Kernel => Answer::new(Theta::new(order, operand + 1)?.kernel(budget)?.len(), ()),
            Self::ClassNumbers => {
                let numbers = form::class_numbers(order, budget)?;
                Answer::new([numbers.weak(), numbers.proper()], ()).stating(numbers.proof())
            }
            Self::Row => match Table::new(d, d).rows(budget).next().transpose()? {
                Some(row) => {
                    Answer::new((row.invariants(), row.regulator()), ()).stating(row.proof())
                }
                None => Answer::default(),
            },
            Self::Conductor => Answer::new(order.conductor(budget)?, ()),
        })
    }
}
