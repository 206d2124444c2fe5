//! The `quadorder` command: parse, call, print.

mod answer;
mod arguments;
mod commands;
mod context;
mod failure;
mod flags;
mod input;
mod limits;
mod notation;
mod operands;
mod output;
mod picture;
mod relay;
mod shapes;
mod terminal;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use arguments::Grammar;
use commands::Invocation;
use context::Context;
use failure::{Failure, Result};
use output::Output;

fn main() -> ExitCode {
    let mut out = Output::new(io::stdout());
    let result = match Grammar::new().parse(std::env::args_os().skip(1)) {
        Ok(invocation) => run(&invocation, &mut out),
        Err(usage) => show_usage(&usage, &mut out),
    };
    let result = out.finish(result).and(out.flush());
    terminal::clear_progress();
    let status = result.err().map_or(0, |failure| {
        failure.report();
        failure.status()
    });
    ExitCode::from(status.max(out.status()))
}

fn run(invocation: &Invocation, out: &mut Output) -> Result<()> {
    if let Some(jobs) = invocation.jobs {
        start_threads(jobs)?;
    }
    out.set_json(invocation.json);
    invocation.run(&Context::new(), out)
}

fn start_threads(jobs: NonZeroUsize) -> Result<()> {
    // Threads far beyond the cores would only use up memory.
    let most = std::thread::available_parallelism().map_or(1, NonZeroUsize::get) * 4;
    rayon::ThreadPoolBuilder::new()
        .num_threads(jobs.get().min(most))
        .build_global()
        .map_err(|error| Failure::invalid(format!("cannot start {jobs} threads: {error}")))
}

/// Prints help, the version, or what is wrong with the arguments.
fn show_usage(usage: &clap::Error, out: &mut Output) -> Result<()> {
    let printed = usage.print().and_then(|()| io::stdout().flush());
    if usage.use_stderr() {
        out.raise_status(failure::INVALID);
        return Ok(());
    }
    printed.map_err(Failure::output)
}
