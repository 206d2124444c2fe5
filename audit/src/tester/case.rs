//! One input on its way through a check.

use std::fmt::Display;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use quadorder::ErrorKind;
use quadorder_reference as reference;

use super::{Input, Plain};

/// How a mismatch begins if a call that must succeed has reached a limit.
pub(super) const LIMIT_REACHED: &str = "fast refuses with LimitExceeded";

/// Why a check ends before its last line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Both sides refuse the input, for the same reason.
    BothRefuse,
    /// The input is beyond the reference.
    Skipped,
    /// The sides differ, as the text says.
    Mismatch(String),
}

/// The result of a step of a check, made for `?`.
pub type Checked<T = ()> = Result<T, Stop>;

/// For calls that must succeed: a bound of the reference skips the input, and any other error is
/// a mismatch. Where an error may be right, use [`Case::both`].
impl From<reference::Error> for Stop {
    fn from(error: reference::Error) -> Self {
        match error {
            reference::Error::BoundExceeded => Self::Skipped,
            _ => Self::Mismatch(format!("the reference refuses: {error}")),
        }
    }
}

/// For calls that must succeed.
impl From<quadorder::Error> for Stop {
    fn from(error: quadorder::Error) -> Self {
        Self::Mismatch(format!("fast refuses with {:?}: {error}", error.kind()))
    }
}

/// The kind of error that the fast crate owes, or `None` if the reference gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub Option<ErrorKind>);

impl From<ErrorKind> for Refusal {
    fn from(kind: ErrorKind) -> Self {
        Self(Some(kind))
    }
}

impl From<reference::Error> for Refusal {
    fn from(error: reference::Error) -> Self {
        use reference::Error;
        Self(Some(match error {
            Error::BoundExceeded => return Self(None),
            Error::SquareDiscriminant => ErrorKind::SquareDiscriminant,
            Error::NotADiscriminant => ErrorKind::NotADiscriminant,
            Error::ZeroA | Error::ZeroIdeal => ErrorKind::ZeroNorm,
            Error::NotAnIdeal => ErrorKind::NotAnIdeal,
            Error::NotPrimitive | Error::NotInvertible => ErrorKind::NotPrimitive,
            Error::NeedsRealOrder => ErrorKind::NotReal,
            Error::DifferentOrders => ErrorKind::DifferentOrders,
            _ => ErrorKind::InvalidArgument,
        }))
    }
}

/// Reads an input, and records the classes that it belongs to.
///
/// A check must cope with any integers, since shrinking and `--input` make their own.
pub struct Case<'a> {
    unread: &'a [BigInt],
    pub(super) read: Vec<(&'static str, BigInt)>,
    pub(super) classes: Vec<String>,
}

impl<'a> Case<'a> {
    pub(super) fn new(input: &'a Input) -> Self {
        Self {
            unread: &input.0,
            read: Vec::new(),
            classes: Vec::new(),
        }
    }

    /// The next integer, or 0 past the end. The name is for the report.
    pub fn integer(&mut self, name: &'static str) -> BigInt {
        let value = self.unread.split_off_first().cloned().unwrap_or_default();
        self.read.push((name, value.clone()));
        value
    }

    /// The next integers.
    pub fn integers<const N: usize>(&mut self, names: [&'static str; N]) -> [BigInt; N] {
        names.map(|name| self.integer(name))
    }

    /// The next integer. The input is skipped if it is outside the range.
    pub fn small(&mut self, name: &'static str, range: RangeInclusive<i64>) -> Checked<i64> {
        let value = self.integer(name).to_i64();
        value.filter(|n| range.contains(n)).ok_or(Stop::Skipped)
    }

    /// The number of integers not yet read.
    pub(crate) fn remaining(&self) -> usize {
        self.unread.len()
    }

    /// Puts the input in a class.
    pub fn class(&mut self, name: impl Into<String>) {
        let name = name.into();
        if !self.classes.contains(&name) {
            self.classes.push(name);
        }
    }

    /// Puts the input in a class if the condition holds.
    pub fn class_if(&mut self, condition: bool, name: &str) {
        if condition {
            self.class(name);
        }
    }

    /// Puts the input in one of two classes, the first if the condition holds.
    pub fn either(&mut self, condition: bool, [yes, no]: [&str; 2]) {
        self.class(if condition { yes } else { no });
    }

    /// Both answers. If both sides refuse for the same reason the check ends, in the class
    /// `error: Kind`.
    pub fn both<R, F>(
        &mut self,
        reference: Result<R, impl Into<Refusal>>,
        fast: quadorder::Result<F>,
    ) -> Checked<(R, F)> {
        match reference.map_err(Into::into) {
            Ok(reference) => Ok((reference, fast?)),
            Err(Refusal(None)) => Err(Stop::Skipped),
            Err(Refusal(Some(kind))) => {
                self.refuses(kind, fast)?;
                Err(Stop::BothRefuse)
            }
        }
    }

    /// The fast crate's answer, unless one of the conditions holds. Then it owes the error of one
    /// that does, and the check ends as in [`Self::both`].
    pub fn unless<F>(
        &mut self,
        faults: &[(bool, ErrorKind)],
        fast: quadorder::Result<F>,
    ) -> Checked<F> {
        let found = fast.as_ref().err().map(quadorder::Error::kind);
        let due = faults.iter().filter(|(holds, _)| *holds);
        let due = due.map(|(_, kind)| *kind).max_by_key(|&k| Some(k) == found);
        Ok(self.both(due.map_or(Ok(()), Err), fast)?.1)
    }

    /// Requires an error of this kind from the fast crate, and goes on in the class `error: Kind`.
    pub fn refuses<F>(&mut self, kind: ErrorKind, fast: quadorder::Result<F>) -> Checked {
        let found = match fast {
            Err(error) if error.kind() == kind => {
                self.class(format!("error: {kind:?}"));
                return self.holds("an error has a message", !error.to_string().is_empty());
            }
            Err(error) => format!("refuses with {:?}: {error}", error.kind()),
            Ok(_) => "answers".into(),
        };
        Err(Stop::Mismatch(format!("{kind:?} is due, but fast {found}")))
    }

    /// Requires equal values.
    pub fn same(&self, what: impl Display, reference: impl Plain, fast: impl Plain) -> Checked {
        let (reference, fast) = (reference.plain(), fast.plain());
        if reference == fast {
            return Ok(());
        }
        let [reference, fast] = [reference, fast].map(|v| v.to_string().replace('"', ""));
        Err(Stop::Mismatch(format!(
            "{what}: the reference gives {reference}, fast gives {fast}"
        )))
    }

    /// Requires a property, as of a witness that cannot be compared.
    pub fn holds(&self, what: impl Display, condition: bool) -> Checked {
        condition
            .then_some(())
            .ok_or_else(|| Stop::Mismatch(format!("it is not true that {what}")))
    }
}
