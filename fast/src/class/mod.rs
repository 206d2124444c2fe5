//! The class group by baby and giant steps, for orders too small for the sieve.
//!
//! Classes are added to a subgroup until it is more than half of an upper bound on h, and so is the
//! whole group. The bound comes from the class number formula under GRH, or from a count of ideals.

mod arithmetic;
mod bound;
mod candidates;
mod count;
mod elementary;
mod genus;
mod lookup;
mod order_search;
mod progression;
mod structure;
mod summands;
mod sylow;

pub(crate) use arithmetic::ClassArithmetic;
pub(crate) use bound::Bound;
pub(crate) use structure::Structure;
