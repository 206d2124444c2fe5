//! Ideals: as the pair `a b`, in the paper's notation, or by generators.

use quadorder::{Ideal, Integer, Number, Order, Representation};

use super::brackets::{last_group, split_outside_brackets, unquoted};
use super::element::{element_within, has_root};
use super::foreign;
use super::form::form_within;
use super::polynomial::integer_within;
use super::spelling::{Setting, function};
use super::words::operands;
use super::{Allowance, Error, Limits, Result, fail, quoted};

/// An ideal as it was written. Reduction depends on the pair, not only on the ideal.
#[derive(Clone, Debug)]
pub enum Written {
    /// [a, (b + √D)/2], not yet checked to be an ideal.
    Pair(Integer, Integer),
    Ideal(Ideal),
    /// Three coprime integers in brackets. They generate the whole order, and are also a form of
    /// this other discriminant.
    OtherForm(Integer),
}

impl Written {
    pub fn ideal(&self, order: &Order) -> quadorder::Result<Ideal> {
        match self {
            Self::Pair(a, b) => Ideal::new(order, a, b),
            Self::Ideal(ideal) => Ok(ideal.clone()),
            Self::OtherForm(_) => Ok(order.principal().ideal()),
        }
    }

    pub fn representation(&self, order: &Order) -> quadorder::Result<Representation> {
        match self {
            Self::Pair(a, b) => Representation::new(order, a, b),
            Self::Ideal(ideal) => ideal.representation(),
            Self::OtherForm(_) => Ok(order.principal()),
        }
    }

    /// Refuses what is more likely a mistyped form than a way to write the whole order.
    pub fn refuse_other_form(&self) -> Result<()> {
        match self {
            Self::OtherForm(discriminant) => other_discriminant(discriminant),
            _ => Ok(()),
        }
    }
}

/// The ideals in some words, however the shell has cut them. Each is one of
///
/// - `7 32`, `{7, 32}` or `[7, 32]`: the pair a, b;
/// - `[7, 16+√473]`: a basis over ℤ;
/// - `(7, 2+√473)` or `<7, 2+√473>`: generators over the order;
/// - `2 1 3`, `(2, 1, 3)` or any other spelling of a form of discriminant D: [a, (−b + √D)/2];
///
/// and one in brackets may have a factor before it, as in `3/2·[7, 16+√473]`. PARI's, Sage's and
/// Magma's are read too.
///
/// `(2)` is an integer where that gives ideals, and the number of them that is `wanted`. Otherwise
/// it is the principal ideal.
pub fn ideals(
    words: &[String],
    order: &Order,
    wanted: Option<usize>,
    limits: &Limits,
) -> Result<Vec<Written>> {
    let operands = operands(words);
    let read = |principal| list(&operands, principal, order, &Allowance::new(limits));
    let fits = |all: &Vec<Written>| {
        wanted.is_none_or(|count| count == all.len())
            && all.iter().all(|one| one.ideal(order).is_ok())
    };
    let as_integers = read(false);
    if !as_integers.as_ref().is_ok_and(fits)
        && let Some(forms) = bare_forms(&operands, order, &Allowance::new(limits)).filter(fits)
    {
        return Ok(forms);
    }
    if !operands.iter().any(|text| text.starts_with('(')) || as_integers.as_ref().is_ok_and(fits) {
        return as_integers;
    }
    match read(true) {
        Ok(all) if fits(&all) => Ok(all),
        Err(error) if operands.len() == 1 => Err(error),
        _ => as_integers,
    }
}

fn list(
    operands: &[String],
    principal: bool,
    order: &Order,
    allowance: &Allowance,
) -> Result<Vec<Written>> {
    let whole = |text: &str| match foreign::ideal(text, order, allowance) {
        Some(ideal) => Some(ideal.map(Written::Ideal)),
        None => named_form(text, order, allowance).or_else(|| {
            let (factor, bracket, entries) = bracketed(text, principal)?;
            Some(in_brackets(factor, bracket, &entries, order, allowance))
        }),
    };
    let mut parts = operands.iter().map(|text| (text, whole(text))).peekable();
    let mut ideals = Vec::new();
    while let Some((text, written)) = parts.next() {
        ideals.push(written.unwrap_or_else(|| match parts.next_if(|(_, next)| next.is_none()) {
            Some((second, _)) => basis(&[text, second], order, allowance),
            None => element_within(text, order, None, allowance).and(Err(Error::invalid(format!(
                "{} is half an ideal; write `a b` for [a, (b + √D)/2], or (a) for the multiples of a",
                quoted(text)
            )))),
        })?);
    }
    Ok(ideals)
}

/// The ideal of a form, or else the form's discriminant if that is not the order's.
fn of_form([a, b, c]: &[Integer; 3], order: &Order) -> Result<Written, Integer> {
    let discriminant = b * b - a * c * 4;
    match discriminant == *order.discriminant() {
        true => Ok(Written::Pair(a.clone(), -b)),
        false => Err(discriminant),
    }
}

