//! Programs that are nearly right, or partial, before a gate with its default settings.

use num_bigint::BigInt;
use num_integer::Integer;
use quadorder_audit::foreign::{Findings, Gate, Operation, Sample};
use quadorder_calculator::Calculator;
use serde_json::{Value, json};

/// Tests the calculator with its replies passed through `fault`, which also gets the line's integers.
fn test(gate: Gate, name: &str, fault: impl Fn(&[BigInt], &mut Value)) -> Findings {
    let mut calculator = Calculator::default();
    gate.test(Operation::named(name).unwrap(), |line| {
        let reply = calculator.ask(line).and_then(|answer| answer.into_json());
        let mut reply = reply.map_or(json!({"error": {"kind": "invalid"}}), |text| {
            serde_json::from_str(&text).unwrap()
        });
        fault(
            &Vec::from_iter(line.split(' ').filter_map(|word| word.parse().ok())),
            &mut reply,
        );
        reply
    })
}

fn gate(seed: u64) -> Gate {
    Gate::new(Sample {
        seed,
        ..Sample::default()
    })
}

fn invert(form: &mut Value) {
    let b: BigInt = form[1].as_str().unwrap().parse().unwrap();
    form[1] = json!((-b).to_string());
}

fn is_real(n: &[BigInt]) -> bool {
    &n[1] * &n[1] > &n[0] * &n[2] * 4
}

#[test]
fn a_composition_that_is_wrong_only_when_a_gcd_passes_64_bits_is_caught() {
    let gcds: [fn(&[BigInt]) -> BigInt; 2] = [
        |n| n[0].gcd(&n[3]),
        |n| n[0].gcd(&n[3]).gcd(&((&n[1] + &n[4]) / 2)),
    ];
    for (seed, gcd) in (1..).zip(gcds) {
        let findings = test(gate(seed), "form.compose", |n, reply| {
            if gcd(n).bits() > 64 && n[0] != n[3] {
                invert(&mut reply["reduced"]);
            }
        });
        let mismatch = findings.tally.mismatch.unwrap();
        assert!(gcd(&mismatch.input.0).bits() > 64, "{mismatch}");
        assert!(
            mismatch.detail.contains("not in the class of the product"),
            "{mismatch}"
        );
    }
}

fn break_tie(_: &[BigInt], reply: &mut Value) {
    if reply["form"][0] == reply["form"][2] {
        invert(&mut reply["form"]);
    }
}

#[test]
fn a_reduction_that_is_wrong_only_when_a_equals_c_is_caught() {
    let mismatch = test(gate(1), "form.reduce", break_tie)
        .tally
        .mismatch
        .unwrap();
    assert!(
        mismatch.arguments.len() <= "form reduce 1 -1 1".len(),
        "{mismatch}"
    );
    assert!(mismatch.detail.contains("is not reduced"), "{mismatch}");
}

#[test]
fn a_program_with_only_class_numbers_passes_with_that_key() {
    let gate = Gate::new(Sample {
        cases: Some(30),
        bits: Some(50),
        ..Sample::default()
    });
    let partial =
        |_: &[BigInt], reply: &mut Value| *reply = json!({"class_number": reply["class_number"]});
    assert_eq!(
        test(gate.clone().keys(["class_number"]), "class", partial).failure(),
        None
    );
    assert!(
        test(gate, "class", partial)
            .failure()
            .unwrap()
            .contains("lacks")
    );
}

#[test]
fn a_constant_cannot_pass_on_copies_of_one_input() {
    let gate = Gate::new(Sample {
        bits: Some(0),
        ..Sample::default()
    });
    let findings = test(gate, "kronecker", |_, reply| *reply = json!({"symbol": 0}));
    assert_eq!(findings.tally.cases, 1);
    assert!(findings.failure().unwrap().contains("distinct cases"));
}

#[test]
fn a_bound_on_bits_leaves_out_only_the_classes_that_it_rules_out() {
    let gate = Gate::new(Sample {
        bits: Some(60),
        cases: Some(20),
        ..Sample::default()
    });
    let findings = test(gate, "form.compose", |_, _| ());
    let has = |name: &str| {
        findings
            .tally
            .classes
            .iter()
            .any(|(class, _)| class == name)
    };
    assert_eq!(findings.failure(), None);
    assert!(has("gcd(a, a′) of 32 to 64 bits") && !has("gcd(a, a′) of 65 to 128 bits"));
}

#[test]
fn unsupported_is_no_mismatch_and_meets_no_class_unless_that_is_known() {
    let definite = |n: &[BigInt], reply: &mut Value| {
        if is_real(n) {
            *reply = json!({"error": {"kind": "unsupported"}});
        }
    };
    let findings = test(gate(1), "form.reduce", definite);
    assert!(findings.unsupported > 20 && findings.tally.mismatches == 0);
    assert_eq!(findings.failure().unwrap(), "no input met: D > 0");
    let findings = test(gate(1).known("form.reduce: D > 0"), "form.reduce", definite);
    assert_eq!(
        (findings.failure(), findings.no_longer_failing),
        (None, vec![])
    );
}

#[test]
fn a_known_failure_is_accepted_and_one_that_is_mended_is_reported() {
    let known =
        "# faults\nkronecker  1234 5677\r\nkronecker 3 5 # mended\nkronecker: crash\nsqrt 1 8\n";
    let fault = |n: &[BigInt], reply: &mut Value| {
        if n[0] == 1234.into() {
            reply["symbol"] = json!(7);
        }
    };
    let findings = test(gate(1).known(known), "kronecker", fault);
    assert_eq!((findings.failure(), findings.known), (None, 1));
    assert_eq!(
        findings.no_longer_failing,
        ["kronecker 3 5", "kronecker: crash"]
    );
    assert_eq!(
        gate(1)
            .known("kronekker 1 2\nform.compse: D > 0\nsqrt 1 8")
            .stray_entries()
            .len(),
        2
    );
}

#[test]
fn keeping_going_shows_one_small_example_of_each_kind() {
    let findings = test(
        gate(1).keys(["form"]).keep_going(true),
        "form.reduce",
        |n, reply| {
            assert!(n[0].bits() < 500, "too long");
            match is_real(n) {
                true => reply["form"][2] = json!("0"),
                false => break_tie(n, reply),
            }
        },
    );
    let text = findings.failure().unwrap();
    assert_eq!(findings.further.len(), 2, "{text}");
    for part in ["is not reduced", "has the discriminant", "crash: panicked"] {
        assert!(text.contains(part), "{text}");
    }
    assert!(findings.tally.mismatches > 20);
}
