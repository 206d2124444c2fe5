//! Compact numbers as text.

use std::fmt;
use std::str::FromStr;

use super::{Compact, OUTSIDE};
use crate::base::text::{Scanner, debug_via_display, serde_via_text};
use crate::{Error, Number, Result};

impl fmt::Display for Compact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, (factor, exponent)) in self.factors().enumerate() {
            let dot = if i == 0 { "" } else { " · " };
            write!(f, "{dot}[{factor}]^{exponent}")?;
        }
        Ok(())
    }
}

/// Accepts only what `Display` could have written: falling powers of 2 as exponents, and partial
/// products that lie in the order and have short norms.
impl FromStr for Compact {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "[1 + √8]^2 · [(2 + √8)/2]^1");
        let (mut chain, mut exponents) = (Vec::new(), Vec::new());
        let last = loop {
            scanner.expect("[")?;
            let factor = Number::scan(&mut scanner)?;
            exponents.push(scanner.integer_after(&["]", "^"])?);
            if !scanner.accept("·") {
                break factor;
            }
            chain.push(factor);
        };
        scanner.finish()?;
        let compact = Self::from_parts(chain, last);
        if !compact.factors().map(|(_, e)| e).eq(exponents) {
            return Err(Error::invalid("the exponents must be …, 8, 4, 2, 1"));
        }
        compact.check_chain(text.len() as u64)?;
        Ok(compact)
    }
}

impl Compact {
    fn check_chain(&self, text_length: u64) -> Result<()> {
        let most_digits = text_length * self.order().discriminant().digits_bound();
        let mut norm = Number::integer(self.order(), 1);
        let mut ideal = self.order().principal().ideal();
        for factor in &self.chain {
            self.order().require_same(factor.order())?;
            norm = norm.times(&norm).times(&factor.norm());
            if norm.is_zero() || norm.digits_bound() > most_digits {
                return Err(Error::invalid("a partial product's norm is 0 or too long"));
            }
            ideal = (&ideal * &ideal)?.scale(factor)?;
            if !ideal.is_integral() {
                return Err(Error::invalid(OUTSIDE));
            }
        }
        Ok(())
    }
}

debug_via_display!(Compact);
serde_via_text!(Compact);
