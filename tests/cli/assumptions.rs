//! What an answer says that it rests on.

use serde_json::json;

use crate::support::{batch, json, run};

const M89: &str = "618970019642690137449562111";

#[test]
fn every_command_lists_its_probable_primes() {
    for line in [
        "order '-4*(2^89-1)^2'",
        "solve x^2+7y^2=2^89-1",
        "solve xy=2^89-1 --bound 5",
        "solve 'x^2-3=(2^89-1)y'",
        "factor '6(2^89-1)'",
        "sqrt 2 2^89-1",
        "symbol legendre 3 2^89-1",
        "symbol prime-discriminants 1-2^89",
        "symbol gauss-sum 1-2^89",
        "lattice ideals -7 2^89-1",
        "theta 5 2^89-1 1 2^89-1 --sigma",
    ] {
        let answer = json(line);
        let text = run(line).answer();
        assert_eq!(answer["probable_primes"], json!([M89]), "{line}");
        let last = text.lines().last().unwrap();
        assert!(
            last.contains("probable prime") && last.ends_with(M89),
            "{text}"
        );
    }
}

#[test]
fn an_answer_that_takes_nothing_on_trust_lists_nothing() {
    for line in [
        "order -4*2^128",
        "factor 2^64+1",
        "solve x^2+y^2=2^61-1",
        "kronecker 3 2^89-1",
    ] {
        assert_eq!(json(line).get("probable_primes"), None, "{line}");
    }
}

#[test]
fn each_line_of_a_batch_has_its_own() {
    let large = "order -4*(2^89-1)^2\n";
    let lines = batch([large, large, "class -10^12-3\n", "class -23\n"].concat()).json_lines();
    let primes = Vec::from_iter(lines.iter().map(|line| line.get("probable_primes")));
    assert_eq!(
        primes,
        [Some(&json!([M89])), Some(&json!([M89])), None, None]
    );
    assert_eq!(
        [&lines[2]["proof"], &lines[3]["proof"]],
        ["grh", "unconditional"]
    );
}

#[test]
fn a_table_of_fields_names_them_beside_its_rows() {
    let outcome = run("table 2^64+13 2^64+13 --fundamental --no-header");
    assert!(outcome.stdout.starts_with("18446744073709551629,"));
    assert!(outcome.stderr.contains("are prime: 18446744073709551629"));
}

#[test]
fn a_result_that_rests_on_grh_says_so() {
    assert_eq!(json("class -10^18-3")["proof"], "grh");
    assert!(run("class -10^18-3").answer().contains("assumes GRH"));
}

#[test]
fn grh_is_assumed_only_when_allowed_and_then_said() {
    let d = "10^39+37";
    for line in [
        format!("regulator {d}"),
        format!("unit {d} --mod 1000"),
        format!("pell {d} --compact"),
        format!("distance {d} 1 1 7 1 --mod 1000"),
        format!("solve x^2-({d})y^2=-1 --mod 1000"),
    ] {
        assert_eq!(json(&format!("{line} --grh"))["proof"], "grh", "{line}");
        assert!(
            run(&format!("{line} --grh"))
                .answer()
                .contains("assumes GRH")
        );
        run(&format!("{line} --max-search 10^5")).fails(3, "--grh assumes it");
    }
    for line in [
        "regulator 1892",
        "unit 1892",
        "pell 61",
        "ideal generator 1892 11 22",
    ] {
        assert_eq!(json(&format!("{line} --grh"))["proof"], "unconditional");
        assert_eq!(json(line).get("proof"), None);
    }
}
