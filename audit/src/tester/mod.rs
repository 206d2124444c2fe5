//! The differential tester. It knows no operation and no fuzzer.
//!
//! An [`Input`] is a list of integers, so every input can be printed, shrunk and replayed in the
//! same way. A [`Comparison`] pairs a generator of inputs with a check that reads one through a
//! [`Case`] and asks both crates.

mod case;
mod climb;
mod comparison;
mod input;
mod ladder;
mod plain;
mod question;
mod run;
mod shrink;
mod tuning;
mod watch;

pub use case::{Case, Checked, Refusal, Stop};
pub(crate) use comparison::catch_quietly;
pub use comparison::{Comparison, Outcome, Trial};
pub use input::Input;
pub(crate) use ladder::Ladder;
pub use plain::{Plain, integer_of};
pub use question::Question;
pub(crate) use question::{Assumed, Author, Ruling};
pub(crate) use run::stream;
pub use run::{Mismatch, Tally};
pub(crate) use tuning::{METHODS, WIDTHS};
pub(crate) use watch::pulse;
pub use watch::wait_for_hang;
