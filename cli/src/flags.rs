//! Flags that several commands share, and the hints that point to them.

use clap::Args;
use quadorder::{Compact, Integer, Limit, Number};

use crate::answer::{Answer, answer};
use crate::context::{self, Context};
use crate::failure::{Failure, Result, advise};
use crate::notation::{Shown, joined};

/// The ways to give a number that is too long to write out.
#[derive(Debug, Args)]
pub struct Shortened {
    /// Give the coefficients modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    /// Give a product of powers of small elements
    #[arg(long, conflicts_with = "modulus")]
    pub compact: bool,
}

impl Shortened {
    pub fn modulus(&self, cx: &Context) -> Result<Option<Integer>> {
        match cx.optional(&self.modulus)? {
            Some(m) if !m.is_positive() => Err(Failure::invalid("--mod must be 1 or more")),
            modulus => Ok(modulus),
        }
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

pub fn suggest_shortening(error: quadorder::Error) -> Failure {
    let hint = "--compact gives it as a short product, and --mod M gives it modulo M";
    advise(Limit::Digits, hint)(error)
}

pub fn suggest_factors(error: quadorder::Error) -> Failure {
    if !error.to_string().starts_with("no factor of") {
        return error.into();
    }
    Failure::from(error).hint("--factors P,Q,… supplies factors that you know")
}

/// The N of `--first N`.
pub fn first(text: &Option<String>) -> Result<Option<u64>> {
    let count = |text: &String| context::count("--first", text);
    text.as_ref().map(count).transpose()
}

#[derive(Debug, Args)]
pub struct Places {
    /// Decimal places of the regulator
    #[arg(long, value_name = "N", default_value = "15")]
    digits: String,
}

impl Places {
    pub fn get(&self) -> Result<u64> {
        context::count("--digits", &self.digits)
    }
}
