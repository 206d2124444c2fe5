//! Powers of forms with long exponents, by the order of the class; and with long coefficients, by
//! witnesses that need only multiplication.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed};
use quadorder::form::Form;
use quadorder::{Budget, Ideal, Order};
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::thorup::beyond::powers::{self, Coefficients};
use quadorder_reference::thorup::beyond::split::transformed;

use super::INPUT_BITS;
use super::numbers::*;
use crate::comparisons::arith::factoring::prime_from;
use crate::comparisons::form::basics::{FIRST, both_forms, matrix_from_fast};
use crate::comparisons::form::inputs::of_discriminant;
use crate::comparisons::support::{skip_if, to_fast};
use crate::generators::{Source, long_number};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// The longest cycle on which an indefinite form is looked for.
const WALK: u64 = 20_000;

/// The bits of D for each kind of integer that the kernels work on.
const WORD: u64 = 56;
const TWO_WORDS: u64 = 116;
const BIG: u64 = 200;

pub fn comparisons() -> Vec<Comparison> {
    let exponent = |name, draw| Ladder::new(name, 4, [1000, 1 << 15, INPUT_BITS], draw);
    let count = |name, most, draw| Ladder::new(name, 8, [1000, 1 << 17, most], draw);
    let coefficients = [500, 1 << 16, INPUT_BITS];
    vec![
        Comparison::new("form.pow.exponent", |s| definite(s, 30, 200), power)
            .requires(["positive definite"])
            .climbs(exponent("bits of n, one word", |s, n| definite(s, WORD, n)))
            .climbs(exponent("bits of n, two words", |s, n| {
                definite(s, TWO_WORDS, n)
            }))
            .climbs(exponent("bits of n, long D", |s, n| definite(s, BIG, n)))
            .climbs(exponent("bits of n, D > 0", indefinite))
            .cases(2),
        // Each top is what the default limit on steps allows, to within a factor of two.
        Comparison::new("form.squarings", |s| definite(s, 30, 200), squarings)
            .requires(["positive definite"])
            .climbs(count("squarings, one word", 150_000_000, |s, n| {
                definite(s, WORD, n)
            }))
            .climbs(count("squarings, two words", 8_000_000, |s, n| {
                definite(s, TWO_WORDS, n)
            }))
            .climbs(count("squarings, long D", 16_000_000, |s, n| {
                definite(s, BIG, n)
            }))
            .climbs(count("squarings, D > 0", 150_000_000, indefinite))
            .cases(2),
        Comparison::new("form.pow.witnessed", |s| long_form(s, 200), witnessed)
            .requires(["by a witness"])
            .climbs(Ladder::new("bits of D", 2, coefficients, long_form))
            .cases(4),
    ]
}

/// A form of discriminant −7f², a multiple of its order, a size and a key. The field has class
/// number 1, so the product of the p − (−7/p) over the primes p of f is such a multiple.
fn definite(source: &mut Source, bits: u64, size: u64) -> Input {
    let primes = [(); 2].map(|()| prime_from(source.exact_bits(bits / 4 - 1)));
    let orders = primes.iter().map(|p| p * (p - kronecker(&(-7).into(), p)));
    let multiple: BigInt = match primes[0] == primes[1] {
        true => orders.product(),
        false => orders.zip(&primes).map(|(n, p)| n / p).product(),
    };
    let [a, b, c] = of_discriminant(source, &((&primes[0] * &primes[1]).pow(2) * -7), 1);
    input![a.abs(), b, c.abs(), multiple, size, key(source)]
}

/// The same for a D > 0 with several classes. The check confirms the multiple for itself.
fn indefinite(source: &mut Source, size: u64) -> Input {
    let d: BigInt = (source.exact_bits(12) | BigInt::one()).pow(2) + 4 * source.sign();
    let group = Order::new(&d).and_then(|order| order.class_group(&Budget::default()));
    let multiple = group.map_or(BigInt::one(), |group| group.narrow_class_number().into());
    let form = of_discriminant(source, &d, 1);
    input![].and(form).and([multiple]).and([size, key(source)])
}

fn coefficients(form: &Form) -> Coefficients {
    [form.a(), form.b(), form.c()].map(BigInt::from)
}

