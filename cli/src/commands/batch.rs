//! `batch`: one command a line in, one JSON line out.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::atomic::Ordering;

use clap::Args;
use quadorder_calculator::ErrorKind;
use quadorder_calculator::front::input::{self, Lines, Records};

use super::Invocation;
use crate::status::status;
use crate::{Context, Error, Grammar, Output, Result, files, terminal};

/// Run one command a line, and print one JSON line for each
///
/// Lines are written as after `quadorder`. Blank lines and # comments are skipped. A bad line
/// gives {"error": ...} and the run goes on; the exit status is the highest of the lines'.
/// Limits given to `batch` hold for every line that does not set its own. Neighbouring lines
/// with the same D share its factors, regulator and class group.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  quadorder batch commands.txt
  quadorder batch --command 'class --proof' fields.csv --column disc
  seq 5 4 101 | quadorder batch --command regulator")]
pub struct Batch {
    /// The commands, or with --command their operands [default: standard input]
    file: Option<PathBuf>,
    /// Run this on each line of a list or CSV file. The operands go last, or in place of {}
    #[arg(long, value_name = "COMMAND")]
    command: Option<String>,
    /// The columns of the operands, by heading or number [default: the only one, or D]
    #[arg(
        long,
        value_name = "NAME,…",
        requires = "command",
        value_delimiter = ','
    )]
    column: Vec<String>,
}

impl Batch {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        if out.in_batch() {
            return Err(Error::invalid("a batch cannot run another batch"));
        }
        let path = self.file.clone().unwrap_or_else(|| "-".into());
        let source = files::open(&path)?;
        files::STDIN_TAKEN.store(true, Ordering::Relaxed);
        let (mut cx, mut grammar) = (cx.clone().remembering(), Grammar::default());
        let template = self.command.as_deref().map(input::words).transpose()?;
        // What would be wrong with every line is refused once.
        let names = Vec::from_iter(template.iter().flatten().map(OsString::from));
        grammar
            .check_names(&names)
            .map_err(|error| error.at("--command"))?;
        let mut records = Records::new(&self.column);
        let unread = &files::failed("read", &path);
        let mut lines = Lines::new(source, &cx.input_limits).map_err(unread)?;
        while let Some((number, line)) = lines.next_line().map_err(unread)? {
            terminal::progress("lines of the batch", number, None);
            let words = match (line, &template) {
                (Err(error), _) => Err(error),
                (Ok(line), None) => input::words(&line),
                (Ok(line), Some(template)) => match records.is_record(&line)? {
                    true => records.operands(&line).map(|own| filled(template, own)),
                    false => Ok(Vec::new()),
                },
            };
            answer(number, words, &mut grammar, &mut cx, out)?;
            // The writer of a pipe may be waiting for the answers.
            if lines.is_drained() {
                out.flush()?;
            }
        }
        Ok(())
    }
}

/// The words of `--command`, with the operands of a record.
fn filled(template: &[String], operands: Vec<String>) -> Vec<String> {
    if !template.iter().any(|word| word.contains("{}")) {
        return template.iter().cloned().chain(operands).collect();
    }
    let fill = |word: &String| match &word[..] {
        "{}" => operands.clone(),
        _ => vec![word.replace("{}", &format!("({})", operands.join(", ")))],
    };
    template.iter().flat_map(fill).collect()
}

/// Prints the answer to a line, or its error. Fails only if nothing more can be printed.
fn answer(
    number: u64,
    words: Result<Vec<String>>,
    grammar: &mut Grammar<Invocation>,
    cx: &mut Context,
    out: &mut Output,
) -> Result<()> {
    if words.as_ref().is_ok_and(Vec::is_empty) {
        return Ok(());
    }
    out.start_batch_line(number);
    let result = words.and_then(|words| {
        let words = Vec::from_iter(words.into_iter().map(OsString::from));
        grammar.parse_line(&words, cx)?.run(&words, cx, out)
    });
    match out.finish(result) {
        Err(error) if !matches!(error.kind(), ErrorKind::Output(_)) => {
            out.raise_status(status(&error));
            Ok(())
        }
        result => result,
    }
}
