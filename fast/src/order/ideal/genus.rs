//! Genus characters, on the ideal or form with the outer coefficients a and c.

use crate::Integer;
use crate::arith::{jacobi_u64, kronecker};

/// Characters n ↦ (e/n), each named by its prime discriminant e. Those at 2 come last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Characters(Vec<Integer>);

impl Characters {
    /// The characters at 2, and at those of the primes that are odd and divide D.
    pub(crate) fn new(discriminant: &Integer, primes: impl IntoIterator<Item = Integer>) -> Self {
        let dyadic: &[i64] = match discriminant.mod_u64(32) {
            0 => &[-4, 8],
            12 | 16 | 28 => &[-4],
            8 => &[8],
            24 => &[-8],
            _ => &[],
        };
        let divides = |p: &Integer| p.is_odd() && discriminant.mod_floor(p).is_zero();
        let odd = primes.into_iter().filter(divides);
        let signed = odd.map(|p| if p.mod_u64(4) == 1 { p } else { -p });
        Self(signed.chain(dyadic.iter().map(|&e| e.into())).collect())
    }

    pub(crate) fn prime_discriminants(&self) -> &[Integer] {
        &self.0
    }

    /// The value of each character on a primitive form. A character is the same on all values of
    /// the form that are prime to it, and a or c is one of those.
    pub(crate) fn values(&self, a: &Integer, c: &Integer) -> impl Iterator<Item = i8> {
        self.0.iter().map(move |e| match character(e, a) {
            0 => character(e, c),
            value => value,
        })
    }
}

/// The Kronecker symbol (e/n), which has the period |e| in n.
fn character(e: &Integer, n: &Integer) -> i8 {
    let modulo_8 = |values: [i8; 8]| values[n.mod_u64(8) as usize];
    match e.to_i64() {
        Some(-4) => modulo_8([0, 1, 0, -1, 0, 1, 0, -1]),
        Some(8) => modulo_8([0, 1, 0, -1, 0, -1, 0, 1]),
        Some(-8) => modulo_8([0, 1, 0, 1, 0, -1, 0, -1]),
        Some(odd) => jacobi_u64(n.mod_u64(odd.unsigned_abs()), odd.unsigned_abs()),
        None => kronecker(e, n),
    }
}
