//! Primality, symbols, factors and square roots of long numbers.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use quadorder::{Budget, Order, arith, form};
use quadorder_reference::integers::divides;

use super::INPUT_BITS;
use super::numbers::*;
use crate::comparisons::support::{from_fast, skip_if, to_fast};
use crate::generators::{Source, long_number};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// Exponents q for which 2^q − 1 is known to be a prime. The checks prove that for themselves.
const MERSENNE: [u64; 14] = [
    61, 89, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 11_213, 19_937,
];

/// The most primes of a modulus that has two square roots at each.
const MOST_PRIMES: u64 = 23;

pub fn comparisons() -> Vec<Comparison> {
    let (primes, powers) = ([100, 2203, 11_213], [500, 1 << 15, INPUT_BITS]);
    vec![
        Comparison::new("arith.long_prime", |s| mersenne(s, 127), long_prime)
            .requires(["prime", "not prime"])
            .pin(input![1277, 0])
            .climbs(Ladder::new("bits of p", 2, primes, mersenne))
            .cases(2),
        Comparison::new("arith.long_modulus", |s| prime_power(s, 200), long_modulus)
            .requires(["two roots or more"])
            .climbs(Ladder::new("bits of k", 3, powers, prime_power))
            .climbs(Ladder::linear(
                "primes of k",
                3,
                [4, 13, MOST_PRIMES],
                many_primes,
            ))
            .cases(4),
        Comparison::new("arith.long_symbol", |s| input![200, key(s)], symbol)
            .requires(["planted"])
            .climbs(Ladder::new("bits", 3, powers, |s, bits| {
                input![bits, key(s)]
            }))
            .cases(4),
    ]
}

fn mersenne(source: &mut Source, bits: u64) -> Input {
    let exponent = MERSENNE.into_iter().rfind(|&q| q <= bits);
    input![exponent.unwrap_or(MERSENNE[0]), key(source)]
}

/// Whether 2^q − 1 is a prime, for q > 2, by the test of Lucas and Lehmer.
fn is_mersenne_prime(q: u64) -> bool {
    let m = (BigInt::one() << q) - 1;
    let fold = |n: BigInt| (&n & &m) + (n >> q);
    let last = (2..q).fold(BigInt::from(4), |s, _| fold(fold(&s * &s + &m - 2)));
    divides(&m, &last)
}

/// For a prime q, 2^q − 1 passes a strong test to base 2 even if it is not a prime.
fn long_prime(case: &mut Case) -> Checked {
    let (q, key) = (case.small("q", 3..=20_000)? as u64, read_key(case)?);
    let (p, budget) = ((BigInt::one() << q) - 1, &Budget::default());
    let (is_prime, fast) = (is_mersenne_prime(q), to_fast(&p));
    case.either(is_prime, ["prime", "not prime"]);
    let found = arith::is_prime(&fast, budget)?;
    case.same("whether 2^q − 1 is prime", is_prime, found)?;
    if !is_prime {
        return Ok(());
    }
    let product = to_fast(&(&p * ((1_u64 << 31) - 1)));
    case.holds(
        "a multiple is no prime",
        !arith::is_prime(&product, budget)?,
    )?;
    let x = long_number(key, q - 1);
    let square = &x * &x % &p;
    let roots = from_fast(&arith::sqrt_mod(&to_fast(&square), &fast, budget)?);
    case.holds("the roots are ±x", roots == [x.clone(), &p - &x])?;
    // −1 is no square, since p ≡ 3 (mod 4).
    let found = arith::legendre(&to_fast(&-&square), &fast, budget)?;
    case.same("the symbol of −x²", -1, found)?;
    let order = Order::new((square - &p) * 4)?;
    let b = form::prime_form(&order, &fast, budget)?.map(|form| BigInt::from(form.b()));
    case.holds("the prime form has b ≡ ±2x", b == Some(x * 2))
}

/// k = pᵉ of about so many bits, times one further prime.
fn prime_power(source: &mut Source, bits: u64) -> Input {
    let p: u64 = source.pick(&[2, 101, 65_537, (1 << 61) - 1]);
    let exponent = bits / u64::from((p - 1).ilog2() + 1);
    input![p, exponent.max(3), 1, key(source)]
}

fn many_primes(source: &mut Source, count: u64) -> Input {
    input![101, 1, count - 1, key(source)]
}

/// A square that is prime to k = pᵉ · 3 · 5 · 7 ⋯ has two roots at each odd prime, and four at 2ᵉ.
fn long_modulus(case: &mut Case) -> Checked {
    let (p, exponent) = (case.integer("p"), read_size(case, "e", INPUT_BITS)?);
    let (count, key) = (read_size(case, "primes", MOST_PRIMES - 1)?, read_key(case)?);
    let is_two = p == 2.into() && exponent >= 3;
    let is_odd = [101, 65_537, (1_u64 << 61) - 1]
        .map(BigInt::from)
        .contains(&p);
    skip_if(!is_two && !is_odd || (p.bits() - 1) * exponent > INPUT_BITS)?;
    let flags = prime_flags(100);
    let small = (3..100_usize).filter(|&n| flags[n]).take(count as usize);
    let small: BigInt = small.map(BigInt::from).product();
    let (k, radical) = (p.pow(exponent as u32) * &small, p * small);
    let mut x = long_number(key, k.bits());
    while !(&x % &radical).gcd(&radical).is_one() {
        x += 1;
    }
    let square = &x * &x % &k;
    let roots = arith::sqrt_mod(&to_fast(&square), &to_fast(&k), &Budget::default())?;
    case.class("two roots or more");
    let expected = 2_u64 << (count + u64::from(is_two));
    case.same("the number of roots", expected, roots.len())?;
    case.holds("the roots ascend", roots.is_sorted_by(|x, y| x < y))?;
    let is_root = |x: BigInt| !x.is_negative() && x < k && ((&x * &x - &square) % &k).is_zero();
    case.holds(
        "each is a least root",
        roots.iter().map(BigInt::from).all(is_root),
    )
}

/// If a > 0 is odd and prime to x, and n = x² + am is 5 modulo 8, then (a/n) = (n/a) = 1 by
/// reciprocity, and (−2/n) = −1.
fn symbol(case: &mut Case) -> Checked {
    let (bits, key) = (read_size(case, "bits", INPUT_BITS)?, read_key(case)?);
    let [a, x, ..] = continuant(&quotients(key, bits / 2));
    let [a, x] = if a.is_odd() { [a, x] } else { [x, a] };
    let mut n = &x * &x + &a * long_number(key, bits / 2 + 1);
    while &n % 8u8 != 5.into() {
        n += &a;
    }
    let [a, n] = [a, n].each_ref().map(to_fast);
    case.class("planted");
    let found = [arith::jacobi(&a, &n)?, arith::kronecker(&(&a * -2), &n)];
    case.same("(a/n) and (−2a/n)", [1, -1], found)
}
