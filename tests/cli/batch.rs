//! `batch`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::json;

use crate::support::{batch, command, finish, json, shell, utf16};

const CLEAN: &str = "unit 1892\ncycle 1892 '[7, 16+√473]' --count\nclass -23\n";

#[test]
fn a_line_gives_what_the_command_gives() {
    let outcome = batch(CLEAN);
    assert_eq!(outcome.status, 0);
    assert_eq!(
        outcome.json_lines(),
        CLEAN.lines().map(json).collect::<Vec<_>>()
    );
}

#[test]
fn files_as_people_save_them() {
    let expected = batch(CLEAN);
    let marked = format!("\u{feff}{CLEAN}");
    let variants = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace('\n', " # it's a note\n\n \t\n").into(),
        CLEAN.replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN.replace("'[", "“[").replace("]'", "]”").into(),
        CLEAN.replace('\'', "").into(),
        CLEAN.to_uppercase().into(),
        format!("quadorder {}", CLEAN.trim_end()).into(),
        [b"# Ch\xe2telet\n", CLEAN.as_bytes()].concat(),
    ];
    for bytes in variants {
        assert_eq!(
            batch(&bytes),
            expected,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn every_bad_line_is_answered_and_the_run_goes_on() {
    let input = b"unit 7\n\n# note\nunit 10^10^10\nfrobnicate\nunit '5\nunit \xff\nbatch\n--help\nunit\nunit 5\n";
    let outcome = batch(input);
    assert_eq!((outcome.status, &*outcome.stderr), (3, ""));
    let mut answers = outcome.json_lines();
    assert_eq!(answers.pop(), Some(json("unit 5")));
    let errors = answers
        .iter()
        .map(|answer| json!([answer["error"]["line"], answer["error"]["kind"]]));
    let expected =
        [1, 4, 5, 6, 7, 8, 9, 10].map(|n| json!([n, if n == 4 { "limit" } else { "invalid" }]));
    assert_eq!(errors.collect::<Vec<_>>(), expected);
    assert!(
        answers[0]["error"]["message"]
            .as_str()
            .unwrap()
            .contains("D = 28")
    );
    assert_eq!(batch("unit 7\nunit 5").status, 2);
}

#[test]
fn limits_are_the_batch_s_unless_the_line_sets_them() {
    let long = format!("unit {}5", "0".repeat(100));
    let input = format!("cycle 1892\ncycle 1892 --max-items 4\ncycle 1892\n{long}\nunit 5");
    let outcome = finish(
        &mut command("batch --max-items 3 --max-input-bytes 50"),
        input.as_bytes(),
    );
    let limited = outcome
        .json_lines()
        .into_iter()
        .map(|answer| answer["error"]["kind"] == "limit");
    assert_eq!(
        limited.collect::<Vec<_>>(),
        [true, false, true, true, false]
    );
}

#[test]
fn long_answers_and_tables_stay_on_one_line() {
    let answers = batch("cycle 10^12+61\ntable 5 13\nunit 5").json_lines();
    assert_eq!(
        answers[0]["ideals"].as_array().unwrap().len(),
        answers[0]["length"]
    );
    assert_eq!(answers[1]["rows"].as_array().unwrap().len(), 4);
    assert_eq!(answers[2], json("unit 5"));
}

#[test]
fn another_program_can_converse_with_it() {
    let mut child = command("batch")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [
        ("unit 5\n", "\"t\":\"1\""),
        ("x\r\n", "error"),
        ("unit 8\n", "\"t\":\"2\""),
    ] {
        questions.write_all(question.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().contains(answer));
    }
    drop(questions);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn no_line_depends_on_its_neighbours() {
    let lines = [
        "regulator 10^18+9",
        "regulator 10^18+9 --max-steps 1000",
        "class 10^18+9 5 3",
        "distance 10^18+9 1 1 2 1 --compact",
        "class 10^18+9 --max-steps 1000",
        "unit 10^18+9 --compact",
        "class -10^11-3",
        "class -10^11-3 --proof",
        "class -10^11-3",
        "order 4000000076",
        "ideal generator 4000000076 2 2",
        "pell 1000000019 --mod 1000",
        "ideal generator 4000000076 2 2",
    ];
    let alone = lines.map(|line| batch(line).json_lines().remove(0));
    for (mut found, expected) in batch(lines.join("\n")).json_lines().into_iter().zip(alone) {
        if let Some(error) = found.get_mut("error") {
            error["line"] = 1.into();
        }
        assert_eq!(found, expected);
    }
}

#[test]
fn an_answer_does_not_wait_for_the_next_line_s() {
    let folder = tempfile::tempdir().unwrap();
    // The second line cannot end before its matrix comes, and that waits for the first answer.
    let script = "mkfifo matrix; printf 'unit 5\\nsmith matrix\\n' > lines; quadorder batch lines \
        | { read -r first; echo \"$first\"; echo '[6]' > matrix; cat; }";
    let replies = shell(folder.path(), script).json_lines();
    assert_eq!(replies, ["unit 5", "smith [6]"].map(json));
}
