//! The verdict on a recorded answer.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use serde_json::{Value, json};

use crate::tester::{Author, Ruling};

/// What the judge of a command says of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Each key of the answer that the command has is right. The list has what the judge assumed:
    /// `grh`, `probable primes`, or nothing.
    Right(Vec<&'static str>),
    /// A key is wrong, as the text explains.
    Wrong(String),
    /// Nothing was found wrong, but the text says what could not be decided.
    Unchecked(String),
}

/// Judges the keys that an answer has, for a line as typed after `quadorder`.
///
/// ```
/// use quadorder_audit::judges::{Verdict, check};
/// use serde_json::json;
///
/// assert_eq!(check("class -23", &json!({"class_number": "3"})), Verdict::Right(vec![]));
/// assert!(matches!(check("pell 3", &json!({"solution": ["7", "4"]})), Verdict::Wrong(_)));
/// ```
pub fn check(line: &str, answer: &Value) -> Verdict {
    let judge = || match super::question(line) {
        Err(why) => Verdict::Unchecked(why),
        Ok(question) => match question.rule(answer, Author::Record) {
            Ruling::Right | Ruling::Refused => Verdict::Right(question.assumptions()),
            Ruling::Wrong(_, why) => Verdict::Wrong(why),
            Ruling::Unchecked(why) => Verdict::Unchecked(why),
            Ruling::Unsupported => Verdict::Unchecked("\"unsupported\" is no answer".into()),
        },
    };
    panic::catch_unwind(AssertUnwindSafe(judge))
        .unwrap_or_else(|_| Verdict::Unchecked("the judge has failed, which is a bug".into()))
}

impl Verdict {
    /// An object with `verdict`, with `why` unless that is `right`, and with `verdict_assumes` if
    /// the judge assumed anything.
    pub fn to_json(&self) -> Value {
        match self {
            Self::Right(assumed) if assumed.is_empty() => json!({"verdict": "right"}),
            Self::Right(assumed) => json!({"verdict": "right", "verdict_assumes": assumed}),
            Self::Wrong(why) => json!({"verdict": "wrong", "why": why}),
            Self::Unchecked(why) => json!({"verdict": "unchecked", "why": why}),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Right(assumed) if assumed.is_empty() => f.write_str("right"),
            Self::Right(assumed) => {
                let assumed = assumed.join(" and ").replace("grh", "GRH");
                write!(f, "right, by a check that assumes {assumed}")
            }
            Self::Wrong(why) => write!(f, "wrong: {why}"),
            Self::Unchecked(why) => write!(f, "unchecked: {why}"),
        }
    }
}
