//! Logarithms to any precision, in fixed-point integers.

use std::convert::Infallible;
use std::sync::OnceLock;

use crate::Integer;

/// Spare bits that absorb the truncations: under ten units for each of at most 64 stages.
const GUARD: u64 = 16;
/// The bits to which ln 2 is kept, which cover every request for up to a hundred places.
const KEPT_BITS: u64 = 640;

/// The logarithm ln(n · 2^exponent) for n > 0, in units of 2^−precision, off by less than 2.
///
/// Each stage divides out the leading bits of what is left, twice as many each time. The logarithm
/// of so short a fraction is a series that binary splitting sums in a few long multiplications.
/// `poll` hears the bits of each long product before it is made, and may end the work.
pub(crate) fn ln_polled<E>(
    n: &Integer,
    exponent: &Integer,
    precision: u64,
    poll: Poll<E>,
) -> Result<Integer, E> {
    let bits = precision + GUARD;
    let twos = exponent + Integer::from(n.bits() - 1);
    let mut sum = (ln_2(bits + twos.bits(), poll)? * &twos).shr(twos.bits());
    let mut rest = n.shl(bits).shr(n.bits() - 1);
    let mut head_bits = 2;
    while head_bits < bits {
        let (head, one) = (rest.shr(bits - head_bits), Integer::ONE.shl(head_bits));
        if head != one {
            sum += twice_atanh(&(&head - &one), &(&head + &one), bits, poll)?;
            rest = rest.shl(head_bits).div_floor(&head);
        }
        head_bits *= 2;
    }
    // What is left is 1 + t with t² below the last place.
    Ok((sum + rest - Integer::ONE.shl(bits)).shr(GUARD))
}

pub(crate) type Poll<'a, E> = &'a mut dyn FnMut(u64) -> Result<(), E>;

/// The result of work that is too short to poll.
pub(crate) fn unpolled<T>(work: impl FnOnce(Poll<Infallible>) -> Result<T, Infallible>) -> T {
    let Ok(result) = work(&mut |_| Ok(()));
    result
}

pub(crate) fn ln_fixed(n: &Integer, exponent: i128, precision: u64) -> Integer {
    unpolled(|poll| ln_polled(n, &exponent.into(), precision, poll))
}

fn ln_2<E>(bits: u64, poll: Poll<E>) -> Result<Integer, E> {
    static KEPT: OnceLock<Integer> = OnceLock::new();
    let (p, q) = (&Integer::ONE, &Integer::from(3));
    let kept = || unpolled(|poll| twice_atanh(p, q, KEPT_BITS, poll));
    match KEPT_BITS.checked_sub(bits) {
        Some(excess) => Ok(KEPT.get_or_init(kept).shr(excess)),
        None => twice_atanh(p, q, bits, poll),
    }
}

/// The logarithm ln((q + p)/(q − p)) for 0 < p ≤ q/3, in units of 2^−bits, less than 3 too low.
fn twice_atanh<E>(p: &Integer, q: &Integer, bits: u64, poll: Poll<E>) -> Result<Integer, E> {
    let (p2, q2) = (p.square(), q.square());
    let gain = q2.div_floor(&p2).bits() - 1;
    let series = Series::over(&p2, &q2, 1, bits / gain + 2, poll)?;
    let denominator = series.odds * series.q_power;
    let numerator = (series.sum + &denominator) * p;
    poll(numerator.bits())?;
    Ok(numerator.shl(bits + 1).div_floor(&(denominator * q)))
}

/// The sum Σ (p/q)^(k − first + 1)/(2k + 1) over a range of k, as `sum`/(`odds` · `q_power`).
struct Series {
    p_power: Integer,
    q_power: Integer,
    odds: Integer,
    sum: Integer,
}

impl Series {
    fn over<E>(p: &Integer, q: &Integer, first: u64, end: u64, poll: Poll<E>) -> Result<Self, E> {
        if end - first == 1 {
            return Ok(Self {
                p_power: p.clone(),
                q_power: q.clone(),
                odds: (2 * first + 1).into(),
                sum: p.clone(),
            });
        }
        let middle = first.midpoint(end);
        let left = Self::over(p, q, first, middle, poll)?;
        let right = Self::over(p, q, middle, end, poll)?;
        poll(right.sum.bits())?;
        Ok(Self {
            sum: left.sum * &right.odds * &right.q_power + right.sum * &left.odds * &left.p_power,
            p_power: left.p_power * right.p_power,
            q_power: left.q_power * right.q_power,
            odds: left.odds * right.odds,
        })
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
        let cut = |n: &Integer| {
            // In two parts, each of which stays within two words for the usual 15 places.
            let whole = n.abs().shr(bits);
            let fraction = n.abs() - whole.shl(bits);
            (whole * &scale + (fraction * &scale).shr(bits)) * i64::from(n.signum())
        };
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
