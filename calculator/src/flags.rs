//! Flags that several commands share, and the hints that point to them.

use clap::Args;
use quadorder::{Compact, Integer, Limit, Number};

use crate::notation::{Shown, joined};
use crate::{Answer, Context, Error, Result, advise, answer, count};

const SHORTENING: &str = "--compact gives it as a short product, and --mod M gives it modulo M";
/// An answer with more digits than this fills dozens of screens.
const LONG_DIGITS: i64 = 100_000;

/// The ways to give a number that is too long to write out.
#[derive(Debug, Args)]
pub struct Shortened {
    /// Give x and y of (x + y√D)/z modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    /// Give a product of powers of small elements
    #[arg(long, conflicts_with = "modulus")]
    pub compact: bool,
}

impl Shortened {
    pub fn modulus(&self, cx: &Context) -> Result<Option<Integer>> {
        match cx.optional(&self.modulus)? {
            Some(m) if !m.is_positive() => Err(Error::invalid("--mod must be 1 or more")),
            modulus => Ok(modulus),
        }
    }
}

/// The permission to assume GRH.
#[derive(Debug, Args)]
pub struct Grh {
    /// Assume GRH where that is faster, which reaches a far larger D; the answer says whether it did
    #[arg(long)]
    grh: bool,
}

impl Grh {
    /// Runs a command with the permission, or else suggests it where it would have helped.
    pub fn run(
        &self,
        cx: &Context,
        command: impl FnOnce(&Context) -> Result<Answer>,
    ) -> Result<Answer> {
        if !self.grh {
            let hint = "--grh assumes it, and the answer says so";
            return command(cx).map_err(|error| error.hint_if_said("within reach under GRH", hint));
        }
        let mut cx = cx.clone();
        cx.budget = cx.budget.with_grh();
        Ok(command(&cx)?.with_proof(6))
    }
}

pub type Factors = Vec<Shown<(Number, Integer)>>;

pub fn factors(product: &Compact) -> Factors {
    product.factors().map(Shown).collect()
}

/// What `--compact` gives for the number that the text calls `name`.
pub fn product(name: String, product: &Compact) -> Answer {
    answer!({ #[serde(skip)] name: String, factors: Factors = factors(product) }
        => "{name} is the product of\n  {}", joined(factors, "\n  "))
}

/// Tells a person who is watching, before so many digits fill the screen, that they need not.
pub fn warn_if_long(digits: impl FnOnce() -> Integer, cx: &Context) {
    if let Some(notify) = cx.notify
        && let digits = digits()
        && digits > LONG_DIGITS
    {
        notify(&format!(
            "the answer has about {digits} digits; {SHORTENING}"
        ));
    }
}

/// The same for a number that has been computed, and has yet to be written in decimal.
pub fn warn_if_long_number(number: &Number, cx: &Context) {
    let bits = number.x().bits() + number.y().bits();
    warn_if_long(|| (bits * 3 / 10).into(), cx);
}

pub fn suggest_shortening(error: quadorder::Error) -> Error {
    advise(Limit::Digits, SHORTENING)(error)
}

pub fn suggest_factors(error: quadorder::Error) -> Error {
    Error::from(error).hint_if_said(
        "no factor of",
        "--factors P,Q,… supplies factors that you know",
    )
}

/// The N of `--first N`.
pub fn first(text: &Option<String>) -> Result<Option<u64>> {
    text.as_ref().map(|text| count("--first", text)).transpose()
}

#[derive(Debug, Args)]
pub struct Places {
    /// Decimal places of the regulator
    #[arg(long, value_name = "N", default_value = "15")]
    digits: String,
}

impl Places {
    pub fn get(&self) -> Result<u64> {
        count("--digits", &self.digits)
    }
}
