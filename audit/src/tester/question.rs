//! An input as a line of the `batch` protocol, with the means to judge another program's reply.

use serde_json::{Value, json};

use super::{Checked, Refusal, Stop};

type Test = Box<dyn Fn(&Value) -> bool>;

/// A command line and the reference's answer to it.
pub struct Question {
    line: String,
    /// `None` if the input is invalid.
    answer: Option<Value>,
    witnesses: Vec<(&'static str, Test)>,
    pub(crate) rests_on_grh: bool,
}

impl Question {
    /// A line, as typed after `quadorder`, and the JSON object that answers it. An error of the
    /// reference makes "invalid" the right reply, unless it is a bound: then the input is skipped.
    pub fn new(line: String, answer: Result<Value, impl Into<Refusal>>) -> Checked<Self> {
        let answer = match answer.map_err(Into::into) {
            Err(Refusal(None)) => return Err(Stop::Skipped),
            answer => answer.ok(),
        };
        Ok(Self {
            line,
            answer,
            witnesses: Vec::new(),
            rests_on_grh: false,
        })
    }

    /// A line whose answer the reference did not compute, but checked under GRH.
    pub(crate) fn checked(line: String, answer: Value) -> Self {
        Self {
            line,
            answer: Some(answer),
            witnesses: Vec::new(),
            rests_on_grh: true,
        }
    }

    /// Marks a key that has many right values: a reply's is put to `test`, not compared.
    #[must_use]
    pub fn witness(mut self, key: &'static str, test: impl Fn(&Value) -> bool + 'static) -> Self {
        self.witnesses.push((key, Box::new(test)));
        self
    }

    /// The command line.
    pub fn line(&self) -> &str {
        &self.line
    }

    /// The reference's reply.
    pub fn answer(&self) -> Value {
        let invalid = || json!({"error": {"kind": "invalid"}});
        self.answer.clone().unwrap_or_else(invalid)
    }

    /// The keys of the answer that have many right values.
    pub fn witnesses(&self) -> Vec<&'static str> {
        let keys = self.witnesses.iter().map(|(key, _)| *key);
        keys.filter(|key| self.answer.as_ref().is_some_and(|a| a.get(key).is_some()))
            .collect()
    }

    /// Judges a reply. Keys that the reference's answer lacks are ignored. Every question is
    /// within the product's default limits, so a reply that reports one is wrong.
    pub fn judge(&self, reply: &Value) -> Checked {
        let differs = |text: String| Err(Stop::Mismatch(text));
        let answer = match (&self.answer, reply["error"]["kind"].as_str()) {
            (None, Some("invalid")) => return Err(Stop::BothRefuse),
            (None, _) => return differs(format!("the input is invalid, but the reply is {reply}")),
            (Some(_), Some(_)) => {
                return differs(format!("the input is valid, but the reply is {reply}"));
            }
            (Some(answer), None) => answer,
        };
        for (key, expected) in answer.as_object().into_iter().flatten() {
            let Some(found) = reply.get(key) else {
                return differs(format!("the reply {reply} lacks \"{key}\""));
            };
            match self.witnesses.iter().find(|(name, _)| name == key) {
                Some((_, test)) if !test(found) => {
                    return differs(format!(
                        "\"{key}\" is {found}, which is wrong; one right value is {expected}"
                    ));
                }
                None if found != expected => {
                    return differs(format!(
                        "\"{key}\" is {found}, but the reference gives {expected}"
                    ));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
