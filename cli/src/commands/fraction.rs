//! `cf`, `cf-value` and `farey`.

use std::rc::Rc;

use clap::{Args, Subcommand};
use quadorder::fraction::{ContinuedFraction, Surd, farey_sequence};
use quadorder::{ErrorKind, Integer, Limit};

use crate::answer::{Answer, Stream, answer};
use crate::context::{self, Context};
use crate::failure::{Failure, Result};
use crate::notation::{Fraction, Shown};

/// The number (P + √d)/Q.
#[derive(Debug, Args)]
struct Quadratic {
    /// The P of (P + √d)/Q
    p: String,
    /// Q, of either sign
    q: String,
    /// d, which may be a square
    #[arg(default_value = "0")]
    d: String,
}

impl Quadratic {
    fn read(&self, cx: &Context) -> Result<Surd> {
        let [p, q, d] = [&self.p, &self.q, &self.d].map(|text| cx.integer(text));
        Ok(Surd::new(p?, q?, d?)?)
    }
}

fn surd_text(surd: &Surd) -> String {
    match (surd.p(), surd.q(), surd.d()) {
        (p, q, d) if d.is_zero() => format!("{p}/{q}"),
        (p, q, d) if p.is_zero() && *q == 1 => format!("√{d}"),
        (p, q, d) => format!("({p} + √{d})/{q}"),
    }
}

type Fractions<'a> = Box<dyn Iterator<Item = (Integer, Integer)> + 'a>;

/// The first `count` of the fractions that `source` has.
fn first<T: 'static>(
    count: u64,
    source: T,
    fractions: fn(&T) -> Result<Fractions<'_>>,
    cx: &Context,
) -> Stream<Fraction> {
    let cx = cx.clone();
    Stream::new(move |emit| {
        let pairs = fractions(&source)?.map(|(p, q)| Ok([p, q]));
        cx.first_pairs(count, pairs, |[p, q]| emit(Shown((p, q))))
    })
}

fn explained(error: quadorder::Error) -> Failure {
    let start = "--convergents N gives the start of the regular expansion without its period";
    Failure::from(error)
        .hint_if(ErrorKind::NotReal, "--irregular gives it")
        .hint_if(ErrorKind::LimitExceeded(Limit::Items), start)
        .hint_if(ErrorKind::LimitExceeded(Limit::Search), start)
}

/// The continued fraction of (P + √d)/Q, with its period in round brackets
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder cf -5 4 17
  quadorder cf 355 113
  quadorder cf 0 1 10^80+7 --convergents 5
  quadorder cf -9 23 -11 --irregular")]
pub struct Cf {
    #[command(flatten)]
    number: Quadratic,
    /// Expand as x₀ − 1/(x₁ − 1/(x₂ − …)) by nearest integers, which also takes d < 0
    #[arg(long)]
    irregular: bool,
    /// Give the first N convergents instead
    #[arg(long, value_name = "N")]
    convergents: Option<String>,
}

impl Cf {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let surd = self.number.read(cx)?;
        let expand = || match self.irregular {
            true => surd.irregular_fraction(&cx.budget).map_err(explained),
            false => surd.continued_fraction(&cx.budget).map_err(explained),
        };
        let Some(count) = &self.convergents else {
            let expansion = Rc::new(expand()?);
            let terms = |part: fn(&ContinuedFraction) -> &[Integer]| {
                let whole = expansion.clone();
                Stream::new(move |emit| part(&whole).iter().cloned().try_for_each(emit))
            };
            return Ok(answer!({
                preperiod: Stream<Integer> = terms(ContinuedFraction::preperiod),
                period: Stream<Integer> = terms(ContinuedFraction::period),
                #[serde(skip)] expansion: Rc<ContinuedFraction>,
            } => "{expansion}"));
        };
        let count = context::count("--convergents", count)?;
        if surd.d().is_positive() {
            // Each convergent is at least 0.69 bits longer than the last.
            cx.check_list("the list", count, count / 2)?;
        }
        let convergents = if self.irregular {
            first(count, expand()?, |all| Ok(Box::new(all.convergents())), cx)
        } else {
            first(
                count,
                surd,
                |x| Ok(Box::new(x.convergents().map_err(explained)?)),
                cx,
            )
        };
        Ok(answer!({ convergents: Stream<Fraction> } => |f| convergents.fmt(f)))
    }
}

