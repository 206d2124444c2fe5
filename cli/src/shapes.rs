//! Parses the lines of a batch once for each shape: the command, its flags, and how many operands.
//!
//! Parsing costs more than most answers. The operands are only text to it, so a shape is parsed with
//! placeholders, and the `Context` puts the operands of each line in their place.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::rc::Rc;
use std::sync::Arc;

use clap::Parser;

use crate::arguments::Grammar;

/// A placeholder is this, and a byte that counts the operands before it.
const MARK: u8 = 0;
const MOST_OPERANDS: usize = 128;
/// These two bound the memory.
const MOST_SHAPES: usize = 256;
const LONGEST_SHAPE: usize = 1 << 10;

/// The operands that placeholders stand for. Any other text stands for itself.
#[derive(Clone, Default)]
pub struct Operands(Option<Arc<[String]>>);

impl Operands {
    pub fn word<'a>(&'a self, text: &'a str) -> &'a str {
        self.starting_at(text).map_or(text, |rest| &rest[0])
    }

    /// For neighbouring words.
    pub fn words<'a>(&'a self, words: &'a [String]) -> &'a [String] {
        let rest = words.first().and_then(|first| self.starting_at(first));
        rest.map_or(words, |rest| &rest[..words.len()])
    }

    fn starting_at(&self, text: &str) -> Option<&[String]> {
        match *text.as_bytes() {
            [MARK, place] => Some(&self.0.as_ref()?[usize::from(place)..]),
            _ => None,
        }
    }
}

pub struct Shapes<T> {
    grammar: Grammar<T>,
    /// `None` for a shape that is refused, since the complaint may quote an operand.
    parsed: BTreeMap<(Vec<OsString>, usize), Option<Rc<T>>>,
}

impl<T: Parser> Shapes<T> {
    pub fn new(grammar: Grammar<T>) -> Self {
        let parsed = BTreeMap::new();
        Self { grammar, parsed }
    }

    /// What [`Grammar::parse`] gives, once the operands are put in.
    pub fn parse(&mut self, words: Vec<String>) -> Result<(Rc<T>, Operands), clap::Error> {
        let is_marked = words.iter().any(|word| word.as_bytes().contains(&MARK));
        let line = self.grammar.arrange(words.into_iter().map(OsString::from));
        let shape = (line.head, line.operands.len());
        let length: usize = shape.0.iter().map(|word| word.len()).sum();
        if line.takes_text && !is_marked && shape.1 <= MOST_OPERANDS && length <= LONGEST_SHAPE {
            let known = self.parsed.get(&shape).cloned();
            if let Some(parsed) = known.unwrap_or_else(|| self.learn(&shape)) {
                let texts = line.operands.into_iter().map(OsString::into_string);
                let texts = texts.map(Result::unwrap_or_default).collect();
                return Ok((parsed, Operands(Some(texts))));
            }
        }
        let parsed = self.grammar.parse_arranged(shape.0, line.operands)?;
        Ok((Rc::new(parsed), Operands::default()))
    }

    fn learn(&mut self, shape: &(Vec<OsString>, usize)) -> Option<Rc<T>> {
        let placeholder = |place| String::from_iter([MARK, place as u8].map(char::from)).into();
        let placeholders = (0..shape.1).map(placeholder).collect();
        let parsed = self.grammar.parse_arranged(shape.0.clone(), placeholders);
        let parsed = parsed.ok().map(Rc::new);
        if self.parsed.len() == MOST_SHAPES {
            self.parsed.clear();
        }
        self.parsed.insert(shape.clone(), parsed.clone());
        parsed
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::commands::Invocation;
    use crate::context::Context;
    use crate::input;
    use crate::output::Output;

    /// Every command that has an answer accepts one of these, and all refuse some.
    const OPERANDS: &str = "5|13|-23|7|x|''|-|10^2+1|x^2 - 2y^2 = 7|[2, 4; 6, 8]|[6,10,15] 1|[3; 7]|\
        5 7|-20 3|8 y|5 √5|5 1 1|-20 3 2|1 1 6|5 1 z|13 1 w|1892 [7, 16+√473]|5 2 1 1|5 2 1 0|\
        2 1 3 5|-20 3 2 2|5 1 1 w|5 2 --kernel|5 1 1 1 1|1892 19 12 31 32|5 1 w 1 w|8 1 √2 1 √2|\
        2 1 3 2 1 3|2 1 3 1 1 0 1|1 0 1 --bound 30|13 --digits 3|17 --DIGITS=4|--mod 7 13|\
        13 --mod 7 --compact|13 --frobnicate|13 --max-input-digits 1|-- --json|-- 5 --|a#\0";

    fn commands(command: &clap::Command, prefix: &str) -> Vec<String> {
        let below = |own: &clap::Command| commands(own, &format!("{prefix}{} ", own.get_name()));
        match command.has_subcommands() {
            true => command.get_subcommands().flat_map(below).collect(),
            false => vec![prefix.to_owned()],
        }
    }

    fn reply(parsed: Result<(Rc<Invocation>, Operands), clap::Error>) -> Result<String, String> {
        let (invocation, operands) = parsed.map_err(|usage| usage.to_string())?;
        let file = tempfile::NamedTempFile::new().unwrap();
        let (mut cx, mut out) = (Context::new(), Output::new(file.reopen().unwrap()));
        (cx.operands, cx.stdin_taken) = (operands, true);
        out.start_batch_line(1);
        let result = invocation.run(&cx, &mut out).and_then(|()| out.flush());
        result.map_err(|failure| format!("{failure:?}"))?;
        Ok(std::fs::read_to_string(file).unwrap())
    }

    #[test]
    fn every_command_replies_as_after_a_parse_of_its_own() {
        let (mut shapes, mut grammar) = (Shapes::new(Grammar::new()), Grammar::new());
        let mut unanswered = Vec::new();
        for command in commands(&Invocation::command(), "") {
            let mut answered = false;
            for operands in OPERANDS.split('|') {
                let words = input::words(&format!("{command}{operands}")).unwrap();
                let whole = grammar.parse(words.iter().map(OsString::from));
                let expected = reply(whole.map(|own| (Rc::new(own), Operands::default())));
                assert_eq!(reply(shapes.parse(words)), expected, "{command}{operands}");
                assert!(shapes.parsed.len() <= MOST_SHAPES);
                answered |= expected.is_ok();
            }
            unanswered.extend((!answered).then_some(command));
        }
        assert_eq!(
            unanswered.concat(),
            "verify audit vectors batch completions "
        );
    }

    #[test]
    fn lines_of_one_shape_share_a_parse() {
        let mut shapes = Shapes::<Invocation>::new(Grammar::new());
        let mut parse = |line| shapes.parse(input::words(line).unwrap()).unwrap().0;
        let [first, other, second] = ["unit 5 --grh", "unit 5", "UNIT --grh 2^3"].map(&mut parse);
        assert!(Rc::ptr_eq(&first, &second) && !Rc::ptr_eq(&first, &other));
    }
}
