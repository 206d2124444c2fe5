//! From the words of a command line to a command and its flags.

use std::any::TypeId;
use std::ffi::{OsStr, OsString};
use std::marker::PhantomData;

use clap::{Arg, Parser};

use crate::limits;

/// The parser of command lines, built once so that a batch pays for it once.
pub struct Grammar<T>(clap::Command, PhantomData<T>);

/// The words of a command line, sorted.
pub struct Arranged {
    /// The names of the command, and then the flags with their values.
    pub head: Vec<OsString>,
    pub operands: Vec<OsString>,
    /// Whether the command takes each operand as it is, whatever it says.
    pub takes_text: bool,
}

impl<T: Parser> Grammar<T> {
    pub fn new() -> Self {
        Self(
            limits::shown_once(T::command()).no_binary_name(true),
            PhantomData,
        )
    }

    /// Reads the words that follow `quadorder`.
    pub fn parse(&mut self, words: impl IntoIterator<Item = OsString>) -> Result<T, clap::Error> {
        let line = self.arrange(words);
        self.parse_arranged(line.head, line.operands)
    }

    pub fn parse_arranged(
        &mut self,
        head: Vec<OsString>,
        operands: Vec<OsString>,
    ) -> Result<T, clap::Error> {
        let dashes = (!operands.is_empty()).then(|| "--".into());
        let words = head.into_iter().chain(dashes).chain(operands);
        let mut matches = self.0.try_get_matches_from_mut(words)?;
        T::from_arg_matches_mut(&mut matches)
    }

    /// Sorts the words into command names, flags and operands, so that an operand such as
    /// -7 or -x^2+y^2=3 can stand anywhere. Names of commands and flags may be in either case.
    pub fn arrange(&self, words: impl IntoIterator<Item = OsString>) -> Arranged {
        let mut command = &self.0;
        let (mut names, mut flags, mut operands) = (Vec::new(), Vec::new(), Vec::new());
        let mut words = words.into_iter().peekable();
        while let Some(word) = words.next() {
            if word == "--" {
                operands.extend(words.by_ref());
            } else if let Some(mut flag) = as_flag(&word) {
                let count = self.values_after(command, &flag);
                let mut values = std::iter::from_fn(|| words.next_if(|w| as_flag(w).is_none()));
                if count == 1
                    && let Some(value) = values.next()
                {
                    flag.push("=");
                    flag.push(value);
                }
                flags.push(flag);
                flags.extend(values.take(if count > 1 { count } else { 0 }));
            } else if !operands.is_empty() || !command.has_subcommands() {
                operands.push(word);
            } else if let Some(subcommand) = command.find_subcommand(&word) {
                command = subcommand;
                names.push(word);
            } else {
                let name = word.to_ascii_lowercase();
                match command.find_subcommand(&name) {
                    Some(subcommand) => command = subcommand,
                    // `help`, or a slip for which clap suggests a name.
                    None if command.get_positionals().next().is_none() => {}
                    None => {
                        operands.push(word);
                        continue;
                    }
                }
                names.push(name);
            }
        }
        names.append(&mut flags);
        let is_text = |arg: &Arg| {
            arg.get_value_parser().type_id() == TypeId::of::<String>()
                && arg.get_value_delimiter().is_none()
        };
        Arranged {
            head: names,
            operands,
            takes_text: !command.has_subcommands() && command.get_positionals().all(is_text),
        }
    }

    /// How many of the following words belong to `flag`.
    fn values_after(&self, command: &clap::Command, flag: &OsStr) -> usize {
        let flag = flag.to_str().unwrap_or_default();
        let is_named = |arg: &&Arg| match flag.strip_prefix("--") {
            Some(long) => arg.get_long() == Some(long),
            None => flag.len() == 2 && arg.get_short() == flag.chars().nth(1),
        };
        let mut known = command.get_arguments().chain(self.0.get_arguments());
        known
            .find(is_named)
            .filter(|arg| arg.get_action().takes_values())
            .map_or(0, |arg| arg.get_num_args().map_or(1, |n| n.max_values()))
    }
}

/// The flag that a word spells, if any. Word processors turn `--` into a dash.
fn as_flag(word: &OsStr) -> Option<OsString> {
    if word.as_encoded_bytes().first()?.is_ascii_alphanumeric() {
        return None;
    }
    let Some(text) = word.to_str() else {
        return word
            .as_encoded_bytes()
            .starts_with(b"--")
            .then(|| word.into());
    };
    if matches!(text, "-h" | "-V") || text.starts_with("-j") {
        return Some(word.into());
    }
    let rest = ["--", "—", "–"]
        .iter()
        .find_map(|dashes| text.strip_prefix(dashes))?;
    let (name, value) = rest.split_at(rest.find('=').unwrap_or(rest.len()));
    let is_name = name.len() > 2 && name.bytes().all(|b| b.is_ascii_alphabetic() || b == b'-');
    let is_long = text.starts_with("--") && name.starts_with(|c: char| c.is_ascii_alphabetic());
    (is_name || is_long).then(|| {
        let mut flag = ["--", name, value].concat();
        flag[..2 + name.len()].make_ascii_lowercase();
        flag.into()
    })
}
