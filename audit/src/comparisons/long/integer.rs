//! Integers of up to millions of digits, by their residues.

use num_bigint::BigInt;
use quadorder::{Budget, Integer, Number, Order};

use super::numbers::*;
use super::{DIGITS, INPUT_BITS};
use crate::comparisons::support::{skip_if, to_fast};
use crate::generators::{Source, long_number};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// The bits of an integer of [`DIGITS`] digits.
const MOST_BITS: u64 = DIGITS * 33_219 / 10_000;
const SHAPES: [&str; 2] = ["operands of like length", "one operand far shorter"];

pub fn comparisons() -> Vec<Comparison> {
    let (bits, digits) = ([256, 1 << 21, MOST_BITS], [100, 500_000, DIGITS]);
    vec![
        Comparison::new("integer.residues", short_operands, arithmetic)
            .requires(SHAPES)
            .climbs(Ladder::new("bits", 2, bits, operands))
            .cases(10),
        Comparison::new("integer.gcd", |s| with_key(s, 500), gcd)
            .requires(["a common factor"])
            .climbs(Ladder::new("bits", 2, [256, 1 << 16, INPUT_BITS], with_key))
            .cases(4),
        Comparison::new("number.pow", |s| power_of(s, 50), power)
            .requires(["a power"])
            .climbs(Ladder::new("digits", 4, digits, power_of))
            .cases(4),
    ]
}

fn short_operands(source: &mut Source) -> Input {
    let bits = source.range(1..=4000);
    operands(source, bits)
}

fn operands(source: &mut Source, bits: u64) -> Input {
    let shorter = bits / source.pick(&[2, 2, 3, 40]);
    input![bits, shorter.max(1), key(source)]
}

fn with_key(source: &mut Source, bits: u64) -> Input {
    input![bits, key(source)]
}

/// Each product that a check relies on is itself checked by its residue.
fn arithmetic(case: &mut Case) -> Checked {
    let bits = read_size(case, "bits of n", MOST_BITS)?;
    let (shorter, key) = (read_size(case, "bits of m", bits)?, read_key(case)?);
    case.either(shorter * 4 > bits, SHAPES);
    let exact = long_number(key, bits);
    let (n, m) = (to_fast(&exact), to_fast(&long_number(!key, shorter)));
    case.holds("n converts back", BigInt::from(&n) == exact)?;
    let times = |case: &Case, x: &Integer, y: &Integer| -> Checked<Integer> {
        let product = x * y;
        let expected = modulo(residue(x) * residue(y));
        case.same("a product's residue", expected, residue(&product))?;
        Ok(product)
    };
    let sum = modulo(residue(&n) + residue(&m));
    case.same("the sum's residue", sum, residue(&(&n + &m)))?;

    let (q, r) = (-&n).checked_div_rem(&m).unwrap_or_default();
    let is_exact = BigInt::from(times(case, &q, &m)?) + BigInt::from(&r) == -&exact;
    case.holds("−n = qm + r with 0 ≤ r < m", is_exact && r >= 0 && r < m)?;
    let root = n.checked_sqrt().unwrap_or_default();
    let excess = &exact - BigInt::from(times(case, &root, &root)?);
    let is_floor = excess >= BigInt::ZERO && excess <= BigInt::from(&root) * 2;
    case.holds("the root is ⌊√n⌋", is_floor)?;

    let text = n.to_string();
    let digit = |rest: u128, digit: u8| (rest * 10 + u128::from(digit - b'0')) % u128::from(PRIME);
    let is_plain = text.bytes().all(|b| b.is_ascii_digit()) && !text.starts_with('0');
    case.holds("the text is digits", is_plain)?;
    case.same(
        "the digits' residue",
        residue(&n),
        text.bytes().fold(0, digit),
    )?;
    case.holds("the digits read back", text.parse::<Integer>()? == n)
}

/// Two coprime numbers, times a common factor.
fn gcd(case: &mut Case) -> Checked {
    let (bits, key) = (read_size(case, "bits", INPUT_BITS)?, read_key(case)?);
    let common = long_number(key, bits / 8 + 2);
    let [p, _, r, _] = continuant(&quotients(key, bits - bits / 8));
    case.class("a common factor");
    let found = to_fast(&(p * &common)).gcd(&to_fast(&(-r * &common)));
    case.holds("the gcd is the planted one", BigInt::from(found) == common)
}

/// D, x, y and an n for which (x + y√D)ⁿ has nearly so many digits.
fn power_of(source: &mut Source, digits: u64) -> Input {
    let d = source.small_real(10_000);
    let [x, y] = [(); 2].map(|()| source.exact_bits(40));
    let bits = (&x + &y * (d.sqrt() + 1u8)).bits();
    input![d, x, y, digits * 3321 / 1000 / (bits + 1)]
}

fn power(case: &mut Case) -> Checked {
    let ([d, x, y], n) = (
        case.integers(["D", "x", "y"]),
        case.small("n", 0..=1 << 24)?,
    );
    skip_if(quadorder_reference::Order::new(d.clone()).is_err())?;
    let base = Number::new(&Order::new(&d)?, &x, &y, 1)?;
    let times = |[p, q]: &[BigInt; 2], [r, s]: &[BigInt; 2]| {
        [p * r + q * s * &d, p * s + q * r].map(modulo)
    };
    let (mut expected, factor) = ([1, 0].map(BigInt::from), [x, y]);
    for bit in (0..25).rev() {
        expected = times(&expected, &expected);
        if n >> bit & 1 == 1 {
            expected = times(&expected, &factor);
        }
    }
    let found = base.pow(n, &Budget::default())?;
    case.class("a power");
    let residues = [residue(found.x()), residue(found.y())];
    case.same("the residues and z", (expected, 1), (residues, found.z()))
}
