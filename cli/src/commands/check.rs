//! `check` and `--check`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use quadorder_audit::judges::{Verdict, check};
use quadorder_calculator::front::input::Lines;
use rayon::prelude::*;
use serde_json::Value;

use crate::status::{AUDIT_FAILED, INVALID, LIMIT};
use crate::{Context, Error, Output, Result, files};

/// Judge recorded answers, from any program
///
/// Each line is a JSON object with `command` and `answer`, as `vectors` writes it. Only the keys
/// that the answer has are judged. The exit status is 1 if an answer is wrong, else 2 if a line is
/// no such object, else 3 if an answer is unchecked.
#[derive(Debug, Args)]
#[command(after_help = r#"Examples:
  quadorder check answers.jsonl
  echo '{"command": "class -23", "answer": {"class_number": "3"}}' | quadorder check"#)]
pub struct Check {
    /// The records [default: standard input]
    file: Option<PathBuf>,
}

/// The most records that are judged at once, on all threads.
const TOGETHER: usize = 64;

fn status(verdict: &Verdict) -> u8 {
    match verdict {
        Verdict::Right(_) => 0,
        Verdict::Wrong(_) => AUDIT_FAILED,
        _ => LIMIT,
    }
}

fn judge(record: &str) -> Result<Verdict> {
    let record: Value = serde_json::from_str(record)
        .map_err(|error| Error::invalid(format!("the line is not JSON: {error}")))?;
    match (record["command"].as_str(), &record["answer"]) {
        (Some(line), answer @ Value::Object(_)) => Ok(check(line, answer)),
        _ => Err(Error::invalid(
            r#"expected {"command": "…", "answer": {…}}"#,
        )),
    }
}

/// Prints a line for each numbered record, and notes the statuses that occur.
fn judge_all(
    records: Vec<(u64, Result<String>)>,
    statuses: &mut [bool; 4],
    out: &mut Output,
) -> Result<()> {
    let verdicts =
        records
            .into_par_iter()
            .map(|(number, line)| match line.and_then(|line| judge(&line)) {
                Ok(verdict) => (status(&verdict), verdict.to_json().to_string()),
                Err(error) => (
                    INVALID,
                    format!("{{\"error\":{}}}", error.to_json(Some(number))),
                ),
            });
    for (status, text) in verdicts.collect::<Vec<_>>() {
        statuses[usize::from(status)] = true;
        out.raw(text + "\n")?;
    }
    out.flush()
}

impl Check {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        if out.in_batch() {
            return Err(Error::invalid("a batch cannot run `check`")
                .hint("--check judges a line's own answer"));
        }
        let path = self.file.clone().unwrap_or_else(|| "-".into());
        let unread = &files::failed("read", &path);
        let mut lines = Lines::new(files::open(&path)?, &cx.input_limits).map_err(unread)?;
        let (mut waiting, mut statuses) = (Vec::new(), [false; 4]);
        while let Some((number, line)) = lines.next_line().map_err(unread)? {
            if !line
                .as_ref()
                .is_ok_and(|line| matches!(line.trim().chars().next(), None | Some('#')))
            {
                waiting.push((number, line));
            }
            // The writer of a pipe may be waiting for the verdicts.
            if waiting.len() == TOGETHER || lines.is_drained() {
                judge_all(std::mem::take(&mut waiting), &mut statuses, out)?;
            }
        }
        judge_all(waiting, &mut statuses, out)?;
        let worst = [AUDIT_FAILED, INVALID, LIMIT, 0]
            .into_iter()
            .find(|&status| statuses[usize::from(status)]);
        out.raise_status(worst.ok_or_else(|| Error::invalid("there is no answer to check"))?);
        Ok(())
    }
}

/// The verdict on the answer to the command that these words make. `answer` computes its JSON.
pub fn own_verdict(words: &[OsString], answer: impl FnOnce() -> Result<String>) -> Result<Verdict> {
    if words.iter().any(|word| word == "-") {
        return Ok(Verdict::Unchecked(
            "the judge cannot read standard input".into(),
        ));
    }
    let quoted = |word: &OsString| format!("'{}'", word.to_string_lossy().replace('\'', r"'\''"));
    let line = Vec::from_iter(words.iter().map(quoted)).join(" ");
    Ok(check(
        &line,
        &serde_json::from_str(&answer()?).unwrap_or_default(),
    ))
}

pub fn append(verdict: &Verdict, out: &mut Output) -> Result<()> {
    out.raise_status(status(verdict));
    for (key, value) in verdict.to_json().as_object().into_iter().flatten() {
        out.field(key, value)?;
    }
    out.line(format_args!("verdict: {verdict}"))
}
