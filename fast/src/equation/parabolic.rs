//! Discriminant 0: a parabola, or parallel lines.

use super::Family;
use crate::arith::{INTEGER_BITS, Residues, check_list, factor_with, quadratic_roots};
use crate::{Budget, Integer, Limit, Result};

/// Solves an equation with b² = 4ac, in which a or c is not 0.
pub(super) fn solve(
    [a, b, c, d, e, f]: &[Integer; 6],
    known: &[Integer],
    budget: &Budget,
) -> Result<Vec<Family>> {
    // The quadratic part is g·u² with u = αx + βy, and α and β coprime.
    let g = a.gcd(c) * i64::from((a + c).signum());
    let (alpha, beta) = (a.div_exact(&g).isqrt(), c.div_exact(&g).isqrt());
    let beta = if (b * &g).is_negative() { -beta } else { beta };
    // With x = ru − βv and y = su + αv the equation is gu² + hu + f + nv = 0.
    let (_, r, s) = alpha.extended_gcd(&beta);
    let (h, n) = (d * &r + e * &s, e * &alpha - d * &beta);
    if n.is_zero() {
        let root = (h.square() - &g * f * 4).exact_sqrt();
        let numerators = root.iter().flat_map(|root| [-root - &h, root - &h]);
        let mut levels: Vec<_> = numerators
            .filter_map(|u| u.try_div_exact(&(&g * 2)))
            .collect();
        levels.sort();
        levels.dedup();
        return Ok(levels
            .iter()
            .filter_map(|u| Family::line(&alpha, &beta, &-u))
            .collect());
    }
    let meter = &mut budget.meter(Limit::Steps, "the parabola's congruence");
    let mut parts = Vec::new();
    for (p, exponent) in factor_with(&n, &[known, std::slice::from_ref(&g)].concat(), budget)? {
        parts.push(quadratic_roots([&g, &h, f], &p, exponent, meter)?);
    }
    // On u = u₀ + stride · t, v is a polynomial in t. Its coefficients are integers, since each
    // modulus is high enough that n divides g · stride².
    let stride: Integer = parts.iter().map(|part| &part.modulus).product();
    let count = parts
        .iter()
        .map(|part| Integer::from(part.values.len()))
        .product();
    let bits = 6 * (INTEGER_BITS + 2 * n.bits());
    check_list(budget, &count, bits, "the list of families")?;
    let mut starts = Residues::combine(&parts, &stride, budget)?;
    starts.sort();
    let family = |start: Integer| {
        let slope = &g * &start + &h;
        let v = [
            &slope * &start + f,
            (slope + &g * &start) * &stride,
            &g * stride.square(),
        ];
        let (u, v) = (
            [start, stride.clone(), Integer::ZERO],
            v.map(|v| -v.div_exact(&n)),
        );
        Family {
            x: [0, 1, 2].map(|i| &r * &u[i] - &beta * &v[i]),
            y: [0, 1, 2].map(|i| &s * &u[i] + &alpha * &v[i]),
        }
    };
    Ok(starts.into_iter().map(family).collect())
}
