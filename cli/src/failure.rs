//! Why a command gave no answer: the message, hints and exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use quadorder::{Budget, ErrorKind, Limit};

use crate::input::InputError;
use crate::limits::AnyLimit;
use crate::terminal;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// The exit status of an audit that failed.
pub const AUDIT_FAILED: u8 = 1;
/// The exit status for invalid input, and for a file that cannot be read or written.
pub const INVALID: u8 = 2;
/// The exit status when a limit was reached.
pub const LIMIT: u8 = 3;

#[derive(Debug)]
pub struct Failure {
    cause: Cause,
    message: String,
    hints: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Invalid(ErrorKind),
    Limit(Option<AnyLimit>),
    /// Standard output cannot be written.
    Output,
    /// The reader of standard output has gone, which is no error.
    ClosedPipe,
}

impl Failure {
    fn new(cause: Cause, message: impl Display) -> Self {
        Self {
            cause,
            message: message.to_string(),
            hints: Vec::new(),
        }
    }

    pub fn invalid(message: impl Display) -> Self {
        Self::new(Cause::Invalid(ErrorKind::InvalidArgument), message)
    }

    /// A limit of the budget that the command itself enforces.
    pub fn limit(limit: Limit, message: impl Display) -> Self {
        Self::new(Cause::Limit(Some(AnyLimit::Work(limit))), message)
    }

    /// A limit that no flag raises.
    pub fn fixed_limit(message: impl Display) -> Self {
        Self::new(Cause::Limit(None), message)
    }

    /// A file that cannot be opened, read or written; `verb` says which.
    pub fn file(verb: &str, path: &Path, error: impl Display) -> Self {
        Self::invalid(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// A failed write to standard output.
    pub fn output(error: io::Error) -> Self {
        let closed = error.kind() == io::ErrorKind::BrokenPipe;
        let cause = if closed {
            Cause::ClosedPipe
        } else {
            Cause::Output
        };
        Self::new(cause, format!("cannot write the output: {error}"))
    }

    /// Adds advice on what to do instead.
    pub fn hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    /// Adds advice if the library's error was of this kind.
    pub fn hint_if(self, kind: ErrorKind, hint: impl Display) -> Self {
        if self.cause == Cause::from(kind) {
            self.hint(hint)
        } else {
            self
        }
    }

    /// Adds advice if the library's message has these words.
    pub fn hint_if_said(self, words: &str, hint: &str) -> Self {
        match self.message.contains(words) {
            true => self.hint(hint),
            false => self,
        }
    }

    /// Puts the place, such as a flag or a file, before the message.
    pub fn at(mut self, place: impl Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    pub fn status(&self) -> u8 {
        match self.cause {
            Cause::Invalid(_) | Cause::Output => INVALID,
            Cause::Limit(_) => LIMIT,
            Cause::ClosedPipe => 0,
        }
    }

    pub fn is_limit(&self) -> bool {
        self.status() == LIMIT
    }

    /// Whether nothing more can be printed.
    pub fn ends_output(&self) -> bool {
        matches!(self.cause, Cause::Output | Cause::ClosedPipe)
    }

    /// Whether raising the limit would not help.
    fn is_hopeless(&self) -> bool {
        let says = |words| self.message.contains(words);
        // Only a huge D has its regulator searched for, and that finds short cycles alone.
        let ample = Budget::default().limit(Limit::Search);
        let search = self
            .message
            .split_once("the search for the regulator did not finish; the limit is ");
        let search = search.and_then(|(_, rest)| rest.split_once(" search")?.0.parse::<u64>().ok());
        self.message.starts_with("out of memory")
            || says("far out of reach") && !says("decimal places")
            || search.is_some_and(|limit| limit >= ample)
    }

    fn all_hints(&self) -> impl Iterator<Item = String> {
        let flag = match self.cause {
            _ if self.is_hopeless() => None,
            Cause::Limit(limit) => limit.and_then(AnyLimit::flag),
            _ => None,
        };
        let raise = flag.map(|flag| format!("{flag} N raises the limit"));
        self.hints.iter().cloned().chain(raise)
    }

    /// The value of `error` in JSON, with the line's number in a batch.
    pub fn to_json(&self, line: Option<u64>) -> serde_json::Value {
        let kind = if self.is_limit() { "limit" } else { "invalid" };
        let message = self
            .all_hints()
            .fold(self.message.clone(), |all, hint| all + "; " + &hint);
        match line {
            Some(line) => serde_json::json!({"kind": kind, "line": line, "message": message}),
            None => serde_json::json!({"kind": kind, "message": message}),
        }
    }

    /// Writes the message and its hints to standard error.
    pub fn report(&self) {
        if self.cause == Cause::ClosedPipe {
            return;
        }
        let paint = |code, label| terminal::paint(&io::stderr(), code, label);
        let mut text = format!("{} {}\n", paint("1;31", "error:"), self.message);
        for hint in self.all_hints() {
            text += &format!("{} {hint}\n", paint("1;36", "hint:"));
        }
        // With standard error gone too, the exit status is all that is left to say it.
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

/// For `map_err`: adds advice if the library reached this limit.
pub fn advise<E: Into<Failure>>(limit: Limit, hint: &str) -> impl Fn(E) -> Failure {
    move |error| error.into().hint_if(ErrorKind::LimitExceeded(limit), hint)
}

impl From<ErrorKind> for Cause {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::LimitExceeded(limit) => Self::Limit(Some(AnyLimit::Work(limit))),
            ErrorKind::Cancelled => Self::Limit(None),
            _ => Self::Invalid(kind),
        }
    }
}

impl From<quadorder::Error> for Failure {
    fn from(error: quadorder::Error) -> Self {
        Self::new(error.kind().into(), error)
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        let cause = match error.limit() {
            Some(limit) => Cause::Limit(Some(AnyLimit::Input(limit))),
            None => Cause::Invalid(ErrorKind::Syntax),
        };
        Self::new(cause, error)
    }
}