/// The number (P + √d)/Q that a finite or periodic continued fraction stands for
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder cf-value '[-1; (1, 3, 1)]'
  quadorder cf-value 3 --period 1,1,1,1,6
  quadorder cf-value 3 7 16")]
pub struct CfValue {
    /// The terms before the period, or the whole fraction as `cf` prints it
    #[arg(required_unless_present = "period")]
    terms: Vec<String>,
    /// The terms that repeat
    #[arg(long, value_name = "X,Y,…")]
    period: Vec<String>,
}

impl CfValue {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let text = self.terms.join(" ");
        let expansion = if self.period.is_empty() && text.trim_start().starts_with('[') {
            text.replace('−', "-").parse()?
        } else {
            ContinuedFraction::new(cx.integers(&self.terms)?, cx.integers(&self.period)?)?
        };
        let surd = expansion.value(&cx.budget)?;
        Ok(answer!({
            #[serde(rename = "P")] p: Integer = surd.p().clone(),
            #[serde(rename = "Q")] q: Integer = surd.q().clone(),
            d: Integer = surd.d().clone(),
            #[serde(skip)] surd: Surd,
        } => "{}", surd_text(surd)))
    }
}

/// Farey sequences, neighbours and approximations
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder farey sequence 7
  quadorder farey neighbours 7 2 5
  quadorder farey neighbours 10^6 0 1 2
  quadorder farey approximations 0 1 13 --first 12")]
pub struct Farey {
    #[command(subcommand)]
    operation: Operation,
}

#[derive(Debug, Subcommand)]
enum Operation {
    /// The fractions from 0 to 1 with denominator at most N
    Sequence {
        /// The order
        n: String,
    },
    /// The nearest fractions below and above (P + √d)/Q with denominator at most N
    #[command(alias = "neighbors")]
    Neighbours {
        /// The order
        n: String,
        #[command(flatten)]
        number: Quadratic,
    },
    /// The Farey approximations to an irrational (P + √d)/Q, by rising denominator
    Approximations {
        #[command(flatten)]
        number: Quadratic,
        /// How many
        #[arg(long, value_name = "N", default_value = "10")]
        first: String,
    },
}

impl Farey {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let fractions = match &self.operation {
            Operation::Sequence { n } => {
                let order = cx.integer(n)?;
                let fractions = farey_sequence(order.clone())?;
                let most = cx.budget.limit(Limit::Items);
                if &order * &order * 3 > Integer::from(most) * 10 {
                    let message = format!(
                        "the sequence has about 0.3·N² fractions; the limit is {most} items"
                    );
                    return Err(Failure::limit(Limit::Items, message));
                }
                Stream::of(fractions.map(Shown))
            }
            Operation::Neighbours { n, number } => {
                let surd = number.read(cx)?;
                let neighbours = surd.farey_neighbours(&cx.integer(n)?, &cx.budget)?;
                let [below, above] = neighbours.map(Shown);
                return Ok(
                    answer!({ below: Fraction, above: Fraction, #[serde(skip)] surd: Surd }
                    => "{below} < {} < {above}", surd_text(surd)),
                );
            }
            Operation::Approximations { number, first: n } => {
                let (surd, count) = (number.read(cx)?, context::count("--first", n)?);
                first(count, surd, |x| Ok(Box::new(x.farey_approximations()?)), cx)
            }
        };
        Ok(answer!({ fractions: Stream<Fraction> } => |f| fractions.fmt(f)))
    }
}
