//! Text and serde round trips, and the traits that users rely on.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use quadorder::{
    Budget, ClassGroup, Compact, Correspondence, Equivalence, Error, ErrorKind, Ideal, Integer,
    Number, Order, Reduction, Regulator, Representation, Row, Table, Theta,
};

use crate::{order, ten_to};

/// Stored texts must keep their meaning in later releases, so each is pinned.
macro_rules! assert_stored_as {
    ($Type:ty, $value:expr, $text:expr) => {{
        let value: $Type = $value;
        assert_text(&value, $text);
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(json, format!("\"{}\"", $text));
        assert_eq!(serde_json::from_str::<$Type>(&json).unwrap(), value);
    }};
}

fn assert_text<T: Debug + Display + PartialEq + FromStr<Err = Error>>(value: &T, text: &str) {
    assert_eq!(value.to_string(), text);
    assert_eq!(text.parse::<T>().as_ref(), Ok(value));
}

#[test]
fn values_round_trip() {
    let real = order(1892);
    let number = |x, y, z| Number::new(&real, x, y, z).unwrap();
    let ideal = Ideal::new(&real, -7, 18).unwrap();
    assert_stored_as!(
        Integer,
        -ten_to(40),
        "-10000000000000000000000000000000000000000"
    );
    assert_stored_as!(Order, order(-23), "O_-23");
    assert_stored_as!(Number, number(-952, 22, -76), "(476 - 11√1892)/38");
    assert_stored_as!(Number, number(3, 0, 1), "3 + 0√1892");
    assert_stored_as!(Number, number(0, -1, 1), "0 - √1892");
    assert_stored_as!(Ideal, ideal.clone(), "[7, (32 + √1892)/2]");
    assert_stored_as!(
        Ideal,
        ideal.scale(&number(-3, 0, 2)).unwrap(),
        "3/2·[7, (32 + √1892)/2]"
    );
    assert_stored_as!(
        Representation,
        Representation::new(&real, -7, 18).unwrap(),
        "{-7, 18} in O_1892"
    );
    let text = "[1 + √8]^2 · [(2 + √8)/2]^1";
    assert_stored_as!(Compact, text.parse().unwrap(), text);
    assert_eq!(
        text.parse::<Compact>().unwrap().expand(&Budget::default()),
        "(34 + 13√8)/2".parse()
    );
}

#[test]
fn long_compact_numbers_and_integers_round_trip() {
    let unit = order(ten_to(18) + 9)
        .compact_unit(&Budget::default())
        .unwrap();
    let cube = ((&unit * &unit).unwrap() * unit.inverse().unwrap().conjugate()).unwrap();
    for compact in [unit, cube] {
        assert_eq!(compact.to_string().parse(), Ok(compact));
    }
    let long = Integer::from(7).pow(20_000);
    assert_eq!(long.to_string().parse(), Ok(long));
}

#[test]
fn texts_that_spell_no_valid_value_are_refused() {
    fn kind<T: FromStr<Err = Error>>(text: &str) -> Option<ErrorKind> {
        text.parse::<T>().err().map(|error| error.kind())
    }
    for text in ["", "-", "1 2", "--1", "1_0", "٣"] {
        assert_eq!(kind::<Integer>(text), Some(ErrorKind::Syntax), "{text}");
    }
    assert_eq!(
        kind::<Number>("(1 + √5)/0"),
        Some(ErrorKind::DivisionByZero)
    );
    assert_eq!(
        kind::<Ideal>("[3, (1 + √45)/2]"),
        Some(ErrorKind::NotAnIdeal)
    );
    assert_eq!(
        kind::<Compact>("[1 + √5]^2 · [1 + √8]^1"),
        Some(ErrorKind::DifferentOrders)
    );
    let tower: Vec<_> = (0..80)
        .rev()
        .map(|k| format!("[2 + 0√5]^{}", 1u128 << k))
        .collect();
    for text in [
        "[1 + √5]^3",
        "[(1 + √5)/3]^2 · [1 + √5]^1",
        "[(1 + √8)/2]^2 · [1 + √8]^1",
        &tower.join(" · "),
    ] {
        assert_eq!(
            kind::<Compact>(text),
            Some(ErrorKind::InvalidArgument),
            "{text}"
        );
    }
}

/// Checked by the compiler: losing one of these traits would break users' programs.
const _: fn() = || {
    fn value<T: Clone + Debug + Eq + Hash + Send + Sync + 'static>() {}
    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    value::<(
        Integer,
        Order,
        Number,
        Ideal,
        Representation,
        Compact,
        Reduction,
        Regulator,
    )>();
    value::<(
        ClassGroup,
        Correspondence,
        Equivalence,
        Error,
        Row,
        Table,
        Theta,
    )>();
    shared::<Budget>();
};

#[test]
fn nothing_may_follow_a_value() {
    let error = "1 + √5 and more".parse::<quadorder::Number>().unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with(r#"expected the end at "and more""#),
        "{error}"
    );
}

#[test]
fn a_pair_that_is_no_ideal_is_told_why() {
    let error = quadorder::Ideal::new(&order(5), 3, 1).unwrap_err();
    assert_eq!(
        error.to_string(),
        "{3, 1} is not an ideal: 4a = 12 does not divide D − b² = 4"
    );
}
