//! What must hold of every parser on any bytes: no panic, and a value that was read is read again
//! from its own text. The fuzzer and the corpus test share this file.

use std::fmt::{Debug, Display};
use std::io::Read;
use std::str::FromStr;

use quadorder::equation::Equation;
use quadorder::form::{Form, Lattice};
use quadorder::fraction::{ContinuedFraction, Surd};
use quadorder::matrix::Matrix;
use quadorder::{Budget, Compact, Ideal, Integer, Limit, Number, Order, Representation};
use quadorder_calculator::front::Context;
use quadorder_calculator::front::input::{self, InputLimit, Limits, Lines, Reading, Records};

pub fn check(data: &[u8]) {
    // Low limits are reached by short inputs, and keep each run quick.
    let mut limits = Limits::default();
    limits.set(InputLimit::Digits, 300);
    limits.set(InputLimit::Bytes, 150);
    limits.set(InputLimit::Nesting, 20);
    files(data, &limits);
    if let Ok(text) = str::from_utf8(data) {
        library(text);
        operands(text, &limits);
    }
}

fn library(text: &str) {
    round_trip::<Integer>(text);
    round_trip::<Order>(text);
    round_trip::<Number>(text);
    round_trip::<Representation>(text);
    round_trip::<Ideal>(text);
    round_trip::<Compact>(text);
    round_trip::<Form>(text);
    round_trip::<Lattice>(text);
    round_trip::<Matrix>(text);
    round_trip::<Surd>(text);
    round_trip::<ContinuedFraction>(text);
    round_trip::<Equation>(text);
}

fn round_trip<T: FromStr<Err = quadorder::Error> + Display + Debug + PartialEq>(text: &str) {
    match text.parse::<T>() {
        Ok(value) => assert_eq!(value.to_string().parse(), Ok(value)),
        Err(error) => assert!(!error.is_limit() && !error.to_string().is_empty()),
    }
}

/// The library writes what the calculator's parsers must read back.
fn operands(text: &str, limits: &Limits) {
    let roomy = Limits::default();
    if let Ok(n) = input::integer(text, limits) {
        assert!(n.bits() < 2000, "the limit on digits was passed");
        assert_eq!(input::integer(&n.to_string(), &roomy).ok(), Some(n.clone()));
        assert_eq!(text.parse::<Integer>().unwrap_or(n.clone()), n);
    }
    if let Ok((_, coefficients)) = input::equation(text, limits) {
        let written = Equation::new(coefficients.clone()).to_string();
        assert_eq!(
            input::equation(&written, &roomy),
            Ok((['x', 'y'], coefficients))
        );
    }
    if let Ok(Some([a, b, c])) = input::form(text, limits) {
        for written in [
            format!("Qfb({a}, {b}, {c})"),
            format!("{a}u^2 + {b}uv + {c}v^2"),
        ] {
            assert_eq!(
                input::form(&written, &roomy),
                Ok(Some([&a, &b, &c].map(Integer::clone)))
            );
        }
    }
    if let Ok(surd) = input::number(text, limits) {
        assert_eq!(input::number(&surd.to_string(), &roomy), Ok(surd));
    }
    if let Ok(Some(fraction)) = input::expansion(text) {
        assert_eq!(input::expansion(&fraction.to_string()), Ok(Some(fraction)));
    }
    for columns in [&[][..], &["2".to_owned(), "d".to_owned()]] {
        records(text, Records::new(columns, true, limits));
    }
    let mut cx = Context::new(
        Budget::default()
            .with_limit(Limit::Search, 1000)
            .with_limit(Limit::Steps, 1000),
    );
    cx.input_limits = limits.clone();
    if let Ok(order) = cx.order(text) {
        cx.input_limits = roomy.clone();
        assert_eq!(cx.order(&order.discriminant().to_string()), Ok(order));
    }
    if let Ok(rows) = input::matrix(text, limits) {
        let written = Matrix::new(rows.clone()).expect("rows of one length");
        assert_eq!(input::matrix(&written.to_string(), &roomy).ok(), Some(rows));
    }
    let words = input::words(text).unwrap_or_default();
    for order in [1892, -3, -20].map(|d| Order::new(d).expect("a discriminant")) {
        let single = input::element(text, &order, limits).ok();
        let listed = input::elements(&words, &order, limits).unwrap_or_default();
        for number in single.into_iter().chain(listed) {
            let again = input::element(&number.to_string(), &order, &roomy);
            assert_eq!(again.ok(), Some(number));
        }
        let read =
            |words: &[String]| input::ideals(words, &order, None, limits).unwrap_or_default();
        let written = [read(&words), read(&[text.to_owned()])].concat();
        for ideal in written.iter().filter_map(|w| w.ideal(&order).ok()) {
            let again =
                input::ideals(&[ideal.to_string()], &order, None, &roomy).expect("its own text");
            let again: Vec<_> = again.iter().map(|w| w.ideal(&order)).collect();
            assert_eq!(again, [Ok(ideal)]);
        }
    }
}

/// Readings come in the order of their lines, and a line with no quote in it has its own.
fn records(text: &str, mut records: Records) {
    let mut numbers = Vec::new();
    let mut emit = |number, reading| {
        if let Reading::Record(Ok(operands)) = reading {
            assert!(!operands.is_empty() && operands.iter().all(|one| !one.is_empty()));
        }
        numbers.push(number);
        Ok(())
    };
    let mut lines = (1..).zip(text.lines());
    let fed = lines.try_for_each(|(number, line)| records.feed(number, Ok(line.into()), &mut emit));
    let is_whole = fed.and_then(|()| records.finish(&mut emit)).is_ok();
    assert!(numbers.is_sorted_by(|m, n| m < n));
    assert!(!is_whole || text.contains('"') || numbers.len() == text.lines().count());
}

/// Lines do not depend on how the bytes arrive.
fn files(data: &[u8], limits: &Limits) {
    let read = |cut: usize| {
        let (first, second) = data.split_at(cut);
        let mut lines = Lines::new(first.chain(second), limits).expect("bytes in memory");
        Vec::from_iter(std::iter::from_fn(|| {
            lines.next_line().expect("bytes in memory")
        }))
    };
    for cut in [data.len().min(1), data.len() / 2] {
        assert_eq!(read(cut), read(0));
    }
    if let Ok(rows) = input::matrix_file(data, limits) {
        Matrix::new(rows).expect("rows of one length");
    }
}
