//! Reduction, equivalence, composition and powers of binary quadratic forms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder_reference::integers::{divides, gcd, is_square};
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::thorup::beyond::powers::{self, Coefficients};
use quadorder_reference::thorup::beyond::{orders, split};
use quadorder_reference::thorup::kvadr::forms;
use quadorder_reference::thorup::{Form, Matrix2};
use quadorder_reference::{Ideal, Order};
use serde_json::Value;

use super::coefficients::{content, discriminant, opposite, reduced_split};
use super::cycle::Unit;
use super::ideal::{canonical, pair_key};
use super::{
    CONVENTION, Facts, Judge, Line, Sheet, TWO_ORDERS, afford, classify_size, longest, reply,
    require,
};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("form show", show),
    ("form reduce", reduce),
    ("form cycle", cycle),
    ("form equivalent", equivalent),
    ("form automorph", automorph),
    ("form compose", compose),
    ("form pow", pow),
    ("form prime", prime),
    ("form transform", transform),
    ("form from-ideal", from_ideal),
    ("form from-root", from_root),
];

/// The bits of an exponent, times the square of the words of D with two more: some seconds.
const POWER_WORK: u64 = 3_000_000;

fn negated(form: &Coefficients) -> Coefficients {
    form.each_ref().map(|n| -n)
}

/// Whether the form is reduced in Gauss's sense, which for D > 0 lets a have either sign.
fn is_reduced(form: &Coefficients) -> bool {
    match is_square(&discriminant(form)) {
        true => split::is_reduced(form),
        false => powers::reduced(form) == *form,
    }
}

fn classify(q: &mut Sheet, form: &Coefficients) {
    let d = discriminant(form);
    q.either(d.is_negative(), ["D < 0", "D > 0"]);
    q.class_if(
        is_square(&d) || d.is_negative() && form[0].is_negative(),
        CONVENTION,
    );
    q.class_if(!content(form).is_one(), "not primitive");
    classify_size(q, "D", d.bits());
}

/// The classes of the reduced definite form that is the answer, where libraries break ties wrongly.
fn classify_ties(q: &mut Sheet, reduced: &Coefficients) {
    let [a, b, c] = reduced;
    if discriminant(reduced).is_negative() {
        q.class_if(a == c && !b.is_zero(), "the result has a = c");
        q.class_if(a == b && !a.is_one(), "the result has b = a");
        q.class_if(a.is_one(), "the result is principal");
    }
}

/// A form whose discriminant is no square.
pub fn checked(coefficients: Coefficients, q: &mut Sheet) -> Checked<Form> {
    classify(q, &coefficients);
    let [a, b, c] = coefficients;
    Ok(Form::new(a, b, c)?)
}

pub fn primitive(coefficients: Coefficients, q: &mut Sheet) -> Checked<Form> {
    let form = checked(coefficients, q)?;
    require(form.is_primitive(), "a form is not primitive").map(|()| form)
}

/// The key is a form in the proper class of `right`, which `name` describes.
fn class_key(
    q: &mut Sheet,
    key: &'static str,
    right: &Coefficients,
    name: &'static str,
    reduced: bool,
) {
    let (d, facts) = (discriminant(right), q.facts.clone());
    let right = match is_square(&d) {
        true => reduced_split(right),
        false => powers::reduced(right),
    };
    classify_ties(q, &right);
    let is_unique = reduced && (d.is_negative() || is_square(&d));
    let test = move |found: &Value, _: &Value| {
        let (found, shown) = (reply::form(found, &d)?, reply::shown(&right));
        let why = format_args!("which is not in the class of {name}, that of {shown}");
        require(facts.are_proper(&found, &right)?, why)?;
        let why = format_args!("which is in the right class but is not reduced, as {shown} is");
        require(!reduced || is_reduced(&found), why)
    };
    match is_unique {
        true => q.only(key, test),
        false => q.any(key, test),
    }
}

fn show(line: &mut Line, q: &mut Sheet) -> Checked {
    let coefficients: Coefficients = line.coefficients()?;
    let d = discriminant(&coefficients);
    q.is("discriminant", d.plain());
    q.is("content", content(&coefficients).plain());
    if is_square(&d) {
        q.class(CONVENTION);
        q.is("root", Value::Null);
        q.is("ideal", Value::Null);
        q.is("reduced", split::is_reduced(&coefficients));
        q.any("factors", move |found, _| {
            let [p, q, r, s] = reply::matrix(found)?.entries;
            let product = [&p * &r, p * &s + &q * r, q * s];
            require(product == coefficients, "whose product is another form")
        });
        return Ok(());
    }
    let form = checked(coefficients, q)?;
    q.is("root", form.eta().plain());
    pair_key(
        q,
        "ideal",
        &Ideal::new(&Order::new(d)?, form.a().clone(), -form.b())?,
    );
    q.is("reduced", forms::is_reduced(&form));
    Ok(())
}

