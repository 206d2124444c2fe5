//! Division by a number that is known not to be 0, and exact square roots.

use quadorder::Integer;

pub fn quotient(n: &Integer, divisor: impl Into<Integer>) -> Integer {
    n.checked_div_rem(&divisor.into()).unwrap_or_default().0
}

/// The remainder, which is never negative.
pub fn residue(n: &Integer, modulus: impl Into<Integer>) -> Integer {
    n.checked_div_rem(&modulus.into()).unwrap_or_default().1
}

/// The quotient, if the division leaves nothing over.
pub fn exact_quotient(n: &Integer, divisor: impl Into<Integer>) -> Option<Integer> {
    let (quotient, rest) = n.checked_div_rem(&divisor.into())?;
    rest.is_zero().then_some(quotient)
}

/// The square root of a perfect square.
pub fn exact_root(n: &Integer) -> Option<Integer> {
    n.checked_sqrt().filter(|root| root * root == *n)
}
