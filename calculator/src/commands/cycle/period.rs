//! `cycle`.

use std::path::PathBuf;

use clap::Args;
use quadorder::{ErrorKind, Limit, Representation, Theta};

use crate::notation::{Shown, counted, write_module};
use crate::operands::IDEAL_HELP;
use crate::picture::{self, Map};
use crate::{Answer, Context, Error, Result, Stream, advise, answer};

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
    pub svg: Option<PathBuf>,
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
        let mut period = answer!({ length: u64 } => "a period of {}", counted(*length, "ideal"));
        let with_map = |map: Map, f| picture::two_periods(&start, map, &cx.integer(f)?, cx);
        period.picture = match (&self.svg, &self.tau, &self.sigma) {
            (None, ..) => None,
            (_, Some(f), _) => Some(with_map(('τ', Theta::tau), f)?),
            (.., Some(p)) => Some(with_map(('σ', Theta::sigma), p)?),
            _ => Some(picture::period(&start, cx)?),
        };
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
            return Err(Error::limit(Limit::Items, message));
        }
        length => length?,
    };
    let bits = start.order().discriminant().bits() / 2;
    cx.check_list("the period", length, bits).and(Ok(length))
}
