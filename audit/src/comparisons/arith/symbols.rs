//! The symbols of Legendre, Jacobi and Kronecker, and Gauss sums.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};
use quadorder::arith::{self, SymbolAlgorithm};
use quadorder::{Budget, ErrorKind, Integer};
use quadorder_reference::Error;
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::beyond::arithmetic::{is_probable_prime, kronecker};
use quadorder_reference::thorup::kvadr::gauss_sums::Character;
use quadorder_reference::thorup::kvadr::symbols;

use super::factoring::prime;
use crate::comparisons::support::{SIZES, in_reach, size, to_fast};
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const VALUES: [&str; 3] = ["symbol -1", "symbol 0", "symbol 1"];

/// Below this many bits a symbol is found from its definition, by search.
const SEARCHED_BITS: u64 = 16;

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("kronecker", two_integers, usual_kronecker)
            .covers("arith::kronecker")
            .requires(VALUES)
            .requires(SIZES)
            .requires(["n = 0", "n even", "both negative"])
            .pin(input![3, -4])
            .pin(input![-1, 0])
            .pin(input![i128::MIN + 1, i128::MIN])
            .cases(2000),
        Comparison::new("symbol.jacobi", odd_denominator, jacobi)
            .covers("arith::jacobi")
            .requires(VALUES)
            .requires(SIZES)
            .requires(["by definition", "error: InvalidArgument"])
            .cases(1000),
        Comparison::new("symbol.legendre", prime_denominator, legendre)
            .covers("arith::legendre")
            .requires(VALUES)
            .requires(SIZES)
            .requires(["by definition", "error: InvalidArgument"])
            .pin(input![1, 2]),
        Comparison::new("symbol.gauss_lemma", prime_denominator, gauss_lemma)
            .covers("arith::gauss_lemma")
            .requires(SIZES)
            .requires(["counted", "error: InvalidArgument"]),
        Comparison::new("symbol.reciprocity", any_denominator, reciprocity)
            .covers("arith::reciprocity_symbol")
            .requires(VALUES)
            .requires(SIZES)
            .requires([
                "b < 0",
                "b even",
                "b ≡ 3 (mod 4)",
                "by definition",
                "error: InvalidArgument",
            ])
            .pin(input![3, -4])
            .cases(500),
        Comparison::new(
            "symbol.prime_discriminants",
            discriminant,
            prime_discriminants,
        )
        .covers("arith::prime_discriminants")
        .requires([
            "factor -4",
            "factor 8",
            "factor -8",
            "a square",
            "f > 1",
            "error: NotADiscriminant",
        ])
        .pin(input![0])
        .pin(input![36])
        .cases(500),
        Comparison::new("symbol.gauss_sum", character, gauss_sum)
            .covers("arith::gauss_sum")
            .requires([
                "sign -1",
                "sign 0",
                "sign 1",
                "imaginary",
                "trivial character",
            ])
            .requires(["error: NotADiscriminant", "error: InvalidArgument"]),
    ]
}

fn two_integers(source: &mut Source) -> Input {
    let common = if source.one_in(8) {
        source.positive(70)
    } else {
        1.into()
    };
    input![source.integer(300) * &common, source.integer(300) * common]
}

fn odd_denominator(source: &mut Source) -> Input {
    let n = if source.one_in(10) {
        source.integer(70)
    } else {
        source.natural(300) | BigInt::from(1)
    };
    input![source.integer(300), n]
}

fn prime_denominator(source: &mut Source) -> Input {
    let p = match source.range(0..=7) {
        0..=2 => prime(source, 14),
        3..=6 => prime(source, 140),
        _ => source.integer(140),
    };
    let a = source.integer(200);
    input![
        a * if source.one_in(10) {
            p.clone()
        } else {
            1.into()
        },
        p
    ]
}

fn any_denominator(source: &mut Source) -> Input {
    let b = match source.range(0..=7) {
        0..=2 => source.natural(200) * 2 + 1,
        3..=6 => source.integer(200) * 4 + source.range(0..=1),
        _ => source.integer(10),
    };
    // Thorup's algorithms are slow when a is small or near b, so it is as long as b.
    input![source.exact_bits(b.bits() + 2) * source.sign(), b]
}

fn discriminant(source: &mut Source) -> Input {
    let residue = source.pick(&[0_u8, 0, 0, 0, 1, 1, 1, 1, 2, 3]);
    input![(source.integer(24) * 4u8 + residue) * source.pick(&[1_u8, 1, 4, 9, 16, 25])]
}

fn character(source: &mut Source) -> Input {
    let d = source.signed(15) * 4 + source.pick(&[1, 1, 1, 1, 0, 0, 0, 0, 2, 3]);
    let multiple = d.abs() * source.range(1..=6) as i64;
    input![
        d,
        if source.one_in(10) {
            source.signed(20)
        } else {
            multiple
        }
    ]
}

fn same_symbol(case: &mut Case, reference: i8, fast: i8) -> Checked {
    case.class(format!("symbol {reference}"));
    case.same("the symbol", reference, fast)
}

fn operands(case: &mut Case, denominator: &'static str) -> ([BigInt; 2], [Integer; 2]) {
    let operands = case.integers(["a", denominator]);
    size(case, [&operands[1]]);
    (operands.clone(), operands.map(Integer::from))
}

