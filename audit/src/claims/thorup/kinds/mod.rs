//! The kinds of value that Thorup's statements speak of.
//!
//! A `height` bounds the small values, and `bits` the seeded ones.

mod forms;
mod matrices;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use quadorder_reference::thorup::beyond::arithmetic::is_prime;
use quadorder_reference::thorup::kvadr::gauss_sums::Character;
use quadorder_reference::thorup::{Form, Pair, pair};

use super::inputs::Kind;
use crate::claims::Rng;

pub(super) use forms::*;
pub(super) use matrices::*;

/// 0, 1, −1, 2, −2, … up to the height.
fn by_size(height: i64) -> impl Iterator<Item = i64> + Clone {
    (1..=2 * height + 1).map(|n| if n % 2 == 0 { n / 2 } else { -(n / 2) })
}

/// Every list of the given length with entries among the values.
fn lists(length: usize, values: impl Iterator<Item = i64> + Clone) -> Vec<Vec<BigInt>> {
    let extend = |list: Vec<BigInt>| {
        values
            .clone()
            .map(move |x| [&list[..], &[x.into()]].concat())
    };
    (0..length).fold(vec![Vec::new()], |all, _| {
        all.into_iter().flat_map(extend).collect()
    })
}

/// An integer of either sign, or now and then zero.
fn signed(rng: &mut Rng, bits: u32) -> BigInt {
    if rng.range(0, 9) == 0 {
        BigInt::zero()
    } else {
        rng.nonzero(bits)
    }
}

pub(super) fn integers(height: i64, bits: u32) -> Kind<BigInt> {
    Kind::new(
        move || by_size(height).map(BigInt::from),
        move |rng| Some(signed(rng, bits)),
    )
    .about(format!(
        "integers from −{height} to {height}, then seeded ones of up to {bits} bits"
    ))
}

pub(super) fn nonzero(height: i64, bits: u32) -> Kind<BigInt> {
    integers(height, bits).such_that("not 0", |n| !n.is_zero())
}

pub(super) fn positive(height: i64, bits: u32) -> Kind<BigInt> {
    Kind::new(
        move || (1..=height).map(BigInt::from),
        move |rng| Some(rng.positive(bits)),
    )
    .about(format!(
        "integers from 1 to {height}, then seeded ones of up to {bits} bits"
    ))
}

pub(super) fn odd(height: i64, bits: u32) -> Kind<BigInt> {
    positive(height, bits).such_that("odd", |n| n.bit(0))
}

/// Primes of either sign.
pub(super) fn signed_primes(height: i64, bits: u32) -> Kind<BigInt> {
    integers(height, bits).such_that("prime", |n| is_prime(&n.abs()) == Ok(true))
}

pub(super) fn primes(height: i64, bits: u32) -> Kind<BigInt> {
    signed_primes(height, bits).such_that("positive", Signed::is_positive)
}

/// Discriminants of both signs that are not squares.
pub(super) fn discriminants(height: i64, bits: u32) -> Kind<BigInt> {
    integers(height, bits).such_that("discriminants", |d| Form::principal(d.clone()).is_ok())
}

pub(super) fn points(height: i64, bits: u32) -> Kind<Pair> {
    let small = move || by_size(height).flat_map(move |x| by_size(height).map(move |y| pair(x, y)));
    Kind::new(small, move |rng| {
        Some([signed(rng, bits), signed(rng, bits)])
    })
    .about(format!(
        "pairs of integers up to {height}, then seeded ones of up to {bits} bits"
    ))
}

/// The coefficients of finite regular continued fractions, the shortest first.
pub(super) fn coefficients(length: usize) -> Kind<Vec<BigInt>> {
    let starting = |rest: Vec<BigInt>| by_size(1).map(move |x0| [&[x0.into()], &rest[..]].concat());
    let small = move || (0..length).flat_map(|n| lists(n, 1..=3)).flat_map(starting);
    Kind::new(small, |rng| {
        Some(
            (0..rng.range(1, 9))
                .map(|n| {
                    if n == 0 {
                        signed(rng, 40)
                    } else {
                        rng.positive(8)
                    }
                })
                .collect(),
        )
        })
    .about(format!("continued fractions of up to {length} coefficients below 4, then seeded ones of up to 9 larger ones"))
}

pub(super) fn periods() -> Kind<Vec<BigInt>> {
    Kind::new(
        || (1..=3).flat_map(|n| lists(n, 1..=2)),
        |rng| Some((0..rng.range(1, 8)).map(|_| rng.positive(8)).collect()),
    )
    .about("periods of up to three 1s and 2s, then seeded ones of up to 8 terms below 256")
}

/// The pairs (t_n, x_n) of general continued fractions.
pub(super) fn terms() -> Kind<Vec<Pair>> {
    let pairs = |list: Vec<BigInt>| {
        list.chunks(2)
            .map(|n| [n[0].clone(), n[1].clone()])
            .collect()
    };
    Kind::new(
        move || (0..3).flat_map(|n| lists(2 * n, by_size(1))).map(pairs),
        move |rng| {
            Some(pairs(
                (0..2 * rng.range(1, 8)).map(|_| signed(rng, 20)).collect(),
            ))
        },
    )
    .about("up to two pairs (t_n, x_n) of −1, 0 and 1, then up to 8 seeded pairs of 20 bits")
}

/// The quadratic characters, by modulus.
pub(super) fn characters(height: i64) -> Kind<Character> {
    let modulo = |n: i64| {
        let mut all: Vec<Character> = Vec::new();
        for chi in by_size(n).filter_map(|b| Character::new(&b.into(), n as usize).ok()) {
            if !all.contains(&chi) {
                all.push(chi);
            }
        }
        all
    };
    Kind::new(
        move || (1..=height).flat_map(modulo),
        |rng| {
            let b = rng.nonzero(6);
            Character::new(&b, usize::try_from(b.abs() * rng.range(1, 3)).ok()?).ok()
        },
    )
    .about(format!(
        "the quadratic characters modulo n ≤ {height}, then seeded ones with n < 192"
    ))
}
