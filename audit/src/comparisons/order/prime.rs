//! Prime ideals and prime forms, powers of ideals, and factorisation.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use quadorder::{Budget, ErrorKind, form};
use quadorder_reference as reference;
use quadorder_reference::thorup::beyond::arithmetic::{is_probable_prime, kronecker};
use quadorder_reference::thorup::beyond::ideals;

use super::inputs::{fractional, with_index};
use crate::comparisons::arith::factoring::prime_from;
use crate::comparisons::operands::*;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const NAMES: [&str; 4] = ["a", "b", "p", "q"];
const KINDS: [&str; 4] = ["inert", "ramified", "split", "at the conductor"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check).requires([SIGN_OF_D, RESIDUE].concat())
    };
    vec![
        comparison("ideal.primes", order_and_prime, primes)
            .covers("Order::prime_ideals form::prime_form")
            .requires(KINDS)
            .requires(["p = 2", "p from 2^64", "error: InvalidArgument"])
            .pin(input![-4, (1_i128 << 64) + 13]),
        comparison("ideal.pow", ideal_and_exponent, pow)
            .covers("Ideal::pow")
            .requires(INVERTIBILITY)
            .requires(["n = 0", "n < 0", "error: NotPrimitive"])
            .cases(80),
        comparison("ideal.prime_factors", smooth_ideal, prime_factors)
            .covers("Ideal::prime_factors")
            .requires([
                "a denominator",
                "a power of a prime that is not invertible",
                "error: InvalidArgument",
            ])
            .pin(input![-20, 1, 0, 21, 1])
            .pin(input![-12, 2, 2, 2, 1])
            .cases(150),
    ]
}

fn order_and_prime(source: &mut Source) -> Input {
    let bits = source.pick(&[1, 2, 4, 16, 64, 65, 130]);
    let mut p: BigInt = source.exact_bits(bits) - 1;
    if !source.one_in(10) {
        p = prime_from(p);
    }
    let factor = source.pick(&[BigInt::one(), BigInt::one(), &p * 4, &p * &p]);
    input![source.discriminant(200) * factor, p]
}

fn ideal_and_exponent(source: &mut Source) -> Input {
    let (d, f) = with_index(source);
    input![&d * f * f]
        .and(fractional(source, &d, f))
        .and([source.signed(6)])
}

fn smooth_ideal(source: &mut Source) -> Input {
    let (d, f) = (
        source.small_discriminant(100_000),
        source.pick(&[1, 1, 1, 2, 3, 6]),
    );
    // A norm far below the reference's bound on trial division.
    let [a, b] = source.pair_with_content(&d, f);
    let d = d * f * f;
    let [a, b] = if a.bits() < 40 {
        [a, b]
    } else {
        source.pair(&d)
    };
    input![
        d,
        a,
        b,
        source.positive(10),
        source.pick(&[1, 1, 1, 2, 15, 49])
    ]
}

/// The answer's b is the witness of the square root, and the symbol says if there is one.
fn primes(case: &mut Case) -> Checked {
    let ((slow, order), p) = (order(case)?, case.integer("p"));
    let (d, budget) = (slow.discriminant(), Budget::default());
    let faults = [(!is_probable_prime(&p), ErrorKind::InvalidArgument)];
    let form = form::prime_form(&order, &(&p).into(), &budget);
    let found = order.prime_ideals(&(&p).into(), &budget);
    case.holds(
        "both refuse, or neither",
        form.as_ref().err() == found.as_ref().err(),
    )?;
    let (form, found) = (case.unless(&faults, form)?, found?);
    let symbol = kronecker(d, &p);
    case.same("whether there is a prime form", symbol >= 0, form.is_some())?;
    case.class(KINDS[(symbol + 1) as usize]);
    case.class_if(p == 2.into(), "p = 2");
    case.class_if(p.bits() > 64, "p from 2^64");
    let mut expected = vec![slow.unit_ideal().scale(&slow.element(p.clone(), 0, 1))?];
    if let Some(form) = form {
        let [a, b, c] = [form.a(), form.b(), form.c()].map(BigInt::from);
        case.same("p and D", (&p, d), (&a, &b * &b - &a * c * 4))?;
        case.holds("0 ≤ b ≤ p", !b.is_negative() && b <= p)?;
        let ideal = reference::Ideal::new(&slow, a, b)?;
        case.class_if(!ideal.is_invertible(), KINDS[3]);
        expected = vec![ideal.clone(), ideal.conjugate()];
        expected.truncate(symbol as usize + 1);
    }
    case.same("the number of ideals", expected.len(), found.len())?;
    expected
        .iter()
        .zip(&found)
        .try_for_each(|(slow, fast)| same_ideal(case, "an ideal", slow, fast))
}

fn pow(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let ((slow, fast), n) = (
        fractional_ideal(case, &orders, NAMES)?,
        case.small("n", -40..=40)?,
    );
    let (expected, found) = case.both(
        ideals::power(&slow, n),
        fast.pow(&n.into(), &Budget::default()),
    )?;
    case.class_if(n == 0, "n = 0");
    case.class_if(n < 0, "n < 0");
    same_ideal(case, "the power", &expected, &found)
}

fn prime_factors(case: &mut Case) -> Checked {
    let orders = order(case)?;
    let (slow, fast) = fractional_ideal(case, &orders, NAMES)?;
    let expected = ideals::prime_factors(&slow)?.ok_or(ErrorKind::InvalidArgument);
    let (expected, found) = case.both(expected, fast.prime_factors(&Budget::default()))?;
    for (prime, exponent) in &expected {
        case.class_if(*exponent < 0, "a denominator");
        case.class_if(
            *exponent > 1 && !prime.is_invertible(),
            "a power of a prime that is not invertible",
        );
    }
    case.same("the factors", expected, found)
}
