//! Failures that a program's owner has accepted.

use serde_json::Value;

use crate::tester::Question;

/// One entry of a file of accepted failures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Entry {
    /// A command line.
    Line(String),
    /// An operation, and a class of its inputs or a kind of fault.
    Kind(String, String),
}

impl Entry {
    /// The entries of a file, one a line. Blank lines and `#` comments are skipped.
    pub fn all(text: &str) -> Vec<Self> {
        let lines = text.split(['\n', '\r', '\u{feff}']);
        let lines = lines.map(|line| line.split('#').next().unwrap_or_default().trim());
        let entry = |line: &str| {
            let vector: Value = serde_json::from_str(line).unwrap_or_default();
            let line = vector["command"].as_str().unwrap_or(line);
            let line = Vec::from_iter(line.split_whitespace()).join(" ");
            match line.split_once(':') {
                Some((operation, kind)) => Self::Kind(operation.trim().into(), kind.trim().into()),
                None => Self::Line(line),
            }
        };
        lines.filter(|line| !line.is_empty()).map(entry).collect()
    }

    /// Whether it accepts a fault of this kind on this question. Without a kind, any fault.
    pub fn covers(&self, operation: &str, question: &Question, fault: Option<&str>) -> bool {
        match self {
            Self::Line(line) => line == question.line(),
            Self::Kind(name, kind) => {
                name == operation && (fault == Some(kind) || question.classes.contains(kind))
            }
        }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Line(line) => line.clone(),
            Self::Kind(operation, kind) => format!("{operation}: {kind}"),
        }
    }
}
