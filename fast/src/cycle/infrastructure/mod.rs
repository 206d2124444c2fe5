//! Shanks's infrastructure: jumping along a cycle instead of walking it.
//!
//! Inside this module the distance of a multiplier μ is Lenstra's ½ ln |μ/μ̄|. It differs from the
//! paper's ln μ by ½ ln |N(μ)|, agrees with it on units, and is negated by conjugation.

mod baby;
pub(crate) mod climb;
mod ladder;
pub(crate) mod point;
mod principal;
mod regulator;
mod search;
mod sweep;

pub(crate) use principal::{Circumference, PrincipalCycle, REGULATOR, misplaced};

use crate::kernel::compose::WORD_DISCRIMINANT_BITS;
use crate::{Limit, Order};

/// The limit that work on a cycle counts against. Where the regulator is within reach, the work
/// can be foreseen from it; beyond, only luck ends it.
pub(crate) fn step_limit(order: &Order) -> Limit {
    if order.discriminant().bits() <= WORD_DISCRIMINANT_BITS {
        Limit::Steps
    } else {
        Limit::Search
    }
}
