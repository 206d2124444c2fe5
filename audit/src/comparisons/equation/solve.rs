//! The general equation of degree at most 2, against brute force in a box.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use quadorder::equation::{Kind, Solutions};
use quadorder::{Budget, ErrorKind};
use quadorder_reference::thorup::Pair;
use quadorder_reference::thorup::beyond::conic::Conic;

use super::conic::{self, CASES, any_case, equation_of};
use super::description::{
    check_families, check_members, check_orbits, in_disc, is_within, points_from_fast,
};
use crate::comparisons::support::{SIZES, round_trips, size, skip_if, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

const KINDS: [&str; 3] = ["kind: Empty", "kind: Finite", "kind: Infinite"];

/// Equations on which other solvers have failed.
const HARD: [[i64; 6]; 7] = [
    [1, -1, -1, 0, 0, -1],
    [2, 0, 1, 0, 0, -16],
    [1, 0, 1, -15, -8, 0],
    [48, 0, -1, 48, 0, 9],
    [-4, 4, -1, 2, 0, -3],
    [1, 0, -1, -1, 0, 0],
    [256, -2656, 6889, 0, 0, -1],
];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires(CASES)
            .requires(KINDS)
    };
    let pinned = |comparison: Comparison| {
        HARD.into_iter()
            .fold(comparison, |c, hard| c.pin(input![].and(hard).and([200])))
    };
    vec![
        pinned(comparison("solve", with_bound, listed))
            .covers("Equation::new Equation::coefficients Equation::evaluate Equation::solve")
            .covers("Solutions::kind Solutions::within Solutions::by_size")
            .requires(["every pair tried", "N ≥ 200", "error: InvalidArgument"])
            .pin(input![1, 0, 1, 0, 0, -1, -1])
            .cases(1000),
        pinned(comparison("solve.description", small_with_bound, described))
            .covers("Solutions::points Solutions::families Solutions::orbits Solutions::is_plane")
            .covers("Family::x Family::y Family::at")
            .covers("Orbits::unit Orbits::step Orbits::step_modulo")
            .requires([
                "families",
                "orbits",
                "symmetric orbits",
                "centre not integral",
                "plane",
            ])
            .cases(600),
        comparison("solve.far", with_shift, translated)
            .requires(SIZES)
            .cases(300),
        Comparison::new("solve.planted", with_solution, planted)
            .requires([
                "ellipse",
                "hyperbola",
                "hyperbola with square D",
                "parabola",
                "linear",
            ])
            .climbs(Ladder::new(
                "bits of an ellipse's coefficients",
                2,
                [16, 256, 1024],
                |s, bits| with_sizes(s, [bits, 6], 1),
            ))
            .climbs(Ladder::linear(
                "bits of an ellipse's point",
                12,
                [16, 54, 78],
                |s, bits| with_sizes(s, [6, bits], 1),
            ))
            .climbs(Ladder::linear(
                "bits of a hyperbola's coefficients",
                10,
                [12, 32, 52],
                |s, bits| with_sizes(s, [bits, 4], -1),
            ))
            .cases(150),
    ]
}

/// An equation built from integers up to one of the `sizes`, and a bound.
fn and_bound(source: &mut Source, sizes: &[u64]) -> Input {
    let size = source.pick(sizes);
    let conic = any_case(source, size);
    let is_constant = conic.coefficients[..5].iter().all(Zero::is_zero);
    let most = if is_constant {
        6
    } else {
        source.pick(&[12, 40, 300])
    };
    input![]
        .and(conic.coefficients)
        .and([source.range(0..=most)])
}

fn with_bound(source: &mut Source) -> Input {
    and_bound(source, &[2, 4, 9, 20])
}

/// The step of an orbit is a power of the unit, so only small equations have one to write out.
fn small_with_bound(source: &mut Source) -> Input {
    and_bound(source, &[2, 4, 6])
}

fn with_shift(source: &mut Source) -> Input {
    let conic = any_case(source, 6);
    input![]
        .and(conic.coefficients)
        .and([source.integer(200), source.integer(200)])
}

/// Five coefficients and a solution.
fn with_solution(source: &mut Source) -> Input {
    let conic = any_case(source, 200);
    input![]
        .and(conic.coefficients[..5].to_vec())
        .and([source.integer(24), source.integer(24)])
}

/// The same, for an ellipse or with the sign −1 a hyperbola, with coefficients and a solution of so
/// many bits.
fn with_sizes(source: &mut Source, [coefficients, point]: [u64; 2], sign: i64) -> Input {
    let [a, b, c] = [0, 1, 0].map(|less| source.patternless(coefficients - less));
    let linear = [source.signed(20), source.signed(20)];
    let point = [(); 2].map(|()| source.patternless(point) * source.sign());
    input![a, b, c * sign].and(linear).and(point)
}

fn bound(case: &mut Case) -> Checked<BigInt> {
    Ok(case.small("N", -5..=500)?.into())
}

/// The answer. If the input `is_large`, a limit skips it.
fn excused<T>(is_large: bool, answer: quadorder::Result<T>) -> Checked<T> {
    skip_if(is_large && answer.as_ref().is_err_and(quadorder::Error::is_limit))?;
    Ok(answer?)
}

