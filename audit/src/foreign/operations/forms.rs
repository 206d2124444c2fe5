//! Lines for the commands on forms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use quadorder_reference::integers::gcd;
use quadorder_reference::thorup::beyond::powers::{Coefficients, composite, power, reduced};
use quadorder_reference::thorup::beyond::split::transformed;

use super::Operation;
use super::arith::prime;
use crate::comparisons::form::inputs::special;
use crate::generators::{Source, discriminant_from};
use crate::input;
use crate::judges::{self, TWO_ORDERS, discriminant, opposite};
use crate::tester::Input;

/// The lengths of a greatest common divisor: small, at each end of a machine type, and beyond.
const GCD_BITS: [u64; 17] = [
    2, 4, 8, 16, 31, 32, 33, 53, 62, 63, 64, 65, 66, 96, 128, 129, 256,
];

/// The lengths of the coefficients of a form with a tie.
const TIE_BITS: [u64; 7] = [3, 6, 15, 31, 33, 65, 1024];

/// The lengths of D and of a long exponent.
const POWER_BITS: [(u64, u64); 8] = [
    (20, 32),
    (31, 33),
    (60, 64),
    (64, 65),
    (40, 2048),
    (128, 128),
    (512, 70),
    (2048, 66),
];

const GCDS: u64 = 3 * GCD_BITS.len() as u64;
const TIES: u64 = 4 * TIE_BITS.len() as u64;

pub fn all() -> Vec<Operation> {
    let new = |name, template, generate: fn(&mut Source) -> Input| {
        Operation::new(name, template, generate).cases(100)
    };
    let census = |name, template| {
        Operation::new(name, template, |source| {
            input![source.small_discriminant(3000)]
        })
        .cases(60)
    };
    vec![
        new("form.show", "form show {} {} {}", one).own("'Qfb(2, 1, 3)' | -2 -1 -2 | 2 5 2 | 0 0 0 | 'x^2 + x*y + 6*y^2'"),
        Operation::new("form.reduce", "form reduce {} {} {}", one)
            .pin(
                "1 -1 1; 1 0 1; 2 -1 2; 2 -2 3; 3 2 2; 4 -4 4; 6 -2 6; 1 2^70+1 2^138+590295810358705651713; \
                 1 1 -1; -1 1 1; 4 2 -3; 1 0 -2^54+1; 1 0 -2^108-1; 1 0 -2^108+1; 2 0 -26",
            )
            .aim(|source, place| Input(tie(source, place).into()), TIES)
            .cases(400)
            .own("-225 -743 -743 | -2 1 -2 | -2 2 -3 | 2 5 2 | 0 0 0 | 4 4 1 | 0 -3 7 | '<1, 1, 6>' | 1 2"),
        new("form.cycle", "form cycle {} {} {} {|--weak}", |source| short(source).and([source.range(0..=1)])),
        Operation::new("form.equivalent", "form equivalent {} {} {} {} {} {}", related)
            .pin("2 1 3 2 -1 3; 2 1 2 2 -1 2; 2 2 3 2 -2 3; 1 0 -3 -1 0 3; 1 0 -2 -1 0 2; 1 0 -34 -1 0 34; 2 0 2 1 0 4")
.pin("1 2^53+1 -1 -1 2^53+1 1")
            .own(
                "3 4 -2 -2 4 3 --relation improper | 2 1 3 2 -1 3 --relation general | 1 0 -3 -1 0 3 --relation weak \
                 | 2 5 2 2 3 0 | 1 3 0 2 3 0 | 1 0 1 1 0 2 | 1 0 1 -1 0 -1 | 1 1 -10^15-9 -1 1 10^15+9 --no-matrix",
            ),
        new("form.automorph", "form automorph {} {} {}", short).pin("1 1 1; 2 0 2; 2 1 3; 1 0 -13; -1 0 13; 2 0 -26").own("-1 1 -1"),
        Operation::new("form.compose", "form compose {} {} {} {} {} {}", two)
            .pin("2 1 3 2 1 3; 2 1 3 2 -1 3; 1 1 6 2 1 3; 2 2 3 2 2 3; 1 1 1 1 1 1; 4 2 -3 3 4 -3; -1 0 3 -1 0 3; 2 0 -5 -1 0 10")
            .aim(aimed_product, GCDS + TIES + 4)
            .cases(400)
            .own("-2 2 -3 1 0 5 | -2 1 -3 -2 1 -3 | '(2, 1, 3)' 'Qfb(2, 1, 3)' | 2 2 2 1 0 3 | 1 0 1 1 0 2"),
        new("form.compose.orders", "form compose {} {} {} {} {} {}", across_orders).only(TWO_ORDERS),
        Operation::new("form.pow", "form pow {} {} {} {}", with_exponent)
            .pin(
                "2 1 3 0; 2 1 3 1; 2 1 3 -1; 2 1 3 3; 3 -1 2 1; 2 -1 2 1; 2 -2 3 -1; 2 2 3 2; 4 4 9 2; 6 3 10 2; 3 1 275 -2^63; \
                 3 1 275 2^64; 4 2 -3 0; 3 4 -2 -5; -1 0 3 3",
            )
            .aim(aimed_power, POWER_BITS.len() as u64)
            .own("-2 1 -3 3 | 2 1 3 --squarings 0 | 2 1 2^200 --squarings 100 | 'Qfb(3, 1, 275)' 10^100 | 2 2 2 1"),
        Operation::new("form.prime", "form prime {} {}", |source| input![source.discriminant(200), prime(source, 140)])
            .pin("-23 2; 5 2; 8 2; 12 2; -12 2; -16 2; -23 23; -20 5; 45 3; -23 5; -4 65537; -3 2^61-1; -4 2^64-4294967295; -2^2048+1 3")
            .own("-23 4 | -23 561 | -23 3825123056546413051 | -23 3317044064679887385961981"),
        new("form.primes", "form primes {} {} {} --bound {}", |source| short(source).and([source.range(0..=60)]))
            .cases(60)
            .own("1 0 27 --bound 200 | -2 1 -3 --bound 20"),
        new("form.genus", "form genus {} {} {}", short).own("-2 1 -3 | 1 0 32 | 2 2 2"),
        census("form.genera", "form genera {}").own("9"),
        new("form.transform", "form transform {} {} {} {} {} {} {}", |source| one(source).and([(); 4].map(|()| source.integer(70))))
            .own("1 0 -13 '[4, 7; 1, 2]' | 1 0 1 1 1 1 1"),
        new("form.from-ideal", "form from-ideal {} {} {}", |source| {
            let d = source.discriminant(140);
            input![d.clone()].and(source.any_pair(&d))
        })
        .own("1892 '3/2·[7, 16+√473]'"),
        new("form.from-root", "form from-root {} {element}", |source| {
            let d = source.discriminant(140);
            let [a, b] = source.any_pair(&d);
            input![d, b, 1, a * 2_u8]
        })
        .own("13 '(-1+√13)/2' | 13 1"),
        census("form.list", "form list {}").own("52 --primitive | 60 --classes | -84 --primitive --classes | 9 | 36 --primitive | 0"),
        census("form.classes", "form classes {}").own("9 | -12 | 0"),
    ]
}

