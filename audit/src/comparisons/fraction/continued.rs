//! Quadratic surds and their continued fractions.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use quadorder::fraction::{ContinuedFraction, Surd};
use quadorder::{Budget, ErrorKind};
use quadorder_reference::Number;
use quadorder_reference::integers::{divides, gcd, is_square, ratio};
use quadorder_reference::thorup::Pair;
use quadorder_reference::thorup::brk::expansion::{self, Expansion};

use crate::comparisons::support::{SIZES, in_reach, round_trips, several, size};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Refusal, Stop};

/// How many terms of an endless sequence are compared.
const TERMS: usize = 12;

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires(SIZES)
            .requires(["rational", "real", "Q < 0", "error: DivisionByZero"])
            .pin(input![1, 0, 2])
    };
    vec![
        comparison("fraction.surd", any_surd, normal_form)
            .covers("Surd::new Surd::p Surd::q Surd::d")
            .requires(["imaginary"])
            .cases(500),
        comparison("fraction.quotients", any_surd, quotients)
            .covers("Surd::quotients Surd::convergents")
            .requires(["error: NotReal"])
            .cases(500),
        comparison("cf", short_period, regular)
            .covers(
                "Surd::continued_fraction ContinuedFraction::preperiod ContinuedFraction::period",
            )
            .requires([
                "purely periodic",
                "Q does not divide d − P²",
                "error: NotReal",
            ])
            .pin(input![-5, 4, 17])
            .pin(input![1, 2, 5])
            .cases(400),
        comparison("fraction.irregular", short_period, irregular)
            .covers("Surd::irregular_fraction ContinuedFraction::is_regular")
            .requires(["imaginary", "error: InvalidArgument"])
            .pin(input![-1, 2, -3])
            .pin(input![1, 2, 0])
            .cases(400),
        Comparison::new("fraction.value", terms, value)
            .covers(
                "ContinuedFraction::new ContinuedFraction::value ContinuedFraction::convergents",
            )
            .requires(SIZES)
            .requires(["finite", "periodic", "shortened", "error: InvalidArgument"])
            .pin(input![0]),
    ]
}

/// (P, Q, d) of any size.
pub fn any_surd(source: &mut Source) -> Input {
    let (p, q, common) = (
        source.integer(200),
        source.nonzero(200),
        source.pick(&[1_u8, 1, 2, 6, 35]),
    );
    let d = match source.range(0..=7) {
        0..=3 => source.natural(300),
        4 => p.pow(2) + &q * source.integer(100),
        5 | 6 => source.natural(100).pow(2),
        _ => -source.natural(300),
    };
    input![p * common, q * common, d * common * common]
}

/// (P, Q, d) whose period, if it has one, is short.
fn short_period(source: &mut Source) -> Input {
    match source.range(0..=7) {
        0..=2 => input![source.integer(70), source.nonzero(4), source.range(0..=300)],
        3 => input![
            source.integer(150),
            source.nonzero(150),
            source.natural(70).pow(2)
        ],
        4 => input![
            source.integer(100),
            source.nonzero(100),
            -source.natural(200)
        ],
        _ => {
            let (start, period) = coefficients(source, 1);
            let tau = expansion::value(&start, &period).expect("the terms are valid");
            let (x, y, z) = tau.triple();
            input![x * y.signum(), z * y.signum(), y.pow(2) * tau.radicand()]
        }
    }
}

/// The start and the period of a regular fraction.
fn coefficients(source: &mut Source, least_period: u64) -> (Vec<BigInt>, Vec<BigInt>) {
    let bits = source.pick(&[2, 2, 8, 33, 130]);
    let start = (0..source.range(0..=4))
        .map(|n| {
            if n == 0 {
                source.integer(bits)
            } else {
                source.positive(bits)
            }
        })
        .collect();
    (
        start,
        (0..source.range(least_period..=5))
            .map(|_| source.positive(bits))
            .collect(),
    )
}

fn terms(source: &mut Source) -> Input {
    let (start, period) = coefficients(source, 0);
    let wrong = source.one_in(12).then(|| -source.natural(4));
    input![start.len()]
        .and(start)
        .and(vec![period; source.pick(&[1, 1, 2, 3])].concat())
        .and(wrong)
}

/// (p + √d)/q.
fn number(p: &BigInt, q: &BigInt, d: &BigInt) -> Result<Number, Refusal> {
    if q.is_zero() {
        return Err(ErrorKind::DivisionByZero.into());
    }
    Ok(if is_square(d) {
        expansion::rational(&ratio(p + d.sqrt(), q.clone()))
    } else {
        (Number::sqrt(d.clone())? + p) / q
    })
}

