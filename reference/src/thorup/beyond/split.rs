//! Forms of square discriminant n². Each proper class holds just one that [`is_reduced`]: a matrix
//! between two such forms fixes the zero (0, 1) up to sign, and so adds a multiple of n to a.

use num_traits::{Signed, Zero};

use super::powers::Coefficients;
use crate::thorup::Matrix2;

/// F(T(x, y)).
pub fn transformed([a, b, c]: &Coefficients, t: &Matrix2) -> Coefficients {
    let [p, q, r, s] = &t.entries;
    [
        a * p * p + b * p * r + c * r * r,
        a * p * q * 2 + b * (p * s + q * r) + c * r * s * 2,
        a * q * q + b * q * s + c * s * s,
    ]
}

/// Whether the form is (a, n, 0) with 0 ≤ a < n, or (a, 0, 0).
pub fn is_reduced([a, b, c]: &Coefficients) -> bool {
    c.is_zero() && (b.is_zero() || !a.is_negative() && a < b)
}
