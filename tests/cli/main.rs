//! The binary, end to end.

mod assumptions;
mod audit;
mod batch;
mod commands;
mod docs;
mod equations;
mod errors;
mod ideals;
mod input;
mod pictures;
mod support;
#[cfg(target_os = "linux")]
mod system;
mod table;
#[cfg(target_os = "linux")]
mod terminal;

// The parsers are pure, so their tables of cases need no process each.
#[allow(dead_code, unused_imports)]
#[path = "../../cli/src/input/mod.rs"]
mod parsers;
