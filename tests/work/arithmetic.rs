//! Factoring, symbols, matrices and continued fractions.

use quadorder::Integer;
use quadorder::Limit::{Items, Memory, Search, Steps};
use quadorder::arith::{self, SymbolAlgorithm};
use quadorder::fraction::Surd;
use quadorder::matrix::Matrix;

use crate::power;
use crate::record::Record;

fn mersenne(exponent: u32) -> Integer {
    power(2, exponent) - 1
}

#[test]
fn factoring() {
    Record::check("factoring", |record| {
        for (p, q) in [
            (1_000_000_007_i64, 9_999_999_967_i64.into()),
            (1_000_000_000_039, 9_999_999_999_971_i64.into()),
            (100_000_000_000_031, 999_999_999_999_989_i64.into()),
            (1031, mersenne(89)),
            (4099, mersenne(89)),
            (100_003, mersenne(127)),
            (1_000_003, mersenne(521)),
            (1_000_000_007, mersenne(521)),
        ] {
            let name = format!("{p} times a prime of {} bits", q.bits());
            record.job(&name, &[Search], |b| arith::factor(&(&q * p), b));
        }
        record.job("a seventh power", &[Search], |b| {
            arith::factor(&power(1031, 7), b)
        });
        record.job("with a hint", &[Search], |b| {
            arith::factor_with(&(mersenne(89) * mersenne(107)), &[mersenne(89)], b)
        });
        record.job("very long", &[Search], |b| {
            arith::factor(&(power(3, 12_000) * 5), b)
        });
    });
}

#[test]
fn residues() {
    Record::check("residues", |record| {
        for (name, n) in [
            ("2^127 - 1", mersenne(127)),
            ("2^521 - 1", mersenne(521)),
            ("2^128 + 51", power(2, 128) + 51),
            ("2^130 + 169", power(2, 130) + 169),
            ("twice a prime", mersenne(127) * 2),
            ("thrice a prime", mersenne(127) * 3),
        ] {
            record.job(&format!("primality of {name}"), &[Steps], |b| {
                arith::is_prime(&n, b)
            });
        }
        for (name, a, k) in [
            ("2 modulo (2^89 - 1) 7^40", 2, mersenne(89) * power(7, 40)),
            ("4 modulo 2^107 - 1", 4, mersenne(107)),
            ("25 modulo 2^127 - 1", 25, mersenne(127)),
            ("9 modulo 2^127 - 1", 9, mersenne(127)),
            ("81 modulo 3^4 · 280", 81, power(3, 4) * 280),
            ("17 modulo 2^40000", 17, power(2, 40_000)),
        ] {
            record.job(&format!("roots of {name}"), &[Steps, Items, Memory], |b| {
                arith::sqrt_mod(&a.into(), &k, b)
            });
        }
        let (a, p) = (power(3, 70), mersenne(127));
        record.job("Gauss's lemma", &[Steps], |b| arith::gauss_lemma(&a, &p, b));
        record.job("Thorup's symbol", &[Search], |b| {
            arith::reciprocity_symbol(&a, &p, SymbolAlgorithm::RemovingTwos, b)
        });
    });
}

#[test]
fn matrices_and_fractions() {
    let entry = |i: i64, j: i64| (i * i * 31 + j * j * j * 17 + i * j * 7) % 199 - 99;
    let rows = |scale: Integer, size| {
        let row = |i| {
            (0..size)
                .map(|j| &scale * entry(i, j) + entry(j, i))
                .collect::<Vec<_>>()
        };
        Matrix::new((0..size).map(row).collect::<Vec<_>>()).unwrap()
    };
    Record::check("matrices_and_fractions", |record| {
        record.job("Smith form", &[Steps, Items], |b| {
            rows(0.into(), 12).smith_form(b)
        });
        record.job("Smith form, long entries", &[Steps], |b| {
            rows(power(3, 50), 3).smith_form(b)
        });
        let surd = Surd::new(5, -7, 1_000_003).unwrap();
        record.job("continued fraction", &[Steps, Search], |b| {
            surd.continued_fraction(b)?.value(b)
        });
        record.job("Farey neighbours", &[Steps], |b| {
            surd.farey_neighbours(&power(10, 50), b)
        });
    });
}
