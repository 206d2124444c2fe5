//! One flag for each limit. The defaults are the library's, and `input::Limits`'s for input.

use clap::Args;
use quadorder::Limit;

use crate::input::InputLimit;

/// A limit on the work, or on the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnyLimit {
    Work(Limit),
    Input(InputLimit),
}

const HEADING: &str = "Limits, for every command";

/// Lists the limits in the main help alone. As flags they would bury each command's own.
pub fn shown_once(command: clap::Command) -> clap::Command {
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
        /// Values are kept as text, since they may be written as 10^12 like any integer.
        #[derive(Debug, Args)]
        #[command(next_help_heading = HEADING)]
        pub struct LimitFlags {$(
            #[$help]
            #[arg(long, global = true, value_name = "N")]
            $field: Option<String>,
        )*}

        impl LimitFlags {
            /// Each limit that was given, with its value.
            pub fn given(&self) -> impl Iterator<Item = (AnyLimit, &String)> {
                let all = [$((AnyLimit::$kind($limit), &self.$field)),*];
                all.into_iter().filter_map(|(limit, text)| Some((limit, text.as_ref()?)))
            }
        }

        impl AnyLimit {
            /// The flag that sets this limit.
            pub fn flag(self) -> Option<String> {
                let field = match self {
                    $(Self::$kind($limit) => stringify!($field),)*
                    _ => return None,
                };
                Some(format!("--{}", field.replace('_', "-")))
            }
        }
    };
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
