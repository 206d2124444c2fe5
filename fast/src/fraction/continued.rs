//! Finite and periodic continued fractions, and the numbers that they stand for.

use std::fmt;
use std::str::FromStr;

use super::Surd;

use crate::base::text::Scanner;
use crate::matrix::square::{self, Square};
use crate::{Budget, Error, Integer, Limit, Result};

/// The continued fraction x₀ + t/(x₁ + t/(x₂ + …)), with t = 1 (regular) or t = −1 (irregular).
///
/// It is finite or periodic, and written `[x₀; x₁, (x₂, x₃)]` with the period in round brackets, and an
/// irregular one with doubled square brackets. The preperiod and the period are both as short as possible.
///
/// ```
/// use quadorder::{Budget, fraction::Surd};
///
/// let budget = Budget::default();
/// let number = Surd::new(-5, 4, 17)?; // (−5 + √17)/4
/// let expansion = number.continued_fraction(&budget)?;
/// assert_eq!(expansion.to_string(), "[-1; (1, 3, 1)]");
/// assert_eq!(expansion.value(&budget)?, number);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ContinuedFraction {
    preperiod: Vec<Integer>,
    period: Vec<Integer>,
    is_regular: bool,
}

impl ContinuedFraction {
    /// The regular continued fraction with these terms; finite if the period is empty.
    ///
    /// # Errors
    /// There is no term, or one after the first is not positive.
    pub fn new(
        preperiod: impl IntoIterator<Item: Into<Integer>>,
        period: impl IntoIterator<Item: Into<Integer>>,
    ) -> Result<Self> {
        let preperiod = preperiod.into_iter().map(Into::into).collect();
        Self::checked(
            preperiod,
            period.into_iter().map(Into::into).collect(),
            true,
        )
    }

    fn checked(preperiod: Vec<Integer>, period: Vec<Integer>, is_regular: bool) -> Result<Self> {
        if preperiod.is_empty() && period.is_empty() {
            return Err(Error::invalid(
                "a continued fraction needs at least one term",
            ));
        }
        let mut later = preperiod.iter().skip(1).chain(&period);
        if let Some(term) = later.find(|term| is_regular && !term.is_positive()) {
            let term = term.brief();
            return Err(Error::invalid(format!(
                "terms after the first must be positive, not {term}"
            )));
        }
        Ok(Self::shortest(preperiod, period, is_regular))
    }

    pub(super) fn shortest(
        mut preperiod: Vec<Integer>,
        mut period: Vec<Integer>,
        is_regular: bool,
    ) -> Self {
        let length = period.len();
        let repeats = |&n: &usize| length.is_multiple_of(n) && period[n..] == period[..length - n];
        period.truncate((1..=length / 2).find(repeats).unwrap_or(length));
        let backwards = preperiod.iter().rev().zip(period.iter().rev().cycle());
        let shared = backwards.take_while(|(x, y)| x == y).count();
        preperiod.truncate(preperiod.len() - shared);
        let turn = shared.checked_rem(period.len()).unwrap_or(0);
        period.rotate_right(turn);
        // A finite regular fraction that ends in 1 has a shorter spelling.
        if is_regular
            && period.is_empty()
            && preperiod.len() > 1
            && preperiod.pop_if(|x| x.is_one()).is_some()
        {
            preperiod.last_mut().into_iter().for_each(|x| *x += 1);
        }
        Self {
            preperiod,
            period,
            is_regular,
        }
    }

    /// The terms before the period; all of them for a rational.
    pub fn preperiod(&self) -> &[Integer] {
        &self.preperiod
    }

    /// The terms that repeat; none for a rational.
    pub fn period(&self) -> &[Integer] {
        &self.period
    }

    /// Whether the numerators are 1, as opposed to −1.
    pub fn is_regular(&self) -> bool {
        self.is_regular
    }

    fn numerator(&self) -> i64 {
        if self.is_regular { 1 } else { -1 }
    }

