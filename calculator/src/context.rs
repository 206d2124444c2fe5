//! What every command works within: the budget, and the readers of its operands.

use quadorder::{Assumptions, Budget, Integer, Limit, Memo};

use crate::grammar::Operands;
use crate::{Error, ErrorKind, InputLimit, Result, input};

/// Gives the bytes of the file that an operand names, if it names one. It need read only one byte
/// more than the given limit.
type ReadFile = fn(&str, u64) -> Result<Option<Vec<u8>>>;

/// The surroundings of a command.
#[derive(Clone)]
pub struct Context {
    pub budget: Budget,
    /// What the library has assumed for this command.
    pub assumptions: Assumptions,
    /// What earlier questions have computed, where it may be shared.
    pub(crate) memo: Option<Memo>,
    pub input_limits: input::Limits,
    /// A command may hold placeholders, so its operands are read through these.
    pub(crate) operands: Operands,
    /// Set by a front that has files.
    pub read_file: Option<ReadFile>,
    /// Shows advice at once. Set by a front that a person is watching.
    pub notify: Option<fn(&str)>,
}

impl Context {
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            assumptions: Assumptions::default(),
            memo: None,
            input_limits: input::Limits::default(),
            operands: Operands::default(),
            read_file: None,
            notify: None,
        }
    }

    /// Lets the questions share their work. Shared work is not charged, so under a lowered limit
    /// it would change what is refused, and then none is shared.
    pub fn remembering(mut self) -> Self {
        let is_ample = |limit| self.budget.limit(limit) >= Budget::default().limit(limit);
        let shares = [Limit::Steps, Limit::Search, Limit::Memory].map(is_ample) == [true; 3];
        self.memo = shares.then(Memo::default);
        self
    }

    /// An integer as people write it, such as 10^18+3.
    pub fn integer(&self, text: &str) -> Result<Integer> {
        let text = self.operands.word(text);
        self.decimal(text)
            .map_or_else(|| input::integer(text, &self.input_limits), Ok)
    }

    /// The commonest operand, which needs no parser: a short integer in plain digits.
    pub fn decimal(&self, text: &str) -> Option<Integer> {
        let fits = text.len() as u64 <= self.input_limits.get(InputLimit::Digits);
        let value = text.parse::<i128>().ok().filter(|_| fits);
        value.map(Integer::from)
    }

    /// One operand that the shell may have cut into words.
    pub fn joined(&self, words: &[String]) -> String {
        self.operands.words(words).join(" ")
    }

    /// The operands in some words, as [`input::operands`] parts and joins them.
    pub fn parted(&self, words: &[String]) -> Vec<String> {
        input::operands(self.operands.words(words))
    }

    /// The integer of a flag, if it was given.
    pub fn optional(&self, text: &Option<String>) -> Result<Option<Integer>> {
        text.as_ref().map(|text| self.integer(text)).transpose()
    }

    /// The rows of a matrix, which are equally long and not empty. The operand is the matrix
    /// itself, as in `[1, 2; 3, 4]`, or the name of a file.
    pub fn matrix(&self, operand: &str) -> Result<Vec<Vec<Integer>>> {
        let (operand, limits) = (self.operands.word(operand), &self.input_limits);
        let Some(read_file) = self.read_file else {
            return input::matrix(operand, limits);
        };
        match read_file(operand, limits.get(InputLimit::Bytes))? {
            Some(bytes) => input::matrix_file(&bytes, limits).map_err(|error| error.at(operand)),
            None => input::matrix(operand, limits).map_err(|error| {
                match operand.contains(['[', ',', ';']) || error.kind() == ErrorKind::Limit {
                    true => error,
                    false => error.hint("nor is there a file of that name"),
                }
            }),
        }
    }
}

/// A count or size given as `name`. One beyond 64 bits is as good as the largest that fits.
pub fn count(name: &str, text: &str) -> Result<u64> {
    let value = input::integer(text, &input::Limits::default()).map_err(|error| error.at(name))?;
    if value.is_negative() {
        return Err(Error::invalid(format!("{name} cannot be negative")));
    }
    Ok(u64::try_from(value).unwrap_or(u64::MAX))
}
