//! Representations {a, b} of primitive ideals and their neighbours (Kaplan-Williams, §2, §4, §8).

use std::fmt;
use std::iter::successors;
use std::str::FromStr;

use crate::base::text::{Scanner, debug_via_display, serde_via_text};
use crate::order::neighbour::{Process, Triple};
use crate::{Error, ErrorKind, Integer, Number, Order, Result};

/// The pair {a, b} that names the primitive ideal [a, (b + √D)/2] (Definition 5).
///
/// An [`Ideal`](crate::Ideal) has many: a takes either sign, and b moves by multiples of 2a. Reduction depends
/// on which is chosen. As text it is `{7, 32} in O_1892`.
///
/// ```
/// let representation = quadorder::Representation::new(&quadorder::Order::new(1892)?, 7, 32)?;
/// assert!(representation.is_reduced() && *representation.c() == 31);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Representation {
    pub(crate) order: Order,
    pub(crate) triple: Triple<Integer>,
}

/// The c of (2.5), or why [a, (b + √D)/2] is no ideal.
pub(crate) fn third_coefficient(order: &Order, a: &Integer, b: &Integer) -> Result<Integer> {
    if a.is_zero() {
        let message = "a = 0 gives no ideal: a is the norm, up to sign, and cannot be zero";
        return Err(Error::new(ErrorKind::ZeroNorm, message));
    }
    let excess = order.discriminant() - b.square();
    excess.try_div_exact(&(4 * a)).ok_or_else(|| {
        let [a, b, excess, divisor] = [a, b, &excess, &(4 * a)].map(Integer::brief);
        Error::new(
            ErrorKind::NotAnIdeal,
            format!(
                "{{{a}, {b}}} is not an ideal: 4a = {divisor} does not divide D − b² = {excess}"
            ),
        )
    })
}

impl Representation {
    /// The representation {a, b}.
    ///
    /// # Errors
    /// [`ErrorKind::ZeroNorm`] if a = 0, [`ErrorKind::NotAnIdeal`] unless 4a divides D − b², and
    /// [`ErrorKind::NotPrimitive`] unless gcd(a, b, c) = 1 (Definition 1).
    pub fn new(order: &Order, a: impl Into<Integer>, b: impl Into<Integer>) -> Result<Self> {
        let (a, b) = (a.into(), b.into());
        let c = third_coefficient(order, &a, &b)?;
        let content = a.gcd(&b).gcd(&c);
        if !content.is_one() {
            let [a, b, content] = [&a, &b, &content].map(Integer::brief);
            return Err(Error::new(
                ErrorKind::NotPrimitive,
                format!("the ideal {{{a}, {b}}} is not primitive: gcd(a, b, c) = {content}"),
            ));
        }
        Ok(Self::from_triple(order, Triple { a, b, c }))
    }

    /// The representation {a, b}, for a pair that is known to give a primitive ideal.
    pub(crate) fn from_parts(order: &Order, a: Integer, b: Integer) -> Self {
        let c = (order.discriminant() - b.square()).div_exact(&(4 * &a));
        Self::from_triple(order, Triple { a, b, c })
    }

    pub(crate) fn from_triple(order: &Order, triple: Triple<Integer>) -> Self {
        let order = order.clone();
        Self { order, triple }
    }

    /// The order that the ideal belongs to.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The a of {a, b}, whose absolute value is the ideal's norm.
    pub fn a(&self) -> &Integer {
        &self.triple.a
    }

    /// The b of {a, b}.
    pub fn b(&self) -> &Integer {
        &self.triple.b
    }

    /// The coefficient c = (D − b²)/4a of (2.5). A form's c has the opposite sign.
    pub fn c(&self) -> &Integer {
        &self.triple.c
    }

    /// The root φ = (b + √D)/2a.
    pub fn root(&self) -> Number {
        Number::from_parts(&self.order, self.b().clone(), Integer::ONE, 2 * self.a())
    }

    /// Whether φ > 1 and −1 < φ̄ < 0 (Definition 9); for D < 0, −a < b ≤ a ≤ |c|, and b ≥ 0 if a = |c|.
    pub fn is_reduced(&self) -> bool {
        is_reduced(&self.order, &self.triple)
    }

    /// Whether 0 < √D − b < 2|c| (Definition 14). Never for D < 0.
    pub fn is_half_reduced(&self) -> bool {
        let gap = self.order.root() - self.b();
        self.order.is_real() && !gap.is_negative() && gap < 2 * self.c().abs()
    }

    /// The q-neighbour (Definition 6), by (2.10) and (2.11).
    #[must_use]
    pub fn neighbour(&self, q: impl Into<Integer>) -> Self {
        let mut next = self.clone();
        next.triple.step(&q.into());
        next
    }

    /// The Lagrange or Gauss neighbour. It costs one division.
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`] if D < 0.
    pub fn next(&self, process: Process) -> Result<Self> {
        self.order.require_real("a Lagrange or Gauss neighbour")?;
        Ok(self.neighbour(self.quotient(process)))
    }

    /// This representation and then its successive neighbours, without end (Definitions 11, 15).
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`] if D < 0.
    pub fn neighbours(
        &self,
        process: Process,
    ) -> Result<impl Iterator<Item = Self> + Clone + use<>> {
        self.order.require_real("a Lagrange or Gauss neighbour")?;
        Ok(successors(Some(self.clone()), move |current| {
            Some(current.neighbour(current.quotient(process)))
        }))
    }

    /// The convergents of φ, without end: the pairs (A_n, B_n) of (5.6) for n = 0, 1, 2, ….
    ///
    /// # Errors
    /// [`ErrorKind::NotReal`] if D < 0.
    pub fn convergents(&self) -> Result<impl Iterator<Item = (Integer, Integer)> + Clone + use<>> {
        let start = [(Integer::ZERO, Integer::ONE), (Integer::ONE, Integer::ZERO)];
        let neighbours = self.neighbours(Process::Lagrange)?;
        Ok(neighbours.scan(start, |[before, last], current| {
            let q = current.quotient(Process::Lagrange);
            before.0 += &q * &last.0;
            before.1 += &q * &last.1;
            std::mem::swap(before, last);
            Some(last.clone())
        }))
    }

    fn quotient(&self, process: Process) -> Integer {
        self.triple.quotient(process, self.order.root())
    }
}

/// Whether a triple is reduced, for either sign of D, and whether it is primitive or not.
pub(crate) fn is_reduced(order: &Order, triple: &Triple<Integer>) -> bool {
    if order.is_real() {
        return triple.ends(Process::Lagrange, order.root());
    }
    let (a, b, c) = (&triple.a, &triple.b, -&triple.c);
    -a < *b && b <= a && (*a < c || (*a == c && !b.is_negative()))
}

impl fmt::Display for Representation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}, {}}} in {}", self.a(), self.b(), self.order)
    }
}

impl FromStr for Representation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "{7, 32} in O_1892");
        let a = scanner.integer_after(&["{"])?;
        let b = scanner.integer_after(&[","])?;
        let discriminant = scanner.integer_after(&["}", "in", "O_"])?;
        scanner.finish()?;
        Self::new(&Order::new(discriminant)?, a, b)
    }
}

debug_via_display!(Representation);
serde_via_text!(Representation);
