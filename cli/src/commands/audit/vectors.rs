//! `vectors`.

use clap::Args;
use quadorder_calculator::front::Stream;

use super::selection::Selection;
use crate::{Context, Output, Result};

/// Write the reference's answers to generated command lines, as JSON Lines
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder vectors --cases 50 > vectors.jsonl
  quadorder vectors --operation unit,class --seed 7")]
pub struct Vectors {
    #[command(flatten)]
    selection: Selection,
}

impl Vectors {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        let sample = self.selection.sample(cx)?;
        let operations = self.selection.for_others()?.into_iter();
        let mut vectors = operations.flat_map(move |operation| operation.vectors(sample));
        if out.in_batch() {
            return out.field("vectors", Stream::of(vectors));
        }
        vectors.try_for_each(|vector| out.raw(format_args!("{vector}\n")))
    }
}
