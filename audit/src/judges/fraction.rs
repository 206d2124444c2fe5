//! Continued fractions and Farey sequences.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder_reference::integers::{divides, gcd, is_square, ratio};
use quadorder_reference::thorup::brk::expansion::{self, Expansion};
use quadorder_reference::thorup::brk::farey;
use quadorder_reference::thorup::{Matrix2, Pair};
use quadorder_reference::{Error, Number};
use serde_json::Value;

use super::{Judge, Line, Sheet, afford, classify_size, longest, reply, require};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("cf", continued_fraction),
    ("cf-value", value),
    ("farey sequence", sequence),
    ("farey neighbours", neighbours),
    ("farey approximations", approximations),
];

/// The most fractions of a list that the reference works out.
const MOST_TERMS: usize = 2000;

/// The most terms of an expansion, for a d of up to two words.
const LONGEST_PERIOD: u64 = 500_000;

/// (P + √d)/Q.
fn surd([p, q, d]: [BigInt; 3]) -> Checked<Number> {
    require(!q.is_zero(), "Q is zero")?;
    Ok(match is_square(&d) {
        true => expansion::rational(&ratio(p + d.sqrt(), q)),
        false => (Number::sqrt(d)? + p) / q,
    })
}

fn number(line: &mut Line, question: &mut Sheet) -> Checked<Number> {
    let operands = line.surd()?;
    let [p, q, d] = &operands;
    afford(longest(&operands) <= 2100)?;
    question.either(is_square(d), ["rational", "irrational"]);
    question.class_if(q.is_negative(), "Q < 0");
    let needs_scaling = !is_square(d) && !divides(q, &(d - p * p));
    question.class_if(needs_scaling, "Q does not divide d − P²");
    classify_size(question, "integers", longest(&operands));
    surd(operands)
}

fn terms(count: BigInt) -> Checked<usize> {
    count
        .to_usize()
        .filter(|&n| n <= MOST_TERMS)
        .ok_or(Stop::Skipped)
}

fn fractions(all: impl Iterator<Item = BigRational>) -> Value {
    all.map(|x| x.into_raw().plain()).collect()
}

/// The regular expansion of an irrational number by the recurrence on (P + √d)/Q, which reaches
/// further than the reference's rationals.
fn long_expansion(tau: &Number) -> Checked<(Vec<BigInt>, Vec<BigInt>)> {
    let (x, y, z) = tau.triple();
    afford(!y.is_zero())?;
    // Scaled so that Q divides d − P².
    let d = (&y * &z).pow(2) * tau.radicand();
    let (mut p, mut q) = (x * &z * y.signum(), &z * &z * y.signum());
    let (root, mut terms, mut seen) = (d.sqrt(), Vec::new(), HashMap::new());
    loop {
        if let Some(start) = seen.insert((p.clone(), q.clone()), terms.len()) {
            let period = terms.split_off(start);
            return Ok((terms, period));
        }
        afford(terms.len() as u64 * (1 + d.bits() / 128) <= LONGEST_PERIOD)?;
        let term = (&p + &root + u8::from(q.is_negative())).div_floor(&q);
        p = &term * &q - p;
        q = (&d - &p * &p) / q;
        terms.push(term);
    }
}

