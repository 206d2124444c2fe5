//! Other programs: right ones, wrong ones, and ones that do not answer.
#![cfg(unix)]

use std::time::Duration;

use quadorder_audit::foreign::{Program, Sample, vectors};
use quadorder_audit::generators::Source;
use quadorder_audit::tester::{Comparison, Mismatch, Outcome, Plain, Question, Tally, integer_of};
use quadorder_audit::{comparisons, input};
use quadorder_reference::Error;
use serde_json::{Value, json};

use crate::comparison;

/// `double N` gives 2N, and any multiple of N as a witness; 7 is invalid.
fn double() -> Comparison {
    Comparison::new(
        "double",
        |s: &mut Source| input![s.range(1..=500)],
        |_| Ok(()),
    )
    .command(|case| {
        let n = case.small("n", 1..=500)?;
        let answer = json!({"double": (2 * n).plain(), "multiple": n.plain()});
        let answer = (n != 7).then_some(answer).ok_or(Error::Invalid("7"));
        let is_multiple = move |m: &Value| integer_of(m).is_some_and(|m| m % n == 0.into());
        Ok(Question::new(format!("double {n}"), answer)?.witness("multiple", is_multiple))
    })
}

/// A shell program that is right, except for what `fault` does when n ≥ 100.
fn script(fault: &str) -> String {
    format!(
        r#"while read -r _ n; do d=$((2 * n)) m=$((5 * n))
        if [ $n = 7 ]; then echo '{{"error": {{"kind": "invalid"}}}}'; continue; fi
        if [ $n -ge 100 ]; then {fault}; fi
        echo "{{\"double\": \"$d\", \"multiple\": \"$m\", \"extra\": 1}}"; done"#
    )
}

fn sample(cases: u64) -> Sample {
    Sample {
        seed: 3,
        cases: Some(cases),
        bits: None,
    }
}

fn run(command: &str, seconds: u64) -> Tally {
    Program::new(command, Duration::from_secs(seconds)).run(&double().pin(input![7]), sample(60))
}

fn mismatch(command: &str) -> Mismatch {
    run(command, 60).mismatch.expect("the fault is found")
}

#[test]
fn a_right_program_passes_whether_or_not_it_flushes() {
    for command in [script(":"), script(":") + " | sort -m"] {
        let tally = run(&command, 60);
        assert_eq!(tally.failure(), None);
        assert!(tally.cases == 61 && tally.refused == 1);
    }
}

