//! Files that are consistent in every part but one, each refused by the step that is there for it.

use num_bigint::BigInt;
use num_integer::Integer;
use quadorder::{Budget, Ideal, Order};
use quadorder_reference::check::{Product, Rejection};
use quadorder_reference::{self as reference};
use serde_json::{Value, json};

use crate::{certificate, check, number, with};

/// Of rank 2 or more: two imaginary, a real one with a short period and one with a long period.
const ORDERS: [i64; 4] = [-3299, -4 * 1155 * 1_000_003, 32_009, 60_060 * 1_000_000_007];

#[track_caller]
fn fails(file: &Value, expected: &str, words: &str) {
    match check(file) {
        Err(Rejection::False { step, cause }) if step == expected && cause.contains(words) => {}
        other => panic!("{}: {:?}", file["discriminant"], other.err()),
    }
}

fn items(list: &mut Value) -> &mut Vec<Value> {
    list.as_array_mut().unwrap()
}

fn scale(text: &mut Value, by: &BigInt) {
    *text = (number(text) * by).to_string().into();
}

/// The relations all hold: only the first generator's stated order is twice its own.
#[test]
fn a_sublattice_of_the_relations() {
    for d in ORDERS {
        let mut file = certificate(d);
        for pointer in ["/class_number", "/invariants/0", "/power_distances/0"] {
            if let Some(text) = file.pointer_mut(pointer) {
                scale(text, &2.into());
            }
        }
        fails(&file, "formula", "more than");
    }
}

/// The same with a further factor, whose generator is principal.
#[test]
fn a_trivial_factor() {
    let mut file = with(&certificate(-163), "/class_number", "2");
    (file["invariants"], file["generators"]) = (json!(["2"]), json!([["1", "1"]]));
    for prime in items(&mut file["primes"]) {
        prime["exponents"] = json!(["0"]);
    }
    fails(&file, "formula", "more than");
}

/// With the unit's power, its true norm and its true logarithm.
fn with_unit_squared(mut file: Value) -> Value {
    let order = reference::Order::new(number(&file["discriminant"])).unwrap();
    items(&mut file["unit"]).push(json!(["1", "0", "1"]));
    let factors = items(&mut file["unit"]).iter().rev().enumerate();
    let powers = factors.map(|(i, f)| {
        let alpha = order.element(number(&f[0]), number(&f[1]), number(&f[2]));
        (alpha, BigInt::from(1) << i)
    });
    let [logarithm, _] = Product::new(&order, powers).unwrap().logarithm(15);
    let (whole, places) = logarithm.div_rem(&BigInt::from(10).pow(15));
    (file["regulator"], file["norm"]) = (format!("{whole}.{places:015}").into(), 1.into());
    file
}

#[test]
fn the_square_of_the_unit() {
    for d in [5, 1892, 1_000_000_000_061, ORDERS[3]] {
        fails(&with_unit_squared(certificate(d)), "formula", "more than");
    }
}

/// Without the last cyclic factor, and without the primes that need it if `honest`.
fn subgroup(d: i64, honest: bool) -> Value {
    let mut file = certificate(d);
    let last = number(&items(&mut file["invariants"]).pop().unwrap());
    file["class_number"] = (number(&file["class_number"]) / last).to_string().into();
    for key in ["generators", "power_distances"] {
        file.get_mut(key).map(|list| items(list).pop());
    }
    let keeps = |prime: &mut Value| items(&mut prime["exponents"]).pop().unwrap() == "0" || !honest;
    items(&mut file["primes"]).retain_mut(keeps);
    file
}

#[test]
fn a_factor_base_without_a_needed_prime() {
    for d in ORDERS {
        fails(&subgroup(d, true), "generation", "no ideal of norm");
        fails(&subgroup(d, false), "formula", "less than");
    }
    // Index 2 and the square of the unit cancel in the formula, and every relation is true.
    let cancelling = |honest| with_unit_squared(subgroup(ORDERS[3], honest));
    fails(&cancelling(true), "generation", "no ideal of norm");
    fails(&cancelling(false), "relations", "stated class");
}

