//! The one error type.

use std::fmt;

use crate::Limit;

/// The result of anything that can fail in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Invalid mathematics, or a limit that was reached. The message names the cause.
///
/// ```
/// use quadorder::{ErrorKind, Order};
///
/// let error = Order::new(49).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::SquareDiscriminant);
/// assert!(!error.is_limit());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

/// What went wrong, for programs. Messages are for people, and may be reworded.
///
/// ```
/// use quadorder::{ErrorKind, Order};
///
/// assert_eq!(Order::new(7).unwrap_err().kind(), ErrorKind::NotADiscriminant);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// D is a perfect square, 0 and 1 included.
    SquareDiscriminant,
    /// D ≡ 2 or 3 (mod 4).
    NotADiscriminant,
    /// a = 0, or every generator is 0: the zero ideal is not allowed.
    ZeroNorm,
    /// The ℤ-module is not closed under multiplication by the order.
    NotAnIdeal,
    /// The operation needs a primitive, or at least an invertible, ideal or form.
    NotPrimitive,
    /// The operation needs D > 0.
    NotReal,
    /// The operands belong to different orders.
    DifferentOrders,
    /// A divisor, denominator or modulus is 0.
    DivisionByZero,
    /// A text does not spell a value of the type.
    Syntax,
    /// An argument is outside the operation's domain in some other way.
    InvalidArgument,
    /// The input is valid, but the answer is beyond this limit of the [`Budget`](crate::Budget).
    LimitExceeded(Limit),
    /// The budget's cancellation flag was set.
    Cancelled,
    /// The work on a [`Table`](crate::Table) panicked, in this crate or in a progress observer.
    Panicked,
    /// The input is valid, and this crate has found a fault in its own work.
    Internal,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Box<str>>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    pub(crate) fn internal(discriminant: &crate::Integer, cause: &str) -> Self {
        let message = format!("internal error in O_{}: {cause}", discriminant.brief());
        Self::new(ErrorKind::Internal, message)
    }

    pub(crate) fn invalid(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether a limit was reached. Unlike a cancellation, that leaves room for another method.
    pub(crate) fn is_refusal(&self) -> bool {
        matches!(self.kind, ErrorKind::LimitExceeded(_))
    }

    /// Whether the work was stopped by a limit or cancelled, as opposed to the input being invalid.
    pub fn is_limit(&self) -> bool {
        matches!(
            self.kind,
            ErrorKind::LimitExceeded(_) | ErrorKind::Cancelled
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
