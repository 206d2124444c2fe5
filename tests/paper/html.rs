//! The audit's web page.

use quadorder_audit::claims::{Claim, ClaimReport};
use quadorder_audit::tester::{Mismatch, Tally};
use quadorder_audit::{Report, claims};

fn report(comparisons: Vec<Tally>) -> Report {
    let stems = ["chatelet.9.1.free", "kw.prop7"];
    let claims = stems
        .iter()
        .flat_map(|stem| claims::run(3, 0, Some(stem)).unwrap())
        .collect();
    Report {
        seed: 3,
        claims,
        comparisons,
    }
}

#[test]
fn the_page_shows_the_claims_in_order_and_escapes_outside_text() {
    let hostile = "<script>alert('&\")</script>\u{1b}";
    let mismatch = Mismatch {
        input: Default::default(),
        arguments: hostile.into(),
        detail: hostile.into(),
        replay: hostile.into(),
    };
    let classes = vec![(hostile.to_owned(), 1)];
    let tally = Tally {
        operation: "unit",
        cases: 9,
        refused: 2,
        skipped: 1,
        mismatches: 1,
        classes,
        mismatch: Some(mismatch),
    };
    let page = report(vec![tally]).to_html();
    let in_order = [
        "The audit failed",
        "<article id=\"kw.prop7\"",
        "Proposition 7</a> <b>erratum</b>",
        "Every primitive ideal with 0 &#60; D ≤ 99",
        "2290 cases, 0 vacuous, 0 skipped",
        "<dt>counterexample</dt><dd>D = 48, a = 73, b = 84",
        "steps ≤ M₀: ratio 1.023053443 at D = 80, a = 89, b = 102",
        "The counterexample, worked out",
        "M₀: 4.9468…",
        "The correction",
        "at most ⌈M₀⌉ Lagrange steps",
        "pub fn proposition_7(",
        "<article id=\"chatelet.9.1.free\"",
        "<tr id=\"unit\"",
        "<b>mismatch</b>",
        "&#60;script&#62;alert(&#39;&#38;&#34;)",
    ];
    in_order.iter().fold(&page[..], |rest, part| {
        rest.split_once(part)
            .unwrap_or_else(|| panic!("no {part}"))
            .1
    });
    for outside in ["<script", "\u{1b}", "src=", "url(", "http"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn what_was_not_run_is_left_out() {
    let page = page_of(claims::run(3, 0, Some("kw.example3")).unwrap());
    assert!(page.contains("The audit passed") && page.contains("Claims holding: 1 of 1"));
    for absent in ["<table>", "0 of 0", "Operations", "Thorup", "Châtelet"] {
        assert!(!page.contains(absent), "{absent}");
    }
}

fn page_of(claims: Vec<ClaimReport>) -> String {
    let comparisons = Vec::new();
    Report {
        seed: 3,
        claims,
        comparisons,
    }
    .to_html()
}

/// The blocks of code in a part of the page, as plain text.
fn quotations(html: &str) -> Vec<String> {
    let plain = |block: &str| {
        let code = block
            .split("</pre>")
            .next()
            .unwrap()
            .replace("<i>", "")
            .replace("</i>", "");
        ['<', '>', '"', '\'', '&'].iter().fold(code, |code, &c| {
            code.replace(&format!("&#{};", u32::from(c)), &c.to_string())
        })
    };
    html.split("<pre class=\"code\">")
        .skip(1)
        .map(plain)
        .collect()
}

#[test]
fn every_predicate_is_quoted_whole_from_its_file() {
    let claims: Vec<_> = claims::all().iter().map(Claim::expectation).collect();
    let page = page_of(claims.clone());
    let mut parts = page.split("<article ");
    let key = quotations(parts.next().unwrap());
    assert!(
        key.len() > 30 && key.iter().all(|code| code.contains('{')),
        "{key:?}"
    );
    let articles: Vec<_> = parts.collect();
    assert_eq!(articles.len(), claims.len());
    for (claim, article) in claims.iter().zip(articles) {
        let (module, name) = claim.reference.rsplit_once("::").unwrap();
        let path = format!(
            "{}/../reference/src/{}",
            env!("CARGO_MANIFEST_DIR"),
            module.replace("::", "/")
        );
        let read = |ending| std::fs::read_to_string(format!("{path}{ending}"));
        let file = read(".rs").or_else(|_| read("/mod.rs")).unwrap();
        let code = quotations(article).remove(0);
        assert!(
            code.starts_with("///") && code.contains(&format!("pub fn {name}(")),
            "{code}"
        );
        assert!(code.ends_with("\n}\n") && file.contains(&code), "{code}");
        assert!(
            article.contains("<dt>inputs</dt>") && !article.contains(": .<"),
            "{}",
            claim.id
        );
    }
}

#[test]
fn the_helpers_of_a_predicate_are_quoted_from_any_file() {
    let page = page_of(claims::run(3, 0, Some("Proposition 9 (ii)")).unwrap());
    let helpers = quotations(page.split_once("<article ").unwrap().1).remove(1);
    for helper in ["fn decompositions(", "fn equivalent_ideals(", "const STEPS"] {
        assert_eq!(helpers.matches(helper).count(), 1, "{helper} in {helpers}");
    }
    assert!(!helpers.contains("fn between_products"));
}
