//! The flags that choose operations and their inputs.

use clap::Args;
use quadorder::Limit;
use quadorder_audit::foreign::{Operation, Sample, operations};
use quadorder_audit::tester::Comparison;
use quadorder_audit::{DEFAULT_SEED, comparisons};
use quadorder_calculator::front::count;

use crate::{Context, Error, Result};

#[derive(Debug, Args)]
pub struct Selection {
    /// The seed of the generated inputs, below 2^64 [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<String>,
    /// Generated inputs for each claim or operation [default: as suits its cost]
    #[arg(long, value_name = "N")]
    cases: Option<String>,
    /// Only these operations, or families such as `ideal`; separate them with commas
    #[arg(long = "operation", value_name = "NAME", value_delimiter = ',')]
    pub operations: Vec<String>,
    /// Give another program no integer of more than N bits
    #[arg(long, value_name = "N")]
    bits: Option<u64>,
}

impl Selection {
    pub fn sample(&self, cx: &Context) -> Result<Sample> {
        Ok(Sample {
            seed: self.seed(cx)?,
            cases: self.cases(cx)?,
            bits: self.bits,
        })
    }

    fn seed(&self, cx: &Context) -> Result<u64> {
        let Some(text) = &self.seed else {
            return Ok(DEFAULT_SEED);
        };
        let seed = cx.integer(text).map_err(|error| error.at("--seed"))?;
        u64::try_from(seed).map_err(|_| Error::invalid("--seed must be from 0 to 2^64 - 1"))
    }

    fn cases(&self, cx: &Context) -> Result<Option<u64>> {
        let cases = self.cases.as_ref().map(|text| count("--cases", text));
        let most = cx.budget.limit(Limit::Items);
        match cases.transpose()? {
            Some(cases) if cases > most => Err(Error::limit(
                Limit::Items,
                format!("--cases is too large; the limit is {most} items"),
            )),
            cases => Ok(cases),
        }
    }

    /// The operations that another program is asked: those that were named, or else all.
    pub fn for_others(&self) -> Result<Vec<&'static Operation>> {
        if let Some(name) = self.operations.iter().find(|name| named(name).is_empty()) {
            let all = operations().iter().map(Operation::name);
            return Err(unknown(name, " with a command", all));
        }
        let chosen = Vec::from_iter(self.operations.iter().flat_map(|name| named(name)));
        let is_chosen = |operation: &&Operation| {
            self.operations.is_empty() || chosen.contains(&operation.name())
        };
        Ok(operations().iter().filter(is_chosen).collect())
    }

    /// The comparisons of the library, and the operations of the calculator. The name of such an
    /// operation begins with `command`, which may be left out unless a comparison has the rest.
    pub fn for_quadorder(&self) -> Result<(Vec<&'static Comparison>, Vec<&'static Operation>)> {
        let (mut compared, mut judged) = (Vec::new(), Vec::new());
        for name in &self.operations {
            let of_library = Vec::from_iter(comparisons::named(name).map(Comparison::operation));
            let of_calculator = match name.strip_prefix("command.") {
                _ if name == "command" => operations().iter().map(Operation::name).collect(),
                Some(rest) => named(rest),
                None if of_library.is_empty() => named(name),
                None => Vec::new(),
            };
            if of_library.is_empty() && of_calculator.is_empty() {
                let all = comparisons::all().iter().map(Comparison::operation);
                return Err(unknown(
                    name,
                    "",
                    all.chain(operations().iter().map(Operation::own_name)),
                ));
            }
            compared.extend(of_library);
            judged.extend(of_calculator);
        }
        let is_among = |names: &[&str], name| self.operations.is_empty() || names.contains(&name);
        Ok((
            comparisons::all()
                .iter()
                .filter(|c| is_among(&compared, c.operation()))
                .collect(),
            operations()
                .iter()
                .filter(|o| is_among(&judged, o.name()))
                .collect(),
        ))
    }
}

/// The operation with this name or, if there is none, the family whose names start with it.
fn named(name: &str) -> Vec<&'static str> {
    let is_member = |member: &&str| {
        member
            .strip_prefix(name)
            .is_some_and(|rest| rest.starts_with('.'))
    };
    match Operation::named(name) {
        Some(operation) => vec![operation.name()],
        None => operations()
            .iter()
            .map(Operation::name)
            .filter(is_member)
            .collect(),
    }
}

fn unknown<'a>(name: &str, which: &str, all: impl Iterator<Item = &'a str>) -> Error {
    let all = Vec::from_iter(all).join(", ");
    Error::invalid(format!("no operation{which} is named {name:?}"))
        .hint(format!("the operations{which} are {all}"))
}
