//! Lines for symbols, factors and square roots.

use num_bigint::BigInt;
use num_traits::One;
use quadorder_reference::thorup::beyond::arithmetic::is_probable_prime;

use super::Operation;
use crate::generators::Source;
use crate::input;
use crate::tester::Input;

/// Carmichael numbers, the least strong pseudoprimes to the first 1, 4, 8, 11, 12 and 13 prime
/// bases, two Lucas pseudoprimes, and the squares of the Wieferich primes.
const PSEUDOPRIMES: &str = "561; 41041; 2047; 3215031751; 341550071728321; 3825123056546413051; \
    318665857834031151167461; 3317044064679887385961981; 5459; 5777; 1093^2; 3511^2";

pub fn all() -> Vec<Operation> {
    let new = |name, template, generate: fn(&mut Source) -> Input| {
        Operation::new(name, template, generate).cases(200)
    };
    vec![
        Operation::shared("kronecker", "kronecker {} {}")
            .pin("0 0; 1 0; 0 1; 0 -1; -1 -1; 3 2; 7 2; 2 2; -5 -8; -2^31 2^31-1; -2^63 -2^63+1; 2^64+1 2^64; 3 2^128+51; 3^1300 2^2048+981")
            .own("10^18+3 '2**64-59' | 1"),
        new("symbol.legendre", "symbol legendre {} {}", |source| input![source.integer(140), prime(source, 140)]).own("3 2 | 2 561"),
        new("symbol.jacobi", "symbol jacobi {} {}", |source| input![source.integer(200), source.natural(200) | BigInt::one()])
            .own("2 -3 | 3 4"),
        new("symbol.reciprocity", "symbol reciprocity {} {}", reciprocity).own("3 -4 --keep-twos | -5 -3 | 3 -5 | 3 6"),
        new("symbol.gauss-lemma", "symbol gauss-lemma {} {}", |source| input![source.integer(70), prime(source, 12)]).own("7 7"),
        new("symbol.prime-discriminants", "symbol prime-discriminants {}", |source| input![source.small_discriminant(1_000_000)])
            .own("36 | 0 | 7"),
        new("symbol.gauss-sum", "symbol gauss-sum {} {}", gauss_sum).cases(60).own("-8 | 4 | 5 -5"),
        new("factor", "factor {}", composite)
            .pin("1; -1; 2; -12; 2^64; 2^64-59; 2^64+13; 4294967291^2; 1000003^5; 2^127-1")
            .pin(PSEUDOPRIMES)
            .own("0 | 2^101-1 | 10^40+121 --factors 10^40+121"),
        new("sqrt", "sqrt {} {}", square)
            .pin(
                "0 1; 1 2; 1 4; 3 4; 1 8; 4 8; 5 8; 0 16; 4 32; -7 2^100; 17 2^64; 68 2^70; 0 3^9; 9 3^40; 3 3^5; 2 7^50; \
                 13 12; 1 840; 2 3; -1 65537; 3 2^64-4294967295; 5 2^224-79228162514264337593543950335; 2 2^127-1; -1 2^255-19; \
                 4 561; 1 2047; 2 1093^2; 4 3825123056546413051",
            )
            .own("4 -12 | 2 0"),
    ]
}

/// A prime of up to about so many bits.
pub fn prime(source: &mut Source, bits: u64) -> BigInt {
    let start = source.natural(bits);
    (0_u32..)
        .map(|k| &start + k)
        .find(is_probable_prime)
        .expect("primes do not end")
}

/// Thorup's algorithms are slow when a is small or near n, so it is as long as n.
fn reciprocity(source: &mut Source) -> Input {
    let n: BigInt = match source.one_in(2) {
        true => source.natural(12) * 2_u8 + 1_u8,
        false => source.nonzero(12) * 4_u8 + source.range(0..=1),
    };
    input![source.exact_bits(16) * source.sign(), n]
}

fn gauss_sum(source: &mut Source) -> Input {
    let d = source.small_discriminant(40);
    let n = BigInt::from(d.magnitude() * source.range(1..=4));
    input![d, n]
}

/// Powers of small primes, and at most one large one, so that any library can factor it.
fn modulus(source: &mut Source) -> BigInt {
    let mut n = BigInt::one();
    for _ in 0..source.range(0..=3) {
        let (bits, most) = source.pick(&[(2, 3), (2, 40), (6, 2), (6, 12), (20, 1)]);
        n *= prime(source, bits).pow(source.range(1..=most) as u32);
    }
    if source.one_in(3) {
        n * prime(source, 130)
    } else {
        n
    }
}

fn composite(source: &mut Source) -> Input {
    input![modulus(source) * source.sign()]
}

fn square(source: &mut Source) -> Input {
    let k = modulus(source);
    let root = source.integer(k.bits() + 2);
    input![(&root * &root + source.pick(&[0_i8, 0, 0, 1, -2])) % &k, k]
}
