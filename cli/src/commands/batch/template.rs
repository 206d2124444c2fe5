//! The command of `--command`, into which the operands of each record are put.

use std::ffi::OsString;

use quadorder_calculator::front::{arrange, input};

use crate::{Grammar, Invocation, Result};

pub struct Template {
    words: Vec<String>,
    has_braces: bool,
    /// Whether a record can be one operand, but not two integers.
    pub takes_one: bool,
}

impl Template {
    /// Refuses once what would be wrong with every line.
    pub fn new(text: &str) -> Result<Self> {
        let (words, mut grammar) = (input::words(text)?, Grammar::<Invocation>::default());
        let mut this = Self {
            has_braces: words.iter().any(|word| word.contains("{}")),
            words,
            takes_one: false,
        };
        let [one, two] = [1, 2].map(|count| this.filled(vec!["1".to_owned(); count]));
        let own = Vec::from_iter(this.words.iter().map(OsString::from));
        grammar
            .check_names(&own)
            .map_err(|error| error.at("--command"))?;
        // After D, `class` and `cycle` take an ideal, of which one integer is half.
        let line = arrange(&grammar.root, &two);
        let is_half = line.operands.len() == 2
            && line
                .command
                .get_positionals()
                .any(|arg| arg.get_id() == "ideal");
        this.takes_one = grammar.parse(&one).is_ok()
            && (is_half || one.len() == two.len() || grammar.parse(&two).is_err());
        Ok(this)
    }

    /// The words of the command for a record.
    pub fn filled(&self, operands: Vec<String>) -> Vec<OsString> {
        if !self.has_braces {
            return self
                .words
                .iter()
                .cloned()
                .chain(operands)
                .map(OsString::from)
                .collect();
        }
        let fill = |word: &String| match &word[..] {
            "{}" => operands.clone(),
            _ => vec![word.replace("{}", &format!("({})", operands.join(", ")))],
        };
        self.words
            .iter()
            .flat_map(fill)
            .map(OsString::from)
            .collect()
    }
}
