//! Why the reference refuses an input.

use std::fmt;

/// Why the reference refuses an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// D is a square, so √D is rational.
    SquareDiscriminant,
    /// D ≡ 2 or 3 (mod 4).
    NotADiscriminant,
    /// The a of a pair {a, b} is zero.
    ZeroA,
    /// The module is not an ideal of the order.
    NotAnIdeal,
    /// The ideal is not primitive in the sense of Definition 1.
    NotPrimitive,
    /// The operation needs D > 0.
    NeedsRealOrder,
    /// A walk or a search passed the bound that the caller gave.
    BoundExceeded,
    /// The ideal has no inverse.
    NotInvertible,
    /// The result would be the zero ideal.
    ZeroIdeal,
    /// The operands belong to different orders.
    DifferentOrders,
    /// Another precondition, named by the text, is not met.
    Invalid(&'static str),
}

/// The result of an operation of the reference.
pub type Result<T> = std::result::Result<T, Error>;

/// Refuses with [`Error::Invalid`] unless the precondition is met.
pub(crate) fn require(condition: bool, failure: &'static str) -> Result<()> {
    condition.then_some(()).ok_or(Error::Invalid(failure))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SquareDiscriminant => "D is a square",
            Self::NotADiscriminant => "D is 2 or 3 modulo 4",
            Self::ZeroA => "a is zero",
            Self::NotAnIdeal => "the module is not an ideal",
            Self::NotPrimitive => "the ideal is not primitive",
            Self::NeedsRealOrder => "D must be positive",
            Self::BoundExceeded => "the bound was exceeded",
            Self::NotInvertible => "the ideal is not invertible",
            Self::ZeroIdeal => "the ideal is zero",
            Self::DifferentOrders => "the operands belong to different orders",
            Self::Invalid(cause) => cause,
        })
    }
}

impl std::error::Error for Error {}
