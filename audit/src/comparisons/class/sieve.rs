//! Index calculus beside baby and giant steps, where both run and the reference cannot. The two share
//! composition and the estimate of L(1, χ), and no method.

use quadorder::tuning::Method;
use quadorder::{Assumptions, Budget, Ideal, Memo, Proof};

use crate::comparisons::operands::*;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::tester::*;

const PRINCIPAL: [&str; 2] = ["a principal ideal", "an ideal that is not principal"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("class.sieve", with_ideal, both_methods)
            .covers("Budget::with_grh")
            .requires([SIGN_OF_D, PRINCIPAL].concat())
            .requires(["rank above 2", "a square factor", "above 2^60"])
            .cases(40),
    ]
}

fn with_ideal(source: &mut Source) -> Input {
    let cofactor = source.pick(&[1, 1, 1, 4, 420, 900, 49 * 1001, 1_000_003 * 1_000_003_i64]);
    let bits = source.range(44..=72);
    let d = discriminant_from(source.exact_bits(bits) / cofactor * source.sign()) * cofactor;
    let d = discriminant_from(d);
    input![d.clone()].and(source.any_pair(&d))
}

fn both_methods(case: &mut Case) -> Checked {
    let orders @ (_, order) = &order(case)?;
    let (pair, ideal) = ideal(case, orders, ["a", "b"])?;
    let d = order.discriminant();
    if !pair.is_primitive() || d.bits() > 80 {
        return Err(Stop::Skipped);
    }
    let assumed = Assumptions::default();
    let forced = |method| {
        Budget::default()
            .with_memo(&Memo::default())
            .with_method(method)
    };
    let search = &forced(Method::Lenstra);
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
