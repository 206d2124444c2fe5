//! The class number formula, with its error under GRH.
//!
//! The estimate of L(1, χ) and its bound are Theorem 1 of K. Belabas and E. Friedman, *Computing
//! the residue of the Dedekind zeta function*, in the form that Hecke's `Zeta.jl` gives it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::primes::{field_symbol, primes_below};
use crate::Order;
use crate::integers::ratio;
use crate::logarithm::{log_bounds, twice_artanh_bounds};

/// Reals are held in units of 2^−`BITS`. All rounding together stays far below [`ROUNDING`].
const BITS: u64 = 64;

/// In thousandths, what is added to the bound on the logarithm for rounding, π's included.
const ROUNDING: u32 = 1;

/// In thousandths, the bound that the cut-off must reach. It is below ½ log 2 = 0.3465….
const DECISIVE: u32 = 340;

/// Under GRH, a lower and an upper bound on hR, or on h if D < 0. The upper is less than twice the
/// lower. D need not be fundamental, and is not factored.
///
/// hR = √D·L/2 and h = w√|D|·L/2π, with w roots of unity and L = Σ (D/n)/n.
pub fn volume_bounds(order: &Order) -> [BigRational; 2] {
    let d = order.discriminant();
    let log = |n: BigInt| log_bounds(&order.root().constant(&n), BITS).1;
    let log_d = log(d.abs());
    // The cut-off is X = 9s², at least the 69 that the theorem asks for.
    let mut s = 3_u64;
    let error = loop {
        let [root, log_ninth, log_triple] = [
            (3 * s).into(),
            log((s * s).into()),
            log((27 * s * s).into()),
        ];
        // This form of the theorem's bound grows with the discriminant, so D may stand for the field's.
        let square = ((&log_d << BITS).sqrt() + real(2)).pow(2) >> BITS;
        let bracket: BigInt =
            &square + (&square << BITS) * 388 / 100 / log_ninth + real(426) / 100 / &root;
        let theorem = (bracket << BITS) * 2324 / 1000 / (root * log_triple);
        // Each prime of the conductor beyond X changes log L by 1/(X − 1) at most, and takes 12 bits of D.
        let error: BigInt =
            theorem + real(d.bits()) / (12 * (9 * s * s - 1)) + real(ROUNDING) / 1000;
        if error < real(DECISIVE) / 1000 {
            break error;
        }
        s += s / 16 + 1;
    };
    let (sum, conductor) = prime_sum(d, s, [9, 1].map(|k| log((k * s * s).into())));
    let estimate = (sum << BITS) / (log((27 * s * s).into()) * 2 * s);
    let scale = match i8::try_from(d) {
        _ if order.is_real() => ratio(1.into(), 2.into()),
        Ok(-3) => ratio((3 * 113).into(), 355.into()),
        Ok(-4) => ratio((2 * 113).into(), 355.into()),
        _ => ratio(113.into(), 355.into()),
    };
    let root = (d.abs() << (2 * BITS)).sqrt();
    let bound = |log_l: BigInt| ratio(exp(&log_l) * &root, real(1) << BITS) * &scale * &conductor;
    [bound(&estimate - &error), bound(estimate + error)]
}

/// B(X) − B(X/9) for the field, where B(X) = Σ χ(n)·(√X log X/(mn) − log p/√n) over n = pᵐ < X;
/// and the Euler factors that the order lacks at its conductor's primes below X.
fn prime_sum(d: &BigInt, s: u64, [log_x, log_ninth]: [BigInt; 2]) -> (BigInt, BigRational) {
    let cut_offs = [(9 * s * s, log_x * 3 * s, 1), (s * s, log_ninth * s, -1)];
    let (mut sum, mut conductor) = (BigInt::zero(), BigRational::one());
    let (mut last, mut log_p) = (1, BigInt::zero());
    for p in primes_below(9 * s * s) {
        log_p += twice_artanh_bounds(&(p - last).into(), &(p + last).into(), BITS).0;
        last = p;
        let (chi, is_in_conductor) = field_symbol(d, p);
        let chi = i64::from(chi);
        if is_in_conductor {
            conductor *= ratio(BigInt::from(p) - chi, p.into());
        }
        for (x, weight, sign) in &cut_offs {
            for (m, n) in (1..).map(|m| (m, p.pow(m))).take_while(|(_, n)| n < x) {
                let root = (u128::from(n) << BITS).isqrt();
                let term: BigInt = weight / (u64::from(m) * n) - (&log_p << (BITS / 2)) / root;
                sum += term * (sign * chi.pow(m));
            }
        }
    }
    (sum, conductor)
}

fn real(n: impl Into<BigInt>) -> BigInt {
    n.into() << BITS
}

/// By its series, for a small x.
fn exp(x: &BigInt) -> BigInt {
    let (mut sum, mut term, mut k) = (BigInt::zero(), real(1), 1);
    while !term.is_zero() {
        sum += &term;
        (term, k) = (term * x / real(k), k + 1);
    }
    sum
}
