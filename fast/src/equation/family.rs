//! Solutions given by polynomials in one parameter.

use std::fmt;

use super::span::{self, Span};
use super::write_polynomial;
use crate::Integer;

/// The points (x(t), y(t)) for all integers t, where x and y are integer polynomials of degree at
/// most 2. Different t give different points. As text it is `x = 2t^2 + 2t + 2, y = 4t^2 + 2t + 3`.
///
/// ```
/// let parabola: quadorder::equation::Equation = "x^2 - y - 3 = 0".parse()?;
/// assert_eq!(parabola.solve(&Default::default())?.families()[0].at(&5.into()), [5, 22]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    pub(super) x: [Integer; 3],
    pub(super) y: [Integer; 3],
}

/// The value of a polynomial whose coefficients rise from the constant.
pub(super) fn evaluate(polynomial: &[Integer], t: &Integer) -> Integer {
    polynomial
        .iter()
        .rev()
        .fold(Integer::ZERO, |value, coefficient| value * t + coefficient)
}

impl Family {
    /// The solutions of dx + ey + f = 0, with t = 0 nearest to the origin; `None` if d = e = 0.
    pub(super) fn line(d: &Integer, e: &Integer, f: &Integer) -> Option<Self> {
        let (gcd, u, v) = d.extended_gcd(e);
        let scale = (-f).try_div_exact(&gcd)?;
        let (x, y) = (u * &scale, v * scale);
        let gcd = gcd * i64::from(if e.is_zero() { -d.signum() } else { e.signum() });
        let (dx, dy) = (e.div_exact(&gcd), -d.div_exact(&gcd));
        let length = dx.square() + dy.square();
        let t = (&length - (&x * &dx + &y * &dy) * 2).div_floor(&length.shl(1));
        Some(Self {
            x: [x + &t * &dx, dx, Integer::ZERO],
            y: [y + t * &dy, dy, Integer::ZERO],
        })
    }

    /// The coefficients of 1, t and t² in x.
    pub fn x(&self) -> &[Integer; 3] {
        &self.x
    }

    /// The coefficients of 1, t and t² in y.
    pub fn y(&self) -> &[Integer; 3] {
        &self.y
    }

    /// The point for this t.
    pub fn at(&self, t: &Integer) -> [Integer; 2] {
        [evaluate(&self.x, t), evaluate(&self.y, t)]
    }

    /// This family, with its parameter shifted so that the point for `t` is at 0.
    pub(super) fn shifted(&self, t: &Integer) -> Self {
        let [x, y] =
            [&self.x, &self.y].map(|p| [evaluate(p, t), &p[1] + &p[2] * t * 2, p[2].clone()]);
        Self { x, y }
    }

    /// The disjoint spans of t for which |x| and |y| are at most `bound`.
    pub(super) fn spans_within(&self, bound: &Integer) -> Vec<Span> {
        span::common(&span::band(&self.x, bound), &span::band(&self.y, bound))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, polynomial) in [("x = ", &self.x), (", y = ", &self.y)] {
            f.write_str(name)?;
            write_polynomial(f, polynomial.iter().rev().zip(["t^2", "t", ""]))?;
        }
        Ok(())
    }
}