fn reduce(line: &mut Line, q: &mut Sheet) -> Checked {
    let form: Coefficients = line.coefficients()?;
    classify(q, &form);
    q.either(is_reduced(&form), ["already reduced", "not reduced"]);
    let is_far = longest(&form) > discriminant(&form).bits() + 64;
    q.class_if(is_far, "coefficients far longer than D");
    class_key(q, "form", &form, "the input", true);
    q.any("matrix", move |found, all| {
        let t = reply::matrix(found)?;
        require(
            t.det().is_one(),
            format_args!("whose determinant is {}, not 1", t.det()),
        )?;
        let image = split::transformed(&form, &t);
        afford(longest(&image) <= 1 << 17)?;
        let is_stated = all
            .get("form")
            .is_none_or(|stated| *stated == image.plain());
        let why = format_args!("which takes the input to {}", reply::shown(&image));
        require(is_stated && is_reduced(&image), why)
    });
    Ok(())
}

fn cycle(line: &mut Line, q: &mut Sheet) -> Checked {
    let form = checked(line.coefficients()?, q)?;
    afford(longest(form.coefficients()) <= 2100)?;
    let all = forms::cycle(&form, line.has("weak"))?;
    let right = Vec::from_iter(all.iter().map(|form| form.coefficients().clone()));
    q.is("length", right.len());
    q.any("forms", move |found, _| {
        let mut found = reply::list(found, reply::integers)?;
        reply::same_items(&found, &right, "on the cycle")?;
        let start = found.iter().position(|form| *form == right[0]);
        found.rotate_left(start.unwrap_or(0));
        require(found == right, "which is not in the order of the cycle")
    });
    Ok(())
}

fn equivalent(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, b, c, to @ ..] = line.coefficients::<6>()?;
    let from = [a, b, c];
    [&from, &to].into_iter().for_each(|form| classify(q, form));
    // Each determinant that counts, with the form that such a matrix must lead to.
    let targets = match line.word("relation").as_deref() {
        None | Some("proper") => vec![(1, to)],
        Some("improper") => vec![(-1, to)],
        Some("general") => vec![(1, to.clone()), (-1, to)],
        Some("weak") => vec![(1, to.clone()), (-1, negated(&to))],
        Some(other) => return require(false, format!("{other} is no relation")),
    };
    let mut are = false;
    for (det, to) in &targets {
        let from = if *det == 1 {
            from.clone()
        } else {
            opposite(&from)
        };
        are = are || q.facts.are_proper(&from, to)?;
    }
    q.is("equivalent", are);
    q.either(are, ["equivalent", "not equivalent"]);
    if line.has("no-matrix") {
        return Ok(());
    } else if !are {
        q.extras();
        q.is("matrix", Value::Null);
        return Ok(());
    }
    q.any("matrix", move |found, _| {
        let t = reply::matrix(found)?;
        let target = targets.iter().find(|(det, _)| t.det() == (*det).into());
        require(
            target.is_some(),
            format_args!("whose determinant is {}", t.det()),
        )?;
        let image = split::transformed(&from, &t);
        let why = format_args!("which takes the first form to {}", reply::shown(&image));
        require(target.is_some_and(|(_, to)| *to == image), why)
    });
    Ok(())
}

/// t and u of the unit (t + u√D)/2 that generates the proper automorphs of a primitive form, up to
/// sign if D > 0.
pub fn automorph_unit(facts: &Facts, d: &BigInt) -> Checked<[BigInt; 2]> {
    let unit = match d.to_i8() {
        _ if d.is_positive() => {
            let order = Order::new(d.clone())?;
            return Unit::fundamental(facts, &order)?.of_norm_one().expanded();
        }
        Some(-3) => [1, 1],
        Some(-4) => [0, 1],
        _ => [-2, 0],
    };
    Ok(unit.map(BigInt::from))
}

/// Among the proper automorphs, the trace tells the generators.
fn automorph(line: &mut Line, q: &mut Sheet) -> Checked {
    let form = checked(line.coefficients()?, q)?.primitive_part();
    let [trace, _] = automorph_unit(&q.facts, form.discriminant())?;
    q.any("matrix", move |found, _| {
        let t = reply::matrix(found)?;
        let fixes =
            t.det().is_one() && split::transformed(form.coefficients(), &t) == *form.coefficients();
        require(fixes, "which is no proper automorph")?;
        let found = &t.entries[0] + &t.entries[3];
        let generates = found == trace || form.is_real() && found == -&trace;
        require(
            generates,
            "which is an automorph, but does not generate them",
        )
    });
    Ok(())
}

