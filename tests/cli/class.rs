//! `class` and `theta`.

use serde_json::{Value, json};

use crate::support::json;

#[test]
fn class_gives_the_group_and_the_place_of_an_ideal() {
    let group = json("class -3299");
    assert_eq!(group["class_number"], "27");
    assert_eq!(group["invariants"], json!(["9", "3"]));
    assert_eq!(group["proof"], "unconditional");
    let second = json(&format!("class -3299 {}", group["generators"][1]));
    assert_eq!(
        (&second["log"], &second["class_order"]),
        (&json!(["0", "1"]), &json!("3"))
    );

    let group = json("class 136 --proof");
    assert_eq!(
        (&group["class_number"], &group["narrow_class_number"]),
        (&json!("2"), &json!("4"))
    );
    assert_eq!(group["narrow_invariants"], json!(["4"]));
}

#[test]
fn theta_and_its_relatives() {
    let in_class =
        |ideal: &Value| json(&format!("ideal equivalent 473 7 9 {ideal}"))["equivalent"] == true;
    for flag in ["", "--tau", "--sigma"] {
        assert!(
            in_class(&json(&format!("theta 473 2 7 32 {flag}"))["ideal"]),
            "{flag}"
        );
    }
    // The class numbers of 473 · 7² and 473 are 6 and 3.
    assert_eq!(
        json("theta 473 7 --kernel")["kernel"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    let preimages = json("theta 473 7 7 9 --preimages");
    let [first, second] = &preimages["preimages"].as_array().unwrap()[..] else {
        panic!("{preimages}")
    };
    for ideal in [first, second] {
        assert!(in_class(&json(&format!("theta 473 7 {ideal}"))["ideal"]));
    }
    let map = json("theta 473 7 --matrix");
    assert_eq!(
        (&map["domain_invariants"], &map["codomain_invariants"]),
        (&json!(["6"]), &json!(["3"]))
    );
    let image = &json(&format!("theta 473 7 {}", map["domain_generators"][0]))["ideal"];
    assert_eq!(json(&format!("class 473 {image}"))["log"], map["matrix"][0]);
}
