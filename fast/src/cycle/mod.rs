//! The cycles of reduced ideals of a real order: reduction, walks, and Shanks's infrastructure.
//!
//! In this module the distance of a multiplier μ is Lenstra's ½ ln |μ/μ̄|. It differs from the
//! paper's ln μ by ½ ln |N(μ)|, agrees with it on units, and is negated by conjugation.

pub(crate) mod generator;
pub(crate) mod infrastructure;
pub(crate) mod period;
pub(crate) mod point;
pub(crate) mod reduction;
pub(crate) mod regulator;
pub(crate) mod search;
pub(crate) mod walk;
