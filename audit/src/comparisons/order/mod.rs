//! Orders, their numbers and their ideals.

pub mod compact;
pub mod discriminant;
pub mod ideal;
pub mod number;
