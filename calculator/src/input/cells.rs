//! The cells of a table's line: numbers, headings, and what spreadsheets leave.

use super::brackets::unquoted;
use super::{Result, fail};

/// The word after a #, if it is one such as `DIV/0!`, and so starts no comment.
pub(super) fn spreadsheet_error(comment: &str) -> Option<&str> {
    let word = comment.split([' ', '\t', ',', ';', '"']).next()?;
    let is_shouted = word.ends_with(['!', '?']) && word == word.to_uppercase();
    (is_shouted || matches!(word, "N/A" | "NV")).then_some(word)
}

/// Refuses a number in round brackets, since accountants write -5 as (5).
pub(super) fn refuse_bracketed(cell: &str) -> Result<()> {
    if cell.starts_with('(') && cell.trim_matches(['(', ')']).parse::<u64>().is_ok() {
        return fail(format!("{cell} may be negative or not; drop the brackets"));
    }
    Ok(())
}

/// Splits at separators that are in neither round brackets nor quotes.
pub(super) fn split_outside_parentheses(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> Vec<&str> {
    let (mut depth, mut in_quotes) = (0_usize, false);
    let parts = text.split(|c| {
        match c {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            '"' => in_quotes = !in_quotes,
            _ => {}
        }
        depth == 0 && !in_quotes && is_separator(c)
    });
    parts.collect()
}

/// Whether a cell is words, and so neither a number nor a formula.
pub(super) fn is_heading(cell: &str) -> bool {
    let (cell, lower) = (unquoted(cell), unquoted(cell).to_lowercase());
    let has_digit = cell.contains(|c: char| c.is_ascii_digit());
    let is_call = cell.contains(['(', '[', '{', '<', '√'])
        || lower.starts_with("sqrt")
        || lower.starts_with("o_");
    let is_difference =
        cell.contains('-') && !cell.contains(' ') && cell.split('-').any(|part| part.len() < 3);
    cell.trim_start_matches('|')
        .starts_with(char::is_alphabetic)
        && !(cell.contains(['=', '^', '²', '*'])
            || has_digit && (is_call || cell.contains('+'))
            || is_difference)
        && !["nan", "na", "n/a", "inf", "null", "none", "goldenratio"].contains(&&lower[..])
}

pub(super) fn separator(line: &str) -> Option<char> {
    ['\t', ';', ',']
        .into_iter()
        .find(|&own| cells(line, own).len() > 1)
}

pub(super) fn cells(line: &str, separator: char) -> Vec<&str> {
    split_outside_parentheses(line, |c| c == separator)
        .into_iter()
        .map(unquoted)
        .collect()
}

/// Whether every cell that is filled is words.
pub(super) fn is_header(line: &str) -> bool {
    let cells = cells(line, separator(line).unwrap_or(','));
    let mut filled = cells.iter().filter(|cell| !cell.is_empty());
    let is_label = |cell: &&str| {
        is_heading(cell)
            || cell.contains(' ')
                && cell.ends_with(char::is_alphabetic)
                && !cell.contains(['=', '+', '-', '^', '*'])
    };
    filled.next().is_some_and(|first| is_heading(first)) && filled.all(is_label)
}
