//! How values appear: as text in the paper's notation, with √(D/4) for an even D, and in JSON with
//! mathematical integers as strings.

use std::fmt::{self, Display, Formatter, from_fn};

use quadorder::equation::{Equation, Family};
use quadorder::form::{Form, Lattice, SplitForm};
use quadorder::fraction::Surd;
use quadorder::{Budget, Ideal, Integer, Limit, Number, Order, Representation};
use serde::{Serialize, Serializer};

use crate::division::{exact_quotient, quotient};

/// A value of the library, as the command shows it.
#[derive(Clone)]
pub struct Shown<T>(pub T);

/// For each type, what JSON has in its place, and its text.
macro_rules! shown {
    ($($Type:ty: |$value:ident, $f:ident| $json:expr, $text:expr;)*) => {$(
        impl Serialize for Shown<$Type> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = &self.0;
                $json.serialize(serializer)
            }
        }

        impl Display for Shown<$Type> {
            fn fmt(&self, $f: &mut Formatter) -> fmt::Result {
                let $value = &self.0;
                $text
            }
        }
    )*};
}

pub type Element = Shown<Number>;
pub type Point = Shown<[Integer; 2]>;
pub type Fraction = Shown<(Integer, Integer)>;
pub type Vector = Shown<Vec<Integer>>;
pub type Square = [[Integer; 2]; 2];

shown! {
    Number: |n, f| [n.x(), n.y(), n.z()], write_surd(f, n.order(), [n.x(), n.y(), n.z()]);
    // A command that can give a rational factor puts it under a key of its own.
    Ideal: |i, f| [i.a(), i.b()], write_ideal(f, i);
    Representation: |r, f| [r.a(), r.b()], write!(f, "{{{}, {}}}", r.a(), r.b());
    Form: |form, f| [form.a(), form.b(), form.c()], form.fmt(f);
    SplitForm: |form, f| [form.a(), form.b(), form.c()], form.fmt(f);
    Lattice: |l, f| basis(l), write!(f, "({})", joined(basis(l), ", "));
    Family: |t, f| serde_json::json!({"x": t.x(), "y": t.y()}), t.fmt(f);
    [Integer; 2]: |point, f| point, write!(f, "({})", joined(point, ", "));
    Vec<Integer>: |vector, f| vector, write!(f, "({})", joined(vector, ", "));
    (Integer, Integer): |fraction, f| fraction, write!(f, "{}/{}", fraction.0, fraction.1);
    (Number, Integer): |power, f| (Shown(power.0.clone()), &power.1),
        write!(f, "({})^{}", Shown(power.0.clone()), power.1);
}

pub fn all_shown<T: Clone>(items: &[T]) -> Vec<Shown<T>> {
    items.iter().cloned().map(Shown).collect()
}

fn basis(lattice: &Lattice) -> [Element; 2] {
    lattice.basis().clone().map(Shown)
}

/// Writes (x + y√D)/z, given in lowest terms.
fn write_surd(f: &mut Formatter, order: &Order, [x, y, z]: [&Integer; 3]) -> fmt::Result {
    let discriminant = order.discriminant();
    let Some(quarter) = exact_quotient(discriminant, 4) else {
        return write_over(f, discriminant, [x, y, z]);
    };
    match (exact_quotient(x, 2), exact_quotient(z, 2)) {
        (Some(x), Some(z)) => write_over(f, &quarter, [&x, y, &z]),
        _ => write_over(f, &quarter, [x, &(y * 2), z]),
    }
}

fn write_over(f: &mut Formatter, radicand: &Integer, [x, y, z]: [&Integer; 3]) -> fmt::Result {
    let size = (y.bits() != 1).then(|| y.abs());
    let size = or(&size, "", "");
    let sign = if y.is_negative() { "-" } else { "+" };
    match (x.is_zero(), y.is_zero()) {
        (_, true) => write!(f, "{x}")?,
        (true, false) => write!(f, "{}{size}√{radicand}", sign.trim_matches('+'))?,
        (false, false) if *z == 1 => write!(f, "{x} {sign} {size}√{radicand}")?,
        (false, false) => write!(f, "({x} {sign} {size}√{radicand})")?,
    }
    if *z == 1 { Ok(()) } else { write!(f, "/{z}") }
}

