//! Cuts a record of a CSV file into its cells.

use std::borrow::Cow;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::brackets::unquoted;

/// Reads records with one separator. A space stands for any run of spaces and tabs.
pub(super) struct Splitter {
    separator: u8,
    /// Built when the first quote is met, since building it costs more than many lines.
    reader: Option<Box<Reader>>,
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        Self {
            separator,
            reader: None,
        }
    }

    /// The cells of a whole record, without their quotes.
    ///
    /// People leave `(2, 1, 3)` unquoted. So if there are more cells than `expected`, those that a
    /// bracket or a quote spans are joined again.
    pub fn cells<'a>(&mut self, record: &'a str, expected: usize) -> Vec<Cow<'a, str>> {
        let mut cells: Vec<Cow<str>> = match self.separator {
            b' ' => record.split_whitespace().map(Cow::from).collect(),
            // Without quotes, CSV is no more than this.
            own if !record.contains('"') => record.split(char::from(own)).map(Cow::from).collect(),
            _ => self
                .quoted_cells(record)
                .into_iter()
                .map(Cow::from)
                .collect(),
        };
        if cells.len() > expected && record.contains(['(', '[', '"']) {
            cells = rejoined(cells, self.separator.into());
        }
        for cell in &mut cells {
            if unquoted(cell).len() < cell.len() {
                *cell = unquoted(cell).to_owned().into();
            }
        }
        cells
    }

    /// Whether a quoted cell is open at the end of this line. `was_open` says so of the line before.
    pub fn is_open_after(&mut self, line: &str, was_open: bool) -> bool {
        if !line.contains('"') {
            return was_open;
        }
        let text = format!("{}{line}\n", if was_open { "\"" } else { "" });
        self.read(&text).is_none()
    }

    fn quoted_cells(&mut self, record: &str) -> Vec<String> {
        let cells = self.read(&format!("{record}\n"));
        cells.unwrap_or_else(|| vec![record.to_owned()])
    }

    /// The cells of the record that the text starts with, unless it ends inside a quoted cell.
    fn read(&mut self, text: &str) -> Option<Vec<String>> {
        let build = || Box::new(ReaderBuilder::new().delimiter(self.separator).build());
        let reader = self.reader.get_or_insert_with(build);
        reader.reset();
        let separators = text.bytes().filter(|&byte| byte == self.separator).count();
        let (mut bytes, mut ends) = (vec![0; text.len()], vec![0; separators + 1]);
        let (result, _, _, count) = reader.read_record(text.as_bytes(), &mut bytes, &mut ends);
        let starts = std::iter::once(&0).chain(&ends);
        let cell = |(&start, &end)| String::from_utf8_lossy(&bytes[start..end]).into_owned();
        (result == ReadRecordResult::Record).then(|| starts.zip(&ends[..count]).map(cell).collect())
    }
}

fn rejoined(pieces: Vec<Cow<str>>, separator: char) -> Vec<Cow<str>> {
    let mut cells: Vec<Cow<str>> = Vec::new();
    let (mut depth, mut in_quotes) = (0, false);
    for piece in pieces {
        let continues = depth > 0 || in_quotes;
        depth = (depth + piece.matches(['(', '[']).count())
            .saturating_sub(piece.matches([')', ']']).count());
        // CSV itself allows no space before an opening quote.
        let opens = piece.starts_with(' ') && piece.trim_start().starts_with('"');
        in_quotes ^= (in_quotes || opens) && piece.matches('"').count() % 2 == 1;
        match cells.last_mut() {
            Some(cell) if continues => cell
                .to_mut()
                .extend(std::iter::once(separator).chain(piece.chars())),
            _ => cells.push(piece),
        }
    }
    cells
}
