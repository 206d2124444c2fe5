//! Cutting a text at its brackets and quotes.

use super::token::is_blank;

const OPENING: [char; 5] = ['(', '[', '{', '<', '⟨'];
const CLOSING: [char; 5] = [')', ']', '}', '>', '⟩'];

pub(super) fn depth_change(c: char) -> isize {
    isize::from(OPENING.contains(&c)) - isize::from(CLOSING.contains(&c))
}

pub(super) fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut depth = 0;
    let parts = text.split(|c| {
        depth += depth_change(c);
        depth == 0 && is_separator(c)
    });
    parts.collect()
}

/// Cuts a text that ends in a pair of brackets into what is before, the opening one, and the inside.
pub(super) fn last_group(text: &str) -> Option<(&str, char, &str)> {
    let kind = CLOSING
        .iter()
        .position(|&closing| text.ends_with(closing))?;
    let mut depth = 0;
    let start = text.rfind(|c| {
        depth += depth_change(c);
        depth == 0
    })?;
    let inner = text[start..]
        .strip_prefix(OPENING[kind])?
        .strip_suffix(CLOSING[kind])?;
    Some((&text[..start], OPENING[kind], inner))
}

/// What lies between these marks, if the text begins and ends with them.
pub fn enclosed<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// The text without the space and the quotes around it, as JSON and CSV have them.
pub(super) fn unquoted(text: &str) -> &str {
    text.trim_matches(|c| is_blank(c) || c == '"' || c == '\'')
}
