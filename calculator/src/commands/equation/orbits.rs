//! What `solve` says of infinitely many solutions on a hyperbola.

use quadorder::equation::{CompactPoint, Orbits};
use quadorder::{Integer, Limit};

use super::Unknowns;
use crate::flags::{Factors, factors, suggest_shortening, warn_if_long};
use crate::notation::{Element, Point, Shown, joined, linear, or};
use crate::{Answer, Context, Result, Stream, answer};

/// A longer step is given only as a product, so that it never holds up short solutions.
const STEP_DIGITS: u64 = 100_000;

pub fn describe(
    orbits: &Orbits,
    unknowns: Unknowns,
    compact: bool,
    m: Option<Integer>,
    cx: &Context,
) -> Result<Answer> {
    let (points, unit) = (orbits.representatives(), orbits.unit());
    let heading = answer!({
        #[serde(skip)] symmetric: bool = orbits.are_symmetric(),
        #[serde(skip)] m: Option<Integer> = m.clone(),
    } => "one in each {}{}:",
        if *symmetric { "class up to sign" } else { "orbit" }, or(m, ", modulo ", ""));
    let listed = representatives(points, unknowns, compact, m.clone(), cx)?;
    let digits = unit.digits();
    let is_long = digits > Integer::from(STEP_DIGITS.min(cx.budget.limit(Limit::Digits)));
    let step = match &m {
        Some(m) => Some(orbits.step_modulo(m)?),
        None if compact || is_long => None,
        None => Some(orbits.step(&cx.budget)?),
    };
    let by_unit = points.first().filter(|_| step.is_none()).map(|sample| {
        answer!({
        discriminant: Integer = unit.order().discriminant().clone(),
        centre: [Element; 2] = sample.centre().map(Shown),
        root: Element = Shown(sample.root().clone()),
        unit: Factors = factors(unit),
        #[serde(skip)] value: String = unknowns.rename(value_text(sample)),
        #[serde(skip)] digits: Integer,
    } => "multiply {value} by the unit of {digits} digits\n{}", product_text(unit))
    });
    let step = answer!({
        description: &'static str = "orbits",
        symmetric: bool = orbits.are_symmetric(),
        step: Option<[[Integer; 3]; 2]>,
        #[serde(skip)] unknowns: Unknowns,
    } => |f| {
        writeln!(f, "the others follow by this step and its inverse:")?;
        step.iter().try_for_each(|rows| {
            let [x, y] = rows.each_ref().map(|row| linear(row.each_ref()));
            writeln!(f, "{}", unknowns.rename(format!("(x, y) ↦ ({x}, {y})")))
        })
    });
    Ok(heading.and(listed).and(step).and(by_unit))
}

fn representatives(
    points: &[CompactPoint],
    unknowns: Unknowns,
    compact: bool,
    modulus: Option<Integer>,
    cx: &Context,
) -> Result<Answer> {
    if compact {
        return Ok(answer!({
            factors: Vec<Factors> = points.iter().map(|point| factors(point.value())).collect(),
            #[serde(skip)] value: String = unknowns.rename(points.first().map(value_text).unwrap_or_default()),
        } => |f| factors.iter().try_for_each(|one| writeln!(f, "{value} = {}", product_text(one)))));
    }
    if modulus.is_none() {
        check_length(points, cx)?;
        let digits = points.iter().map(|point| point.value().digits() * 2);
        warn_if_long(|| digits.fold(Integer::ZERO, |m, n| m + n), cx);
    }
    let (points, budget) = (points.to_vec(), cx.budget.clone());
    let written = move |point: &CompactPoint| match &modulus {
        Some(modulus) => Ok(point.modulo(modulus)?),
        None => point.expand(&budget).map_err(suggest_shortening),
    };
    let solutions =
        Stream::new(move |emit| points.iter().try_for_each(|p| emit(Shown(written(p)?))));
    Ok(answer!({ solutions: Stream<Point> } => |f| solutions.fmt(f)))
}

/// Refuses before the first is written if the last, which is the longest, or all together are too long.
fn check_length(points: &[CompactPoint], cx: &Context) -> Result<()> {
    let Some(longest) = points.last() else {
        return Ok(());
    };
    let digits = u64::try_from(longest.value().digits()).unwrap_or(u64::MAX);
    if digits > cx.budget.limit(Limit::Digits) {
        longest.expand(&cx.budget).map_err(suggest_shortening)?;
    }
    let fits = cx.check_list(
        "the list of solutions",
        points.len() as u64,
        digits.saturating_mul(3),
    );
    fits.map_err(|error| error.hint("--compact and --mod M give them briefly"))
}

/// `x + y·(√2)`, or `(x - (1/2)) + (y - (3))·(√2)` about a centre.
fn value_text(point: &CompactPoint) -> String {
    let [x, y] = [("x", 0), ("y", 1)].map(|(name, i)| match &point.centre()[i] {
        origin if origin.x().is_zero() => name.to_owned(),
        centre if centre.x().is_negative() => format!("({name} + {})", Shown(-centre)),
        centre => format!("({name} - {})", Shown(centre.clone())),
    });
    format!("{x} + {y}·({})", Shown(point.root().clone()))
}

fn product_text(factors: &Factors) -> impl std::fmt::Display {
    let is_needed = |Shown((base, exponent)): &&Shown<(quadorder::Number, Integer)>| {
        !base.y().is_zero() || base.x() != base.z() || *exponent == 1
    };
    joined(factors.iter().filter(is_needed), " · ")
}