fn compose(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, b, c, second @ ..] = line.coefficients::<6>()?;
    let (first, second) = (primitive([a, b, c], q)?, primitive(second, q)?);
    let product = if first.discriminant() == second.discriminant() {
        classify_composition(q, first.coefficients(), second.coefficients());
        powers::composite(first.coefficients(), second.coefficients())
    } else {
        q.class(TWO_ORDERS);
        orders::compose(&first, &second)?.coefficients().clone()
    };
    class_key(q, "form", &product, "the product", false);
    class_key(q, "reduced", &product, "the product", true);
    Ok(())
}

/// Composition branches on two greatest common divisors, which random forms leave at 1.
fn classify_composition(q: &mut Sheet, first: &Coefficients, second: &Coefficients) {
    let shared = gcd(&first[0], &second[0]);
    let common = gcd(&shared, &((&first[1] + &second[1]) / 2));
    let is_definite = discriminant(first).is_negative();
    for (name, n) in [("gcd(a, a′)", &shared), ("gcd(a, a′, (b + b′)/2)", &common)] {
        match n.is_one() {
            true => q.class(format!("{name} = 1")),
            false if is_definite => classify_size(q, name, n.bits().min(129)),
            false => {}
        }
    }
    q.class_if(first == second, "a square");
    q.class_if(*first == opposite(second), "a form and its inverse");
    q.class_if(
        !first[0].abs().is_one() && divides(&first[0], &first[1]),
        "an ambiguous form",
    );
}

fn pow(line: &mut Line, q: &mut Sheet) -> Checked {
    let (coefficients, n) = match line.count("squarings")? {
        Some(k) => {
            let k = k.to_u32().filter(|&k| u64::from(k) <= POWER_WORK);
            (
                line.coefficients()?,
                BigInt::one() << k.ok_or(Stop::Skipped)?,
            )
        }
        None => {
            let [a, b, c, n] = line.coefficients()?;
            ([a, b, c], n)
        }
    };
    let form = primitive(coefficients, q)?;
    afford(n.bits() * (form.discriminant().bits() / 64 + 2).pow(2) <= POWER_WORK)?;
    q.class_if(n.is_zero(), "the exponent 0");
    q.class_if(n.is_one(), "the exponent 1");
    q.class_if(n.is_negative(), "a negative exponent");
    q.class_if(n.bits() > 64, "an exponent of over 64 bits");
    q.class_if(!gcd(form.a(), form.b()).is_one(), "gcd(a, b) > 1");
    class_key(
        q,
        "form",
        &powers::power(form.coefficients(), &n),
        "the power",
        true,
    );
    Ok(())
}

fn prime(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, p) = (line.order()?, line.integer()?);
    require(q.facts.is_prime(&p)?, "p is not a prime")?;
    let d = order.discriminant().clone();
    let symbol = kronecker(&d, &p);
    q.either(order.is_real(), ["D > 0", "D < 0"]);
    q.class(["inert", "ramified", "split"][(symbol + 1) as usize]);
    q.class_if(p.is_even(), "the prime 2");
    q.class_if(
        Order::new(&d / (&p * &p)).is_ok() && divides(&(&p * &p), &d),
        "p divides the conductor",
    );
    classify_size(q, "p", p.bits());
    if symbol == -1 {
        q.is("form", Value::Null);
        return Ok(());
    }
    q.only("form", move |found, _| {
        require(!found.is_null(), "but the prime is not inert")?;
        let [a, b, _] = reply::form(found, &d)?;
        require(a == p, "whose a is not p")?;
        require(!b.is_negative() && b <= p, "whose b is not from 0 to p")
    });
    Ok(())
}

fn transform(line: &mut Line, question: &mut Sheet) -> Checked {
    let [a, b, c, p, q, r, s] = line.coefficients()?;
    let image = forms::transformed(&checked([a, b, c], question)?, &Matrix2::new(p, q, r, s))?;
    question.is("form", image.coefficients().plain());
    Ok(())
}

fn from_ideal(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = line.order()?;
    let [ideal] = line.exactly_ideals(&order)?;
    q.is(
        "form",
        opposite(&super::facts::form_of(&canonical(&ideal))).plain(),
    );
    Ok(())
}

fn from_root(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = line.order()?;
    let principal = Form::principal(order.discriminant().clone())?;
    let [root] = line.joined().exactly_elements(&order)?;
    q.is(
        "form",
        forms::with_root(&principal, &root)?.coefficients().plain(),
    );
    Ok(())
}
