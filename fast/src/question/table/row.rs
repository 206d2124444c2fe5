//! One row of a table.

use std::sync::Arc;

use crate::base::word::Word;
use crate::class::{ClassArithmetic, Structure};
use crate::index::IndexCalculus;
use crate::plan::Reader;
use crate::{Budget, Integer, Order, Proof, Regulator, Result};

/// What a [`Table`](crate::Table) says of one discriminant.
///
/// ```
/// use quadorder::{Budget, Table};
///
/// let row = Table::new(229, 229).rows(&Budget::default()).next().expect("229 is a discriminant")?;
/// assert_eq!(row.invariants(), [3]);
/// assert_eq!(row.regulator().map(|regulator| regulator.norm()), Some(-1));
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    discriminant: Integer,
    invariants: Vec<Integer>,
    regulator: Option<Regulator>,
    proof: Proof,
}

/// Reads a row from a class group, and leaves its generators and narrow group uncomputed.
pub(super) struct RowOf<'a> {
    pub(super) order: &'a Order,
    pub(super) places: u32,
}

impl Reader for RowOf<'_> {
    type Output = Row;

    fn searched<W: Word>(
        &self,
        structure: Structure<W>,
        classes: ClassArithmetic<'_, W>,
    ) -> Result<Row> {
        let regulator = |cycle| Regulator::of(cycle, self.places, classes.meter.budget());
        Ok(Row {
            discriminant: self.order.discriminant().clone(),
            invariants: Vec::from_iter(structure.invariants().into_iter().map(Integer::from)),
            regulator: classes.cycle.as_ref().map(regulator).transpose()?,
            proof: structure.proof,
        })
    }

    fn sieved(&self, calculus: Arc<IndexCalculus>, budget: &Budget) -> Result<Row> {
        let regulator = |period| Regulator::of(period, self.places, budget);
        Ok(Row {
            discriminant: self.order.discriminant().clone(),
            invariants: calculus.invariants().to_vec(),
            regulator: calculus.period().map(regulator).transpose()?,
            proof: Proof::Grh,
        })
    }
}

impl Row {
    /// The discriminant.
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// As [`ClassGroup::class_number`](crate::ClassGroup::class_number).
    pub fn class_number(&self) -> Integer {
        self.invariants.iter().product()
    }

    /// As [`ClassGroup::invariants`](crate::ClassGroup::invariants).
    pub fn invariants(&self) -> &[Integer] {
        &self.invariants
    }

    /// The regulator and the unit's norm, for D > 0. They may rest on GRH if the row's
    /// [`proof`](Self::proof) says so, whether or not the budget allows it for units.
    pub fn regulator(&self) -> Option<&Regulator> {
        self.regulator.as_ref()
    }

    /// What the row rests on. That depends on D alone, not on the range around it.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}
