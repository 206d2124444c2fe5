//! Each input counts as a case, as vacuous or as skipped.

use quadorder_audit::claims::{self, Claim, Inputs, Status, named};
use quadorder_reference::kw::statements;
use quadorder_reference::{Error, Verdict};

use crate::claims::{about_integers, check};
use crate::pair;

/// Skips the first `skipped` of 1000 inputs, and finds the odd ones of the rest vacuous.
fn skipping(n: i32, skipped: i32) -> Result<Verdict, Error> {
    let verdict = Verdict::given(n % 2 == 0, || true);
    (n >= skipped)
        .then_some(verdict)
        .ok_or(Error::BoundExceeded)
}

#[test]
fn a_tenth_may_be_skipped_and_no_more() {
    let report = check(about_integers("x", |&n| skipping(n, 100)));
    let json = report.to_json();
    assert_eq!(
        [&json["cases"], &json["vacuous"], &json["skipped"]],
        [450, 450, 100]
    );
    assert_eq!(report.status, Status::Holds);

    let report = check(about_integers("x", |&n| skipping(n, 101)));
    assert_eq!(report.status, Status::Fails);
    assert!(
        report
            .reason
            .unwrap()
            .starts_with("101 of 1000 inputs were skipped")
    );
}

#[test]
fn an_input_that_cannot_be_drawn_is_skipped() {
    let inputs = Inputs::new(|n| named(&[("n", n)]), || 0..5).seeded(|_| None);
    let report = check(Claim::new("x", "A statement.", inputs, |&n| n < 5));
    assert_eq!(
        (report.cases, report.skipped, report.status),
        (5, 10, Status::Fails)
    );
}

#[test]
fn rare_hypotheses_are_met_often() {
    let names = [
        "(7.5)",
        "(7.6)",
        "(4.3)",
        "prop 6 (i)",
        "Theorem 2 (ii)",
        "Lemma 3",
    ];
    for name in names {
        let report = claims::run(1, 0, Some(name)).unwrap().remove(0);
        assert!(report.cases >= 150, "{name} has {} cases", report.cases);
    }
}

#[test]
fn a_gauss_process_is_skipped_only_where_its_bound_is_out_of_reach() {
    // {n² − 2, −2n} for D = 8 takes about n steps.
    let slow = |n: i64| pair(8, n * n - 2, -2 * n);
    assert_eq!(statements::definition_15(&slow(60)), Ok(true));
    assert_eq!(
        statements::definition_15(&slow(100_000)),
        Err(Error::BoundExceeded)
    );
}
