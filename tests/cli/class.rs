//! `class`, `theta`, `certify` and `verify`.

use serde_json::{Value, json};

use crate::support::{batch, command, finish, json, run};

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

#[test]
fn a_certificate_is_verified_or_refused_with_its_own_status() {
    let file = run("certify 1892").answer();
    assert_eq!(run("certify 1892 --json --jobs 1").answer(), file);
    assert_eq!(batch("certify 1892").answer(), file);
    let verify = |line, file: &str| finish(&mut command(line), file.as_bytes());
    let (valid, stated) = (verify("verify - --json", &file), json("certify 1892"));
    let valid: Value = serde_json::from_str(&valid.answer()).unwrap();
    assert_eq!(valid["valid"], true);
    for (key, value) in valid.as_object().unwrap().iter().skip(1) {
        assert_eq!(value, &stated[key], "{key}");
    }
    assert_eq!(valid["regulator"], json("regulator 1892")["regulator"]);

    let forged = verify(
        "verify - --json",
        &file.replace(r#""class_number":"3""#, r#""class_number":"4""#),
    );
    let reply = &forged.json_lines()[0];
    assert_eq!((forged.status, &reply["valid"]), (1, &json!(false)));
    assert!(reply["step"] == "statement" && forged.stderr.contains("statement"));
    verify("verify -", &file[..40]).fails(2, "line 1 column 40");
    verify("verify -", &file.replace("1892", &"8".repeat(500))).fails(3, "discriminant");
    verify("verify - --max-input-bytes 50", &file).fails(3, "50 bytes");
    run("verify no-such-file").fails(2, "no-such-file");
    run("certify 7").fails(2, "7");
    run("certify -10^100").fails(3, "--max-steps");
}