#[test]
fn each_kind_of_wrong_reply_is_reported_on_the_least_input() {
    for (fault, detail) in [
        ("d=1", r#""double" is "1", but the reference gives "200""#),
        ("m=1", r#""multiple" is "1", which is wrong"#),
        ("echo '{}'; continue", r#"lacks "double""#),
        ("echo '[1]'", "malformed reply"),
        (r"printf '\377\n'", "malformed reply"),
        (
            r#"echo '{"error": {"kind": "limit"}}'"#,
            "the input is valid",
        ),
        (
            "echo oops >&2; exit 9",
            r#"(exit status: 9); standard error ends with "oops""#,
        ),
    ] {
        let mismatch = mismatch(&script(fault));
        assert_eq!(mismatch.arguments, "double 100", "{fault}");
        assert!(mismatch.detail.contains(detail), "{mismatch}");
        assert!(mismatch.replay.contains("--input=100 --against 'while"));
    }
}

#[test]
fn an_answer_to_invalid_input_is_a_mismatch() {
    let mismatch = mismatch(&script(":").replace("= 7", "= 0"));
    assert_eq!(mismatch.arguments, "double 7");
    assert!(mismatch.detail.starts_with("the input is invalid"));
}

#[test]
fn a_crash_that_loses_buffered_replies_is_traced_to_its_line() {
    let buffered = format!("all=$({}) && echo \"$all\"", script("exit 9"));
    assert_eq!(mismatch(&buffered).arguments, "double 100");
}

#[test]
fn a_hang_and_a_missing_program_are_reported() {
    assert!(
        run("sleep 600", 1)
            .mismatch
            .unwrap()
            .detail
            .starts_with("hang")
    );
    assert!(mismatch("./no-such-program").detail.contains("127"));
}

#[test]
fn a_bound_on_bits_keeps_a_program_within_its_range() {
    let mut program = Program::new(&script("d=1"), Duration::from_secs(60));
    let tally = program.run(
        &double(),
        Sample {
            bits: Some(6),
            ..sample(20)
        },
    );
    assert_eq!((tally.failure(), tally.cases), (None, 20));
}

#[test]
fn vectors_are_versioned_and_name_their_witnesses() {
    let expected = json!({
        "version": 1, "seed": "3", "operation": "double", "command": "double 21",
        "answer": {"double": "42", "multiple": "21"}, "witnesses": ["multiple"],
    });
    let found: Vec<_> = vectors(&double().pin(input![21]), sample(0)).collect();
    assert_eq!(found, [expected]);
}

#[test]
fn every_command_accepts_the_answer_of_the_reference_and_no_junk() {
    for comparison in comparisons::all().iter().filter(|c| c.has_command()) {
        let inputs = comparison.inputs(5).take(20);
        let questions: Vec<_> = inputs
            .filter_map(|(i, _)| comparison.question(&i))
            .collect();
        assert!(questions.len() >= 10, "{}", comparison.operation());
        let rejects = |q: &Question, reply| matches!(q.judge(&reply).into(), Outcome::Mismatch(_));
        for question in &questions {
            let (line, answer) = (question.line(), question.answer());
            assert!(!rejects(question, answer.clone()), "{line}");
            for key in answer.as_object().unwrap().keys() {
                let mut spoiled = answer.clone();
                spoiled[key] = json!([["0", "0"], ["0", "0"]]);
                assert!(rejects(question, spoiled), "{line}: {key}");
            }
        }
    }
}

/// The child holds the test's end of a named pipe, which closes only when the child ends.
#[test]
fn a_child_in_a_process_group_of_its_own_ends_with_a_hung_program() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    let made = std::process::Command::new("mkfifo").arg(&pipe).status();
    assert!(made.unwrap().success());
    let child = "import os, time; os.setpgid(0, 0); print('started', flush=True); time.sleep(30)";
    let command = format!(
        r#"python3 -c "{child}; print('outlived')" > '{}'; :"#,
        pipe.display()
    );
    let audit = std::thread::spawn(move || run(&command, 5));
    assert_eq!(std::fs::read_to_string(pipe).unwrap(), "started\n");
    assert!(audit.join().unwrap().mismatch.is_some());
}

#[test]
fn large_vectors_say_that_they_rest_on_grh_and_a_bound_on_bits_leaves_them_out() {
    let size = |vector: &Value| {
        let d = vector["command"].as_str().unwrap().split(' ').nth(1);
        integer_of(&d.into()).unwrap().bits()
    };
    let all: Vec<_> = vectors(comparison("class"), sample(10)).collect();
    assert!(all.iter().any(|vector| size(vector) > 118));
    for vector in &all {
        assert_eq!(vector["proof"] == "grh", size(vector) > 20, "{vector}");
    }
    let bits = Some(90);
    let capped = vectors(comparison("class"), Sample { bits, ..sample(20) });
    assert!((40..=90).contains(&capped.map(|vector| size(&vector)).max().unwrap()));
}

#[test]
fn a_large_question_takes_any_basis_and_no_dependent_generators() {
    for d in [
        424_959_425_995_571_955_555_631_205_i128,
        -3_425_149_132_656_527_079_556,
    ] {
        let question = comparison("class").question(&input![d]).unwrap();
        let mut reply = question.answer();
        let b = integer_of(&reply["generators"][0][1]).unwrap();
        reply["generators"][0][1] = (-b).plain();
        assert_eq!(question.judge(&reply), Ok(()));
        reply["generators"][2] = reply["generators"][1].clone();
        assert!(question.judge(&reply).is_err());
    }
}
