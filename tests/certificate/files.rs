//! Spellings of one file, files that are no certificate, and the limits.

#[path = "../../fuzz/certificates.rs"]
mod fuzz;

use num_bigint::BigInt;
use quadorder_reference::check::{Rejection, verify};
use serde_json::json;

use crate::{certificate, check, text, with};

#[track_caller]
fn is_malformed(file: impl AsRef<[u8]>, place: &str) {
    match verify(file.as_ref()) {
        Err(Rejection::Malformed(cause)) if cause.contains(place) => {}
        other => panic!("{place}: {:?}", other.err()),
    }
}

#[test]
fn marks_line_ends_indentation_and_the_order_of_keys_change_nothing() {
    let mut file = certificate(1892);
    file.as_object_mut().unwrap().sort_keys();
    let pretty = format!("{file:#}\n").replace("  ", "\t");
    let marked = format!("\u{feff}{}", pretty.replace('\n', "\r\n"));
    let wide = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    let (little, big): (Vec<_>, _) = (wide(u16::to_le_bytes), wide(u16::to_be_bytes));
    is_malformed([&little[..], b" "].concat(), "UTF-16");
    for bytes in [
        little,
        big,
        pretty.replace('\n', "\r").into(),
        marked.into(),
    ] {
        assert_eq!(verify(&bytes).unwrap().class_number(), 3.into());
    }
}