/// Reads (P + √d)/Q for both crates.
pub fn surds(case: &mut Case) -> Checked<(Number, Surd)> {
    let [p, q, d] = case.integers(["P", "Q", "d"]);
    size(case, [&p, &q, &d]);
    case.class(if is_square(&d) {
        "rational"
    } else if d.is_negative() {
        "imaginary"
    } else {
        "real"
    });
    case.class_if(q.is_negative(), "Q < 0");
    case.class_if(
        !is_square(&d) && !divides(&q, &(&d - &p * &p)),
        "Q does not divide d − P²",
    );
    case.both(number(&p, &q, &d), Surd::new(p, q, d))
}

/// Requires a surd to be this number, and in normal form.
fn same_number(case: &Case, reference: &Number, fast: &Surd) -> Checked {
    let [p, q, d] = [fast.p(), fast.q(), fast.d()].map(BigInt::from);
    let value = number(&p, &q, &d).map_err(|_| Stop::Mismatch(format!("{fast} is no number")))?;
    let (equal, normal) = match reference.to_rational() {
        Some(rational) => (value == rational, d.is_zero() && q == *rational.denom()),
        None => (
            value.with_radicand(reference.radicand()).as_ref() == Some(reference),
            divides(&q, &(&d - &p * &p)) && gcd(&gcd(&p, &q), &((&d - &p * &p) / &q)).is_one(),
        ),
    };
    case.holds(format!("{fast} = {reference}"), equal)?;
    case.holds(format!("{fast} is in normal form"), normal)
}

fn normal_form(case: &mut Case) -> Checked {
    let (tau, surd) = surds(case)?;
    same_number(case, &tau, &surd)?;
    round_trips(case, &surd)
}

fn convergents_of(coefficients: &[BigInt]) -> Vec<Pair> {
    (1..=coefficients.len())
        .map(|n| expansion::regular_matrix(&coefficients[..n]).column(1))
        .collect()
}

fn quotients(case: &mut Case) -> Checked {
    let (tau, surd) = surds(case)?;
    if !tau.is_real() {
        case.refuses(ErrorKind::NotReal, surd.convergents())?;
    }
    let (reference, fast) = case.both(expansion::regular_coefficients(&tau), surd.quotients())?;
    let reference: Vec<_> = reference.take(TERMS).collect();
    case.same(
        "the quotients",
        &reference,
        fast.take(TERMS).collect::<Vec<_>>(),
    )?;
    case.same(
        "the convergents",
        convergents_of(&reference),
        surd.convergents()?.take(TERMS).collect::<Vec<_>>(),
    )
}

fn same_expansion(case: &mut Case, reference: &Expansion, fast: &ContinuedFraction) -> Checked {
    let (start, period) = reference.start_and_period();
    case.class_if(start.is_empty(), "purely periodic");
    case.same(
        "the terms",
        (start, &period),
        (fast.preperiod(), fast.period()),
    )?;
    let count = if period.is_empty() {
        TERMS.min(reference.last_index() + 1)
    } else {
        TERMS
    };
    for (n, (p, q)) in fast.convergents().take(count).enumerate() {
        // An irregular convergent may come with either sign in both terms.
        let [p, q] = [p, q].map(BigInt::from);
        let expected = reference.convergent(n);
        case.holds(
            format!("convergent {n} is {p}/{q}"),
            expected == [-&p, -&q] && !fast.is_regular() || expected == [p, q],
        )?;
    }
    case.same(
        "the number of convergents",
        count,
        fast.convergents().take(TERMS).count(),
    )?;
    round_trips(case, fast)
}

fn regular(case: &mut Case) -> Checked {
    let (tau, surd) = surds(case)?;
    let (reference, fast) = case.both(
        in_reach(Expansion::regular(&tau))?,
        surd.continued_fraction(&Budget::default()),
    )?;
    case.holds("the fraction is regular", fast.is_regular())?;
    same_expansion(case, &reference, &fast)?;
    same_number(case, &tau, &fast.value(&Budget::default())?)
}

fn irregular(case: &mut Case) -> Checked {
    let (tau, surd) = surds(case)?;
    let (reference, fast) = (
        Expansion::irregular(&tau)?,
        surd.irregular_fraction(&Budget::default())?,
    );
    case.holds("the fraction is irregular", !fast.is_regular())?;
    same_expansion(case, &reference, &fast)?;
    let value = case.unless(
        &[(!tau.is_real(), ErrorKind::InvalidArgument)],
        fast.value(&Budget::default()),
    )?;
    same_number(case, &tau, &value)
}

fn value(case: &mut Case) -> Checked {
    let length = case.small("length of the preperiod", 0..=20)? as usize;
    let (start, period) = (several(case, "x", length), several(case, "period", 40));
    size(case, start.iter().chain(&period));
    case.either(period.is_empty(), ["finite", "periodic"]);
    let (tau, fast) = case.both(
        expansion::value(&start, &period),
        ContinuedFraction::new(start.clone(), period.clone()),
    )?;
    case.class_if(
        fast.preperiod().len() + fast.period().len() < start.len() + period.len(),
        "shortened",
    );
    same_number(case, &tau, &fast.value(&Budget::default())?)?;
    same_expansion(case, &Expansion::regular(&tau)?, &fast)
}
