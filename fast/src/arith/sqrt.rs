//! Square roots modulo any integer.

use super::prime::binary_digits;
use super::remove_factor;
use super::symbol::odd_symbol;
use super::{factor, product_cost, sqrt_mod_prime_u64};
use crate::base::budget::Meter;
use crate::{Budget, Error, ErrorKind, Integer, Limit, Result};

/// Every x in [0, |k|) with x² ≡ a (mod k), ascending. The cost is that of [`factor`] on k.
///
/// ```
/// use quadorder::{Budget, arith::sqrt_mod};
///
/// assert_eq!(sqrt_mod(&4.into(), &24.into(), &Budget::default())?, [2, 10, 14, 22]);
/// # Ok::<(), quadorder::Error>(())
/// ```
///
/// # Errors
/// k is 0 or cannot be factored within the budget, or the roots pass [`Limit::Items`].
pub fn sqrt_mod(a: &Integer, k: &Integer, budget: &Budget) -> Result<Vec<Integer>> {
    require_modulus(&k.abs())?;
    let mut meter = budget.meter(Limit::Steps, "finding square roots");
    let mut parts = Vec::new();
    for (p, exponent) in factor(k, budget)? {
        parts.push(roots_mod_prime_power(a, &p, exponent, &mut meter)?);
    }
    let mut roots = Residues::combine(&parts, &k.abs(), budget)?;
    roots.sort();
    Ok(roots)
}

pub(crate) fn require_modulus(modulus: &Integer) -> Result<()> {
    match modulus.signum() {
        1 => Ok(()),
        0 => Err(Error::new(ErrorKind::DivisionByZero, "the modulus is 0")),
        _ => Err(Error::invalid(format!(
            "the modulus must be positive, not {}",
            modulus.brief()
        ))),
    }
}

/// A union of residue classes.
#[derive(Clone)]
pub(crate) struct Residues {
    pub(crate) values: Vec<Integer>,
    pub(crate) modulus: Integer,
}

impl Residues {
    /// The integers of [0, range) that lie in every part. The moduli are coprime and divide `range`.
    pub(crate) fn combine(
        parts: &[Self],
        range: &Integer,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        let modulus: Integer = parts.iter().map(|part| &part.modulus).product();
        let copies = range.div_exact(&modulus);
        let choices = parts.iter().map(|part| Integer::from(part.values.len()));
        let count = choices.product::<Integer>() * &copies;
        if count.is_zero() {
            return Ok(Vec::new());
        }
        super::check_list(
            budget,
            &count,
            range.bits() + super::INTEGER_BITS,
            "the list of roots",
        )?;
        let meter = &mut budget.meter(Limit::Steps, "combining the roots");
        let mut values = vec![Integer::ZERO];
        for part in parts {
            meter.charge(4 * product_cost(&modulus, &part.modulus))?;
            let others = modulus.div_exact(&part.modulus);
            let idempotent = others.extended_gcd(&part.modulus).1 * others;
            let terms: Vec<_> = part.values.iter().map(|x| x * &idempotent).collect();
            let sums = values.iter().flat_map(|x| terms.iter().map(move |y| x + y));
            let cost = 2 * product_cost(&modulus, &part.modulus);
            let reduce = |sum: Integer| meter.charge(cost).map(|()| sum.mod_floor(&modulus));
            values = sums.map(reduce).collect::<Result<_>>()?;
        }
        let shifts = (0..copies.saturating_u64()).map(|i| Integer::from(i) * &modulus);
        let all = shifts.flat_map(|shift| values.iter().map(move |x| x + &shift));
        Ok(all.collect())
    }
}

/// The roots of ax² + bx + c modulo p^exponent, for a ≠ 0, as at most two classes modulo a divisor of that.
pub(crate) fn quadratic_roots(
    [a, b, c]: [&Integer; 3],
    p: &Integer,
    exponent: u32,
    meter: &mut Meter,
) -> Result<Residues> {
    // Times 4a, this asks for w = 2ax + b with w² ≡ b² − 4ac.
    let raised = exponent + remove_factor(&mut (a * 4), p);
    let roots = roots_mod_prime_power(&(b.square() - a * c * 4), p, raised, meter)?;
    let (gcd, inverse, _) = (a * 2).extended_gcd(&roots.modulus);
    let modulus = roots.modulus.div_exact(&gcd);
    let quotients = roots
        .values
        .iter()
        .filter_map(|w| (w - b).try_div_exact(&gcd));
    let mut values: Vec<_> = quotients
        .map(|x| (x * &inverse).mod_floor(&modulus))
        .collect();
    values.dedup();
    Ok(Residues { values, modulus })
}

