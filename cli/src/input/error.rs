//! What can be wrong with a text, and how large one may be.

use std::fmt::{self, Display};

pub type Result<T> = std::result::Result<T, InputError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputLimit {
    /// Decimal digits of an integer, also of one met on the way.
    Digits,
    /// Length of a batch line or a matrix file.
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

    pub(super) fn check(&self, limit: InputLimit, amount: u64) -> Result<()> {
        if amount <= self.get(limit) {
            Ok(())
        } else {
            Err(self.exceeded(limit))
        }
    }

    /// Refuses a number of at least 2^bits, if that has too many digits.
    pub fn check_bits(&self, bits: u64) -> Result<()> {
        self.check(InputLimit::Digits, bits.saturating_mul(30_102) / 100_000)
    }

    pub(super) fn exceeded(&self, limit: InputLimit) -> InputError {
        let most = self.get(limit);
        let message = match limit {
            InputLimit::Digits => format!("the numbers are too large; the limit is {most} digits"),
            InputLimit::Bytes => format!("the text is too long; the limit is {most} bytes"),
            InputLimit::Nesting => format!("the nesting is too deep; the limit is {most} levels"),
        };
        InputError {
            limit: Some(limit),
            message,
        }
    }
}

/// A text that means nothing, could mean two things, or is past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    limit: Option<InputLimit>,
    message: String,
}

impl InputError {
    pub(super) fn new(message: impl Display) -> Self {
        Self {
            limit: None,
            message: message.to_string(),
        }
    }

    /// The limit that was passed, if that is the cause.
    pub fn limit(&self) -> Option<InputLimit> {
        self.limit
    }

    /// Puts the place before the message.
    pub(super) fn at(mut self, place: impl Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }
}

impl From<quadorder::Error> for InputError {
    fn from(error: quadorder::Error) -> Self {
        Self::new(error)
    }
}

impl Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

pub(super) fn fail<T>(message: impl Display) -> Result<T> {
    Err(InputError::new(message))
}

/// The start of a text, in quotes and with control characters escaped.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
