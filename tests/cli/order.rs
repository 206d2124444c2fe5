//! `order`; and `ideal`, mostly in Z[√−5], where (2, 1 + √−5)² = (2).

use serde_json::{Value, json};

use crate::support::{json, run};

fn ideal(a: &str, b: &str, factor: [&str; 2]) -> Value {
    json!({"ideal": [a, b], "factor": [factor[0], "0", factor[1]]})
}

#[test]
fn arithmetic() {
    assert_eq!(
        json("ideal generate -20 2 1+√-5"),
        ideal("2", "2", ["1", "1"])
    );
    assert_eq!(
        json("ideal product -20 2 2 2 2"),
        ideal("1", "0", ["2", "1"])
    );
    assert_eq!(
        json("ideal product -20 2 2 3 2 '(1-√-5)'"),
        ideal("1", "0", ["6", "1"])
    );
    assert_eq!(json("ideal sum -20 2 2 3 2"), ideal("1", "0", ["1", "1"]));
    assert_eq!(json("ideal inverse -20 3 2"), ideal("3", "-2", ["1", "3"]));
    assert_eq!(
        json("ideal conjugate -20 3 2"),
        ideal("3", "-2", ["1", "1"])
    );
    assert_eq!(
        json("ideal scale -20 3 2 -3/2"),
        ideal("3", "2", ["3", "2"])
    );
    assert_eq!(json("ideal extend -3 2 2 2"), ideal("1", "1", ["2", "1"]));
}

#[test]
fn an_ideal_that_is_not_invertible() {
    let facts = json("ideal show -12 2 2");
    assert_eq!(
        (&facts["invertible"], &facts["self_conjugate"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(facts["ideal_norm"], json!(["2", "0", "1"]));
    assert_eq!(
        json("ideal product -12 2 2 2 2"),
        ideal("2", "2", ["2", "1"])
    );
    run("ideal inverse -12 2 2").fails(2, "gcd(a, b, c) = 2");
}

#[test]
fn membership_and_equality() {
    assert_eq!(
        json("ideal contains -20 2 2 7+3√-5"),
        json!({"contains": true, "coordinates": ["2", "3"]})
    );
    assert_eq!(
        json("ideal contains -20 2 2 √-5"),
        json!({"contains": false, "coordinates": null})
    );
    assert_eq!(json("ideal equal -20 2 2 -2 6")["equal"], true);
    assert_eq!(json("ideal equal -20 3 2 3 -2")["equal"], false);
}

#[test]
fn equivalence_has_a_witness() {
    // Example 2 of Kaplan and Williams.
    let witness = json("ideal equivalent 200 2 0 7 12");
    let image = json(&format!("ideal scale 200 2 0 {}", witness["multiplier"]));
    assert_eq!(image, ideal("7", "12", ["1", "1"]));
    assert_eq!(json("ideal equivalent -20 1 0 2 2")["equivalent"], false);
    assert_eq!(
        json("ideal generator -20 2 2"),
        json!({"principal": false, "generator": null})
    );
    let generator = &json("ideal generator -20 6 2")["generator"];
    assert_eq!(
        json(&format!("ideal generate -20 {generator}")),
        ideal("6", "2", ["1", "1"])
    );
}

#[test]
fn bases() {
    assert_eq!(
        json("ideal basis -20 3+√-5 1+√-5")["ideal"],
        json!(["2", "2"])
    );
    assert_eq!(json("ideal basis -20 2 √-5")["basis"], false);
    let change = json("ideal change -20 2 1+√-5 3+√-5 1+√-5");
    assert_eq!(change["matrix"], json!([["1", "1"], ["0", "1"]]));
    let relations = json("ideal relations -20 2 1+√-5 3+√-5")["relations"].clone();
    assert!([json!([["1", "1", "-1"]]), json!([["-1", "-1", "1"]])].contains(&relations));
}

#[test]
fn what_is_printed_can_be_read_back() {
    for (d, generators) in [
        ("1892", "7/2 1+√473/2"),
        ("45", "(1+√5)/7"),
        ("-4", "5 2+i"),
        ("-23", "w/3"),
    ] {
        let line = format!("ideal generate {d} {generators}");
        let text = run(&line).answer();
        assert_eq!(
            json(&format!("ideal sum {d} '{}'", text.trim())),
            json(&line),
            "{text}"
        );
    }
}

#[test]
fn order_gives_conductor_and_unit_index() {
    let facts = json!({
        "discriminant": "23177", "fundamental_discriminant": "473", "conductor": "7", "unit_index": "3"
    });
    assert_eq!(json("order 473*7^2"), facts);
}
