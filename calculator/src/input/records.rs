//! Operands from a list or a table, a record a line.

use super::brackets::unquoted;
use super::cells::{cells, is_header, refuse_bracketed, separator, spreadsheet_error};
use super::token::is_blank;
use super::words::{operands, words};
use super::{Error, Result, fail, quoted};

/// The headings under which a column is taken without being asked for.
const USUAL: [&str; 4] = ["d", "disc", "discriminant", "discriminants"];

pub struct Records {
    /// The columns that were asked for, by heading or by number from 1.
    wanted: Vec<String>,
    /// The last line of words before the first record.
    header: Option<String>,
    layout: Option<Layout>,
}

enum Layout {
    Whole,
    Columns {
        separator: char,
        count: usize,
        chosen: Vec<usize>,
    },
}

/// The spreadsheet's error that a line starts with.
fn fault(line: &str) -> Option<&str> {
    spreadsheet_error(line.trim_start().strip_prefix('#')?)
}

impl Records {
    pub fn new(wanted: &[String]) -> Self {
        Self {
            wanted: wanted.to_vec(),
            header: None,
            layout: None,
        }
    }

    /// Whether the line is a record, and not blank, a comment, a title or the header.
    ///
    /// # Errors
    /// At the first record, if it is not clear which columns are meant.
    pub fn is_record(&mut self, line: &str) -> Result<bool> {
        let is_markup = ["#", "sep=", "```"]
            .iter()
            .any(|start| line.trim_start().starts_with(start));
        if is_markup && fault(line).is_none()
            || line.chars().all(|c| is_blank(c) || ",;\"".contains(c))
        {
            return Ok(false);
        }
        if self.layout.is_none() {
            if is_header(line) {
                self.header = Some(line.to_owned());
                return Ok(false);
            }
            self.layout = Some(self.layout_for(line)?);
        }
        // Files that were joined repeat their header.
        Ok(self.header.as_deref() != Some(line))
    }

    fn layout_for(&self, first: &str) -> Result<Layout> {
        let header = self
            .header
            .as_deref()
            .filter(|_| separator(first).is_some() || !self.wanted.is_empty());
        let separator = separator(header.unwrap_or(first)).unwrap_or(',');
        let names = header.map_or(Vec::new(), |header| cells(header, separator));
        let place = |name: &str| {
            let exact = names.iter().position(|own| *own == name);
            exact.or_else(|| names.iter().position(|own| own.eq_ignore_ascii_case(name)))
        };
        let listed = || quoted(&names.join(", "));
        let chosen = if !self.wanted.is_empty() {
            let find = |name: &String| {
                let found =
                    place(name.trim()).or_else(|| name.parse::<usize>().ok()?.checked_sub(1));
                found.ok_or_else(|| {
                    Error::invalid(format!(
                        "there is no column {}; the header is {}",
                        quoted(name),
                        listed()
                    ))
                })
            };
            self.wanted.iter().map(find).collect::<Result<_>>()?
        } else if names.len() < 2 {
            return Ok(Layout::Whole);
        } else {
            let filled = Vec::from_iter((0..names.len()).filter(|&i| !names[i].is_empty()));
            let is_usual =
                |&i: &usize| USUAL.iter().any(|name| names[i].eq_ignore_ascii_case(name));
            let usual = Vec::from_iter(filled.iter().copied().filter(is_usual));
            match [usual, filled]
                .into_iter()
                .find(|columns| columns.len() == 1)
            {
                Some(one) => one,
                None => {
                    return fail(format!(
                        "the columns are {}; say which is meant with --column NAME",
                        listed()
                    ));
                }
            }
        };
        let count = if names.is_empty() {
            usize::MAX
        } else {
            names.len()
        };
        Ok(Layout::Columns {
            separator,
            count,
            chosen,
        })
    }

    /// The operands of a record.
    pub fn operands(&self, line: &str) -> Result<Vec<String>> {
        if let Some(word) = fault(line) {
            return fail(format!("#{word} is a spreadsheet's error"));
        }
        let Some(Layout::Columns {
            separator,
            count,
            chosen,
        }) = &self.layout
        else {
            refuse_bracketed(unquoted(line))?;
            return Ok(operands(&words(
                line.trim_end_matches([',', ';', ' ', '\t']),
            )?));
        };
        let cells = cells(line, *separator);
        if cells.iter().skip(*count).any(|cell| !cell.is_empty()) {
            return fail(format!(
                "the row has more cells than the {count} of the header"
            ));
        }
        let cell = |&i: &usize| match cells.get(i).filter(|cell| !cell.is_empty()) {
            Some(cell) => refuse_bracketed(cell).map(|()| (*cell).to_owned()),
            None => fail(format!("column {} is empty", i + 1)),
        };
        chosen.iter().map(cell).collect()
    }
}
