//! Claims by the names that people use.

use std::collections::HashSet;
use std::time::Duration;

use quadorder_audit::claims;

fn ids(name: &str) -> Vec<&'static str> {
    let reports = claims::run(1, 0, Some(name)).unwrap_or_default();
    reports.iter().map(|report| report.id).collect()
}

#[test]
fn a_statement_has_many_spellings() {
    let spellings: [(&[&str], &[&str]); 9] = [
        (
            &[
                "Proposition 1",
                "prop 1",
                "Prop. 1",
                "PROP1",
                "Kaplan and Williams, prop 1",
            ],
            &["kw.prop1.i", "kw.prop1.ii"],
        ),
        (
            &["Proposition 2(ii)", "prop 2 ii", "prop 2 (2)"],
            &["kw.prop2.ii"],
        ),
        (&["Lemma 3", "lem 3"], &["kw.lemma3"]),
        (
            &["(2.4)", "Equation (2.4)", "eq. 2.4", "2.4"],
            &["kw.eq2.4"],
        ),
        (&["remark", "Remark after Proposition 5"], &["kw.remark"]),
        (&["Châtelet §9.4", "chatelet 9.4"], &["chatelet.9.4"]),
        (
            &["KVADR 4.9", "kvadr (4.9)", "Thorup KVADR 4.9"],
            &["thorup.kvadr.4.9"],
        ),
        (&["KVADR 4.7", "KVADR (4.7.1)"], &["thorup.kvadr.4.7"]),
        (&["BRK 2.18(3)", "brk 2.18 iii"], &["thorup.brk.2.18.iii"]),
    ];
    for (names, expected) in spellings {
        for name in names {
            assert_eq!(ids(name), expected, "{name}");
        }
    }
    for unknown in [
        "Proposition",
        "Proposition 13",
        "Lemma 3 (ii)",
        "KVADR 7.1",
        "()",
        "9.4",
    ] {
        assert!(claims::run(1, 0, Some(unknown)).is_err(), "{unknown}");
    }
}

#[test]
fn every_title_is_distinct_and_names_its_claim() {
    let mut seen = HashSet::new();
    for claim in claims::all() {
        let title = claim.expectation().title;
        // No statement takes an empty input, and the refusal names those that were asked.
        let refusal = claims::evaluate(&title, &[], Duration::MAX).unwrap_err();
        assert!(
            refusal.to_string().contains(&format!("{title}: it")),
            "{title}: {refusal}"
        );
        assert!(seen.insert(title), "{}", claim.id());
    }
    for title in [
        "Proposition 12 (ii)",
        "Equation (5.9)",
        "Châtelet §9.5, step 1",
        "BRK 3.9 (4)",
    ] {
        assert!(seen.contains(title), "{title}");
    }
}
