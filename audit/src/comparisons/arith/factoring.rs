//! Primality, factoring and square roots modulo k.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use quadorder::tuning::Method;
use quadorder::{Budget, ErrorKind, Integer, arith};
use quadorder_reference::integers::{divides, gcd};
use quadorder_reference::thorup::beyond::arithmetic::{
    factorise, is_prime, is_probable_prime, kronecker, square_roots,
};

use crate::comparisons::support::{SIZES, all_to_fast, from_fast, several, size, skip_if, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// Up to this many bits the reference divides by trial.
const TRIAL_BITS: u64 = 32;

/// Composites that pass strong tests to base 2, up to the first 13 primes; squares that pass to
/// base 2; and strong Lucas pseudoprimes.
const PSEUDOPRIMES: [u128; 11] = [
    2047,
    3_215_031_751,
    341_550_071_728_321,
    3_825_123_056_546_413_051,
    318_665_857_834_031_151_167_461,
    3_317_044_064_679_887_385_961_981,
    1093 * 1093,
    3511 * 3511,
    5459,
    5777,
    10877,
];

pub fn comparisons() -> Vec<Comparison> {
    let primality = Comparison::new("arith.is_prime", candidate, primality)
        .covers("arith::is_prime")
        .requires(SIZES)
        .requires(["prime", "not prime", "by trial division", "n < 2"])
        .cases(300);
    vec![
        PSEUDOPRIMES
            .into_iter()
            .fold(primality, |comparison, n| comparison.pin(input![n])),
        Comparison::new("arith.factor", product, factor)
            .covers("arith::factor")
            .requires(SIZES)
            .requires([
                "by trial division",
                "repeated prime",
                "two primes above 2^32",
                "n < 0",
                "error: InvalidArgument",
            ])
            .pin(input![0])
            .pin(input![999_999_999_999_989_u64, 999_999_999_999_947_u64])
            .climbs(Ladder::linear(
                "bits of a product of two primes",
                12,
                [60, 132, 228],
                semiprime,
            ))
            .cases(120),
        Comparison::new("arith.factor_sieved", large_primes, factor_sieved)
            .requires(["repeated prime", "two primes above 2^32"])
            .cases(16),
        Comparison::new("arith.factor_with", helped_product, factor_with)
            .covers("arith::factor_with")
            .requires([
                "two primes above 2^80",
                "a hint does not divide n",
                "error: InvalidArgument",
            ])
            .pin(input![0, 3])
            .cases(30),
        Comparison::new("arith.sqrt_mod", small_congruence, roots_by_search)
            .covers("arith::sqrt_mod")
            .requires([
                "no root",
                "more than 4 roots",
                "8 | k",
                "k < 0",
                "a shares a prime with k",
                "error: DivisionByZero",
            ])
            .pin(input![1, 0])
            .cases(1000),
        Comparison::new("arith.sqrt_mod_large", large_congruence, roots_by_count)
            .covers("arith::sqrt_mod")
            .requires(SIZES)
            .requires([
                "no root",
                "p = 2",
                "p ≡ 1 (mod 8)",
                "p ≡ 3 (mod 4)",
                "p ≡ 5 (mod 8)",
                "e > 1",
            ])
            .cases(120),
    ]
}

/// The first prime from n on.
pub fn prime_from(mut n: BigInt) -> BigInt {
    while !is_probable_prime(&n) {
        n += 1;
    }
    n
}

/// A prime of up to about `bits` bits.
pub fn prime(source: &mut Source, bits: u64) -> BigInt {
    prime_from(source.natural(bits))
}

fn candidate(source: &mut Source) -> Input {
    input![match source.range(0..=4) {
        0 | 1 => source.integer(200),
        2 | 3 => prime(source, 140),
        // Numbers of this shape are the likeliest to pass a strong test.
        _ => {
            let p = prime(source, 70);
            ((&p - 1) * source.range(1..=4) + 1) * p
        }
    }]
}

/// Factors whose product is quick to factor: all but one have at most 40 bits.
fn product(source: &mut Source) -> Input {
    let first = if source.one_in(3) {
        prime(source, 130)
    } else {
        source.integer(64)
    };
    let mut input = input![first];
    for _ in 0..source.range(0..=3) {
        let p = prime(source, 40);
        input = input.and(vec![p; source.pick(&[1, 1, 2, 3])]);
    }
    input
}

fn semiprime(source: &mut Source, bits: u64) -> Input {
    input![].and([bits / 2, bits - bits / 2].map(|bits| prime_from(source.patternless(bits))))
}

/// Two primes above 2^32, and at times a smaller one or its square.
fn large_primes(source: &mut Source) -> Input {
    let [p, q, r] = [33..=52, 33..=52, 11..=18].map(|bits| {
        let bits = source.range(bits);
        prime_from(source.exact_bits(bits))
    });
    let third = source.pick(&[BigInt::one(), r.clone(), r.pow(2)]);
    input![p * q * third]
}

fn helped_product(source: &mut Source) -> Input {
    let [p, q] = [(); 2].map(|()| prime_from(source.exact_bits(90)));
    let n = p.pow(source.pick(&[1, 2])) * q * source.nonzero(20);
    input![n, source.integer(40), p * source.nonzero(20)]
}

fn small_congruence(source: &mut Source) -> Input {
    let part = |source: &mut Source| source.pick(&[1, 2, 3, 4, 8, 9, 16, 25, 27, 32, 49, 64]);
    let k = source.signed(40) * part(source) * part(source);
    let a = source.integer(100);
    input![
        if source.one_in(3) { a } else { a.pow(2) } * part(source),
        k
    ]
}

fn large_congruence(source: &mut Source) -> Input {
    let (p, e) = match source.range(0..=3) {
        0 | 1 => (prime(source, 140), source.range(1..=2)),
        2 => (prime(source, 8), source.range(1..=40)),
        _ => (2.into(), source.range(3..=200)),
    };
    let mut m = BigInt::from(source.range(1..=400));
    let mut x = source.integer(200);
    for n in [&mut m, &mut x].into_iter().filter(|n| divides(&p, n)) {
        *n += 1;
    }
    input![if source.one_in(4) { x } else { x.pow(2) }, m, p, e]
}

fn primality(case: &mut Case) -> Checked {
    let n = case.integer("n");
    size(case, [&n]);
    case.class_if(n < 2.into(), "n < 2");
    case.class_if(n.bits() <= TRIAL_BITS, "by trial division");
    let reference = if n.bits() <= TRIAL_BITS {
        is_prime(&n)?
    } else {
        is_probable_prime(&n)
    };
    case.either(reference, ["prime", "not prime"]);
    case.same(
        "whether n is prime",
        reference,
        arith::is_prime(&to_fast(&n), &Budget::default())?,
    )
}

/// Checks a factorisation of n. One may be given up on only above 10³⁰.
fn factorisation(
    case: &mut Case,
    n: &BigInt,
    fast: quadorder::Result<Vec<(Integer, u32)>>,
) -> Checked {
    let gave_up = fast.as_ref().is_err_and(quadorder::Error::is_limit);
    skip_if(gave_up && n.abs() > BigInt::from(10).pow(30))?;
    let fast = case.unless(&[(n.is_zero(), ErrorKind::InvalidArgument)], fast)?;
    let factors: Vec<_> = fast
        .iter()
        .map(|(p, exponent)| (BigInt::from(p), *exponent))
        .collect();
    case.class_if(
        factors.iter().any(|(_, exponent)| *exponent > 1),
        "repeated prime",
    );
    for bits in [32, 80] {
        let large = factors.iter().filter(|(p, _)| p.bits() > bits).count();
        case.class_if(large > 1, &format!("two primes above 2^{bits}"));
    }
    if n.bits() <= TRIAL_BITS {
        case.class("by trial division");
        return case.same("the factors", factorise(n)?, factors);
    }
    case.same(
        "the product",
        n.abs(),
        factors
            .iter()
            .map(|(p, exponent)| p.pow(*exponent))
            .product::<BigInt>(),
    )?;
    case.holds(
        "the primes ascend",
        factors.is_sorted_by(|first, second| first.0 < second.0),
    )?;
    factors.iter().try_for_each(|(p, exponent)| {
        case.holds(
            format!("{p} is a prime factor"),
            *exponent > 0 && is_probable_prime(p),
        )
    })
}

fn factor(case: &mut Case) -> Checked {
    let n: BigInt = several(case, "factor", 16).iter().product();
    size(case, [&n]);
    case.class_if(n.is_negative(), "n < 0");
    factorisation(case, &n, arith::factor(&to_fast(&n), &Budget::default()))
}

fn factor_with(case: &mut Case) -> Checked {
    let (n, hints) = (case.integer("n"), several(case, "hint", 16));
    case.class_if(
        hints.iter().any(|hint| !divides(hint, &n)),
        "a hint does not divide n",
    );
    // Too little to find a large prime unaided.
    let budget = Budget::default().with_limit(quadorder::Limit::Search, 2_000_000);
    let fast = arith::factor_with(&to_fast(&n), &all_to_fast(&hints), &budget);
    skip_if(fast.as_ref().is_err_and(quadorder::Error::is_limit))?;
    factorisation(case, &n, fast)
}

fn roots_by_search(case: &mut Case) -> Checked {
    let (a, k) = (case.integer("a"), case.small("k", -(1 << 20)..=1 << 20)?);
    let fast = arith::sqrt_mod(&to_fast(&a), &k.into(), &Budget::default());
    let fast = case.unless(&[(k == 0, ErrorKind::DivisionByZero)], fast)?;
    let roots = square_roots(&a, &k.into())?;
    case.class_if(roots.is_empty(), "no root");
    case.class_if(roots.len() > 4, "more than 4 roots");
    case.class_if(k % 8 == 0, "8 | k");
    case.class_if(k < 0, "k < 0");
    case.class_if(!gcd(&a, &k.into()).is_one(), "a shares a prime with k");
    case.same("the roots", roots, fast)
}

/// For k = mpᵉ with p ∤ am: each root is checked, and their number is that modulo m times that
/// modulo p, or modulo 8 for a higher power of 2, by Hensel's lemma.
fn roots_by_count(case: &mut Case) -> Checked {
    let (a, m, p) = (
        case.integer("a"),
        BigInt::from(case.small("m", 1..=10_000)?),
        case.integer("p"),
    );
    let e = case.small("e", 1..=200)? as u32;
    skip_if(p.bits() * u64::from(e) > 1000 || !is_probable_prime(&p) || divides(&p, &(&a * &m)))?;
    let k = &m * p.pow(e);
    size(case, [&k]);
    case.class_if(e > 1, "e > 1");
    case.class(match u8::try_from(&p % 8u8) {
        Ok(1) => "p ≡ 1 (mod 8)",
        Ok(2) => "p = 2",
        Ok(5) => "p ≡ 5 (mod 8)",
        _ => "p ≡ 3 (mod 4)",
    });
    let at_p = if p.is_even() {
        square_roots(&a, &p.pow(e.min(3)))?.len()
    } else {
        (1 + kronecker(&a, &p)) as usize
    };
    let roots = from_fast(&arith::sqrt_mod(
        &to_fast(&a),
        &to_fast(&k),
        &Budget::default(),
    )?);
    case.class_if(roots.is_empty(), "no root");
    case.same(
        "the number of roots",
        square_roots(&a, &m)?.len() * at_p,
        roots.len(),
    )?;
    case.holds("the roots ascend", roots.is_sorted_by(|x, y| x < y))?;
    roots.iter().try_for_each(|x| {
        case.holds(
            format!("{x} is a least root"),
            !x.is_negative() && *x < k && divides(&k, &(x * x - &a)),
        )
    })
}

/// By the quadratic sieve alone.
fn factor_sieved(case: &mut Case) -> Checked {
    let n = case.integer("n");
    skip_if(n.bits() > 160)?;
    let budget = Budget::default().with_method(Method::Sieve);
    factorisation(case, &n, arith::factor(&to_fast(&n), &budget))
}
