//! The commands of `quadorder` as a library: a question as people type it in, an answer out.
//!
//! ```
//! use quadorder_calculator::Calculator;
//!
//! let mut calculator = Calculator::default();
//! let answer = calculator.ask("pell 61")?;
//! assert_eq!(answer.into_json()?, r#"{"solution":["1766319049","226153980"]}"#);
//! # Ok::<(), quadorder_calculator::Error>(())
//! ```
//!
//! The crate uses no files, clock, terminal, environment or threads of its own.

mod answer;
mod arguments;
mod calculator;
#[allow(missing_docs, reason = "clap would take doc comments for help")]
mod commands;
#[doc(hidden)]
mod context;
mod division;
mod error;
mod flags;
mod grammar;
#[doc(hidden)]
mod input;
mod notation;
mod operands;
#[doc(hidden)]
mod options;
mod picture;

pub use answer::Answer;
use answer::Stream;
pub use calculator::{Calculator, Command};
use context::{Context, count};
use error::advise;
pub use error::{Error, ErrorKind, Result};
#[doc(inline)]
pub use input::InputLimit;

/// What the project's own command, tests and fuzzer need besides. It may change in any release.
#[doc(hidden)]
pub mod front {
    pub use crate::answer::{JsonObject, Stream, probable_primes};
    pub use crate::arguments::arrange;
    pub use crate::calculator::Line;
    pub use crate::commands::{Question, Row, Table};
    pub use crate::context::{Context, count};
    pub use crate::grammar::Grammar;
    pub use crate::options::Options;

    pub mod input {
        pub use crate::input::*;
    }

    pub mod notation {
        pub use crate::notation::{counted, group, joined};
    }
}
