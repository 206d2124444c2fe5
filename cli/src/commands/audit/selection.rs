//! The flags that choose operations and their inputs.

use clap::Args;
use quadorder::Limit;
use quadorder_audit::foreign::Sample;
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

    /// The comparisons that were named, or else all. With `commands`, only those that another
    /// program can be asked.
    pub fn comparisons(&self, commands: bool) -> Result<Vec<&'static Comparison>> {
        let mut offered: Vec<_> = comparisons::all().iter().collect();
        offered.retain(|comparison| !commands || comparison.has_command());
        let selects = |name: &str, comparison: &Comparison| {
            comparisons::named(name).any(|named| named.operation() == comparison.operation())
        };
        let is_known = |name: &str| offered.iter().any(|comparison| selects(name, comparison));
        if let Some(name) = self.operations.iter().find(|name| !is_known(name)) {
            let names: Vec<_> = offered.iter().map(|c| c.operation()).collect();
            let which = if commands { " with a command" } else { "" };
            return Err(
                Error::invalid(format!("no operation{which} is named {name:?}"))
                    .hint(format!("the operations{which} are {}", names.join(", "))),
            );
        }
        if !self.operations.is_empty() {
            offered.retain(|comparison| self.operations.iter().any(|n| selects(n, comparison)));
        }
        Ok(offered)
    }
}