/// The last primes that the criterion needs, as PARI's floating point evaluates it.
#[test]
fn exactly_the_primes_below_the_bound_are_needed() {
    for (d, last) in LAST_PRIMES {
        let mut file = certificate(d);
        items(&mut file["primes"]).retain(|prime| number(&prime["ideal"][0]) <= last.into());
        assert!(check(&file).is_ok(), "{d}");
        for i in 0..items(&mut file["primes"]).len() {
            let mut short = file.clone();
            let p = number(&items(&mut short["primes"]).remove(i)["ideal"][0]);
            fails(&short, "generation", &format!("norm {p} "));
        }
    }
}

const LAST_PRIMES: [(i64, u32); 6] = [
    (-3_299, 13),
    (32_009, 17),
    (-1_000_000_007, 137),
    (1_000_000_009, 79),
    (-25_200, 211),
    (220_500, 211),
];

#[test]
fn a_cyclic_group_in_place_of_a_product() {
    for d in ORDERS {
        let mut file = subgroup(d, false);
        let index = number(&certificate(d)["class_number"]) / number(&file["class_number"]);
        for pointer in ["/class_number", "/invariants/0", "/power_distances/0"] {
            if let Some(text) = file.pointer_mut(pointer) {
                scale(text, &index);
            }
        }
        fails(&file, "relations", "stated class");
    }
}

/// C(9) as C(3) × C(3) on g³ and g. Each prime is in its stated class, and only g³ = 1 is false.
#[test]
fn a_product_in_place_of_a_cyclic_group() {
    for d in [-199, 1129] {
        let (mut file, budget) = (certificate(d), Budget::default());
        assert_eq!(file["invariants"], json!(["9"]));
        let g = file["generators"][0].clone();
        let ideal = Ideal::new(&Order::new(d).unwrap(), number(&g[0]), number(&g[1])).unwrap();
        let group = ideal.order().class_group(&budget).unwrap();
        assert_eq!(group.class_order(&ideal, &budget).unwrap(), 9);
        let cube = ideal.pow(&3.into(), &budget).unwrap();
        file["generators"] = json!([[cube.a().to_string(), cube.b().to_string()], g]);
        file["invariants"] = json!(["3", "3"]);
        if d > 0 {
            file["power_distances"] = json!(["0", "0"]);
        }
        for prime in items(&mut file["primes"]) {
            let (high, low) = number(&prime["exponents"][0]).div_rem(&3.into());
            prime["exponents"] = json!([high.to_string(), low.to_string()]);
        }
        fails(&file, "relations", "generators[1]");
    }
}

#[test]
fn one_false_relation() {
    for d in ORDERS {
        let mut file = certificate(d);
        let count = items(&mut file["primes"]).len();
        for (i, j) in [(0, 0), (count / 2, 1), (count - 1, 0)] {
            let pointer = format!("/primes/{i}/exponents/{j}");
            let e = (number(file.pointer(&pointer).unwrap()) + 1) % number(&file["invariants"][j]);
            let forged = with(&file, &pointer, BigInt::to_string(&e));
            fails(&forged, "relations", &format!("primes[{i}] is not shown"));
        }
    }
}

#[test]
fn a_neighbouring_discriminant() {
    for (d, step) in ORDERS
        .into_iter()
        .flat_map(|d| (-8..=8).map(move |k| (d, k)))
    {
        let file = with(&certificate(d), "/discriminant", (d + step).to_string());
        let is_false = matches!(check(&file), Err(Rejection::False { .. }));
        assert_eq!(is_false, step != 0, "{d} + {step}");
    }
}

