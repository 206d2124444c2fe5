//! The outcome of checking a claim, for people.

use super::inputs::describe_input;
use super::working::Working;
use super::{ClaimReport, Status};

impl ClaimReport {
    /// The command that tries the statement on one's own numbers.
    pub(crate) fn command(&self) -> Option<String> {
        let usage = self.usage.as_ref()?;
        Some(format!(
            "quadorder audit --claim {} --input {usage}",
            self.id
        ))
    }

    /// The three counts, the first padded to `width`.
    pub(crate) fn counts(&self, width: usize) -> String {
        let (cases, noun) = (self.cases, if self.cases == 1 { "case" } else { "cases" });
        format!(
            "{cases:>width$} {noun}, {} vacuous, {} skipped",
            self.vacuous, self.skipped
        )
    }

    /// What is wrong, in one line.
    pub(crate) fn fault(&self) -> String {
        if let Some(reason) = &self.reason {
            return reason.clone();
        }
        let Some(working) = &self.working else {
            return self.statement.to_owned();
        };
        let clause = working.conclusions.iter().find(|(_, truth)| !truth);
        match (&working.quantities[..], clause) {
            // A worked example of Thorup's ends at the row that differs.
            ([.., (row, computed), (_, printed)], None) if self.usage.is_none() => {
                let [computed, printed] =
                    [computed, printed].map(|values| values.last().cloned().unwrap_or_default());
                format!("{row}: {}", difference(&computed, &printed))
            }
            (_, clause) => {
                let clause = clause.map_or("it", |(words, _)| words);
                format!("{clause} fails for {}", describe_input(&working.input))
            }
        }
    }

    /// The verdict with its counts, or with what became of the user's input.
    fn outcome(&self) -> String {
        let outcome = match self.status {
            status if !self.evaluated => return format!("{status:7}  {}", self.counts(6)),
            Status::Erratum => "erratum: false for this input",
            Status::Fails => "fails for this input",
            Status::Holds if self.cases > 0 => "holds for this input",
            Status::Holds if self.vacuous > 0 => "vacuous: this input does not meet the hypothesis",
            Status::Holds => "skipped: this input is past the reference's bounds",
        };
        outcome.to_owned()
    }

    /// The labelled lines under the verdict.
    fn notes(&self, detailed: bool) -> Vec<(&'static str, String)> {
        let mut notes = Vec::new();
        if detailed || self.status != Status::Holds {
            notes.push(("statement", format!("{}. {}", self.title, self.statement)));
        }
        if self.evaluated {
            notes.extend(self.reason.clone().map(|reason| ("reason", reason)));
        } else {
            if detailed {
                notes.push(("reference", self.reference.to_owned()));
                notes.extend(self.fast.map(|path| ("fast", path.to_owned())));
                notes.extend((!self.inputs.is_empty()).then(|| ("inputs", self.inputs.clone())));
                notes.extend(self.command().map(|command| ("try it", command)));
            }
            notes.extend(self.findings());
        }
        let working = self.working.iter().filter(|_| detailed);
        notes.extend(working.flat_map(Working::lines));
        notes
    }

    /// Labelled lines that say what the run found.
    pub(crate) fn findings(&self) -> Vec<(&'static str, String)> {
        let counterexample = self.counterexample.as_ref().map(describe_input);
        let mut notes = Vec::from_iter(counterexample.map(|input| ("counterexample", input)));
        notes.extend(self.reason.iter().map(|reason| ("reason", reason.clone())));
        for t in &self.tightest {
            let (bound, ratio, input) = (t.bound, t.ratio(), describe_input(&t.input));
            notes.push(("tightest", format!("{bound}: ratio {ratio} at {input}")));
        }
        notes
    }
}

/// Where a computed row differs from the printed one.
fn difference(computed: &str, printed: &str) -> String {
    let only_in = |row: &str, other: &str| {
        let mut cells: Vec<_> = row.split(", ").collect();
        for cell in other.split(", ") {
            if let Some(at) = cells.iter().position(|known| *known == cell) {
                cells.remove(at);
            }
        }
        cells.join(", ")
    };
    match (only_in(computed, printed), only_in(printed, computed)) {
        (right, _) if right.is_empty() => format!("{computed}, not {printed}"),
        (right, wrong) if wrong.is_empty() => format!("{right} is missing"),
        (right, wrong) => format!("{right}, not {wrong}"),
    }
}

/// A line for each claim, with its counterexample and tightest inputs. `detailed` adds every
/// statement, where it is implemented, what it is tried on, and the working of a counterexample.
pub fn to_text(reports: &[ClaimReport], detailed: bool) -> String {
    let width = reports
        .iter()
        .map(|report| report.id.len())
        .max()
        .unwrap_or(0);
    let mut text = String::new();
    for report in reports {
        text += &format!("{:width$}  {}\n", report.id, report.outcome());
        for (label, note) in report.notes(detailed) {
            text += &format!("    {label:14}  {note}\n");
        }
    }
    text
}
