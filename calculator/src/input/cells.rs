//! The cells of a table's line: numbers, headings, and what spreadsheets leave.

use super::brackets::unquoted;
use super::splitter::Splitter;
use super::{Result, fail};

/// What may part the cells of a line, in the order in which they are tried.
pub(super) const SEPARATORS: [u8; 4] = *b"\t;,|";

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

/// Whether a line is a code fence, a spreadsheet's `sep=`, or the rule below a header.
pub(super) fn is_markup(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    let is_rule = || line.chars().all(|c| "-|+: \t".contains(c)) && line.contains("---");
    line.starts_with("sep=") || line.starts_with("```") || is_rule()
}

/// Whether the first cell of a line is a lone #, which heads a column of row numbers.
pub(super) fn starts_with_number_sign(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix('#');
    rest.is_some_and(|rest| {
        rest.trim_start_matches(' ')
            .starts_with(SEPARATORS.map(char::from))
    })
}

/// Whether a cell is words, and so neither a number nor a formula.
pub(super) fn is_heading(cell: &str) -> bool {
    let cell = unquoted(cell);
    if !cell
        .trim_start_matches(['|', ' '])
        .starts_with(char::is_alphabetic)
    {
        return false;
    }
    let lower = cell.to_lowercase();
    let digits = cell.chars().filter(char::is_ascii_digit).count();
    let is_call = cell.contains(['(', '[', '{', '<', '√'])
        || lower.starts_with("sqrt")
        || lower.starts_with("o_");
    let is_difference =
        cell.contains('-') && !cell.contains(' ') && cell.split('-').any(|part| part.len() < 3);
    let is_sum =
        (cell.contains(" + ") || cell.contains(" - ") || cell.trim_end_matches('+').contains('+'))
            && cell
                .split(|c: char| !c.is_alphabetic())
                .all(|word| word.chars().count() < 3);
    let is_formula = cell.contains(['=', '^', '²', '*'])
        || digits > 0 && (is_call || cell.contains('+'))
        || is_difference
        || is_sum;
    // `l3` and `S29` are numbers with a slip in them, but R heads a column `V1`, and the OEIS `A003657`.
    let is_slip = digits + 1 == cell.chars().count()
        && (digits > 0 && cell.starts_with(['l', 'I', 'O', 'o'])
            || digits > 1 && !(digits == 6 && cell.starts_with('A')));
    let is_gaussian = lower.ends_with("(i)") || lower.ends_with("[i]");
    let is_value = ["nan", "na", "n/a", "inf", "null", "none", "goldenratio"].contains(&&lower[..])
        || is_gaussian && lower.starts_with(['q', 'z', 'ℚ', 'ℤ']);
    !(is_formula || is_slip || is_value)
}

/// The first separator that cuts a line into several cells.
pub(super) fn separator(line: &str) -> Option<u8> {
    SEPARATORS
        .into_iter()
        .find(|&own| line.as_bytes().contains(&own) && cells(line, own).len() > 1)
}

/// The cells of a line, with whatever is in brackets kept in one.
pub(super) fn cells(line: &str, separator: u8) -> Vec<String> {
    let cells = Splitter::new(separator).cells(line, 0);
    cells.into_iter().map(String::from).collect()
}

/// Whether every cell that is filled is a heading, and one at least is plain words.
pub(super) fn is_header(line: &str) -> bool {
    let cells = cells(line, separator(line).unwrap_or(b','));
    let is_label = |cell: &String| {
        let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit());
        let word = after_number.strip_prefix('-').unwrap_or_default();
        cell.is_empty()
            || is_heading(cell)
            || cell.contains(' ') && cell.ends_with(char::is_alphabetic) && !cell.contains(['=', '+', '-', '^', '*'])
            // `2-rank`, `h^+` and `#`.
            || after_number != cell && word.len() > 2 && word.chars().all(|c| c.is_alphabetic() || c == ' ')
            || !cell.contains(|c: char| c.is_ascii_digit()) && cell.ends_with(['+', '-', '*', '#', '%'])
    };
    cells.iter().any(|cell| is_heading(cell)) && cells.iter().all(is_label)
}
