//! `solve`.

use clap::Args;
use quadorder::equation::{Equation, Family, Filter, Kind, Solutions};
use quadorder::{Integer, Limit};

use super::{Unknowns, orbits};
use crate::flags::{self, Grh, Shortened, suggest_factors};
use crate::notation::{Point, Shown, all_shown, counted, joined};
use crate::{Answer, Context, Error, Result, Stream, advise, answer, input};

/// All integer solutions of an equation of degree at most 2 in two unknowns
///
/// Finitely many are listed. Infinitely many are described, as polynomial families or as orbits
/// under a step. Without --grh no result rests on GRH.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder solve '4x^2 + 2xy - 3y^2 = 23'
  quadorder solve '12(2x+1)^2 - y^2 = 3' --bound 10^30
  quadorder solve 'x^2 - xy - y^2 = 1' --first 10
  quadorder solve 'x^2 + 5y^2 = 126' --primitive --positive
  quadorder solve 'x^2 - (10^18+9)y^2 = -1' --mod 1000
  quadorder solve 'x^2 + y^2 = (10^40+121)(10^41+109)' --factors 10^40+121")]
#[command(mut_arg("modulus", |arg| arg.help("Give the solutions and the step modulo M")))]
#[command(mut_arg("compact", |arg| arg.help("Give the orbits as products of powers of small elements")))]
pub struct Solve {
    /// The equation, in any two letters; with no right side, = 0 is meant
    #[arg(required = true)]
    equation: Vec<String>,
    /// List exactly the solutions with |x|, |y| ≤ N, sorted
    #[arg(long, value_name = "N", conflicts_with_all = ["modulus", "compact"])]
    bound: Option<String>,
    /// List the N solutions with the least x² + y²
    #[arg(long, value_name = "N", conflicts_with_all = ["bound", "modulus", "compact"])]
    first: Option<String>,
    /// Only the solutions with gcd(x, y) = 1
    #[arg(long)]
    primitive: bool,
    /// Only the solutions with x > 0 and y > 0
    #[arg(long)]
    positive: bool,
    /// Known factors of the right side, or of the number that an error says resists factoring
    #[arg(long, value_name = "P,Q,…")]
    factors: Vec<String>,
    #[command(flatten)]
    shortened: Shortened,
    #[command(flatten)]
    pub grh: Grh,
}

