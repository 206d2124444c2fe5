//! Ideals as text.

use std::fmt;
use std::str::FromStr;

use crate::base::text::{Scanner, debug_via_display, serde_via_text};
use crate::{Error, Ideal, Integer, Number, Order, Result};

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_integral() {
            write!(f, "{}/{}·", self.factor.x(), self.factor.z())?;
        } else if !self.has_no_factor() {
            write!(f, "{}·", self.factor.x())?;
        }
        let discriminant = self.order().discriminant();
        write!(f, "[{}, ({} + √{discriminant})/2]", self.a, self.b)
    }
}

impl FromStr for Ideal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "3/2·[7, (32 + √1892)/2]");
        let (mut top, mut bottom) = (Integer::ONE, Integer::ONE);
        if !scanner.accept("[") {
            top = scanner.integer()?;
            if scanner.accept("/") {
                bottom = scanner.integer()?;
            }
            scanner.expect("·")?;
            scanner.expect("[")?;
        }
        let a = scanner.integer()?;
        let b = scanner.integer_after(&[",", "("])?;
        let order = Order::new(scanner.integer_after(&["+", "√"])?)?;
        for token in [")", "/", "2", "]"] {
            scanner.expect(token)?;
        }
        scanner.finish()?;
        Self::new(&order, a, b)?.scale(&Number::new(&order, top, 0, bottom)?)
    }
}

debug_via_display!(Ideal);
serde_via_text!(Ideal);
