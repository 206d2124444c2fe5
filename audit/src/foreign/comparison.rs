//! A comparison as an operation: one that has a command of its own, or the name of an operation.

use super::operations::released;
use super::{Gate, Operation, Program, Sample};
use crate::tester::{Comparison, Input, Question, Tally};

impl Comparison {
    /// Whether the operation has a `batch` command.
    pub fn has_command(&self) -> bool {
        self.has_own_command() || released(self.operation()).is_some()
    }

    /// An input as a command line. `None` if there is no command or the input is beyond the
    /// reference.
    pub fn question(&self, input: &Input) -> Option<Question> {
        match self.has_own_command() {
            true => self.own_question(input),
            false => released(self.operation())?.answered(input),
        }
    }
}

impl Program {
    /// Puts a comparison's seeded inputs to the program, and shrinks the first mismatch. A [`Gate`]
    /// does that for every command, and has more settings.
    pub fn run(&mut self, comparison: &Comparison, sample: Sample) -> Tally {
        let operation = Operation::of(comparison);
        Gate::new(sample).run(&operation, self).tally
    }

    /// Puts one input to the program, as it stands.
    pub fn replay(&mut self, comparison: &Comparison, input: &Input) -> Tally {
        let gate = Gate::new(Sample::default()).only(input.clone());
        gate.run(&Operation::of(comparison), self).tally
    }
}
