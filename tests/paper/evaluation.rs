//! Statements on the user's own numbers.

use std::collections::BTreeSet;
use std::time::Duration;

use num_bigint::BigInt;
use quadorder_audit::claims::{self, ClaimReport};
use serde_json::json;

fn evaluate(name: &str, integers: &[i64]) -> Vec<ClaimReport> {
    let integers: Vec<_> = integers.iter().map(|&n| BigInt::from(n)).collect();
    claims::evaluate(name, &integers, Duration::MAX).map_or(Vec::new(), |found| found.reports)
}

fn working(name: &str, integers: &[i64]) -> serde_json::Value {
    evaluate(name, integers)[0].to_json()["working"].take()
}

/// Small integers from a fixed sequence.
fn small(state: &mut u64, count: u64, low: i64, high: i64) -> Vec<i64> {
    let mut next = || {
        *state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        low + (*state >> 33) as i64 % (high - low + 1)
    };
    (0..count).map(|_| next()).collect()
}

/// Whatever is typed, a statement is true, vacuous or refused with a reason; and each that has an
/// input can be given one that meets its hypothesis.
fn assert_any_input_is_answered(source: &str, inputs: impl Iterator<Item = Vec<i64>>) {
    let claims = claims::all()
        .into_iter()
        .filter(|claim| claim.has_stem(source));
    let takes_input =
        |claim: &claims::Claim| claims::to_text(&[claim.expectation()], true).contains("--input");
    let mut unmet: BTreeSet<_> = claims.filter(takes_input).map(|claim| claim.id()).collect();
    assert!(!unmet.is_empty());
    let mut failed = BTreeSet::new();
    for input in inputs {
        for report in evaluate(source, &input) {
            if !report.passed() && failed.insert(report.id) {
                eprintln!(
                    "{input:?}: {}",
                    claims::to_text(std::slice::from_ref(&report), true)
                );
            }
            if report.cases == 1 {
                unmet.remove(report.id);
            }
        }
    }
    assert_eq!((failed, unmet), Default::default());
}

#[test]
fn any_input_to_the_paper_is_answered() {
    let mut state = 1;
    let arbitrary = (0..600).map(move |n| {
        let [a, b, c, f] = small(&mut state, 4, -5, 5)[..] else {
            unreachable!()
        };
        let d = b * b + 4 * a * c;
        let start = match n % 6 {
            0 => vec![d, f, a * f * f, b * f],
            1 => vec![d, a, b, a, b + 2 * a * f],
            _ => vec![d, a, b],
        };
        let more = if n % 6 < 2 { 0 } else { n / 6 % 5 };
        [start, small(&mut state, more, -2, 2)].concat()
    });
    let chosen: [&[i64]; 10] = [
        &[12],
        &[5, 2],
        &[5, 0],
        &[48, 73, 84],
        &[8, 1, -4],
        &[13, 1, 3, 2, 1],
        &[13, 1, 3, -3, 1],
        &[5, 3, 9, 3],
        &[13, 2, 4, 6],
        &[84, -3417, -7068],
    ];
    assert_any_input_is_answered("kw", arbitrary.chain(chosen.map(<[_]>::to_vec)));
}

#[test]
fn any_input_to_chatelet_is_answered() {
    let mut state = 2;
    let inputs = (0..400).map(move |n| {
        let d = [5, -4, 12, -3][n as usize % 4];
        [vec![d], small(&mut state, 3 * (n % 5), -1, 2)].concat()
    });
    assert_any_input_is_answered("chatelet", inputs.chain([vec![5, 1, 0, 1, 1, 1, 2]]));
}

#[test]
fn any_input_to_thorup_is_answered() {
    let mut state = 3;
    let arbitrary = (0..700).map(move |n| {
        let height = [1, 2, 4, 8][n as usize / 7 % 4];
        small(&mut state, 1 + n % 7, -height + n as i64 % 2, height)
    });
    let chosen: [&[i64]; 12] = [
        &[5],
        &[-4, 4],
        &[8, 8],
        &[5, 5],
        &[5, 5, 3],
        &[3, 5],
        &[2, 0, -3],
        &[1, 0, -13, 18, 5],
        &[1, 0, -2, 1, 2, -1],
        &[2, 0, 2, 4],
        &[1, 1, 1, 1, 1, 0, 1],
        &[2, 2, 2, 1, 1, 1],
    ];
    assert_any_input_is_answered("thorup", arbitrary.chain(chosen.map(<[_]>::to_vec)));
}

#[test]
fn proposition_8_finds_the_three_steps_of_example_4() {
    // d(I, J) = (238 + 11√473)/19 is |x + yφ̄| for these x and y.
    let working = working("Proposition 8", &[1892, 19, 12, 16, -11]);
    assert_eq!(working["quantities"]["n"], json!(["3"]));
    assert_eq!(
        [&working["hypothesis"], &working["conclusion"]],
        [true, true]
    );
}

#[test]
fn corollary_6_ii_holds_where_part_i_says_nothing() {
    let reports = evaluate("Corollary 6", &[5, 1, 3]);
    let counts: Vec<_> = reports
        .iter()
        .map(|report| (report.cases, report.vacuous))
        .collect();
    assert_eq!(counts, [(0, 1), (1, 0), (1, 0)]);
}

#[test]
fn three_sevenths_meets_the_first_bound_of_brk_2_8_5() {
    let working = working("thorup.brk.2.8.bounds.corrected.finite", &[0, 2, 3]);
    assert_eq!(working["quantities"]["|p_n − q_nτ|"], json!(["3/7", "1/7"]));
    assert_eq!(working["quantities"]["1/q_{n+1}"], json!(["1/2", "1/7"]));
    assert_eq!(working["conclusion"], true);
}

#[test]
fn kvadr_1_8_follows_a_long_farey_sequence() {
    // √1000001 = [1000; 2000, …], so two periods take 4000 Farey fractions.
    assert_eq!(
        working("KVADR 1.8 (ii)", &[1, 0, -1_000_001])["conclusion"],
        true
    );
}

#[test]
fn the_equation_of_kvadr_4_9_is_within_reach_of_the_search() {
    for name in ["KVADR 4.3", "KVADR 4.5, converse"] {
        assert_eq!(working(name, &[4, 2, -3, 23])["conclusion"], true, "{name}");
    }
}
