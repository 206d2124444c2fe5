//! KVADR 6.16 to 6.22.

use num_bigint::BigInt;
use num_integer::Integer;

use super::symbols::is_odd_prime;
use super::{Outcome, for_all, holds};
use crate::integers::divides;
use crate::thorup::kvadr::gauss_sums::{Character, w_by_formula, w_by_sum};
use crate::thorup::{kvadr::symbols::legendre, residues::residue};
use crate::verdict::{named, suppose};

/// 6.17: G² = A_χ.
pub fn square(chi: &Character) -> Outcome {
    holds(named("G²", chi.gauss_sum_squared()) == Some(named("A", chi.a())))
}

/// 6.17: W(b) = φ(n)μ(d)/φ(d).
pub fn inner_sums(chi: &Character) -> Outcome {
    let n = chi.modulus();
    for_all((0..n).filter(|b| b.gcd(&n) == 1), |b| {
        Ok(named("W(b)", w_by_sum(n, b)) == Some(w_by_formula(n, b)))
    })
}

fn is_trivial(chi: &Character) -> bool {
    (0..chi.modulus() as i64).all(|a| chi.at(a) >= 0)
}

/// 6.18: modulo an odd prime q, A is 1 for the trivial character and χ(−1)q for the other.
pub fn prime_modulus(chi: &Character) -> Outcome {
    suppose!(
        "the modulus is an odd prime",
        is_odd_prime(&chi.modulus().into())?
    );
    holds(
        named("A", chi.a())
            == if is_trivial(chi) {
                1
            } else {
                chi.at(-1) * chi.modulus() as i64
            },
    )
}

/// 6.19: modulo 4, A is 0 for the trivial character and −4 for the other.
pub fn modulus_4(chi: &Character) -> Outcome {
    suppose!("n = 4", chi.modulus() == 4);
    holds(named("A", chi.a()) == if is_trivial(chi) { 0 } else { -4 })
}

/// 6.20: modulo 8, A is 0 if χ(5) = 1, and otherwise 8χ(−1).
pub fn modulus_8(chi: &Character) -> Outcome {
    suppose!("n = 8", chi.modulus() == 8);
    holds(named("A", chi.a()) == if chi.at(5) == 1 { 0 } else { 8 * chi.at(-1) })
}

/// 6.21: for the Legendre symbol modulo q and ζ = exp(2πi/q), G is √q or i√q as q ≡ 1 or 3 (mod 4).
pub fn sign(chi: &Character) -> Outcome {
    let q = chi.modulus() as i64;
    suppose!(
        "the modulus is an odd prime, χ is not trivial",
        is_odd_prime(&q.into())? && !is_trivial(chi)
    );
    holds(
        named("G²", chi.gauss_sum_squared()) == Some(if q % 4 == 1 { q } else { -q })
            && named("the sign of G", chi.gauss_sum_sign()) == 1,
    )
}

/// 6.22: (A/p) = χ(p) for an odd prime p that divides neither n nor A.
pub fn frobenius(chi: &Character, p: &BigInt) -> Outcome {
    suppose!("p is an odd prime", is_odd_prime(p)?);
    let (a, n) = (BigInt::from(named("A", chi.a())), chi.modulus() as u64);
    suppose!("p divides neither n nor A", !divides(p, &(&a * n)));
    holds(i64::from(named("(A/p)", legendre(&a, p)?)) == chi.at(residue(p, n) as i64))
}
