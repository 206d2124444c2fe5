//! Input as people write it.
//!
//! Every function here is pure and depends on the library alone, so that the fuzzer can include
//! this folder as it is.

mod allowance;
mod bitwise;
mod brackets;
mod cells;
mod element;
mod error;
mod expansion;
mod expression;
mod foreign;
mod form;
mod ideal;
mod lines;
mod matrix;
mod operator;
mod pasted;
mod polynomial;
mod radicals;
mod records;
mod spelling;
mod token;
mod words;

pub use element::{element, elements, number};
pub use error::{InputError, InputLimit, Limits};
pub use expansion::expansion;
pub use form::form;
pub use ideal::{Written, ideals};
pub use lines::Lines;
pub use matrix::{matrix, matrix_file};
pub use polynomial::{equation, integer};
pub use records::Records;
pub use words::{operands, words};
