//! `cf`, `cf-value` and `farey`.

use std::rc::Rc;

use clap::{Args, Subcommand};
use quadorder::fraction::{ContinuedFraction, Surd, farey_sequence};
use quadorder::{ErrorKind, Integer, Limit};

use crate::notation::{Fraction, Shown, surd_text};
use crate::{Answer, Context, Error, Result, Stream, answer, count, input};

#[derive(Debug, Args)]
struct Quadratic {
    /// An expression such as 'sqrt(61)' or 355/113, or `P Q d` for (P + √d)/Q, or `P Q`
    #[arg(required = true)]
    number: Vec<String>,
}

impl Quadratic {
    fn read(&self, cx: &Context) -> Result<Surd> {
        let operands = cx.parted(&self.number);
        if let [word] = cx.operands.words(&self.number) {
            input::refuse_decimal_comma(word)?;
        }
        match &operands[..] {
            [number] => input::number(number, &cx.input_limits),
            [p, q] => Ok(Surd::new(cx.integer(p)?, cx.integer(q)?, 0)?),
            [p, q, d] => Ok(Surd::new(cx.integer(p)?, cx.integer(q)?, cx.integer(d)?)?),
            _ => Err(Error::invalid(
                "expected one expression, or P Q d for (P + √d)/Q",
            )),
        }
    }
}

/// Lists the fractions that belong to a `T`.
type Source<T> = fn(&T) -> Result<Box<dyn Iterator<Item = (Integer, Integer)> + '_>>;

/// The first `count` of the fractions of `value`.
fn first<T: 'static>(count: u64, value: T, source: Source<T>, cx: &Context) -> Stream<Fraction> {
    let cx = cx.clone();
    Stream::new(move |emit| {
        let pairs = source(&value)?.map(|(p, q)| Ok([p, q]));
        cx.first_pairs(count, pairs, |[p, q]| emit(Shown((p, q))))
    })
}

fn explained(error: quadorder::Error) -> Error {
    let start = "--convergents N gives the start of the regular expansion without its period";
    Error::from(error)
        .hint_if(ErrorKind::NotReal, "--irregular gives it")
        .hint_if(ErrorKind::LimitExceeded(Limit::Items), start)
        .hint_if(ErrorKind::LimitExceeded(Limit::Search), start)
}

/// The continued fraction of a rational or quadratic number, with its period in round brackets
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder cf 'sqrt(61)'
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
        let Some(text) = &self.convergents else {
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
        let count = count("--convergents", text)?;
        if surd.d().is_positive() {
            // Each convergent is at least 0.69 bits longer than the last.
            cx.check_list("the list", count, count / 2)?;
        }
        let regular: Source<Surd> = |x| Ok(Box::new(x.convergents().map_err(explained)?));
        let convergents = match self.irregular {
            true => first(count, expand()?, |all| Ok(Box::new(all.convergents())), cx),
            false => first(count, surd, regular, cx),
        };
        Ok(answer!({ convergents: Stream<Fraction> } => |f| convergents.fmt(f)))
    }
}

/// The number (P + √d)/Q that a finite or periodic continued fraction stands for
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder cf-value '[-1; (1, 3, 1)]'
  quadorder cf-value '{7, {1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14}}'
  quadorder cf-value 3 --period 1,1,1,1,6
  quadorder cf-value 3 7 16")]
pub struct CfValue {
    /// The terms before the period, or the whole fraction as `cf`, Sage, SymPy or Mathematica prints it
    #[arg(required_unless_present = "period")]
    terms: Vec<String>,
    /// The terms that repeat
    #[arg(long, value_name = "X,Y,…")]
    period: Vec<String>,
}

impl CfValue {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let whole = match self.period[..] {
            [] => input::expansion(&cx.joined(&self.terms))?,
            _ => None,
        };
        let expansion = match whole {
            Some(whole) => whole,
            None => {
                input::refuse_trailing_period(&cx.parted(&self.terms))?;
                ContinuedFraction::new(cx.integers(&self.terms)?, cx.integers(&self.period)?)?
            }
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
                    return Err(Error::limit(Limit::Items, message));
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
                let (surd, count) = (number.read(cx)?, count("--first", n)?);
                first(count, surd, |x| Ok(Box::new(x.farey_approximations()?)), cx)
            }
        };
        Ok(answer!({ fractions: Stream<Fraction> } => |f| fractions.fmt(f)))
    }
}
