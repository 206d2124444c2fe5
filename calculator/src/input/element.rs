//! Elements of a quadratic field, and quadratic numbers of no given field.

use quadorder::fraction::Surd;
use quadorder::{Number, Order};

use super::brackets::{enclosed, split_outside_brackets, unquoted};
use super::expression::evaluate;
use super::pasted::{arguments, plain};
use super::polynomial::{integer_within, polynomial};
use super::radicals::{Generator, Radicals, Sum, to_number, to_surd};
use super::spelling::{Function, Setting, Token};
use super::token::has_token;
use super::words::operands;
use super::{Allowance, Error, Limits, Result, fail, quoted};

/// An element of the order's field: an expression such as `(1+√5)/2`, `3 + 2sqrt(D)`, `1+ω` or
/// `Mod(x+1, x^2+5)`, or the triple `[x, y, z]` of the JSON output.
pub fn element(text: &str, order: &Order, limits: &Limits) -> Result<Number> {
    element_within(text, order, None, &Allowance::new(limits))
}

pub(super) fn element_within(
    text: &str,
    order: &Order,
    generator: Option<&Generator>,
    allowance: &Allowance,
) -> Result<Number> {
    if let Some(inner) = enclosed(text, "[", "]")
        && let [x, y, z] = split_outside_brackets(inner, |c| c == ',')[..]
    {
        let [x, y, z] = [x, y, z].map(|part| integer_within(unquoted(part), allowance));
        return Ok(Number::new(order, x?, y?, z?)?);
    }
    let number = to_number(
        &sum(text, Some(order), generator.cloned(), allowance)?,
        order,
    );
    number.map_err(|error| error.at(quoted(text)))
}

/// The elements in some words, which commas or the ends of the words part.
pub fn elements(words: &[String], order: &Order, limits: &Limits) -> Result<Vec<Number>> {
    let allowance = Allowance::new(limits);
    let read = |text: &String| element_within(text, order, None, &allowance);
    operands(words).iter().map(read).collect()
}

/// A rational or quadratic number, such as `sqrt(61)`, `355/113` or `\frac{1+\sqrt5}{2}`.
pub fn number(text: &str, limits: &Limits) -> Result<Surd> {
    let names = ["contfrac", "continued_fraction", "ContinuedFraction"];
    let text = match arguments(text, &names).as_deref() {
        Some([only]) => only,
        _ => text,
    };
    let surd = to_surd(sum(text, None, None, &Allowance::new(limits))?);
    surd.map_err(|error| error.at(quoted(text)))
}

/// The value of an expression in which each `Mod(P, M)` is P at a root of M.
fn sum(
    text: &str,
    order: Option<&Order>,
    mut generator: Option<Generator>,
    allowance: &Allowance,
) -> Result<Sum> {
    let text = plain(text);
    let mut pieces = text.split("Mod(");
    let mut lifted = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let mut depth = 1;
        let end = piece.find(|c| {
            depth += i64::from(c == '(') - i64::from(c == ')');
            depth == 0
        });
        let (inner, rest) = piece.split_at(end.unwrap_or(0));
        let [value, modulus] = split_outside_brackets(inner, |c| c == ',')[..] else {
            return fail(format!(
                "{}: Mod takes two polynomials, as in Mod(x + 1, x^2 + 5)",
                quoted(&text)
            ));
        };
        let own = generator_of(modulus, allowance)?;
        if generator
            .is_some_and(|other| (other.letter, &other.polynomial) != (own.letter, &own.polynomial))
        {
            return fail(format!("{}: the moduli differ", quoted(&text)));
        }
        generator = Some(own);
        lifted.extend(["(", value, rest]);
    }
    let generator = generator.as_ref();
    evaluate(&Radicals { order, generator }, &lifted, allowance)
}

/// The root of a quadratic polynomial in one letter that is the greater, or lies above the real axis.
pub(super) fn generator_of(modulus: &str, allowance: &Allowance) -> Result<Generator> {
    let read = polynomial(modulus, allowance)?;
    let [a, xy, yy, b, y, c] = read.coefficients;
    let is_quadratic = !a.is_zero() && [xy, yy, y].iter().all(|n| n.is_zero());
    let letter = read.letters.first().copied().filter(|_| is_quadratic);
    let wrong = || {
        Error::invalid(format!(
            "{} is no quadratic polynomial in one letter",
            quoted(modulus)
        ))
    };
    let sign = i64::from(a.signum());
    Ok(Generator {
        letter: letter.ok_or_else(wrong)?,
        polynomial: [a, b, c].map(|n| n * sign),
    })
}

/// Whether the text is written as an element, and not as a rational.
pub(super) fn has_root(text: &str) -> bool {
    let is_irrational = |token: &Token| {
        matches!(
            token,
            Token::Letter(_) | Token::Root | Token::Golden | Token::Function(Function::Omega)
        )
    };
    let has_half_power = ["^(1/2)", "**(1/2)", "^{1/2}"]
        .iter()
        .any(|power| text.contains(power));
    has_half_power || has_token(text, Setting::Element, is_irrational)
}
