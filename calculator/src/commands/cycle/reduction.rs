//! `reduce`.

use clap::Args;
use quadorder::{Ideal, Limit, Process, Representation};

use crate::notation::{Element, Shown, counted};
use crate::operands::IDEAL_HELP;
use crate::{Answer, Context, Result, Stream, advise, answer};

/// Reduce a primitive ideal by Lagrange's or Gauss's process
///
/// Takes neighbours until {a, b} is a reduced representation, or {|a|, b} with --gauss. The
/// multiplier is the ρ > 0 with reduced ideal = ρ · input.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder reduce 84 3655 7068 --trace
  quadorder reduce 1892 '[-7, 2+√473]' --gauss")]
pub struct Reduce {
    /// The discriminant, above 0
    d: String,
    #[arg(required = true, help = IDEAL_HELP)]
    ideal: Vec<String>,
    /// Take Gauss's neighbours instead of Lagrange's
    #[arg(long)]
    gauss: bool,
    /// List every representation on the way, the input first
    #[arg(long)]
    trace: bool,
}

impl Reduce {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let order = cx.real_order(&self.d, "`quadorder form reduce` reduces definite forms")?;
        let [start] = cx.representations(&order, &self.ideal)?;
        let process = if self.gauss {
            Process::Gauss
        } else {
            Process::Lagrange
        };
        let hint = "Lagrange's process, without --gauss, is always short";
        let reduction = start.reduce(process, &cx.budget);
        let reduction = reduction.map_err(advise(Limit::Search, hint))?;
        let (steps, mut trace) = (reduction.steps(), None);
        if self.trace {
            let bits = start.a().bits().max(start.b().bits());
            cx.check_list("the trace", steps + 1, bits)?;
            let pairs = start.neighbours(process)?.zip(0..=steps);
            trace = Some(Stream::of(pairs.map(|(pair, _)| Shown(pair))));
        }
        Ok(answer!({
            ideal: Shown<Ideal> = Shown(reduction.ideal()),
            steps: u64,
            multiplier: Element = Shown(reduction.multiplier().clone()),
            #[serde(skip_serializing_if = "Option::is_none")]
            trace: Option<Stream<Shown<Representation>>>,
            #[serde(skip)] start: Shown<Representation> = Shown(start),
            #[serde(skip)] end: Shown<Representation> = Shown(reduction.representation().clone()),
        } => |f| {
            trace.iter().try_for_each(|trace| trace.fmt(f))?;
            writeln!(f, "{start} → {end} in {}", counted(*steps, "step"))?;
            writeln!(f, "ideal       {ideal}\nmultiplier  {multiplier}")
        }))
    }
}
