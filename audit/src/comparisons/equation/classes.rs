//! The classes of solutions of ax² + bxy + cy² = k, where D is not a square.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use quadorder::equation::Kind;
use quadorder::{Budget, form};
use quadorder_reference::check::ideal_count;
use quadorder_reference::integers::{divides, gcd};
use quadorder_reference::thorup::kvadr::ideals::{Ideal, ring};
use quadorder_reference::thorup::kvadr::solutions::are_equivalent;
use quadorder_reference::thorup::kvadr::{method, pell};
use quadorder_reference::thorup::{Form, Pair};

use super::conic::equation_of;
use super::pell::{conic_of, written_out};
use crate::comparisons::form::basics::{FIRST, both_forms};
use crate::comparisons::form::equivalence::{each_feasible_method, generating_automorph};
use crate::comparisons::form::inputs::{of_discriminant, walkable};
use crate::comparisons::form::lattice::exact_lattice;
use crate::comparisons::large::checked::primes_of;
use crate::comparisons::support::{SIZES, point_from_fast, skip_if, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, METHODS};

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .covers("Equation::solve_with Solutions::orbits Orbits::representatives Orbits::are_symmetric")
            .requires(["indefinite", "positive definite", "negative definite", "imprimitive"])
            .requires(["no class", "three classes or more", "gcd(x, y) > 1", "k shares a prime with D", "8 | k"])
            .requires(METHODS)
    };
    vec![
        comparison("solve.classes", small_right_side, by_search)
            // Two long solutions differ by less than a factor of 2.
            .pin(input![906_234_978, 1_208_312_883, 402_770_820, 24])
            .requires(SIZES)
            .pin(input![4, 2, -3, 23])
            .pin(input![1, -1, -1, 1])
            .pin(input![2, 0, 1, 16])
            .cases(300),
        comparison("solve.large_k", large_right_side, by_given_ideals)
            .requires(["k above 2^64"])
            .cases(30),
    ]
}

fn small_right_side(source: &mut Source) -> Input {
    let d = if source.one_in(3) {
        walkable(source)
    } else {
        source.small_discriminant(400)
    };
    let content = source.pick(&[1, 1, 1, 1, 2, 3]);
    let [a, b, c] = of_discriminant(source, &d, content);
    let smooth = source.range(1..=20) as i64 * source.pick(&[1, 1, 4, 8, 9, 11, 21, 48]);
    let sign = if d.is_negative() && !source.one_in(8) {
        a.signum()
    } else {
        source.sign().into()
    };
    let k = if a.bits() < 9 && source.one_in(2) {
        &a * source.pick(&[1u8, 1, 4])
    } else {
        sign * smooth
    };
    input![a, b, c, k]
}

/// A form with k its value at a point, or near that.
fn large_right_side(source: &mut Source) -> Input {
    let (d, content) = (source.small_discriminant(400), source.pick(&[1u8, 1, 1, 2]));
    let [a, b] = source.pair(&d);
    let c = (&b * &b - d) / (&a * 4u8);
    let scale = source.sign() * i64::from(content);
    let form = Form::new(a * scale, b * scale, c * scale).expect("D is no square");
    let point = [source.exact_bits(34), source.integer(34)].map(|n| n * source.pick(&[1, 1, 2, 6]));
    input![]
        .and(form.coefficients().clone())
        .and([form.value(&point) + source.pick(&[0, 0, 0, 4])])
}

/// Whether the points solve the equation, one in each of so many classes.
fn is_transversal(form: &Form, k: &BigInt, points: &[Pair], classes: usize) -> bool {
    let primitive = form.primitive_part();
    let is_new = |i: usize| {
        points[..i]
            .iter()
            .all(|earlier| !are_equivalent(&primitive, earlier, &points[i]))
    };
    points.len() == classes && (0..classes).all(|i| form.value(&points[i]) == *k && is_new(i))
}

fn operands(case: &mut Case) -> Checked<(Form, BigInt)> {
    let ((form, _), k) = (both_forms(case, FIRST)?, case.integer("k"));
    skip_if(k.is_zero() || k.bits() > 100)?;
    case.class_if(
        !gcd(&k, form.discriminant()).is_one(),
        "k shares a prime with D",
    );
    case.class_if(divides(&8.into(), &k), "8 | k");
    case.class_if(k.bits() > 64, "k above 2^64");
    Ok((form, k))
}

