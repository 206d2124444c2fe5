//! The commands, by topic as in the library. Each reads its operands through the [`Context`], calls
//! the library, and returns an [`Answer`].

mod arith;
mod class;
mod cycle;
mod equation;
mod form;
mod fraction;
mod matrix;
mod order;

pub use class::table::{Row, Table};

use crate::{Answer, Context, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Question {
    Reduce(cycle::reduction::Reduce),
    Cycle(cycle::period::Cycle),
    Unit(cycle::unit::Unit),
    Distance(cycle::unit::Distance),
    Regulator(cycle::unit::Regulator),
    Theta(class::theta::Theta),
    Order(order::Order),
    Class(class::Class),
    Certify(class::certificate::Certify),
    Table(Table),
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
}

impl Question {
    /// Answers the question, and says what the answer rests on.
    pub fn run(&self, cx: &Context) -> Result<Answer> {
        let answer = match self {
            Self::Reduce(command) => command.run(cx)?,
            Self::Cycle(command) => command.run(cx)?,
            Self::Unit(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Distance(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Regulator(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Theta(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Order(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Class(command) => command.run(cx)?,
            Self::Ideal(command) => command.run(cx)?,
            Self::Pell(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Solve(command) => command.grh.run(cx, |cx| command.run(cx))?,
            Self::Form(command) => command.run(cx)?,
            Self::Lattice(command) => command.run(cx)?,
            Self::Cf(command) => command.run(cx)?,
            Self::CfValue(command) => command.run(cx)?,
            Self::Farey(command) => command.run(cx)?,
            Self::Kronecker(command) => command.run(cx)?,
            Self::Symbol(command) => command.run(cx)?,
            Self::Factor(command) => command.run(cx)?,
            Self::Sqrt(command) => command.run(cx)?,
            Self::Smith(command) => command.run(cx)?,
            Self::Linear(command) => command.run(cx)?,
            Self::Abelian(command) => command.run(cx)?,
            // These state their own proof.
            Self::Certify(command) => return command.run(cx),
            Self::Table(command) => return command.run(cx),
        };
        Ok(answer.resting_on(&cx.assumptions))
    }
}