    /// The values of the first term, the first two, and so on (Thorup, BRK 2.3). In the expansion
    /// of a number that is not real, a denominator can be 0.
    pub fn convergents(&self) -> impl Iterator<Item = (Integer, Integer)> + '_ {
        let terms = self.preperiod.iter().chain(self.period.iter().cycle());
        convergents(terms.cloned(), self.numerator())
    }

    /// The number that this converges to (Thorup, BRK 3.3). It costs a product tree and a gcd.
    ///
    /// # Errors
    /// An irregular fraction divides by 0 or has no real quadratic limit, as when it comes from a
    /// number that is not real; or the work passes [`Limit::Steps`].
    pub fn value(&self, budget: &Budget) -> Result<Surd> {
        let bits: u64 = self
            .preperiod
            .iter()
            .chain(&self.period)
            .map(|x| x.bits() + 1)
            .sum();

        budget.check(
            Limit::Steps,
            (bits / 32).saturating_pow(2),
            "the continued fraction's value",
        )?;
        let [[a, b], [c, e]] = self.product(&self.preperiod);
        if self.period.is_empty() {
            return Surd::new(a, c, 0);
        }
        // The tail is the attracting fixed point of the period's matrix.
        let [[r, s], [t, u]] = self.product(&self.period);
        let sign = i64::from((&r + &u).signum());
        let common = t.gcd(&s).gcd(&(&r - &u)) * sign;
        if sign == 0 || t.is_zero() {
            return Err(divergent());
        }
        let [s, t, p] = [s, t, r - u].map(|n| n.div_exact(&common));
        let (d, q) = (p.square() + s * &t * 4, t * 2);
        if !d.is_positive() {
            return Err(divergent());
        }
        // (a·tail + b)/(c·tail + e), with the denominator made rational.
        let (above, below) = (&a * &p + &b * &q, &c * &p + &e * &q);
        let norm = below.square() - c.square() * &d;
        let coefficient = &a * &below - &c * &above;
        let sign = i64::from(coefficient.signum());
        Surd::new(
            (above * below - a * c * &d) * sign,
            norm * sign,
            coefficient.square() * d,
        )
    }

    /// The matrix of y ↦ x₀ + t/(x₁ + … + t/y).
    fn product(&self, terms: &[Integer]) -> Square {
        match terms {
            [] => square::identity(),
            [x] => [
                [x.clone(), self.numerator().into()],
                [Integer::ONE, Integer::ZERO],
            ],
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                square::product(&self.product(left), &self.product(right))
            }
        }
    }
}

fn divergent() -> Error {
    Error::invalid("the period does not converge to a real quadratic number")
}

pub(super) fn convergents(
    terms: impl Iterator<Item = Integer>,
    numerator: i64,
) -> impl Iterator<Item = (Integer, Integer)> {
    let mut last = [Integer::ONE, Integer::ZERO];
    let mut before = [Integer::ZERO, numerator.into()];
    terms.map(move |x| {
        let next = [0, 1].map(|i| &x * &last[i] + &before[i] * numerator);
        before = std::mem::replace(&mut last, next);
        let [p, q] = &last;
        if q.is_negative() {
            (-p, -q)
        } else {
            (p.clone(), q.clone())
        }
    })
}

impl fmt::Display for ContinuedFraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, close) = if self.is_regular {
            ("[", "]")
        } else {
            ("[[", "]]")
        };
        for (i, term) in self.preperiod.iter().chain(&self.period).enumerate() {
            let separator = match i {
                0 => open,
                1 if !self.preperiod.is_empty() => "; ",
                _ => ", ",
            };
            let bracket = if i == self.preperiod.len() { "(" } else { "" };
            write!(f, "{separator}{bracket}{term}")?;
        }
        write!(
            f,
            "{}{close}",
            if self.period.is_empty() { "" } else { ")" }
        )
    }
}

impl FromStr for ContinuedFraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "[-1; 2, (1, 3, 1)]");
        scanner.expect("[")?;
        let is_regular = !scanner.accept("[");
        let (mut parts, mut in_period) = ([Vec::new(), Vec::new()], false);
        loop {
            in_period = in_period || scanner.accept("(");
            parts[usize::from(in_period)].push(scanner.integer()?);
            if !scanner.accept(",") && !scanner.accept(";") {
                break;
            }
        }
        for (wanted, token) in [(in_period, ")"), (!is_regular, "]"), (true, "]")] {
            if wanted {
                scanner.expect(token)?;
            }
        }
        scanner.finish()?;
        let [preperiod, period] = parts;
        Self::checked(preperiod, period, is_regular)
    }
}

crate::base::text::serde_via_text!(ContinuedFraction);