/// Solves an equation that is known to have a solution if `solvable`, and checks the kind. A limit
/// is excused only where the coefficients are beyond the generators'.
fn solve(case: &mut Case, conic: &Conic, solvable: bool) -> Checked<Solutions> {
    let is_large = conic.coefficients[..3].iter().any(|n| n.bits() > 24);
    let solutions = excused(is_large, equation_of(conic).solve(&Budget::default()))?;
    let kind = solutions.kind();
    case.class(format!("kind: {kind:?}"));
    let if_solvable = if conic.repeats_solutions() {
        Kind::Infinite
    } else {
        Kind::Finite
    };
    case.holds(
        format!("the kind is {kind:?}"),
        kind == if_solvable || kind == Kind::Empty && !solvable,
    )?;
    Ok(solutions)
}

fn listed(case: &mut Case) -> Checked {
    let (conic, bound) = (conic::read(case), bound(case)?);
    case.class_if(bound >= 200.into(), "N ≥ 200");
    let expected = conic.solutions_by_columns(&bound)?;
    if bound <= 12.into() {
        case.class("every pair tried");
        case.same(
            "the reference's two searches",
            conic.solutions_in_box(&bound)?,
            &expected,
        )?;
    }
    let (equation, corner) = (equation_of(&conic), [bound.clone(), -&bound - 3]);
    case.same(
        "the coefficients",
        &conic.coefficients,
        equation.coefficients(),
    )?;
    case.same(
        "a value",
        conic.value(&corner),
        equation.evaluate(&corner.each_ref().map(to_fast)),
    )?;
    round_trips(case, &equation)?;

    let (solutions, budget) = (
        solve(case, &conic, !expected.is_empty())?,
        Budget::default(),
    );
    let found = case.unless(
        &[(bound.is_negative(), ErrorKind::InvalidArgument)],
        solutions.within(&to_fast(&bound), &budget),
    )?;
    case.same("the solutions in the box", &expected, found)?;

    let mut in_disc = in_disc(&expected, &bound);
    in_disc.truncate(60);
    let smallest: Result<Vec<_>, _> = solutions.by_size(&budget).take(in_disc.len()).collect();
    case.same("the smallest solutions", in_disc, smallest?)?;
    if solutions.kind() != Kind::Infinite {
        case.same(
            "the number listed by size",
            solutions.points().len(),
            solutions.by_size(&budget).count(),
        )?;
    }
    Ok(())
}

fn described(case: &mut Case) -> Checked {
    let (conic, bound) = (conic::read(case), bound(case)?);
    let expected = conic.solutions_by_columns(&bound)?;
    let solutions = solve(case, &conic, !expected.is_empty())?;
    let (mut points, families) = (points_from_fast(solutions.points()), solutions.families());
    let is_large = conic.discriminant().bits() > 16;
    let orbits = excused(is_large, solutions.orbits(&Budget::default()))?;
    let parts = [
        !points.is_empty(),
        !families.is_empty(),
        orbits.is_some(),
        solutions.is_plane(),
    ];
    let count = parts.into_iter().filter(|&part| part).count();
    case.same(
        "the number of descriptions",
        usize::from(solutions.kind() != Kind::Empty),
        count,
    )?;
    case.same(
        "whether there are points",
        solutions.kind() == Kind::Finite,
        !points.is_empty(),
    )?;
    case.same(
        "whether it is the plane",
        conic.coefficients.iter().all(Zero::is_zero),
        solutions.is_plane(),
    )?;
    if let Some(orbits) = orbits {
        return check_orbits(case, &conic, &orbits, &bound, &expected);
    }
    if !families.is_empty() {
        return check_families(case, &conic, families, &expected);
    }
    if solutions.is_plane() {
        case.class("plane");
        return Ok(());
    }
    case.holds(
        "the points are sorted solutions",
        points.is_sorted_by(|p, q| p < q) && points.iter().all(|p| conic.value(p).is_zero()),
    )?;
    points.retain(|point| is_within(point, &bound));
    case.same("the points in the box", expected, points)
}

/// A small equation moved far away has the solutions of the small one, moved.
fn translated(case: &mut Case) -> Checked {
    let (near, shift) = (conic::read(case), case.integers(["u", "v"]));
    size(case, &shift);
    let far = near.translated(&shift);
    let moved = |points: Vec<Pair>| {
        points
            .into_iter()
            .map(|[x, y]| [x + &shift[0], y + &shift[1]])
            .collect::<Vec<_>>()
    };
    let members = moved(near.solutions_by_columns(&15.into())?);
    let (original, solutions) = (
        solve(case, &near, !members.is_empty())?,
        solve(case, &far, !members.is_empty())?,
    );
    case.holds(
        "the kind is that of the unmoved equation",
        original.kind() == solutions.kind(),
    )?;
    case.same(
        "the points",
        moved(points_from_fast(original.points())),
        solutions.points(),
    )?;
    check_members(case, &far, &solutions, &members)
}

fn planted(case: &mut Case) -> Checked {
    let ([a, b, c, d, e], point) = (
        case.integers(["a", "b", "c", "d", "e"]),
        case.integers(["x", "y"]),
    );
    let mut conic = Conic {
        coefficients: [a, b, c, d, e, BigInt::ZERO],
    };
    conic.coefficients[5] = -conic.value(&point);
    conic::classify(case, &conic);
    let solutions = solve(case, &conic, true)?;
    check_members(case, &conic, &solutions, &[point])
}
