use quadorder::Integer;
use quadorder::arith::*;

use crate::support::{budget, int, power};

fn discriminants() -> impl Iterator<Item = i64> {
    (-300..300i64).filter(|d| *d != 0 && d.rem_euclid(4) < 2)
}

#[test]
fn both_algorithms_give_thorups_symbol() {
    for algorithm in [SymbolAlgorithm::RemovingTwos, SymbolAlgorithm::KeepingTwos] {
        for (a, b) in (-70..70i64).flat_map(|a| (-70..70i64).map(move |b| (a, b))) {
            let expected = match b.rem_euclid(4) {
                0 | 1 if b != 0 => Some(kronecker(&int(b), &int(a))),
                _ => jacobi(&int(a), &int(b)).ok(),
            };
            assert_eq!(
                reciprocity_symbol(&int(a), &int(b), algorithm, &budget()).ok(),
                expected,
                "({a}/{b})"
            );
        }
    }
}

#[test]
fn gausss_lemma_counts_the_negative_residues() {
    for (a, p) in [3, 5, 7, 89, 103]
        .into_iter()
        .flat_map(|p| (-p..2 * p).map(move |a: i64| (a, p)))
    {
        let count = (1..=p / 2)
            .filter(|x| (a * x).rem_euclid(p) > p / 2)
            .count();
        assert_eq!(
            gauss_lemma(&int(a), &int(p), &budget()).ok(),
            (a % p != 0).then_some(int(count))
        );
    }
    let p = power(2, 127) - 1;
    assert_eq!(gauss_lemma(&int(2), &p, &budget()), Ok(power(2, 125)));
}

#[test]
fn prime_discriminants_multiply_back() {
    for d in discriminants() {
        let (f, primes) = prime_discriminants(&int(d), &budget()).unwrap();
        assert_eq!(primes.iter().product::<Integer>() * &f * &f, d);
        let is_prime_discriminant = |n: i64| {
            [-4, 8, -8].contains(&n)
                || n.rem_euclid(4) == 1 && is_prime(&int(n.abs()), &budget()).unwrap()
        };
        assert!(
            primes
                .iter()
                .all(|n| is_prime_discriminant(n.try_into().unwrap())),
            "{d}"
        );
    }
}

#[test]
fn gauss_sums_are_the_complex_sums() {
    for (d, n) in discriminants().flat_map(|d| (1..=6).map(move |m| (d, m * d.abs()))) {
        let (sign, radicand) = gauss_sum(&int(d), &int(n), &budget()).unwrap();
        let radicand = i64::try_from(radicand).unwrap() as f64;
        let terms = (1..=n).filter(|&a| int(a).gcd(&int(n)) == 1);
        let terms = terms.map(|a| {
            (
                f64::from(kronecker(&int(d), &int(a))),
                std::f64::consts::TAU * a as f64 / n as f64,
            )
        });
        let sum: f64 = terms
            .map(|(chi, angle)| chi * if d > 0 { angle.cos() } else { angle.sin() })
            .sum();
        assert!(
            (sum - f64::from(sign) * radicand.abs().sqrt()).abs() < 1e-6,
            "{d} {n}"
        );
    }
}
