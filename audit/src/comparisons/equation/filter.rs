//! Coprime and positive solutions, against the reference's search in a box.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use quadorder::equation::{Family, Filter, Kind, Solutions};
use quadorder::{Budget, Integer};
use quadorder_reference::thorup::Pair;
use quadorder_reference::thorup::beyond::conic::Conic;

use super::conic::{self, CASES, any_case, equation_of};
use super::description::{check_members, in_disc, points_from_fast, times_reached};
use crate::comparisons::support::{point_from_fast, skip_if, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

/// The reference lists the solutions with |x| and |y| up to this.
const BOX: u8 = 120;

/// An infinite set must show so many solutions more than the box holds.
const FURTHER: usize = 8;

/// The longest walk along an orbit.
const MOST_STEPS: u32 = 100;

pub fn comparisons() -> Vec<Comparison> {
    // The last number has 1 for primitive and 2 for positive.
    let pins = [
        [1, 0, 5, 0, 0, -126, 1],
        [1, 0, -2, 0, 0, -49, 3],
        [1, 0, -18, 0, 0, -63, 1],
        [1, -3, 1, 1, 1, 0, 1],
        [1, 3, 1, 0, 0, -11, 2],
        [1, 0, -2, 1, 0, -6, 3],
        [0, 0, 0, 1, 1, -30, 3],
        [1, 0, 0, -1, 0, 0, 1],
        [1, 0, 0, 0, -1, 0, 1],
    ];
    let comparison = Comparison::new("solve.filter", generate, check)
        .covers("Filter::primitive Filter::positive Equation::solve_among Solutions::list")
        .requires(CASES)
        .requires([
            "Empty",
            "Finite",
            "Infinite",
            "orbits",
            "families",
            "finite part",
        ])
        .cases(500);
    vec![
        pins.into_iter()
            .fold(comparison, |c, pin| c.pin(input![].and(pin))),
    ]
}

fn generate(source: &mut Source) -> Input {
    let most = source.pick(&[2, 4, 6]);
    let conic = any_case(source, most);
    input![].and(conic.coefficients).and([source.range(1..=3)])
}

fn check(case: &mut Case) -> Checked {
    let (conic, which) = (conic::read(case), case.small("filter", 1..=3)?);
    let (primitive, positive) = (which != 2, which != 1);
    let is_wanted = |point @ [x, y]: &Pair| {
        conic.value(point).is_zero()
            && (!primitive || x.gcd(y).is_one())
            && (!positive || x.is_positive() && y.is_positive())
    };
    let all = Filter::default();
    let filter = if primitive { all.primitive() } else { all };
    let filter = if positive { filter.positive() } else { filter };
    let is_constant = conic.coefficients[..5].iter().all(Zero::is_zero);
    let (bound, budget) = (
        BigInt::from(if is_constant { 6 } else { BOX }),
        Budget::default(),
    );
    let mut expected = conic.solutions_by_columns(&bound)?;
    expected.retain(is_wanted);

    let solutions = equation_of(&conic).solve_among(filter, &[], &budget)?;
    case.class(format!("{:?}", solutions.kind()));
    case.same(
        "those in the box",
        &expected,
        solutions.within(&to_fast(&bound), &budget)?,
    )?;
    let in_disc = in_disc(&expected, &bound);
    let smallest: Result<Vec<_>, _> = solutions.by_size(&budget).take(in_disc.len()).collect();
    case.same("the smallest", in_disc, smallest?)?;

    let all = equation_of(&conic).solve(&budget)?;
    if solutions.kind() == Kind::Infinite {
        return check_description(case, &conic, &solutions, &expected, &is_wanted);
    }
    let listed = points_from_fast(&solutions.list(&budget)?);
    case.same(
        "whether it is empty",
        listed.is_empty(),
        solutions.kind() == Kind::Empty,
    )?;
    case.holds(
        "all that are listed are wanted",
        listed.iter().all(is_wanted),
    )?;
    case.same(
        "the number by size",
        listed.len(),
        solutions.by_size(&budget).count(),
    )?;
    if all.kind() == Kind::Infinite {
        case.class("finite part");
        // The unfiltered solutions, which are compared on their own, reach beyond the box.
        for point in all.by_size(&budget).take(24) {
            let point = point_from_fast(&point?);
            case.same(
                format!("whether {point:?} is listed"),
                is_wanted(&point),
                listed.contains(&point),
            )?;
        }
    }
    Ok(())
}

/// Every family and orbit starts at a wanted point, none is missing, and the points go on.
fn check_description(
    case: &mut Case,
    conic: &Conic,
    solutions: &Solutions,
    expected: &[Pair],
    is_wanted: &dyn Fn(&Pair) -> bool,
) -> Checked {
    if solutions.is_plane() {
        return check_members(case, conic, solutions, expected);
    }
    let (budget, families) = (Budget::default(), solutions.families());
    case.class_if(!families.is_empty(), "families");
    let start = |family: &Family| point_from_fast(&family.at(&Integer::ZERO));
    let (mut starts, mut reached) = (Vec::from_iter(families.iter().map(start)), Vec::new());
    if let Some((orbits, [_, y0])) = solutions.orbits(&budget)?.zip(conic.centre()) {
        case.class("orbits");
        let [[p, q, r], [s, t, u]] = orbits
            .step(&budget)?
            .map(|row| row.each_ref().map(BigInt::from));
        let forwards = |[x, y]: &Pair| [&p * x + &q * y + &r, &s * x + &t * y + &u];
        let backwards = |[x, y]: &Pair| {
            let [v, w] = [x - &r, y - &u];
            [&t * &v - &q * &w, &p * w - &s * v]
        };
        // Along an orbit |y − y₀| falls and then rises, so a walk ends once it rises beyond the box.
        let height = |point: &Pair| (&y0 - &point[1]).abs();
        let edge = y0.abs() + BigInt::from(BOX);
        for point in orbits.representatives() {
            starts.push(point_from_fast(&point.expand(&budget)?));
            for step in [&forwards as &dyn Fn(&Pair) -> Pair, &backwards] {
                let (mut point, mut steps) = (starts[starts.len() - 1].clone(), 0);
                while height(&point) <= edge || height(&step(&point)) <= height(&point) {
                    skip_if(steps == MOST_STEPS)?;
                    reached.push(point.clone());
                    (point, steps) = (step(&point), steps + 1);
                }
            }
        }
        if orbits.are_symmetric() {
            reached.extend(reached.clone().into_iter().map(|[x, y]| [-x, -y]));
        }
    }
    case.holds(
        "each part starts at a wanted point",
        starts.iter().all(is_wanted),
    )?;
    let is_reached = |point: &Pair| {
        reached.contains(point) || families.iter().any(|f| times_reached(f, point) > 0)
    };
    case.holds(
        "the parts reach those in the box",
        expected.iter().all(is_reached),
    )?;
    let count = expected.len() + FURTHER;
    let smallest: Result<Vec<_>, _> = solutions.by_size(&budget).take(count).collect();
    let smallest = BTreeSet::from_iter(points_from_fast(&smallest?));
    case.holds(
        "wanted points go on beyond the box",
        smallest.len() == count && smallest.iter().all(is_wanted),
    )
}
