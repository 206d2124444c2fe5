//! Flags that several commands share, and the hints that point to them.

use clap::Args;
use quadorder::{Compact, Integer, Limit, Number};

use crate::notation::{Shown, joined};
use crate::{Answer, Context, Error, Result, advise, answer, count};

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
    /// Assume GRH where that is faster, which reaches D = 10^72; the answer says whether it did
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

pub fn suggest_shortening(error: quadorder::Error) -> Error {
    let hint = "--compact gives it as a short product, and --mod M gives it modulo M";
    advise(Limit::Digits, hint)(error)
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
