//! Orders, their numbers and their ideals.

pub mod compact;
pub mod discriminant;
pub mod ideal;
mod inputs;
pub mod number;
pub mod prime;