fn continued_fraction(line: &mut Line, q: &mut Sheet) -> Checked {
    let (tau, is_irregular) = (number(line, q)?, line.has("irregular"));
    let expand = || match is_irregular {
        true => Expansion::irregular(&tau),
        false => Expansion::regular(&tau),
    };
    let Some(count) = line.count("convergents")? else {
        let (start, period) = match expand() {
            Err(Error::BoundExceeded) if !is_irregular => long_expansion(&tau)?,
            expansion => expansion?.start_and_period(),
        };
        q.class_if(start.is_empty(), "purely periodic");
        q.class_if(longest(&period) > 32, "a term of over 32 bits");
        q.is("preperiod", start.plain());
        q.is("period", period.plain());
        return Ok(());
    };
    let count = terms(count)?;
    let coefficients: Vec<_> = if is_irregular {
        let (start, period) = expand()?.start_and_period();
        start
            .iter()
            .chain(period.iter().cycle())
            .take(count)
            .cloned()
            .collect()
    } else {
        expansion::regular_coefficients(&tau)?.take(count).collect()
    };
    // The matrix of x ↦ x₀ ± 1/x, of which the convergents are the first columns of the products.
    let sign = if is_irregular { -1 } else { 1 };
    let convergents = coefficients
        .into_iter()
        .scan(Matrix2::identity(), |product, x| {
            *product = &*product * &Matrix2::new(x, sign, 1, 0);
            Some(product.column(0))
        });
    let right: Vec<Pair> = convergents.collect();
    q.only("convergents", move |found, _| {
        let found: Vec<Pair> = reply::list(found, reply::integers)?;
        reply::of_length(found.len(), right.len())?;
        found.iter().zip(&right).try_for_each(|(found, right)| {
            let is_same = found == right || found.each_ref().map(|n| -n) == *right;
            let why = format_args!(
                "but {} stands for {}",
                reply::shown(found),
                reply::shown(right)
            );
            require(is_same, why)
        })
    });
    Ok(())
}

fn value(line: &mut Line, q: &mut Sheet) -> Checked {
    let [start, period] = line.expansion()?;
    afford(
        start
            .iter()
            .chain(&period)
            .map(|n| n.bits() + 1)
            .sum::<u64>()
            <= 8000,
    )?;
    q.either(period.is_empty(), ["finite", "periodic"]);
    let right = expansion::value(&start, &period)?;
    let test = move |_: &Value, all: &Value| {
        let [p, q, d] = ["P", "Q", "d"].map(|key| reply::integer(reply::other(all, key)?));
        let operands = [p?, q?, d?];
        afford(longest(&operands) <= 1 << 16)?;
        let found = surd(operands)?;
        let is_same = match right.to_rational() {
            Some(x) => found.to_rational() == Some(x),
            None => found.with_radicand(right.radicand()).as_ref() == Some(&right),
        };
        require(is_same, format_args!("but (P + √d)/Q must be {right}"))
    };
    for key in ["P", "Q", "d"] {
        q.any(key, test.clone());
    }
    Ok(())
}

fn sequence(line: &mut Line, q: &mut Sheet) -> Checked {
    let n = line.integer()?;
    afford(n <= 500.into())?;
    let all = farey::fractions(&n, &BigRational::zero(), &BigRational::one())?;
    q.is("fractions", fractions(all.into_iter()));
    Ok(())
}

/// A fraction is the nearest on its side if the next one of order N is not on that side.
fn neighbours(line: &mut Line, q: &mut Sheet) -> Checked {
    let n = line.integer()?;
    let tau = number(line, q)?;
    require(n.is_positive(), "the order is not positive")?;
    require(tau.is_real(), "the number is not real")?;
    for (key, side) in [("below", 1), ("above", -1)] {
        let (n, tau) = (n.clone(), &tau * side);
        q.only(key, move |found, _| {
            let [a, s] = reply::integers(found)?;
            let is_member = s.is_positive() && s <= n && gcd(&a, &s).is_one();
            require(
                is_member,
                "which is no fraction of that order in lowest terms",
            )?;
            let x = ratio(a * side, s);
            require(tau > tau.constant(&x), "which is on the wrong side")?;
            let next = farey::successor(&x, &n)?;
            let why = format_args!("but {} is nearer", &next * BigInt::from(side));
            require(tau <= tau.constant(&next), why)
        });
    }
    Ok(())
}

fn approximations(line: &mut Line, q: &mut Sheet) -> Checked {
    let tau = number(line, q)?;
    let count = terms(line.count("first")?.unwrap_or(10.into()))?;
    q.is(
        "fractions",
        fractions(farey::approximations(&tau)?.take(count)),
    );
    Ok(())
}
