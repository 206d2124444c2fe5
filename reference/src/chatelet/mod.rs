//! A. Châtelet, *L'arithmétique des corps quadratiques*, L'Enseignement Mathématique 6 (1960),
//! §8.5 and §9: the bases of a fractional ideal.
//!
//! Châtelet works in the ring of integers [1, θ]. His arguments use only θ² = Sθ − N, so here the
//! ring is any order, and θ is its ω.

mod bases;
mod canonical;
pub mod statements;

pub use bases::{
    basis_change, combination, is_basis, is_basis_of_an_ideal, multipliers, relations,
};
pub use canonical::CanonicalForm;

/// The text of the predicates and of what they call, for the audit's page to quote.
#[doc(hidden)]
pub const SOURCE_FILES: &[(&str, &str)] =
    crate::verdict::source_files!["bases", "canonical", "statements",];
