//! The commands, by topic as in the library. Each reads its operands through the [`Context`], calls
//! the library, and returns an [`Answer`](crate::answer::Answer).

mod arith;
mod audit;
mod batch;
mod class;
mod completions;
mod cycle;
mod equation;
mod form;
mod fraction;
mod matrix;
mod order;

use std::num::NonZeroUsize;

use clap::{CommandFactory, Parser, Subcommand};

use crate::context::Context;
use crate::failure::Result;
use crate::limits::LimitFlags;
use crate::output::Output;

const AFTER_HELP: &str = "\
Examples:
  quadorder unit 1892                      the fundamental unit of Z[√473]
  quadorder cycle 1892 '[7, 16+√473]'      the period of an ideal's class
  quadorder class -10^18-3                 a class group
  quadorder solve 'x^2 - 61y^2 = 1'        a Diophantine equation
  quadorder audit                          check the paper, and the code against it

D is a discriminant: 0 or 1 mod 4, and no square. The ideal `a b` is [a, (b + √D)/2].
Exit status: 0 an answer, 1 the audit or a certificate failed, 2 invalid input or a file error,
3 a limit was reached.";

/// Arithmetic of quadratic orders: ideals, units, class groups and Diophantine equations.
#[derive(Debug, Parser)]
#[command(name = "quadorder", bin_name = "quadorder", version, after_help = AFTER_HELP)]
#[command(args_override_self = true)]
pub struct Invocation {
    #[command(subcommand)]
    command: Command,
    /// Print JSON
    #[arg(long, global = true, help_heading = "Global options")]
    pub json: bool,
    /// Threads to use; never changes a result [default: one per core]
    #[arg(
        short,
        long,
        global = true,
        value_name = "N",
        help_heading = "Global options"
    )]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Debug, Subcommand)]
enum Command {
    Reduce(cycle::reduction::Reduce),
    Cycle(cycle::period::Cycle),
    Unit(cycle::unit::Unit),
    Distance(cycle::unit::Distance),
    Regulator(cycle::unit::Regulator),
    Theta(class::theta::Theta),
    Order(order::Order),
    Class(class::Class),
    Certify(class::certificate::Certify),
    Verify(class::certificate::Verify),
    Table(class::table::Table),
    Ideal(order::ideal::IdealCommand),
    Pell(equation::pell::Pell),
    Solve(equation::solve::Solve),
    Form(form::FormCommand),
    Lattice(form::lattice::LatticeCommand),
    Cf(fraction::Cf),
    CfValue(fraction::CfValue),
    Farey(fraction::Farey),
    Kronecker(arith::Kronecker),
    Symbol(arith::Symbol),
    Factor(arith::Factor),
    Sqrt(arith::Sqrt),
    Smith(matrix::Smith),
    Linear(matrix::Linear),
    Abelian(matrix::Abelian),
    #[command(flatten)]
    Audit(audit::Command),
    Batch(batch::Batch),
    Completions(completions::Completions),
}

impl Invocation {
    pub fn run(&self, cx: &Context, out: &mut Output) -> Result<()> {
        let cx = &cx.clone().for_command(&self.limits)?;
        let answer = match &self.command {
            Command::Reduce(command) => command.run(cx)?,
            Command::Cycle(command) => command.run(cx)?,
            Command::Unit(command) => command.run(cx)?,
            Command::Distance(command) => command.run(cx)?,
            Command::Regulator(command) => command.run(cx)?,
            Command::Theta(command) => command.run(cx)?,
            Command::Order(command) => command.run(cx)?,
            Command::Class(command) => command.run(cx)?,
            Command::Ideal(command) => command.run(cx)?,
            Command::Pell(command) => command.run(cx)?,
            Command::Solve(command) => command.run(cx)?,
            Command::Form(command) => command.run(cx)?,
            Command::Lattice(command) => command.run(cx)?,
            Command::Cf(command) => command.run(cx)?,
            Command::CfValue(command) => command.run(cx)?,
            Command::Farey(command) => command.run(cx)?,
            Command::Kronecker(command) => command.run(cx)?,
            Command::Symbol(command) => command.run(cx)?,
            Command::Factor(command) => command.run(cx)?,
            Command::Sqrt(command) => command.run(cx)?,
            Command::Smith(command) => command.run(cx)?,
            Command::Linear(command) => command.run(cx)?,
            Command::Abelian(command) => command.run(cx)?,
            Command::Completions(command) => command.run(Self::command()),
            // These state their own proof.
            Command::Certify(command) => return command.run(cx, out),
            Command::Verify(command) => return command.run(cx, out),
            // These write many records, or files, as they go.
            Command::Table(command) => return command.run(cx, out),
            Command::Audit(command) => return command.run(cx, out),
            Command::Batch(command) => return command.run(Self::run, cx, out),
        };
        out.answer(&answer.resting_on(&cx.assumptions))
    }
}
