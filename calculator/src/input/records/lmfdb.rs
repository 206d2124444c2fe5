//! The LMFDB's downloads of search results, as text or for Sage, PARI/GP, Magma, GAP or Oscar.
//!
//! A comment names the columns. Then come the rows, one a line, and then more comments and code.

use super::layout::{Columns, picked};
use super::{Reading, TITLE};
use crate::Result;
use crate::input::brackets::{depth_change, split_outside_brackets, unquoted};

#[derive(Default)]
pub struct Download {
    names: Vec<String>,
    /// Found at the first row.
    chosen: Option<Vec<usize>>,
    has_ended: bool,
}

impl Download {
    /// A download, if this is the line that one begins with.
    pub fn announced_by(line: &str) -> Option<Self> {
        line.contains("downloaded from the LMFDB")
            .then(Self::default)
    }

    pub fn read(&mut self, line: &str, columns: &Columns) -> Result<Reading> {
        let line = line.trim();
        let uncommented = line.trim_start_matches(['#', '/', '\\', '*', ' ']);
        if self.names.is_empty() && uncommented.starts_with('[') && !line.contains('"') {
            self.names = row(uncommented);
            return Ok(TITLE);
        }
        // Files that were joined start again.
        if let Some(next) = Self::announced_by(line) {
            *self = next;
        }
        self.has_ended |= self.chosen.is_some() && line.starts_with([']', '}']);
        let starts_row = line.starts_with(['[', '(', '<', '"', '-'])
            || line.starts_with(|c: char| c.is_ascii_digit());
        if self.has_ended || self.names.is_empty() || !starts_row {
            return Ok(Reading::Skipped("the LMFDB's comments and code"));
        }
        let label = self
            .names
            .iter()
            .position(|name| name.eq_ignore_ascii_case("label"));
        let chosen = match &self.chosen {
            Some(chosen) => chosen,
            None => self
                .chosen
                .insert(columns.chosen(&self.names).or_else(|error| {
                    label
                        .filter(|_| !columns.are_asked())
                        .map(|i| vec![i])
                        .ok_or(error)
                })?),
        };
        Ok(Reading::Record(picked(&row(line), chosen)))
    }
}

/// The cells of a row, which tabs part, or else commas inside a pair of brackets.
fn row(line: &str) -> Vec<String> {
    let mut depth = 0;
    let end = line.find(|c| {
        depth += depth_change(c);
        depth <= 0
    });
    let cells = match end
        .and_then(|end| line.get(1..end))
        .filter(|_| !line.contains('\t'))
    {
        // Magma's lists are [* … *].
        Some(inner) => split_outside_brackets(inner.trim_matches('*'), |c| c == ','),
        None => line.split('\t').collect(),
    };
    cells
        .into_iter()
        .map(|cell| unquoted(cell).to_owned())
        .collect()
}
