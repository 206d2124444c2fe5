//! The report as one self-contained HTML page, with no script and no outside resource.

mod claim;
mod comparisons;
mod notation;
mod source;

use crate::Report;
use crate::claims::{ClaimReport, Status};
use crate::report::{SOURCES, Source};

const HOW_TO_READ: &str = "<p>Each statement is given in our words, and then as the predicate that \
    was run, quoted from the compiled program. A <i>case</i> is an input that met the hypothesis, \
    a <i>vacuous</i> input did not, and a <i>skipped</i> one was past the reference's bounds. \
    “Holds” means that no case contradicts the statement; it is a test, and no proof.</p>\n";

impl Report {
    /// The report as a web page: the claims in the order of the sources, then the comparisons.
    pub fn to_html(&self) -> String {
        let (mut contents, mut body) = (String::new(), String::new());
        if !self.claims.is_empty() {
            contents +=
                "<p><a href=\"#notation\">From the sources' notation to the code's</a></p>\n";
            body += &notation::key(|source| self.claims_of(source).next().is_some());
        }
        for source in &SOURCES {
            let (links, sections) = self.source_part(source);
            contents += &links;
            body += &sections;
        }
        if !self.comparisons.is_empty() {
            contents += "<p><a href=\"#comparisons\">Comparisons with the reference</a></p>\n";
            body += &comparisons::section(&self.comparisons);
        }
        let (summary, style) = (self.html_summary(), include_str!("style.css"));
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>quadorder audit, seed {}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
             <h1>quadorder audit</h1>\n{summary}<nav>\n{contents}</nav>\n{body}</body>\n</html>\n",
            self.seed
        )
    }

    fn html_summary(&self) -> String {
        let (tone, outcome) = if self.passed() {
            ("good", "passed")
        } else {
            ("bad", "failed")
        };
        let with_status = |status| {
            self.claims
                .iter()
                .filter(move |claim| claim.status == status)
        };
        let agreeing = self
            .comparisons
            .iter()
            .filter(|tally| tally.failure().is_none());
        let mut html = format!(
            "<p class=\"{tone}\"><b>The audit {outcome}</b> with seed {}.",
            self.seed
        );
        for (what, good, all) in [
            (
                "Claims holding",
                with_status(Status::Holds).count(),
                self.claims.len(),
            ),
            (
                "Operations agreeing with the reference",
                agreeing.count(),
                self.comparisons.len(),
            ),
        ] {
            html.extend((all > 0).then(|| format!(" {what}: {good} of {all}.")));
        }
        html += "</p>\n";
        let titled = |status| with_status(status).map(|claim| link(claim.id, &claim.title));
        let failing = self
            .comparisons
            .iter()
            .filter(|tally| tally.failure().is_some());
        let failing = failing.map(|tally| link(tally.operation, tally.operation));
        for (tone, label, links) in [
            (
                "bad",
                "Failing",
                titled(Status::Fails).chain(failing).collect::<Vec<_>>(),
            ),
            (
                "warn",
                "False as printed",
                titled(Status::Erratum).collect(),
            ),
        ] {
            if !links.is_empty() {
                html += &format!(
                    "<p class=\"{tone}\"><b>{label}:</b> {}</p>\n",
                    links.join(" · ")
                );
            }
        }
        html.extend((!self.claims.is_empty()).then_some(HOW_TO_READ));
        html
    }

    /// A source's entry in the contents, and its claims section by section.
    fn source_part(&self, source: &Source) -> (String, String) {
        let claims: Vec<_> = self.claims_of(source).collect();
        if claims.is_empty() {
            return Default::default();
        }
        let Source { stem, name, work } = source;
        let mut links = Vec::new();
        let mut html = format!("<h2 id=\"{stem}\">{name}</h2>\n<p class=\"quiet\">{work}</p>\n");
        for section in claims.chunk_by(|first, second| first.section == second.section) {
            let (anchor, title) = (format!("from-{}", section[0].id), section[0].section);
            links.push(link(&anchor, title));
            let index: Vec<_> = section
                .iter()
                .map(|claim| link(claim.id, &claim.title))
                .collect();
            html += &format!(
                "<h3 id=\"{}\">{title}</h3>\n<p class=\"index\">{}</p>\n",
                escape(&anchor),
                index.join(" · ")
            );
            html.extend(
                section
                    .iter()
                    .map(|claim| claim::article(claim, self.correction_of(claim))),
            );
        }
        let entry = format!(
            "<p><b>{}</b><br>{}</p>\n",
            link(stem, name),
            links.join(" · ")
        );
        (entry, html)
    }

    fn correction_of(&self, erratum: &ClaimReport) -> Option<&ClaimReport> {
        let id = format!("{}.corrected", erratum.id);
        self.claims.iter().find(|claim| claim.id == id)
    }
}

fn link(anchor: &str, text: &str) -> String {
    format!("<a href=\"#{}\">{}</a>", escape(anchor), escape(text))
}

/// Text made safe for an element or a quoted attribute. A mismatch may quote another program.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(c)),
        _ if c.is_control() && !matches!(c, '\n' | '\t') => char::REPLACEMENT_CHARACTER.into(),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