#[test]
fn each_condition_has_a_file_that_only_it_refuses() {
    let file = certificate(-3299);
    for (pointer, value, step, words) in [
        ("/discriminant", json!("-3298"), "statement", "modulo 4"),
        ("/class_number", json!("28"), "statement", "product"),
        ("/invariants", json!(["3", "9"]), "statement", "divide"),
        ("/invariants", json!(["27", "1"]), "statement", "exceed 1"),
        ("/invariants", json!(["-9", "-3"]), "statement", "exceed 1"),
        ("/invariants", json!(["27"]), "statement", "one generator"),
        (
            "/generators/0",
            json!(["2", "1"]),
            "statement",
            "invertible",
        ),
        (
            "/generators/0",
            json!(["-3", "1"]),
            "statement",
            "invertible",
        ),
        (
            "/generators/0",
            json!(["0", "1"]),
            "statement",
            "invertible",
        ),
        ("/primes/0/ideal/1", json!("0"), "relations", "invertible"),
        (
            "/primes/0/exponents",
            json!(["0"]),
            "relations",
            "below each",
        ),
        (
            "/primes/0/exponents/0",
            json!("9"),
            "relations",
            "below each",
        ),
        (
            "/primes/0/exponents/0",
            json!("-1"),
            "relations",
            "below each",
        ),
    ] {
        fails(&with(&file, pointer, value), step, words);
    }
    // An ideal that has no inverse.
    let file = with(&certificate(-36), "/generators/0", json!(["3", "0"]));
    fails(&file, "statement", "invertible");

    // η = 87 + 2√1892.
    let file = with(&certificate(1892), "/unit", json!([["87", "2", "1"]]));
    assert!(check(&file).is_ok());
    for (pointer, value, step, words) in [
        ("/norm", json!(-1), "unit", "norm"),
        ("/regulator", json!("5.159"), "unit", "logarithm"),
        ("/unit/0/2", json!("0"), "unit", "denominator"),
        ("/unit/0/2", json!("2"), "unit", "no unit"),
        ("/unit/0/2", json!("-1"), "unit", "exceed 1"),
        ("/unit/0/1", json!("-2"), "unit", "exceed 1"),
        ("/unit/0", json!(["0", "0", "1"]), "unit", "zero"),
        ("/unit", json!([]), "unit", "exceed 1"),
        (
            "/unit",
            json!(vec![["3", "1", "7"]; 200]),
            "unit",
            "no unit",
        ),
        ("/power_distances", json!([]), "relations", "one distance"),
    ] {
        fails(&with(&file, pointer, value), step, words);
    }
    // A unit of the field that is not in the order.
    let file = with(&certificate(20), "/unit", json!([["2", "1", "4"]]));
    fails(&file, "unit", "no unit");
    // On a long period a distance is needed.
    let file = certificate(ORDERS[3]);
    let far = number(&file["primes"][3]["distance"]) + 5000_u32;
    let file = with(&file, "/primes/3/distance", far.to_string());
    fails(&file, "relations", "primes[3]");
}

fn numbers(value: &Value, pointer: String, found: &mut Vec<(String, Value)>) {
    let mut descend =
        |key: &dyn std::fmt::Display, v| numbers(v, format!("{pointer}/{key}"), found);
    match value {
        Value::Array(list) => list.iter().enumerate().for_each(|(i, v)| descend(&i, v)),
        Value::Object(map) => map.iter().for_each(|(key, v)| descend(key, v)),
        Value::Number(n) => found.push((pointer, (n.as_i64().unwrap() + 1).into())),
        Value::String(text) if text != "grh" => {
            let (head, last) = text.split_at(text.len() - 1);
            let next = format!("{head}{}", (last.parse::<u8>().unwrap() + 1) % 10);
            let negated = text
                .strip_prefix('-')
                .map_or(format!("-{text}"), String::from);
            let changes = [next, negated, format!("{text}1"), "0".into()];
            found.extend(changes.map(|changed| (pointer.clone(), changed.into())));
        }
        _ => {}
    }
}

#[test]
fn a_change_of_any_one_number_fails_or_leaves_a_true_statement() {
    for d in [-3299, -23 * 36, 32_009, 4 * 4_729_494] {
        let (file, mut changes) = (certificate(d), Vec::new());
        numbers(&file, String::new(), &mut changes);
        let (order, budget) = (Order::new(d).unwrap(), Budget::default());
        let group = order.proven_class_group(&budget).unwrap();
        let mut refused = 0;
        for (pointer, value) in &changes {
            let changed = with(&file, pointer, value.clone());
            let Ok(verified) = check(&changed) else {
                refused += 1;
                continue;
            };
            for key in [
                "discriminant",
                "class_number",
                "invariants",
                "regulator",
                "norm",
            ] {
                assert_eq!(changed[key], file[key], "{d}: {pointer}");
            }
            for (g, n) in verified.generators().iter().zip(group.invariants()) {
                let ideal = Ideal::new(&order, g.a(), g.b()).unwrap();
                assert_eq!(&group.class_order(&ideal, &budget).unwrap(), n);
            }
        }
        assert!(2 * refused > changes.len(), "{d}");
    }
}
