//! Pell's equation, and solutions held as power products.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use quadorder::equation::{CompactPoint, Pell};
use quadorder::{Budget, ErrorKind};
use quadorder_reference::Number;
use quadorder_reference::thorup::beyond::conic::Conic;
use quadorder_reference::thorup::kvadr::pell;
use quadorder_reference::thorup::{Form, Pair};

use crate::comparisons::form::equivalence::each_feasible_method;
use crate::comparisons::operands::exact_number;
use crate::comparisons::support::{SIZES, in_reach, point_from_fast, size};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, METHODS, Stop};

/// Moduli with primes that are likely to divide D and the denominators, and one without.
pub const MODULI: [u64; 3] = [1, 2 * 2 * 2 * 2 * 3 * 3 * 5 * 7 * 11 * 13, u64::MAX - 58];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .covers("Pell::negative Pell::least Pell::compact Pell::solutions")
            .covers("CompactPoint::value CompactPoint::root CompactPoint::centre")
            .covers("CompactPoint::digits CompactPoint::expand CompactPoint::modulo")
            .requires(SIZES)
            .requires(METHODS)
            .requires([
                "= 1",
                "= −1, solvable",
                "= −1, unsolvable",
                "error: SquareDiscriminant",
                "error: NotReal",
            ])
            .cases(120)
    };
    vec![
        comparison("pell", radicand, classical)
            .covers("Pell::new")
            .pin(input![61, 0])
            .pin(input![34, 1])
            .pin(input![4, 0])
            .pin(input![-1, 0]),
        comparison("pell.general", norm_form, general)
            .covers("Pell::general")
            .requires(["b odd", "b < 0"])
            .pin(input![-1, -1, 0])
            .pin(input![3, 2, 0])
            .pin(input![1, 1, 0]),
    ]
}

fn radicand(source: &mut Source) -> Input {
    let d = source.walkable(200);
    input![if d.is_even() { d / 4u8 } else { d }, source.range(0..=1)]
}

fn norm_form(source: &mut Source) -> Input {
    let d = source.walkable(200);
    let b = source.integer(70) * 2u8 + u8::from(d.is_odd());
    let c = (&b * &b - d) / 4u8;
    input![b, c, source.range(0..=1)]
}

fn right_side(case: &mut Case) -> i32 {
    if case.integer("negative").is_zero() {
        1
    } else {
        -1
    }
}

fn classical(case: &mut Case) -> Checked {
    let d = case.integer("d");
    solutions(case, Form::new(1, 0, -&d), Pell::new(d))
}

fn general(case: &mut Case) -> Checked {
    let [b, c] = case.integers(["b", "c"]);
    case.class_if(b.is_odd(), "b odd");
    case.class_if(b.is_negative(), "b < 0");
    solutions(
        case,
        Form::new(1, b.clone(), c.clone()),
        Pell::general(b, c),
    )
}

fn solutions(
    case: &mut Case,
    form: quadorder_reference::Result<Form>,
    fast: quadorder::Result<Pell>,
) -> Checked {
    let k = right_side(case);
    let reference = in_reach(form.and_then(|form| Ok((pell::solutions_for(&form, k)?, form))))?;
    let ((expected, form), fast) = case.both(reference, fast)?;
    let (expected, fast): (Vec<_>, _) = (
        expected.take(3).collect(),
        if k < 0 { fast.negative() } else { fast },
    );
    size(case, [form.discriminant()]);
    case.class(if k > 0 {
        "= 1"
    } else if expected.is_empty() {
        "= −1, unsolvable"
    } else {
        "= −1, solvable"
    });
    let found: Result<Vec<_>, _> = fast.solutions(&Budget::default())?.take(3).collect();
    case.same("the first solutions", &expected, found?)?;
    let compact = fast.compact(&Budget::default())?;
    let compact = compact
        .map(|point| written_out(case, &conic_of(&form, &k.into()), &point))
        .transpose()?;
    case.same("the compact solution", expected.first(), compact)?;
    each_feasible_method(case, &form, |case, budget| {
        case.same("the least solution", expected.first(), fast.least(budget)?)
    })
}

/// F(x, y) − k.
pub fn conic_of(form: &Form, k: &BigInt) -> Conic {
    let [a, b, c] = form.coefficients().clone();
    Conic {
        coefficients: [a, b, c, BigInt::ZERO, BigInt::ZERO, -k],
    }
}

/// (x − x₀) + (y − y₀)θ for a point, θ = (b + √D)/2a and the centre (x₀, y₀) of a hyperbola.
pub fn value_at(conic: &Conic, [x, y]: &Pair) -> Checked<Number> {
    let ([a, b, ..], [x0, y0]) = (&conic.coefficients, conic.centre().ok_or(Stop::Skipped)?);
    Ok((Number::sqrt(conic.discriminant())? + b) / (a * 2u8) * (-y0 + y) + (-x0 + x))
}

/// A number of the fast crate, written with the square root of the conic's discriminant.
pub fn in_field_of(conic: &Conic, number: &quadorder::Number) -> Checked<Option<Number>> {
    Ok(exact_number(number)?.with_radicand(&conic.discriminant()))
}

/// A compact solution written out, once everything else that it says has been checked.
pub fn written_out(case: &mut Case, conic: &Conic, compact: &CompactPoint) -> Checked<Pair> {
    let point = point_from_fast(&compact.expand(&Budget::default())?);
    case.same("the left side at a solution", 0, conic.value(&point))?;
    case.same(
        "the digits",
        point.each_ref().map(|n| n.magnitude().to_string().len()),
        compact.digits(),
    )?;
    for modulus in MODULI {
        let residues = point.each_ref().map(|n| n.mod_floor(&modulus.into()));
        case.same(
            format!("the point modulo {modulus}"),
            residues,
            compact.modulo(&modulus.into())?,
        )?;
    }
    case.refuses(ErrorKind::InvalidArgument, compact.modulo(&(-5).into()))?;
    case.same("the centre", conic.centre(), compact.centre())?;
    let value = value_at(conic, &point)?;
    let theta = value_at(conic, &[point[0].clone(), &point[1] + 1])? - &value;
    case.same("θ", theta, in_field_of(conic, compact.root())?)?;
    case.same(
        "the value",
        value,
        in_field_of(conic, &compact.value().expand(&Budget::default())?)?,
    )?;
    Ok(point)
}
