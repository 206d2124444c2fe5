//! Powers of classes of forms, on their coefficients alone: Dirichlet's composition and Gauss's
//! reduction, one step at a time. Unlike the product of modules, this reaches thousands of bits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::integers::bezout;
use crate::{Error, Result};

/// a, b and c of a primitive form whose discriminant is no square.
pub type Coefficients = [BigInt; 3];

fn discriminant([a, b, c]: &Coefficients) -> BigInt {
    b * b - a * c * 4
}

/// Dirichlet's composite of two forms of one discriminant. The signs of a multiply.
pub fn composite(first: &Coefficients, second: &Coefficients) -> Coefficients {
    let ([a1, b1, _], [a2, b2, _], d) = (first, second, discriminant(first));
    let (e, u) = bezout(&[a1.clone(), a2.clone(), (b1 + b2) / 2]);
    let a = a1 * a2 / (&e * &e);
    let sum: BigInt = &u[0] * a1 * b2 + &u[1] * a2 * b1 + &u[2] * ((b1 * b2 + &d) / 2);
    let b = (sum / e).mod_floor(&(&a * 2));
    let c = (&b * &b - d) / (&a * 4);
    [a, b, c]
}

/// F(−y, x + ty), whose b is in (top − 2|c|, top], for top = |c| or, if that is less, `root`.
fn neighbour([a, b, c]: &Coefficients, root: &BigInt) -> Coefficients {
    let top = c.abs().max(root.clone());
    let t = (top + b).div_floor(&(c.abs() * 2)) * c.signum();
    let ct = c * &t;
    [c.clone(), &ct * 2 - b, a + (ct - b) * t]
}

/// A properly equivalent form that is reduced in Gauss's sense: |√D − 2|a|| < b < √D for D > 0, and
/// for D < 0 the one whose positive definite multiple ±F has −a < b ≤ a ≤ c, with b ≥ 0 if a = c.
pub fn reduced(form: &Coefficients) -> Coefficients {
    let d = discriminant(form);
    if d.is_negative() && form[0].is_negative() {
        return reduced(&form.each_ref().map(|n| -n)).map(|n| -n);
    }
    let root = d.clone().max(BigInt::zero()).sqrt();
    let is_reduced = |[a, b, c]: &Coefficients| match d.is_positive() {
        true => *b <= root && a.abs() * 2 - b <= root && a.abs() * 2 + b > root,
        false => -a < *b && b <= a && (a < c || a == c && !b.is_negative()),
    };
    let mut form = form.clone();
    while !is_reduced(&form) {
        form = neighbour(&form, &root);
    }
    form
}

/// A [`reduced`] form in the class of Fⁿ, by repeated squaring.
pub fn power(form: &Coefficients, n: &BigInt) -> Coefficients {
    let ([a, b, c], d) = (form.clone(), discriminant(form));
    let base = reduced(&[a, if n.is_negative() { -b } else { b }, c]);
    let parity = BigInt::from(d.is_odd());
    let mut result = reduced(&[BigInt::one(), parity.clone(), (parity - d) / 4]);
    for place in (0..n.bits()).rev() {
        result = reduced(&composite(&result, &result));
        if n.magnitude().bit(place) {
            result = reduced(&composite(&result, &base));
        }
    }
    result
}

/// Whether two forms are properly equivalent. For D > 0 each walks on along its cycle, for at most
/// `bound` steps, until it is where the other began or has gone round.
pub fn are_equivalent(first: &Coefficients, second: &Coefficients, bound: u64) -> Result<bool> {
    let (starts, d) = ([first, second].map(reduced), discriminant(first));
    if d.is_negative() || d != discriminant(second) {
        return Ok(starts[0] == starts[1]);
    }
    let (mut walkers, root) = (starts.clone(), d.sqrt());
    for _ in 0..bound {
        if walkers[0] == starts[1] || walkers[1] == starts[0] {
            return Ok(true);
        }
        walkers = walkers.map(|form| neighbour(&form, &root));
        if walkers[0] == starts[0] {
            return Ok(false);
        }
    }
    Err(Error::BoundExceeded)
}
