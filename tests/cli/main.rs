//! The binary, end to end.

mod arith;
mod assumptions;
mod audit;
mod batch;
mod class;
mod cycle;
mod docs;
mod equation;
mod errors;
mod form;
mod fraction;
mod hints;
mod input;
mod matrix;
mod misreads;
mod notations;
mod order;
mod pasted;
mod pictures;
mod records;
mod released;
mod resume;
mod support;
#[cfg(target_os = "linux")]
mod sweep;
#[cfg(target_os = "linux")]
mod system;
mod table;
#[cfg(target_os = "linux")]
mod terminal;
