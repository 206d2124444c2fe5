//! What every command works within: the budget, and the readers of its operands.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use quadorder::{Assumptions, Budget, Integer, Memo};

use crate::failure::{Failure, Result};
use crate::input;
use crate::limits::{AnyLimit, LimitFlags};
use crate::shapes::Operands;
use crate::terminal;

#[derive(Clone)]
pub struct Context {
    pub budget: Budget,
    /// What the library has assumed for this command.
    pub assumptions: Assumptions,
    /// What the lines of a batch have computed, where they may share it.
    pub memo: Option<Memo>,
    pub input_limits: input::Limits,
    /// In a batch a command holds placeholders, so its operands are read through these.
    pub operands: Operands,
    /// Whether standard input is taken, by the batch that this command is a line of.
    pub stdin_taken: bool,
}

impl Context {
    pub fn new() -> Self {
        let mut budget = Budget::default();
        if terminal::shows_progress() {
            budget = budget.with_progress(|progress| {
                terminal::progress(progress.task(), progress.steps(), progress.expected());
            });
        }
        Self {
            budget,
            assumptions: Assumptions::default(),
            memo: None,
            input_limits: input::Limits::default(),
            operands: Operands::default(),
            stdin_taken: false,
        }
    }

    /// The context of one command. Under limits of its own it shares no work, since what is
    /// shared is not charged, and the lines around it would decide whether it reaches them.
    pub fn for_command(mut self, flags: &LimitFlags) -> Result<Self> {
        for (limit, text) in flags.given() {
            self.memo = None;
            let value = count(&limit.flag().unwrap_or_default(), text)?;
            match limit {
                AnyLimit::Work(limit) => self.budget = self.budget.with_limit(limit, value),
                AnyLimit::Input(limit) => self.input_limits.set(limit, value),
            }
        }
        self.assumptions = Assumptions::default();
        self.budget = self.budget.with_assumptions(&self.assumptions);
        self.budget = self.budget.with_memo(&self.memo.take().unwrap_or_default());
        Ok(self)
    }

    /// An integer as people write it, such as 10^18+3.
    pub fn integer(&self, text: &str) -> Result<Integer> {
        let text = self.operands.word(text);
        match self.decimal(text) {
            Some(n) => Ok(n),
            None => Ok(input::integer(text, &self.input_limits)?),
        }
    }

    /// The commonest operand, which needs no parser: a short integer in plain digits.
    pub fn decimal(&self, text: &str) -> Option<Integer> {
        let fits = text.len() as u64 <= self.input_limits.get(input::InputLimit::Digits);
        text.parse::<i128>()
            .ok()
            .filter(|_| fits)
            .map(Integer::from)
    }

    /// One operand that the shell may have cut into words.
    pub fn joined(&self, words: &[String]) -> String {
        self.operands.words(words).join(" ")
    }

    /// The operands in some words, as [`input::operands`] parts and joins them.
    pub fn parted(&self, words: &[String]) -> Vec<String> {
        input::operands(self.operands.words(words))
    }

    pub fn optional(&self, text: &Option<String>) -> Result<Option<Integer>> {
        text.as_ref().map(|text| self.integer(text)).transpose()
    }

    /// The unknowns and coefficients of an equation, brought to ax² + bxy + cy² + dx + ey + f = 0.
    pub fn equation(&self, text: &str) -> Result<([char; 2], [Integer; 6])> {
        Ok(input::equation(text, &self.input_limits)?)
    }

    /// The rows of a matrix, which are equally long and not empty. The operand is the matrix
    /// itself, as in `[1, 2; 3, 4]`, or the name of a file, or `-` for standard input.
    pub fn matrix(&self, operand: &str) -> Result<Vec<Vec<Integer>>> {
        let operand = self.operands.word(operand);
        let path = Path::new(operand);
        if operand != "-" && !path.exists() {
            return input::matrix(operand, &self.input_limits).map_err(|error| {
                if operand.contains(['[', ',', ';']) || error.limit().is_some() {
                    return error.into();
                }
                Failure::from(error).hint("nor is there a file of that name")
            });
        }
        let mut bytes = Vec::new();
        let most = self.input_limits.get(input::InputLimit::Bytes);
        let read = self
            .open(path)?
            .take(most.saturating_add(1))
            .read_to_end(&mut bytes);
        read.map_err(|error| Failure::file("read", path, error))?;
        input::matrix_file(&bytes, &self.input_limits).map_err(|e| Failure::from(e).at(operand))
    }

    /// A file, or standard input for `-`.
    pub fn open(&self, path: &Path) -> Result<Box<dyn Read>> {
        if path != "-" {
            let file = File::open(path).map_err(|error| Failure::file("open", path, error))?;
            return Ok(Box::new(file));
        }
        if self.stdin_taken {
            return Err(Failure::invalid(
                "a line of a batch cannot read standard input",
            ));
        }
        Ok(Box::new(io::stdin()))
    }
}

/// A count or size given as `name`. One beyond 64 bits is as good as the largest that fits.
pub fn count(name: &str, text: &str) -> Result<u64> {
    let value = input::integer(text, &input::Limits::default());
    let value = value.map_err(|error| Failure::from(error).at(name))?;
    if value.is_negative() {
        return Err(Failure::invalid(format!("{name} cannot be negative")));
    }
    Ok(u64::try_from(value).unwrap_or(u64::MAX))
}
