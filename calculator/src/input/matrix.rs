//! Matrices, as PARI, Python, Sage and spreadsheets write them.

use quadorder::Integer;

use super::ambiguity::refuse_grouping_commas;
use super::brackets::unquoted;
use super::cells::{
    is_header, is_heading, is_markup, refuse_bracketed, split_outside_parentheses,
    spreadsheet_error, starts_with_number_sign,
};
use super::lines::{Lines, as_text};
use super::matrix_call::bare;
use super::polynomial::{integer_within, is_grouped};
use super::token::is_blank;
use super::{Allowance, InputLimit, Limits, Result, fail, quoted};

pub(super) type Rows = Vec<Vec<Integer>>;

/// A line's number and its text.
type Line = (usize, String);

/// The rows of a matrix in a file, in any encoding that [`Lines`] reads.
pub fn matrix_file(bytes: &[u8], limits: &Limits) -> Result<Rows> {
    limits.check(InputLimit::Bytes, bytes.len() as u64)?;
    let (mut decoder, mut text) = (Lines::new(bytes, limits)?, String::new());
    while let Some((number, line)) = decoder.next_line()? {
        text += &line
            .and_then(as_text)
            .map_err(|error| error.at(format!("line {number}")))?;
        text.push('\n');
    }
    let (body, shape) = bare(&text)?;
    let mut lines = filled_lines(&body)?;
    let is_words = |line: &str| {
        let is_number = |(_, cell): &(usize, &str)| unquoted(cell).parse::<i64>().is_ok();
        // `Matrix 3` could be a row with a slip in it.
        is_header(line) && !cells(line).iter().any(is_number)
    };
    let mut start = lines.iter().take_while(|(_, line)| is_words(line)).count();
    if let [(_, header), (_, first), ..] = &lines[start..] {
        start += usize::from(numbers_its_columns(header, first));
    }
    let header = lines.drain(..start).next_back();
    let labels = header.map_or(0, |(_, header)| label_columns(&header, &lines));
    if lines.len() == 1 && labels == 0 && semicolons_part_entries(&lines) {
        return fail("one line of semicolons may be a row or a column; write [1, 2] or [1; 2]");
    }
    shape.apply(rows(lines, labels, limits)?)
}

/// Whether this is the header `,0,1,2` that pandas writes above rows with labels.
fn numbers_its_columns(header: &str, first_row: &str) -> bool {
    let filled = |line| {
        cells(line)
            .into_iter()
            .filter(|(_, cell)| !unquoted(cell).is_empty())
    };
    let (header, row) = (
        Vec::from_iter(filled(header)),
        Vec::from_iter(filled(first_row)),
    );
    let counts_from = |start: usize| {
        (start..)
            .zip(&header)
            .all(|(n, (_, cell))| unquoted(cell).parse() == Ok(n))
    };
    let is_shifted = header
        .first()
        .zip(row.first())
        .is_some_and(|(own, below)| own.0 > below.0);
    is_shifted && header.len() + 1 == row.len() && (counts_from(0) || counts_from(1))
}

/// How many columns at the left hold the rows' labels, as pandas, R and spreadsheets write them.
fn label_columns(header: &str, rows: &[Line]) -> usize {
    let is_label = |name: &str| {
        let name = unquoted(name).to_lowercase();
        let usual = [
            "", "#", "№", "id", "idx", "index", "row", "no", "no.", "nr", "nr.",
        ];
        usual.contains(&&name[..]) || name.starts_with("unnamed: ")
    };
    let headings = cells(header);
    let width = rows.first().map_or(0, |(_, row)| cells(row).len());
    let starts_with = |n: usize, row: &str| {
        cells(row)
            .first()
            .is_some_and(|(_, cell)| unquoted(cell).parse() == Ok(n))
    };
    let counts_from = |start: usize| (start..).zip(rows).all(|(n, (_, row))| starts_with(n, row));
    // R's `write.table` and a printed data frame have no heading at all above the labels.
    let is_shifted = header.starts_with([' ', '"']) && headings.len() + 1 == width;
    let first_named = headings.iter().find(|(_, name)| !is_label(name));
    match first_named.map_or(0, |(column, _)| *column) {
        0 => usize::from(is_shifted && (counts_from(0) || counts_from(1))),
        // A title may stand anywhere, and says nothing of the columns.
        _ if rows.first().and_then(|(_, row)| Some(cells(row).last()?.0))
            != headings.last().map(|last| last.0) =>
        {
            0
        }
        column => column,
    }
}

/// The rows of a matrix, equally long and not empty: `[1, 2; 3, 4]`, `[[1, 2], [3, 4]]`, or a row
/// a line with commas, semicolons, tabs or spaces between the entries.
pub fn matrix(text: &str, limits: &Limits) -> Result<Rows> {
    let (body, shape) = bare(text)?;
    shape.apply(rows(filled_lines(&body)?, 0, limits)?)
}

