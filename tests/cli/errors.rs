//! Invalid input and limits: the status, the cause and the hint.

use crate::support::{json, run};

#[test]
fn each_invalid_input_has_its_own_message() {
    let cases = [
        ("unit 49", "perfect square"),
        ("unit 7", "7 is not a discriminant"),
        ("unit 7", "Z[√7] has D = 28"),
        ("class -5", "Z[√-5] has D = -20"),
        ("reduce 1892 0 2", "a = 0"),
        ("reduce 1892 7 1", "not an ideal"),
        ("reduce 1892 7 16", "is `7 32`"),
        ("reduce 20 2 2", "not primitive"),
        ("distance 20 1 4 2 2", "`quadorder ideal`"),
        ("cycle 20 '2[1, √5]'", "rational factor 2"),
        ("theta 5 0 1 1", "f"),
        ("theta 473 2 7 9", "discriminant Df²"),
        ("regulator 5 --digits -1", "cannot be negative"),
        ("regulator 5 8 --digits", "a value is required"),
        ("unit √7", "Z[√d] or Q(√d)"),
        ("table 10 5", "above"),
        ("table 5 10 --shard 0/4", "1/N to N/N"),
        ("unit 5 --jobs 0", "--jobs"),
        ("batch no-such-file", "cannot open no-such-file"),
        ("regulater 5", "regulator"),
    ];
    for (line, message) in cases {
        run(line).fails(2, message);
    }
}

#[test]
fn a_negative_discriminant_is_sent_to_the_command_that_serves() {
    for line in [
        "reduce -20 2 2",
        "cycle -20",
        "unit -20",
        "distance -20 1 0 2 2",
        "theta -20 1 2 2",
        "regulator -20",
    ] {
        let outcome = run(line);
        outcome.fails(2, "D > 0");
        let served = outcome
            .stderr
            .split('`')
            .nth(1)
            .unwrap()
            .strip_prefix("quadorder ")
            .unwrap();
        assert!(run(&format!("{served} --help")).answer().contains(served));
    }
}

#[test]
fn each_limit_names_its_flag() {
    let nested = format!("unit {}5{}", "(".repeat(50_000), ")".repeat(50_000));
    let cases = [
        ("unit 10^10^10", "--max-input-digits"),
        (&nested, "--max-nesting"),
        ("regulator 5 --digits 10^12", "--max-places"),
        ("regulator 5 --digits 10^30", "--max-places"),
        ("class 10^79+49", "--max-"),
        ("unit 4*991 --max-digits 20", "--compact"),
        (
            "reduce 84 3655 7068 --gauss --max-search 10",
            "--max-search",
        ),
        (
            "reduce 84 3655 7068 --gauss --trace --max-items 10 --json",
            "--max-items",
        ),
        ("cycle 10^18+9 --json", "--count"),
        ("cycle 1892 --max-items 3", "--max-items"),
        ("cycle 10^12+61 --count --max-steps 1000", "--max-steps"),
    ];
    for (line, message) in cases {
        run(line).fails(3, message);
    }
    assert_eq!(json(&format!("{nested} --max-nesting 1e5"))["t"], "1");
    assert_eq!(json("cycle 1892 --max-items 4")["length"], 4);
}
