//! What comes along with pasted text and has no bearing on its value.

use super::brackets::{enclosed, last_group, split_outside_brackets};

/// TeX's sizes, spaces and brackets; and the shifts, so that they are not taken for brackets.
const REPLACED: [(&str, &str); 14] = [
    ("\\left", ""),
    ("\\right", ""),
    ("\\displaystyle", ""),
    ("\\mathrm", ""),
    ("\\,", "\u{2009}"),
    ("\\;", " "),
    ("\\!", ""),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\langle", "⟨"),
    ("\\rangle", "⟩"),
    ("{,}", ","),
    ("<<", "≪"),
    (">>", "≫"),
];

/// The text in ordinary characters, without TeX's markup.
pub(super) fn plain(text: &str) -> String {
    if text
        .bytes()
        .all(|byte| byte.is_ascii() && !matches!(byte, b'$' | b'\\' | b'{' | b'<' | b'>'))
    {
        return text.to_owned();
    }
    let narrow = |c: char| match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '𝑎'..='𝑧' => {
            char::from_u32(u32::from(c) - u32::from('𝑎') + u32::from('a')).unwrap_or(c)
        }
        _ => c,
    };
    let mut text: String = text.chars().map(narrow).collect();
    for (open, close) in [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")] {
        if let Some(inner) = enclosed(&text, open, close) {
            text = inner.to_owned();
        }
    }
    if text.contains(['\\', '{', '<', '>']) {
        text = REPLACED
            .iter()
            .fold(text, |text, (from, to)| text.replace(from, to));
    }
    text
}

/// The text without the semicolon that ends a statement.
pub(super) fn unterminated(text: &str) -> &str {
    text.trim_end().strip_suffix(';').unwrap_or(text)
}

/// The arguments of a text that is one call, as `f(…)`, `K.f(…)`, `F[…]` or `f<…>`, of a function
/// with one of these names, in either case.
pub(super) fn arguments<'a>(text: &'a str, names: &[&str]) -> Option<Vec<&'a str>> {
    let (before, _, inner) = last_group(unterminated(text).trim())?;
    let (owner, name) = before.rsplit_once('.').unwrap_or(("", before));
    let is_named = names
        .iter()
        .any(|known| name.trim().eq_ignore_ascii_case(known));
    (is_named && owner.chars().all(char::is_alphanumeric)).then(|| entries(inner))
}

/// The entries of a list, or of the one list that is all of it. Magma names a parent before a bar.
pub(super) fn entries(list: &str) -> Vec<&str> {
    let is_name =
        |text: &str| text.trim_start().starts_with(char::is_alphabetic) && !text.contains(',');
    let list = match split_outside_brackets(list, |c| c == '|')[..] {
        [parent, rest] if is_name(parent) => rest,
        _ => list,
    };
    let list = match last_group(list.trim()) {
        Some(("", '[' | '(', inner))
            if !inner.contains([';', '['])
                && split_outside_brackets(inner, |c| c == ',').len() > 1 =>
        {
            inner
        }
        _ => list,
    };
    split_outside_brackets(list, |c| c == ',')
        .into_iter()
        .map(str::trim)
        .collect()
}