fn is_primitive(form: &Coefficients) -> bool {
    judges::content(form).is_one()
}

/// A reduced primitive form. If it is definite, it is positive and a is about as long as it can be.
fn reduced_form(source: &mut Source, d: &BigInt) -> Coefficients {
    let [a, b] = source.pair(d);
    let c = (&b * &b - d) / (&a * 4);
    let exponent = match d.is_negative() {
        true => source.range(1..=d.bits()) + d.bits() * source.pick(&[1, 1, 0]),
        false => source.range(1..=3),
    };
    power(&[a, b, c], &exponent.into())
}

/// A form of the same class, which is often the same form.
fn disguised(source: &mut Source, form: Coefficients) -> Coefficients {
    if source.one_in(3) {
        transformed(&form, &special(source))
    } else {
        form
    }
}

/// Mostly negative. If it is positive its cycles are short, so that any wrong class is seen.
fn any_discriminant(source: &mut Source) -> BigInt {
    match source.range(0..=7) {
        0 | 1 => source.small_discriminant(3000),
        2 => source.walkable(140),
        _ => discriminant_from(-source.natural(270) - 4),
    }
}

fn one(source: &mut Source) -> Input {
    let (d, content) = (
        any_discriminant(source),
        source.pick(&[1, 1, 1, 1, 1, 2, 3]),
    );
    let form = transformed(&reduced_form(source, &d), &special(source));
    Input(form.map(|n| n * content).into())
}

fn short(source: &mut Source) -> Input {
    let d = source.small_discriminant(3000);
    let form = reduced_form(source, &d);
    Input(disguised(source, form).into())
}

fn related(source: &mut Source) -> Input {
    let d = any_discriminant(source);
    let first = reduced_form(source, &d);
    let second = match source.range(0..=4) {
        0 => reduced_form(source, &d),
        1 => opposite(&first),
        2 if d.is_positive() => opposite(&first).map(|n| -n),
        _ => first.clone(),
    };
    input![]
        .and(disguised(source, first))
        .and(transformed(&second, &special(source)))
}

