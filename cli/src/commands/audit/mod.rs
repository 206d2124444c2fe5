//! The audit, and the reference's answers as test vectors.

mod run;
mod selection;
mod vectors;

pub use run::Audit;
pub use vectors::Vectors;
