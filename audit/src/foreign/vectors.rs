//! The reference's answers as JSON Lines.

use std::iter;

use serde_json::{Value, json};

use super::{Operation, Sample};
use crate::judges;
use crate::tester::Comparison;

/// Changes when a key of a vector changes its meaning.
const VERSION: u32 = 1;

/// The vectors of a comparison that has a command, as [`Operation::vectors`] gives them.
pub fn vectors(comparison: &Comparison, sample: Sample) -> impl Iterator<Item = Value> {
    Operation::of(comparison).vectors(sample)
}

impl Operation {
    /// The operation's command lines, each with a right answer and the keys of that answer that
    /// have other right values too. An answer that the reference only checked, under GRH, has
    /// `"proof": "grh"` beside it.
    pub fn vectors(&self, sample: Sample) -> impl Iterator<Item = Value> + use<> {
        let (name, mut plan) = (self.name(), self.plan(sample, false));
        let aimed = plan.aimed();
        let others = iter::from_fn(move || plan.seeded(1).pop().or_else(|| plan.large()));
        let questions = aimed.into_iter().chain(others);
        let questions = questions.filter_map(|asked| asked.question?.completed(judges::calculate));
        questions.map(move |question| {
            let mut vector = json!({
                "version": VERSION,
                "seed": sample.seed.to_string(),
                "operation": name,
                "command": question.line(),
                "answer": question.answer(),
                "witnesses": question.witnesses(),
            });
            if question.assumptions().contains(&"grh") {
                vector["proof"] = "grh".into();
            }
            vector
        })
    }
}
