//! The planner: which method answers which question, and what is remembered of an order.
//!
//! The layers above this one implement methods, and never choose between them. A choice depends on
//! the question and its budget alone, so that no answer depends on what was asked before.

mod attempt;
mod certificate;
mod class_group;
mod cycle;
mod group;
mod logarithm;
mod memo;
mod policy;
mod suborder;
pub(crate) mod thresholds;

pub(crate) use certificate::certificate;
pub(crate) use class_group::{Reader, Way, class_group};
pub(crate) use cycle::{infrastructure, infrastructure_for_unit};
pub(crate) use group::{Group, Wanted};
pub(crate) use logarithm::logs;
pub use memo::Memo;
pub(crate) use memo::Reuse;
pub(crate) use policy::Policy;
pub(crate) use suborder::{factors, unit_index};
