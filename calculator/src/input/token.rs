//! Cuts an expression into tokens.

use num_bigint::BigInt;
use quadorder::Integer;

use super::ambiguity::refuse_at;
use super::bitwise::Whole;
use super::spelling::{self, INTEGER_WORDS, MODULES, SUFFIXES, Setting, Token, WORDS};
use super::{InputLimit, Limits, Result, fail};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Space, or one of the invisible characters that come along when text is pasted.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Whether the text has such a token, whatever else is wrong with it.
pub(super) fn has_token(text: &str, setting: Setting, is_wanted: fn(&Token) -> bool) -> bool {
    // Long numbers are refused instead of computed.
    let mut limits = Limits::default();
    limits.set(InputLimit::Digits, 20);
    let mut tokens = Tokens::new(text, setting, &limits);
    std::iter::from_fn(|| tokens.next().transpose())
        .flatten()
        .any(|token| is_wanted(&token))
}

pub struct Tokens<'a> {
    text: &'a str,
    /// Where the last token starts, and where it ends.
    start: usize,
    end: usize,
    setting: Setting,
    limits: &'a Limits,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, setting: Setting, limits: &'a Limits) -> Self {
        Self {
            text,
            start: 0,
            end: 0,
            setting,
            limits,
        }
    }

    /// The position of the last token, in characters from 1.
    pub fn column(&self) -> usize {
        self.text[..self.start].chars().count() + 1
    }

    pub fn next(&mut self) -> Result<Option<Token>> {
        if self.accept(" eq ") {
            return Ok(Some(Token::Equals));
        }
        self.take_while(is_blank);
        self.accept_any(&MODULES);
        self.start = self.end;
        let Some(c) = self.rest().chars().next() else {
            return Ok(None);
        };
        // The token is passed over even if it is refused, so that a search can go on.
        let checked = refuse_at(&self.text[..self.start], self.rest(), self.setting);
        checked.inspect_err(|_| self.end += c.len_utf8())?;
        if c.is_ascii_digit() {
            let literal = self.literal()?;
            if self.setting == Setting::Integer {
                self.accept_any(&SUFFIXES);
            }
            return Ok(Some(literal));
        }
        if SUPERSCRIPTS.contains(&c) {
            let raised = self.take_while(|c| SUPERSCRIPTS.contains(&c)).chars();
            let digits = raised.filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
            let digits: String = digits.map(|digit| digit.to_string()).collect();
            return self.decimal(&digits).map(|n| Some(Token::Superscript(n)));
        }
        if let Some(token) = self.word()? {
            return Ok(Some(token));
        }
        self.end += c.len_utf8();
        Ok(Some(match c {
            '+' => Token::Plus,
            '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' => Token::Minus,
            '*' | '×' | '·' | '⋅' | '∗' => Token::Times,
            '/' | '÷' | '⁄' | '∕' => Token::Over,
            '^' | 'ˆ' => Token::Power,
            '√' => Token::Root,
            '!' if self.accept("!") => return fail("'!!' is ambiguous"),
            '!' => Token::Factorial,
            '=' => Token::Equals,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            ',' => Token::Comma,
            '%' => Token::Whole(Whole::Remainder),
            '\\' if self.rest().starts_with(char::is_alphabetic) => {
                return fail("this TeX command is not known");
            }
            '\\' => Token::Whole(Whole::Quotient),
            '≪' => Token::Whole(Whole::ShiftLeft),
            '≫' => Token::Whole(Whole::ShiftRight),
            '&' => Token::Whole(Whole::And),
            '|' => Token::Whole(Whole::Or),
            'ⅈ' => Token::Letter('i'),
            _ if c.is_alphabetic() => Token::Letter(c),
            _ => return fail(format!("{c:?} has no meaning here")),
        }))
    }

    fn word(&mut self) -> Result<Option<Token>> {
        let rest = self.rest();
        let length = rest
            .bytes()
            .take(16)
            .take_while(u8::is_ascii_alphabetic)
            .count();
        if rest[length..].starts_with(['(', '['])
            && let Some(function) =
                spelling::function(&rest[..length].to_ascii_lowercase(), self.setting)
        {
            self.end += length;
            return Ok(Some(Token::Function(function)));
        }
        if self.accept("\\sqrt[") {
            return fail("only square roots are read");
        }
        let own = if self.setting == Setting::Integer {
            INTEGER_WORDS.len()
        } else {
            0
        };
        let mut words = WORDS.into_iter().chain(INTEGER_WORDS.into_iter().take(own));
        Ok(words
            .find(|(word, _)| self.accept(word))
            .map(|(_, token)| token))
    }

    fn accept_any(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.accept(word))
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
        let found = self.starts_with(word);
        self.end += if found { word.len() } else { 0 };
        found
    }

    fn starts_with(&self, word: &str) -> bool {
        let start = self.rest().get(..word.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(word))
    }

    fn has_digits_after(&self, prefix: &str, radix: u32) -> bool {
        self.starts_with(prefix)
            && self.rest()[prefix.len()..].starts_with(|c: char| c.is_digit(radix))
    }

    /// Consumes `prefix` and the digits after it, which single underscores may group.
    fn digits_after(&mut self, prefix: &str, radix: u32) -> Option<String> {
        let is_digit = |c: char| c.is_digit(radix);
        if !(self.has_digits_after(prefix, radix) && self.accept(prefix)) {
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

    fn literal(&mut self) -> Result<Token> {
        for (prefix, radix) in [("0x", 16_u32), ("0o", 8), ("0b", 2)] {
            if let Some(digits) = self.digits_after(prefix, radix) {
                let digits = digits.trim_start_matches('0');
                self.limits
                    .check_bits(digits.len() as u64 * u64::from(radix.ilog2()))?;
                let value = BigInt::parse_bytes(digits.as_bytes(), radix);
                return Ok(Token::Literal(value.unwrap_or_default().into()));
            }
        }
        let whole = self.digits_after("", 10).unwrap_or_default();
        let fraction = self.digits_after(".", 10).unwrap_or_default();
        if !fraction.is_empty() && ["e+", "e-"].iter().any(|e| self.has_digits_after(e, 10)) {
            return fail(
                "a point with a signed exponent is how a spreadsheet or a program prints a number \
                 that it has rounded; give every digit, or write 1.5e12 or 15/10^4 if it is exact",
            );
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
            return Ok(Token::Literal(Integer::ZERO));
        }
        let zeros = (digits.len() - significant.len()) as u64 + u64::from(size(up));
        let places = fraction.len() as u64 + u64::from(size(down));
        if places > zeros && self.setting != Setting::Number {
            return fail("this number is not whole");
        }
        let exponent = zeros.abs_diff(places);
        self.limits.check(InputLimit::Digits, exponent)?;
        let exponent = exponent
            .try_into()
            .map_err(|_| self.limits.exceeded(InputLimit::Digits))?;
        let (digits, power) = (self.decimal(significant)?, Integer::from(10).pow(exponent));
        Ok(match places > zeros {
            true => Token::Decimal(digits, power),
            false => Token::Literal(digits * power),
        })
    }
}
