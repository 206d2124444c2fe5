//! Ideals as PARI, Sage and Magma write them.

use quadorder::{Ideal, Integer, Number, Order};

use super::element::{element_within, generator_of, has_root};
use super::pasted::arguments;
use super::radicals::Generator;
use super::{Allowance, Error, Result, fail, quoted};
use crate::division::residue;

const CONSTRUCTORS: [&str; 4] = ["ideal", "fractional ideal", "fractional_ideal", "idealhnf"];

/// The ideal, if the text is in one of those notations.
pub(super) fn ideal(text: &str, order: &Order, allowance: &Allowance) -> Option<Result<Ideal>> {
    let (head, ring) = text.split_once(" of ").unwrap_or((text, ""));
    if let Some(entries) = arguments(head, &CONSTRUCTORS) {
        // PARI names the field first.
        let entries = &entries[usize::from(head.starts_with("idealhnf"))..];
        return Some(generated(entries, ring, order, allowance));
    }
    let is_inline = text.contains(',');
    let is_separator = |c: char| "[],;".contains(c) || !is_inline && c.is_whitespace();
    let cells = Vec::from_iter(
        text.split(is_separator)
            .filter(|cell| !cell.trim().is_empty()),
    );
    let rows = if is_inline {
        text.split(';').count()
    } else {
        text.split('[').count() - 1
    };
    let is_matrix = text.starts_with('[') && rows == 2 && !has_root(text);
    let cells = cells.try_into().ok().filter(|_| is_matrix)?;
    Some(hermite(cells, order, allowance).map_err(|e| e.at(quoted(text))))
}

fn generated(entries: &[&str], ring: &str, order: &Order, allowance: &Allowance) -> Result<Ideal> {
    let generator = field_generator(ring, allowance)?;
    let read = |entry: &&str| element_within(entry, order, generator.as_ref(), allowance);
    let elements: Vec<_> = entries.iter().map(read).collect::<Result<_>>()?;
    Ok(Ideal::generated_by(order, &elements)?)
}

/// Reads the field's generator from Sage's
/// `… Number Field in a with defining polynomial x^2 + 5 with a = 2.236?*I`.
fn field_generator(ring: &str, allowance: &Allowance) -> Result<Option<Generator>> {
    let Some((field, definition)) = ring.split_once(" with defining polynomial ") else {
        return Ok(None);
    };
    let (modulus, value) = definition.split_once(" with ").unwrap_or((definition, ""));
    let mut generator = generator_of(modulus, allowance)?;
    let name = Vec::from_iter(field.rsplit(' ').next().unwrap_or_default().chars());
    let [letter] = name[..] else {
        // A longer name, such as sqrt5, must speak for itself.
        return Ok(None);
    };
    generator.letter = letter;
    if let Some((_, value)) = value.split_once(" = ")
        && is_lower_root(value, &generator.polynomial)?
    {
        generator.polynomial = generator.polynomial.map(|n| -n);
    }
    Ok(Some(generator))
}

/// Whether a decimal is near the root that is the lesser, or lies below the real axis.
fn is_lower_root(value: &str, [a, b, _]: &[Integer; 3]) -> Result<bool> {
    if value.contains('I') {
        return Ok(value.contains(" - ") || value.starts_with('-') && !value.contains(" + "));
    }
    let tenths = value.split_once('.').filter(|_| !value.contains('e'));
    let tenths =
        tenths.and_then(|(whole, rest)| format!("{whole}{}", rest.get(..1)?).parse::<i64>().ok());
    let tenths = tenths
        .ok_or_else(|| Error::invalid(format!("cannot tell which root {} is", quoted(value))))?;
    Ok((a * tenths + b * 5).is_negative())
}

/// The ideal of a Hermite matrix.
///
/// The columns are a basis, in the coordinates of PARI's integral basis. For an odd D that ends in
/// (1 + √D)/2 or in (−1 + √D)/2, by the field's polynomial. Mostly only one of them gives an ideal.
fn hermite(cells: [&str; 4], order: &Order, allowance: &Allowance) -> Result<Ideal> {
    let [p, q, r, s] = cells.map(|cell| element_within(cell, order, None, allowance));
    let [p, q, r, s] = [p?, q?, r?, s?];
    let parity = residue(order.discriminant(), 2);
    let mut ideals = Vec::new();
    for trace in [-&parity, parity] {
        let omega = Number::new(order, trace, 1, 2)?;
        let column = |top: &Number, bottom: &Number| top + &(bottom * &omega)?;
        ideals.extend(Ideal::from_basis(
            order,
            &[column(&p, &r)?, column(&q, &s)?],
        ));
    }
    ideals.dedup();
    match &ideals[..] {
        [ideal] => Ok(ideal.clone()),
        [] => fail("the columns, on the basis 1, ω, span no ideal"),
        _ => fail(
            "the matrix is ambiguous, since nf.zk may end in (1 + √D)/2 or in (−1 + √D)/2; \
             write the columns as elements, as in [3, (1+sqrt(D))/2]",
        ),
    }
}