fn other_discriminant<T>(discriminant: &Integer) -> Result<T> {
    let discriminant = quoted(&discriminant.to_string()).replace('"', "");
    fail(format!(
        "the form has the discriminant {discriminant}, which is not the order's"
    ))
}

/// The entries, if they are three integers.
fn coefficients(entries: &[impl AsRef<str>], allowance: &Allowance) -> Option<[Integer; 3]> {
    let [a, b, c] = entries else { return None };
    let [a, b, c] = [a, b, c].map(|entry| integer_within(unquoted(entry.as_ref()), allowance).ok());
    Some([a?, b?, c?])
}

/// The ideals of `a b c A B C …`, if each three operands are a form of the order.
fn bare_forms(operands: &[String], order: &Order, allowance: &Allowance) -> Option<Vec<Written>> {
    let form = |entries| of_form(&coefficients(entries, allowance)?, order).ok();
    operands.chunks(3).map(form).collect()
}

/// The ideal of a text that can only be a form, such as `Qfb(2, 1, 3)` or a polynomial.
fn named_form(text: &str, order: &Order, allowance: &Allowance) -> Option<Result<Written>> {
    let form = form_within(text, allowance)
        .ok()?
        .filter(|_| !text.starts_with(['<', '⟨']))?;
    // `w^2` is a polynomial, and an element too.
    let is_element = element_within(text, order, None, allowance).is_ok();
    (!is_element).then(|| of_form(&form, order).or_else(|d| other_discriminant(&d)))
}

/// The factor, the opening bracket and the entries, unless the text is a mere expression.
fn bracketed(text: &str, principal: bool) -> Option<(&str, char, Vec<&str>)> {
    let (factor, bracket, inner) = last_group(text)?;
    let name = factor
        .rsplit(|c: char| !c.is_alphabetic())
        .next()
        .unwrap_or_default();
    if name == "Mod" || function(&name.to_ascii_lowercase(), Setting::Element).is_some() {
        return None;
    }
    let entries = split_outside_brackets(inner, |c| c == ',' || c == ';');
    let is_principal = factor.is_empty() && bracket == '(' && (principal || has_root(inner));
    (entries.len() > 1 || is_principal || matches!(bracket, '<' | '⟨'))
        .then_some((factor, bracket, entries))
}

fn in_brackets(
    factor: &str,
    bracket: char,
    entries: &[&str],
    order: &Order,
    allowance: &Allowance,
) -> Result<Written> {
    let is_plain = !entries.iter().any(|entry| has_root(entry));
    let triple = coefficients(entries, allowance).filter(|_| is_plain);
    let written = match (bracket, triple.map(|form| (of_form(&form, order), form))) {
        (_, Some((Ok(pair), _))) => pair,
        ('[' | '{', Some((Err(discriminant), _))) => return other_discriminant(&discriminant),
        (_, Some((Err(discriminant), [a, b, c]))) if a.gcd(&b).gcd(&c) == 1 => {
            Written::OtherForm(discriminant)
        }
        ('[' | '{', _) => basis(entries, order, allowance)?,
        ('(', _) if is_plain && entries.len() == 2 => {
            return fail(
                "(a, b) is ambiguous; write {a, b} for [a, (b + √D)/2], or <a, b> for generators",
            );
        }
        _ => {
            let generators = elements(entries, order, allowance)?;
            Written::Ideal(Ideal::generated_by(order, &generators)?)
        }
    };
    let factor = factor.trim_end_matches(['*', '·', '×', '⋅', ' ']);
    if factor.is_empty() {
        return Ok(written);
    }
    let factor = element_within(factor, order, None, allowance)?;
    Ok(Written::Ideal(written.ideal(order)?.scale(&factor)?))
}

/// A pair of integers, or elements that span the ideal over ℤ.
fn basis(entries: &[&str], order: &Order, allowance: &Allowance) -> Result<Written> {
    if !entries.iter().any(|entry| has_root(entry)) {
        let [a, b] = entries else {
            return fail("an ideal is two integers, [a, b] for [a, (b + √D)/2]");
        };
        let [a, b] = [a, b].map(|entry| integer_within(unquoted(entry), allowance));
        return Ok(Written::Pair(a?, b?));
    }
    let basis = elements(entries, order, allowance)?;
    match standard_pair(&basis) {
        Some((a, b)) => Ok(Written::Pair(a, b)),
        None => Ok(Written::Ideal(Ideal::from_basis(order, &basis)?)),
    }
}

/// The a and b of the basis a, ±(b + √D)/2.
fn standard_pair(basis: &[Number]) -> Option<(Integer, Integer)> {
    let [first, second] = basis else { return None };
    let is_integer = first.y().is_zero() && *first.z() == 1;
    (is_integer && second.y().abs() == 1 && *second.z() == 2)
        .then(|| (first.x().clone(), second.x() * second.y()))
}

fn elements(entries: &[&str], order: &Order, allowance: &Allowance) -> Result<Vec<Number>> {
    entries
        .iter()
        .map(|entry| element_within(entry, order, None, allowance))
        .collect()
}
