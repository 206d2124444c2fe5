//! The verdicts of the claims, and the machinery that reaches them.

use quadorder_audit::claims::{self, Claim, ClaimReport, Conclusion, Inputs, Status, named};
use quadorder_reference::{Error, Number, Verdict};
use serde_json::json;

fn run(seed: u64, cases: usize, stem: &str) -> Vec<ClaimReport> {
    claims::run(seed, cases, Some(stem)).unwrap()
}

fn ids(stem: &str) -> Vec<&'static str> {
    run(1, 0, stem).iter().map(|report| report.id).collect()
}

#[test]
fn everything_holds_but_proposition_7() {
    let reports = [run(2, 20, "kw"), run(2, 20, "chatelet")].concat();
    let exceptions: Vec<_> = reports
        .iter()
        .filter(|r| r.status != Status::Holds)
        .cloned()
        .collect();
    let verdicts: Vec<_> = exceptions.iter().map(|r| (r.id, r.status)).collect();
    assert_eq!(
        verdicts,
        [("kw.prop7", Status::Erratum)],
        "{}",
        claims::to_text(&exceptions, true)
    );
    assert_eq!(
        exceptions[0].to_json()["counterexample"],
        json!({"D": "48", "a": "73", "b": "84"})
    );
    let bounds = [
        ("kw.prop7", 3),
        ("kw.prop12.i", 1),
        ("kw.prop12.ii", 2),
        ("kw.cor6.iii", 2),
        ("kw.thm2.i", 2),
        ("kw.thm2.ii", 2),
    ];
    for (id, count) in bounds {
        assert_eq!(
            reports.iter().find(|r| r.id == id).unwrap().tightest.len(),
            count,
            "{id}"
        );
    }
}

#[test]
fn a_stem_ends_at_a_dot() {
    assert_eq!(ids("kw.prop1"), ["kw.prop1.i", "kw.prop1.ii"]);
    assert_eq!(ids("kw.prop2.i"), ["kw.prop2.i"]);
    assert_eq!(ids("kw.eq5.1"), ["kw.eq5.1"]);
    for unknown in ["", "kw.prop", "kw.prop13", "kw.prop1."] {
        let message = claims::run(1, 0, Some(unknown)).unwrap_err().to_string();
        assert!(message.contains(&format!("{unknown:?}")), "{message}");
    }
}

#[test]
fn the_seed_decides_the_report() {
    let report = run(7, 10, "kw.cor6");
    assert_eq!(run(7, 10, "kw.cor6.iii"), report[2..]);
    assert_ne!(run(8, 10, "kw.cor6.iii"), report[2..]);
}

#[test]
fn the_dial_adds_seeded_cases() {
    assert_eq!(
        run(1, 25, "kw.eq2.4")[0].cases,
        run(1, 0, "kw.eq2.4")[0].cases + 25
    );
}

/// A claim about the integers from 0 to 999.
pub fn about_integers<C: Conclusion + 'static>(
    id: &'static str,
    predicate: fn(&i32) -> C,
) -> Claim {
    Claim::new(
        id,
        "A statement.",
        Inputs::new(|n| named(&[("n", n)]), || 0..1000),
        predicate,
    )
}

pub fn check(claim: Claim) -> ClaimReport {
    claims::check(&[claim], 1, 10).remove(0)
}

#[test]
fn cases_meet_the_hypothesis_and_the_first_counterexample_is_kept() {
    let report = check(about_integers("odd", |&n| {
        Verdict::given(n % 2 == 1, || n % 7 != 0)
    }));
    assert_eq!((report.status, report.cases), (Status::Fails, 500));
    assert_eq!(report.counterexample, Some(json!({"n": "7"})));
    assert!(claims::to_text(&[report], false).contains("counterexample  n = 7"));
}

#[test]
fn a_claim_with_no_case_fails() {
    assert!(!check(about_integers("vacuous", |_| Verdict::VACUOUS)).passed());
    assert!(
        !check(about_integers("too long", |_| Err::<bool, _>(
            Error::BoundExceeded
        )))
        .passed()
    );
}

#[test]
fn an_erratum_needs_a_counterexample_and_a_correction_that_holds() {
    let status = |literal: fn(&i32) -> bool, corrected: fn(&i32) -> bool| {
        let both = [
            about_integers("x", literal).erratum(),
            about_integers("x.corrected", corrected),
        ];
        claims::check(&both, 1, 0)[0].status
    };
    assert_eq!(status(|&n| n < 500, |&n| n < 1000), Status::Erratum);
    assert_eq!(status(|&n| n < 1000, |&n| n < 1000), Status::Fails);
    assert_eq!(status(|&n| n < 500, |&n| n < 999), Status::Fails);
    assert_eq!(
        check(about_integers("x", |&n| n < 500).erratum()).status,
        Status::Fails
    );
}

#[test]
fn a_refusal_or_a_panic_is_no_erratum() {
    let refuses = about_integers("x", |&n| if n == 3 { Err(Error::ZeroA) } else { Ok(true) });
    let panics = about_integers("x", |&n| Number::sqrt(2).unwrap() / (n - 3) != 0);
    for claim in [refuses, panics] {
        let both = [claim.erratum(), about_integers("x.corrected", |&n| n >= 0)];
        let report = claims::check(&both, 1, 0).remove(0);
        assert_eq!(report.status, Status::Fails);
        assert!(report.reason.unwrap().ends_with("at n = 3"));
    }
}

#[test]
fn the_tightest_input_is_the_first_of_the_closest() {
    let report = check(about_integers("x", |&n| {
        let root = Number::sqrt(2).unwrap();
        Verdict::less("r < 10√2", &root.constant(n % 15), &(root * 10))
    }));
    let tightest = json!([{"bound": "r < 10√2", "ratio": "0.989949493", "input": {"n": "14"}}]);
    assert_eq!(
        (report.status, &report.to_json()["tightest"]),
        (Status::Holds, &tightest)
    );
}
