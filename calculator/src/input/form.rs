//! Forms, as other systems construct and print them.

use quadorder::Integer;

use super::brackets::{last_group, unquoted};
use super::pasted::{arguments, entries, plain};
use super::polynomial::{integer_within, polynomial};
use super::spelling::{Setting, Token};
use super::token::has_token;
use super::{Allowance, Limits, Result, fail, quoted};

const CONSTRUCTORS: [&str; 6] = [
    "Qfb",
    "BinaryQF",
    "QuadraticForm",
    "BinaryQuadraticForm",
    "binary_quadratic_form",
    "elt",
];

/// The a, b and c of a text that can only be a form, such as `Qfb(1, 1, 6)`, `<1, 1, 6>` or
/// `x^2 + xy + 6y^2`. `None` for any other text, such as an integer or a plain list.
pub fn form(text: &str, limits: &Limits) -> Result<Option<[Integer; 3]>> {
    form_within(text, &Allowance::new(limits))
}

pub(super) fn form_within(text: &str, allowance: &Allowance) -> Result<Option<[Integer; 3]>> {
    let text = &plain(text);
    let text = text.trim().strip_prefix("Class of ").unwrap_or(text);
    let listed = arguments(text, &CONSTRUCTORS).or_else(|| match last_group(text)? {
        ("", '<' | '⟨', inner) => Some(entries(inner)),
        // Magma's Q![a, b, c].
        (parent, '[' | '<', inner)
            if parent.starts_with(char::is_alphabetic) && parent.trim_end().ends_with('!') =>
        {
            Some(entries(inner))
        }
        _ => None,
    });
    let is_poly = arguments(text, &["Poly"]).is_some();
    let listed = match listed.as_deref() {
        // Sage's QuadraticForm(ZZ, 2, [a, b, c]).
        Some(["ZZ", "2", list]) => entries(list),
        // Hecke names the ring first.
        Some(["ZZ", a, b, c]) => vec![*a, b, c],
        // Older versions of PARI print a distance too.
        Some([a, b, c, distance]) if distance.contains('.') => vec![*a, b, c],
        Some(listed) => listed.to_vec(),
        None if is_poly => vec![text],
        None if !text.contains([',', ';', '"'])
            && has_token(text, Setting::Integer, |t| matches!(t, Token::Letter(_))) =>
        {
            vec![text]
        }
        None => return Ok(None),
    };
    match listed[..] {
        [a, b, c] => {
            let [a, b, c] = [a, b, c].map(|entry| integer_within(unquoted(entry), allowance));
            Ok(Some([a?, b?, c?]))
        }
        [expression] => {
            let read = polynomial(expression, allowance)?;
            let is_whole = read.denominator == 1 && (is_poly || !expression.contains('='));
            let [a, b, c, lower @ ..] = read.ordered().1;
            if !is_whole || lower.iter().any(|n| !n.is_zero()) {
                return fail(format!(
                    "{} is no form ax² + bxy + cy² with integer coefficients",
                    quoted(text)
                ));
            }
            Ok(Some([a, b, c]))
        }
        _ => fail(format!(
            "{} has {} entries, and a form has 3",
            quoted(text),
            listed.len()
        )),
    }
}