fn by_search(case: &mut Case) -> Checked {
    let (form, k) = operands(case)?;
    compare(case, &form, &k, method::solve(&form, &k)?.len())
}

/// The reference cannot search for the ideals of a large index. It checks that those of the fast
/// crate are ideals of that index, distinct and as many as it counts, and finds which are similar to I.
fn by_given_ideals(case: &mut Case) -> Checked {
    let (form, k) = operands(case)?;
    let (primitive, mut classes) = (form.primitive_part(), 0);
    if divides(&form.content(), &k) {
        let (order, index) = (
            quadorder::Order::new(primitive.discriminant())?,
            &k / form.content(),
        );
        let mut distinct = BTreeSet::new();
        for ideal in form::oriented_ideals(&order, &to_fast(&index), &Budget::default())? {
            let ideal = exact_lattice(&ideal)?;
            case.same(
                "the index of an ideal",
                &index,
                ring(&primitive).index(&ideal),
            )?;
            case.holds(
                "no ideal is repeated",
                distinct.insert(Ideal::of(&primitive, &ideal)?),
            )?;
            classes += usize::from(method::ideal(&primitive).factor_to(&ideal)?.is_some());
        }
        let order = quadorder_reference::Order::new(primitive.discriminant().clone())?;
        let count = ideal_count(&order, &index, &primes_of(&index)?)?;
        case.same("the number of ideals", count, distinct.len())?;
    }
    compare(case, &form, &k, classes)
}

fn compare(case: &mut Case, form: &Form, k: &BigInt, classes: usize) -> Checked {
    case.class_if(classes == 0, "no class");
    case.class_if(classes >= 3, "three classes or more");
    let conic = conic_of(form, k);
    let solutions = equation_of(&conic).solve(&Budget::default())?;
    let kind = if classes == 0 {
        Kind::Empty
    } else if form.is_real() {
        Kind::Infinite
    } else {
        Kind::Finite
    };
    case.holds(format!("the kind is {kind:?}"), solutions.kind() == kind)?;
    let Some(orbits) = solutions.orbits(&Budget::default())? else {
        let points: Vec<_> = solutions.points().iter().map(point_from_fast).collect();
        let in_each = pell::roots_of_unity(&form.primitive_part()).len();
        case.same("the number of solutions", classes * in_each, points.len())?;
        return case.holds(
            "they are sorted solutions",
            points.is_sorted_by(|p, q| p < q) && points.iter().all(|p| form.value(p) == *k),
        );
    };
    let points = orbits
        .representatives()
        .iter()
        .map(|point| written_out(case, &conic, point));
    let points = points.collect::<Checked<Vec<_>>>()?;
    case.class_if(
        points.iter().any(|[x, y]| !gcd(x, y).is_one()),
        "gcd(x, y) > 1",
    );
    case.holds(
        format!("{points:?} is one solution in each of {classes} classes"),
        is_transversal(form, k, &points, classes),
    )?;

    case.holds(
        "the smallest comes first",
        points.is_sorted_by_key(|[_, y]| y),
    )?;

    let automorph = generating_automorph(form)?;
    let [p, q, r, s] = &automorph.entries;
    let step = [[p, q, &BigInt::ZERO], [r, s, &BigInt::ZERO]];
    case.same(
        "the step, and the symmetry",
        (step, true),
        (orbits.step(&Budget::default())?, orbits.are_symmetric()),
    )?;
    for point @ [x, y] in &points {
        let [a, b, _] = form.coefficients();
        let wins_a_tie = (a * x * 2u8 + b * y).is_positive();
        let others = [&automorph, &automorph.inverse()?].map(|t| t.times(point)[1].abs());
        let least = others
            .iter()
            .all(|other| other > y || other == y && wins_a_tie);
        case.holds(
            format!("({x}, {y}) has the least y ≥ 0 of its class, and wins a tie"),
            least && (y, x) > (&BigInt::ZERO, &BigInt::ZERO),
        )?;
    }
    each_feasible_method(case, form, |case, budget| {
        let orbits = equation_of(&conic)
            .solve_with(&[to_fast(k), 6.into()], budget)?
            .orbits(budget)?;
        let again = orbits
            .iter()
            .flat_map(|orbits| orbits.representatives())
            .map(|point| point.expand(budget));
        case.same(
            "the representatives",
            &points,
            again.collect::<Result<Vec<_>, _>>()?,
        )
    })
}
