//! The report for people.

use super::{Report, SOURCES, findings_of};
use crate::claims::{self, ClaimReport, Status};
use crate::foreign::Findings;
use crate::tester::Tally;

/// The most lines of a report that is not detailed.
const LINES: usize = 40;

const MORE: &str =
    "More: --verbose lists everything, and --html FILE shows each check beside its statement.
      --claim 'Proposition 7' shows one statement, and --input 48,73,84 tries it on your numbers.
";

const LEGEND: &str = "\
cases    inputs whose answers were judged. A witness, which is an answer with many right values such
         as a generator, is tested and not compared.
refused  cases that are invalid on purpose, and were rightly answered with an error
skipped  inputs beyond the reach of the check, which are not cases
classes  kinds of input that the operation must meet, such as ties or long numbers: how many it met,
         and below it the cases of each. An operation that leaves one out is incomplete, and fails.
";

impl Report {
    /// The report as text, in at most 40 lines: the totals, the errata and the failures.
    /// `detailed` lists every claim and every comparison instead.
    pub fn to_text(&self, detailed: bool) -> String {
        self.to_text_with(detailed, &[])
    }

    /// The same, with what a gate found besides the tallies, in as many more lines as that takes.
    pub fn to_text_with(&self, detailed: bool, findings: &[Findings]) -> String {
        let heading = format!("Audit with seed {}\n", self.seed);
        let joined = |sections: &[&str]| {
            let sections: Vec<_> = sections.iter().copied().filter(|s| !s.is_empty()).collect();
            sections.join("\n")
        };
        if detailed {
            let claims = claims::to_text(&self.claims, true);
            return joined(&[
                &heading,
                &claims,
                &table(&self.comparisons, findings),
                &self.summary(),
            ]);
        }
        let (totals, errata, summary) = (self.totals(), self.errata(), self.summary());
        let failures = self.failure_notes();
        let headlines = failures
            .iter()
            .flat_map(|note| note.split_inclusive('\n').next());
        // The last line names every failure, however little room there is for more.
        let choices = [failures.concat(), headlines.collect(), String::new()];
        let named = |findings: &Findings| match notes(findings) {
            notes if notes.is_empty() => notes,
            notes => format!("{}\n{}", findings.tally.operation, indented(&notes)),
        };
        let summary = joined(&[&String::from_iter(findings.iter().map(named)), &summary]);
        let room = LINES + summary.lines().count() - self.summary().lines().count();
        let texts = choices
            .iter()
            .map(|failures| joined(&[&heading, &totals, &errata, failures, MORE, &summary]));
        let fitting = texts.into_iter().find(|text| text.lines().count() <= room);
        fitting.unwrap_or_else(|| joined(&[&heading, &totals, MORE, &summary]))
    }

    /// A row for each source that was checked.
    fn totals(&self) -> String {
        let row = |name: &str, cells: [String; 7]| {
            let cells = cells.map(|cell| format!("{cell:>9}")).concat();
            format!("{name:26}{cells}\n")
        };
        let mut text = String::new();
        for source in &SOURCES {
            let claims: Vec<_> = self.claims_of(source).collect();
            let sum = |count: fn(&ClaimReport) -> u64| claims.iter().map(|c| count(c)).sum::<u64>();
            let cells = [
                sum(|_| 1),
                sum(|claim| (claim.status == Status::Holds).into()),
                sum(|claim| (claim.status == Status::Erratum).into()),
                sum(|claim| (claim.status == Status::Fails).into()),
                sum(|claim| claim.cases),
                sum(|claim| claim.vacuous),
                sum(|claim| claim.skipped),
            ];
            if !claims.is_empty() {
                text += &row(source.name, cells.map(|cell| cell.to_string()));
            }
        }
        if text.is_empty() {
            return text;
        }
        let columns = [
            "claims", "hold", "errata", "fail", "cases", "vacuous", "skipped",
        ];
        row("source", columns.map(String::from)) + &text
    }

