//! The flags for testing another program.

use std::path::PathBuf;

use clap::Args;
use quadorder_audit::foreign::{Gate, Operation, Sample};
use quadorder_calculator::front::input::Lines;

use crate::{Context, Error, Result, files};

#[derive(Debug, Args)]
pub struct Partial {
    /// Judge only these keys of the other program's replies; separate them with commas
    #[arg(long, value_name = "KEY", value_delimiter = ',', requires = "against")]
    keys: Vec<String>,
    /// Accept the failures listed in FILE, one a line: a command line, or `OPERATION: CLASS`
    #[arg(long, value_name = "FILE", requires = "against")]
    known: Option<PathBuf>,
    /// Go on after a mismatch, and show one small example of each kind
    #[arg(long)]
    keep_going: bool,
}

impl Partial {
    pub fn gate(&self, sample: Sample, cx: &Context) -> Result<Gate> {
        let gate = Gate::new(sample)
            .keys(&self.keys)
            .keep_going(self.keep_going);
        let Some(path) = &self.known else {
            return Ok(gate);
        };
        let unread = &files::failed("read", path);
        let mut lines = Lines::new(files::open(path)?, &cx.input_limits).map_err(unread)?;
        let mut text = String::new();
        while let Some((_, line)) = lines.next_line().map_err(unread)? {
            text += &(line.map_err(|error| error.at(path.display()))? + "\n");
        }
        let gate = gate.known(&text);
        match gate.stray_entries().first() {
            Some(entry) => Err(Error::invalid(format!(
                "{entry:?} is neither a command line nor OPERATION: CLASS"
            ))
            .at(path.display())),
            None => Ok(gate),
        }
    }

    /// The operations whose answers have one of the keys. Unless they were named, a variant is left
    /// out if its plain command serves, so that a program need know only that. So is `certify`,
    /// whose keys can be judged only together.
    pub fn narrow(
        &self,
        all: Vec<&'static Operation>,
        were_named: bool,
    ) -> Result<Vec<&'static Operation>> {
        if self.keys.is_empty() {
            return Ok(all);
        }
        let keys_of = |operation: &Operation| {
            Vec::from_iter(
                operation
                    .keys()
                    .into_iter()
                    .filter(|key| self.keys.contains(key)),
            )
        };
        let found = Vec::from_iter(
            all.into_iter()
                .map(|operation| (operation, keys_of(operation))),
        );
        if let Some(key) = self
            .keys
            .iter()
            .find(|key| !found.iter().any(|(_, keys)| keys.contains(key)))
        {
            return Err(
                Error::invalid(format!("no chosen operation has the key {key:?}"))
                    .hint("`quadorder vectors` shows the keys"),
            );
        }
        let is_served = |operation: &Operation, keys: &Vec<String>| {
            let plain = operation.command().replace(' ', ".");
            let serves =
                |(other, its): &(&Operation, Vec<String>)| other.name() == plain && its == keys;
            plain == "certify" || operation.name() != plain && found.iter().any(serves)
        };
        let kept = found.iter().filter(|(operation, keys)| {
            !keys.is_empty() && (were_named || !is_served(operation, keys))
        });
        Ok(kept.map(|(operation, _)| *operation).collect())
    }
}
