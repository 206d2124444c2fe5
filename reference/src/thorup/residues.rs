//! Residues, and the characters modulo 4 and 8 (KVADR 6.9).

use num_bigint::BigInt;
use num_integer::Integer;

/// The least non-negative residue of a modulo a positive n.
pub(crate) fn residue(a: &BigInt, n: u64) -> u64 {
    u64::try_from(a.mod_floor(&n.into())).expect("a residue is below its modulus")
}

/// χ₋₄, the right side of (6.5.1).
pub fn chi_minus_4(a: &BigInt) -> i8 {
    [0, 1, 0, -1][residue(a, 4) as usize]
}

/// χ₈, the right side of (6.5.2).
pub fn chi_8(a: &BigInt) -> i8 {
    [0, 1, 0, -1, 0, -1, 0, 1][residue(a, 8) as usize]
}
