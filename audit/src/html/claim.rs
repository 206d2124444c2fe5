//! One statement on the page.

use super::source::{self, Listing};
use super::{code, escape, link};
use crate::claims::{ClaimReport, Status};

/// Labelled lines of HTML as a list. A line without a label goes on from the one before.
fn definitions(class: &str, lines: Vec<(&str, String)>) -> String {
    let entry = |(label, html): (&str, String)| match label.is_empty() {
        true => format!("<dd>{html}</dd>\n"),
        false => format!("<dt>{}</dt><dd>{html}</dd>\n", escape(label)),
    };
    let entries: String = lines.into_iter().map(entry).collect();
    format!("<dl class=\"{class}\">\n{entries}</dl>\n")
}

fn escaped(lines: Vec<(&str, String)>) -> Vec<(&str, String)> {
    let line = |(label, text): (_, String)| (label, escape(&text));
    lines.into_iter().map(line).collect()
}

fn facts(claim: &ClaimReport) -> String {
    let mut facts = vec![
        ("inputs", escape(&claim.inputs)),
        ("counts", claim.counts(0)),
    ];
    facts.extend(escaped(claim.findings()));
    facts.extend(claim.command().map(|command| ("try it", code(&command))));
    let user = claim.fast.map(|path| code(&format!("quadorder::{path}")));
    facts.extend(user.map(|html| ("used by", html)));
    facts.retain(|(_, html)| !html.is_empty());
    definitions("facts", facts)
}

/// The predicate, and folded away beneath it the helpers that it calls.
fn check(claim: &ClaimReport) -> String {
    let mut html = format!("<p class=\"path\">{}</p>\n", code(claim.reference));
    let Some(Listing { predicate, helpers }) = source::listing(claim.reference) else {
        return html;
    };
    html += &source::quoted(predicate);
    if !helpers.is_empty() {
        let (mut names, texts): (Vec<_>, Vec<_>) = helpers.into_iter().unzip();
        names.dedup();
        html += &format!(
            "<details><summary>It uses <code>{}</code></summary>\n{}</details>\n",
            names.join("</code>, <code>"),
            source::quoted(&texts.join("\n"))
        );
    }
    html
}

pub(super) fn article(claim: &ClaimReport, correction: Option<&ClaimReport>) -> String {
    let tone = match claim.status {
        Status::Holds => "good",
        Status::Erratum => "warn",
        Status::Fails => "bad",
    };
    let mut worked = String::new();
    if let Some(working) = &claim.working {
        let what = if claim.counterexample.is_some() {
            "The counterexample"
        } else {
            "The input"
        };
        let lines = definitions("working", escaped(working.lines()));
        worked = format!("<h5>{what}, worked out</h5>\n{lines}");
    }
    if let Some(correction) = correction {
        worked += &format!(
            "<h5>The correction</h5>\n<p>{} ({}: {})</p>\n",
            escape(correction.statement),
            link(correction.id, &correction.title),
            correction.status
        );
    }
    format!(
        "<article id=\"{id}\" class=\"{tone}\">\n<div>\n\
         <h4>{} <b>{}</b> <code>{id}</code></h4>\n<p class=\"statement\">{}</p>\n{}{worked}</div>\n\
         <div>\n{}</div>\n</article>\n",
        link(claim.id, &claim.title),
        claim.status,
        escape(claim.statement),
        facts(claim),
        check(claim),
        id = escape(claim.id),
    )
}