/// The rows in some lines, without their first `labels` columns.
fn rows(lines: Vec<Line>, labels: usize, limits: &Limits) -> Result<Rows> {
    let lines = unwrapped(lines, limits)?;
    let is_csv = (lines.len() > 1 || labels > 0) && semicolons_part_entries(&lines);
    let row_ends: &[char] = if is_csv {
        &[]
    } else {
        &[';', '[', ']', '{', '}']
    };
    let allowance = Allowance::new(limits);
    let mut rows = Rows::new();
    let mut first_columns = None;
    for (number, line) in &lines {
        for row in split_outside_parentheses(line, |c| row_ends.contains(&c)) {
            let kept = cells(row)
                .into_iter()
                .filter(|(column, _)| *column >= labels);
            let (columns, cells): (Vec<_>, Vec<_>) = kept.unzip();
            if cells.is_empty() {
                continue;
            }
            let place = match lines.len() {
                1 => format!("row {}", rows.len() + 1),
                _ => format!("line {number}"),
            };
            if labels == 0 && !is_csv {
                refuse_grouping_commas(row).map_err(|error| error.at(&place))?;
            }
            let entries = cells.into_iter().zip(1..).map(|(cell, column)| {
                entry(cell, &allowance)
                    .map_err(|error| error.at(format!("{place}, entry {column}")))
            });
            rows.push(entries.collect::<Result<_>>()?);
            same_columns(
                first_columns.get_or_insert_with(|| columns.clone()),
                &columns,
            )
            .map_err(|error| error.at(place))?;
        }
    }
    if rows.is_empty() {
        return fail("the matrix has no entries");
    }
    Ok(rows)
}

fn same_columns(first: &[usize], this: &[usize]) -> Result<()> {
    let (expected, found) = (first.len(), this.len());
    if expected != found {
        let message = format!("the row has length {found}, and the first row {expected}");
        return fail(message);
    }
    if first != this {
        return fail("a cell between two tabs is empty; write 0 if that is meant");
    }
    Ok(())
}

/// The lines that hold more than a comment, separators, or markup.
fn filled_lines(text: &str) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        // The heading of a column of row numbers starts no comment.
        let is_heading = lines.is_empty() && starts_with_number_sign(line) && is_header(line);
        let (code, comment) = line
            .split_once('#')
            .filter(|_| !is_heading)
            .unwrap_or((line, ""));
        if let Some(word) = spreadsheet_error(comment) {
            return fail(format!("line {number}: #{word} is a spreadsheet's error"));
        }
        if !is_markup(code) && code.contains(|c| !is_blank(c) && !",;\"".contains(c)) {
            lines.push((number, code.to_owned()));
        }
    }
    Ok(lines)
}

/// Joins the lines of a row that is wrapped inside its own brackets, or after a comma in brackets.
fn unwrapped(lines: Vec<Line>, limits: &Limits) -> Result<Vec<Line>> {
    let openings: usize = lines
        .iter()
        .map(|(_, line)| line.matches(['[', '{']).count())
        .sum();
    let mut joined: Vec<Line> = Vec::new();
    let (mut depth, mut continues) = (0_u64, false);
    for (number, line) in lines {
        for c in line.chars() {
            match c {
                '[' | '{' => depth += 1,
                ']' | '}' if depth > 0 => depth -= 1,
                ']' | '}' => {
                    return fail(format!("line {number}: {c} closes nothing"));
                }
                _ => {}
            }
            limits.check(InputLimit::Nesting, depth)?;
        }
        let wraps = depth > 0 && (openings > 1 || line.trim_end().ends_with(','));
        match joined.last_mut() {
            Some((_, last)) if continues => last.extend([" ", &line]),
            _ => joined.push((number, line)),
        }
        continues = wraps;
    }
    if depth > 0 {
        return fail("a bracket of the matrix is not closed");
    }
    // In brackets a tab only aligns.
    if openings > 0 {
        joined
            .iter_mut()
            .for_each(|(_, line)| *line = line.replace('\t', " "));
    }
    Ok(joined)
}

/// Whether this is CSV with semicolons: there are no brackets, and every line has a semicolon
/// between two entries. The line `1 2; 3 4` alone is two rows.
fn semicolons_part_entries(lines: &[Line]) -> bool {
    let is_single = |cell: &str| !unquoted(cell).contains(|c| c == ',' || is_blank(c));
    lines.iter().all(|(_, line)| {
        !line.contains(['[', '{'])
            && line
                .trim_end_matches(|c| c == ';' || is_blank(c))
                .contains(';')
            && (lines.len() > 1 || line.split(';').all(is_single))
    })
}

/// The entries of a row, each with the column that it stands in.
fn cells(row: &str) -> Vec<(usize, &str)> {
    let split = |separator| split_outside_parentheses(row, |c| c == separator);
    let is_filled = |cell: &&str| !unquoted(cell).is_empty();
    if let Some(mut cells) = [';', ',', '|']
        .into_iter()
        .map(split)
        .find(|cells| cells.len() > 1)
    {
        // Spreadsheets pad rows with empty cells.
        while cells.pop_if(|cell| unquoted(cell).is_empty()).is_some() {}
        return cells.into_iter().enumerate().collect();
    }
    let by_tabs = split('\t');
    let has_tabs = by_tabs.len() > 1;
    // Beside plain spaces, a thin or unbreakable one groups digits.
    let is_plain = row.trim().contains([' ', '\t']);
    let is_space = |c| if is_plain { c == ' ' } else { is_blank(c) };
    let mut cells = Vec::new();
    let mut column = 0;
    for cell in by_tabs {
        // Between tabs, 1 200 may be one number.
        let parts = if has_tabs && is_grouped(cell.trim(), ' ') {
            vec![cell]
        } else {
            split_outside_parentheses(cell, is_space)
        };
        let before = cells.len();
        cells.extend((column..).zip(parts.into_iter().filter(is_filled)));
        column += (cells.len() - before).max(1);
    }
    cells
}

fn entry(cell: &str, allowance: &Allowance) -> Result<Integer> {
    refuse_bracketed(unquoted(cell))?;
    match unquoted(cell) {
        "" => fail("the entry is empty; write 0 if that is meant"),
        text if is_heading(text) => integer_within(text, allowance).or_else(|_| {
            fail(format!(
                "{} looks like a title, a header or a label; remove it, or put # before its line",
                quoted(text)
            ))
        }),
        text => integer_within(text, allowance),
    }
}
