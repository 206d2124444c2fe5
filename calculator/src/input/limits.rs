//! How large a text may be, and how much arithmetic it may ask for.

use std::cell::Cell;
use std::fmt::Display;

use crate::options::AnyLimit;
use crate::{Error, Result};

/// A limit on the text of a question, for [`with_input_limit`](crate::Calculator::with_input_limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputLimit {
    /// Decimal digits of an integer, also of one met on the way.
    Digits,
    /// Bytes of a line or of a matrix file.
    Bytes,
    /// Brackets and operators that are open at once.
    Nesting,
}

/// The value of each [`InputLimit`].
#[derive(Clone, Debug)]
pub struct Limits([u64; 3]);

impl Default for Limits {
    fn default() -> Self {
        Self([100_000, 1 << 24, 1_000])
    }
}

impl Limits {
    pub fn get(&self, limit: InputLimit) -> u64 {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: InputLimit, value: u64) {
        self.0[limit as usize] = value;
    }

    pub fn check(&self, limit: InputLimit, amount: u64) -> Result<()> {
        match amount <= self.get(limit) {
            true => Ok(()),
            false => Err(self.exceeded(limit)),
        }
    }

    /// Refuses a number of at least 2^bits, if that has too many digits.
    pub fn check_bits(&self, bits: u64) -> Result<()> {
        self.check(InputLimit::Digits, bits.saturating_mul(30_102) / 100_000)
    }

    pub(super) fn exceeded(&self, limit: InputLimit) -> Error {
        let most = self.get(limit);
        let message = match limit {
            InputLimit::Digits => format!("the numbers are too large; the limit is {most} digits"),
            InputLimit::Bytes => format!("the text is too long; the limit is {most} bytes"),
            InputLimit::Nesting => format!("the nesting is too deep; the limit is {most} levels"),
        };
        Error::limit(AnyLimit::Input(limit), message)
    }
}

/// A text may cost as much as this many operations on numbers of the largest size.
const LARGEST_OPERATIONS: u64 = 24;

/// The arithmetic that a text may still ask for. All the expressions of a list or matrix share it,
/// so that many short ones such as 9^99999 add up to neither a long wait nor a full memory.
pub struct Allowance<'a> {
    pub limits: &'a Limits,
    /// In products of two machine words.
    left: Cell<u64>,
}

impl<'a> Allowance<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        let words = (limits.get(InputLimit::Digits) / 19).max(1 << 10);
        let left = Cell::new(words.saturating_pow(2).saturating_mul(LARGEST_OPERATIONS));
        Self { limits, left }
    }

    /// Charges an operation on numbers of this size, which a gcd makes quadratic.
    pub fn spend(&self, bits: u64) -> Result<()> {
        let left = (self.left.get()).checked_sub((bits / 64 + 16).saturating_pow(2));
        let left = left.map(|left| self.left.set(left));
        left.ok_or_else(|| self.limits.exceeded(InputLimit::Digits))
    }
}

pub(super) fn fail<T>(message: impl Display) -> Result<T> {
    Err(Error::invalid(message))
}

/// The start of a text, in quotes and with control characters escaped.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
