//! Arithmetic on compact numbers, against the numbers written out.

use num_bigint::BigInt;
use num_integer::Integer;
use quadorder::{Budget, Compact, ErrorKind, Order};
use quadorder_reference::Number;
use quadorder_reference::logarithm::truncated_log;

use crate::comparisons::operands::*;
use crate::comparisons::product::{decimal, exact_product};
use crate::comparisons::support::round_trips;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Stop};

const SIZE: [&str; 2] = ["|value| < 1", "|value| ≥ 1"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("compact", unit_and_number, compact)
            .covers("Compact::order Compact::conjugate Compact::norm Compact::inverse")
            .covers("Compact::expand Compact::digits Compact::logarithm")
            .requires([SIGN_OF_D, RESIDUE, SIZE].concat())
            .requires(["over 4 factors", "next to a power of ten", "zero"])
            .requires(["M shares a factor with z", "error: DifferentOrders"])
            .cases(200),
    ]
}

fn unit_and_number(source: &mut Source) -> Input {
    let d = match source.range(0..=3) {
        0 | 1 => source.small_real(300_000),
        2 => source.walkable(130),
        _ => source.small_discriminant(1000),
    };
    let (alpha, n) = if source.one_in(5) {
        let scale = source.pick(&[1.into(), BigInt::from(3).pow(99)]);
        let x = BigInt::from(10).pow(source.range(0..=60) as u32) * &scale + source.signed(1);
        ([x, 0.into(), scale], 0)
    } else {
        (source.element(70), source.signed(3))
    };
    let m = source.positive(70) * source.pick(&[1.into(), alpha[2].clone()]);
    input![d]
        .and(alpha)
        .and([n.into(), m, source.range(0..=40).into()])
}

/// Examines αηⁿ, built by the compact product and inverse.
fn compact(case: &mut Case) -> Checked {
    let (orders, budget) = (order(case)?, Budget::default());
    let (mut slow, alpha) = number(case, &orders, ["x", "y", "z"])?;
    let n = case.small("n", -3..=3)?;
    let m = BigInt::from(case.integer("M").magnitude().clone()).max(1.into());
    let places = case.small("places", 0..=500)? as u32;
    let mut fast = Compact::from(alpha);
    if orders.0.is_real() && n != 0 {
        let mut unit = orders.1.compact_unit(&budget)?;
        slow = slow * exact_product(&orders.0, &unit)?.value()?.pow(n);
        if n < 0 {
            unit = unit.inverse()?;
        }
        for i in 0..n.abs() {
            fast = if i % 2 == 0 {
                &fast * &unit
            } else {
                &unit * &fast
            }?;
        }
    }
    case.class_if(fast.factors().count() > 4, "over 4 factors");
    case.holds("the order is kept", *fast.order() == orders.1)?;
    case.same("the expansion", &slow, fast.expand(&budget)?)?;
    case.same(
        "the conjugate",
        slow.conjugate(),
        fast.conjugate().expand(&budget)?,
    )?;
    case.same("the norm", slow.norm(), fast.norm())?;
    round_trips(case, &fast)?;
    // 1, with more factors than a cycle on words needs.
    let count = 88 + places % 5;
    let ones = (0..count)
        .rev()
        .map(|k| format!("[1 + 0√5]^{}", 1u128 << k));
    let ones = ones.collect::<Vec<_>>().join(" · ").parse::<Compact>();
    case.holds(format!("{count} factors are read"), ones.is_ok())?;
    let stranger = Order::new(orders.1.discriminant() * 4)?.principal().root();
    case.refuses(ErrorKind::DifferentOrders, &fast * &Compact::from(stranger))?;

    let (x, y, z) = slow.triple();
    case.class_if(m.gcd(&z).bits() > 1, "M shares a factor with z");
    let residues = [x.mod_floor(&m), y.mod_floor(&m), z];
    case.same("the residues", residues, fast.modulo(&(&m).into())?)?;
    case.refuses(ErrorKind::DivisionByZero, fast.modulo(&0.into()))?;
    case.refuses(ErrorKind::InvalidArgument, fast.modulo(&(-m).into()))?;

    let whole = [slow.clone(), slow.conjugate()].map(|n| squared_size(&n).floor().sqrt());
    let whole = whole.iter().max().ok_or(Stop::Skipped)?.to_string();
    let round = whole.len() > 3 && (whole.starts_with("1000") || whole.starts_with("9999"));
    case.class_if(round, "next to a power of ten");
    case.same("the digits", whole.len(), fast.digits())?;
    let logarithm = fast.logarithm(places.into(), &budget);
    if slow.is_zero() {
        case.class("zero");
        case.refuses(ErrorKind::InvalidArgument, logarithm)?;
        return case.refuses(ErrorKind::DivisionByZero, fast.inverse());
    }
    case.same(
        "the inverse",
        slow.recip(),
        fast.inverse()?.expand(&budget)?,
    )?;
    let square = squared_size(&slow);
    case.either(square < 1, SIZE);
    let scaled = match square < 1 {
        true => -truncated_log(&square.recip(), places),
        false => truncated_log(&square, places),
    };
    case.same("the logarithm", decimal(&(scaled / 2), places), logarithm?)
}

/// |n|², for D of either sign.
fn squared_size(n: &Number) -> Number {
    if n.is_real() {
        n * n
    } else {
        n * n.conjugate()
    }
}
