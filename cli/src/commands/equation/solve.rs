//! `solve`.

use clap::Args;
use quadorder::Integer;
use quadorder::equation::{Equation, Family, Kind, Solutions};

use super::orbits;
use crate::answer::{Answer, Stream, answer};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::flags::{self, Grh, Shortened, suggest_factors};
use crate::notation::{Point, Shown, all_shown, counted, joined};

/// All integer solutions of an equation of degree at most 2 in x and y
///
/// Finitely many are listed. Infinitely many are described, as polynomial families or as orbits
/// under a step. No result rests on GRH.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder solve '4x^2 + 2xy - 3y^2 = 23'
  quadorder solve '12(2x+1)^2 - y^2 = 3' --bound 10^30
  quadorder solve 'x^2 - xy - y^2 = 1' --first 10
  quadorder solve 'x^2 - (10^18+9)y^2 = -1' --mod 1000
  quadorder solve 'x^2 + y^2 = (10^40+121)(10^41+109)' --factors 10^40+121")]
pub struct Solve {
    /// The equation; with no right side, = 0 is meant
    #[arg(required = true)]
    equation: Vec<String>,
    /// List exactly the solutions with |x|, |y| ≤ N, sorted
    #[arg(long, value_name = "N", conflicts_with_all = ["modulus", "compact"])]
    bound: Option<String>,
    /// List the N solutions with the least x² + y²
    #[arg(long, value_name = "N", conflicts_with_all = ["bound", "modulus", "compact"])]
    first: Option<String>,
    /// Known factors of the right side, or of the number that an error says resists factoring
    #[arg(long, value_name = "P,Q,…")]
    factors: Vec<String>,
    #[command(flatten)]
    shortened: Shortened,
    #[command(flatten)]
    grh: Grh,
}

impl Solve {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        self.grh.run(cx, |cx| self.answer(cx))
    }

    fn answer(&self, cx: &Context) -> Result<Answer> {
        let equation = Equation::new(cx.equation(&self.equation.join(" "))?);
        let bound = cx.optional(&self.bound)?;
        if bound.as_ref().is_some_and(Integer::is_negative) {
            return Err(Failure::invalid("--bound cannot be negative"));
        }
        let (count, modulus) = (flags::first(&self.first)?, self.shortened.modulus(cx)?);
        let found = equation.solve_with(&cx.integers(&self.factors)?, &cx.budget);
        let found = found.map_err(suggest_factors)?;
        let finitely = found.points().len() as u64;
        let (kind, mut summary, most) = match found.kind() {
            Kind::Empty => ("empty", "no solution".to_owned(), 0),
            Kind::Finite => ("finite", counted(finitely, "solution"), finitely),
            Kind::Infinite => ("infinite", "infinitely many solutions".to_owned(), u64::MAX),
        };
        let solutions = if let Some(bound) = bound {
            let hint = "without --bound they are described, and --first N lists the smallest";
            let points = found.within(&bound, &cx.budget);
            let points = points.map_err(|error| Failure::from(error).hint(hint))?;
            summary += &format!("; {} with |x|, |y| ≤ {bound}", points.len());
            listed(Stream::of(points.into_iter().map(Shown)))
        } else if let Some(count) = count {
            let cx = cx.clone();
            listed(Stream::new(move |emit| {
                cx.first_pairs(count.min(most), found.by_size(&cx.budget), |p| {
                    emit(Shown(p))
                })
            }))
        } else {
            let hint = "there are infinitely many solutions; --bound N lists the small ones";
            let orbits = found.orbits(&cx.budget);
            match orbits.map_err(|error| Failure::from(error).hint(hint))? {
                Some(all) => orbits::describe(&all, self.shortened.compact, modulus, cx)?,
                None => explicit(found, modulus),
            }
        };
        let kind = answer!({ kind: &'static str, #[serde(skip)] summary: String } => "{summary}");
        Ok(kind.and(solutions))
    }
}

fn listed(solutions: Stream<Point>) -> Answer {
    answer!({ solutions: Stream<Point> } => |f| solutions.fmt(f))
}

/// Points, families or the plane.
fn explicit(found: Solutions, modulus: Option<Integer>) -> Answer {
    if found.is_plane() {
        return answer!({ solutions: [Point; 0] = [], description: &'static str = "plane" }
            => "every (x, y) is one");
    }
    let m = modulus.clone().filter(|_| found.kind() == Kind::Finite);
    let reduce = move |point: [Integer; 2]| {
        let residue = |n: &Integer| Some(n.checked_div_rem(modulus.as_ref()?)?.1);
        Shown(point.map(|n| residue(&n).unwrap_or(n)))
    };
    if found.families().is_empty() {
        let points = Stream::new(move |emit| {
            found
                .points()
                .iter()
                .try_for_each(|p| emit(reduce(p.clone())))
        });
        return answer!({
            solutions: Stream<Point> = points,
            description: &'static str = "points",
            #[serde(skip)] m: Option<Integer>,
        } => |f| m.iter().try_for_each(|m| writeln!(f, "modulo {m}:")).and(solutions.fmt(f)));
    }
    let starts = found.families().iter().map(|t| t.at(&Integer::ZERO));
    answer!({
        solutions: Vec<Point> = starts.map(reduce).collect(),
        description: &'static str = "families",
        families: Vec<Shown<Family>> = all_shown(found.families()),
    } => "for any integer t:\n{}", joined(families, "\n"))
}
