//! Inputs, built from bytes in the order of their dependencies.
//!
//! The bytes come from a seeded stream, from proptest or from a fuzzer. Smaller bytes give simpler
//! inputs and any bytes give an input, which is what lets a mismatch be shrunk.

mod ideals;
mod integers;
mod large;
mod orders;
mod source;

pub use ideals::Pair;
pub(crate) use integers::{BOUNDARIES, long_number};
pub(crate) use large::{REAL_ROUND, ROUND, TOP_BITS};
pub use orders::discriminant_from;
pub use source::Source;
pub(crate) use source::keyed;
