//! Legendre's symbol, Thorup's algorithms for his own, and Gauss's lemma (KVADR 6.1, 6.4, 6.10 and 6.15).

use super::{is_prime, kronecker, product_cost};
use crate::base::budget::Meter;
use crate::{Budget, Error, Integer, Limit, Result};

/// The Legendre symbol (a/p): 0 if p divides a, 1 if a is another square modulo p, else −1 (Thorup, KVADR 6.1).
///
/// # Errors
/// p is not an odd prime. Testing that with [`is_prime`] is nearly all of the cost.
pub fn legendre(a: &Integer, p: &Integer, budget: &Budget) -> Result<i8> {
    require_odd_prime(p, budget)?;
    Ok(kronecker(a, p))
}

fn require_odd_prime(p: &Integer, budget: &Budget) -> Result<()> {
    if p.is_odd() && is_prime(p, budget)? {
        return Ok(());
    }
    Err(Error::invalid(format!("{} is not an odd prime", p.brief())))
}

/// One of Thorup's two algorithms for [`reciprocity_symbol`].
///
/// ```
/// use quadorder::{Budget, arith::{SymbolAlgorithm::KeepingTwos, reciprocity_symbol}};
///
/// assert_eq!(reciprocity_symbol(&3.into(), &(-4).into(), KeepingTwos, &Budget::default())?, -1);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolAlgorithm {
    /// Euclid's algorithm, with the powers of 2 taken out of each remainder (KVADR 6.4).
    RemovingTwos,
    /// Euclid's algorithm, with each remainder moved to a discriminant instead (KVADR 6.15).
    KeepingTwos,
}

/// Thorup's symbol (a/b), a quadratic character modulo b (KVADR 6.2).
///
/// For an odd b > 0 it is the Jacobi symbol. For a discriminant b it is the usual (b/a), so that
/// (3/−4) = −1. [`jacobi`](super::jacobi) and [`kronecker`] give the same values, and always
/// quickly: both algorithms can take a number of rounds proportional to |b|.
///
/// # Errors
/// b is neither odd and positive nor a nonzero discriminant, or the work passes [`Limit::Search`].
pub fn reciprocity_symbol(
    a: &Integer,
    b: &Integer,
    algorithm: SymbolAlgorithm,
    budget: &Budget,
) -> Result<i8> {
    if b.is_zero() || b.mod_u64(4) > 1 && !(b.is_positive() && b.is_odd()) {
        return Err(Error::invalid(format!(
            "the symbol (a/b) needs b odd and positive, or nonzero and 0 or 1 modulo 4, not {}",
            b.brief()
        )));
    }
    if !a.is_odd() && !b.is_odd() {
        return Ok(0);
    }
    let mut meter = budget.meter(Limit::Search, "the symbol");
    let as_discriminant = |n: Integer| if n.mod_u64(4) == 3 { -n } else { n };
    let (mut a, mut b, mut sign) = (a.clone(), as_discriminant(b.clone()), 1);
    while !b.is_one() {
        meter.charge(8 + 4 * product_cost(&a, &Integer::ONE))?;
        let rest = a.mod_floor(&b.abs());
        if rest.is_zero() {
            return Ok(0);
        }
        (a, b) = match algorithm {
            SymbolAlgorithm::RemovingTwos => {
                let twos = rest.trailing_zeros();
                if twos % 2 == 1 {
                    sign *= kronecker(&b, &2.into());
                }
                (as_discriminant(b), rest.shr(twos))
            }
            SymbolAlgorithm::KeepingTwos if rest.mod_u64(4) == 2 => {
                sign *= b.signum();
                let moved = rest * i64::from(b.signum()) - &b;
                (b, moved)
            }
            SymbolAlgorithm::KeepingTwos => (b, as_discriminant(rest)),
        };
    }
    Ok(sign)
}

/// The n of Gauss's lemma (Thorup, KVADR 6.10): how many of a, 2a, …, a(p − 1)/2 have a negative
/// least absolute residue modulo p. The Legendre symbol (a/p) is (−1)ⁿ.
///
/// The multiples are counted, not visited, in as many rounds as Euclid's algorithm takes.
///
/// # Errors
/// p is not an odd prime, p divides a, or the work passes [`Limit::Steps`].
pub fn gauss_lemma(a: &Integer, p: &Integer, budget: &Budget) -> Result<Integer> {
    require_odd_prime(p, budget)?;
    let residue = a.mod_floor(p);
    if residue.is_zero() {
        let (a, p) = (a.brief(), p.brief());
        return Err(Error::invalid(format!(
            "Gauss's lemma needs a prime to p, but {p} divides {a}"
        )));
    }
    // ⌊2y⌋ − 2⌊y⌋ is 1 where the fractional part of y = ax/p passes 1/2, and 0 elsewhere.
    let meter = &mut budget.meter(Limit::Steps, "Gauss's lemma");
    let count = p.shr(1) + 1;
    Ok(floor_sum(&count, &residue.shl(1), p, meter)? - floor_sum(&count, &residue, p, meter)? * 2)
}

/// The sum of ⌊ax/m⌋ for 0 ≤ x < count: the lattice points under a line, by columns and rows in turn.
fn floor_sum(count: &Integer, a: &Integer, m: &Integer, meter: &mut Meter) -> Result<Integer> {
    let (mut count, mut a, mut m) = (count.clone(), a.clone(), m.clone());
    let (mut offset, mut sum) = (Integer::ZERO, Integer::ZERO);
    while !count.is_zero() {
        meter.charge(6 * product_cost(&m, &m))?;
        let ((whole, slope), (lift, rest)) = (a.div_mod_floor(&m), offset.div_mod_floor(&m));
        sum += (&count * (&count - 1)).shr(1) * whole + &count * lift;
        (count, offset) = (&slope * count + rest).div_mod_floor(&m);
        (a, m) = (m, slope);
    }
    Ok(sum)
}
