//! Reading back what `Display` writes, and serde through that text.

use crate::{Error, ErrorKind, Integer, Result};

/// A cursor over a text in which white space between tokens is free.
pub(crate) struct Scanner<'a> {
    rest: &'a str,
    /// A sample of the expected form, for the error message.
    sample: &'static str,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str, sample: &'static str) -> Self {
        Self { rest: text, sample }
    }

    /// Consumes `token` if it comes next.
    pub(crate) fn accept(&mut self, token: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(token);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    pub(crate) fn expect(&mut self, token: &str) -> Result<()> {
        if self.accept(token) {
            return Ok(());
        }
        Err(self.error(&format!("{token:?}")))
    }

    /// Reads an integer with an optional sign.
    pub(crate) fn integer(&mut self) -> Result<Integer> {
        let negative = !self.accept("+") && self.accept("-");
        let text = self.rest.trim_start();
        let length = text.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = text.split_at(length);
        let magnitude: Integer = digits.parse().map_err(|_| self.error("an integer"))?;
        self.rest = rest;
        Ok(if negative { -magnitude } else { magnitude })
    }

    /// Reads these tokens, and then an integer.
    pub(crate) fn integer_after(&mut self, tokens: &[&str]) -> Result<Integer> {
        tokens.iter().try_for_each(|token| self.expect(token))?;
        self.integer()
    }

    pub(crate) fn finish(self) -> Result<()> {
        if self.rest.trim().is_empty() {
            return Ok(());
        }
        Err(self.error("the end"))
    }

    pub(crate) fn error(&self, wanted: &str) -> Error {
        let found: String = self.rest.trim_start().chars().take(20).collect();
        let sample = self.sample;
        Error::new(
            ErrorKind::Syntax,
            format!("expected {wanted} at {found:?}; the form is {sample}"),
        )
    }
}

/// With the `serde` feature, stores a type as the text of its `Display` and `FromStr`, so that
/// whatever is read has passed its constructor.
macro_rules! serde_via_text {
    ($Type:ty) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $Type {
            fn serialize<S: serde::Serializer>(
                &self,
                serializer: S,
            ) -> std::result::Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $Type {
            fn deserialize<D: serde::Deserializer<'de>>(
                deserializer: D,
            ) -> std::result::Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(deserializer)?
                    .parse()
                    .map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use serde_via_text;

/// Makes `Debug` print the mathematical text, which says more than the fields would.
macro_rules! debug_via_display {
    ($Type:ty) => {
        impl std::fmt::Debug for $Type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

pub(crate) use debug_via_display;
