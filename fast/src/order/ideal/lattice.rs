//! Sublattices of ℤ² in Hermite form.

use crate::Integer;

/// The span of (m, 0) and (k, n), with m, n ≥ 0, and 0 ≤ k < m when m > 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lattice {
    pub(crate) m: Integer,
    pub(crate) k: Integer,
    pub(crate) n: Integer,
}

impl FromIterator<[Integer; 2]> for Lattice {
    /// Châtelet's construction (9.5), one generator at a time: n is the gcd of the second
    /// coordinates, k comes from the same Bézout multipliers, and m is the gcd of what is left.
    fn from_iter<I: IntoIterator<Item = [Integer; 2]>>(generators: I) -> Self {
        let mut span = Self::default();
        for [x, y] in generators {
            let (n, u, v) = span.n.extended_gcd(&y);
            if n.is_zero() {
                span.m = span.m.gcd(&x);
                continue;
            }
            span.m = span.m.gcd(&(y * &span.k - &span.n * &x).div_exact(&n));
            span.k = u * &span.k + v * x;
            span.n = n;
            if !span.m.is_zero() {
                span.k = span.k.mod_floor(&span.m);
            }
        }
        span
    }
}
