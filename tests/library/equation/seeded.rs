//! Seeded equations of every case, against brute force.

use std::collections::BTreeMap;

use quadorder::Integer;
use quadorder::equation::{Equation, Kind, Orbits, Solutions};

use crate::support::*;

const BOUND: i64 = 40;

/// Half of them are made to pass through a point of the box.
fn equations() -> impl Iterator<Item = [i64; 6]> {
    let mut seeded = Seeded(8);
    (0..6000).map(move |i| {
        let [p, q, r, s, g, x, y] = [5, 5, 5, 5, 6, 12, 12].map(|most| seeded.small(most));
        let [a, b, c] = match i % 8 {
            0 => [0, 0, 0],
            1 => [g * p * p, 2 * g * p * q, g * q * q],
            2 => [p * r, p * s + q * r, q * s],
            3 => [g * p, g * q, g * r],
            4 => [p, g * q, g * g * r],
            5 => [g * g * p, 2 * g * q, r],
            _ => [p, q, seeded.small(20)],
        };
        let [d, e] = match i / 8 % 4 {
            0 => [0, 0],
            1 => [2 * a * s + b * r, b * s + 2 * c * r],
            _ => [seeded.small(12), seeded.small(12)],
        };
        let f = match i / 32 % 4 {
            0 => seeded.small(60),
            1 => seeded.small(2) * g * g,
            _ => -((a * x + b * y + d) * x + (c * y + e) * y),
        };
        [a, b, c, d, e, f]
    })
}

fn case([a, b, c, ..]: [i64; 6]) -> &'static str {
    match b * b - 4 * a * c {
        0 if [a, c] == [0, 0] => "linear",
        0 => "parabolic",
        ..0 => "elliptic",
        d if d.isqrt().pow(2) == d => "square",
        _ => "hyperbolic",
    }
}

fn is_in_box(point: &Point, bound: &Integer) -> bool {
    point.iter().all(|n| n.abs() <= *bound)
}

#[test]
fn a_box_holds_exactly_what_brute_force_finds() {
    let mut counts = BTreeMap::new();
    for coefficients in equations() {
        let equation = Equation::new(coefficients);
        let solutions = solve(&equation);
        assert_eq!(
            within(&solutions, BOUND),
            brute_force(coefficients, BOUND),
            "{equation}"
        );
        assert_eq!(equation.to_string().parse(), Ok(equation));
        *counts
            .entry(format!("{} {:?}", case(coefficients), solutions.kind()))
            .or_insert(0) += 1;
    }
    // No line or parabola has finitely many, and no ellipse infinitely many.
    assert_eq!(counts.len(), 12, "{counts:?}");
    assert!(counts.values().all(|&count| count >= 20), "{counts:?}");
}

/// The points of the orbits within four steps of a representative, with repeats if there are any.
fn unfolded(equation: &Equation, orbits: &Orbits) -> Vec<Point> {
    let step = orbits.step(&budget()).unwrap();
    let [[p, q, r], [s, t, u]] = &step;
    let back = [
        [t.clone(), -q, q * u - t * r],
        [-s, p.clone(), s * r - p * u],
    ];
    let modulus = int(360);
    let reduce = |n: &Integer| remainder(n, &modulus);
    assert_eq!(
        orbits.step_modulo(&modulus).unwrap(),
        step.each_ref().map(|row| row.each_ref().map(reduce))
    );
    let mut points = Vec::new();
    for compact in orbits.representatives() {
        let start = compact.expand(&budget()).unwrap();
        assert_eq!(
            compact.modulo(&modulus).unwrap(),
            start.each_ref().map(reduce),
            "{equation}"
        );
        let height =
            |point: &Point| (&point[1] * compact.centre()[1].z() - compact.centre()[1].x()).abs();
        for step in [&step, &back] {
            assert!(
                height(&take_step(step, &start)) >= height(&start),
                "{equation}"
            );
            let walk =
                std::iter::successors(Some(start.clone()), |point| Some(take_step(step, point)));
            points.extend(walk.skip(1).take(7));
        }
        points.push(start);
    }
    if orbits.are_symmetric() {
        assert!(representatives_point_up(orbits), "{equation}");
        points.extend(points.clone().into_iter().map(|[x, y]| [-x, -y]));
    }
    points
}

fn representatives_point_up(orbits: &Orbits) -> bool {
    let mut points = orbits
        .representatives()
        .iter()
        .map(|point| point.expand(&budget()).unwrap());
    points.all(|[x, y]| y > 0 || y == 0 && x > 0)
}

fn described(equation: &Equation, solutions: &Solutions) -> Vec<Point> {
    if let Some(orbits) = solutions.orbits(&budget()).unwrap() {
        return unfolded(equation, &orbits);
    }
    let families = solutions.families().iter();
    let mut points: Vec<_> = families
        .flat_map(|family| (-250..=250).map(|t| family.at(&int(t))))
        .collect();
    if case(
        equation
            .coefficients()
            .clone()
            .map(|n| n.try_into().unwrap()),
    ) == "square"
    {
        points.sort();
        points.dedup();
    }
    points.extend_from_slice(solutions.points());
    points
}

#[test]
fn the_description_gives_each_solution_once_and_nothing_else() {
    for coefficients in equations().step_by(3) {
        let equation = Equation::new(coefficients);
        let solutions = solve(&equation);
        assert_eq!(solutions.is_plane(), coefficients == [0; 6]);
        if solutions.is_plane() {
            continue;
        }
        let mut points = described(&equation, &solutions);
        assert_eq!(
            points.is_empty(),
            solutions.kind() == Kind::Empty,
            "{equation}"
        );
        assert!(
            points.iter().all(|point| equation.evaluate(point) == 0),
            "{equation}"
        );
        points.retain(|point| is_in_box(point, &int(BOUND)));
        points.sort();
        assert_eq!(points, brute_force(coefficients, BOUND), "{equation}");
    }
}

#[test]
fn listing_by_size_starts_with_the_points_of_a_disc() {
    let size = |[x, y]: &Point| x * x + y * y;
    for coefficients in equations().step_by(5) {
        let (solutions, budget) = (solve(&Equation::new(coefficients)), budget());
        let mut expected = brute_force(coefficients, BOUND);
        expected.retain(|point| size(point) <= BOUND * BOUND);
        expected.sort_by_key(size);
        let mut listed: Vec<_> = solutions
            .by_size(&budget)
            .take(expected.len() + 1)
            .map(Result::unwrap)
            .collect();
        let beyond = listed.pop_if(|point| size(point) > BOUND * BOUND);
        assert_eq!(listed, expected, "{coefficients:?}");
        assert!(beyond.is_some() || solutions.kind() != Kind::Infinite);
    }
}

/// A bound of thousands of digits is served from the orbits, and a shorter one from the cycle.
#[test]
fn long_and_short_bounds_agree() {
    let (short, long) = (power(10, 300), power(10, 2500));
    let hyperbolic = equations().filter(|&coefficients| case(coefficients) == "hyperbolic");
    for coefficients in hyperbolic.step_by(45) {
        let solutions = solve(&Equation::new(coefficients));
        let mut points = within(&solutions, &long);
        points.retain(|point| is_in_box(point, &short));
        assert_eq!(points, within(&solutions, &short), "{coefficients:?}");
    }
}
