//! `audit`.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use clap::Args;
use quadorder_audit::foreign::{self, Findings, Gate, Operation, Program, Sample};
use quadorder_audit::tester::{Comparison, Input, Tally, wait_for_hang};
use quadorder_audit::{Report, claims};
use rayon::prelude::*;

use super::against::Partial;
use super::selection::Selection;
use crate::status::{self, AUDIT_FAILED, LIMIT};
use crate::{Context, Error, Output, Result, files, terminal};

/// Check the sources' statements, and compare the fast crate with the reference
///
/// The exit status is 1 after a failed claim, a claim with no case or with over a tenth of its
/// inputs skipped, a mismatch, or a class of inputs that an operation did not meet.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder audit
  quadorder audit --deep
  quadorder audit --claim 'Proposition 7'
  quadorder audit --claim 'Proposition 7' --input 48,73,84
  quadorder audit --operation reduce,unit --cases 5000 --seed 7
  quadorder audit --junit audit.xml --html audit.html
  quadorder audit --against 'python3 adapters/pari.py' --operation class --bits 100
  quadorder audit --against ./compose --operation form.compose --keys reduced --keep-going")]
pub struct Audit {
    #[command(flatten)]
    selection: Selection,
    /// Only this statement: a name such as 'Lemma 3' or 'KVADR 4.9', an id, or the stem of one
    #[arg(long, value_name = "NAME", conflicts_with = "against")]
    claim: Option<String>,
    /// Work out the claim on these integers; or try an operation's input again, as a mismatch
    /// prints it
    #[arg(long, value_name = "INTEGERS", allow_hyphen_values = true)]
    input: Option<Input>,
    /// Let the sizes of the inputs go on to the default limits: up to a quarter of an hour
    #[arg(long, conflicts_with_all = ["against", "input"])]
    deep: bool,
    /// List every claim and every operation
    #[arg(long)]
    verbose: bool,
    /// Compare another program with the reference: a shell command that answers as `batch` does
    #[arg(long, value_name = "COMMAND")]
    against: Option<String>,
    /// How long that program may take over a reply, or a claim over --input [default: 10].
    /// In any other audit, stop with no verdict if an input takes so long [default: never]
    #[arg(long, value_name = "SECONDS")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    timeout: Option<u32>,
    #[command(flatten)]
    partial: Partial,
    /// Also write the report as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also write the report as one self-contained web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

/// An input that takes so long is named on standard error, in an ordinary audit and in a deep one.
const NOTICE_SECONDS: [u32; 2] = [60, 600];

const TIMEOUT_SECONDS: u32 = 10;

/// The most claims that `--claim` shows in detail without `--verbose`.
const DETAILED_CLAIMS: usize = 12;

type Render = fn(&Report) -> String;

impl Audit {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        if self.against.is_some() && out.in_batch() {
            return Err(Error::invalid("a line of a batch cannot start a program"));
        }
        let sample = self.selection.sample(cx)?;
        self.refuse_stray_flags(sample, out.in_batch())?;
        let (comparisons, mut operations) = match self.against {
            Some(_) => (
                Vec::new(),
                self.partial
                    .narrow(self.selection.for_others()?, self.by_operation())?,
            ),
            None if self.claim.is_some() && !self.by_operation() => Default::default(),
            None => self.selection.for_quadorder()?,
        };
        let gate = self.partial.gate(sample, cx)?;
        if self.input.is_some() && self.claim.is_none() && comparisons.len() + operations.len() > 1
        {
            return Err(Error::invalid("--input belongs to a single operation"));
        }
        let files: [(_, Render); 2] = [
            (&self.junit, Report::to_junit),
            (&self.html, Report::to_html),
        ];
        for path in files.iter().filter_map(|(path, _)| path.as_deref()) {
            require_writable(path)?;
        }

        // A gate that names no operation must not begin to fail because there are more of them.
        if let Some(command) = &self.against
            && operations.len() == foreign::operations().len()
            && Program::new(command, self.timeout()).knows_only_the_first_operations()
        {
            operations.retain(|operation| operation.is_among_the_first());
            terminal::note(
                "the program answers none of `form compose`, `sqrt` and `factor`, so it is asked only the fourteen basic operations; --operation names others",
            );
        }

        let mut findings = Vec::new();
        let (report, text) = match (&self.claim, &self.input) {
            (Some(claim), Some(input)) => self.evaluate(claim, input, sample, out)?,
            _ => {
                let (mut report, is_detailed) = self.audit(&comparisons, sample)?;
                findings = self.judge(&operations, gate);
                report
                    .comparisons
                    .extend(findings.iter().map(|found| found.tally.clone()));
                let text = report.to_text_with(is_detailed, &findings);
                (report, text)
            }
        };
        if !report.passed() {
            out.raise_status(AUDIT_FAILED);
        }
        for (path, render) in files {
            if let Some(path) = path {
                fs::write(path, render(&report)).map_err(files::failed("write", path))?;
            }
        }
        for (key, value) in report
            .to_json_with(&findings)
            .as_object()
            .into_iter()
            .flatten()
        {
            out.field(key, value)?;
        }
        out.line(text.trim_end())
    }

