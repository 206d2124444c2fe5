//! Conics with a centre, moved to F(X, Y) = k with F primitive: ellipses, and forms that factor.

use super::Family;
use super::descent::Descent;
use super::hyperbola::Hyperbola;
use super::point::{Centre, Point, integers};
use super::solutions::Shape;
use crate::arith::{INTEGER_BITS, check_list, divisors, factor_with, product_cost};
use crate::form::Form;
use crate::matrix::square::{self, Square, adjugate, apply};
use crate::plan::thresholds::{MOST_SCAN_STEPS, SCANNED_FROM_BITS};
use crate::{Budget, Integer, Limit, Result};

/// Solves an equation with b² ≠ 4ac, whose conic therefore has a centre.
pub(super) fn solve(
    [a, b, c, d, e, f]: &[Integer; 6],
    known: &[Integer],
    budget: &Budget,
) -> Result<Shape> {
    let discriminant = b.square() - a * c * 4;
    let (p, q) = (c * d * 2 - b * e, a * e * 2 - b * d);
    let common = discriminant.gcd(&p).gcd(&q) * i64::from(discriminant.signum());
    let [p, q, m] = [&p, &q, &discriminant].map(|n| n.div_exact(&common));
    let content = a.gcd(b).gcd(c);
    let Some(k) = (-(f * &m * 2 + d * &p + e * &q) * &m).try_div_exact(&content.shl(1)) else {
        return Ok(Shape::EMPTY);
    };
    // k shares large factors with these, and gcds find them for nothing.
    let known = [known, &[m.clone(), discriminant.clone()]].concat();
    let centre = Centre {
        numerators: [p, q],
        denominator: m,
    };
    let [a, b, c] = [a, b, c].map(|n| n.div_exact(&content));
    if let Some(root) = discriminant.exact_sqrt() {
        let lines = linear_factors([a, b, c], &root.div_exact(&content));
        return solve_product(&lines, &k, &centre, &known, budget);
    }
    let form = Form::new(a, b, c)?;
    if k.is_zero() {
        return Ok(Shape::points(centre.point(&Centre::ORIGIN.numerators)));
    }
    if form.order().is_real() {
        let hyperbola = Hyperbola::solve(form, &k, centre, &known, budget)?;
        return Ok(hyperbola.map_or(Shape::EMPTY, |found| Shape::Hyperbola(Box::new(found))));
    }
    if k.signum() != form.a().signum() {
        return Ok(Shape::EMPTY);
    }
    let points = match scan_ellipse(&form, &k, &centre, budget)? {
        Some(points) => points,
        None => ellipse_by_ideals(&form, &k, &centre, &known, budget)?,
    };
    Ok(Shape::points(points))
}

/// Two linear forms, as rows, whose product is the primitive form of discriminant `root`².
fn linear_factors([a, b, c]: [Integer; 3], root: &Integer) -> Square {
    if a.is_zero() {
        return [[Integer::ZERO, Integer::ONE], [b, c]];
    }
    let (upper, lower) = ((&b + root).shr(1), (b - root).shr(1));
    let common = a.gcd(&upper);
    let rest = a.div_exact(&common);
    let second = [common.clone(), lower.div_exact(&rest)];
    [[rest, upper.div_exact(&common)], second]
}

/// Solves the equation that sets the product of two linear forms in (X, Y) equal to k.
fn solve_product(
    lines: &Square,
    k: &Integer,
    centre: &Centre,
    known: &[Integer],
    budget: &Budget,
) -> Result<Shape> {
    if k.is_zero() {
        let m = &centre.denominator;
        let through_centre = lines.iter().zip(apply(lines, &centre.numerators));
        let families =
            through_centre.filter_map(|([r, s], level)| Family::line(&(r * m), &(s * m), &-level));
        return Ok(Shape::families(families));
    }
    let primes = factor_with(k, known, budget)?;
    let count: Integer = primes
        .iter()
        .map(|(_, exponent)| Integer::from(exponent + 1))
        .product();
    check_list(
        budget,
        &(&count * 2),
        4 * k.bits() + 2 * INTEGER_BITS,
        "the list of divisors",
    )?;
    let meter = &mut budget.meter(Limit::Steps, "trying the divisors");
    let cost = 200 + 4 * product_cost(k, k);
    meter.foresee(cost.saturating_mul(2 * count.saturating_u64()))?;
    let (inverse, determinant) = (adjugate(lines), square::determinant(lines));
    let values = divisors(&primes).into_iter().flat_map(|n| [-&n, n]);
    let mut points = Vec::new();
    for value in values {
        meter.charge(cost)?;
        let moved = apply(&inverse, &[k.div_exact(&value), value]);
        if let [Some(x), Some(y)] = moved.map(|n| n.try_div_exact(&determinant)) {
            points.extend(centre.point(&[x, y]));
        }
    }
    Ok(Shape::points(points))
}

/// Tries each row of an ellipse that is thin while k is hard to factor (KVADR 2.4).
fn scan_ellipse(
    form: &Form,
    k: &Integer,
    centre: &Centre,
    budget: &Budget,
) -> Result<Option<Vec<Point>>> {
    if k.bits() <= SCANNED_FROM_BITS {
        return Ok(None);
    }
    let (reduced, matrix) = form.reduce(budget)?;
    let (m, discriminant) = (&centre.denominator, form.order().discriminant());
    // (2aX + bY)² = 4ak + DY² in the reduced form's coordinates, where Y ≡ −q (mod m).
    let (level, [_, q]) = (
        reduced.a() * k * 4,
        apply(&adjugate(&matrix), &centre.numerators),
    );
    let height = level.div_floor(&-discriminant).isqrt();
    let rows = [-(&height - &q).div_floor(m), (&height + &q).div_floor(m)];
    let steps = (&rows[1] - &rows[0]) * Integer::from(10 * product_cost(&level, &level));
    if steps > Integer::from(MOST_SCAN_STEPS) {
        return Ok(None);
    }
    let moved = integers(rows).flat_map(|row| {
        let y = row * m - &q;
        let root = (&level + discriminant * y.square()).exact_sqrt();
        let sums = root.into_iter().flat_map(|root| [-&root, root]);
        let xs = sums.filter_map(|sum| (sum - reduced.b() * &y).try_div_exact(&(reduced.a() * 2)));
        Vec::from_iter(xs.map(|x| apply(&matrix, &[x, y.clone()])))
    });
    Ok(Some(
        moved.filter_map(|moved| centre.point(&moved)).collect(),
    ))
}

fn ellipse_by_ideals(
    form: &Form,
    k: &Integer,
    centre: &Centre,
    known: &[Integer],
    budget: &Budget,
) -> Result<Vec<Point>> {
    let Some(descent) = Descent::new(form, k, known, budget)? else {
        return Ok(Vec::new());
    };
    let meter = &mut budget.meter(Limit::Steps, "listing the solutions");
    let (reduced, matrix) = descent.reduced_base(meter)?;
    let (automorph, mut points) = (reduced.definite_automorph(), Vec::new());
    for candidate in &descent.candidates {
        if candidate.form == reduced {
            let start = &candidate.point;
            meter.charge(24 * product_cost(&start[0], &matrix[0][0]))?;
            let turn = |point: &Point| Some(apply(&automorph, point)).filter(|next| next != start);
            let orbit = std::iter::successors(Some(start.clone()), turn);
            points.extend(orbit.filter_map(|point| centre.point(&apply(&matrix, &point))));
            budget.check(Limit::Items, points.len() as u64, "the list of solutions")?;
        }
    }
    Ok(points)
}
