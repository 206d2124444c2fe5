//! Arithmetic, bases, primes and equivalence of fractional ideals.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder_reference::integers::{divides, gcd};
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::thorup::beyond::ideals;
use quadorder_reference::{Ideal, Inclusion, Number, Order, Representation, chatelet, coordinates};
use serde_json::Value;

use super::matrix::require_lattice_basis;
use super::{Facts, Judge, Line, Sheet, afford, longest, reply, require};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("ideal show", show),
    ("ideal generate", |line, q| {
        let order = order(line, q)?;
        result(Ideal::from_generators(&order, &line.elements(&order)?)?, q)
    }),
    ("ideal sum", |line, q| fold(line, q, Ideal::sum)),
    ("ideal product", |line, q| fold(line, q, Ideal::product)),
    ("ideal pow", pow),
    ("ideal primes", primes),
    ("ideal factor", factor),
    ("ideal inverse", |line, q| {
        result(one(line, q)?.inverse()?, q)
    }),
    ("ideal conjugate", |line, q| {
        result(one(line, q)?.conjugate(), q)
    }),
    ("ideal scale", |line, q| {
        let (ideal, alpha) = with_element(line, q)?;
        result(ideal.scale(&alpha)?, q)
    }),
    ("ideal extend", extend),
    ("ideal equal", equal),
    ("ideal contains", contains),
    ("ideal equivalent", equivalent),
    ("ideal generator", generator),
    ("ideal basis", basis),
    ("ideal change", change),
    ("ideal relations", relations),
];

/// The longest integer of a power or a product that the reference works out.
const MOST_BITS: u64 = 6000;

fn order(line: &mut Line, q: &mut Sheet) -> Checked<Order> {
    let order = line.order()?;
    q.either(order.is_real(), ["D > 0", "D < 0"]);
    Ok(order)
}

fn one(line: &mut Line, q: &mut Sheet) -> Checked<Ideal> {
    let order = order(line, q)?;
    let [ideal] = line.exactly_ideals(&order)?;
    q.either(ideal.is_invertible(), ["invertible", "not invertible"]);
    Ok(ideal)
}

fn with_element(line: &mut Line, q: &mut Sheet) -> Checked<(Ideal, Number)> {
    let mut last = line.split_last()?;
    let ideal = one(line, q)?;
    let [alpha] = last.exactly_elements(ideal.order())?;
    Ok((ideal, alpha))
}

fn bits(ideal: &Ideal) -> u64 {
    let factor = ideal.factor();
    longest([ideal.representation().a(), factor.numer(), factor.denom()])
}

/// The pair that the manual prints: b is just below √D if a < √D, and otherwise in (−a, a].
pub fn canonical(ideal: &Ideal) -> Representation {
    let (pair, root) = (
        ideal.representation(),
        ideal.order().discriminant().abs().sqrt(),
    );
    let is_near = ideal.order().is_real() && *pair.a() <= root;
    let top = if is_near { &root } else { pair.a() };
    pair.translate(&(top - pair.b()).div_floor(&(pair.a() * 2)))
}

/// The key is the pair of this ideal, with any b that gives it.
pub fn pair_key(q: &mut Sheet, key: &'static str, ideal: &Ideal) {
    let right = canonical(ideal);
    q.any(key, move |found, _| {
        let is_same = reply::pair(found, right.order())?.ideal() == right.ideal();
        require(
            is_same,
            format_args!("which is another ideal than {}", reply::shown(&right)),
        )
    });
}

fn result(ideal: Ideal, q: &mut Sheet) -> Checked {
    pair_key(q, "ideal", &ideal);
    q.is("factor", ideal.factor().plain());
    q.either(
        ideal.factor().is_one(),
        ["no rational factor", "a rational factor"],
    );
    Ok(())
}

fn show(line: &mut Line, q: &mut Sheet) -> Checked {
    let ideal = one(line, q)?;
    let pair = canonical(&ideal);
    let is_reduced = match ideal.order().is_real() {
        true => pair.is_reduced()?,
        false => pair.is_reduced_imaginary(),
    };
    result(ideal.clone(), q)?;
    q.is("ideal_norm", ideal.norm().plain());
    q.is("integral", ideal.is_integral());
    q.is("invertible", ideal.is_invertible());
    q.is("primitive", ideal.is_primitive());
    q.is("reduced", is_reduced);
    q.is("self_conjugate", ideal.conjugate() == ideal);
    Ok(())
}

