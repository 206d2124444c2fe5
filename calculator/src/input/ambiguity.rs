//! Spellings that the grammar could read, but that commonly mean something else.

use super::brackets::last_group;
use super::spelling::Setting;
use super::token::is_blank;
use super::{Result, fail};

/// Refuses a token that has a second meaning where it stands. `before` is the text up to the
/// token, and `rest` is the text from the token on.
pub(super) fn refuse_at(before: &str, rest: &str, setting: Setting) -> Result<()> {
    let is_digit = |c: char| c.is_ascii_digit();
    let last = || before.trim_end_matches(is_blank);
    let cause = match rest.as_bytes() {
        [b'!', b'=', ..] => {
            "'!=' may be \"not equal\", which is not read, or a factorial; write (n!) = …"
        }
        [b'+', b'-', ..] | [b'-', b'+', ..]
            if last().ends_with(['=', '(', '[', '{']) || last().is_empty() =>
        {
            "two signs together may mean ±; ask for each sign in turn"
        }
        [b'(' | b'[' | b'{', ..] if after_digits(rest).is_some() => {
            let mut name = before.chars().rev().take_while(|c| c.is_alphabetic());
            if ends_in_decimal(last()) {
                "digits in brackets after a decimal may repeat, or be an error bar; write a fraction"
            } else if setting == Setting::Equation && name.next().is_some() && name.next().is_none()
            {
                "a number in brackets after a letter may be an index; use two letters, or write *"
            } else {
                return Ok(());
            }
        }
        [b'\\', ..]
            if last().ends_with(is_digit) && is_plain_fraction(rest) && !is_exponent(last()) =>
        {
            "this may be a mixed number or a product; write + or * before the fraction"
        }
        [b'\\', ..] if setting == Setting::Equation && rest.starts_with("\\bmod") => {
            "this may be a congruence, which is not read; write x^2 = 2 + 7y for x^2 = 2 mod 7"
        }
        [b'0'..=b'9', ..] if before.is_empty() && is_date(rest) => "this looks like a date",
        _ => return Ok(()),
    };
    fail(cause)
}

/// Refuses two letters that people and programs may take for one unknown.
pub(super) fn refuse_lookalikes(first: char, second: char) -> Result<()> {
    // The Cyrillic and Greek letters that look like x and y.
    let shape = |c: char| match c {
        'х' | 'Х' | 'χ' | 'Χ' => 'x',
        'у' | 'У' | 'Υ' => 'y',
        _ => c.to_ascii_lowercase(),
    };
    match first != second && shape(first) == shape(second) {
        true => fail(format!(
            "{first} and {second} are ambiguous, as one unknown or two"
        )),
        false => Ok(()),
    }
}

/// Refuses a word such as `3,14`, in which the comma may be a decimal one.
pub fn refuse_decimal_comma(word: &str) -> Result<()> {
    let word = super::pasted::plain(word);
    match word.split_once(',') {
        Some((whole, places))
            if is_digits(whole.trim_start().trim_start_matches(['-', '−', '+']))
                && places.starts_with(|c: char| c.is_ascii_digit())
                && !places.contains(',') =>
        {
            fail(format!(
                "the comma of {word} is ambiguous; write a decimal with a point, or P/Q for a fraction"
            ))
        }
        _ => Ok(()),
    }
}

/// Refuses a list in which some commas seem to group digits, as in `1,000, 2` or `5,000,7`.
pub(super) fn refuse_grouping_commas(row: &str) -> Result<()> {
    let cells = Vec::from_iter(row.split(','));
    let could_group = |pair: &&[&str]| {
        let (high, low) = (
            pair[0].trim_start().trim_start_matches(['-', '−']),
            pair[1].trim_end(),
        );
        is_digits(high)
            && high.len() <= 3
            && !high.starts_with('0')
            && is_digits(low)
            && low.len() == 3
    };
    let is_tight = |pair: &&[&str]| pair[1].starts_with(|c| !is_blank(c));
    let has_loose = cells
        .windows(2)
        .any(|pair| !is_tight(&pair) && !pair[1].trim().is_empty());
    let all_group = has_loose
        && cells
            .windows(2)
            .filter(is_tight)
            .all(|pair| could_group(&pair));
    match (cells.windows(2).filter(could_group)).find(|pair| all_group || pair[1].starts_with('0'))
    {
        Some(pair) => fail(format!(
            "the comma of {},{} is ambiguous; group digits as 1_000, and put a space after a comma",
            pair[0].trim(),
            pair[1].trim()
        )),
        None => Ok(()),
    }
}

/// Refuses terms of a continued fraction that end in a bracketed list, which may be the period.
pub fn refuse_trailing_period(operands: &[String]) -> Result<()> {
    match operands {
        [_, .., last]
            if last_group(last).is_some_and(|(before, _, inner)| {
                before.is_empty() && inner.split(',').all(|term| is_digits(term.trim()))
            }) =>
        {
            fail(format!(
                "{last} may be the period or further terms; write [1; (1, 2)] for a period"
            ))
        }
        _ => Ok(()),
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What follows, if the text starts with digits in brackets.
fn after_digits(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(['(', '[', '{'])?.trim_start();
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.trim_start().strip_prefix([')', ']', '}'])).filter(|_| rest.len() < inner.len())
}

fn ends_in_decimal(text: &str) -> bool {
    let start = text.trim_end_matches(|c: char| c.is_ascii_digit());
    start.len() < text.len() && start.ends_with('.')
}

/// Whether the digits at the end of the text are an exponent or a radicand.
fn is_exponent(text: &str) -> bool {
    let start = text.trim_end_matches(|c: char| c.is_ascii_digit());
    start.ends_with(['^', '√']) || start.ends_with("sqrt")
}

/// Whether the text starts with TeX's fraction of two plain numbers.
fn is_plain_fraction(text: &str) -> bool {
    let groups = ["\\frac", "\\dfrac", "\\tfrac"]
        .iter()
        .find_map(|name| text.strip_prefix(name));
    let second = groups.and_then(|groups| after_digits(groups.trim_start()));
    second
        .and_then(|second| after_digits(second.trim_start()))
        .is_some()
}

/// Whether the text is a date such as 2024-01-05 or 05-01-2024, which a spreadsheet may make of a number.
fn is_date(text: &str) -> bool {
    let parts = Vec::from_iter(text.get(..11).map_or(text, |_| "").split('-'));
    let fits = |year: &str, m: &str, n: &str| {
        let is_day = |part: &str| part.len() == 2 && ("01"..="31").contains(&part);
        year.len() == 4 && ("1900".."2100").contains(&year) && is_day(m) && is_day(n)
    };
    matches!(parts[..], [a, b, c] if parts.iter().all(|part| is_digits(part)) && (fits(a, b, c) || fits(c, a, b)))
}
