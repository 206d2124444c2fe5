//! The operands in a list or a table, record by record.
//!
//! Every line is either part of one record or is skipped for a reason that the caller is told.

mod layout;
mod lmfdb;

use layout::{Columns, Layout};
use lmfdb::Download;

use super::cells::{SEPARATORS, is_header, is_markup, spreadsheet_error, starts_with_number_sign};
use super::splitter::Splitter;
use super::token::is_blank;
use super::{Error, InputLimit, Limits, Result};

/// What some lines are.
#[derive(Debug, PartialEq, Eq)]
pub enum Reading {
    /// The operands of a record, or what is wrong with it.
    Record(Result<Vec<String>>),
    /// No record, but what these words say, such as "a comment".
    Skipped(&'static str),
}

const TITLE: Reading = Reading::Skipped("a title or a header");
const COMMENT: Reading = Reading::Skipped("a comment");

/// Takes the lines of a file in turn, and gives each reading with the number of its first line.
pub struct Records {
    columns: Columns,
    longest: u64,
    /// The last line of words before the first record, and whether it is surely the header.
    header: Option<(String, bool)>,
    /// Chosen at the first record.
    layout: Option<Layout>,
    download: Option<Download>,
    /// A record whose quoted cell is still open.
    open: Option<Open>,
}

struct Open {
    number: u64,
    /// Its lines so far, parted by line feeds.
    text: String,
}

type Emit<'a> = &'a mut dyn FnMut(u64, Reading) -> Result<()>;

impl Records {
    /// `wanted` names columns by heading or by number from 1. If the command `takes_one` operand
    /// and never two, then two integers on a line can be the index and the term of a b-file.
    pub fn new(wanted: &[String], takes_one: bool, limits: &Limits) -> Self {
        Self {
            columns: Columns::new(wanted, takes_one),
            longest: limits.get(InputLimit::Bytes),
            header: None,
            layout: None,
            download: None,
            open: None,
        }
    }

    /// Takes the next line.
    ///
    /// # Errors
    /// Those of `emit`; and at the first record, if it is not clear which columns are meant.
    pub fn feed(&mut self, number: u64, line: Result<String>, emit: Emit) -> Result<()> {
        let line = match line {
            Ok(line) => line,
            Err(error) => {
                return self
                    .finish(emit)
                    .and_then(|()| emit(number, Reading::Record(Err(error))));
            }
        };
        let Some(mut open) = self.open.take() else {
            if !self.is_open_after(&line, false) {
                return emit(number, self.read(&line)?);
            }
            self.open = Some(Open { number, text: line });
            return Ok(());
        };
        open.text.extend(["\n", &line]);
        if !self.is_open_after(&line, true) {
            return emit(open.number, self.read(&open.text)?);
        }
        let is_too_long = open.text.len() as u64 > self.longest;
        self.open = Some(open);
        if is_too_long {
            self.finish(emit)
        } else {
            Ok(())
        }
    }

    /// Ends the file. A quote that was never closed spoils only its own line.
    pub fn finish(&mut self, emit: Emit) -> Result<()> {
        let Some(Open { number, text }) = self.open.take() else {
            return Ok(());
        };
        emit(
            number,
            Reading::Record(Err(Error::invalid("a quote is not closed"))),
        )?;
        let mut later = (number..).zip(text.split('\n')).skip(1);
        later.try_for_each(|(number, line)| emit(number, self.read(line)?))
    }

    /// Whether a line ends inside a quoted cell. `was_open` says so of the line before.
    fn is_open_after(&mut self, line: &str, was_open: bool) -> bool {
        if !line.contains('"') || self.download.is_some() {
            return was_open;
        }
        if let Some(Layout::Table {
            splitter, count, ..
        }) = &mut self.layout
        {
            let is_comment = count.is_none() && line.starts_with("# ");
            return (was_open || !is_comment) && splitter.is_open_after(line, was_open);
        }
        // Until the separator is known, the quotes are counted.
        let is_odd = line.matches('"').count() % 2 == 1;
        let opens = |separator| Splitter::new(separator).is_open_after(line, false);
        match (&self.layout, &self.header) {
            _ if was_open => !is_odd,
            (Some(_), _) => is_odd && line.starts_with('"'),
            (None, None) if line.starts_with('#') => false,
            (None, _) => is_odd && SEPARATORS.into_iter().any(opens),
        }
    }

    fn read(&mut self, line: &str) -> Result<Reading> {
        if line.chars().all(is_blank) {
            return Ok(Reading::Skipped("blank"));
        }
        if self.layout.is_none() && self.download.is_none() {
            self.download = Download::announced_by(line);
        }
        if let Some(download) = &mut self.download {
            return download.read(line, &self.columns);
        }
        let is_settled = self.header.as_ref().is_some_and(|(_, is_sure)| *is_sure);
        // pandas writes a missing value in a single column as "".
        let is_missing = line == "\"\"" && (is_settled || self.layout.is_some());
        let is_padding = !is_missing && line.chars().all(|c| is_blank(c) || ",;|\"".contains(c));
        if is_padding || is_markup(line) {
            return Ok(Reading::Skipped("no data"));
        }
        let comment = line.trim_start().strip_prefix('#');
        let is_comment = comment.is_some_and(|text| spreadsheet_error(text).is_none());
        let header = self.header.as_ref().map(|(header, _)| &header[..]);
        if self.layout.is_some() && header == Some(line) {
            return Ok(Reading::Skipped("the header again"));
        }
        let layout = match &mut self.layout {
            Some(layout) => layout,
            None => {
                let is_named = self.columns.are_named_in(line);
                let is_prose = is_comment && !starts_with_number_sign(line);
                let heads = match (is_settled, is_prose) {
                    (true, _) => is_named && !is_prose && is_header(line),
                    (false, true) => is_named && self.columns.are_asked_by_name(),
                    (false, false) => is_named || is_header(line),
                };
                if heads {
                    self.header = Some((line.to_owned(), is_named && !is_prose));
                    return Ok(TITLE);
                }
                let layout = self.columns.layout(header, line);
                if is_comment && !layout.is_ok_and(|mut own| own.is_record(line)) {
                    return Ok(COMMENT);
                }
                self.layout.insert(self.columns.layout(header, line)?)
            }
        };
        Ok(match is_comment && !layout.is_record(line) {
            true => COMMENT,
            false => Reading::Record(layout.operands(line)),
        })
    }
}
