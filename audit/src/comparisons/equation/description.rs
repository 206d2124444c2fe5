//! The points, families and orbits that describe the solutions of an equation.

use std::iter::successors;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use quadorder::Budget;
use quadorder::equation::{Family, Orbits, Solutions};
use quadorder_reference::thorup::beyond::conic::{Conic, integer_roots};
use quadorder_reference::thorup::{Matrix2, Pair};

use super::pell::{MODULI, in_field_of, value_at, written_out};
use crate::comparisons::support::{point_from_fast, to_fast};
use crate::tester::{Case, Checked, Stop};

pub fn is_within(point: &Pair, bound: &BigInt) -> bool {
    point.iter().all(|n| n.abs() <= *bound)
}

/// The points within a radius, the smallest first.
pub fn in_disc(points: &[Pair], radius: &BigInt) -> Vec<Pair> {
    let (length, mut points) = (|[x, y]: &Pair| x * x + y * y, points.to_vec());
    points.retain(|point| length(point) <= radius * radius);
    points.sort_by_cached_key(length);
    points
}

pub fn points_from_fast(points: &[[quadorder::Integer; 2]]) -> Vec<Pair> {
    points.iter().map(point_from_fast).collect()
}

/// How many t give this point.
pub fn times_reached(family: &Family, point: &Pair) -> usize {
    let [x, y] = [family.x(), family.y()].map(|polynomial| polynomial.each_ref().map(BigInt::from));
    let Some(([c, b, a], target)) = [x, y]
        .into_iter()
        .zip(point)
        .find(|([_, b, a], _)| !a.is_zero() || !b.is_zero())
    else {
        return 0;
    };
    integer_roots(&a, &b, &(c - target))
        .iter()
        .filter(|t| point_from_fast(&family.at(&to_fast(t))) == *point)
        .count()
}

pub fn check_families(
    case: &mut Case,
    conic: &Conic,
    families: &[Family],
    expected: &[Pair],
) -> Checked {
    case.class("families");
    for family in families {
        // The left side has degree at most 4 in t, so five values show that it vanishes.
        for t in -2..=2_i64 {
            let point =
                [family.x(), family.y()].map(|[c, b, a]| BigInt::from(a * t * t + b * t + c));
            case.same(format!("{family} at {t}"), &point, family.at(&t.into()))?;
            case.same(format!("the left side on {family}"), 0, conic.value(&point))?;
        }
    }
    let centre = conic.centre();
    expected.iter().try_for_each(|point| {
        let count: usize = families
            .iter()
            .map(|family| times_reached(family, point))
            .sum();
        let is_crossing = centre == Some(point.clone().map(Into::into));
        case.holds(
            format!("{point:?} is reached once, not {count} times"),
            count == 1 || count == 2 && is_crossing,
        )
    })
}

/// Walks each orbit both ways until it has left the box.
pub fn check_orbits(
    case: &mut Case,
    conic: &Conic,
    orbits: &Orbits,
    bound: &BigInt,
    expected: &[Pair],
) -> Checked {
    let [x0, y0] = conic
        .centre()
        .ok_or(Stop::Mismatch("there are orbits, but no centre".into()))?;
    let symmetric = conic.coefficients[3..5].iter().all(Zero::is_zero);
    case.either(symmetric, ["symmetric orbits", "orbits"]);
    case.class_if(!x0.is_integer() || !y0.is_integer(), "centre not integral");
    case.same(
        "whether the orbits are symmetric",
        symmetric,
        orbits.are_symmetric(),
    )?;

    let step = orbits
        .step(&Budget::default())?
        .map(|row| row.map(BigInt::from));
    for modulus in MODULI {
        let residues = step
            .each_ref()
            .map(|row| row.each_ref().map(|n| n.mod_floor(&modulus.into())));
        case.same(
            format!("the step modulo {modulus}"),
            residues,
            orbits.step_modulo(&modulus.into())?,
        )?;
    }
    let [[p, q, r], [s, t, u]] = step;
    let (matrix, unit) = (
        Matrix2::new(p, q, s, t),
        in_field_of(conic, &orbits.unit().expand(&Budget::default())?)?,
    );
    let inverse = matrix.inverse()?;
    let forwards = |point: &Pair| {
        let [x, y] = matrix.times(point);
        [x + &r, y + &u]
    };
    let backwards = |[x, y]: &Pair| inverse.times(&[x - &r, y - &u]);
    let height = |point: &Pair| (&y0 - &point[1]).abs();

    let mut reached = Vec::new();
    for compact in orbits.representatives() {
        let start = written_out(case, conic, compact)?;
        let (next, previous) = (forwards(&start), backwards(&start));
        let factor = value_at(conic, &next)? / value_at(conic, &start)?;
        case.holds(
            "the step multiplies by the unit",
            factor > 1 && factor.norm().is_integer() && Some(factor) == unit,
        )?;
        case.holds(
            "a representative is nearest to the centre",
            height(&start) <= height(&next).min(height(&previous)),
        )?;
        let is_near = |point: &Pair| height(point) <= y0.abs() + bound;
        let ahead = successors(Some(start), |point| Some(forwards(point)));
        let behind = successors(Some(previous), |point| Some(backwards(point)));
        reached.extend(ahead.take_while(is_near).chain(behind.take_while(is_near)));
    }
    if symmetric {
        reached.extend(reached.clone().into_iter().map(|point| point.map(|n| -n)));
    }
    reached.retain(|point| is_within(point, bound));
    reached.sort();
    case.same("the points of the orbits in the box", expected, reached)
}

/// Requires the description to hold some solutions, however large.
pub fn check_members(
    case: &mut Case,
    conic: &Conic,
    solutions: &Solutions,
    members: &[Pair],
) -> Checked {
    if !solutions.families().is_empty() {
        return check_families(case, conic, solutions.families(), members);
    }
    if solutions.is_plane() {
        return case.holds(
            "the equation is 0 = 0",
            conic.coefficients.iter().all(Zero::is_zero),
        );
    }
    let bound = members
        .iter()
        .flatten()
        .map(Signed::abs)
        .max()
        .unwrap_or_default();
    let listed = points_from_fast(&solutions.within(&to_fast(&bound), &Budget::default())?);
    case.holds(
        "each listed point is a solution in the box",
        listed
            .iter()
            .all(|p| conic.value(p).is_zero() && is_within(p, &bound)),
    )?;
    members
        .iter()
        .try_for_each(|point| case.holds(format!("{point:?} is listed"), listed.contains(point)))
}
