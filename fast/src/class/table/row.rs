//! One row of a table.

use crate::base::word::{Word, with_word};
use crate::class::{Bound, Classes, Structure};
use crate::cycle::index::IndexCalculus;
use crate::kernel::compose::giant_width;
use crate::{Budget, Integer, Order, Proof, Regulator, Result};

/// What a [`Table`](crate::Table) says of one discriminant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    discriminant: Integer,
    invariants: Vec<Integer>,
    regulator: Option<Regulator>,
    proof: Proof,
}

impl Row {
    /// `factors` are some of D's prime powers.
    pub(super) fn new(
        order: &Order,
        factors: &[(Integer, u32)],
        bound: Bound,
        places: u32,
        budget: &Budget,
    ) -> Result<Self> {
        let meter = order.class_group_meter(bound, budget)?;
        with_word!(giant_width(order, budget), W => {
            Self::from_classes(Classes::<W>::new(order, meter)?, factors, bound, places)
        })
    }

    pub(super) fn sieved(
        order: &Order,
        calculus: &IndexCalculus,
        places: u32,
        budget: &Budget,
    ) -> Result<Self> {
        let regulator = calculus
            .period()
            .map(|period| Regulator::of(&**period, places, budget));
        Ok(Self {
            discriminant: order.discriminant().clone(),
            invariants: calculus.invariants().to_vec(),
            regulator: regulator.transpose()?,
            proof: Proof::Grh,
        })
    }

    fn from_classes<W: Word>(
        mut classes: Classes<'_, W>,
        factors: &[(Integer, u32)],
        bound: Bound,
        places: u32,
    ) -> Result<Self> {
        let structure = Structure::new(&mut classes, factors, bound)?;
        let regulator = classes
            .cycle
            .as_ref()
            .map(|cycle| Regulator::of(cycle, places, classes.meter.budget()));
        Ok(Self {
            discriminant: classes.order.discriminant().clone(),
            invariants: structure
                .invariants()
                .into_iter()
                .map(Integer::from)
                .collect(),
            regulator: regulator.transpose()?,
            proof: structure.proof,
        })
    }

    /// D.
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

    /// The regulator and the unit's norm, for D > 0. They are unconditional.
    pub fn regulator(&self) -> Option<&Regulator> {
        self.regulator.as_ref()
    }

    /// What the class group rests on. That depends on D alone, not on the range around it.
    pub fn proof(&self) -> Proof {
        self.proof
    }
}
