use quadorder::arith::{factor, factor_with, is_prime, jacobi, kronecker, legendre, sqrt_mod};
use quadorder::{ErrorKind, Integer, Limit};

use crate::support::{Seeded, budget, int, power, remainder};

fn product(factors: &[(Integer, u32)]) -> Integer {
    factors.iter().map(|(p, e)| p.pow(*e)).product()
}

#[test]
fn small_numbers_factor_as_by_trial_division() {
    for n in (1..3000i64).chain(1_048_000..1_070_000) {
        let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
        assert_eq!(is_prime(&int(n), &budget()), Ok(prime), "{n}");
        let factors = factor(&int(-n), &budget()).unwrap();
        assert_eq!(product(&factors), n);
        assert!(factors.is_sorted_by(|p, q| p.0 < q.0));
        assert!(factors.iter().all(|(p, _)| is_prime(p, &budget()).unwrap()));
    }
    assert!(factor(&int(0), &budget()).is_err());
}

#[test]
fn strong_pseudoprimes_are_composite_and_mersenne_primes_prime() {
    for n in [
        3_215_031_751i128,
        3_825_123_056_546_413_051,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
    ] {
        assert_eq!(is_prime(&int(n), &budget()), Ok(false), "{n}");
    }
    // 2^p − 1 passes the test to base 2 for every prime p.
    let passes = |&e: &u32| is_prime(&(power(2, e) - 1), &budget()).unwrap();
    let exponents: Vec<_> = (50..700).filter(passes).collect();
    assert_eq!(exponents, [61, 89, 107, 127, 521, 607]);
}

#[test]
fn products_of_known_primes_come_apart() {
    let mut seeded = Seeded(1);
    let shapes: [&[(u32, u32)]; 10] = [
        &[(15, 1), (15, 1)],
        &[(10, 1), (10, 1), (10, 1)],
        &[(9, 1), (10, 1)],
        &[(10, 2), (10, 1)],
        &[(4, 1), (4, 3), (5, 1), (5, 1), (6, 2)],
        &[(30, 6)],
        &[(4, 200), (25, 1)],
        &[(11, 1), (40, 1)],
        &[(10, 1), (35, 2)],
        &[(8, 1), (120, 1)],
    ];
    for shape in shapes.iter().cycle().take(60) {
        let mut factors: Vec<_> = shape
            .iter()
            .map(|&(digits, e)| (seeded.prime(digits), e))
            .collect();
        factors.sort();
        assert_eq!(factor(&product(&factors), &budget()), Ok(factors));
    }
}

#[test]
fn a_hard_number_stops_at_the_limit_unless_a_factor_is_known() {
    let mut seeded = Seeded(2);
    let (p, q) = (seeded.prime(39), seeded.prime(41));
    let (n, budget) = (&p * &q * 12, budget().with_limit(Limit::Search, 1_000_000));
    let error = factor_with(&n, &[int(0), int(7), n.clone()], &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Search));
    let expected = vec![(int(2), 2), (int(3), 1), (p, 1), (q.clone(), 1)];
    assert_eq!(factor_with(&n, &[q * -5], &budget), Ok(expected));
}

#[test]
fn symbols_meet_their_definitions() {
    let at_prime = |a: i64, p: i64| match p {
        2 => [0, 1, 0, -1, 0, -1, 0, 1][a.rem_euclid(8) as usize],
        _ => (0..p).filter(|x| (x * x - a) % p == 0).count() as i8 - 1,
    };
    for (a, n) in (-60..=60i64).flat_map(|a| (-60..=60).map(move |n| (a, n))) {
        let expected = match factor(&int(n), &budget()) {
            Ok(factors) => {
                let parts = factors
                    .iter()
                    .map(|(p, e)| at_prime(a, p.try_into().unwrap()).pow(*e));
                parts.product::<i8>() * if a < 0 && n < 0 { -1 } else { 1 }
            }
            Err(_) => i8::from(a.abs() == 1),
        };
        assert_eq!(kronecker(&int(a), &int(n)), expected, "({a}/{n})");
        let odd = n > 0 && n % 2 == 1;
        assert_eq!(jacobi(&int(a), &int(n)).ok(), odd.then_some(expected));
        let prime = odd && is_prime(&int(n), &budget()).unwrap();
        assert_eq!(
            legendre(&int(a), &int(n), &budget()).ok(),
            prime.then_some(expected)
        );
    }
}

#[test]
fn large_symbols_are_products_of_small_ones() {
    let mut seeded = Seeded(3);
    for count in (2..30).cycle().take(400) {
        let a = seeded.digits(9 * count) * seeded.small(4);
        let parts: Vec<_> = (0..count).map(|_| seeded.prime(9)).collect();
        let expected: i8 = parts
            .iter()
            .map(|p| kronecker(&remainder(&a, p), p))
            .product();
        assert_eq!(kronecker(&a, &parts.iter().product()), expected);
    }
}

#[test]
fn square_roots_are_those_of_a_search() {
    for k in (1..=200i64).chain([256, 512, 729, 769, 1800]) {
        for a in -2..k {
            let expected: Vec<_> = (0..k).filter(|x| (x * x - a) % k == 0).map(int).collect();
            assert_eq!(
                sqrt_mod(&int(a), &int(k), &budget()),
                Ok(expected),
                "{a} mod {k}"
            );
        }
    }
}

#[test]
fn square_roots_modulo_large_numbers() {
    let mut seeded = Seeded(4);
    let moduli = [
        (power(2, 64) - power(2, 32) + 1, 2),
        (power(2, 224) - power(2, 96) + 1, 2),
        (power(2, 301), 4),
        (seeded.prime(25).pow(5) * power(2, 70), 8),
    ];
    for (k, count) in moduli.iter().cycle().take(20) {
        let x = remainder(&(seeded.digits(200) * 2 + 1), k);
        let roots = sqrt_mod(&(&x * &x), k, &budget()).unwrap();
        assert!(roots.contains(&x) && roots.len() == *count);
        assert!(
            roots
                .iter()
                .all(|y| remainder(&(y * y - &x * &x), k).is_zero())
        );
    }
    let error = sqrt_mod(&int(0), &power(10, 40), &budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Items));
}