/// The x with x² ≡ a (mod p^exponent), as at most two classes modulo a power of p.
fn roots_mod_prime_power(
    a: &Integer,
    p: &Integer,
    exponent: u32,
    meter: &mut Meter,
) -> Result<Residues> {
    let mut unit = a.mod_floor(&p.pow(exponent));
    if unit.is_zero() {
        let (values, modulus) = (vec![Integer::ZERO], p.pow(exponent.div_ceil(2)));
        return Ok(Residues { values, modulus });
    }
    let valuation = remove_factor(&mut unit, p);
    let (scale, exponent) = (p.pow(valuation / 2), exponent - valuation);
    // Modulo 2^e the four roots of a unit are two classes modulo 2^(e−1).
    let modulus = p.pow(if *p == 2 {
        (exponent - 1).max(1)
    } else {
        exponent
    });
    let mut values = Vec::new();
    if valuation.is_multiple_of(2)
        && let Some(root) = root_of_unit(&unit, p, exponent, meter)?
    {
        values.extend([-&root, root].map(|x| x.mod_floor(&modulus) * &scale));
        values.dedup();
    }
    let modulus = modulus * scale;
    Ok(Residues { values, modulus })
}

/// A square root of a unit a modulo p^exponent, if it has one. It lifts an inverse square root by
/// Newton's y ← y(3 − ay²)/2, which needs no inversion.
fn root_of_unit(
    a: &Integer,
    p: &Integer,
    exponent: u32,
    meter: &mut Meter,
) -> Result<Option<Integer>> {
    let (mut inverse, mut precision, loss) = if *p == 2 {
        if a.mod_u64(1 << exponent.min(3)) != 1 {
            return Ok(None);
        }
        (Integer::ONE, 3, 2)
    } else {
        match root_mod_prime(&a.mod_floor(p), p, meter)? {
            Some(root) if exponent > 1 => (root.extended_gcd(p).1, 1, 0),
            root => return Ok(root),
        }
    };
    while precision < exponent {
        precision = (precision.saturating_mul(2) - loss).min(exponent);
        let modulus = p.pow(precision);
        meter.charge(8 * product_cost(&modulus, &modulus))?;
        let twice = (&inverse * (3 - a * inverse.square())).mod_floor(&modulus.shl(1));
        inverse = if twice.is_odd() {
            twice + modulus
        } else {
            twice
        }
        .shr(1);
    }
    Ok(Some(a * inverse))
}

/// A square root of 0 < a < p modulo the prime p, if it has one. Above a word this is Cipolla's
/// (t + √(t² − a))^((p+1)/2), whose cost does not depend on the power of 2 in p − 1.
fn root_mod_prime(a: &Integer, p: &Integer, meter: &mut Meter) -> Result<Option<Integer>> {
    if let (Some(a), Some(p)) = (a.to_u64(), p.to_u64()) {
        return Ok(sqrt_mod_prime_u64(a, p).map(Integer::from));
    }
    if odd_symbol(a, p) != 1 {
        return Ok(None);
    }
    let mut t = Integer::ONE;
    while odd_symbol(&(t.square() - a), p) != -1 {
        meter.charge(10 * product_cost(p, p))?;
        t += 1;
    }
    let radicand = t.square() - a;
    let (mut x, mut y) = (Integer::ONE, Integer::ZERO);
    for digit in binary_digits(&(p + 1).shr(1)) {
        meter.charge(12 * product_cost(p, p))?;
        (x, y) = (x.square() + y.square() * &radicand, x * y * 2);
        if digit {
            (x, y) = (&x * &t + &y * &radicand, x + y * &t);
        }
        (x, y) = (x.mod_floor(p), y.mod_floor(p));
    }
    Ok(Some(x))
}
