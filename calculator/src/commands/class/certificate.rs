//! `certify`.

use std::fmt::{self, Display};
use std::io::{self, Write};

use clap::Args;

use crate::answer::{JsonObject, Part};
use crate::{Answer, Context, Result};

/// A certificate of the class group and the regulator, for `verify` to check
///
/// It is always one line of JSON. What it shows rests on GRH, whatever the size of D.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder certify -3299
  quadorder certify 10^39+37 > certificate.json")]
pub struct Certify {
    /// The discriminant, of either sign
    d: String,
}

impl Certify {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let certificate = cx.order(&self.d)?.certificate(&cx.budget)?;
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
