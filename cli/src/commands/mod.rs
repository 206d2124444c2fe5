//! The commands that need files, other programs or the exit status, beside the calculator's.

mod audit;
mod batch;
mod check;
mod completions;
mod table;
mod verify;

use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{CommandFactory, Parser, Subcommand};
use quadorder_calculator::front::{Options, Question};

use crate::{Context, Error, Output, Result, files};

/// Set by `batch --check`.
static CHECKS_EVERY_LINE: AtomicBool = AtomicBool::new(false);

const AFTER_HELP: &str = "\
Examples:
  quadorder unit 1892                      the fundamental unit of Z[√473]
  quadorder cycle 1892 '[7, 16+√473]'      the period of an ideal's class
  quadorder class -10^18-3                 a class group
  quadorder solve 'x^2 - 61y^2 = 1'        a Diophantine equation
  quadorder audit                          check the paper, and the code against it

D is a discriminant: 0 or 1 mod 4, and no square. The ideal `a b` is [a, (b + √D)/2].
Exit status: 0 an answer, 1 the audit or a certificate failed, 2 invalid input or a file error,
3 a limit was reached, 4 a fault of quadorder itself.";

/// Arithmetic of quadratic orders: ideals, units, class groups and Diophantine equations.
#[derive(Debug, Parser)]
#[command(name = "quadorder", version, after_help = AFTER_HELP)]
pub struct Invocation {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    pub options: Options,
    /// Have the answer judged independently, and add the verdict
    #[arg(long, global = true, help_heading = "Global options")]
    check: bool,
}

#[derive(Debug, Subcommand)]
enum Command {
    #[command(flatten)]
    Question(Question),
    // The help lists it after `certify`.
    #[command(display_order = 8)]
    Verify(verify::Verify),
    Audit(audit::Audit),
    Vectors(audit::Vectors),
    Check(check::Check),
    Batch(batch::Batch),
    Completions(completions::Completions),
}

impl Invocation {
    /// Runs the command that these words were parsed to.
    pub fn run(&self, words: &[OsString], cx: &Context, out: &mut Output) -> Result<()> {
        let cx = &self.options.apply(cx)?;
        let checks = self.check || CHECKS_EVERY_LINE.load(Ordering::Relaxed);
        match &self.command {
            // Answers are written as they are computed, so the judge gets a second copy.
            Command::Question(question) if checks => {
                let verdict = check::own_verdict(words, || question.run(cx)?.into_json())?;
                self.answer(cx, out)?;
                check::append(&verdict, out)
            }
            Command::Batch(_) if self.check => {
                CHECKS_EVERY_LINE.store(true, Ordering::Relaxed);
                self.answer(cx, out)
            }
            _ if self.check => Err(Error::invalid(
                "--check is for a command that answers a mathematical question",
            )),
            _ => self.answer(cx, out),
        }
    }

    fn answer(&self, cx: &Context, out: &mut Output) -> Result<()> {
        match &self.command {
            Command::Question(Question::Table(command)) => table::run(command, cx, out),
            Command::Question(question) => {
                let answer = question.run(cx)?;
                if let (Question::Cycle(cycle), Some(picture)) = (question, answer.picture())
                    && let Some(path) = &cycle.svg
                {
                    std::fs::write(path, picture).map_err(files::failed("write", path))?;
                }
                out.answer(answer)
            }
            Command::Verify(command) => command.run(cx, out),
            Command::Audit(command) => command.run(cx, out),
            Command::Vectors(command) => command.run(cx, out),
            Command::Check(command) => command.run(cx, out),
            Command::Batch(command) => command.run(cx, out),
            Command::Completions(command) => out.answer(command.run(Self::command())),
        }
    }
}