impl Solve {
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let (letters, coefficients) =
            input::equation(&cx.joined(&self.equation), &cx.input_limits)?;
        let (equation, unknowns) = (Equation::new(coefficients), Unknowns(letters));
        let bound = cx.optional(&self.bound)?;
        if bound.as_ref().is_some_and(Integer::is_negative) {
            return Err(Error::invalid("--bound cannot be negative"));
        }
        let (count, modulus) = (flags::first(&self.first)?, self.shortened.modulus(cx)?);
        let found = equation.solve_among(self.filter(), &cx.integers(&self.factors)?, &cx.budget);
        let found = found.map_err(suggest_factors)?;
        let kind = found.kind();
        let name = match kind {
            Kind::Empty => "empty",
            Kind::Finite => "finite",
            Kind::Infinite => "infinite",
        };
        let (mut summary, most) = match found.points().len() as u64 {
            _ if kind == Kind::Empty => ("no solution".to_owned(), 0),
            // A list too long to hold is known to be finite, but not counted.
            0 => (format!("{name}ly many solutions"), u64::MAX),
            count => (counted(count, "solution"), count),
        };
        let solutions = if let Some(bound) = bound {
            let hint = "without --bound they are described, and --first N lists the smallest";
            let points = found.within(&bound, &cx.budget);
            let points = points.map_err(|error| Error::from(error).hint(hint))?;
            summary += &format!(
                "; {} with {} ≤ {bound}",
                points.len(),
                unknowns.rename("|x|, |y|")
            );
            listed(Stream::of(points.into_iter().map(Shown)))
        } else if let Some(count) = count {
            let cx = cx.clone();
            listed(Stream::new(move |emit| {
                cx.first_pairs(count.min(most), found.by_size(&cx.budget), |p| {
                    emit(Shown(p))
                })
            }))
        } else if kind == Kind::Infinite {
            self.description(&found, unknowns, modulus, cx)?
        } else {
            let hint = "--bound N and --first N list the small ones";
            let points = found.list(&cx.budget).map_err(advise(Limit::Items, hint))?;
            finite(points, modulus)
        };
        let kind =
            answer!({ kind: &'static str = name, #[serde(skip)] summary: String } => "{summary}");
        let named = answer!({ unknowns: Unknowns } => |f| match unknowns.0 {
            ['x', 'y'] => Ok(()),
            [first, second] => writeln!(f, "a pair is ({first}, {second})"),
        });
        Ok(kind.and(solutions).and(named))
    }

    fn filter(&self) -> Filter {
        let all = Filter::default();
        let filter = if self.primitive { all.primitive() } else { all };
        if self.positive {
            filter.positive()
        } else {
            filter
        }
    }

    /// Describes infinitely many solutions.
    fn description(
        &self,
        found: &Solutions,
        unknowns: Unknowns,
        modulus: Option<Integer>,
        cx: &Context,
    ) -> Result<Answer> {
        let hint = "there are infinitely many solutions; --bound N lists the small ones";
        let orbits = found.orbits(&cx.budget);
        let orbits = orbits.map_err(|error| Error::from(error).hint(hint))?;
        let are_classes = orbits.as_ref().is_some_and(|all| all.are_symmetric());
        let conditions = [
            (self.primitive && !are_classes, "primitive"),
            (self.positive, "positive"),
        ];
        let keep = Vec::from_iter(
            conditions
                .into_iter()
                .filter_map(|(holds, name)| holds.then_some(name)),
        );
        let keep = (!keep.is_empty()).then(|| {
            answer!({ keep: Vec<&'static str> } =>
            "of these keep only the {} points; --bound N and --first N list exactly those",
            joined(keep, ", "))
        });
        let description = match orbits {
            Some(all) => orbits::describe(&all, unknowns, self.shortened.compact, modulus, cx)?,
            None => explicit(found, unknowns, modulus),
        };
        Ok(description.and(keep))
    }
}

fn listed(solutions: Stream<Point>) -> Answer {
    answer!({ solutions: Stream<Point> } => |f| solutions.fmt(f))
}

fn residues(point: [Integer; 2], modulus: &Option<Integer>) -> Point {
    let residue = |n: &Integer| Some(n.checked_div_rem(modulus.as_ref()?)?.1);
    Shown(point.map(|n| residue(&n).unwrap_or(n)))
}

fn finite(points: Vec<[Integer; 2]>, modulus: Option<Integer>) -> Answer {
    answer!({
        #[serde(skip)] m: Option<Integer> = modulus.clone().filter(|_| !points.is_empty()),
        solutions: Stream<Point> = Stream::of(points.into_iter().map(move |p| residues(p, &modulus))),
        description: &'static str = "points",
    } => |f| m.iter().try_for_each(|m| writeln!(f, "modulo {m}:")).and(solutions.fmt(f)))
}

/// Describes solutions that are polynomial families, or the whole plane.
fn explicit(found: &Solutions, unknowns: Unknowns, modulus: Option<Integer>) -> Answer {
    if found.is_plane() {
        return answer!({ solutions: [Point; 0] = [], description: &'static str = "plane" }
            => "every pair is one");
    }
    let starts = found.families().iter().map(|t| t.at(&Integer::ZERO));
    answer!({
        solutions: Vec<Point> = starts.map(|point| residues(point, &modulus)).collect(),
        description: &'static str = "families",
        families: Vec<Shown<Family>> = all_shown(found.families()),
        #[serde(skip)] unknowns: Unknowns,
    } => "for any integer {}", unknowns.rename(format!("t:\n{}", joined(families, "\n"))))
}
