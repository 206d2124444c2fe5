//! Reduction, periods and units, on the examples of Kaplan and Williams and values from PARI/GP 2.17.

use quadorder::{Budget, Integer, Number, Order};
use serde_json::{Value, json};

use crate::support::json;

fn integer(value: &Value) -> Integer {
    value.as_str().unwrap().parse().unwrap()
}

fn number(order: &Order, value: &Value) -> Number {
    Number::new(
        order,
        integer(&value[0]),
        integer(&value[1]),
        integer(&value[2]),
    )
    .unwrap()
}

fn product(order: &Order, factors: &Value) -> Number {
    let one = Number::new(order, 1, 0, 1).unwrap();
    factors
        .as_array()
        .unwrap()
        .iter()
        .fold(one, |product, factor| {
            let exponent = integer(&factor[1]).try_into().unwrap();
            (product
                * number(order, &factor[0])
                    .pow(exponent, &Budget::default())
                    .unwrap())
            .unwrap()
        })
}

#[test]
fn reduce_follows_example_5() {
    let lagrange = json("reduce 84 3655 7068 --trace");
    assert_eq!(lagrange["steps"], 3);
    assert_eq!(lagrange["ideal"], json!(["3", "6"]));
    let trace = json!([
        ["3655", "7068"],
        ["-3417", "-7068"],
        ["4", "234"],
        ["3", "6"]
    ]);
    assert_eq!(lagrange["trace"], trace);

    let gauss = json("reduce 84 3655 7068 --gauss --trace");
    assert_eq!(gauss["steps"], 30);
    assert_eq!(gauss["trace"][30], json!(["-5", "8"]));
    assert_eq!(gauss["ideal"], json!(["5", "8"]));

    let multiplier = gauss["multiplier"].to_string();
    let scaled = json(&format!("ideal scale 84 3655 7068 {multiplier}"));
    assert_eq!(
        scaled,
        json!({"ideal": ["5", "8"], "factor": ["1", "0", "1"]})
    );
}

#[test]
fn cycle_follows_example_3() {
    let principal = json!([["1", "42"], ["32", "42"], ["11", "22"], ["32", "22"]]);
    assert_eq!(
        json("cycle 1892"),
        json!({"length": 4, "ideals": principal})
    );
    assert_eq!(json("cycle 1892 7 32 --count"), json!({"length": 6}));
    // A reduced ideal starts its own period, however it is represented.
    assert_eq!(json("cycle 1892 -7 1404")["ideals"][0], json!(["7", "32"]));
    assert_eq!(json("cycle 84 3655 7068")["ideals"][0], json!(["3", "6"]));
}

#[test]
fn unit_is_explicit_modular_or_compact() {
    assert_eq!(json("unit 1892"), json!({"t": "174", "u": "4", "norm": 1}));
    assert_eq!(json("unit 61"), json!({"t": "39", "u": "5", "norm": -1}));
    assert_eq!(json("unit 8"), json!({"t": "2", "u": "1", "norm": -1}));
    assert_eq!(json("unit 21"), json!({"t": "5", "u": "1", "norm": 1}));
    assert_eq!(
        json("unit 1892 --mod 100"),
        json!({"t": "74", "u": "4", "norm": 1})
    );
    assert_eq!(
        json("unit 61 --mod 4"),
        json!({"t": "3", "u": "1", "norm": -1})
    );
    assert_eq!(
        json("unit 61 --mod 1"),
        json!({"t": "0", "u": "0", "norm": -1})
    );

    let order = Order::new(4 * 991).unwrap();
    let (x, y) = (
        379516400906811930638014896080_i128,
        12055735790331359447442538767_i128,
    );
    let unit = Number::new(&order, 2 * x, y, 2).unwrap();
    assert_eq!(
        product(&order, &json("unit 4*991 --compact")["factors"]),
        unit
    );
}

#[test]
fn a_huge_discriminant_with_a_short_cycle_gets_its_unit() {
    let unit = json("unit 4*(10^4000+1)");
    assert_eq!(
        unit,
        json!({"t": format!("2{}", "0".repeat(2000)), "u": "1", "norm": -1})
    );
}

#[test]
fn distance_follows_example_4() {
    let there = json!({"equivalent": true, "distance": ["476", "11", "38"]});
    assert_eq!(json("distance 1892 19 12 31 32"), there);
    assert_eq!(
        json("distance 1892 31 32 19 12")["distance"],
        json!(["212", "5", "62"])
    );
    assert_eq!(
        json("distance 1892 1 42 7 32"),
        json!({"equivalent": false, "distance": null})
    );
    assert_eq!(
        json("distance 1892 19 12 31 32 --mod 10")["distance"],
        json!(["6", "1", "38"])
    );

    let order = Order::new(1892).unwrap();
    let factors = &json("distance 1892 19 12 31 32 --compact")["factors"];
    assert_eq!(product(&order, factors), number(&order, &there["distance"]));
}

#[test]
fn regulator_is_truncated() {
    assert_eq!(
        json("regulator 1892"),
        json!({"regulator": "5.159022268115710", "norm": 1})
    );
    assert_eq!(
        json("regulator 5 --digits 7"),
        json!({"regulator": "0.4812118", "norm": -1})
    );
    assert_eq!(
        json("regulator 10^12+61 --digits 2e1")["regulator"],
        "236155.81616921989201637365"
    );
}
