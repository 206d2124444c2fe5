//! Reads mathematics as people write it and as other programs print it.

mod bitwise;
mod brackets;
mod cells;
mod element;
mod expansion;
mod expression;
mod foreign;
mod form;
mod ideal;
mod limits;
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

pub(crate) use brackets::enclosed;
pub use element::{element, elements, number};
pub use expansion::expansion;
pub use form::form;
pub use ideal::{Written, ideals};
use limits::{Allowance, fail, quoted};
pub use limits::{InputLimit, Limits};
pub use lines::Lines;
pub use matrix::{matrix, matrix_file};
pub use polynomial::{equation, integer};
pub use records::Records;
pub use words::{operands, words};

use crate::{Error, Result};
