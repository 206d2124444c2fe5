//! Splits a line of a batch into words, as a shell would.

use super::brackets::{depth_change, split_outside_brackets};
use super::pasted::{plain, unterminated};
use super::polynomial::is_grouped;
use super::token::is_blank;
use super::{Error, Result};

/// The words of a line, without its comment and without a leading `quadorder`.
///
/// Quotes, the typographic ones too, hold a word together. A backslash takes the special meaning
/// from a space, a quote or a bracket and is otherwise kept, so Windows paths and TeX are intact.
pub fn words(line: &str) -> Result<Vec<String>> {
    let is_ordinary =
        |byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'#' | b'"' | b'\'' | b'\\');
    let mut words = match line.bytes().all(is_ordinary) {
        true => line.split_ascii_whitespace().map(str::to_owned).collect(),
        false => unquoted_words(line)?,
    };
    if words.len() > 1 && words[0].eq_ignore_ascii_case("quadorder") {
        words.remove(0);
    }
    Ok(words)
}

fn unquoted_words(line: &str) -> Result<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut chars = line.chars().zip(1..).peekable();
    while let Some((c, column)) = chars.next() {
        match c {
            '#' if word.is_none() => break,
            '"' | '\'' | '“' | '„' | '‘' => {
                let closers = match c {
                    '"' => "\"",
                    '\'' => "'",
                    '‘' => "’",
                    _ => "”“",
                };
                let word = word.get_or_insert_default();
                loop {
                    match chars.next() {
                        Some((c, _)) if closers.contains(c) => break,
                        Some((c, _)) => word.push(c),
                        None => return Err(unclosed(column)),
                    }
                }
            }
            '\\' => {
                let escaped = chars.next_if(|(c, _)| " \"'#()[]*;!".contains(*c));
                word.get_or_insert_default()
                    .push(escaped.map_or(c, |(c, _)| c));
            }
            // Thin spaces group the digits of one number.
            '\u{2009}' | '\u{202f}' if word.is_some() => word.get_or_insert_default().push(c),
            _ if is_blank(c) => words.extend(word.take()),
            _ => word.get_or_insert_default().push(c),
        }
    }
    words.extend(word);
    Ok(words)
}

fn unclosed(column: u64) -> Error {
    Error::invalid(format!("the quote at character {column} is not closed"))
}

/// The operands in some words: parted at commas, and joined again where the shell has cut inside
/// brackets or beside an operator that stands alone.
pub fn operands(words: &[String]) -> Vec<String> {
    if words.iter().all(|word| word.parse::<i128>().is_ok()) {
        return words.to_vec();
    }
    let mut operands: Vec<String> = Vec::new();
    let (mut depth, mut after_operator) = (0, false);
    for word in words {
        let word = &plain(word);
        let operators = ["+", "-", "−", "*", "·", "/", "^", "**", "//", "%", "≪", "≫"];
        let is_operator = operators.contains(&&word[..]);
        match operands.last_mut() {
            Some(last) if depth > 0 || is_operator || after_operator => {
                last.push(' ');
                last.push_str(word);
            }
            _ => operands.push(word.clone()),
        }
        depth += word.chars().map(depth_change).sum::<isize>();
        // Sage's ideals and classes start with words.
        let is_name = ["fractional", "ideal", "class"]
            .iter()
            .any(|name| word.eq_ignore_ascii_case(name));
        after_operator = is_operator || is_name || after_operator && word == "of";
    }
    // The digits of 1,892 must not be taken for two operands.
    let parts = operands.iter().flat_map(|text| {
        if is_grouped(text, ',') {
            vec![&text[..]]
        } else {
            split_outside_brackets(text, |c| c == ',')
        }
    });
    parts
        .map(|part| unterminated(part).trim())
        .filter(|part| !part.is_empty())
        .map(str::to_owned)
        .collect()
}
