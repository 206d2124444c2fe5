//! Powers of ideals, prime ideals and factorisation, by products of modules.

use num_bigint::BigInt;

use super::arithmetic::factorise;
use super::genera::starting_with;
use crate::{Ideal, Order, Result};

/// The product of |n| copies of the ideal, or of its inverse if n < 0.
pub fn power(ideal: &Ideal, n: i64) -> Result<Ideal> {
    let base = if n < 0 {
        ideal.inverse()?
    } else {
        ideal.clone()
    };
    (0..n.abs()).try_fold(ideal.order().unit_ideal(), |power, _| power.product(&base))
}

/// The maximal ideals that hold the prime p: those of index p, or else the order times p.
pub fn primes_above(order: &Order, p: &BigInt) -> Result<Vec<Ideal>> {
    let forms = starting_with(order.discriminant(), p)?;
    if forms.is_empty() {
        return Ok(vec![Ideal::principal(
            order,
            &order.element(p.clone(), 0, 1),
        )?]);
    }
    forms
        .into_iter()
        .map(|[a, b, _]| Ideal::new(order, a, b))
        .collect()
}

/// The prime ideals whose product the ideal is, with their exponents, if there are such.
///
/// With q the denominator, only the highest power of each prime that holds qI, less that which
/// holds q, can occur. Their product is then compared with the ideal.
pub fn prime_factors(ideal: &Ideal) -> Result<Option<Vec<(Ideal, i64)>>> {
    let (order, d) = (ideal.order(), ideal.factor());
    let q = order.element(d.denom().clone(), 0, 1);
    let (top, bottom) = (ideal.scale(&q)?, Ideal::principal(order, &q)?);
    let mut below = Vec::new();
    for n in [ideal.representation().a(), d.numer(), d.denom()] {
        below.extend(factorise(n)?.into_iter().map(|(p, _)| p));
    }
    below.sort();
    below.dedup();
    let (mut factors, mut product) = (Vec::new(), order.unit_ideal());
    for p in below {
        for prime in primes_above(order, &p)? {
            let exponent = valuation(&top, &prime)? - valuation(&bottom, &prime)?;
            if exponent < 0 && !prime.is_invertible() {
                return Ok(None);
            }
            if exponent != 0 {
                product = product.product(&power(&prime, exponent)?)?;
                factors.push((prime, exponent));
            }
        }
    }
    Ok((product == *ideal).then_some(factors))
}

/// The highest power of the prime that holds an integral ideal.
fn valuation(ideal: &Ideal, prime: &Ideal) -> Result<i64> {
    let (mut power, mut exponent) = (prime.clone(), 0);
    while power.module().includes(ideal.module()) {
        (power, exponent) = (power.product(prime)?, exponent + 1);
    }
    Ok(exponent)
}
