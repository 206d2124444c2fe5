//! The operators that wait on the evaluator's stack.

use super::bitwise::Whole;
use super::spelling::Function;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Bracket(char),
    /// A function, below the bracket of its first argument.
    Call(Function),
    /// The same once its second argument has begun.
    Second(Function),
    Equals,
    Add,
    Subtract,
    Multiply,
    Divide,
    Integral(Whole),
    Negate,
    Power,
    Root,
}

/// The precedence of the loosest operator that brackets can hold.
pub(super) const INNER: u8 = 2;

impl Operator {
    pub(super) fn precedence(self) -> u8 {
        match self {
            Self::Bracket(_) | Self::Call(_) | Self::Second(_) => 0,
            Self::Equals => 1,
            _ if self.is_bitwise() => INNER,
            Self::Add | Self::Subtract => 3,
            Self::Multiply | Self::Divide | Self::Integral(_) => 4,
            Self::Negate => 5,
            Self::Power => 6,
            Self::Root => 7,
        }
    }

    fn is_bitwise(self) -> bool {
        matches!(self, Self::Integral(whole) if whole.is_bitwise())
    }

    /// Whether languages differ on which of the two goes first: 1<<5-1 is 31 in PARI and 16 in C.
    pub(super) fn clashes_with(self, other: Self) -> bool {
        let is_chain = self == other && matches!(self, Self::Integral(Whole::And | Whole::Or));
        (self.is_bitwise() || other.is_bitwise()) && !is_chain && self != Self::Equals
    }
}
