//! Parses command lines, once for each shape: the command, its flags, and how many operands.
//!
//! Parsing costs more than most answers. The operands are only text to it, so a shape is parsed with
//! placeholders, and the `Context` puts the operands of each line in their place.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::Arc;

use clap::{Arg, Parser};

use crate::arguments::arrange;
use crate::options::limits_shown_once;
use crate::{Context, Error, Result};

/// A placeholder is this, and a byte that counts the operands before it.
const MARK: u8 = 0;
const MOST_OPERANDS: usize = 128;
/// These two bound the memory.
const MOST_SHAPES: usize = 256;
const LONGEST_SHAPE: usize = 1 << 10;

/// The operands that placeholders stand for. Any other text stands for itself.
#[derive(Clone, Default)]
pub struct Operands(Arc<Vec<String>>);

impl Operands {
    pub fn word<'a>(&'a self, text: &'a str) -> &'a str {
        self.starting_at(text).map_or(text, |rest| &rest[0])
    }

    /// For neighbouring words.
    pub fn words<'a>(&'a self, words: &'a [String]) -> &'a [String] {
        let rest = words.first().and_then(|first| self.starting_at(first));
        rest.map_or(words, |rest| &rest[..words.len()])
    }

    /// Takes the operands of the next line, in the memory of the last line's.
    fn set(&mut self, words: &[&OsString]) {
        let texts = Arc::make_mut(&mut self.0);
        texts.resize(words.len(), String::new());
        for (text, word) in texts.iter_mut().zip(words) {
            word.to_str().unwrap_or_default().clone_into(text);
        }
    }

    fn starting_at(&self, text: &str) -> Option<&[String]> {
        match *text.as_bytes() {
            [MARK, place] => self
                .0
                .get(usize::from(place)..)
                .filter(|rest| !rest.is_empty()),
            _ => None,
        }
    }
}

/// The parser of command lines, which gives a `T`.
pub struct Grammar<T> {
    /// The commands and their flags.
    pub root: clap::Command,
    /// `None` for a shape that is refused, since the complaint may quote an operand.
    shapes: BTreeMap<(Vec<OsString>, usize), Option<Arc<T>>>,
}

impl<T: Parser> Default for Grammar<T> {
    fn default() -> Self {
        let root = T::command().name("quadorder").bin_name("quadorder");
        let root = limits_shown_once(root.no_binary_name(true).args_override_self(true));
        let shapes = BTreeMap::new();
        Self { root, shapes }
    }
}

impl<T: Parser> Grammar<T> {
    /// Reads the words that follow `quadorder`, with no placeholders.
    pub fn parse(&mut self, words: &[OsString]) -> Result<T, clap::Error> {
        let line = arrange(&self.root, words);
        let operands = line.operands.into_iter().cloned().collect();
        self.parse_arranged(line.head, operands)
    }

    /// Reads one of many lines, and leaves its operands in `cx`.
    pub fn parse_line(&mut self, words: &[OsString], cx: &mut Context) -> Result<Arc<T>> {
        let line = arrange(&self.root, words);
        let is_marked = words
            .iter()
            .any(|word| word.as_encoded_bytes().contains(&MARK));
        cx.operands
            .set(if is_marked { &[] } else { &line.operands });
        let shape = (line.head, line.operands.len());
        let parsed = match self.shapes.get(&shape) {
            _ if is_marked => None,
            Some(known) => known.clone(),
            None if takes_text(line.command) => self.learn(shape),
            None => None,
        };
        let alone = || {
            self.parse(words)
                .map(Arc::new)
                .map_err(|usage| complaint(&usage))
        };
        parsed.map_or_else(alone, Ok)
    }

    /// Refuses words that name an unknown command or flag, whatever operands may follow.
    pub fn check_names(&mut self, words: &[OsString]) -> Result<()> {
        use clap::error::ErrorKind::{InvalidSubcommand, UnknownArgument};
        let usage = self.parse(words).err();
        let usage =
            usage.filter(|usage| matches!(usage.kind(), InvalidSubcommand | UnknownArgument));
        usage.map_or(Ok(()), |usage| Err(complaint(&usage)))
    }

    fn parse_arranged(
        &mut self,
        head: Vec<OsString>,
        rest: Vec<OsString>,
    ) -> Result<T, clap::Error> {
        let dashes = (!rest.is_empty()).then(|| "--".into());
        let words = head.into_iter().chain(dashes).chain(rest);
        T::from_arg_matches_mut(&mut self.root.try_get_matches_from_mut(words)?)
    }

