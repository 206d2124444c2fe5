//! The table of the operations that were compared with the reference.

use super::escape;
use crate::tester::Tally;

pub(super) fn section(tallies: &[Tally]) -> String {
    let rows: String = tallies.iter().map(comparison_row).collect();
    format!(
        "<h2 id=\"comparisons\">Comparisons</h2>\n\
         <p class=\"quiet\">Each operation is tested against the reference. Inputs that both sides \
         refuse count as cases; skipped inputs are beyond the reference and do not.</p>\n\
         <table>\n<thead><tr><th>Operation</th><th class=\"verdict\">Verdict</th>\
         <th class=\"count\">Cases</th><th class=\"count\">Refused</th>\
         <th class=\"count\">Skipped</th><th>Classes of input</th></tr></thead>\n\
         <tbody>\n{rows}</tbody>\n</table>\n"
    )
}

fn comparison_row(tally: &Tally) -> String {
    let failure = tally.failure();
    let (tone, verdict) = (failure.as_ref().map_or("good", |_| "bad"), tally.verdict());
    let item = |(class, count): &(String, u64)| format!("<li>{}: {count}</li>", escape(class));
    let items: String = tally.classes.iter().map(item).collect();
    let required = tally.classes.len();
    let met = required - tally.empty_classes().count();
    let mut body =
        format!("<details><summary>{met} of {required} met</summary><ul>{items}</ul></details>");
    body.extend(failure.map(|failure| format!("<pre>{}</pre>", escape(&failure))));
    let counts = [
        ("cases", tally.cases),
        ("refused", tally.refused),
        ("skipped", tally.skipped),
    ];
    let cell =
        |(name, count): &(&str, u64)| format!("<td class=\"count\" title=\"{name}\">{count}</td>");
    let counts: String = counts.iter().map(cell).collect();
    let id = escape(tally.operation);
    format!(
        "<tr id=\"{id}\" class=\"{tone}\"><th scope=\"row\"><code>{id}</code></th>\
         <td><b>{verdict}</b></td>{counts}<td>{body}</td></tr>\n"
    )
}
