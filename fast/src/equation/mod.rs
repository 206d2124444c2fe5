//! Pell's equation, and every integer equation of degree at most 2 in two unknowns (Thorup, KVADR 1, 2 and 4).
//!
//! A point is `[x, y]`. That the solutions are complete, or that one is the least, can rest on
//! [probable primes](crate::Assumptions) above 2⁶⁴, and for a hyperbola under [`Budget::with_grh`] on GRH.

mod among;
mod by_size;
mod central;
mod classes;
mod compact_point;
mod congruence;
mod descent;
mod family;
mod filter;
mod hyperbola;
mod orbits;
mod parabolic;
mod pell;
mod point;
mod solutions;
mod span;
mod wanted;

use std::fmt;
use std::str::FromStr;

pub use compact_point::CompactPoint;
pub use family::Family;
pub use filter::Filter;
pub use orbits::Orbits;
pub use pell::Pell;
pub use solutions::{Kind, Solutions};

use crate::base::text::Scanner;
use crate::{Budget, Error, Integer, Result};
use solutions::Shape;

/// The monomials, in the order of the coefficients.
const MONOMIALS: [&str; 6] = ["x^2", "xy", "y^2", "x", "y", ""];

/// The equation ax² + bxy + cy² + dx + ey + f = 0, written `4x^2 + 2xy - 3y^2 - 23 = 0`.
///
/// ```
/// use quadorder::{Budget, equation::{Equation, Kind}};
///
/// let budget = Budget::default();
/// let solutions = Equation::new([4, 2, -3, 0, 0, -23]).solve(&budget)?; // 4x² + 2xy − 3y² = 23
/// assert_eq!(solutions.kind(), Kind::Infinite);
/// assert_eq!(solutions.within(&10.into(), &budget)?, [[-5, -7], [5, 7]]);
/// let classes = solutions.orbits(&budget)?.unwrap();
/// assert_eq!(classes.representatives()[1].expand(&budget)?, [19, 29]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Equation {
    coefficients: [Integer; 6],
}

impl Equation {
    /// The equation with the coefficients `[a, b, c, d, e, f]`, any of which may be 0.
    pub fn new(coefficients: [impl Into<Integer>; 6]) -> Self {
        let coefficients = coefficients.map(Into::into);
        Self { coefficients }
    }

    /// The coefficients `[a, b, c, d, e, f]`.
    pub fn coefficients(&self) -> &[Integer; 6] {
        &self.coefficients
    }

    /// The left side at a point, which is 0 at a solution.
    pub fn evaluate(&self, [x, y]: &[Integer; 2]) -> Integer {
        let [a, b, c, d, e, f] = &self.coefficients;
        (a * x + b * y + d) * x + (c * y + e) * y + f
    }

    /// Describes all integer solutions.
    ///
    /// A conic with a centre is moved to F(X, Y) = k and solved by the ideals of index k
    /// (KVADR 4.3), or by the divisors of k if F factors. A parabola is solved by a quadratic
    /// congruence. The cost is that of [factoring](crate::arith::factor) k or the modulus, a
    /// product of generators for each ideal, and for a hyperbola without small solutions a regulator.
    ///
    /// # Errors
    /// Only limits: [`Search`](crate::Limit::Search) for factoring, [`Items`](crate::Limit::Items)
    /// or [`Memory`](crate::Limit::Memory) for the ideals or divisors, and those of
    /// [`Order::compact_unit`](crate::Order::compact_unit).
    pub fn solve(&self, budget: &Budget) -> Result<Solutions> {
        self.solve_with(&[], budget)
    }

    /// Describes all integer solutions, given some factors of the number that [`solve`](Self::solve)
    /// must factor; for ax² + bxy + cy² = k that is k. As in [`factor_with`](crate::arith::factor_with)
    /// they are not trusted, and never change the answer.
    ///
    /// # Errors
    /// As for `solve`.
    pub fn solve_with(&self, known: &[Integer], budget: &Budget) -> Result<Solutions> {
        let [a, b, c, d, e, f] = &self.coefficients;
        let shape = if b.square() != a * c * 4 {
            central::solve(&self.coefficients, known, budget)?
        } else if !a.is_zero() || !c.is_zero() {
            Shape::families(parabolic::solve(&self.coefficients, known, budget)?)
        } else if [d, e, f].iter().all(|n| n.is_zero()) {
            Shape::Plane
        } else {
            Shape::families(Family::line(d, e, f))
        };
        Ok(Solutions {
            shape,
            filter: Filter::default(),
        })
    }
}

/// Writes the sum of the terms that are not 0, or `0`.
fn write_polynomial<'a>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (&'a Integer, &'a str)>,
) -> fmt::Result {
    let mut signs = ["", "-"];
    for (coefficient, monomial) in terms.filter(|(coefficient, _)| !coefficient.is_zero()) {
        f.write_str(signs[usize::from(coefficient.is_negative())])?;
        if coefficient.bits() > 1 || monomial.is_empty() {
            write!(f, "{}", coefficient.abs())?;
        }
        f.write_str(monomial)?;
        signs = [" + ", " - "];
    }
    f.write_str(if signs[0].is_empty() { "0" } else { "" })
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.coefficients.iter().zip(MONOMIALS))?;
        f.write_str(" = 0")
    }
}

/// Reads a sum of terms equal to 0, as `Display` writes it.
impl FromStr for Equation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut scanner = Scanner::new(text, "4x^2 + 2xy - 3y^2 - 23 = 0");
        let mut coefficients: [Integer; 6] = Default::default();
        let mut sign = if scanner.accept("-") { -1 } else { 1 };
        loop {
            let number = scanner.integer();
            let place = MONOMIALS
                .iter()
                .position(|monomial| scanner.accept(monomial))
                .unwrap_or(5);
            let number = if place == 5 {
                number?
            } else {
                number.unwrap_or(Integer::ONE)
            };
            coefficients[place] += number * sign;
            sign = match ["+", "-"].iter().position(|token| scanner.accept(token)) {
                Some(which) => [1, -1][which],
                None => break,
            };
        }
        scanner.expect("=")?;
        scanner.expect("0")?;
        scanner.finish()?;
        Ok(Self { coefficients })
    }
}

crate::base::text::debug_via_display!(Equation);
crate::base::text::serde_via_text!(Equation);
