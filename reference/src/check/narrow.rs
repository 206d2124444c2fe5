//! The narrow class group, from the class group and some signs.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Product;

/// The invariants of the narrow group, given whether each gⁿ = (α) has N(α) < 0.
///
/// If N(η) = 1 it has one more generator s, the class of the numbers of negative norm, with
/// s² = 1, and gⁿ = s where N(α) < 0. For odd n, gs serves for g. Of the even n with gⁿ = s the
/// first doubles, and a power of its g mends the others. If there is none, s is a factor.
pub(super) fn narrow_invariants(
    unit: Option<&Product>,
    mut invariants: Vec<BigInt>,
    is_negative: impl Fn(usize) -> bool,
) -> Vec<BigInt> {
    if unit.is_some_and(|unit| unit.signs()[1] == 1) {
        let first = (0..invariants.len()).find(|&i| invariants[i].is_even() && is_negative(i));
        let twos = first.map_or(Some(0), |i| invariants[i].trailing_zeros());
        match invariants.iter_mut().find(|n| n.trailing_zeros() == twos) {
            Some(n) => *n *= 2,
            None => invariants.push(2.into()),
        }
    }
    invariants
}