    fn errata(&self) -> String {
        let errata = || self.with_status(Status::Erratum);
        let width = errata().map(|claim| claim.title.chars().count()).max();
        let Some(width) = width else {
            return String::new();
        };
        let line = |claim: &ClaimReport| format!("  {:width$}  {}\n", claim.title, claim.fault());
        let lines: String = errata().map(line).collect();
        format!("Errata: false as printed, and true as corrected\n{lines}")
    }

    /// For each failure a headline, and the lines that say more.
    fn failure_notes(&self) -> Vec<String> {
        let claims = self.claims.iter().filter(|claim| !claim.passed());
        let claims = claims
            .map(|claim| format!("FAILED {} ({}): {}\n", claim.title, claim.id, claim.fault()));
        let comparisons = self.comparisons.iter().filter_map(|tally| {
            let lines = indented(&tally.failure()?);
            let (name, verdict) = (tally.operation, tally.verdict());
            Some(format!("FAILED {name}: {verdict}\n{lines}"))
        });
        claims.chain(comparisons).collect()
    }

    fn summary(&self) -> String {
        let mut text = String::new();
        if !self.claims.is_empty() {
            let [hold, errata, fail] = [Status::Holds, Status::Erratum, Status::Fails]
                .map(|status| self.with_status(status).count());
            text += &format!("Claims: holding {hold}, errata {errata}, failing {fail}.\n");
        }
        if !self.comparisons.is_empty() {
            let sum = |count: fn(&Tally) -> u64| self.comparisons.iter().map(count).sum::<u64>();
            text += &format!(
                "Comparisons: operations {}, cases {}, skipped {}, mismatches {}.\n",
                self.comparisons.len(),
                sum(|tally| tally.cases),
                sum(|tally| tally.skipped),
                sum(|tally| tally.mismatches),
            );
        }
        let (seed, failures) = (self.seed, self.failures().join(", "));
        text + &match self.passed() {
            true => format!("The audit passed (seed {seed}).\n"),
            false => format!("The audit FAILED (seed {seed}): {failures}\n"),
        }
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}

/// What a gate found besides a tally.
fn notes(findings: &Findings) -> String {
    let mut text = String::from_iter(
        findings
            .further
            .iter()
            .map(|mismatch| format!("\n{mismatch}\n")),
    );
    if findings.unsupported > 0 {
        text += &format!(
            "unsupported: {} inputs, which are no mismatch and meet no class\n",
            findings.unsupported
        );
    }
    if findings.known > 0 {
        text += &format!("known: {} wrong replies were accepted\n", findings.known);
    }
    for entry in &findings.no_longer_failing {
        text += &format!("no longer fails, though it is listed as known: {entry}\n");
    }
    text
}

fn table(tallies: &[Tally], findings: &[Findings]) -> String {
    let Some(width) = tallies.iter().map(|tally| tally.operation.len()).max() else {
        return String::new();
    };
    let width = width.max("operation".len());
    let row = |[name, cases, refused, skipped, classes, verdict]: [&str; 6]| {
        format!("{name:width$}  {cases:>6}  {refused:>7}  {skipped:>7}  {classes:>7}  {verdict}\n")
    };
    let mut text = row([
        "operation",
        "cases",
        "refused",
        "skipped",
        "classes",
        "verdict",
    ]);
    for tally in tallies {
        let (required, mut verdict) = (tally.classes.len(), tally.verdict().to_owned());
        if tally.failure().is_some() {
            verdict.make_ascii_uppercase();
        }
        text += &row([
            tally.operation,
            &tally.cases.to_string(),
            &tally.refused.to_string(),
            &tally.skipped.to_string(),
            &format!("{}/{required}", required - tally.empty_classes().count()),
            &verdict,
        ]);
        text += &indented(&tally.failure().unwrap_or_default());
        text += &indented(&findings_of(tally, findings).map(notes).unwrap_or_default());
        for (class, count) in &tally.classes {
            text += &format!("{:width$}  {count:>6}  {class}\n", "");
        }
    }
    text + "\n" + LEGEND
}
