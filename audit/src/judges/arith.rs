//! Symbols, factors and square roots.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use quadorder_reference::integers::{divides, gcd};
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::thorup::kvadr::gauss_sums::Character;
use quadorder_reference::thorup::kvadr::symbols;

use super::{Facts, Judge, Line, Sheet, afford, classify_size, longest, reply, require};
use crate::tester::{Checked, Plain, Stop};

pub const JUDGES: &[(&str, Judge)] = &[
    ("kronecker", |line, q| symbol(line.several()?, q)),
    ("symbol legendre", legendre),
    ("symbol jacobi", jacobi),
    ("symbol reciprocity", reciprocity),
    ("symbol gauss-lemma", gauss_lemma),
    ("symbol prime-discriminants", prime_discriminants),
    ("symbol gauss-sum", gauss_sum),
    ("factor", factor),
    ("sqrt", square_roots),
];

/// The most square roots that are checked one by one.
const MOST_ROOTS: u32 = 100_000;

fn symbol([a, n]: [BigInt; 2], q: &mut Sheet) -> Checked {
    let symbol = kronecker(&a, &n);
    q.is("symbol", symbol);
    q.class(format!("the symbol is {symbol}"));
    q.class_if(n.is_zero(), "n = 0");
    q.class_if(n.is_even(), "n even");
    q.class_if(a.is_negative() && n.is_negative(), "both negative");
    classify_size(q, "integers", longest([&a, &n]));
    Ok(())
}

fn legendre(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, p] = line.several()?;
    require(p.is_odd() && q.facts.is_prime(&p)?, "p is no odd prime")?;
    symbol([a, p], q)
}

fn jacobi(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, n] = line.several()?;
    require(n.is_odd() && n.is_positive(), "n is not odd and positive")?;
    symbol([a, n], q)
}

/// Thorup's (a/D) is the usual (D/a).
fn reciprocity(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, n] = line.several()?;
    line.has("keep-twos");
    let why = "n is neither a discriminant nor odd and positive";
    require(symbols::is_denominator(&n), why)?;
    let is_discriminant = symbols::is_discriminant(&n);
    let symbol = match is_discriminant {
        true => kronecker(&n, &a),
        false => kronecker(&a, &n),
    };
    q.is("symbol", symbol);
    q.either(is_discriminant, ["a discriminant below", "n ≡ 3 mod 4"]);
    Ok(())
}

fn gauss_lemma(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, p] = line.several()?;
    q.is(
        "negative_residues",
        symbols::negative_residues(&a, &p)?.plain(),
    );
    symbol([a, p], q)
}

fn prime_discriminants(line: &mut Line, q: &mut Sheet) -> Checked {
    let d = line.integer()?;
    let factors = symbols::prime_discriminants(&d)?;
    let conductor = (d / factors.iter().product::<BigInt>()).sqrt();
    q.is("conductor", conductor.plain());
    q.is("prime_discriminants", factors.plain());
    q.either(conductor.is_one(), ["fundamental", "conductor > 1"]);
    q.class_if(factors.iter().any(Integer::is_even), "an even factor");
    Ok(())
}

fn gauss_sum(line: &mut Line, q: &mut Sheet) -> Checked {
    let d = line.integer()?;
    let n = if line.is_done() {
        d.abs()
    } else {
        line.integer()?
    };
    let radicand: BigInt = symbols::prime_discriminants(&d)?.iter().product();
    require(n.is_positive(), "the modulus is not positive")?;
    let sign = Character::new(&d, n.to_usize().ok_or(Stop::Skipped)?)?.gauss_sum_sign();
    q.is("sign", sign);
    q.is("radicand", radicand.plain());
    q.class(format!("the sign is {sign}"));
    Ok(())
}

