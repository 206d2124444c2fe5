//! Large inputs for other programs, with answers that the reference has checked.

use num_bigint::BigInt;
use quadorder::Order;
use quadorder_reference::check::Product;
use quadorder_reference::{self as reference, Number, Representation};
use serde_json::{Value, json};

use super::certificate::certified;
use super::checked::{self, Answer};
use super::to_fast;
use crate::comparisons::operands::{equivalent_pair, pair_of};
use crate::comparisons::product::decimal;
use crate::generators::Source;
use crate::input;
use crate::tester::{Checked, Input, Plain, Question, Stop};

pub fn for_class(source: &mut Source, place: u64) -> Input {
    let [d, _] = source.planned(place);
    input![d]
}

pub fn for_regulator(source: &mut Source, place: u64) -> Input {
    let [d, _] = source.planned_real(place);
    input![d, source.range(0..=30)]
}

/// The modulus is large enough to tell a unit from its powers, and at times shares primes with D.
pub fn for_unit_modulo(source: &mut Source, place: u64) -> Input {
    let [d, _] = source.planned_real(place);
    input![d, source.exact_bits(20) * source.pick(&[1u8, 1, 16, 105])]
}

/// Only a short distance can be written out, so the second ideal is near the first, or else in any
/// class where that is cheap to tell and likely to be another.
pub fn for_distance(source: &mut Source, place: u64) -> Input {
    let [d, f] = source.planned_real(place);
    let from = source.pair(&d);
    let has_genera = [3, 5, 7, 13]
        .iter()
        .filter(|&&p| &d % p == BigInt::ZERO)
        .count()
        > 1;
    let to = match (has_genera && d.bits() <= 90 || f != BigInt::ZERO) && !source.one_in(3) {
        true => source.pair(&d),
        false => equivalent_pair(source, &d, from.clone()),
    };
    input![d].and(from).and(to)
}

pub fn class(line: String, d: BigInt) -> Checked<Question> {
    let answer = Answer::new(&reference::Order::new(d)?)?;
    let mut entry = answer.structure();
    entry["generators"] = answer.generators.plain();
    let are_a_basis = move |reply: &Value| {
        let pairs = reply
            .as_array()
            .map(|pairs| pairs.iter().map(|p| pair_of(&answer.order, p)));
        // Generators that are too dear to check are not held against a program.
        let pairs: Option<Vec<_>> = pairs.and_then(Iterator::collect);
        pairs.is_some_and(|pairs| !matches!(answer.require_basis(&pairs), Err(Stop::Mismatch(_))))
    };
    Ok(Question::checked(line, entry).witness("generators", are_a_basis))
}

/// Beyond these a question would need `--grh`, which other programs need not know.
fn require_unconditional(d: &BigInt) -> Checked {
    let is_within = d.bits() <= Source::UNCONDITIONAL_BITS;
    is_within.then_some(()).ok_or(Stop::Skipped)
}

fn fundamental_unit(d: BigInt) -> Checked<Product> {
    require_unconditional(&d)?;
    let verified = certified(&reference::Order::real(d)?, &checked::budget())?;
    verified.unit().cloned().ok_or(Stop::Skipped)
}

pub fn regulator(line: String, d: BigInt, places: u32) -> Checked<Question> {
    let eta = fundamental_unit(d)?;
    let [lower, upper] = eta.logarithm(places);
    let entry = json!({"regulator": decimal(&lower, places), "norm": eta.signs()[1]});
    (lower == upper)
        .then(|| Question::checked(line, entry))
        .ok_or(Stop::Skipped)
}

pub fn unit_modulo(line: String, d: BigInt, m: &BigInt) -> Checked<Question> {
    let eta = fundamental_unit(d)?;
    let [t, u] = eta.modulo(m)?;
    let entry = json!({"t": t.plain(), "u": u.plain(), "norm": eta.signs()[1]});
    Ok(Question::checked(line, entry))
}

/// The distance, if the ideals are equivalent. Skips one that is too long to write out.
pub fn distance(pairs: &[Representation; 2]) -> Checked<Option<Number>> {
    require_unconditional(pairs[0].order().discriminant())?;
    let answer = Answer::new(pairs[0].order())?;
    let fast = Order::new(answer.order.discriminant())?;
    let ideals = [
        &to_fast(&fast, &pairs[0].ideal())?,
        &to_fast(&fast, &pairs[1].ideal())?,
    ];
    let (Some(rho), Some(eta)) = (
        checked::distance(ideals, &answer.budget)?,
        answer.verified.unit(),
    ) else {
        return answer.require_inequivalent(ideals).map(|()| None);
    };
    checked::require_least(&rho, eta)?;
    Ok(Some(rho.value()?))
}
