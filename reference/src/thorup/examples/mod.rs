//! Thorup's worked examples: each value that he prints, beside the one that the reference computes.

pub mod brk;
pub mod kvadr;

use std::fmt::{self, Display};

use num_bigint::BigInt;

use super::brk::expansion::Expansion;
use super::brk::farey;
use super::{Form, Pair};
use crate::verdict::{named, shown};
use crate::{Number, Result};

/// One value, or one row of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// What the value is.
    pub label: String,
    /// What the reference computes.
    pub computed: String,
    /// What the notes have, in the same notation.
    pub printed: &'static str,
    /// What the notes should have, where they are wrong.
    pub correction: Option<&'static str>,
}

/// A worked example. It displays as its computed values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    /// Its values, in the order of the notes.
    pub lines: Vec<Line>,
}

impl Example {
    /// Whether every computed value is the printed one.
    pub fn holds_as_printed(&self) -> bool {
        self.has_lines_with(|line| agrees(line, line.printed))
    }

    /// Whether every computed value is the printed one, or its correction.
    pub fn holds_as_corrected(&self) -> bool {
        self.has_lines_with(|line| agrees(line, line.correction.unwrap_or(line.printed)))
    }

    /// An example without values would check nothing.
    fn has_lines_with(&self, property: impl Fn(&Line) -> bool) -> bool {
        !self.lines.is_empty() && self.lines.iter().all(property)
    }

    fn line(mut self, label: &str, computed: impl Display, printed: &'static str) -> Self {
        self.lines.push(Line {
            label: label.into(),
            computed: computed.to_string(),
            printed,
            correction: None,
        });
        self
    }

    fn row(
        self,
        label: &str,
        computed: impl IntoIterator<Item: Display>,
        printed: &'static str,
    ) -> Self {
        let cells: Vec<_> = computed.into_iter().map(|cell| cell.to_string()).collect();
        self.line(
            label,
            if cells.is_empty() {
                "none".into()
            } else {
                cells.join(", ")
            },
            printed,
        )
    }

    /// Corrects the last line.
    fn should_be(mut self, correction: &'static str) -> Self {
        self.lines
            .last_mut()
            .expect("a correction follows a line")
            .correction = Some(correction);
        self
    }

    /// The table of BRK 1.8: the rows p, q and F(p, q) of the first Farey approximations to η.
    fn farey_table(
        self,
        form: &Form,
        count: usize,
        [p, q, values]: [&'static str; 3],
    ) -> Result<Self> {
        let columns: Vec<Pair> = farey::approximations(&form.eta())?
            .take(count)
            .map(|f| f.into_raw().into())
            .collect();
        Ok(self.columns(&columns, [p, q]).row(
            "F(p, q)",
            columns.iter().map(|column| form.value(column)),
            values,
        ))
    }

    fn columns(self, columns: &[Pair], [p, q]: [&'static str; 2]) -> Self {
        self.row("p", columns.iter().map(|[p, _]| p), p)
            .row("q", columns.iter().map(|[_, q]| q), q)
    }

    fn coefficients(self, expansion: &Expansion, count: usize, printed: &'static str) -> Self {
        self.row("x", (0..count).map(|n| expansion.coefficient(n)), printed)
    }

    fn remainders(self, expansion: &Expansion, count: usize, printed: &'static str) -> Self {
        self.row(
            "remainders",
            (0..count).map(|n| surd(expansion.remainder(n))),
            printed,
        )
    }

    fn convergents(self, expansion: &Expansion, count: usize, printed: [&'static str; 2]) -> Self {
        self.columns(
            &(0..count)
                .map(|n| expansion.convergent(n))
                .collect::<Vec<_>>(),
            printed,
        )
    }
}

impl Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self
            .lines
            .iter()
            .map(|line| line.label.chars().count())
            .max()
            .unwrap_or(0);
        self.lines
            .iter()
            .try_for_each(|line| writeln!(f, "{:width$}  {}", line.label, line.computed))
    }
}

/// A number with √(D/4) for √D, as the examples write it. They all have 4 | D.
fn surd(number: &Number) -> Number {
    number
        .with_radicand(&(number.radicand() / BigInt::from(4)))
        .expect("D is a multiple of 4")
}

fn point([x, y]: &Pair) -> String {
    format!("({x}, {y})")
}

/// Whether the line's computed value is the expected one.
fn agrees(line: &Line, expected: &str) -> bool {
    let computed = named(&line.label, line.computed.clone());
    if computed != expected {
        shown("but the notes have", || expected.to_owned());
    }
    computed == expected
}
