//! Sorts the words of a command line into names, flags and operands.

use std::ffi::{OsStr, OsString};

use clap::{Arg, Command};

/// The words of a command line, sorted.
pub struct Arranged<'a> {
    /// The command that the line names.
    pub command: &'a Command,
    /// The names of the command, and then the flags with their values.
    pub head: Vec<OsString>,
    pub operands: Vec<&'a OsString>,
}

/// Sorts the words, so that an operand such as -7 or -x^2+y^2=3 can stand anywhere. Names of
/// commands and flags may be in either case.
pub fn arrange<'a>(root: &'a Command, words: &'a [OsString]) -> Arranged<'a> {
    let mut command = root;
    let (mut head, mut flags, mut operands) = (Vec::new(), Vec::new(), Vec::new());
    let mut words = words.iter().peekable();
    while let Some(word) = words.next() {
        if word == "--" {
            operands.extend(words.by_ref());
        } else if let Some(mut flag) = as_flag(word) {
            let count = values_after(command.get_arguments().chain(root.get_arguments()), &flag);
            let mut values = std::iter::from_fn(|| words.next_if(|w| as_flag(w).is_none()));
            if count == 1
                && let Some(value) = values.next()
            {
                flag.extend([OsStr::new("="), value]);
            }
            flags.push(flag);
            flags.extend(values.take(if count > 1 { count } else { 0 }).cloned());
        } else if !operands.is_empty() || !command.has_subcommands() {
            operands.push(word);
        } else {
            // `help`, or a slip for which clap suggests a name, is no subcommand.
            let name = word.to_ascii_lowercase();
            command = command.find_subcommand(&name).unwrap_or(command);
            head.push(name);
        }
    }
    head.append(&mut flags);
    Arranged {
        command,
        head,
        operands,
    }
}

/// How many of the following words belong to `flag`.
fn values_after<'a>(mut known: impl Iterator<Item = &'a Arg>, flag: &OsStr) -> usize {
    let flag = flag.to_str().unwrap_or_default();
    let is_named = |arg: &&Arg| match flag.strip_prefix("--") {
        Some(long) => arg.get_long() == Some(long),
        None => flag.len() == 2 && arg.get_short() == flag.chars().nth(1),
    };
    known
        .find(is_named)
        .filter(|arg| arg.get_action().takes_values())
        .map_or(0, |arg| arg.get_num_args().map_or(1, |n| n.max_values()))
}

/// The flag that a word spells, if any. Word processors turn `--` into a dash.
fn as_flag(word: &OsStr) -> Option<OsString> {
    let bytes = word.as_encoded_bytes();
    if bytes.first()?.is_ascii_alphanumeric() {
        return None;
    }
    let Some(text) = word.to_str() else {
        return bytes.starts_with(b"--").then(|| word.into());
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
