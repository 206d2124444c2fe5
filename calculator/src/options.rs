//! The flags that every command takes: the form of the output, the threads, and the limits.

use std::num::NonZeroUsize;

use clap::Args;
use quadorder::{Assumptions, Limit};

use crate::context::count;
use crate::{Context, InputLimit, Result};

/// A limit on the work, or on the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnyLimit {
    Work(Limit),
    Input(InputLimit),
}

impl From<Limit> for AnyLimit {
    fn from(limit: Limit) -> Self {
        Self::Work(limit)
    }
}

const HEADING: &str = "Limits, for every command";

/// Lists the limits in the main help alone. As flags they would bury each command's own.
pub fn limits_shown_once(command: clap::Command) -> clap::Command {
    let is_limit = |arg: &clap::Arg| arg.get_help_heading() == Some(HEADING);
    let mut text = format!("{HEADING}:\n");
    for arg in command.get_arguments().filter(|arg| is_limit(arg)) {
        let flag = format!("--{} <N>", arg.get_long().unwrap_or_default());
        text += &format!(
            "      {flag:24}{}\n",
            arg.get_help().cloned().unwrap_or_default()
        );
    }
    text += &format!(
        "\n{}",
        command.get_after_help().cloned().unwrap_or_default()
    );
    command
        .mut_args(|arg| if is_limit(&arg) { arg.hide(true) } else { arg })
        .after_help(text)
}

macro_rules! limit_flags {
    ($(#[$help:meta] $field:ident: $kind:ident($limit:path),)*) => {
        // Limits are kept as text, since they may be written as 10^12 like any integer.
        #[derive(Debug, Args)]
        pub struct Options {
            /// Print JSON
            #[arg(long, global = true, help_heading = "Global options")]
            pub json: bool,
            /// Threads to use; never changes a result [default: one per core]
            #[arg(short, long, global = true, value_name = "N", help_heading = "Global options")]
            pub jobs: Option<NonZeroUsize>,
            $(#[$help]
            #[arg(long, global = true, value_name = "N", help_heading = HEADING)]
            $field: Option<String>,)*
        }

        impl Options {
            /// Each limit that was given, with its value.
            fn limits(&self) -> impl Iterator<Item = (AnyLimit, &String)> {
                let all = [$((AnyLimit::$kind($limit), &self.$field)),*];
                all.into_iter().filter_map(|(limit, text)| Some((limit, text.as_ref()?)))
            }
        }

        impl Context {
            /// The flags that would set those limits that are not at their defaults.
            pub fn changed_limits(&self) -> String {
                let value = |cx: &Self, limit| match limit {
                    AnyLimit::Work(limit) => cx.budget.limit(limit),
                    AnyLimit::Input(limit) => cx.input_limits.get(limit),
                };
                let usual = Self::new(Default::default());
                let all = [$(AnyLimit::$kind($limit)),*].into_iter();
                let changed = all.filter(|&limit| value(self, limit) != value(&usual, limit));
                changed.map(|limit| format!(" {} {}", limit.flag(), value(self, limit))).collect()
            }
        }

        impl AnyLimit {
            /// The flag that sets this limit.
            pub fn flag(self) -> String {
                let field = match self {
                    $(Self::$kind($limit) => stringify!($field),)*
                    _ => "max_…",
                };
                format!("--{}", field.replace('_', "-"))
            }
        }
    };
}

impl Options {
    /// The context of one command. Under limits of its own it shares no work, since what is
    /// shared is not charged, and the lines around it would decide whether it reaches them.
    pub fn apply(&self, outer: &Context) -> Result<Context> {
        let mut cx = outer.clone();
        for (limit, text) in self.limits() {
            cx.memo = None;
            let value = count(&limit.flag(), text)?;
            match limit {
                AnyLimit::Work(limit) => cx.budget = cx.budget.with_limit(limit, value),
                AnyLimit::Input(limit) => cx.input_limits.set(limit, value),
            }
        }
        cx.assumptions = Assumptions::default();
        cx.budget = cx.budget.with_assumptions(&cx.assumptions);
        cx.budget = cx.budget.with_memo(&cx.memo.take().unwrap_or_default());
        Ok(cx)
    }
}

limit_flags! {
    /// Work that can be foreseen, in steps of a few nanoseconds
    max_steps: Work(Limit::Steps),
    /// Work with no end in sight, such as Gauss reduction and factoring, in steps
    max_search: Work(Limit::Search),
    /// Digits of an integer in an answer
    max_digits: Work(Limit::Digits),
    /// Decimal places of a regulator
    max_places: Work(Limit::Places),
    /// Length of a list in an answer
    max_items: Work(Limit::Items),
    /// Bytes of a search table
    max_memory: Work(Limit::Memory),
    /// Digits of an integer in the input
    max_input_digits: Input(InputLimit::Digits),
    /// Bytes of a batch line or a matrix file
    max_input_bytes: Input(InputLimit::Bytes),
    /// Depth of brackets in the input
    max_nesting: Input(InputLimit::Nesting),
}
