//! `batch`: one command a line in, one JSON line out.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::PathBuf;

use clap::{Args, Parser};
use quadorder::{Budget, Limit, Memo};

use crate::arguments::Grammar;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::{self, Lines, Records};
use crate::output::Output;
use crate::shapes::Shapes;
use crate::terminal;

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

/// Answers one command line.
type Run<T> = fn(&T, &Context, &mut Output) -> Result<()>;

impl Batch {
    pub fn run<T: Parser>(&self, run: Run<T>, cx: &Context, out: &mut Output) -> Result<()> {
        if out.in_batch() {
            return Err(Failure::invalid("a batch cannot run another batch"));
        }
        let path = self.file.clone().unwrap_or_else(|| "-".into());
        let mut source = cx.open(&path)?;
        // Shared work is not charged, so under a lowered limit it would change what is refused.
        let is_ample = |limit| cx.budget.limit(limit) >= Budget::default().limit(limit);
        let shares = [Limit::Steps, Limit::Search, Limit::Memory].map(is_ample) == [true; 3];
        let mut cx = Context {
            stdin_taken: true,
            memo: shares.then(Memo::default),
            ..cx.clone()
        };
        let mut grammar = Grammar::new();
        let template = self.command.as_deref().map(input::words).transpose()?;
        if let Some(template) = &template {
            check_template(template, &mut grammar)?;
        }
        let mut shapes = Shapes::new(grammar);
        let mut records = Records::new(&self.column);
        let mut lines = Lines::new(&cx.input_limits);
        let mut chunk = vec![0; 1 << 16];
        loop {
            // The writer of a pipe may be waiting for the answers.
            out.flush()?;
            let length = match source.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                read => read.map_err(|error| Failure::file("read", &path, error))?,
            };
            let last = (length == 0).then(|| lines.finish()).into_iter();
            // A few lines at a time, so that each takes the memory that one before it gave back.
            let complete = chunk[..length].chunks(128).map(|piece| lines.feed(piece));
            for (number, line) in complete.chain(last).flatten() {
                terminal::progress("lines of the batch", number, None);
                let words = match (line, &template) {
                    (Err(error), _) => Err(error),
                    (Ok(line), None) => input::words(&line),
                    (Ok(line), Some(template)) => match records.is_record(&line)? {
                        true => records.operands(&line).map(|own| filled(template, own)),
                        false => continue,
                    },
                };
                let words = words.map_err(Failure::from);
                answer(number, words, &mut shapes, run, &mut cx, out)?;
            }
            if length == 0 {
                return Ok(());
            }
        }
    }
}

/// Refuses once what would be wrong with every line.
fn check_template<T: Parser>(template: &[String], grammar: &mut Grammar<T>) -> Result<()> {
    use clap::error::ErrorKind::{InvalidSubcommand, UnknownArgument};
    match grammar.parse(template.iter().map(OsString::from)) {
        Err(usage) if matches!(usage.kind(), InvalidSubcommand | UnknownArgument) => {
            Err(usage_failure(&usage).at("--command"))
        }
        _ => Ok(()),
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
fn answer<T: Parser>(
    number: u64,
    words: Result<Vec<String>>,
    shapes: &mut Shapes<T>,
    run: Run<T>,
    cx: &mut Context,
    out: &mut Output,
) -> Result<()> {
    if words.as_ref().is_ok_and(Vec::is_empty) {
        return Ok(());
    }
    out.start_batch_line(number);
    let result = words.and_then(|words| {
        let (invocation, operands) = shapes.parse(words).map_err(|usage| usage_failure(&usage))?;
        cx.operands = operands;
        run(&invocation, cx, out)
    });
    match out.finish(result) {
        Err(failure) if !failure.ends_output() => {
            out.raise_status(failure.status());
            Ok(())
        }
        result => result,
    }
}

/// clap's complaint, on one line and without its closing advice.
fn usage_failure(usage: &clap::Error) -> Failure {
    let text = usage.to_string();
    let Some(complaint) = text.strip_prefix("error: ") else {
        return Failure::invalid("the line names no command to run; a batch prints no help");
    };
    let complaint = complaint
        .split("For more information")
        .next()
        .unwrap_or_default();
    let paragraphs = complaint.trim().split("\n\n");
    let paragraphs = paragraphs.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    Failure::invalid(paragraphs.collect::<Vec<_>>().join("; "))
}
