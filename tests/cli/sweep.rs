//! No command goes silent: each operand in turn is pushed, under low limits on steps.

use std::collections::HashSet;

use quadorder::Integer;

use crate::support::{json, repository, run, shell};

/// Many digits, a high prime power, and many small factors, in a long number and in a short one.
const PUSHED: [&str; 4] = ["(10^1500+7)", "(7^1500)", "(500!)", "(30!)"];

/// The limits end each line. The caps on memory and processor time only keep a fault from hanging
/// the test, and are far above what it needs.
#[test]
fn every_line_is_answered_or_refused_with_its_limit() {
    let templates = std::fs::read_to_string(repository().join("tests/cli/sweep.txt")).unwrap();
    let lines = PUSHED
        .iter()
        .flat_map(|value| templates.lines().map(|line| line.replace('N', value)));
    let (lines, folder) = (Vec::from_iter(lines), tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("lines"), lines.join("\n")).unwrap();
    let limits = "--max-steps 10^6 --max-search 10^5 --max-items 10^3 --max-digits 10^5";
    let script =
        format!("ulimit -v 2000000; ulimit -t 900; exec quadorder batch lines -j 1 {limits}");
    let replies = shell(folder.path(), &script).json_lines();
    assert_eq!(
        replies.len(),
        lines.len(),
        "no reply to {:?}",
        lines.get(replies.len())
    );
    let mut counts = [0, 0];
    for (line, reply) in lines.iter().zip(replies) {
        let message = reply["error"]["message"].as_str().unwrap_or_default();
        match reply["error"]["kind"].as_str() {
            None => counts[0] += 1,
            Some("limit") if message.contains("the limit is") => counts[1] += 1,
            // Only where a prime is needed is the pushed value invalid.
            _ => assert!(message.contains("prime"), "{line}: {message}"),
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn every_command_is_swept() {
    let templates = include_str!("sweep.txt");
    let help = run("--help").answer();
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap();
    // These have no operand that is a number, or are swept where they are tested.
    let others = [
        "audit",
        "vectors",
        "batch",
        "completions",
        "help",
        "certify",
        "verify",
        "check",
    ];
    for name in listed
        .lines()
        .filter_map(|line| line.split_whitespace().next())
    {
        let is_swept = templates
            .lines()
            .any(|line| line.split(' ').next() == Some(name));
        assert!(is_swept || others.contains(&name), "{name}");
    }
}

#[test]
fn long_numbers_that_are_easy_are_answered() {
    assert!(
        run("factor 2^1279-1 --max-search 10^5")
            .answer()
            .contains("probable prime")
    );
    run("factor 2^9689-1 --max-steps 10^6").fails(3, "testing for primes");
    assert!(
        run("factor 2000! --max-search 10^6")
            .answer()
            .ends_with("· 1997 · 1999\n")
    );
    run("form classes -4(40!)^2").fails(3, "each divisor of the conductor");
}

#[test]
fn a_high_prime_power_costs_a_product_for_each_solution() {
    let answer = json("solve x^2-2y^2=7^1000 --max-steps 10^8");
    let solutions = answer["solutions"].as_array().unwrap();
    let distinct: HashSet<_> = solutions.iter().map(ToString::to_string).collect();
    assert_eq!(distinct.len(), 1001);
    for solution in solutions {
        let [x, y] = [0, 1].map(|i| solution[i].as_str().unwrap().parse::<Integer>().unwrap());
        assert_eq!(x.pow(2) - y.pow(2) * 2, Integer::from(7).pow(1000));
    }
}
