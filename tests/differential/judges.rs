//! The judges: each command has one, it takes every right answer, and it sees through wrong ones.

use quadorder_audit::foreign::{Gate, Operation, Sample, operations};
use quadorder_audit::judges::{self, Verdict, check};
use quadorder_calculator::Calculator;
use serde_json::{Value, json};

use crate::effort;

fn sample(seed: u64, cases: Option<u64>, bits: Option<u64>) -> Sample {
    Sample { seed, cases, bits }
}

#[test]
fn every_command_has_a_judge_and_an_operation_of_its_name() {
    let mut commands = Vec::from_iter(Calculator::default().commands().into_iter().map(|c| c.name));
    let mut judged = Vec::from_iter(judges::commands());
    commands.sort();
    judged.sort();
    assert_eq!(commands, judged);
    for command in commands {
        let operation = Operation::named(&command.replace(' ', "."));
        assert_eq!(operation.map(Operation::command), Some(&*command));
    }
}

#[test]
fn the_calculator_passes_and_few_of_its_lines_are_beyond_reach() {
    for (seed, operation) in
        (0..effort()).flat_map(|seed| operations().iter().map(move |o| (seed, o)))
    {
        let findings = Gate::new(sample(1990 + seed, Some(8), None)).test_calculator(operation);
        assert_eq!(findings.failure(), None, "{}", operation.name());
        assert!(
            findings.tally.skipped * 5 <= findings.tally.cases,
            "{findings:?}"
        );
        let aimed = Gate::new(sample(seed, Some(0), None)).test_calculator(operation);
        assert!(aimed.tally.skipped <= 1, "{aimed:?}");
    }
}

/// Each copy of a value in which one integer or truth value is another, or one list is shorter.
fn spoiled(value: &Value) -> Vec<Value> {
    let with = |place: &dyn Fn(&mut Value) -> &mut Value, parts: Vec<Value>| {
        let copies = parts.into_iter().map(|part| {
            let mut copy = value.clone();
            *place(&mut copy) = part;
            copy
        });
        Vec::from_iter(copies)
    };
    match value {
        Value::Null => vec![json!(["1", "1"])],
        Value::Bool(truth) => vec![json!(!truth)],
        Value::Number(n) => vec![json!(n.as_i64().unwrap() + 1)],
        Value::String(text) => vec![json!(format!("{text}1"))],
        Value::Array(items) if items.is_empty() => vec![json!([["1", "1"]])],
        Value::Array(items) => {
            let inner =
                [0, items.len() - 1].map(|i| with(&|copy| &mut copy[i], spoiled(&items[i])));
            [inner.concat(), vec![json!(items[1..])]].concat()
        }
        Value::Object(entries) => {
            let inner = entries
                .iter()
                .map(|(key, part)| with(&|copy| &mut copy[key], spoiled(part)));
            inner.flatten().collect()
        }
    }
}

/// A witness may stay right when it is changed, but most changes must be seen.
#[test]
fn every_vector_is_right_and_a_change_to_it_is_wrong() {
    for operation in operations() {
        let mut seen = std::collections::BTreeMap::<String, [u32; 2]>::new();
        for vector in operation.vectors(sample(5, Some(6), Some(40))).take(24) {
            let (line, answer) = (vector["command"].as_str().unwrap(), &vector["answer"]);
            assert!(matches!(check(line, answer), Verdict::Right(_)), "{vector}");
            for (key, value) in answer
                .as_object()
                .unwrap()
                .iter()
                .filter(|(key, _)| *key != "error")
            {
                let is_witness = vector["witnesses"]
                    .as_array()
                    .unwrap()
                    .contains(&json!(key));
                for value in spoiled(value) {
                    let mut changed = answer.clone();
                    changed[key] = value;
                    let is_wrong = matches!(check(line, &changed), Verdict::Wrong(_));
                    // A row's `proof` is a label.
                    assert!(is_wrong || is_witness || key == "rows", "{line}: {changed}");
                    seen.entry(key.clone()).or_default()[usize::from(is_wrong)] += 1;
                }
            }
        }
        assert!(!seen.is_empty(), "{}", operation.name());
        for (key, [missed, caught]) in seen {
            assert!(
                caught > missed,
                "{} {key}: {caught} of {}",
                operation.name(),
                caught + missed
            );
        }
    }
}

