//! A class group, with the means of the method that found it.

use std::sync::Arc;

use crate::base::assumptions::{Assumed, Assumption};
use crate::class::Structure;
use crate::conductor::extension::Extension;
use crate::cycle::point::Position;
use crate::index::IndexCalculus;
use crate::{Ideal, Integer, Order};

/// The ways of asking for a class group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The group by the fastest method.
    Soonest,
    /// The group without GRH.
    Proven,
    /// The group by the fastest method that does not go through a larger order.
    Direct,
}

pub(crate) struct Group {
    pub(crate) order: Order,
    pub(crate) invariants: Vec<Integer>,
    pub(crate) narrow_invariants: Vec<Integer>,
    pub(crate) generators: Vec<Ideal>,
    pub(crate) assumed: Assumed,
    pub(super) source: Source,
}

/// What found a group, and finds its logarithms.
pub(super) enum Source {
    /// Baby and giant steps, with the fundamental unit's position, for D > 0.
    Search(Structure<Integer>, Option<Position>),
    Sieve(Arc<IndexCalculus>),
    /// An extension of the group of a larger order.
    Conductor(Box<Extension>, Arc<Group>),
}

impl Group {
    pub(super) fn assumes_grh(&self) -> bool {
        self.assumed.contains(&Assumption::Grh)
    }
}
