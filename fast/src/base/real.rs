//! Logarithms to any precision, in fixed-point integers.

use std::sync::OnceLock;

use crate::Integer;

/// Spare bits that absorb the truncations: under ten units for each of at most 64 stages.
const GUARD: u64 = 16;
/// ln 2 is kept to this many bits, which covers every request for up to a hundred places.
const KEPT_BITS: u64 = 640;

/// ln(n · 2^exponent) · 2^precision for n > 0, off by less than 2.
///
/// Each stage divides out the leading bits of what is left, twice as many each time. The logarithm
/// of so short a fraction is a series that binary splitting sums in a few long multiplications.
pub(crate) fn ln_fixed(n: &Integer, exponent: i128, precision: u64) -> Integer {
    let bits = precision + GUARD;
    let twos = Integer::from(exponent) + Integer::from(n.bits() - 1);
    let mut sum = (ln_2(bits + twos.bits()) * &twos).shr(twos.bits());
    let mut rest = n.shl(bits).shr(n.bits() - 1);
    let mut head_bits = 2;
    while head_bits < bits {
        let (head, one) = (rest.shr(bits - head_bits), Integer::ONE.shl(head_bits));
        if head != one {
            sum += twice_atanh(&(&head - &one), &(&head + &one), bits);
            rest = rest.shl(head_bits).div_floor(&head);
        }
        head_bits *= 2;
    }
    // What is left is 1 + t with t² below the last place.
    (sum + rest - Integer::ONE.shl(bits)).shr(GUARD)
}

fn ln_2(bits: u64) -> Integer {
    static KEPT: OnceLock<Integer> = OnceLock::new();
    let compute = |bits| twice_atanh(&Integer::ONE, &Integer::from(3), bits);
    match KEPT_BITS.checked_sub(bits) {
        Some(excess) => KEPT.get_or_init(|| compute(KEPT_BITS)).shr(excess),
        None => compute(bits),
    }
}

/// ln((q + p)/(q − p)) · 2^bits for 0 < p ≤ q/3, less than 3 too low.
fn twice_atanh(p: &Integer, q: &Integer, bits: u64) -> Integer {
    let (p2, q2) = (p.square(), q.square());
    let gain = q2.div_floor(&p2).bits() - 1;
    let Series {
        sum, odds, q_power, ..
    } = Series::over(&p2, &q2, 1, bits / gain + 2);
    let denominator = odds * q_power;
    ((sum + &denominator) * p)
        .shl(bits + 1)
        .div_floor(&(denominator * q))
}

/// Σ (p/q)^(k − first + 1)/(2k + 1) over a range of k, as `sum`/(`odds` · `q_power`).
struct Series {
    p_power: Integer,
    q_power: Integer,
    odds: Integer,
    sum: Integer,
}

impl Series {
    fn over(p: &Integer, q: &Integer, first: u64, end: u64) -> Self {
        if end - first == 1 {
            return Self {
                p_power: p.clone(),
                q_power: q.clone(),
                odds: (2 * first + 1).into(),
                sum: p.clone(),
            };
        }
        let middle = first.midpoint(end);
        let (left, right) = (
            Self::over(p, q, first, middle),
            Self::over(p, q, middle, end),
        );
        Self {
            sum: left.sum * &right.odds * &right.q_power + right.sum * &left.odds * &left.p_power,
            p_power: left.p_power * right.p_power,
            q_power: left.q_power * right.q_power,
            odds: left.odds * right.odds,
        }
    }
}

/// A real number cut towards zero after some decimal places.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Decimal {
    scaled: Integer,
    places: u32,
}

impl Decimal {
    /// The truncation of every number from `lower`/2^bits to `upper`/2^bits, if they share one.
    pub(crate) fn between(
        lower: &Integer,
        upper: &Integer,
        bits: u64,
        places: u32,
    ) -> Option<Self> {
        let scale = Integer::from(10).pow(places);
        let cut = |n: &Integer| (n.abs() * &scale).shr(bits) * i64::from(n.signum());
        let scaled = cut(lower);
        (scaled == cut(upper)).then_some(Self { scaled, places })
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (digits, places) = (self.scaled.abs().to_string(), self.places as usize);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        let sign = if self.scaled.is_negative() { "-" } else { "" };
        let whole = if whole.is_empty() { "0" } else { whole };
        let point = if places == 0 { "" } else { "." };
        let zeros = "0".repeat(places - fraction.len());
        write!(f, "{sign}{whole}{point}{zeros}{fraction}")
    }
}