/// The answer is JSON without the quotes round its integers.
fn verdict(line: &str, answer: &str) -> String {
    check(line, &serde_json::from_str(answer).unwrap()).to_string()
}

#[test]
fn an_answer_that_is_nearly_right_is_explained() {
    for (line, answer, why) in [
        (
            "class -3299",
            r#"{"generators": [[3, 1], [3, 1]]}"#,
            "3 is not the order of the generator [3, 1]",
        ),
        (
            "class -84",
            r#"{"generators": [[2, 2], [2, 2]]}"#,
            "do not generate",
        ),
        (
            "class -23 2 1",
            r#"{"generators": [[2, 1]], "log": [2]}"#,
            "another class",
        ),
        (
            "class -10^18-3",
            r#"{"class_number": 102764374}"#,
            r#"gives "102764373""#,
        ),
        (
            "form compose 2 1 3 2 1 3",
            r#"{"reduced": [2, 1, 3]}"#,
            "not in the class of the product",
        ),
        (
            "form compose 2 1 3 2 1 3",
            r#"{"reduced": [4, -3, 2]}"#,
            "is not reduced",
        ),
        (
            "form reduce 2 -1 2",
            r#"{"form": [2, -1, 2]}"#,
            "is not reduced",
        ),
        (
            "form pow 1 0 -3 1",
            r#"{"form": [-1, 2, 2]}"#,
            "not in the class",
        ),
        (
            "form automorph 1 0 -2",
            r#"{"matrix": [[17, 24], [12, 17]]}"#,
            "does not generate",
        ),
        (
            "form equivalent 2 1 3 2 -1 3",
            r#"{"equivalent": true}"#,
            "gives false",
        ),
        (
            "form equivalent 1 1 -10^15-9 -1 1 10^15+9",
            r#"{"equivalent": null}"#,
            "the reference gives",
        ),
        (
            "form genera -84",
            r#"{"genera": [[[1, 0, 21], [3, 0, 7]], [[2, 2, 11]], [[5, 4, 5]]]}"#,
            "not of one genus",
        ),
        (
            "ideal generator 10^18+9 2 1",
            r#"{"principal": false}"#,
            "gives true",
        ),
        (
            "distance 1892 1 0 11 22",
            r#"{"equivalent": false}"#,
            "gives true",
        ),
        (
            "unit 5 --compact",
            r#"{"factors": [[[1, 1, 2], 3]]}"#,
            "not the least",
        ),
        ("pell 61 --negative", r#"{"solution": null}"#, "29718"),
        (
            "pell 410286423278424",
            r#"{"solution": [1, 0]}"#,
            "not the least",
        ),
        (
            "solve x^2-2y^2=7",
            r#"{"solutions": [[3, 1], [13, 9]]}"#,
            "in one class",
        ),
        ("solve x^2+y^2=10^30+57", r#"{"kind": "empty"}"#, "finite"),
        (
            "solve 259x^2+8xy+y^2=48028",
            r#"{"solutions": []}"#,
            "lacks",
        ),
        (
            "solve x^2-2y^2+x=4",
            r#"{"solutions": [[2, 1]], "step": [[3, 4, 1], [2, 3, 1]]}"#,
            "where there are 4",
        ),
        (
            "solve 2x+4y=6",
            r#"{"families": [{"x": [1, 4, 0], "y": [1, -2, 0]}]}"#,
            "lacks",
        ),
        ("sqrt 1 8", r#"{"roots": [1, 7]}"#, "where there are 4"),
        (
            "factor 2047",
            r#"{"factors": [[2047, 1]]}"#,
            "2047 is not a prime",
        ),
        (
            "linear [2,4] 0",
            r#"{"kernel": [[4, -2]]}"#,
            "no combination",
        ),
        (
            "theta -3 7 --kernel",
            r#"{"kernel": [[1, 1], [1, 3]]}"#,
            "one class",
        ),
        ("unit 7", r#"{"t": 16}"#, "the input is invalid"),
        (
            "unit 5",
            r#"{"error": {"kind": "invalid"}}"#,
            "the input is valid",
        ),
    ] {
        let found = verdict(line, answer);
        assert!(
            found.starts_with("wrong") && found.contains(why),
            "{line}: {found}"
        );
    }
}

#[test]
fn another_witness_is_right_and_what_is_undecided_is_unchecked() {
    for (line, answer, expected) in [
        (
            "class -23",
            r#"{"class_number": 3, "generators": [[3, 1]], "seconds": 2}"#,
            "right",
        ),
        (
            "class -10^18-3",
            r#"{"class_number": 102764373}"#,
            "right, by a check that assumes GRH",
        ),
        (
            "form compose 2 1 3 2 1 3",
            r#"{"form": [4, 5, 3]}"#,
            "right",
        ),
        ("form pow 1 0 -3 1", r#"{"form": [-2, 2, 1]}"#, "right"),
        (
            "solve x^2-34y^2=-1",
            r#"{"kind": "empty", "solutions": []}"#,
            "right",
        ),
        (
            "solve x^2+y^2=3*(10^30+57)",
            r#"{"kind": "empty"}"#,
            "right, by a check that assumes probable primes",
        ),
        (
            "solve x^2+y^2=(10^40+121)(10^41+109) --factors 10^40+121",
            r#"{"kind": "finite"}"#,
            "right, by a check that assumes probable primes",
        ),
        ("unit 7", r#"{"error": {"kind": "invalid"}}"#, "right"),
        (
            "class -23",
            r#"{"h": 3}"#,
            "unchecked: the answer has none of the keys",
        ),
        ("class -23 --novel", r#"{"class_number": 3}"#, "unchecked"),
        ("class -10^100-3", r#"{"class_number": 3}"#, "unchecked"),
        ("class -23 2 1", r#"{"log": [1]}"#, "unchecked"),
        ("class -23", r#"{"error": {"kind": "limit"}}"#, "unchecked"),
        (
            "solve x^2=y",
            r#"{"families": [{"x": [0, 1, 0], "y": [0, 0, 1]}]}"#,
            "unchecked",
        ),
        (
            "form pow 2 1 2^4000 --squarings 10^6",
            r#"{"form": [1, 1, 1]}"#,
            "unchecked",
        ),
        ("smith matrix.txt", r#"{"rank": 1}"#, "unchecked"),
        ("audit", r#"{"passed": true}"#, "unchecked"),
    ] {
        let found = verdict(line, answer);
        let is_expected =
            found == expected || expected.starts_with("unchecked") && found.starts_with(expected);
        assert!(is_expected, "{line}: {found}");
    }
}

#[test]
fn no_answer_of_the_release_is_wrong_and_nearly_all_are_checked() {
    let records = [
        include_str!("../released/commands.jsonl"),
        include_str!("../released/vectors.jsonl"),
    ]
    .concat();
    let mut unchecked = Vec::new();
    for record in records
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap())
    {
        let line = record["command"].as_str().unwrap();
        match check(line, &record["answer"]) {
            Verdict::Right(_) => {}
            Verdict::Unchecked(why) => unchecked.push(format!("{line}: {why}")),
            wrong => panic!("{line}: {wrong}"),
        }
    }
    assert!(unchecked.len() <= 10, "{unchecked:#?}");
}
