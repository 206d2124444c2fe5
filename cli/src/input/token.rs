//! The tokens of an expression.

use quadorder::Integer;

use super::error::{InputError, InputLimit, Limits, Result, fail};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Literal(Integer),
    /// In lower case.
    Letter(char),
    /// An exponent such as ².
    Superscript(Integer),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Root,
    Factorial,
    Equals,
    /// An opening bracket, with the one that will close it.
    Open(char),
    Close(char),
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Tokens of several characters, which include what is pasted from TeX.
const SPELLINGS: [(&str, Token); 7] = [
    ("**", Token::Power),
    ("==", Token::Equals),
    ("sqrt", Token::Root),
    ("\\sqrt", Token::Root),
    ("\\cdot", Token::Times),
    ("\\times", Token::Times),
    ("omega", Token::Letter('ω')),
];

/// Space, or one of the invisible characters that come along when text is pasted.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub struct Tokens<'a> {
    text: &'a str,
    /// Where the last token starts, and where it ends.
    start: usize,
    end: usize,
    limits: &'a Limits,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, limits: &'a Limits) -> Self {
        Self {
            text,
            start: 0,
            end: 0,
            limits,
        }
    }

    /// The position of the last token, in characters from 1.
    pub fn column(&self) -> usize {
        self.text[..self.start].chars().count() + 1
    }

    pub fn next(&mut self) -> Result<Option<Token>> {
        self.take_while(is_blank);
        self.start = self.end;
        let Some(c) = self.rest().chars().next() else {
            return Ok(None);
        };
        if c.is_ascii_digit() {
            return self.literal().map(|n| Some(Token::Literal(n)));
        }
        if SUPERSCRIPTS.contains(&c) {
            let raised = self.take_while(|c| SUPERSCRIPTS.contains(&c)).chars();
            let digits = raised.filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
            let digits: String = digits.map(|digit| digit.to_string()).collect();
            return self.decimal(&digits).map(|n| Some(Token::Superscript(n)));
        }
        if let Some((_, token)) = SPELLINGS.iter().find(|(word, _)| self.accept(word)) {
            return Ok(Some(token.clone()));
        }
        self.end += c.len_utf8();
        Ok(Some(match c {
            '+' | '＋' => Token::Plus,
            '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Token::Minus,
            '*' | '×' | '·' | '⋅' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Over,
            '^' | 'ˆ' => Token::Power,
            '√' => Token::Root,
            '!' if self.accept("!") => return fail("'!!' is ambiguous"),
            '!' => Token::Factorial,
            '=' | '＝' => Token::Equals,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            '𝑥' => Token::Letter('x'),
            '𝑦' => Token::Letter('y'),
            ',' => {
                return fail("a comma is ambiguous here; group digits as 1_000");
            }
            _ if c.is_alphabetic() => Token::Letter(c.to_ascii_lowercase()),
            _ => return fail(format!("{c:?} has no meaning here")),
        }))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.end += length;
        &rest[..length]
    }

    fn accept(&mut self, word: &str) -> bool {
        let found = self
            .rest()
            .get(..word.len())
            .is_some_and(|w| w.eq_ignore_ascii_case(word));
        self.end += if found { word.len() } else { 0 };
        found
    }

    /// Consumes `prefix` and the digits after it, which single underscores may group.
    fn digits_after(&mut self, prefix: &str, radix: u32) -> Option<String> {
        let is_digit = |c: char| c.is_digit(radix);
        if !(self.rest().get(prefix.len()..)?.starts_with(is_digit) && self.accept(prefix)) {
            return None;
        }
        let mut digits = self.take_while(is_digit).to_owned();
        while self
            .rest()
            .strip_prefix('_')
            .is_some_and(|rest| rest.starts_with(is_digit))
        {
            self.end += 1;
            digits += self.take_while(is_digit);
        }
        Some(digits)
    }

    fn decimal(&self, digits: &str) -> Result<Integer> {
        self.limits.check(
            InputLimit::Digits,
            digits.trim_start_matches('0').len() as u64,
        )?;
        Ok(digits.parse()?)
    }

    fn literal(&mut self) -> Result<Integer> {
        for (prefix, radix) in [("0x", 16_u32), ("0o", 8), ("0b", 2)] {
            if let Some(digits) = self.digits_after(prefix, radix) {
                let digits = digits.trim_start_matches('0');
                self.limits
                    .check_bits(digits.len() as u64 * u64::from(radix.ilog2()))?;
                return Ok(in_radix(digits, radix));
            }
        }
        let whole = self.digits_after("", 10).unwrap_or_default();
        let fraction = self.digits_after(".", 10).unwrap_or_default();
        if fraction.len() >= 5 && self.rest().starts_with("E+") {
            return fail("this looks rounded by a spreadsheet; give every digit");
        }
        let up = self
            .digits_after("e", 10)
            .or_else(|| self.digits_after("e+", 10));
        let down = up.is_none().then(|| self.digits_after("e-", 10)).flatten();
        if up.is_none() && down.is_none() && fraction.len() == 3 {
            return fail("a point before three digits is ambiguous; group digits as 1_000");
        }
        let size = |digits: Option<String>| digits.map_or(0, |d| d.parse().unwrap_or(u32::MAX));
        let digits = whole + &fraction;
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(Integer::ZERO);
        }
        let zeros = (digits.len() - significant.len()) as u64 + u64::from(size(up));
        let zeros = zeros.checked_sub(fraction.len() as u64 + u64::from(size(down)));
        let zeros = zeros.ok_or_else(|| InputError::new("this number is not whole"))?;
        self.limits.check(InputLimit::Digits, zeros)?;
        let zeros = zeros
            .try_into()
            .map_err(|_| self.limits.exceeded(InputLimit::Digits))?;
        Ok(self.decimal(significant)? * Integer::from(10).pow(zeros))
    }
}

/// By halves, so that a long text does not take quadratic time.
fn in_radix(digits: &str, radix: u32) -> Integer {
    if digits.len() <= 16 {
        return u64::from_str_radix(digits, radix).unwrap_or(0).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    in_radix(high, radix) * Integer::from(radix).pow(low.len() as u32) + in_radix(low, radix)
}
