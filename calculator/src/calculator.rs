//! The calculator: a line in, an answer out.

use std::ffi::OsString;

use clap::Parser;
use quadorder::Budget;

use crate::commands::Question;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::{Answer, Context, InputLimit, Result, input};

// A question with its flags. clap would take a doc comment for help.
#[doc(hidden)]
#[derive(Parser)]
pub struct Line {
    #[command(subcommand)]
    question: Question,
    #[command(flatten)]
    options: Options,
}

impl Line {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        self.question.run(&self.options.apply(cx)?)
    }
}

/// Answers questions, and remembers what it found out about the latest order to save time.
///
/// ```
/// use quadorder::{Budget, Limit};
/// use quadorder_calculator::{Calculator, ErrorKind};
///
/// let mut calculator = Calculator::new(Budget::default().with_limit(Limit::Digits, 5));
/// assert_eq!(calculator.ask("pell 61").unwrap_err().kind(), ErrorKind::Limit);
/// assert!(calculator.ask("pell 61 --max-digits 50").is_ok());
/// ```
pub struct Calculator {
    grammar: Grammar<Line>,
    context: Context,
}

impl Calculator {
    /// A calculator with the budget's limits, observer of progress and flag of cancellation.
    pub fn new(budget: Budget) -> Self {
        let (grammar, context) = (Grammar::default(), Context::new(budget).remembering());
        Self { grammar, context }
    }

    /// Raises or lowers a limit on the text of a question.
    #[must_use]
    pub fn with_input_limit(mut self, limit: InputLimit, value: u64) -> Self {
        self.context.input_limits.set(limit, value);
        self
    }

    /// Answers a line as it is typed after `quadorder`, with quotes as in a shell.
    pub fn ask(&mut self, line: &str) -> Result<Answer> {
        (self.context.input_limits).check(InputLimit::Bytes, line.len() as u64)?;
        self.ask_words(input::words(line)?)
    }

    /// Answers a line that is already cut into words, so that no operand needs quotes.
    pub fn ask_words(&mut self, words: Vec<String>) -> Result<Answer> {
        let words = Vec::from_iter(words.into_iter().map(OsString::from));
        let line = self.grammar.parse_line(&words, &mut self.context)?;
        line.run(&self.context)
    }

    /// Every command that it answers, in the order of the help.
    pub fn commands(&self) -> Vec<Command> {
        let mut root = self.grammar.root.clone();
        root.build();
        commands_below(&mut root, "")
    }
}

impl Default for Calculator {
    fn default() -> Self {
        Self::new(Budget::default())
    }
}

/// The description of a command.
///
/// ```
/// let all = quadorder_calculator::Calculator::default().commands();
/// let power = all.iter().find(|command| command.name == "form pow").unwrap();
/// assert_eq!(power.flags, ["--squarings"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Command {
    /// The words that name it, such as `form pow`.
    pub name: String,
    /// What it gives, in one line.
    pub summary: String,
    /// Its page of help.
    pub help: String,
    /// Its own flags, without those that every command takes.
    pub flags: Vec<String>,
}

fn commands_below(command: &mut clap::Command, name: &str) -> Vec<Command> {
    if command.has_subcommands() {
        let below = command
            .get_subcommands_mut()
            .filter(|own| own.get_name() != "help");
        let all = below.flat_map(|own| commands_below(own, &format!("{name} {}", own.get_name())));
        return all.collect();
    }
    let own = command.get_arguments().filter(|arg| !arg.is_global_set());
    let flags = own.filter_map(|arg| Some(format!("--{}", arg.get_long()?)));
    vec![Command {
        flags: flags.filter(|flag| flag != "--help").collect(),
        name: name.trim().to_owned(),
        summary: command.get_about().cloned().unwrap_or_default().to_string(),
        help: command.render_long_help().to_string(),
    }]
}