/// A quadratic number in lowest terms, with the squares that are easily found taken out of the root.
pub fn surd_text(surd: &Surd) -> String {
    let (p, q, mut d) = (surd.p(), surd.q(), surd.d().clone());
    let quick = Budget::default()
        .with_limit(Limit::Search, 1 << 22)
        .with_limit(Limit::Steps, 1 << 24);
    let shared = quadorder::arith::factor(&p.gcd(q).gcd(&d), &quick).unwrap_or_default();
    let mut y = Integer::from(d.signum().abs());
    let primes = shared.into_iter().map(|(prime, _)| prime);
    for n in (2..1000).map(Integer::from).chain(primes) {
        while let Some(rest) = exact_quotient(&d, &n * &n).filter(|rest| !rest.is_zero()) {
            (d, y) = (rest, y * &n);
        }
    }
    let common = p.gcd(q).gcd(&y) * Integer::from(q.signum());
    let parts = [p, &y, q].map(|n| quotient(n, &common));
    from_fn(|f| write_over(f, &d, parts.each_ref())).to_string()
}

/// Writes the module of a and b, as in `[7, 16 + √473]`.
pub fn write_module(f: &mut Formatter, order: &Order, a: &Integer, b: &Integer) -> fmt::Result {
    write!(f, "[{a}, ")?;
    write_surd(f, order, [b, &Integer::ONE, &2.into()])?;
    f.write_str("]")
}

/// Writes the module, after its rational factor unless that is 1.
fn write_ideal(f: &mut Formatter, ideal: &Ideal) -> fmt::Result {
    let factor = ideal.factor();
    if factor.x() != factor.z() {
        write!(f, "{}·", Shown(factor))?;
    }
    write_module(f, ideal.order(), ideal.a(), ideal.b())
}

/// A linear polynomial, as in `7x + y + 3`.
pub fn linear([p, q, r]: [&Integer; 3]) -> String {
    let zero = &Integer::ZERO;
    let equation = Equation::new([zero, zero, zero, p, q, r]).to_string();
    equation.trim_end_matches(" = 0").to_owned()
}

/// The items with a separator between them.
pub fn joined<I>(items: I, separator: &'static str) -> impl Display
where
    I: IntoIterator<Item: Display> + Clone,
{
    from_fn(move |f| {
        let mut items = items.clone().into_iter().enumerate();
        items.try_for_each(|(index, item)| {
            write!(f, "{}{item}", if index > 0 { separator } else { "" })
        })
    })
}

/// A matrix, as in `[1, 2; 3, 4]`.
pub fn rows<Row: AsRef<[Integer]>>(rows: &[Row]) -> impl Display {
    let rows = rows.iter().map(|row| joined(row.as_ref(), ", "));
    from_fn(move |f| write!(f, "[{}]", joined(rows.clone(), "; ")))
}

/// A group by its invariants, as in `C4 × C2` or `trivial`.
pub fn group(invariants: &[Integer]) -> impl Display {
    from_fn(move |f| match invariants {
        [] => f.write_str("trivial"),
        _ => write!(f, "C{}", joined(invariants, " × C")),
    })
}

/// A count with its noun, as in `1 step` or `2 steps`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn yes_no(answer: bool) -> &'static str {
    if answer { "yes" } else { "no" }
}

/// A word or its negation, as in `equivalent` or `not equivalent`.
pub fn verdict(holds: bool, word: &str) -> String {
    format!("{}{word}", if holds { "" } else { "not " })
}

/// The value, or else some words.
pub fn or<T: Display>(value: &Option<T>, prefix: &str, otherwise: &str) -> impl Display {
    from_fn(move |f| match value {
        Some(value) => write!(f, "{prefix}{value}"),
        None => f.write_str(otherwise),
    })
}