type Combine = fn(&Ideal, &Ideal) -> quadorder_reference::Result<Ideal>;

fn fold(line: &mut Line, q: &mut Sheet, combine: Combine) -> Checked {
    let order = order(line, q)?;
    let all = line.ideals(&order)?;
    afford(all.iter().map(bits).sum::<u64>() <= MOST_BITS)?;
    let are_invertible = all.iter().all(Ideal::is_invertible);
    q.either(are_invertible, ["invertible", "not invertible"]);
    let none = || Stop::Mismatch("an ideal is missing".into());
    let (first, rest) = all.split_first().ok_or_else(none)?;
    result(
        rest.iter().try_fold(first.clone(), |i, j| combine(&i, j))?,
        q,
    )
}

fn power(ideal: &Ideal, n: &BigInt) -> Checked<Ideal> {
    let n = n.to_i16().ok_or(Stop::Skipped)?;
    afford(u64::from(n.unsigned_abs()) * (bits(ideal) + 4) <= MOST_BITS)?;
    Ok(ideals::power(ideal, n.into())?)
}

fn pow(line: &mut Line, q: &mut Sheet) -> Checked {
    let n = line.split_last()?.integer()?;
    q.class_if(n.is_zero(), "the exponent 0");
    q.class_if(n.is_negative(), "a negative exponent");
    result(power(&one(line, q)?, &n)?, q)
}

/// An object with `ideal` and `factor`, which must be a prime ideal.
fn prime_ideal(value: &Value, order: &Order, facts: &Facts) -> Checked<Ideal> {
    let pair = reply::pair(&value["ideal"], order)?.positive();
    let factor = reply::element(&value["factor"], order)?;
    let is_prime = match factor.to_integer() {
        Some(p) if p.is_one() => facts.is_prime(pair.a())?,
        Some(p) => {
            pair.a().is_one() && facts.is_prime(&p)? && kronecker(order.discriminant(), &p) == -1
        }
        None => false,
    };
    let why = format_args!(
        "but {} with its factor is no prime ideal",
        reply::shown(&pair)
    );
    require(is_prime, why)?;
    Ok(pair.ideal().scale(&factor)?)
}

fn primes(line: &mut Line, q: &mut Sheet) -> Checked {
    let (order, facts) = (order(line, q)?, q.facts.clone());
    let p = line.integer()?;
    require(facts.is_prime(&p)?, "p is not a prime")?;
    let symbol = kronecker(order.discriminant(), &p);
    q.class(["inert", "ramified", "split"][(symbol + 1) as usize]);
    q.class_if(p.is_even(), "the prime 2");
    q.any("ideals", move |found, _| {
        let all = reply::list(found, |prime| prime_ideal(prime, &order, &facts))?;
        let lies_above = |prime: &Ideal| prime.contains(&order.element(p.clone(), 0, 1));
        require(
            all.iter().all(lies_above),
            "but one of them does not lie above p",
        )?;
        reply::distinct(all.iter().map(Plain::plain), "which has an ideal twice")?;
        reply::of_length(all.len(), if symbol == 1 { 2 } else { 1 })
    });
    Ok(())
}

fn factor(line: &mut Line, q: &mut Sheet) -> Checked {
    let (ideal, facts) = (one(line, q)?, q.facts.clone());
    let (d, scale) = (ideal.order().discriminant(), ideal.factor());
    // Only at a prime of the conductor can a factorisation fail to exist.
    let shared = gcd(
        d,
        &(ideal.representation().a() * scale.numer() * scale.denom()),
    );
    let is_in_conductor =
        |(p, _): &(BigInt, u32)| divides(&(p * p), d) && Order::new(d / (p * p)).is_ok();
    if facts.factors(&shared)?.iter().any(is_in_conductor) {
        afford(bits(&ideal) <= 18)?;
        let exists = ideals::prime_factors(&ideal)?.is_some();
        require(exists, "the ideal is no product of prime ideals")?;
    }
    q.any("factors", move |found, _| {
        let order = ideal.order();
        let factors = reply::list(found, |factor| {
            Ok((
                prime_ideal(factor, order, &facts)?,
                reply::count(&factor["exponent"])?,
            ))
        })?;
        reply::distinct(
            factors.iter().map(|(prime, _)| prime.plain()),
            "which has a prime twice",
        )?;
        let mut product = order.unit_ideal();
        for (prime, exponent) in &factors {
            require(!exponent.is_zero(), "but an exponent is 0")?;
            product = product.product(&power(prime, exponent)?)?;
            afford(bits(&product) <= MOST_BITS)?;
        }
        require(product == ideal, "whose product is another ideal")
    });
    Ok(())
}

