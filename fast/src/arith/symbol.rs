//! The Jacobi and Kronecker symbols (Thorup, KVADR 6).

use crate::{Error, Integer, Result};

/// The Jacobi symbol (a/n): the product of (a/p) over the prime factors p of n, found without
/// factoring. It costs about as much as a gcd.
///
/// # Errors
/// n is not positive and odd.
pub fn jacobi(a: &Integer, n: &Integer) -> Result<i8> {
    if !n.is_positive() || !n.is_odd() {
        return Err(Error::invalid(format!(
            "the Jacobi symbol (a/n) needs an odd n > 0, not {}; the Kronecker symbol takes any n",
            n.brief()
        )));
    }
    Ok(odd_symbol(a, n))
}

/// The usual Kronecker symbol (a/n), for any integers. It costs about as much as a gcd.
///
/// Thorup (KVADR 6) writes the discriminant below: his (a/D) is `kronecker(D, a)`.
///
/// ```
/// use quadorder::arith::kronecker;
///
/// assert_eq!(kronecker(&3.into(), &(-4).into()), 1);
/// assert_eq!(kronecker(&(-4).into(), &3.into()), -1);
/// ```
pub fn kronecker(a: &Integer, n: &Integer) -> i8 {
    if n.is_zero() {
        return a.abs().is_one().into();
    }
    let twos = n.trailing_zeros();
    if twos > 0 && !a.is_odd() {
        return 0;
    }
    let at_two = twos & two_flips(a.mod_u64(8));
    let at_infinity = u64::from(a.is_negative() && n.is_negative());
    sign(at_two ^ at_infinity) * odd_symbol(a, &n.abs().shr(twos))
}

/// The Jacobi symbol on words, by the binary algorithm.
#[inline]
pub(crate) fn jacobi_u64(mut a: u64, mut odd_n: u64) -> i8 {
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= u64::from(twos) & two_flips(odd_n);
        flips ^= u64::from(a < odd_n) & (a & odd_n) >> 1;
        (a, odd_n) = (a.abs_diff(odd_n), a.min(odd_n));
    }
    if odd_n == 1 { sign(flips) } else { 0 }
}

/// A word whose lowest bit says whether (2/n) = −1.
#[inline]
fn two_flips(odd_n: u64) -> u64 {
    (odd_n >> 1) ^ (odd_n >> 2)
}

#[inline]
fn sign(flips: u64) -> i8 {
    1 - 2 * (flips & 1) as i8
}

/// Follows a Jacobi symbol through Euclid's algorithm on a pair x > y ≥ 0, from the quotients
/// and the pair modulo 8 alone. That lets the quotients be read off the leading words.
struct Tracker {
    x: u64,
    y: u64,
    /// Whether the symbol is (y/x), as opposed to (x/y). The lower entry is odd.
    x_is_below: bool,
    flips: u64,
}

impl Tracker {
    /// Follows one division, in which (x, y) becomes (y, x − qy).
    fn step(&mut self, q: u64) {
        let (x, y) = (self.x, self.y);
        let rest = x.wrapping_sub(q.wrapping_mul(y));
        if self.x_is_below && y & 1 == 1 {
            self.flips ^= (x & y) >> 1;
            self.x_is_below = false;
        } else if self.x_is_below && y & 3 == 2 {
            // Reciprocity for y/2, there and back. If 4 divides y, nothing changes.
            self.flips ^= two_flips(x) ^ two_flips(rest) ^ ((y >> 2) & (x ^ rest) >> 1);
        }
        (self.x, self.y, self.x_is_below) = (y, rest, !self.x_is_below);
    }

    /// Takes the steps that the leading 126 bits decide. Remainders stay above 2⁶⁶ and cofactors
    /// below 2⁶⁰, so the full remainders stay positive.
    fn leading_steps(&mut self, x: &Integer, y: &Integer) -> Option<(Integer, Integer)> {
        let shift = x.bits().max(y.bits()).checked_sub(126)?;
        let (mut u, mut v) = (x.shr(shift).to_i128()?, y.shr(shift).to_i128()?);
        let mut rows = [[1, 0], [0, 1]];
        while v != 0 && (u % v) >> 66 != 0 {
            let q = u / v;
            self.step(q as u64);
            (u, v) = (v, u - q * v);
            rows = [rows[1], [0, 1].map(|i| rows[0][i] - q * rows[1][i])];
        }
        let combine = |[s, t]: [i128; 2]| x * Integer::from(s) + y * Integer::from(t);
        (rows[0] != [1, 0]).then(|| (combine(rows[0]), combine(rows[1])))
    }
}

/// The Jacobi symbol (a/n), for an odd n > 0.
pub(super) fn odd_symbol(a: &Integer, n: &Integer) -> i8 {
    let (mut x, mut y) = (n.clone(), a.mod_floor(n));
    let mut tracker = Tracker {
        x: x.mod_u64(8),
        y: y.mod_u64(8),
        x_is_below: true,
        flips: 0,
    };
    loop {
        if let (Some(x), Some(y)) = (x.to_u64(), y.to_u64()) {
            let (above, below) = if tracker.x_is_below { (y, x) } else { (x, y) };
            return sign(tracker.flips) * jacobi_u64(above, below);
        }
        if y.is_zero() {
            return 0;
        }
        (x, y) = tracker.leading_steps(&x, &y).unwrap_or_else(|| {
            let (q, rest) = x.div_mod_floor(&y);
            tracker.step(q.mod_u64(8));
            (y, rest)
        });
    }
}
