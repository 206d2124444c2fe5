//! Field elements.

use quadorder::{Budget, ErrorKind, Number, Order};

use crate::comparisons::operands::*;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const KINDS: [&str; 4] = ["integral", "not integral", "rational", "zero"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("number.properties", two_numbers, properties)
            .covers("Number::new Number::x Number::y Number::z Number::order Number::conjugate")
            .covers("Number::norm Number::trace Number::signum Number::is_integral")
            .requires([SIGN_OF_D, RESIDUE].concat())
            .requires(KINDS)
            .requires(["x and y√D nearly cancel", "error: DivisionByZero"])
            .cases(1000),
        Comparison::new("number.arithmetic", two_numbers, arithmetic)
            .covers("Number::inverse Number::pow")
            .requires([SIGN_OF_D, RESIDUE].concat())
            .requires(["error: DivisionByZero", "error: DifferentOrders", "n < 0"])
            .cases(400),
    ]
}

fn two_numbers(source: &mut Source) -> Input {
    let d = source.discriminant(200);
    let [mut x, y, mut z] = source.element(200);
    match source.range(0..=15) {
        12..=14 => x = (&y * &y * &d).magnitude().sqrt().into(),
        15 => z = 0.into(),
        _ => {}
    }
    let x = x * source.sign() + source.pick(&[0_i8, 0, 1, -1]);
    let exponent = source.signed(9);
    input![d, x, y, z].and(source.element(140)).and([exponent])
}

fn properties(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = number(case, &orders, ["x", "y", "z"])?;
    case.either(orders.0.contains(&slow), [KINDS[0], KINDS[1]]);
    case.class_if(slow.to_rational().is_some(), KINDS[2]);
    case.class_if(slow.is_zero(), KINDS[3]);
    case.same("the number", &slow, &fast)?;
    case.holds("the order is kept", *fast.order() == orders.1)?;
    case.same("the conjugate", slow.conjugate(), fast.conjugate())?;
    case.same("the negative", -&slow, -&fast)?;
    case.same("the norm", slow.norm(), fast.norm())?;
    case.same("the trace", slow.trace(), fast.trace())?;
    case.same("is_integral", orders.0.contains(&slow), fast.is_integral())?;
    if slow.is_real() {
        let cancels = slow.abs() * 1_000_000 < slow.conjugate().abs();
        case.class_if(cancels, "x and y√D nearly cancel");
        case.same("the sign", slow.sign() as i8, fast.signum()?)?;
    } else {
        case.refuses(ErrorKind::NotReal, fast.signum())?;
    }
    case.holds("the text reads back", fast.to_string().parse() == Ok(fast))
}

fn arithmetic(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (alpha, a) = number(case, &orders, ["x", "y", "z"])?;
    let (beta, b) = number(case, &orders, ["X", "Y", "Z"])?;
    let n = case.small("n", -64..=64)?;
    case.class_if(n < 0, "n < 0");
    case.same("the sum", &alpha + &beta, (&a + &b)?)?;
    case.same("the difference", &alpha - &beta, (&a - &b)?)?;
    case.same("the product", &alpha * &beta, (&a * &b)?)?;
    let stranger = Number::new(&Order::new(orders.1.discriminant() * 4)?, 1, 1, 1)?;
    for mixed in [
        &a + &stranger,
        &a - &stranger,
        &a * &stranger,
        &a / &stranger,
    ] {
        case.refuses(ErrorKind::DifferentOrders, mixed)?;
    }
    let power = b.pow(n, &Budget::default());
    let power = case.unless(
        &[(n < 0 && beta.is_zero(), ErrorKind::DivisionByZero)],
        power,
    )?;
    case.same("the power", beta.pow(n), power)?;
    if beta.is_zero() {
        case.refuses(ErrorKind::DivisionByZero, b.inverse())?;
        return case.refuses(ErrorKind::DivisionByZero, &a / &b);
    }
    case.same("the inverse", beta.recip(), b.inverse()?)?;
    case.same("the quotient", &alpha / &beta, (&a / &b)?)
}
