//! `certify`.

use std::fmt::{self, Display};
use std::io::{self, Write};

use clap::Args;
use quadorder::Proof;

use crate::answer::{JsonObject, Part};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Error, Result};

/// The verifier's limits on the D of an unconditional statement, and on any integer.
const PROVEN_BITS: u64 = 44;
const IDEAL_BITS: u64 = 400;

/// A certificate of the class group and the regulator, for `verify` to check
///
/// It is always one line of JSON. With an ideal, it also shows its class, and so whether it is
/// principal. Without --proof, what it shows rests on GRH, whatever the size of D.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder certify -3299
  quadorder certify -3299 11 1 --proof
  quadorder certify 10^39+37 > certificate.json")]
pub struct Certify {
    /// The discriminant, of either sign
    d: String,
    #[arg(help = IDEAL_HELP)]
    ideal: Vec<String>,
    /// Assume no GRH; for |D| < 2^44
    #[arg(long)]
    proof: bool,
}

impl Certify {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.order(&self.d)?;
        let ideal = (!self.ideal.is_empty())
            .then(|| cx.ideal_class(&order, &self.ideal))
            .transpose()?;
        if self.proof && order.discriminant().bits() > PROVEN_BITS {
            let message =
                format!("`verify` checks a statement without GRH only for |D| < 2^{PROVEN_BITS}");
            return Err(Error::fixed_limit(message)
                .hint("`quadorder class --proof` reaches further, with no certificate"));
        }
        if ideal
            .as_ref()
            .is_some_and(|ideal| ideal.a().bits() > IDEAL_BITS)
        {
            let message =
                format!("`verify` takes no ideal whose norm has more than {IDEAL_BITS} bits");
            return Err(Error::fixed_limit(message)
                .hint("`quadorder form reduce` gives a small one of its class"));
        }
        let proof = if self.proof {
            Proof::Unconditional
        } else {
            Proof::Grh
        };
        let certificate = order.certificate_with(ideal.as_ref(), proof, &cx.budget)?;
        Ok(Answer::new(Certificate(certificate.to_string())))
    }
}

/// The JSON object that the library wrote, which is the text of the answer too.
struct Certificate(String);

impl Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.0)
    }
}

impl Part for Certificate {
    fn write_json(&self, sink: &mut dyn Write, object: &mut JsonObject) -> io::Result<()> {
        let opening = if object.is_open { ',' } else { '{' };
        object.is_open = true;
        write!(sink, "{opening}{}", &self.0[1..self.0.len() - 1])
    }
}
