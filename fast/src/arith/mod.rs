//! Elementary arithmetic: residue symbols, Gauss sums, primes, factoring and modular square roots.
//!
//! Primality is certain below 2⁶⁴. Above that, "prime" in this crate means that the number
//! passes the Baillie–PSW test, which no composite is known to pass. Every operation that takes
//! such a number to be prime notes it in the budget's [`Assumptions`](crate::Assumptions).

mod character;
mod ecm;
mod factor;
mod prime;
mod reciprocity;
mod rho;
mod ring;
pub(crate) mod sieve;
mod splitting;
mod sqrt;
mod symbol;
mod word;

pub use character::{gauss_sum, prime_discriminants};
pub use factor::{factor, factor_with};
pub use prime::is_prime;
pub use reciprocity::{SymbolAlgorithm, gauss_lemma, legendre, reciprocity_symbol};
pub use sqrt::sqrt_mod;
pub use symbol::{jacobi, kronecker};

pub(crate) use factor::{Factors, divisors, partial_factor};
pub(crate) use prime::primes_below;

pub(crate) use splitting::{SYMBOL_COST, character, characters};
pub(crate) use sqrt::{Residues, quadratic_roots, require_modulus};
pub(crate) use symbol::jacobi_u64;
pub(crate) use word::{Modulus, factor_u64, has_small_divisor, sqrt_mod_prime_u64};

pub(crate) use crate::base::coprime::remove_factor;
pub(crate) use crate::base::memory::INTEGER_BITS;
pub(crate) use crate::base::word::{product_cost, word_inverse};
use crate::{Budget, Integer, Limit, Result};

/// Refuses a list of `count` items of `bits` bits each that is too long or too heavy to hold.
pub(crate) fn check_list(budget: &Budget, count: &Integer, bits: u64, what: &str) -> Result<()> {
    let count = count.saturating_u64();
    budget.check(Limit::Items, count, what)?;
    budget.check(Limit::Memory, count.saturating_mul(bits / 8), what)
}

/// Whether n is prime, by the definition. The sieves and the quicker tests are checked against it.
#[cfg(test)]
pub(crate) fn is_prime_by_trial(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}
