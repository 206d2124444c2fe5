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
mod input;
mod matrix;
mod order;
mod pasted;
mod pictures;
mod released;
mod support;
#[cfg(target_os = "linux")]
mod sweep;
#[cfg(target_os = "linux")]
mod system;
mod table;
#[cfg(target_os = "linux")]
mod terminal;
