//! Reads mathematics as people write it and as other programs print it.

mod ambiguity;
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
mod matrix_call;
mod operator;
mod order;
mod pasted;
mod polynomial;
mod radicals;
mod records;
mod spelling;
mod splitter;
mod token;
mod words;

pub(crate) use ambiguity::{refuse_decimal_comma, refuse_trailing_period};
pub(crate) use brackets::enclosed;
pub use element::{element, elements, number};
pub use expansion::expansion;
pub use form::form;
pub use ideal::{Written, ideals};
use limits::{Allowance, fail, quoted};
pub use limits::{InputLimit, Limits};
pub use lines::{Lines, as_text};
pub use matrix::{matrix, matrix_file};
pub(crate) use order::{NamedOrder, named_order};
pub use polynomial::{equation, integer};
pub use records::{Reading, Records};
pub use words::{operands, words};

use crate::{Error, Result};