/// Reads a form and a multiple of the order of its class, which the reference confirms.
fn of_known_order(case: &mut Case) -> Checked<(Coefficients, Form, BigInt)> {
    let ((form, fast), multiple) = (both_forms(case, FIRST)?, case.integer("multiple"));
    skip_if(!form.is_primitive() || !multiple.is_positive())?;
    let form = form.coefficients().clone();
    let [one, power] = [&BigInt::ZERO, &multiple].map(|n| powers::power(&form, n));
    skip_if(!powers::are_equivalent(&one, &power, WALK)?)?;
    Ok((form, fast, multiple))
}

fn same_power(case: &Case, form: &Coefficients, exponent: &BigInt, found: &Form) -> Checked {
    let expected = powers::power(form, exponent);
    let is_right = powers::are_equivalent(&expected, &coefficients(found), WALK)?;
    case.holds(
        format!("{found} is a reduced form in the class of {expected:?}"),
        is_right && found.is_reduced(),
    )
}

fn power(case: &mut Case) -> Checked {
    let (form, fast, multiple) = of_known_order(case)?;
    let (bits, key) = (read_size(case, "bits of n", INPUT_BITS)?, read_key(case)?);
    let n = long_number(key, bits) * if key % 4 == 0 { -1 } else { 1 };
    let found = fast.pow(&to_fast(&n), &Budget::default())?;
    same_power(case, &form, &n.mod_floor(&multiple), &found)
}

fn squarings(case: &mut Case) -> Checked {
    let (form, fast, multiple) = of_known_order(case)?;
    let count = read_size(case, "count", 1 << 32)?;
    let found = fast.square_repeatedly(count, &Budget::default())?;
    let exponent = BigInt::from(2).modpow(&count.into(), &multiple);
    same_power(case, &form, &exponent, &found)
}

fn long_form(source: &mut Source, bits: u64) -> Input {
    input![bits, key(source)]
}

/// If gcd(a, b) = 1, the n-th power of (a, b, c) is the one (aⁿ, B, C) with B ≡ b modulo 2a, up to a
/// translation. The fast crate's power of the ideal proposes B, and its reduction a matrix.
fn witnessed(case: &mut Case) -> Checked {
    let (bits, key) = (read_size(case, "bits of D", INPUT_BITS)?, read_key(case)?);
    let budget = &Budget::default();
    let [a, b, ..] = continuant(&quotients(key, bits / 2));
    let c = &a + long_number(key, (bits + 1).saturating_sub(a.bits() + 3).max(1));
    let (form, d): (_, BigInt) = (Form::new(&a, &b, &c)?, &b * &b - &a * &c * 4);
    let ideal = Ideal::new(form.order(), &a, &b)?;
    let reduced_power = |n: u32| -> Checked<Coefficients> {
        let power = ideal.pow(&n.into(), budget)?;
        let [first, middle] = [power.a(), power.b()].map(BigInt::from);
        let (last, rest) = (&middle * &middle - &d).div_rem(&(&first * 4));
        let is_lifted = divides(&(&a * 2), &(&middle - &b)) && rest == BigInt::ZERO;
        case.holds(
            "the ideal's power is (aⁿ, B)",
            first == a.pow(n) && is_lifted,
        )?;
        let (reduced, matrix) = Form::new(&first, &middle, &last)?.reduce(budget)?;
        let (reduced, matrix) = (coefficients(&reduced), matrix_from_fast(&matrix));
        let is_image = transformed(&[first, middle, last], &matrix) == reduced;
        let is_right = is_image && matrix.det().is_one() && powers::reduced(&reduced) == reduced;
        case.holds("the matrix leads to the reduced form", is_right)?;
        Ok(reduced)
    };
    let [square, cube] = [reduced_power(2)?, reduced_power(3)?];
    let squared = form.square_repeatedly(1, budget)?;
    let composed = form.compose(&form)?.reduce(budget)?.0;
    let results = [
        ("the square", &square, squared.clone()),
        ("the composite with itself", &square, composed),
        ("the cube", &cube, form.pow(&3.into(), budget)?),
        (
            "the product",
            &cube,
            squared.compose_reduced(&form, budget)?,
        ),
    ];
    for (what, expected, found) in results {
        case.holds(
            format!("{what} is right"),
            *expected == coefficients(&found),
        )?;
    }
    case.class("by a witness");
    Ok(())
}
