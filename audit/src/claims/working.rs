//! A statement worked out on one input.

use serde_json::{Map, Value, json};

use super::inputs::describe_input;

/// The most values of one quantity that are written out for people.
const SHOWN: usize = 14;

/// The quantities, the hypothesis and the conclusion, as the predicate itself met them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Working {
    pub input: Value,
    pub quantities: Vec<(String, Vec<String>)>,
    pub hypotheses: Vec<(&'static str, bool)>,
    pub conclusions: Vec<(&'static str, bool)>,
    /// The verdict's conclusion, unless the input was past the reference's bounds.
    pub outcome: Option<Option<bool>>,
}

/// The values that a quantity took, once only if it kept its value.
fn distinct(values: &[String]) -> &[String] {
    match values {
        [first, rest @ ..] if rest.iter().all(|value| value == first) => &values[..1],
        _ => values,
    }
}

fn clauses(clauses: &[(&str, bool)]) -> impl Iterator<Item = (&'static str, String)> {
    let line = |&(words, truth): &(&str, bool)| {
        let truth = if truth { "true" } else { "FALSE" };
        ("", format!("{words}: {truth}"))
    };
    clauses.iter().map(line)
}

impl Working {
    /// Labelled lines. One without a label goes on from the line before.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        let (hypothesis, conclusion) = match self.outcome {
            None => ("not settled", "not reached within the reference's bounds"),
            Some(None) => ("NOT MET", "none: the statement says nothing of this input"),
            Some(Some(true)) => ("met", "true"),
            Some(Some(false)) => ("met", "FALSE"),
        };
        let mut lines = vec![("input", describe_input(&self.input))];
        for (at, (name, values)) in self.quantities.iter().enumerate() {
            let values = distinct(values);
            let more = if values.len() > SHOWN { "; …" } else { "" };
            let label = if at == 0 { "quantities" } else { "" };
            let values = values[..values.len().min(SHOWN)].join("; ");
            lines.push((label, format!("{name}: {values}{more}")));
        }
        lines.push(("hypothesis", hypothesis.to_owned()));
        lines.extend(clauses(&self.hypotheses));
        lines.push(("conclusion", conclusion.to_owned()));
        lines.extend(clauses(&self.conclusions));
        lines
    }

    pub fn to_json(&self) -> Value {
        let quantity = |(name, values): &(String, Vec<_>)| (name.clone(), json!(distinct(values)));
        let clauses = |clauses: &[(&str, bool)]| clauses.iter().copied().collect::<Value>();
        json!({
            "input": self.input,
            "quantities": self.quantities.iter().map(quantity).collect::<Map<_, _>>(),
            "hypothesis": self.outcome.map(|conclusion| conclusion.is_some()),
            "conclusion": self.outcome.flatten(),
            "supposed": clauses(&self.hypotheses),
            "concluded": clauses(&self.conclusions),
        })
    }
}
