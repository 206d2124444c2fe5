//! Forms as the text `(a, b, c)`.

use std::fmt;
use std::str::FromStr;

use super::{Form, SplitForm};
use crate::base::text::{Scanner, debug_via_display, serde_via_text};
use crate::{Error, Result};

macro_rules! coefficients_as_text {
    ($Type:ty, $sample:literal) => {
        impl fmt::Display for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "({}, {}, {})", self.a(), self.b(), self.c())
            }
        }

        impl FromStr for $Type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let mut scanner = Scanner::new(text, $sample);
                let mut after = |token| scanner.integer_after(&[token]);
                let [a, b, c] = [after("(")?, after(",")?, after(",")?];
                scanner.expect(")")?;
                scanner.finish()?;
                Self::new(a, b, c)
            }
        }

        debug_via_display!($Type);
        serde_via_text!($Type);
    };
}

coefficients_as_text!(Form, "(4, 2, -3)");
coefficients_as_text!(SplitForm, "(3, 16, 13)");