/// Thorup's symbol by its definition if b is small, and otherwise through the usual one.
fn symbol(case: &mut Case, a: &BigInt, b: &BigInt) -> Result<i8, Error> {
    if b.bits() > SEARCHED_BITS && symbols::is_denominator(b) {
        return Ok(if symbols::is_discriminant(b) {
            kronecker(b, a)
        } else {
            kronecker(a, b)
        });
    }
    case.class("by definition");
    symbols::symbol(a, b)
}

fn usual_kronecker(case: &mut Case) -> Checked {
    let ([a, n], [x, y]) = operands(case, "n");
    case.class_if(n.is_zero(), "n = 0");
    case.class_if(n.is_even(), "n even");
    case.class_if(a.is_negative() && n.is_negative(), "both negative");
    same_symbol(case, kronecker(&a, &n), arith::kronecker(&x, &y))
}

fn jacobi(case: &mut Case) -> Checked {
    let ([a, n], [x, y]) = operands(case, "n");
    let fault = (n.is_even() || n.is_negative(), ErrorKind::InvalidArgument);
    let fast = case.unless(&[fault], arith::jacobi(&x, &y))?;
    let reference = symbol(case, &a, &n)?;
    same_symbol(case, reference, fast)
}

fn not_an_odd_prime(p: &BigInt) -> (bool, ErrorKind) {
    (
        p.is_even() || !is_probable_prime(p),
        ErrorKind::InvalidArgument,
    )
}

fn legendre(case: &mut Case) -> Checked {
    let ([a, p], [x, y]) = operands(case, "p");
    let fast = arith::legendre(&x, &y, &Budget::default());
    let fast = case.unless(&[not_an_odd_prime(&p)], fast)?;
    case.holds(
        "Euler's criterion is met",
        divides(&p, &(a.modpow(&(&p / 2), &p) - fast)),
    )?;
    let reference = symbol(case, &a, &p)?;
    same_symbol(case, reference, fast)
}

fn gauss_lemma(case: &mut Case) -> Checked {
    let ([a, p], [x, y]) = operands(case, "p");
    let count = |x: &Integer| arith::gauss_lemma(x, &y, &Budget::default());
    let faults = [
        not_an_odd_prime(&p),
        (divides(&p, &a), ErrorKind::InvalidArgument),
    ];
    let n = BigInt::from(case.unless(&faults, count(&x))?);
    if p.bits() <= SEARCHED_BITS {
        case.class("counted");
        return case.same("the count", symbols::negative_residues(&a, &p)?, n);
    }
    case.same(
        "the counts for a and −a together",
        &p / 2,
        &n + BigInt::from(count(&-&x)?),
    )?;
    case.same(
        "whether the count is even",
        kronecker(&a, &p) == 1,
        n.is_even(),
    )
}

fn reciprocity(case: &mut Case) -> Checked {
    let ([a, b], [x, y]) = operands(case, "b");
    case.class_if(b.is_negative(), "b < 0");
    case.class_if(b.is_even(), "b even");
    case.class_if(b.bit(0) && b.bit(1), "b ≡ 3 (mod 4)");
    let fast = |algorithm| arith::reciprocity_symbol(&x, &y, algorithm, &Budget::default());
    // Either algorithm can take too long, which is found out before the fast crate is asked.
    let first = in_reach(symbols::by_halving(&a, &b))?;
    let (first, found) = case.both(first, fast(SymbolAlgorithm::RemovingTwos))?;
    case.same("the symbol by 6.4", first, found)?;
    let second = symbols::by_discriminants(&a, &b)?;
    case.same(
        "the symbol by 6.15",
        second,
        fast(SymbolAlgorithm::KeepingTwos)?,
    )?;
    let reference = symbol(case, &a, &b)?;
    same_symbol(case, reference, found)
}

fn prime_discriminants(case: &mut Case) -> Checked {
    let d = case.integer("D");
    let reference = in_reach(symbols::prime_discriminants(&d))?;
    let (factors, (f, fast)) = case.both(
        reference,
        arith::prime_discriminants(&to_fast(&d), &Budget::default()),
    )?;
    match factors.first() {
        Some(first) if first.is_even() => case.class(format!("factor {first}")),
        first => case.class_if(first.is_none(), "a square"),
    }
    case.class_if(f > 1, "f > 1");
    case.same("f", (d / factors.iter().product::<BigInt>()).sqrt(), f)?;
    case.same("the prime discriminants", factors, fast)
}

fn gauss_sum(case: &mut Case) -> Checked {
    let (d, n) = (
        BigInt::from(case.small("D", -1000..=1000)?),
        case.small("n", -1000..=1000)?,
    );
    let faults = [
        (!symbols::is_discriminant(&d), ErrorKind::NotADiscriminant),
        (
            n <= 0 || !divides(&d, &n.into()),
            ErrorKind::InvalidArgument,
        ),
    ];
    let (sign, radicand) = case.unless(
        &faults,
        arith::gauss_sum(&to_fast(&d), &n.into(), &Budget::default()),
    )?;
    let (chi, factors) = (
        Character::new(&d, n as usize)?,
        symbols::prime_discriminants(&d)?,
    );
    case.class(format!("sign {sign}"));
    case.class_if(d.is_negative(), "imaginary");
    case.class_if(factors.is_empty(), "trivial character");
    case.same(
        "the radicand",
        factors.iter().product::<BigInt>(),
        &radicand,
    )?;
    case.same(
        "the square",
        chi.gauss_sum_squared(),
        Some(radicand * i64::from(sign * sign)),
    )?;
    case.same("the sign", chi.gauss_sum_sign(), sign)
}
