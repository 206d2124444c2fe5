//! `audit` and `vectors`.

use serde_json::Value;

use crate::support::{batch, json, run, run_in};

fn names<'a>(report: &'a Value, list: &str, key: &str) -> Vec<&'a str> {
    let entries = report[list].as_array().unwrap().iter();
    entries.map(|entry| entry[key].as_str().unwrap()).collect()
}

#[test]
fn a_few_cases_still_meet_every_class_on_any_number_of_threads() {
    let line = "audit --operation unit,number --claim kw.prop7 --cases 1 --seed 2^64-1";
    let report = json(&format!("{line} --jobs 1"));
    assert_eq!(report, json(&format!("{line} --jobs 3")));
    assert_eq!(report["seed"], u64::MAX.to_string());
    assert!(
        names(&report, "claims", "id")
            .iter()
            .all(|id| id.starts_with("kw.prop7"))
    );
    let operations = names(&report, "comparisons", "operation");
    assert_eq!(
        operations,
        [
            "number.properties",
            "number.arithmetic",
            "number.pow",
            "unit"
        ]
    );
    let unit = &report["comparisons"][3];
    assert_eq!(unit["mismatches"], 0);
    assert!(unit["classes"]["odd period"].as_u64() > Some(0));
}

#[test]
fn one_input_is_replayed_and_the_reports_are_written() {
    let folder = tempfile::tempdir().unwrap();
    let line = "audit --operation reduce --input=84,3655,7068 --junit a.xml --html a.html";
    let text = run_in(folder.path(), line).answer();
    assert!(text.contains("operations 1, cases 1,") && text.contains("passed (seed 1)"));
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("a.xml").contains(r#"<testcase classname="comparisons" name="reduce">"#));
    assert!(read("a.html").contains("reduce"));
}

#[test]
fn a_deep_audit_goes_on_to_larger_sizes() {
    let classes = |flag| {
        let report = json(&format!("audit --operation order.new {flag}"));
        report["comparisons"][0]["classes"].clone()
    };
    assert!(classes("")["bits of an operand, up to 16384"].as_u64() > Some(0));
    assert!(classes("--deep")["bits of an operand, up to 332192"].as_u64() > Some(0));
}

#[test]
fn a_timeout_ends_the_audit_with_no_verdict() {
    // Some 10^9 steps, which no machine walks in a second.
    let line = "audit --operation cycle.count --input=10000000000000000057,1,1 --timeout 1";
    run(line).fails(3, "the audit has no verdict");
    let reply = &batch("audit --timeout 5\n").json_lines()[0];
    assert_eq!(reply["error"]["kind"], "invalid");
}

#[test]
fn bad_flags_are_refused_before_any_work() {
    run("audit --operation unti").fails(2, "the operations are integer.ring");
    run("audit --claim kw.prop99").fails(2, "no claim has the id");
    run("audit --seed -1").fails(2, "--seed must be");
    run("audit --cases 10^30").fails(3, "--cases is too large");
    run("audit --bits 64").fails(2, "--bits is for --against");
    run("audit --operation ideal --input=5").fails(2, "a single operation");
    run("audit --junit no/such/folder.xml").fails(2, "cannot write");
    run("vectors --operation integer.ring").fails(2, "no operation with a command");
    let reply = &batch("audit --against true\n").json_lines()[0];
    assert_eq!(reply["error"]["kind"], "invalid");
}

#[test]
fn a_proposition_is_worked_out_on_given_numbers() {
    let line = "audit --claim 'Proposition 7' --input 48,73,84";
    let text = run(line).answer();
    for part in [
        "{-1, -10}; {4, 8}",
        "M₀: 4.9468…",
        "a₀ > 0: true",
        "steps ≤ M₀: FALSE",
    ] {
        assert!(text.contains(part), "no {part} in {text}");
    }
    let claim = &json(line)["claims"][0];
    assert_eq!(
        [&claim["title"], &claim["status"]],
        ["Proposition 7", "erratum"]
    );
    assert_eq!(
        [&claim["cases"], &claim["vacuous"], &claim["skipped"]],
        [1, 0, 0]
    );
    assert_eq!(claim["counterexample"]["a"], "73");
    assert_eq!(claim["working"]["concluded"]["steps ≤ M₀"], false);

    let vacuous = run("audit --claim 'prop 5' --input 48,73,84").answer();
    assert!(vacuous.contains("NOT MET"), "{vacuous}");
    let imaginary = json("audit --claim 'Lemma 3' --input -23,2,1,3,1");
    assert_eq!(imaginary["claims"][0]["cases"], 1);
}

#[test]
fn an_input_that_a_statement_cannot_take_is_explained() {
    run("audit --claim 'prop 7' --input 48,73").fails(2, "Proposition 7: its input is D,a,b");
    run("audit --claim 'prop 7' --input 48,73,83").fails(2, "4a must divide D − b²");
    run("audit --claim 'prop 7' --input 20,2,2").fails(2, "about primitive ideals of real orders");
    run("audit --claim 'KVADR 4.9' --input 1").fails(2, "it takes no input");
    run("audit --input 5").fails(2, "either --claim or --operation");
    run("audit --claim 'prop 7' --operation unit --input 5").fails(2, "either --claim or");
    let partly = run("audit --claim 'Proposition 6' --input 13,1,3").answer();
    assert!(
        partly.contains("Not tried: Proposition 6 (i): its input is D,a,b,A,B"),
        "{partly}"
    );
}

#[test]
fn an_input_past_the_reference_is_a_limit() {
    let long_period = run("audit --claim 'Corollary 5' --input 4000000000156,1,0 --timeout 600");
    let slow = run("audit --claim 'KVADR 6.7' --input 1000003 --timeout 1");
    for (outcome, cause) in [(long_period, "skipped"), (slow, "took over 1 s")] {
        assert!(
            outcome.status == 3 && outcome.stdout.contains(cause),
            "{outcome:?}"
        );
    }
}

#[test]
fn only_a_verbose_report_lists_many_claims() {
    let line = "audit --claim Châtelet --cases 0";
    assert!(!run(line).answer().contains("chatelet.9.4"));
    assert!(
        run(&format!("{line} --verbose"))
            .answer()
            .contains("chatelet.9.4")
    );
}

#[test]
fn batch_gives_the_answers_of_the_vectors() {
    let vectors = run("vectors --cases 4 --seed 4").json_lines();
    let lines = vectors
        .iter()
        .map(|v| format!("{}\n", v["command"].as_str().unwrap()));
    let replies = batch(lines.collect::<String>()).json_lines();
    assert!(vectors.len() > 150 && replies.len() == vectors.len());
    for (vector, reply) in vectors.iter().zip(replies) {
        let witnesses = vector["witnesses"].as_array().unwrap();
        for (key, value) in vector["answer"].as_object().unwrap() {
            match key.as_str() {
                "error" => assert_eq!(reply[key]["kind"], value["kind"], "{vector}"),
                _ if witnesses.iter().any(|w| w == key) => assert!(reply.get(key).is_some()),
                _ => assert_eq!(&reply[key], value, "{vector}"),
            }
        }
    }
}

#[cfg(unix)]
fn against(command: &str, flags: &str) -> (i32, Value) {
    let mut audit = crate::support::command(&format!("audit --json --timeout 600 {flags}"));
    let command = command.replace("quadorder", env!("CARGO_BIN_EXE_quadorder"));
    let outcome = crate::support::finish(audit.args(["--against", &command]), b"");
    (outcome.status, outcome.json_lines().remove(0))
}

#[test]
#[cfg(unix)]
fn the_command_itself_passes_as_another_program() {
    let (status, report) = against("'quadorder' batch", "--cases 10");
    assert_eq!(status, 0, "{report:#}");
    assert!(names(&report, "comparisons", "operation").contains(&"theta"));
}

/// A gate written for a release names no operation, and its program knows only that release's.
#[test]
#[cfg(unix)]
fn a_program_that_knows_only_the_first_operations_is_asked_only_those() {
    let old = "sed -E 's/^(form|sqrt|factor|ideal|smith)/unknown/' | 'quadorder' batch";
    let (status, report) = against(old, "--cases 4 --bits 40");
    assert_eq!(status, 0, "{report:#}");
    assert_eq!(names(&report, "comparisons", "operation").len(), 14);
    assert_eq!(against(old, "--operation sqrt --cases 4").0, 1);
}

#[test]
#[cfg(unix)]
fn a_program_that_loses_negative_norms_fails_on_the_least_discriminant() {
    let wrong = r#"'quadorder' batch | sed 's/"norm":-1/"norm":1/'"#;
    let (status, report) = against(wrong, "--operation unit,cycle --cases 40");
    assert_eq!((status, &report["passed"]), (1, &false.into()));
    assert_eq!(report["comparisons"][0]["mismatches"], 0);
    assert_eq!(report["comparisons"][1]["mismatch"]["input"], "unit 5");
}

#[test]
#[cfg(unix)]
fn keys_choose_the_operations_and_known_failures_are_read_from_a_file() {
    let partial = r#"'quadorder' batch | sed 's/,"invariants.*/}/'"#;
    let (status, report) = against(partial, "--keys class_number --cases 10 --bits 40");
    assert_eq!(status, 0, "{report:#}");
    assert!(!names(&report, "comparisons", "operation").contains(&"class.log"));

    let folder = tempfile::tempdir().unwrap();
    let known = folder.path().join("known.txt");
    std::fs::write(&known, "unit: norm -1\nunit 12\n").unwrap();
    let wrong = r#"'quadorder' batch | sed 's/"norm":-1/"norm":1/'"#;
    let (status, report) = against(
        wrong,
        &format!("--operation unit --known {}", known.display()),
    );
    let unit = &report["comparisons"][0];
    assert!(
        status == 0 && unit["known"].as_u64() > Some(9),
        "{report:#}"
    );
    assert_eq!(unit["no_longer_failing"][0], "unit 12");
    run("audit --against true --keys clas_number --operation class").fails(2, "has the key");
}

#[test]
fn the_calculator_is_audited_by_the_names_of_its_commands() {
    let report = json("audit --operation command.form.compose,command.symbol --cases 2");
    let operations = names(&report, "comparisons", "operation");
    assert_eq!(
        operations[..2],
        ["command.form.compose", "command.symbol.legendre"]
    );
    let replayed = json("audit --operation command.form.compose --input=2,1,3,2,1,3");
    assert_eq!(replayed["comparisons"][0]["cases"], 1);
}

#[test]
fn recorded_answers_are_judged_and_a_wrong_one_decides_the_status() {
    let record =
        |line, h| format!("{{\"command\": \"{line}\", \"answer\": {{\"class_number\": {h}}}}}\n");
    let [right, wrong, unchecked] =
        [("class -23", 3), ("class -23", 4), ("unit 5", 1)].map(|(line, h)| record(line, h));
    for (records, status, verdicts) in [
        (format!("# h\n\n{right}"), 0, "right"),
        (format!("{unchecked}{right}"), 3, "unchecked right"),
        (format!("{unchecked}{{}}\n"), 2, "unchecked invalid"),
        (
            format!("{unchecked}{wrong}class -23"),
            1,
            "unchecked wrong invalid",
        ),
    ] {
        let outcome =
            crate::support::finish(&mut crate::support::command("check"), records.as_bytes());
        let word = |line: Value| {
            line["verdict"]
                .as_str()
                .or(line["error"]["kind"].as_str())
                .unwrap()
                .to_owned()
        };
        let found = Vec::from_iter(outcome.json_lines().into_iter().map(word));
        assert_eq!((outcome.status, &*found.join(" ")), (status, verdicts));
    }
    run("check").fails(2, "no answer to check");
}

#[test]
fn an_answer_gets_its_verdict_on_request() {
    assert!(
        run("pell 61 --check")
            .answer()
            .ends_with("y = 226153980\nverdict: right\n")
    );
    let answer = json("class -10^18-3 '(1)' --check");
    assert_eq!(
        [&answer["class_number"], &answer["verdict"]],
        ["102764373", "right"]
    );
    assert_eq!(answer["verdict_assumes"][0], "grh");
    let lines = batch("table -8 5 --check\nsolve x^2=y --check\n");
    let verdicts = Vec::from_iter(
        lines
            .json_lines()
            .iter()
            .map(|line| line["verdict"].clone()),
    );
    assert_eq!(
        (lines.status, verdicts),
        (3, vec!["right".into(), "unchecked".into()])
    );
    run("unit 7 --check").fails(2, "not a discriminant");
    run("vectors --check").fails(2, "--check is for");
}

/// The program holds the test's end of a named pipe, which closes only when the program ends.
#[test]
#[cfg(unix)]
fn a_hung_program_ends_with_an_audit_that_is_killed() {
    use std::process::{Command, Stdio};

    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(
        Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    let program = format!("(sleep 60; echo outlived) > '{}'", pipe.display());
    let mut audit = crate::support::command("audit --operation unit --timeout 600 --against");
    let mut audit = audit
        .arg(program)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let opened = std::fs::File::open(&pipe).unwrap();
    audit.kill().unwrap();
    audit.wait().unwrap();
    assert_eq!(std::io::read_to_string(opened).unwrap(), "");
}