#[test]
fn no_key_can_carry_a_statement_that_is_not_checked() {
    let (real, imaginary) = (text(1892), text(-23));
    let before =
        |text: &str, key: &str, more: &str| text.replacen(key, &format!("{more},{key}"), 1);
    for (text, key, more, place) in [
        (&real, r#""proof""#, r#""genera":"7""#, "genera"),
        (
            &real,
            r#""class_number""#,
            r#""class_number":"7""#,
            "duplicate",
        ),
        (
            &real,
            r#""proof""#,
            r#""pr\u006fof":"unconditional""#,
            "duplicate",
        ),
        (&real, r#""regulator""#, r#""regulator":null"#, "duplicate"),
        (&real, r#""ideal""#, r#""order":"7""#, "order"),
        (&real, r#""ideal""#, r#""distance":"7""#, "duplicate"),
        (
            &imaginary,
            r#""proof""#,
            r#""regulator":"1.0""#,
            "regulator",
        ),
        (&imaginary, r#""proof""#, r#""norm":1"#, "norm"),
        (&imaginary, r#""ideal""#, r#""distance":"0""#, "primes[0]"),
    ] {
        is_malformed(before(text, key, more), place);
    }
    is_malformed(real + &imaginary, "trailing");
}

#[test]
fn a_malformed_file_is_refused_with_the_place() {
    let file = certificate(1892);
    for key in file.as_object().unwrap().keys() {
        let mut short = file.clone();
        short.as_object_mut().unwrap().remove(key);
        is_malformed(short.to_string(), key);
    }
    for (pointer, value, place) in [
        ("/version", json!(3), "version"),
        ("/proof", json!("trust"), "proof"),
        ("/class_number", json!(3), "line 1 column"),
        ("/class_number", json!(""), "class_number"),
        ("/regulator", json!("5.1.2"), "regulator"),
        ("/invariants/0", json!("0_3"), "invariants[0]"),
        ("/unit/0/1", json!("+1"), "unit[0][1]"),
        ("/primes/0/distance", json!(null), "primes[0].distance"),
    ] {
        is_malformed(with(&file, pointer, value).to_string(), place);
    }
    is_malformed("", "line 1");
    is_malformed("{\n\"version\": 1,\n", "line 3");
    is_malformed(b"{\xff}", "index 1");
    is_malformed("[1]", "line 1");
    is_malformed(
        format!(r#"{{"version":1,"unit":{}"#, "[".repeat(100_000)),
        "line 1",
    );
}

#[test]
fn each_value_has_one_spelling() {
    let (real, imaginary) = (certificate(1892), certificate(-23));
    for (pointer, value, place) in [
        ("/discriminant", json!("-0023"), "discriminant"),
        ("/class_number", json!("03"), "class_number"),
        ("/primes/0/exponents/0", json!("-0"), "exponents[0]"),
        ("/generators/0/0", json!("002"), "generators[0][0]"),
        ("/primes/0", json!([["2", "1"], ["1"], null]), "an object"),
    ] {
        is_malformed(with(&imaginary, pointer, value).to_string(), place);
    }
    let padded = format!("0{}", real["regulator"].as_str().unwrap());
    is_malformed(with(&real, "/regulator", padded).to_string(), "regulator");
    let values = Vec::from_iter(real.as_object().unwrap().values());
    is_malformed(json!(values).to_string(), "an object");
    for key in ["regulator", "norm", "unit", "power_distances"] {
        let mut file = imaginary.clone();
        file[key] = json!(null);
        is_malformed(file.to_string(), key);
    }
    let mut file = imaginary;
    file["primes"][0]["distance"] = json!(null);
    is_malformed(file.to_string(), "primes[0].distance");
}

#[test]
fn work_is_bounded_where_sizes_are_not_enough() {
    let is_too_dear = |file, key: &str| match check(&file) {
        Err(Rejection::TooLarge(cause)) => assert!(cause.starts_with(key), "{cause}"),
        other => panic!("{key}: {:?}", other.err()),
    };
    let mut file = certificate(BigInt::from(10).pow(30) + 57);
    let last = file["primes"].as_array().unwrap().last().unwrap().clone();
    let far = with(&last, "/distance", "9".repeat(100));
    file["primes"].as_array_mut().unwrap().resize(50_000, far);
    is_too_dear(file, "primes needs");

    // Each factor undoes a squaring, so that the partial products stay long.
    let long = (BigInt::from(1) << 1999_u32).to_string();
    let mut factors = vec![json!([long, "0", "1"])];
    factors.resize(256, json!(["1", "0", long]));
    is_too_dear(with(&certificate(8), "/unit", factors), "unit needs");
}

#[test]
fn each_limit_is_where_the_manual_puts_it() {
    let file = certificate(1892);
    let is_past = |result| matches!(result, Err(Rejection::TooLarge(_)));
    let of_bits = |bits: usize| json!((BigInt::from(1) << (bits - 1)).to_string());
    let prime = &file["primes"][0];
    // A false class number ends the work as soon as the file has been read.
    let file = with(&file, "/class_number", "4");
    for excess in [0, 1] {
        for (pointer, value) in [
            ("/discriminant", of_bits(400 + excess)),
            ("/primes/0/exponents/0", of_bits(400 + excess)),
            ("/primes/0/distance", of_bits(400 + excess)),
            ("/unit/0/0", of_bits(2000 + excess)),
            ("/regulator", json!("1".repeat(400 + excess))),
            ("/invariants", json!(vec!["2"; 256 + excess])),
            ("/unit", json!(vec![["1", "0", "1"]; 256 + excess])),
            ("/primes", json!(vec![prime; 50_000 + excess])),
        ] {
            let result = check(&with(&file, pointer, value));
            assert_eq!(is_past(result), excess == 1, "{pointer}");
        }
        assert_eq!(is_past(verify(&vec![0; (1 << 24) + excess])), excess == 1);
    }
    let long = "9".repeat(4_000_000);
    assert!(is_past(check(&with(&file, "/discriminant", long))));
}

#[test]
fn the_fuzzers_corpus_is_judged_rightly() {
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/../fuzz/corpus/certificates");
    let read = |entry: std::io::Result<std::fs::DirEntry>| std::fs::read(entry.unwrap().path());
    let inputs = Vec::from_iter(std::fs::read_dir(corpus).unwrap().map(read));
    assert!(!inputs.is_empty());
    inputs
        .into_iter()
        .for_each(|data| fuzz::check(&data.unwrap()));
}
