//! Index calculus beside baby and giant steps, where both run and the reference cannot. The two share
//! composition and the estimate of L(1, χ), and no method.

use quadorder::tuning::Method;
use quadorder::{Assumptions, Budget, Ideal, Memo, Proof};

use crate::comparisons::operands::*;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

const ROUND: u64 = 40;
const MOST_BITS: u64 = 122;
const PRINCIPAL: [&str; 2] = ["a principal ideal", "an ideal that is not principal"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("class.sieve", with_ideal, both_methods)
            .covers("Budget::with_grh")
            .requires([SIGN_OF_D, PRINCIPAL].concat())
            .requires(["rank above 2", "a square factor", "above 2^60"])
            .planned_by(planned, ROUND),
    ]
}

fn with_ideal(source: &mut Source) -> Input {
    planned(source, 0)
}

/// The search stands in for the sieve where that has too little memory, so later rounds go on to the
/// sizes at which it takes seconds.
fn planned(source: &mut Source, place: u64) -> Input {
    let cofactor = source.pick(&[1, 1, 1, 4, 420, 900, 49 * 1001, 1_000_003 * 1_000_003_i64]);
    let sign = source.sign();
    let bits = source.range(match place {
        _ if place % 8 < 7 => 44..=72,
        ..ROUND => 73..=86,
        _ if sign > 0 => 87..=100,
        _ => 87..=MOST_BITS - 1,
    });
    let d = discriminant_from(source.exact_bits(bits) / cofactor * sign) * cofactor;
    let d = discriminant_from(d);
    input![d.clone()].and(source.any_pair(&d))
}

fn both_methods(case: &mut Case) -> Checked {
    let orders @ (_, order) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    let d = order.discriminant();
    if !pair.is_primitive() || d.bits() > if order.is_real() { 101 } else { MOST_BITS } {
        return Err(Stop::Skipped);
    }
    let assumed = Assumptions::default();
    let forced = |method| {
        Budget::default()
            .with_memo(&Memo::default())
            .with_method(method)
    };
    let search = &forced(Method::Interleaved);
    let sieve = &forced(Method::Sieve).with_grh().with_assumptions(&assumed);
    let (known, found) = (order.class_group(search)?, order.class_group(sieve)?);
    case.same("the group", &known, &found)?;
    case.holds(
        "GRH is noted",
        assumed.proof() == Proof::Grh && found.proof() == Proof::Grh,
    )?;
    case.class_if(found.invariants().len() > 2, "rank above 2");
    case.class_if(d.gcd(&900.into()) == 900, "a square factor");
    case.class_if(d.bits() > 60, "above 2^60");

    // The ideal's exponents on the sieve's generators, taken to the search's, are the search's own.
    let mut expected = known.log(&ideal, search)?;
    for (generator, exponent) in found.generators().iter().zip(found.log(&ideal, sieve)?) {
        for (rest, share) in expected.iter_mut().zip(known.log(generator, search)?) {
            *rest -= share * &exponent;
        }
    }
    let cancels = expected
        .iter()
        .zip(known.invariants())
        .all(|(rest, n)| rest.gcd(n) == *n);
    case.holds("the logarithms agree", cancels)?;
    if !order.is_real() {
        return Ok(());
    }
    case.same(
        "the regulator",
        order.regulator(25, search)?,
        order.regulator(25, sieve)?,
    )?;
    let whole: Ideal = order.principal().ideal();
    let distance = |budget| -> Checked<_> {
        let rho = whole.compact_distance(&ideal, budget)?;
        Ok(rho.map(|rho| rho.logarithm(10, budget)).transpose()?)
    };
    let expected = distance(search)?;
    case.either(expected.is_some(), PRINCIPAL);
    case.same("the distance", expected, distance(sieve)?)
}
