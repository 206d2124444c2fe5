//! Products and powers of classes, up to the sizes of cryptography.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder::{Budget, ErrorKind, form};
use quadorder_reference::thorup::Form;
use quadorder_reference::thorup::beyond::powers::{self, Coefficients};
use quadorder_reference::thorup::beyond::{composition, orders};
use quadorder_reference::thorup::kvadr::forms;

use super::basics::{FIRST, KINDS, SECOND, both_forms};
use super::equivalence::composable;
use super::inputs::{of_discriminant, two_large_forms, walkable, walkable_form};
use crate::comparisons::operands::{classify_size, edges};
use crate::comparisons::support::to_fast;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, WIDTHS};

/// The limbs of the longest D.
const LIMBS: u64 = 33;
const LAST_LIMB: [&str; 2] = ["a fills its last limb", "a has one bit in its last limb"];
/// Up to this exponent, two ways to a power of an indefinite form end near each other.
const SHORT_EXPONENT: u64 = 8;

pub fn comparisons() -> Vec<Comparison> {
    let boundaries = Vec::from_iter((1..=LIMBS).map(|limbs| 64 * limbs));
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check).requires(KINDS[..4].to_vec())
    };
    vec![
        comparison("form.pow", form_and_exponent, pow)
            .covers("Form::pow")
            .requires(["n = 0", "n < 0", "n from 2^64", "error: NotPrimitive"])
            .requires(edges("D", &[60, 122]))
            .requires(WIDTHS)
            .pin(input![3, 1, 275, 4])
            .cases(300),
        comparison("form.pow.large", large_form_and_exponent, pow)
            .requires(edges("D", &boundaries))
            .requires(LAST_LIMB)
            .requires(["n < 0", "D > 0 from 2^512, n from 2^4"]),
        Comparison::new("form.pow.long", small_form_and_long_exponent, pow)
            .requires(["n from 2^1000", "n from 2^15000"])
            .pin(input![2, 1, 3_i64.pow(20), BigInt::from(3).pow(10_000)])
            .cases(12),
        comparison("form.square_repeatedly", form_and_count, square_repeatedly)
            .covers("Form::square_repeatedly")
            .requires(["no squaring", "D from 2^512"])
            .cases(60),
        comparison("form.compose_reduced", two_forms, compose_reduced)
            .covers("Form::compose_reduced")
            .requires([
                "gcd(a, A) > 1",
                "D from 2^512",
                "error: DifferentOrders",
                "error: NotPrimitive",
            ])
            .requires(WIDTHS),
        comparison(
            "form.compose_across_orders",
            forms_of_two_orders,
            compose_across_orders,
        )
        .covers("Form::compose_across_orders")
        .requires([
            "one order",
            "one order inside the other",
            "neither order inside the other",
        ])
        .requires(["error: DifferentOrders", "error: NotPrimitive"])
        .pin(input![8, -4, 1, 5, -4, 1])
        .cases(150),
    ]
}

/// A D on either side of a limb boundary, or a few bits on, where a is at one.
fn at_a_boundary(source: &mut Source) -> BigInt {
    let bits = 64 * source.range(1..=LIMBS) + source.pick(&[0, 0, 0, 0, 3]);
    discriminant_from(source.near_power(bits) * source.pick(&[-1, -1, -1, 1]))
}

/// A form whose a and c are both about √|D|, as in the middle of a long power, or else any.
fn large_form(source: &mut Source, d: &BigInt) -> Coefficients {
    let mut form = of_discriminant(source, d, 1);
    if source.one_in(4) {
        return form;
    }
    form = powers::reduced(&form);
    for _ in 0..d.bits().ilog2() {
        if form[0].bits() > d.bits() / 3 {
            break;
        }
        form = powers::reduced(&powers::composite(&form, &form));
    }
    form
}

fn form_and_exponent(source: &mut Source) -> Input {
    let d = source.discriminant(140);
    let (d, n) = match source.one_in(2) {
        _ if d.is_negative() => (d, source.integer(100)),
        true => (d, source.signed(SHORT_EXPONENT).into()),
        false => (walkable(source), source.integer(100)),
    };
    let content = if source.one_in(20) { 2 } else { 1 };
    input![].and(of_discriminant(source, &d, content)).and([n])
}

fn large_form_and_exponent(source: &mut Source) -> Input {
    let (d, n) = match source.one_in(10) {
        true => (source.walkable(1100), source.signed(100)),
        false => (at_a_boundary(source), source.signed(SHORT_EXPONENT)),
    };
    input![].and(large_form(source, &d)).and([n])
}

/// Exponents for each width of the window.
fn small_form_and_long_exponent(source: &mut Source) -> Input {
    let d = discriminant_from(-source.exact_bits(40));
    let digits = source.pick(&[150, 400, 1000, 2000, 4000]);
    let n = BigInt::from(3).pow(digits) + source.integer(100);
    input![].and(of_discriminant(source, &d, 1)).and([n])
}

fn form_and_count(source: &mut Source) -> Input {
    let d = if source.one_in(2) {
        at_a_boundary(source)
    } else {
        source.discriminant(140)
    };
    let most = if d.is_negative() {
        12
    } else {
        SHORT_EXPONENT.ilog2().into()
    };
    input![]
        .and(large_form(source, &d))
        .and([source.range(0..=most)])
}

fn two_forms(source: &mut Source) -> Input {
    if !source.one_in(3) {
        return two_large_forms(source);
    }
    let d = at_a_boundary(source);
    let (first, second) = (large_form(source, &d), large_form(source, &d));
    // The composite shares a factor with each, and the opposite cancels it.
    let [a, b, c] = match source.one_in(3) {
        true => powers::composite(&first, &second),
        false => second,
    };
    input![].and(first).and([a, b * source.sign(), c])
}

