//! `cycle`.

use std::path::PathBuf;

use clap::Args;
use quadorder::{ErrorKind, Limit, Representation};

use crate::answer::{Answer, Stream, answer};
use crate::context::Context;
use crate::failure::{Failure, Result, advise};
use crate::notation::{Shown, counted, write_module};
use crate::operands::IDEAL_HELP;
use crate::picture::{self, Map};

/// The most that a step on a cycle costs, in the budget's steps, while D fits two words.
const DEAREST_STEP: u64 = 10;

/// List the period of reduced ideals in a class
///
/// The period starts at the ideal's reduced representation if it is reduced, and otherwise at
/// what `reduce` gives. Without an ideal it is the principal period.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder cycle 1892 '[7, 16+√473]'
  quadorder cycle 10^16+61 --count
  quadorder cycle 1892 7 32 --svg period.svg
  quadorder cycle 1892 7 32 --svg map.svg --sigma 2")]
pub struct Cycle {
    /// The discriminant, above 0
    d: String,
    #[arg(help = IDEAL_HELP)]
    ideal: Vec<String>,
    /// Give the length alone, in constant memory
    #[arg(long)]
    count: bool,
    /// Draw the period as a circle of circumference log η, each ideal at its distance
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Draw also Theorem 2's map τ into a period of discriminant D/F²
    #[arg(long, value_name = "F", requires = "svg")]
    tau: Option<String>,
    /// Draw also Theorem 2's map σ into a period of discriminant D/P², for a prime P
    #[arg(long, value_name = "P", requires = "svg", conflicts_with = "tau")]
    sigma: Option<String>,
}

impl Cycle {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let otherwise =
            "for D < 0 a class has one reduced ideal; `quadorder class` gives the group";
        let order = cx.real_order(&self.d, otherwise)?;
        let [start] = match self.ideal[..] {
            [] => [order.principal()],
            _ => cx.representations(&order, &self.ideal)?,
        };
        let length = if self.count && self.svg.is_none() {
            start.cycle_length(&cx.budget)?
        } else {
            let hint =
                "--count gives the length alone, and `quadorder regulator` the distance round";
            listable_length(&start, cx).map_err(advise(Limit::Items, hint))?
        };
        if let Some(path) = &self.svg {
            let svg = match (&self.tau, &self.sigma) {
                (Some(f), _) => picture::two_periods(&start, Map::Tau, &cx.integer(f)?, cx)?,
                (_, Some(p)) => picture::two_periods(&start, Map::Sigma, &cx.integer(p)?, cx)?,
                _ => picture::period(&start, cx)?,
            };
            std::fs::write(path, svg).map_err(|error| Failure::file("write", path, error))?;
        }
        let period = answer!({ length: u64 } => "a period of {}", counted(*length, "ideal"));
        if self.count {
            return Ok(period);
        }
        Ok(period.and(answer!({
            ideals: Stream<Shown<Representation>> = Stream::of(start.cycle(&cx.budget)?.map(Shown)),
        } => |f| ideals.lines(f, |f, pair| {
            write!(f, "{pair} = ")?;
            write_module(f, pair.0.order(), pair.0.a(), pair.0.b())
        }))))
    }
}

/// The length of a period that is short enough to list. A longer one is not walked to its end.
fn listable_length(start: &Representation, cx: &Context) -> Result<u64> {
    let reduced = start
        .cycle(&cx.budget)?
        .next()
        .unwrap_or_else(|| start.clone());
    let most = cx.budget.limit(Limit::Items);
    let enough = most.saturating_mul(DEAREST_STEP).max(1 << 24);
    let steps = enough.min(cx.budget.limit(Limit::Steps));
    let length = match reduced.cycle_length(&cx.budget.clone().with_limit(Limit::Steps, steps)) {
        Err(error) if steps == enough && error.kind() == ErrorKind::LimitExceeded(Limit::Steps) => {
            let message = format!("the period is too long to list; the limit is {most} ideals");
            return Err(Failure::limit(Limit::Items, message));
        }
        length => length?,
    };
    let bits = start.order().discriminant().bits() / 2;
    cx.check_list("the period", length, bits).and(Ok(length))
}
