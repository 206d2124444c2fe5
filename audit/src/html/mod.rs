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
        let (agreeing, failing): (Vec<_>, Vec<_>) = self
            .comparisons
            .iter()
            .partition(|tally| tally.failure().is_none());
        let mut html = format!(
            "<p class=\"{tone}\"><b>The audit {outcome}</b> with seed {}.",
            self.seed
        );
        let mut count = |what, good: usize, all: usize| {
            html.extend((all > 0).then(|| format!(" {what}: {good} of {all}.")));
        };
        let holding = self.with_status(Status::Holds).count();
        count("Claims holding", holding, self.claims.len());
        let operations = "Operations agreeing with the reference";
        count(operations, agreeing.len(), self.comparisons.len());
        html += "</p>\n";
        let titled = |status| self.with_status(status).map(link_to);
        let failing = failing.iter().map(|t| link(t.operation, t.operation));
        let mut list = |tone, label, links: Vec<_>| {
            let line = format!(
                "<p class=\"{tone}\"><b>{label}:</b> {}</p>\n",
                links.join(" · ")
            );
            html.extend((!links.is_empty()).then_some(line));
        };
        list(
            "bad",
            "Failing",
            titled(Status::Fails).chain(failing).collect(),
        );
        list(
            "warn",
            "False as printed",
            titled(Status::Erratum).collect(),
        );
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
            let index: Vec<_> = section.iter().copied().map(link_to).collect();
            html += &format!(
                "<h3 id=\"{}\">{title}</h3>\n<p class=\"index\">{}</p>\n",
                escape(&anchor),
                index.join(" · ")
            );
            for claim in section {
                html += &claim::article(claim, self.correction_of(claim));
            }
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

fn code(text: &str) -> String {
    format!("<code>{}</code>", escape(text))
}

fn link_to(claim: &ClaimReport) -> String {
    link(claim.id, &claim.title)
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
