//! Plain definitions of what the fast crate offers beyond Thorup's notes.

pub mod arithmetic;
pub mod composition;
pub mod conic;
pub mod genera;
pub mod ideals;
pub mod orders;
pub mod powers;
pub mod split;
