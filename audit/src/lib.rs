//! Where the reference and the fast crate meet: the sources' statements as [`claims`], and the
//! fast crate's operations as [`comparisons`]. The [`judges`] decide on the answer to a command line,
//! and [`foreign`] puts programs before them.

pub mod claims;
pub mod comparisons;
pub mod foreign;
pub mod generators;
mod html;
pub mod judges;
mod report;
pub mod tester;

pub use report::Report;

/// The seed of an audit that is given none.
pub const DEFAULT_SEED: u64 = 1;