    fn by_operation(&self) -> bool {
        !self.selection.operations.is_empty()
    }

    fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout.unwrap_or(TIMEOUT_SECONDS).into())
    }

    fn refuse_stray_flags(&self, sample: Sample, in_batch: bool) -> Result<()> {
        let evaluates = self.claim.is_some() && self.input.is_some();
        let message = if sample.bits.is_some() && self.against.is_none() {
            "--bits is for --against"
        } else if self.timeout.is_some() && in_batch && !evaluates {
            "in a batch, --timeout is for --claim with --input"
        } else if self.input.is_some() && self.claim.is_some() == self.by_operation() {
            "--input needs either --claim or --operation"
        } else {
            return Ok(());
        };
        Err(Error::invalid(message))
    }

    /// The report on the chosen claims and comparisons, and whether its text is to list them all.
    fn audit(&self, comparisons: &[&Comparison], sample: Sample) -> Result<(Report, bool)> {
        let mut claims = Vec::new();
        if self.claim.is_some() || !(self.by_operation() || self.against.is_some()) {
            let cases = sample
                .cases
                .map_or(claims::DEFAULT_CASES, |cases| cases as usize);
            claims =
                claims::run(sample.seed, cases, self.claim.as_deref()).map_err(Error::invalid)?;
        }
        let few_claims = self.claim.is_some() && claims.len() <= DETAILED_CLAIMS;
        let report = Report {
            seed: sample.seed,
            claims,
            comparisons: self.compare(comparisons, sample),
        };
        Ok((report, self.verbose || self.by_operation() || few_claims))
    }

    /// The report on the user's own input, and its text.
    fn evaluate(
        &self,
        claim: &str,
        input: &Input,
        sample: Sample,
        out: &mut Output,
    ) -> Result<(Report, String)> {
        let evaluation =
            claims::evaluate(claim, &input.0, self.timeout()).map_err(Error::invalid)?;
        let report = Report {
            seed: sample.seed,
            claims: evaluation.reports,
            comparisons: Vec::new(),
        };
        if report.passed() && report.claims.iter().any(|claim| claim.skipped > 0) {
            out.raise_status(LIMIT);
        }
        let worked = |claim| claims::to_text(claim, true) + "\n";
        let mut text: String = report.claims.chunks(1).map(worked).collect();
        for why in evaluation.untried {
            text += &format!("Not tried: {why}\n");
        }
        Ok((report, text))
    }

    fn compare(&self, comparisons: &[&Comparison], sample: Sample) -> Vec<Tally> {
        if comparisons.is_empty() {
            return Vec::new();
        }
        watch(self.timeout, NOTICE_SECONDS[usize::from(self.deep)]);
        let tallies = comparisons.par_iter().map(|comparison| match &self.input {
            Some(input) => comparison.replay(std::slice::from_ref(input)),
            None if self.deep => comparison.run_deep(sample.seed, sample.cases),
            None => comparison.run(sample.seed, sample.cases),
        });
        tallies
            .map(counted("comparing", comparisons.len()))
            .collect()
    }

    /// Puts the other program, or else quadorder's own calculator, before the judges.
    fn judge(&self, operations: &[&Operation], gate: Gate) -> Vec<Findings> {
        let gate = self.input.iter().cloned().fold(gate, Gate::only);
        let noted = counted("judging", operations.len());
        let Some(command) = &self.against else {
            return operations
                .par_iter()
                .map(|operation| noted(gate.test_calculator(operation)))
                .collect();
        };
        let mut program = Program::new(command, self.timeout());
        operations
            .iter()
            .map(|operation| noted(gate.run(operation, &mut program)))
            .collect()
    }
}

/// Passes results on, and shows how many of them have come.
fn counted<T>(task: &'static str, total: usize) -> impl Fn(T) -> T {
    let finished = AtomicU64::new(0);
    move |result| {
        let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
        terminal::progress(task, done, Some(total as u64));
        result
    }
}

/// Names an input that takes long. Time says nothing of right or wrong, so the audit goes on, unless
/// a timeout was given. A comparison cannot be stopped, so then the process ends, with no verdict.
fn watch(timeout: Option<u32>, notice: u32) {
    static STARTED: Once = Once::new();
    let work = move || {
        let mut named = String::new();
        loop {
            let replay = wait_for_hang(timeout.unwrap_or(notice));
            if let Some(seconds) = timeout {
                let message = format!("the audit has no verdict: an input took over {seconds} s");
                status::report(&Error::invalid(message).hint(format!("replay it with {replay}")));
                std::process::exit(LIMIT.into());
            } else if replay != named {
                let note = || writeln!(io::stderr(), "note: still at work on {replay}");
                // The audit needs no standard error.
                let _ = terminal::without_progress(note);
                named = replay;
            }
        }
    };
    STARTED.call_once(|| drop(std::thread::spawn(work)));
}

/// Finds a bad path before the work is done, and leaves what the file holds until then.
fn require_writable(path: &Path) -> Result<()> {
    let opened = OpenOptions::new().create(true).append(true).open(path);
    opened.map(drop).map_err(files::failed("write", path))
}
