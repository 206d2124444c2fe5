//! The lines that each command is asked.
//!
//! An operation has three kinds. *Aimed* inputs go where libraries have had faults and chance
//! seldom leads, and their classes are those that a program must meet. *Seeded* inputs come from a
//! generator. *Large* ones are beyond the reference, and are checked by witnesses.

mod arith;
mod equations;
mod forms;
mod ideals;
mod orders;
mod plan;
mod template;

use std::collections::BTreeSet;
use std::sync::LazyLock;

pub(super) use self::plan::Asked;
use crate::generators::Source;
use crate::judges::{self, CONVENTION, INVALID, TWO_ORDERS};
use crate::tester::{Comparison, Input, Question, Trial, catch_quietly};

/// The input at a place of a list.
type Listed = fn(&mut Source, u64) -> Input;

/// One way of asking a command, with its inputs.
#[derive(Clone, Debug)]
pub struct Operation {
    /// The name, the generator and the number of seeded inputs.
    inputs: Comparison,
    /// How an input is written as a line. Without one, `inputs` has a command of its own.
    template: Option<&'static str>,
    own_name: &'static str,
    is_released: bool,
    pins: Vec<Input>,
    aimed: Option<(Listed, u64)>,
    large: Option<(Listed, u64)>,
    /// Lines that only quadorder is asked.
    own_lines: &'static str,
    /// Other programs get no line of these classes, and only lines of that one.
    excluded: Vec<&'static str>,
    only: Option<&'static str>,
}

/// Every operation. Its name is its command's words joined by dots, and then that of a variant.
pub fn operations() -> &'static [Operation] {
    static ALL: LazyLock<Vec<Operation>> = LazyLock::new(|| {
        [
            orders::all(),
            ideals::all(),
            equations::all(),
            forms::all(),
            arith::all(),
        ]
        .concat()
    });
    &ALL
}

/// The operation that shares its name and its inputs with this comparison of the fast crate.
pub(super) fn released(name: &str) -> Option<&'static Operation> {
    Operation::named(name).filter(|operation| operation.is_released)
}

impl Operation {
    /// The operation with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        operations()
            .iter()
            .find(|operation| operation.name() == name)
    }

    /// Whether it is one of the fourteen operations that the gate began with.
    #[doc(hidden)]
    pub fn is_among_the_first(&self) -> bool {
        self.is_released
    }

    /// The name, such as `form.compose`.
    pub fn name(&self) -> &'static str {
        self.inputs.operation()
    }

    /// The name under which the audit reports on quadorder's calculator: `command.form.compose`.
    pub fn own_name(&self) -> &'static str {
        self.own_name
    }

    /// The keys that an answer can have.
    pub fn keys(&self) -> BTreeSet<String> {
        let aimed = self.plan(super::Sample::default(), false).aimed();
        let questions = aimed.iter().filter_map(|asked| asked.question.as_ref());
        questions
            .flat_map(|question| question.keys().map(String::from))
            .collect()
    }

    fn new(name: &'static str, template: &'static str, generate: fn(&mut Source) -> Input) -> Self {
        Self::with_inputs(Comparison::new(name, generate, |_| Ok(())), template)
    }

    /// An operation with the generator of the comparison of its name.
    fn shared(name: &'static str, template: &'static str) -> Self {
        let comparison = crate::comparisons::named(name).next();
        Self {
            is_released: true,
            ..Self::with_inputs(comparison.expect("the comparison exists").clone(), template)
        }
    }

    fn with_inputs(inputs: Comparison, template: &'static str) -> Self {
        Self {
            template: Some(template),
            own_name: format!("command.{}", inputs.operation()).leak(),
            ..Self::bare(inputs)
        }
    }

    fn bare(inputs: Comparison) -> Self {
        Self {
            own_name: inputs.operation(),
            inputs,
            template: None,
            is_released: false,
            pins: Vec::new(),
            aimed: None,
            large: None,
            own_lines: "",
            excluded: vec![INVALID, CONVENTION, TWO_ORDERS],
            only: None,
        }
    }

    /// What a program is asked for a comparison.
    pub(super) fn of(comparison: &Comparison) -> Self {
        let inputs = comparison.clone();
        match released(comparison.operation()).filter(|_| !comparison.has_own_command()) {
            Some(operation) => Self {
                inputs,
                ..operation.clone()
            },
            None => Self::bare(inputs),
        }
    }

    /// The operation that a line is most like: of its command, with the most of its flags.
    pub(super) fn of_line(line: &str) -> Option<&'static Self> {
        let command = judges::command_of(line)?;
        let likeness = |operation: &&Self| {
            let template = operation.template.unwrap_or_default();
            let flags = template
                .split([' ', '{', '}', '|'])
                .filter(|word| word.starts_with("--"));
            flags
                .map(|flag| if line.contains(flag) { -2 } else { 1 })
                .sum::<i32>()
        };
        let is_of_command = |operation: &&Self| operation.command() == command;
        operations()
            .iter()
            .filter(is_of_command)
            .min_by_key(likeness)
    }

    /// The command, such as `form compose`.
    pub fn command(&self) -> &'static str {
        let template = self.template.unwrap_or_default();
        template
            .split_once(" {")
            .map_or(template, |(command, _)| command)
    }

    /// Adds aimed inputs, parted by semicolons.
    fn pin(mut self, inputs: &str) -> Self {
        let input = |text: &str| Input(text.split_whitespace().map(template::constant).collect());
        self.pins.extend(inputs.split(';').map(input));
        self
    }

    /// Adds so many aimed inputs, of which the seed chooses the digits.
    fn aim(mut self, aimed: Listed, count: u64) -> Self {
        self.aimed = Some((aimed, count));
        self
    }

    fn large(mut self, large: Listed, count: u64) -> Self {
        self.large = Some((large, count));
        self
    }

    /// Adds lines for quadorder alone, without the command, parted by ` | `.
    fn own(mut self, lines: &'static str) -> Self {
        self.own_lines = lines;
        self
    }

    fn cases(mut self, cases: u64) -> Self {
        self.inputs = self.inputs.cases(cases);
        self
    }

    /// Other programs get lines of this class too.
    fn with(mut self, class: &'static str) -> Self {
        self.excluded.retain(|excluded| *excluded != class);
        self
    }

    fn only(mut self, class: &'static str) -> Self {
        self.only = Some(class);
        self.with(class)
    }

    pub(super) fn is_for_others(&self, question: &Question) -> bool {
        let has = |class: &&str| question.classes.iter().any(|own| own == class);
        !self.excluded.iter().any(has) && self.only.iter().all(has)
    }

    /// An input as a line with its judge. `None` if it is beyond the judge's reach.
    pub(crate) fn question(&self, input: &Input) -> Option<Question> {
        match self.template {
            Some(template) => judged(&template::fill(template, input)),
            None => self.inputs.own_question(input),
        }
    }

    /// The same with a right answer, if other programs are asked it.
    pub(super) fn answered(&self, input: &Input) -> Option<Question> {
        let question = self
            .question(input)
            .filter(|question| self.is_for_others(question));
        question?.completed(judges::calculate)
    }

    pub(super) fn shrink(
        &self,
        start: (Input, Trial),
        bytes: Vec<u8>,
        first_mismatch: impl FnMut(&[Input]) -> Option<(usize, Trial)>,
    ) -> (Input, Trial) {
        self.inputs
            .shrink(start, bytes, self.large.is_some(), first_mismatch)
    }
}

fn judged(line: &str) -> Option<Question> {
    catch_quietly(|| judges::question(line).ok()).ok()?
}
