//! The audit, and the reference's answers as test vectors.

mod against;
mod run;
mod selection;
mod vectors;

pub use run::Audit;
pub use vectors::Vectors;
