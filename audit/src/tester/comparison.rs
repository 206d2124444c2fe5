//! A comparison, and one trial of it.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::case::LIMIT_REACHED;
use super::watch::WATCH;
use super::{Case, Checked, Input, Ladder, Question, Stop};
use crate::generators::Source;

/// The input at a place of a plan.
pub(super) type Plan = fn(&mut Source, u64) -> Input;

/// How one operation of the fast crate is tested against the reference.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) operation: &'static str,
    pub(super) generate: fn(&mut Source) -> Input,
    pub(super) plan: Option<Plan>,
    pub(super) weight: fn(&Input) -> usize,
    check: fn(&mut Case) -> Checked,
    ask: Option<fn(&mut Case) -> Checked<Question>>,
    covered: Vec<&'static str>,
    pub(super) required: Vec<String>,
    pub(super) pinned: Vec<Input>,
    pub(super) cases: u64,
    pub(super) ladders: Vec<Ladder>,
}

/// How a trial ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Both sides gave the same answer.
    Agree,
    /// Both sides refused the input, for the same reason.
    BothRefuse,
    /// The input is beyond the reference.
    Skipped,
    /// The sides differ or one of them panicked, as the text says.
    Mismatch(String),
}

impl From<Checked> for Outcome {
    fn from(checked: Checked) -> Self {
        match checked {
            Ok(()) => Self::Agree,
            Err(Stop::BothRefuse) => Self::BothRefuse,
            Err(Stop::Skipped) => Self::Skipped,
            Err(Stop::Mismatch(text)) => Self::Mismatch(text),
        }
    }
}

/// One input, tried.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    /// How it ended.
    pub outcome: Outcome,
    /// The classes of the input.
    pub classes: Vec<String>,
    /// The input with its names, as in `D = 84, a = 1`.
    pub arguments: String,
}

impl Comparison {
    /// A comparison that the default audit tries on 200 inputs.
    pub fn new(
        operation: &'static str,
        generate: fn(&mut Source) -> Input,
        check: fn(&mut Case) -> Checked,
    ) -> Self {
        Self {
            operation,
            generate,
            plan: None,
            weight: |_| 0,
            check,
            ask: None,
            covered: Vec::new(),
            required: Vec::new(),
            pinned: Vec::new(),
            cases: 200,
            ladders: Vec::new(),
        }
    }

    /// Names the public functions that the check calls, separated by spaces: `Type::method`, or
    /// `module::function` for a free function.
    #[must_use]
    pub fn covers(mut self, functions: &'static str) -> Self {
        self.covered.extend(functions.split_whitespace());
        self
    }

    /// Adds classes that the inputs must meet. A run goes on until it has met them all, so each
    /// should hold at least one generated input in 200, or a pinned one.
    #[must_use]
    pub fn requires(mut self, classes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.required.extend(classes.into_iter().map(Into::into));
        self
    }

    /// Adds an input that every run tries first.
    #[must_use]
    pub fn pin(mut self, input: Input) -> Self {
        self.pinned.push(input);
        self
    }

    /// Sets the number of inputs in the default audit.
    #[must_use]
    pub fn cases(mut self, cases: u64) -> Self {
        self.cases = cases;
        self
    }

    /// Gives the operation a `batch` command, for other programs to answer.
    #[must_use]
    pub fn command(mut self, ask: fn(&mut Case) -> Checked<Question>) -> Self {
        self.ask = Some(ask);
        self
    }

    /// Takes the seeded inputs from a plan of so many, where the first integer is a discriminant
    /// and a large one is dear. The generator is left to the fuzzer and to proptest.
    pub(crate) fn planned_by(mut self, plan: Plan, cases: u64) -> Self {
        (self.plan, self.cases) = (Some(plan), cases);
        self
    }

    /// Adds inputs of growing size.
    pub(crate) fn climbs(mut self, ladder: Ladder) -> Self {
        self.ladders.push(ladder);
        self
    }

    /// Says how many further attempts an input counts as, when a mismatch is shrunk.
    pub(crate) fn weighed_by(mut self, weight: fn(&Input) -> usize) -> Self {
        self.weight = weight;
        self
    }

    /// The name.
    pub fn operation(&self) -> &'static str {
        self.operation
    }

    /// The public functions of the fast crate that the check calls.
    pub fn covered(&self) -> &[&'static str] {
        &self.covered
    }

    /// The classes that the inputs must meet.
    pub fn required(&self) -> &[String] {
        &self.required
    }

    /// Whether it was given a [command](Self::command).
    pub(crate) fn has_own_command(&self) -> bool {
        self.ask.is_some()
    }

    /// The input that these bytes stand for.
    pub fn input(&self, bytes: &[u8]) -> Input {
        (self.generate)(&mut Source::new(bytes))
    }

    /// Puts an input to both crates.
    pub fn trial(&self, input: &Input) -> Trial {
        WATCH.during((self.operation, input.clone()), || {
            Trial::of(input, self.check)
        })
    }

    /// An input as a line of that command. `None` if it is beyond the reference.
    pub(crate) fn own_question(&self, input: &Input) -> Option<Question> {
        catch_quietly(|| self.ask?(&mut Case::new(input)).ok()).ok()?
    }
}

impl Trial {
    fn of(input: &Input, check: impl FnOnce(&mut Case) -> Checked) -> Self {
        let mut case = Case::new(input);
        let outcome = catch_quietly(|| check(&mut case)).map_or_else(Outcome::Mismatch, Into::into);
        let named = case.read.iter().map(|(name, n)| format!("{name} = {n}"));
        Self {
            outcome,
            arguments: named.collect::<Vec<_>>().join(", "),
            classes: case.classes,
        }
    }

    /// Near a limit the fast crate may refuse, which is no wrong answer. Such an input is skipped.
    pub(super) fn excusing_limits(mut self) -> Self {
        if matches!(&self.outcome, Outcome::Mismatch(text) if text.starts_with(LIMIT_REACHED)) {
            self.outcome = Outcome::Skipped;
        }
        self
    }

    /// Whether the sides differ.
    pub fn is_mismatch(&self) -> bool {
        matches!(self.outcome, Outcome::Mismatch(_))
    }
}

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Turns a panic into its message. Shrinking repeats a panic hundreds of times, so the usual hook
/// is kept from printing it.
pub(crate) fn catch_quietly<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| match CATCHING.get() {
            true => LAST_PANIC.set(Some(info.to_string().replace('\n', " "))),
            false => usual(info),
        }));
    });
    let outer = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    result.map_err(|_| LAST_PANIC.take().unwrap_or_else(|| "panicked".into()))
}