fn two(source: &mut Source) -> Input {
    let forms = match source.range(0..=9) {
        7 | 8 => {
            let (bits, kind) = (source.range(2..=140), source.range(0..=2));
            with_gcd(source, bits, kind)
        }
        choice => {
            let d = any_discriminant(source);
            let first = reduced_form(source, &d);
            let second = match choice {
                6 => first.clone(),
                9 => opposite(&first),
                _ => reduced_form(source, &d),
            };
            [first, second].map(|form| disguised(source, form))
        }
    };
    Input(forms.concat())
}

fn across_orders(source: &mut Source) -> Input {
    let d = source.small_discriminant(500);
    let (f, g) = source.pick(&[(1, 2), (2, 1), (2, 3), (4, 6), (6, 2), (5, 1), (9, 12)]);
    Input([f, g].map(|f| reduced_form(source, &(&d * f * f))).concat())
}

fn with_exponent(source: &mut Source) -> Input {
    let d = any_discriminant(source);
    let form = reduced_form(source, &d);
    input![]
        .and(disguised(source, form))
        .and([source.integer(70)])
}

/// The least number from n on that is prime to m.
fn next_prime_to(mut n: BigInt, m: &BigInt) -> BigInt {
    while !gcd(&n, m).is_one() {
        n += 1;
    }
    n
}

/// Definite forms (gu, b, c) and (gv, b′, c′) with gcd(u, v) = 1 and a g of so many bits. By
/// `kind`, b′ ≡ b or b′ ≡ −b modulo 2g with b prime to g, or g divides both.
fn with_gcd(source: &mut Source, bits: u64, kind: u64) -> [Coefficients; 2] {
    let g = source.exact_bits(bits) | BigInt::from(u8::from(kind == 2));
    let u = next_prime_to(source.exact_bits(20), &g);
    let v = next_prime_to(source.exact_bits(21), &(&g * &u));
    let b = match kind {
        2 => &g * source.range(1..=1000),
        _ => next_prime_to(source.exact_bits(bits + 10), &g),
    };
    let inverse = u.modinv(&v).expect("u is prime to v");
    let (near, least) = (
        if kind == 1 { -&b } else { b.clone() },
        source.exact_bits(bits + 8),
    );
    // The discriminants are equal if v · c′ = u · c + t(near + gt), where b′ = near + 2gt.
    let t = source.range(0..=1000);
    let excess = (&near + &g * t) * t;
    // At an odd prime, c and c′ each rule out one residue of the attempt. 2 divides at most
    // one of u and v, or else g but not b.
    let candidates = (0_u64..).map(|attempt| {
        let c = (-&excess * &inverse).mod_floor(&v) + &v * (&least + attempt);
        let other_c = (&u * &c + &excess) / &v;
        [
            [&g * &u, b.clone(), c],
            [&g * &v, &near + &g * t * 2, other_c],
        ]
    });
    let mut primitive = candidates.filter(|forms| forms.iter().all(is_primitive));
    primitive.next().expect("some c is prime to a")
}

/// A primitive definite form whose class has a = c or b = a: with the wrong sign of b, or disguised.
fn tie(source: &mut Source, place: u64) -> Coefficients {
    let bits = TIE_BITS[place as usize / 4 % TIE_BITS.len()];
    let a = source.exact_bits(bits) | BigInt::one();
    let other = next_prime_to(source.exact_bits(bits - 1), &a);
    let form = match place % 2 {
        0 => [a.clone(), -other, a],
        _ => [a.clone(), -&a, a + other],
    };
    if place % 4 < 2 {
        form
    } else {
        transformed(&form, &special(source))
    }
}

fn aimed_product(source: &mut Source, place: u64) -> Input {
    let forms = if place < GCDS {
        with_gcd(source, GCD_BITS[place as usize / 3], place % 3)
    } else if place < GCDS + TIES {
        let product = tie(source, place - GCDS);
        let second = reduced_form(source, &discriminant(&product));
        [reduced(&composite(&product, &opposite(&second))), second]
    } else {
        // As in a delay function: a square and a product, of 1,024 and 2,048 bits.
        let d = -(source.exact_bits(1024 << (place / 2 % 2)) | BigInt::from(7));
        let generator = [2.into(), 1.into(), (1 - d) / 8];
        let first = power(&generator, &source.exact_bits(12));
        let second = power(&first, &(1 + 2 * (place % 2)).into());
        [first, second]
    };
    Input(forms.concat())
}

fn aimed_power(source: &mut Source, place: u64) -> Input {
    let (bits, exponent_bits) = POWER_BITS[place as usize];
    let d = -(source.exact_bits(bits) | BigInt::from(7));
    let base = power(&[2.into(), 1.into(), (1 - d) / 8], &source.exact_bits(12));
    input![]
        .and(base)
        .and([source.exact_bits(exponent_bits) * source.sign()])
}