fn forms_of_two_orders(source: &mut Source) -> Input {
    let d = source.discriminant(100);
    let mut form = || {
        let index = source.pick(&[1u64, 1, 2, 3, 4, 6, 9, 10, (1 << 61) - 1]);
        let content = if source.one_in(20) { 2 } else { 1 };
        match source.one_in(20) {
            true => walkable_form(source),
            false => of_discriminant(source, &(&d * index * index), content),
        }
    };
    input![].and(form()).and(form())
}

/// Requires a reduced form in the class of `expected`, a product of `factors` forms of `bits` bits.
///
/// A reduction moves along the cycle by at most log a (Proposition 7). That is (`bits` + 2)·log 2 for
/// a factor, and (2·`bits` + 3)·log 2 for a product of reduced forms. With n factors on each side, the
/// reference has at most n products, and the fast crate, with its signed digits, 2n. Two steps cover
/// log 2 or more, so after few factors a form that is not within 16n·`bits` + 26n steps is wrong.
fn same_class(
    case: &Case,
    expected: &Coefficients,
    found: &form::Form,
    factors: &BigInt,
    bits: u64,
) -> Checked {
    let coefficients = [found.a(), found.b(), found.c()].map(BigInt::from);
    case.holds(format!("{found} is reduced"), found.is_reduced())?;
    let is_equivalent = match factors.abs().to_u64().filter(|&n| n <= SHORT_EXPONENT) {
        Some(n) => {
            powers::are_equivalent(expected, &coefficients, 16 * (n + 1) * (bits + 8)) == Ok(true)
        }
        None => powers::are_equivalent(expected, &coefficients, 20_000)?,
    };
    case.holds(
        format!("{found} is in the class of {expected:?}"),
        is_equivalent,
    )
}

fn length(form: &Form) -> u64 {
    form.coefficients().iter().map(BigInt::bits).sum()
}

fn classify(case: &mut Case, form: &Form) {
    classify_size(case, "D", form.discriminant());
    case.class_if(form.discriminant().bits() > 512, "D from 2^512");
    if let (1.., rest @ (0 | 1)) = (form.a().bits() / 64, form.a().bits() % 64) {
        case.class(LAST_LIMB[rest as usize]);
    }
}

/// The fast crate's n-th power, once it has been checked.
fn power(
    case: &mut Case,
    form: &Form,
    n: &BigInt,
    found: quadorder::Result<form::Form>,
) -> Checked<form::Form> {
    let found = case.unless(&[(!form.is_primitive(), ErrorKind::NotPrimitive)], found)?;
    let expected = powers::power(form.coefficients(), n);
    same_class(case, &expected, &found, n, length(form)).map(|()| found)
}

fn pow(case: &mut Case) -> Checked {
    let ((form, fast), n) = (both_forms(case, FIRST)?, case.integer("n"));
    classify(case, &form);
    case.class_if(n.is_zero(), "n = 0");
    case.class_if(n.is_negative(), "n < 0");
    for bits in [64, 1000, 15_000] {
        case.class_if(n.bits() > bits, &format!("n from 2^{bits}"));
    }
    let is_long = form.is_real() && form.discriminant().bits() > 512 && n.bits() > 4;
    case.class_if(is_long, "D > 0 from 2^512, n from 2^4");
    let found = power(case, &form, &n, fast.pow(&to_fast(&n), &Budget::default()))?;
    case.each_width(|case, budget| case.same("the power", &found, fast.pow(&to_fast(&n), budget)?))
}

fn square_repeatedly(case: &mut Case) -> Checked {
    let ((form, fast), count) = (both_forms(case, FIRST)?, case.small("count", 0..=300)?);
    classify(case, &form);
    case.class_if(count == 0, "no squaring");
    let found = fast.square_repeatedly(count as u64, &Budget::default());
    power(case, &form, &(BigInt::one() << count), found).map(drop)
}

fn compose_reduced(case: &mut Case) -> Checked {
    let ((form, fast), (other, fast_other)) = (both_forms(case, FIRST)?, both_forms(case, SECOND)?);
    classify(case, &form);
    let product = |budget: &Budget| fast.compose_reduced(&fast_other, budget);
    let found = composable(case, &form, &other, product(&Budget::default()))?;
    let expected = match form.discriminant().bits() {
        ..64 => composition::compose(&form, &other)?.coefficients().clone(),
        _ => powers::composite(form.coefficients(), other.coefficients()),
    };
    same_class(
        case,
        &expected,
        &found,
        &2.into(),
        length(&form) + length(&other),
    )?;
    case.each_width(|case, budget| case.same("the product", &found, product(budget)?))
}

fn compose_across_orders(case: &mut Case) -> Checked {
    let ((form, fast), (other, fast_other)) = (both_forms(case, FIRST)?, both_forms(case, SECOND)?);
    let (expected, found) = case.both(
        orders::compose(&form, &other),
        fast.compose_across_orders(&fast_other),
    )?;
    let kept = [&form, &other].map(|form| form.discriminant() == expected.discriminant());
    case.class(match kept {
        [true, true] => "one order",
        [false, false] => "neither order inside the other",
        _ => "one order inside the other",
    });
    // The reference leaves b in another range.
    let found = Form::new(found.a(), found.b(), found.c())?;
    let shift = (found.b() - expected.b()) / (expected.a() * 2);
    let translation = quadorder_reference::thorup::Matrix2::new(1, shift, 0, 1);
    case.same(
        "the composite",
        forms::transformed(&expected, &translation)?,
        found,
    )
}
