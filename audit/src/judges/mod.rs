//! One judge for each command that answers a mathematical question.
//!
//! A judge reads a line and writes down, key by key, the right value or a test of one. It computes
//! with the reference. Beyond that reach the fast crate proposes witnesses, and the reference
//! checks them. The audit of quadorder's own calculator, the audit of another program and
//! [`check`] all go through it.
//!
//! In a judge itself a mismatch means that the line is invalid. In the test of a key it means that
//! the reply is wrong. A skip means in both that the judge has reached a bound on its work.

mod arith;
mod census;
mod class;
mod coefficients;
mod conic;
mod cycle;
mod facts;
mod form;
mod fraction;
mod ideal;
mod lattice;
mod line;
mod matrix;
mod pell;
mod reply;
mod sheet;
mod solve;
mod theta;
mod verdict;

use num_bigint::BigInt;

pub(crate) use self::coefficients::{content, discriminant, opposite};
use self::facts::Facts;
use self::line::Line;
pub(crate) use self::line::calculate;
use self::sheet::Sheet;
pub use self::verdict::{Verdict, check};
use crate::tester::{Checked, Question, Stop};

/// The class of a line whose right reply is the error "invalid".
pub(crate) const INVALID: &str = "invalid input";

/// The class of a line whose answer is a convention of quadorder's, which others are not asked.
pub(crate) const CONVENTION: &str = "quadorder's convention";

/// The class of a composition of forms whose discriminants differ.
pub(crate) const TWO_ORDERS: &str = "two orders";

type Judge = fn(&mut Line, &mut Sheet) -> Checked;

const JUDGES: &[&[(&str, Judge)]] = &[
    cycle::JUDGES,
    class::JUDGES,
    theta::JUDGES,
    ideal::JUDGES,
    pell::JUDGES,
    solve::JUDGES,
    form::JUDGES,
    census::JUDGES,
    lattice::JUDGES,
    fraction::JUDGES,
    arith::JUDGES,
    matrix::JUDGES,
];

/// The commands that have a judge, such as `form pow`.
pub fn commands() -> impl Iterator<Item = &'static str> {
    JUDGES.iter().copied().flatten().map(|(name, _)| *name)
}

/// The command of a line, if it has a judge.
pub(crate) fn command_of(text: &str) -> Option<&'static str> {
    let line = Line::new(text);
    commands().find(|name| *name == line.command())
}

/// What the judge of a line's command knows of its answer, or why there is nothing.
pub(crate) fn question(text: &str) -> Result<Question, String> {
    let mut line = Line::new(text);
    let hints = line.values("factors").ok().flatten().unwrap_or_default();
    let mut sheet = Sheet::new(text, Facts::with_hints(hints).into());
    let mut judges = JUDGES.iter().copied().flatten();
    let Some((_, judge)) = judges.find(|(name, _)| *name == line.command()) else {
        return Err("the line has no command that answers a mathematical question".into());
    };
    match judge(&mut line, &mut sheet).and_then(|()| line.finish()) {
        Ok(()) => Ok(sheet.question),
        Err(Stop::Mismatch(why)) if line.is_surely_invalid() => {
            sheet.refuse(why.replace("the reference refuses: ", ""));
            sheet.classes = vec![INVALID.into()];
            Ok(sheet.question)
        }
        Err(Stop::Mismatch(why)) => Err(format!("the judge cannot read the line: {why}")),
        Err(_) => Err("the line is beyond the judge's reach".into()),
    }
}

/// A mismatch with this text, unless the condition holds.
fn require(condition: bool, why: impl ToString) -> Checked {
    let mismatch = || Stop::Mismatch(why.to_string());
    condition.then_some(()).ok_or_else(mismatch)
}

/// Gives up unless the work is within a bound.
fn afford(condition: bool) -> Checked {
    condition.then_some(()).ok_or(Stop::Skipped)
}

fn longest<'a>(integers: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    integers.into_iter().map(BigInt::bits).max().unwrap_or(0)
}

/// Puts a line in a class by the length of a number, as machine words divide them.
fn classify_size(question: &mut Question, name: &str, bits: u64) {
    let size = match bits {
        ..=31 => "up to 31",
        32..=64 => "32 to 64",
        65..=128 => "65 to 128",
        129..=2040 => "129 to 2,040",
        _ => "over 2,040",
    };
    question.class(format!("{name} of {size} bits"));
}