fn factor(line: &mut Line, q: &mut Sheet) -> Checked {
    let (n, facts) = (line.integer()?, q.facts.clone());
    require(!n.is_zero(), "0 has no factorisation")?;
    q.is("sign", if n.is_negative() { -1 } else { 1 });
    q.class_if(n.is_negative(), "negative");
    q.class_if(n.abs().is_one(), "a unit");
    let is_fermat =
        n > BigInt::from(2) && n.bits() <= 300 && BigInt::from(2).modpow(&(&n - 1), &n).is_one();
    if is_fermat {
        q.either(facts.is_prime(&n)?, ["a prime", "a pseudoprime to base 2"]);
    }
    classify_size(q, "n", n.bits());
    q.only("factors", move |found, _| {
        let factors = reply::list(found, |power| reply::array(power, reply::count))?;
        let mut rest = n.abs();
        for [p, exponent] in &factors {
            require(divides(p, &n), format_args!("but {p} does not divide n"))?;
            require(facts.is_prime(p)?, format_args!("but {p} is not a prime"))?;
            let right = remove(&mut rest, p);
            let why = format_args!("but the exponent of {p} is {right}, and it must come once");
            require(right > 0 && *exponent == right.into(), why)?;
        }
        require(rest.is_one(), format_args!("which lacks the factor {rest}"))
    });
    Ok(())
}

/// Divides n ≠ 0 by p as often as it can, and says how often.
fn remove(n: &mut BigInt, p: &BigInt) -> u32 {
    let mut exponent = 0;
    while divides(p, n) {
        *n /= p;
        exponent += 1;
    }
    exponent
}

/// The number of square roots of a modulo pᵉ.
fn local_count(a: &BigInt, p: &BigInt, e: u32) -> BigInt {
    let mut unit = a.mod_floor(&p.pow(e));
    if unit.is_zero() {
        return p.pow(e / 2);
    }
    let v = remove(&mut unit, p);
    let of_unit = match p.is_even() {
        _ if v % 2 == 1 => 0,
        // A unit is a square modulo 2, 4 or a higher power if it is 1 modulo 2, 4 or 8.
        true => {
            let modulus = 1_u8 << (e - v).min(3);
            u8::from((unit % modulus).is_one()) * modulus / 2
        }
        false => (1 + kronecker(&unit, p)) as u8,
    };
    p.pow(v / 2) * of_unit
}

/// The number of square roots of a modulo k > 0.
pub fn root_count(facts: &Facts, a: &BigInt, k: &BigInt) -> Checked<BigInt> {
    let factors = facts.factors(k)?;
    Ok(factors.iter().map(|(p, e)| local_count(a, p, *e)).product())
}

/// Requires these to be all `count` square roots of a modulo k.
pub fn require_roots(roots: &[BigInt], a: &BigInt, k: &BigInt, count: &BigInt) -> Checked {
    for x in roots {
        let why = format_args!("but {x} is not from 0 to {}", k - 1);
        require(!x.is_negative() && x < k, why)?;
        require(
            divides(k, &(x * x - a)),
            format_args!("but {x} is no square root"),
        )?;
    }
    reply::distinct(roots, "which has a root twice")?;
    reply::of_length(roots.len(), count.clone())
}

fn square_roots(line: &mut Line, q: &mut Sheet) -> Checked {
    let [a, k] = line.several()?;
    require(!k.is_zero(), "the modulus is zero")?;
    q.class_if(k.is_negative(), super::CONVENTION);
    let (k, factors) = (k.abs(), q.facts.factors(&k)?);
    let count: BigInt = factors
        .iter()
        .map(|(p, e)| local_count(&a, p, *e))
        .product();
    afford(count <= MOST_ROOTS.into())?;
    q.class_if(count > 4096.into(), super::CONVENTION);
    q.either(count.is_zero(), ["no root", "some roots"]);
    q.class_if(!gcd(&a, &k).is_one(), "a shares a factor with k");
    q.class(match &factors[..] {
        [] => "k = 1",
        [(_, 1)] => "a prime modulus",
        [(p, _)] if p.is_even() => "a power of 2",
        [_] => "a power of an odd prime",
        _ => "several primes",
    });
    q.class_if(factors.iter().any(|(_, e)| *e >= 16), "a high prime power");
    let is_deep = |(p, _): &(BigInt, u32)| (p - 1_u8).trailing_zeros() >= Some(16);
    q.class_if(factors.iter().any(is_deep), "a prime that is 1 mod 2^16");
    classify_size(q, "k", k.bits());
    q.only("roots", move |found, _| {
        require_roots(&reply::list(found, reply::integer)?, &a, &k, &count)
    });
    Ok(())
}
