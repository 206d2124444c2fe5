//! Every statement has a claim, and every claim has the verdict that the errata give it.

use quadorder_audit::claims::{self, Status};

/// The numbers whose text is a statement or an example. The others only define, or repeat one.
const KVADR: &str = "0.3 0.4 0.6 0.7.lemma 0.7.theorem 0.7.structure 0.7.index \
    1.1 1.2 1.3 1.4 1.5 1.6 1.7 1.8 1.9 2.1 2.2 2.3 2.4 2.5 2.5.corollary 2.5.example 2.6 \
    3.2 3.3 3.4 3.5 3.6 3.7 3.8 3.9 3.10 3.11 3.12 3.13 3.14 \
    4.2.i 4.2.ii 4.2.iii 4.3 4.4 4.5 4.5.converse 4.6 4.7 4.8 4.9 4.10 4.11 4.12 \
    5.2 5.3 5.4 5.5 5.6 5.8 5.9 5.10 5.11 5.13.i 5.13.ii 5.14 5.16 5.17 \
    6.2.i 6.2.ii 6.4 6.5 6.6 6.7 6.8 6.9 6.10 6.11 6.12 6.14 6.15 6.17 6.18 6.19 6.20 6.21 6.22 6.24";
const BRK: &str = "1.2 1.3 1.4.i 1.4.ii 1.4.iii 1.6 1.7 1.8 \
    2.4 2.7 2.8 2.9 2.10 2.11 2.12 2.13 2.14 2.15 2.16 2.17 2.18.i 2.18.iii 2.18.iv \
    3.2 3.3 3.4 3.5 3.6 3.7.pell 3.7.theorem 3.8 3.9.i 3.9.ii 3.9.iii 3.9.iv 3.10 3.11 \
    3.13 3.14 3.15 3.16 4.2 4.3 4.4 4.6 4.7 4.9 4.10 4.11 4.12 4.13 4.15";

#[test]
fn no_statement_lacks_a_claim() {
    let all = claims::all();
    for (part, numbers) in [("kvadr", KVADR), ("brk", BRK)] {
        for number in numbers.split_whitespace() {
            let stem = format!("thorup.{part}.{number}");
            assert!(
                all.iter().any(|claim| claim.has_stem(&stem)),
                "{stem} has no claim"
            );
        }
    }
}

#[test]
fn the_claims_hold_apart_from_the_listed_errata() {
    let reports = claims::run(1, claims::DEFAULT_CASES / 4, Some("thorup")).unwrap();
    let failed: Vec<_> = reports
        .iter()
        .filter(|report| !report.passed())
        .cloned()
        .collect();
    assert!(failed.is_empty(), "{}", claims::to_text(&failed, true));

    let page = include_str!("../../docs/errata-thorup.md");
    let listed: Vec<_> = page
        .split('`')
        .filter(|word| word.starts_with("thorup."))
        .collect();
    for report in &reports {
        assert_eq!(
            report.status == Status::Erratum,
            listed.contains(&report.id),
            "{}",
            report.id
        );
    }
}
