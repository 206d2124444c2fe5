//! `batch`: one command a line in, one JSON line out.

mod replies;
mod skipped;
mod template;

use std::path::PathBuf;
use std::sync::atomic::Ordering;

use clap::Args;
use quadorder_calculator::front::input::{self, Lines, Reading, Records};
use replies::Replies;
use skipped::Skipped;
use template::Template;

use crate::resume::ResumableFile;
use crate::{Context, Error, Output, Result, files, terminal};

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
  quadorder batch --command class fields.csv --echo --output groups.jsonl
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
    /// Add the line's number and its operands to each reply
    #[arg(long)]
    echo: bool,
    /// Write to FILE, and keep FILE.resume beside it, so that the same command resumes after a kill
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Batch {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        if out.in_batch() {
            return Err(Error::invalid("a batch cannot run another batch"));
        }
        let input = self.file.clone().unwrap_or_else(|| "-".into());
        let source = files::open(&input)?;
        files::STDIN_TAKEN.store(true, Ordering::Relaxed);
        let template = self.command.as_deref().map(Template::new).transpose()?;
        let mut own = match self.output.as_deref().filter(|path| *path != "-") {
            Some(path) if path.exists() && !path.is_file() => {
                Some(Output::new(files::device(path)?))
            }
            Some(path) => Some(Output::resumable(ResumableFile::open(
                path,
                self.identity(cx),
            )?)),
            None => None,
        };
        let mut replies = Replies::new(cx, own.as_mut().unwrap_or(out), self.echo);
        let mut records = Records::new(
            &self.column,
            template.as_ref().is_some_and(|t| t.takes_one),
            &cx.input_limits,
        );
        let (mut skipped, unread) = (Skipped::default(), &files::failed("read", &input));
        let answer_all = || {
            let mut lines = Lines::new(source, &cx.input_limits).map_err(unread)?;
            while let Some((number, line)) = lines.next_line().map_err(unread)? {
                terminal::progress("lines of the batch", number, None);
                match &template {
                    Some(template) => records.feed(number, line, &mut |number, reading| {
                        take(number, reading, template, &mut skipped, &mut replies)
                    }),
                    None => replies.answer_line(
                        number,
                        line.and_then(|line| input::words(&input::as_text(line)?)),
                    ),
                }?;
                // The writer of a pipe may be waiting for the answers.
                if lines.is_drained() {
                    replies.out.flush()?;
                }
            }
            template.iter().try_for_each(|template| {
                records.finish(&mut |number, reading| {
                    take(number, reading, template, &mut skipped, &mut replies)
                })
            })
        };
        let answered = answer_all().and_then(|()| replies.finish());
        skipped.finish();
        let Some(own) = own else { return answered };
        out.raise_status(own.status);
        own.close(answered)
    }

    /// Everything but the input that the replies depend on, as the command that would write them.
    fn identity(&self, cx: &Context) -> String {
        let command = self
            .command
            .as_ref()
            .map(|command| format!(" --command {command:?}"));
        let columns = self.column.iter().map(|name| format!(" --column {name:?}"));
        let echo = self.echo.then(|| " --echo".to_owned());
        let check = super::CHECKS_EVERY_LINE
            .load(Ordering::Relaxed)
            .then(|| " --check".to_owned());
        let flags: String = command
            .into_iter()
            .chain(columns)
            .chain(echo)
            .chain(check)
            .collect();
        format!("batch{flags}{}", cx.changed_limits())
    }
}

/// Answers a record, or notes that a line was none.
fn take(
    number: u64,
    reading: Reading,
    template: &Template,
    skipped: &mut Skipped,
    replies: &mut Replies,
) -> Result<()> {
    match reading {
        Reading::Record(operands) => {
            skipped.report();
            replies.answer_record(number, operands, template)
        }
        Reading::Skipped(what) => {
            skipped.add(number, what);
            Ok(())
        }
    }
}
