//! Orders as people name them: by a field, a generator, a polynomial or a label of the LMFDB.

use quadorder::fraction::Surd;
use quadorder::{Integer, Order};

use super::ambiguity::is_digits;
use super::brackets::{last_group, split_outside_brackets, unquoted};
use super::element::{generator_of, number};
use super::pasted::{plain, unterminated};
use super::polynomial::integer;
use super::{Allowance, InputLimit, Limits, Result, fail};
use crate::division::{exact_quotient, quotient};

/// An order that a text names. Finding a maximal order takes factoring, which is left to the caller.
pub enum NamedOrder {
    Itself(Order),
    /// The maximal order of this order's field.
    Field(Order),
    /// This order, which is claimed to be maximal.
    Label(Order),
}

/// The order that a text names, or `None` if it does not look like a name.
pub fn named_order(text: &str, limits: &Limits) -> Option<Result<NamedOrder>> {
    let text = plain(text).replace("\\mathbb", "").replace("\\mathbf", "");
    let mut text = unquoted(unterminated(&text));
    // Sage's `K.<a> = …` and Magma's `K := …`.
    if let Some((name, value)) = text.split_once('=')
        && value.trim_start().starts_with(char::is_alphabetic)
        && !name.contains(['^', '²', '*', '(', '+', '-'])
    {
        text = value.trim();
    }
    let mut is_maximal = false;
    for depth in 1.. {
        let Some(inner) = inside_maximal_order(text) else {
            break;
        };
        if let Err(error) = limits.check(InputLimit::Nesting, depth) {
            return Some(Err(error));
        }
        (text, is_maximal) = (inner.trim(), true);
    }
    let named = label(text, limits)
        .or_else(|| call(text, limits))
        .or_else(|| {
            let (start, polynomial) = text.split_once(" with defining polynomial ")?;
            let polynomial = polynomial.split(" with ").next()?;
            let is_field = start.starts_with("Number Field") || start.starts_with("Maximal Order");
            is_field.then(|| of_polynomial(polynomial, limits).map(NamedOrder::Field))
        });
    let named = named.or_else(|| {
        is_polynomial(text).then(|| of_polynomial(text, limits).map(NamedOrder::Itself))
    })?;
    Some(named.map(|named| match named {
        NamedOrder::Itself(order) if is_maximal => NamedOrder::Field(order),
        named => named,
    }))
}

/// The K of `MaximalOrder(K)` or `K.ring_of_integers()`.
fn inside_maximal_order(text: &str) -> Option<&str> {
    let (before, _, inner) = last_group(text)?;
    let (owner, name) = before.rsplit_once('.').unwrap_or((inner, before));
    let name = name.replace('_', "").to_lowercase();
    matches!(
        &name[..],
        "maximalorder" | "ringofintegers" | "integers" | "o"
    )
    .then_some(owner)
}

/// Reads a label such as 2.0.84.1: the degree, the number of real embeddings, |D| and an index.
fn label(text: &str, limits: &Limits) -> Option<Result<NamedOrder>> {
    let parts = Vec::from_iter(text.split('.'));
    let read = |sign: i64, size| {
        Ok(NamedOrder::Label(Order::new(
            integer(size, limits)? * sign,
        )?))
    };
    Some(match parts[..] {
        _ if !parts.iter().all(|part| is_digits(part)) => return None,
        ["2", "0", size, "1"] => read(-1, size),
        ["2", "2", size, "1"] => read(1, size),
        // Points that group digits have three after each.
        [_, embeddings, _, _] if embeddings.len() < 3 => {
            fail("the label of a quadratic field is 2.0.N.1 for D = −N, or 2.2.N.1 for D = N")
        }
        _ => return None,
    })
}

/// Reads `Z[α]`, `Q(α)`, or another system's constructor.
fn call(text: &str, limits: &Limits) -> Option<Result<NamedOrder>> {
    let (name, _, inner) = last_group(text)?;
    // Further arguments name the generator, or are flags.
    let arguments = split_outside_brackets(inner, |c| c == ',');
    let name = name.replace(['_', '{', '}', '\\', ' '], "").to_lowercase();
    let field = |text: &str| Ok(NamedOrder::Field(order_of_root(&number(text, limits)?)?));
    Some(match &name[..] {
        "z" | "zz" | "ℤ" => number(inner, limits).and_then(|root| generated_by(&root)),
        "q" | "qq" | "ℚ" => field(inner),
        "quadraticfield" => field(&format!("sqrt({})", arguments[0])),
        "numberfield" | "nfinit" | "bnfinit" => {
            of_polynomial(arguments[0], limits).map(NamedOrder::Field)
        }
        "equationorder" => of_polynomial(arguments[0], limits).map(NamedOrder::Itself),
        _ => return None,
    })
}

/// An order in the field of a quadratic number.
fn order_of_root(root: &Surd) -> Result<Order> {
    match root.d().is_zero() {
        true => fail("the generator is rational, so it gives no quadratic field"),
        false => Ok(Order::new(root.d() * 4)?),
    }
}

/// The ring Z[α] for α = (p + √d)/q, whose trace is 2p/q and whose norm is (p² − d)/q².
fn generated_by(root: &Surd) -> Result<NamedOrder> {
    order_of_root(root)?;
    let (p, q, d) = (root.p(), root.q(), root.d());
    match exact_quotient(&(p * 2), q).zip(exact_quotient(&(p * p - d), q * q)) {
        Some((trace, norm)) => Ok(NamedOrder::Itself(Order::new(&trace * &trace - norm * 4)?)),
        None => fail("the generator is no algebraic integer, so the ring is no order"),
    }
}

/// Whether the text has one letter only, which stands twice or beside a power.
fn is_polynomial(text: &str) -> bool {
    let mut letters = text.chars().filter(|c| c.is_alphabetic());
    let Some(letter) = letters.next() else {
        return false;
    };
    letters.all(|other| other == letter)
        && (text.matches(letter).count() > 1 || text.contains(['^', '²']) || text.contains("**"))
}

/// The order whose discriminant is that of the polynomial, once a common factor is taken out.
fn of_polynomial(text: &str, limits: &Limits) -> Result<Order> {
    let [a, b, c] = generator_of(text, &Allowance::new(limits))?.polynomial;
    let content: Integer = a.gcd(&b).gcd(&c);
    Ok(Order::new(quotient(
        &(&b * &b - a * c * 4),
        &content * &content,
    ))?)
}
