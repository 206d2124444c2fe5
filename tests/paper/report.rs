//! The report in the terminal.

use quadorder_audit::Report;
use quadorder_audit::claims::{self, Claim, Status};

use crate::claims::{about_integers, check};

/// Every claim, of which only the errata have been run.
fn whole_report() -> Report {
    let report = |claim: &Claim| match claim.expectation() {
        expected if expected.status == Status::Holds => expected,
        _ => claims::run(1, 0, Some(claim.id())).unwrap().remove(0),
    };
    Report {
        seed: 1,
        claims: claims::all().iter().map(report).collect(),
        comparisons: Vec::new(),
    }
}

#[test]
fn forty_lines_hold_the_totals_the_errata_and_every_failure() {
    let mut report = whole_report();
    let text = report.to_text(false);
    for part in [
        "seed 1",
        "Kaplan and Williams (1990)",
        "Thorup (1999)",
        "steps ≤ M₀ fails for D = 48, a = 73, b = 84",
        "4/5 is missing",
        "F(p, q): 9, not -3",
        "333/106, not 355/113",
        "--verbose",
    ] {
        assert!(text.contains(part), "no {part} in {text}");
    }
    let detailed = report.to_text(true);
    assert!(
        report
            .claims
            .iter()
            .all(|claim| detailed.contains(claim.statement))
    );

    let failure = check(about_integers("kw.lemma9", |&n| n < 7));
    for count in 1..=50 {
        report.claims.push(failure.clone());
        let text = report.to_text(false);
        assert!(text.lines().count() <= 40, "{text}");
        assert_eq!(
            text.lines().last().unwrap().matches("kw.lemma9").count(),
            count
        );
        assert!(count > 10 || text.contains("FAILED Lemma 9 (kw.lemma9): it fails for n = 7"));
        assert!(text.contains("BRK 2.18 (1)"), "{text}");
    }
}
