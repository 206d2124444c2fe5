//! How the integers of an input are written as a command line.
//!
//! | In a template | Takes | Is written as |
//! |---|---|---|
//! | `{}`, `{+}`, `{-}` | n | n, n with its sign, −n with its sign |
//! | `{element}` | x, y, z | `[x,y,z]` |
//! | `{matrix}` | height, width, entries | `[1,2;3,4]` |
//! | `{integers}`, `{elements}` | all that are left | each of them |
//! | `{A\|B\|…}` | n | the n-th text, from 0 |
//!
//! Shrinking makes inputs of its own, so any integers give a line, and missing ones are 0.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::tester::Input;

/// The most rows or columns of a matrix.
const LARGEST: usize = 12;

pub fn fill(template: &str, input: &Input) -> String {
    let (mut unread, mut line) = (&input.0[..], String::new());
    for piece in template.split_inclusive('}') {
        let (text, field) = piece.split_once('{').unwrap_or((piece, ""));
        line += text;
        if let Some(field) = field.strip_suffix('}') {
            line += &write(field, &mut unread);
        }
    }
    Vec::from_iter(line.split_whitespace()).join(" ")
}

fn next(unread: &mut &[BigInt]) -> BigInt {
    unread.split_off_first().cloned().unwrap_or_default()
}

fn repeated(unread: &mut &[BigInt], field: &str, count: usize, separator: &str) -> String {
    Vec::from_iter((0..count).map(|_| write(field, unread))).join(separator)
}

fn write(field: &str, unread: &mut &[BigInt]) -> String {
    let left = unread.len();
    match field {
        "" => next(unread).to_string(),
        "+" => format!("{:+}", next(unread)),
        "-" => format!("{:+}", -next(unread)),
        "element" => format!("[{}]", repeated(unread, "", 3, ",")),
        "integers" => repeated(unread, "", left, " "),
        "elements" => repeated(unread, "element", left / 3, " "),
        "matrix" => {
            let [height, width] =
                [next(unread), next(unread)].map(|n| n.to_usize().unwrap_or(1).clamp(1, LARGEST));
            let rows = (0..height).map(|_| repeated(unread, "", width, ","));
            format!("[{}]", Vec::from_iter(rows).join(";"))
        }
        choices => {
            let choices = Vec::from_iter(choices.split('|'));
            let last = choices.len() - 1;
            choices[next(unread).to_usize().map_or(last, |n| n.min(last))].into()
        }
    }
}

/// An integer of a pinned input: digits, or `±b^e` with an optional `±c` after it.
pub fn constant(text: &str) -> BigInt {
    let number = |text: &str| text.parse::<BigInt>().expect("a pinned input has integers");
    let Some((base, rest)) = text.split_once('^') else {
        return number(text);
    };
    let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let power =
        number(base.trim_start_matches('-')).pow(exponent.parse().expect("an exponent is small"));
    let offset = if offset.is_empty() {
        BigInt::ZERO
    } else {
        number(offset)
    };
    offset + if base.starts_with('-') { -power } else { power }
}