    fn learn(&mut self, shape: (Vec<OsString>, usize)) -> Option<Arc<T>> {
        let length: usize = shape.0.iter().map(|word| word.len()).sum();
        if shape.1 > MOST_OPERANDS || length > LONGEST_SHAPE {
            return None;
        }
        let placeholder = |place| String::from_iter([MARK, place as u8].map(char::from)).into();
        let parsed = self.parse_arranged(shape.0.clone(), (0..shape.1).map(placeholder).collect());
        let parsed = parsed.ok().map(Arc::new);
        if self.shapes.len() == MOST_SHAPES {
            self.shapes.clear();
        }
        self.shapes.insert(shape, parsed.clone());
        parsed
    }
}

/// Whether a command takes each operand as it is, whatever it says.
fn takes_text(command: &clap::Command) -> bool {
    let is_text = |arg: &Arg| {
        arg.get_value_parser().type_id() == TypeId::of::<String>()
            && arg.get_value_delimiter().is_none()
    };
    !command.has_subcommands() && command.get_positionals().all(is_text)
}

/// clap's complaint, on one line and without its closing advice.
fn complaint(usage: &clap::Error) -> Error {
    let text = usage.to_string();
    let Some(text) = text.strip_prefix("error: ") else {
        return Error::invalid("the line names no command to run, and no help is printed here");
    };
    let text = text.split("For more information").next().unwrap_or(text);
    let on_one_line = |paragraph: &str| Vec::from_iter(paragraph.split_whitespace()).join(" ");
    Error::invalid(Vec::from_iter(text.trim().split("\n\n").map(on_one_line)).join("; "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calculator::Line;
    use crate::{Calculator, input};

    /// Every command that has an answer accepts one of these, and all refuse some.
    const OPERANDS: &str = "5|13|-23|7|x|''|-|10^2+1|x^2 - 2y^2 = 7|[2, 4; 6, 8]|[6,10,15] 1|[3; 7]|\
        5 7|-20 3|8 y|5 √5|5 1 1|-20 3 2|1 1 6|5 1 z|13 1 w|1892 [7, 16+√473]|5 2 1 1|5 2 1 0|\
        2 1 3 5|-20 3 2 2|5 1 1 w|5 2 --kernel|5 1 1 1 1|1892 19 12 31 32|5 1 w 1 w|8 1 √2 1 √2|\
        2 1 3 2 1 3|2 1 3 1 1 0 1|1 0 1 --bound 30|13 --digits 3|17 --DIGITS=4|--mod 7 13|\
        13 --mod 7 --compact|13 --frobnicate|13 --max-input-digits 1|-- --json|-- 5 --|a#\0";

    fn words(line: &str) -> Vec<OsString> {
        input::words(line).unwrap().iter().map(Into::into).collect()
    }

    #[test]
    fn every_command_replies_as_after_a_parse_of_its_own() {
        let (mut calculator, mut grammar) = (Calculator::default(), Grammar::<Line>::default());
        for command in calculator.commands() {
            let mut answered = false;
            for operands in OPERANDS.split('|') {
                let text = format!("{} {operands}", command.name);
                let parsed = grammar.parse(&words(&text)).map_err(|e| complaint(&e));
                let alone = parsed.and_then(|line| line.run(&Context::new(Default::default())));
                let expected = alone.and_then(|answer| answer.into_json());
                let found = calculator.ask(&text).and_then(|answer| answer.into_json());
                assert_eq!(found, expected, "{text}");
                answered |= expected.is_ok();
            }
            assert!(answered, "{}", command.name);
        }
    }

    #[test]
    fn lines_of_one_shape_share_a_parse_in_bounded_memory() {
        let (mut grammar, mut cx) = (Grammar::<Line>::default(), Context::new(Default::default()));
        let mut parse = |line: &str| grammar.parse_line(&words(line), &mut cx).unwrap();
        let [first, other, second] = ["unit 5 --grh", "unit 5", "UNIT --grh 2^3"].map(&mut parse);
        assert!(Arc::ptr_eq(&first, &second) && !Arc::ptr_eq(&first, &other));
        (0..2 * MOST_SHAPES).for_each(|m| drop(parse(&format!("unit 5 --mod {m}"))));
        assert!(grammar.shapes.len() <= MOST_SHAPES);
    }
}
