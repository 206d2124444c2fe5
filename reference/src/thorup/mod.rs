//! A. Thorup, *Diofantiske ligninger* (1999), parts KVADR and BRK.
//!
//! Everything here is in Thorup's conventions, which are not those of Kaplan and Williams:
//! D = b² − 4ac, the root of a form is η = (−b + √D)/2a, ideals are oriented and need not be
//! invertible, and the fundamental unit is the one whose conjugate exceeds 1.

pub mod beyond;
pub mod brk;
pub mod examples;
mod form;
pub mod kvadr;
mod matrix2;
pub(crate) mod residues;
pub mod statements;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::{Error, Result};

pub use form::Form;
pub use matrix2::Matrix2;

/// A pair of integers (x, y), or a column.
pub type Pair = [BigInt; 2];

/// The most steps that an expansion or an elimination takes.
pub const MAX_STEPS: usize = 4000;

/// The most candidates that a search tries.
pub const MAX_SEARCH: u64 = 1 << 22;

/// The pair (x, y).
pub fn pair(x: impl Into<BigInt>, y: impl Into<BigInt>) -> Pair {
    [x.into(), y.into()]
}

/// |n|, if a search can try that many candidates.
fn searchable(n: &BigInt) -> Result<u64> {
    let size = n.magnitude().to_u64().filter(|&size| size <= MAX_SEARCH);
    size.ok_or(Error::BoundExceeded)
}

/// The integers from `first` to `last`, if a search can try them all.
fn between(first: BigInt, last: BigInt) -> Result<impl Iterator<Item = BigInt> + Clone> {
    let count = searchable(&(last - &first + 1u8).max(BigInt::ZERO))?;
    Ok((0..count).map(move |i| &first + i))
}

/// The text of the predicates and of what they call, for the audit's page to quote.
#[doc(hidden)]
pub const SOURCE_FILES: &[(&str, &str)] = crate::verdict::source_files![
    "brk/expansion",
    "brk/farey",
    "brk/lattices",
    "brk/quadratic",
    "examples/brk",
    "examples/kvadr/mod",
    "examples/kvadr/reciprocity",
    "examples/kvadr/solving",
    "examples/mod",
    "form",
    "kvadr/forms",
    "kvadr/ideals",
    "kvadr/method",
    "kvadr/pell",
    "kvadr/solutions",
    "kvadr/symbols",
    "statements/approximation",
    "statements/expansion",
    "statements/farey",
    "statements/forms",
    "statements/gauss_sums",
    "statements/ideals",
    "statements/lattices",
    "statements/linear",
    "statements/method",
    "statements/mod",
    "statements/pell",
    "statements/quadratic",
    "statements/roots",
    "statements/solutions",
    "statements/symbols",
];