fn extend(line: &mut Line, q: &mut Sheet) -> Checked {
    let inclusion = Inclusion::new(&order(line, q)?, line.integer()?)?;
    let [ideal] = line.exactly_ideals(inclusion.smaller())?;
    result(inclusion.extend(&ideal)?, q)
}

fn equal(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = order(line, q)?;
    let [first, second] = line.exactly_ideals(&order)?;
    q.is("equal", first == second);
    q.either(first == second, ["equal", "not equal"]);
    Ok(())
}

fn contains(line: &mut Line, q: &mut Sheet) -> Checked {
    let (ideal, alpha) = with_element(line, q)?;
    let basis = canonical(&ideal).basis().map(|n| n * ideal.factor());
    let found = coordinates(&alpha, &basis).filter(|_| ideal.contains(&alpha));
    q.is("contains", found.is_some());
    q.either(found.is_some(), ["inside", "outside"]);
    q.is(
        "coordinates",
        found.map(|xy| xy.map(|n| n.to_integer())).plain(),
    );
    Ok(())
}

/// Writes down whether the ideals are equivalent and the key of the multiplier, and returns the first.
fn equivalence(keys: [&'static str; 2], [from, to]: [Ideal; 2], q: &mut Sheet) -> Checked<bool> {
    let are = q
        .facts
        .are_equivalent(&from.representation(), &to.representation())?;
    q.is(keys[0], are);
    q.either(are, ["equivalent", "not equivalent"]);
    if !are {
        q.extras();
        q.is(keys[1], Value::Null);
        return Ok(false);
    }
    q.any(keys[1], move |found, _| {
        let image = from.scale(&reply::element(found, from.order())?)?;
        require(image == to, "but multiplying by it gives another ideal")
    });
    Ok(true)
}

fn equivalent(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = order(line, q)?;
    let ideals: [Ideal; 2] = line.exactly_ideals(&order)?;
    let [phi, psi] = ideals.each_ref().map(|ideal| canonical(ideal).phi());
    if !equivalence(["equivalent", "multiplier"], ideals, q)? {
        q.is("matrix", Value::Null);
        return Ok(());
    }
    q.any("matrix", move |found, _| {
        let t = reply::matrix(found)?;
        afford(longest(&t.entries) <= 1 << 17)?;
        require(t.is_unimodular(), "whose determinant is not 1 or -1")?;
        require(
            t.apply(&phi) == psi,
            "which does not take the first ideal's φ to the second's",
        )
    });
    Ok(())
}

fn generator(line: &mut Line, q: &mut Sheet) -> Checked {
    let ideal = one(line, q)?;
    let whole = ideal.order().unit_ideal();
    equivalence(["principal", "generator"], [whole, ideal], q).map(drop)
}

fn basis(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = order(line, q)?;
    let ideal = Ideal::from_basis(&order, &line.elements(&order)?);
    q.is("basis", ideal.is_ok());
    q.either(ideal.is_ok(), ["a basis", "no basis"]);
    if let Ok(ideal) = ideal {
        return result(ideal, q);
    }
    q.extras();
    q.is("ideal", Value::Null);
    q.is("factor", Value::Null);
    Ok(())
}

fn change(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = order(line, q)?;
    let [alpha, beta, to @ ..] = line.exactly_elements::<4>(&order)?;
    let from = [alpha, beta];
    Ideal::from_basis(&order, &from)?;
    let matrix = chatelet::basis_change(&from, &to);
    require(matrix.is_some(), "the second pair is no basis of the ideal")?;
    q.is("matrix", matrix.plain());
    Ok(())
}

fn relations(line: &mut Line, q: &mut Sheet) -> Checked {
    let order = order(line, q)?;
    let elements = line.elements(&order)?;
    afford(elements.len() <= 16)?;
    Ideal::from_basis(&order, &elements)?;
    let right = chatelet::relations(&elements);
    q.any("relations", move |found, _| {
        require_lattice_basis(found, &right)
    });
    Ok(())
}
