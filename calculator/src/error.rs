//! Why a question got no answer.

use std::fmt::{self, Display};
use std::io;

use quadorder::{Budget, ErrorKind as Kind, Limit};

use crate::options::AnyLimit;

/// The result of anything that can fail in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question got no answer. `Display` writes the message, which names the cause.
///
/// ```
/// use quadorder_calculator::{Calculator, ErrorKind};
///
/// let error = Calculator::default().ask("unit 7").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Invalid);
/// assert_eq!(error.hints(), ["Z[√7] has D = 28"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: Cause,
    message: String,
    hints: Vec<String>,
}

/// What went wrong, for programs. Messages are for people, and may be reworded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The question cannot be read, or its mathematics is invalid.
    Invalid,
    /// The question is valid, but a limit was reached.
    Limit,
    /// The budget's cancellation flag was set.
    Cancelled,
    /// A fault of quadorder, and not of the question.
    Internal,
    /// The writer that was given the answer failed.
    Output(io::ErrorKind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    Library(Kind),
    Limit(Option<AnyLimit>),
    Output(io::ErrorKind),
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Library(Kind::Cancelled) => ErrorKind::Cancelled,
            Cause::Library(Kind::Panicked | Kind::Internal) => ErrorKind::Internal,
            Cause::Library(_) => ErrorKind::Invalid,
            Cause::Limit(_) => ErrorKind::Limit,
            Cause::Output(kind) => ErrorKind::Output(kind),
        }
    }

    /// Advice on what to do instead, a sentence each.
    pub fn hints(&self) -> Vec<String> {
        let limit = self.reached().filter(|_| !self.is_hopeless());
        let raise = limit.map(|limit| format!("{} N raises the limit", limit.flag()));
        let blame = "this is a fault of quadorder, and not of the input; please report it";
        let blame = (self.kind() == ErrorKind::Internal).then(|| blame.to_owned());
        self.hints
            .iter()
            .cloned()
            .chain(raise)
            .chain(blame)
            .collect()
    }

    /// The JSON object that a batch prints under the key `error`, with the line's number if given.
    pub fn to_json(&self, line: Option<u64>) -> String {
        let kind = match self.kind() {
            ErrorKind::Limit | ErrorKind::Cancelled => "limit",
            ErrorKind::Internal => "internal",
            ErrorKind::Invalid | ErrorKind::Output(_) => "invalid",
        };
        let message = [vec![self.message.clone()], self.hints()]
            .concat()
            .join("; ");
        let object = match line {
            Some(line) => serde_json::json!({"kind": kind, "line": line, "message": message}),
            None => serde_json::json!({"kind": kind, "message": message}),
        };
        object.to_string()
    }

    fn new(cause: Cause, message: impl Display) -> Self {
        let (message, hints) = (message.to_string(), Vec::new());
        Self {
            cause,
            message,
            hints,
        }
    }

    #[doc(hidden)]
    pub fn invalid(message: impl Display) -> Self {
        Self::new(Kind::InvalidArgument.into(), message)
    }

    /// A limit that a command enforces itself.
    #[doc(hidden)]
    pub fn limit(limit: impl Into<AnyLimit>, message: impl Display) -> Self {
        Self::new(Cause::Limit(Some(limit.into())), message)
    }

    /// A limit that no flag raises.
    #[doc(hidden)]
    pub fn fixed_limit(message: impl Display) -> Self {
        Self::new(Cause::Limit(None), message)
    }

    /// Adds advice on what to do instead.
    #[doc(hidden)]
    pub fn hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    /// Puts the place, such as a flag or a file, before the message.
    #[doc(hidden)]
    pub fn at(mut self, place: impl Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// Adds advice if the library's error was of this kind.
    pub(crate) fn hint_if(mut self, kind: Kind, hint: impl Display) -> Self {
        self.hints
            .extend((self.cause == kind.into()).then(|| hint.to_string()));
        self
    }

    /// Adds advice if the library's message has these words.
    pub(crate) fn hint_if_said(mut self, words: &str, hint: &str) -> Self {
        self.hints
            .extend(self.message.contains(words).then(|| hint.to_owned()));
        self
    }

    /// The limit that was reached, if a flag sets it.
    pub(crate) fn reached(&self) -> Option<AnyLimit> {
        match self.cause {
            Cause::Limit(limit) => limit,
            _ => None,
        }
    }

    /// Whether the system refused memory.
    #[doc(hidden)]
    pub fn is_out_of_memory(&self) -> bool {
        self.kind() == ErrorKind::Limit && self.message.starts_with("out of memory")
    }

    /// Whether raising the limit would not help.
    fn is_hopeless(&self) -> bool {
        let says = |words| self.message.contains(words);
        // Only a huge D has its regulator searched for, and that finds short cycles alone.
        let ample = Budget::default().limit(Limit::Search);
        let start = "the search for the regulator did not finish; the limit is ";
        let search = self.message.split_once(start);
        let search = search.and_then(|(_, rest)| rest.split_once(" search")?.0.parse::<u64>().ok());
        self.is_out_of_memory()
            || says("far out of reach") && !says("decimal places")
            || search.is_some_and(|limit| limit >= ample)
    }
}

/// For `map_err`: adds advice if the library reached this limit.
pub fn advise<E: Into<Error>>(limit: Limit, hint: &str) -> impl Fn(E) -> Error {
    move |error| error.into().hint_if(Kind::LimitExceeded(limit), hint)
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<Kind> for Cause {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::LimitExceeded(limit) => Self::Limit(Some(limit.into())),
            _ => Self::Library(kind),
        }
    }
}

impl From<quadorder::Error> for Error {
    fn from(error: quadorder::Error) -> Self {
        Self::new(error.kind().into(), error)
    }
}

/// A failed write of an answer.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let cause = Cause::Output(error.kind());
        match error.downcast::<Self>() {
            // The writer has said it in its own words.
            Ok(own) => Self { cause, ..own },
            Err(error) => Self::new(cause, format!("cannot write the output: {error}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_of_ours_does_not_blame_the_input() {
        for kind in [Kind::Internal, Kind::Panicked] {
            let json = Error::new(kind.into(), "cause").to_json(None);
            let start = r#"{"kind":"internal","message":"cause; this is a fault of quadorder"#;
            assert!(json.starts_with(start), "{json}");
        }
    }
}
