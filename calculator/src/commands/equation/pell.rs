//! `pell`.

use clap::Args;
use quadorder::{ErrorKind, Integer, equation};

use crate::flags::{self, Grh, Shortened, suggest_shortening};
use crate::notation::{Point, Shown};
use crate::{Answer, Context, Error, Result, Stream, answer};

/// The least positive solution of Pell's equation x² − dy² = 1, or = −1
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder pell 61
  quadorder pell 13 --negative --first 3
  quadorder pell 1 --xy 1
  quadorder pell 410286423278424 --compact
  quadorder pell 39028039587479 --mod 39028039587479")]
#[command(mut_arg("modulus", |arg| arg.help("Give x and y modulo M")))]
pub struct Pell {
    /// The d of the equation, which is not a discriminant: x + y√d lies in the order of D = 4d
    d: String,
    /// Solve for −1
    #[arg(long)]
    negative: bool,
    /// Solve x² + Bxy − dy² instead, for the least x + y(B + √D)/2 above 1, with D = B² + 4d
    #[arg(long, value_name = "B")]
    xy: Option<String>,
    /// List the first N positive solutions
    #[arg(long, value_name = "N", conflicts_with_all = ["modulus", "compact"])]
    first: Option<String>,
    #[command(flatten)]
    shortened: Shortened,
    #[command(flatten)]
    pub grh: Grh,
}

impl Pell {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let (d, b) = (cx.integer(&self.d)?, cx.optional(&self.xy)?);
        let (modulus, count) = (self.shortened.modulus(cx)?, flags::first(&self.first)?);
        let pell = match equation::Pell::general(b.clone().unwrap_or_default(), -&d) {
            Ok(pell) if self.negative => pell.negative(),
            Ok(pell) => pell,
            Err(error) if b.is_some() => {
                return Err(Error::from(error).hint("`quadorder solve` takes any equation"));
            }
            Err(error) if error.kind() == ErrorKind::NotReal => {
                return Ok(self.none(", since d is negative"));
            }
            Err(_) if !d.is_zero() || self.negative => {
                return Ok(self.none(", since d is a square"));
            }
            Err(_) if count.is_some() || self.shortened.compact || modulus.is_some() => {
                let message = "for d = 0 the positive solutions are (1, y), and none is a unit";
                let hint = "`quadorder solve x^2=1` describes them";
                return Err(Error::invalid(message).hint(hint));
            }
            Err(_) => return Ok(written_out([Integer::ONE, Integer::ONE])),
        };
        let Some(least) = pell.compact(&cx.budget)? else {
            return Ok(self.none(""));
        };
        if self.shortened.compact {
            let name = match b {
                Some(_) => format!("x + y·({})", Shown(least.root().clone())),
                None => format!("x + y√{d}"),
            };
            let digits = answer!({ digits: [Integer; 2] = least.digits() }
                => "digits: {} in x, {} in y", digits[0], digits[1]);
            return Ok(flags::product(name, least.value()).and(digits));
        }
        if let Some(m) = modulus {
            return Ok(answer!({
                solution: [Integer; 2] = least.modulo(&m)?,
                #[serde(skip)] m: Integer,
            } => "x ≡ {} and y ≡ {} (mod {m})", solution[0], solution[1]));
        }
        flags::warn_if_long(
            || least.digits().into_iter().fold(Integer::ZERO, |m, n| m + n),
            cx,
        );
        let solution = least.expand(&cx.budget).map_err(suggest_shortening)?;
        let Some(count) = count else {
            return Ok(written_out(solution));
        };
        cx.check_list("the list", count, count.saturating_mul(solution[0].bits()))?;
        let cx = cx.clone();
        let solutions = Stream::new(move |emit| {
            cx.first_pairs(count, pell.solutions(&cx.budget)?, |p| emit(Shown(p)))
        });
        Ok(answer!({ solution: [Integer; 2], solutions: Stream<Point> } => |f| solutions.fmt(f)))
    }

    fn none(&self, reason: &'static str) -> Answer {
        answer!({
            solution: () = (),
            #[serde(skip_serializing_if = "Option::is_none")]
            factors: Option<()> = self.shortened.compact.then_some(()),
            #[serde(skip_serializing_if = "Option::is_none")]
            solutions: Option<[Point; 0]> = self.first.is_some().then_some([]),
            #[serde(skip)] reason: &'static str,
        } => "no positive solution{reason}")
    }
}

fn written_out(solution: [Integer; 2]) -> Answer {
    answer!({ solution: [Integer; 2] } => "x = {}\ny = {}", solution[0], solution[1])
}
