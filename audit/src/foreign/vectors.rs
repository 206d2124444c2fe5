//! The reference's answers as JSON Lines.

use serde_json::{Value, json};

use super::Sample;
use crate::tester::Comparison;

/// Changes when a key of a vector changes its meaning.
const VERSION: u32 = 1;

/// The vectors of one comparison: its seeded command lines, each with the reference's answer and
/// the keys of that answer that have other right values too. An answer that the reference only
/// checked, under GRH, has `"proof": "grh"` beside it.
pub fn vectors(comparison: &Comparison, sample: Sample) -> impl Iterator<Item = Value> {
    let inputs = sample
        .inputs(comparison)
        .chain(sample.large_inputs(comparison));
    let questions = inputs.filter_map(|(input, _)| comparison.question(&input));
    questions.map(move |question| {
        let mut vector = json!({
            "version": VERSION,
            "seed": sample.seed.to_string(),
            "operation": comparison.operation(),
            "command": question.line(),
            "answer": question.answer(),
            "witnesses": question.witnesses(),
        });
        if question.rests_on_grh {
            vector["proof"] = "grh".into();
        }
        vector
    })
}
