//! Rational and quadratic numbers, without a choice of order.

use std::fmt;
use std::str::FromStr;

use crate::base::text::Scanner;
use crate::{Error, ErrorKind, Integer, Result};

/// The number (p + √d)/q, written `(p + sqrt(d))/q`, or `p/q` if it is rational.
///
/// It is kept in a normal form, so equal numbers are equal values. A rational has d = 0, q > 0 and is in lowest
/// terms. Any other has the least |d| for which q divides d − p². For d < 0, √d is in the upper half-plane.
///
/// ```
/// assert_eq!(quadorder::fraction::Surd::new(2, 4, 20)?.to_string(), "(1 + sqrt(5))/2");
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Surd {
    pub(super) p: Integer,
    pub(super) q: Integer,
    pub(super) d: Integer,
}

impl Surd {
    /// The number (p + √d)/q, for any d. For (p − √d)/q, negate p and q. It costs a few gcds.
    ///
    /// # Errors
    /// q is 0.
    pub fn new(
        p: impl Into<Integer>,
        q: impl Into<Integer>,
        d: impl Into<Integer>,
    ) -> Result<Self> {
        let (p, q, d) = (p.into(), q.into(), d.into());
        if q.is_zero() {
            return Err(Error::new(
                ErrorKind::DivisionByZero,
                "the denominator is 0",
            ));
        }
        let sign = i64::from(q.signum());
        if let Some(root) = d.exact_sqrt() {
            let p = p + root;
            let common = p.gcd(&q) * sign;
            let (p, q, d) = (p.div_exact(&common), q.div_exact(&common), Integer::ZERO);
            return Ok(Self { p, q, d });
        }
        // The number is a root of q²X² − 2pqX + p² − d, divided here by what keeps the middle even.
        let common = (&q * q.gcd(&p)).gcd(&(p.square() - &d));
        let scale = |n: &Integer| (n * q.abs()).div_exact(&common);
        Ok(Self {
            p: scale(&p),
            q: scale(&q),
            d: (d * q.square()).div_exact(&common.square()),
        })
    }

    /// The p of the normal form.
    pub fn p(&self) -> &Integer {
        &self.p
    }

    /// The q of the normal form.
    pub fn q(&self) -> &Integer {
        &self.q
    }

    /// The d of the normal form: 0 for a rational, and otherwise no square.
    pub fn d(&self) -> &Integer {
        &self.d
    }

    pub(super) fn require_real(&self) -> Result<()> {
        if self.d.is_negative() {
            let message = "the number is not real, so it has only an irregular continued fraction";
            return Err(Error::new(ErrorKind::NotReal, message));
        }
        Ok(())
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { p, q, d } = self;
        if d.is_zero() {
            return write!(f, "{p}/{q}");
        }
        write!(f, "({p} + sqrt({d}))/{q}")
    }
}

impl FromStr for Surd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "(-5 + sqrt(17))/4 or 22/7");
        let is_quadratic = scanner.accept("(");
        let (p, mut d) = (scanner.integer()?, Integer::ZERO);
        if is_quadratic {
            d = scanner.integer_after(&["+", "sqrt", "("])?;
            scanner.expect(")")?;
            scanner.expect(")")?;
        }
        let q = scanner.integer_after(&["/"])?;
        scanner.finish()?;
        Self::new(p, q, d)
    }
}

crate::base::text::serde_via_text!(Surd);
