//! The `quadorder` command: the calculator, with arguments, files and the terminal.

mod commands;
mod files;
mod output;
mod relay;
mod resources;
mod resume;
mod status;
mod terminal;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use commands::Invocation;
use output::Output;
use quadorder::Budget;
use quadorder_calculator::front::{Context, Grammar};
use quadorder_calculator::{Answer, Error, Result, answer};

fn main() -> ExitCode {
    resources::guard_memory();
    let mut out = Output::new(io::stdout());
    let words = Vec::from_iter(std::env::args_os().skip(1));
    let result = match Grammar::default().parse(&words) {
        Ok(invocation) => run(&invocation, &words, &mut out),
        Err(usage) => show_usage(&usage, &mut out),
    };
    let result = out.finish(result).and(out.flush());
    terminal::without_progress(|| ());
    if let Err(error) = result {
        if error.is_out_of_memory() {
            resources::retry_with_one_thread();
        }
        status::report(&error);
        out.raise_status(status::status(&error));
    }
    ExitCode::from(out.status)
}

fn run(invocation: &Invocation, words: &[OsString], out: &mut Output) -> Result<()> {
    resources::start_threads(invocation.options.jobs)?;
    out.is_json = invocation.options.json;
    let mut cx = Context::new(Budget::default());
    cx.read_file = Some(files::read_operand);
    if terminal::shows_progress() {
        cx.notify = Some(|advice| terminal::note(format_args!("note: {advice}")));
        cx.budget = cx.budget.with_progress(|progress| {
            terminal::progress(progress.task(), progress.steps(), progress.expected());
        });
    }
    invocation.run(words, &cx, out)
}

/// Prints help, the version, or what is wrong with the arguments.
fn show_usage(usage: &clap::Error, out: &mut Output) -> Result<()> {
    let printed = usage.print().and_then(|()| io::stdout().flush());
    if usage.use_stderr() {
        out.raise_status(status::INVALID);
        return Ok(());
    }
    Ok(printed?)
}
