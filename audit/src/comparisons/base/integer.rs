//! [`Integer`], against `BigInt` and the definitions.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero, signum};
use quadorder::{ErrorKind, Integer};
use quadorder_reference::integers::gcd;

use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input};

const SIZES: [&str; 3] = ["fits i64", "fits i128", "beyond i128"];
const SIGNS: [&str; 2] = ["n < 0", "n ≥ 0"];
/// The default back end multiplies by FFT from 2,500 limbs.
const LONG: [&str; 2] = ["both from 2^160000", "one shorter"];
/// With the default back end, long integers get their digits by transforms.
const DIGITS: [&str; 2] = ["digits from 2^65535", "fewer digits"];

pub fn comparisons() -> Vec<Comparison> {
    let comparison = |name, generate, check| {
        Comparison::new(name, generate, check)
            .requires(SIZES)
            .requires(SIGNS)
            .cases(2000)
    };
    vec![
        comparison("integer.ring", pair, ring)
            .covers("Integer::abs Integer::signum Integer::bits Integer::pow")
            .covers("Integer::is_zero Integer::is_negative Integer::is_positive")
            .requires(["sum leaves i128", "product leaves i128", "sum enters i128"])
            .pin(input![i128::MIN, -1]),
        comparison("integer.division", pair, division)
            .covers("Integer::checked_div_rem Integer::gcd")
            .requires(["m = 0", "m < 0", "common factor"])
            .pin(input![i128::MIN, -1])
            .pin(input![i128::MIN, i128::MIN])
            .pin(input![i64::MIN, -1]),
        comparison("integer.sqrt", near_square, square_root)
            .covers("Integer::checked_sqrt")
            .requires(["a square", "one below a square"])
            .pin(input![4 * 0xa19ae44106b09c000000000000_u128]),
        comparison("integer.conversion", long, conversion).requires(["error: InvalidArgument"]),
        Comparison::new("integer.long", lengths, long_operands)
            .requires(LONG)
            .requires(DIGITS)
            .pin(input![3, 250_000, 7, 70_000])
            .pin(input![3, 500, 7, 100])
            .cases(8),
    ]
}

fn lengths(source: &mut Source) -> Input {
    let mut power = || {
        let (base, most) = (source.range(2..=9), 1 << source.range(8..=16));
        input![base, source.range(most / 2..=most)].0
    };
    input![].and(power()).and(power())
}

/// Two long powers, which reach each of the back end's methods for products, quotients and text.
fn long_operands(case: &mut Case) -> Checked {
    let mut power = |names: [&'static str; 2]| -> Checked<(BigInt, Integer)> {
        let base = case.small(names[0], 2..=9)?;
        let exponent = case.small(names[1], 0..=300_000)? as u32;
        Ok((
            BigInt::from(base).pow(exponent),
            Integer::from(base).pow(exponent),
        ))
    };
    let ((n, x), (m, y)) = (power(["p", "e"])?, power(["q", "f"])?);
    case.either(n.bits().min(m.bits()) >= 160_000, LONG);
    let same = |what, slow: &BigInt, fast: &Integer| {
        case.holds(format!("{what} agrees"), *slow == BigInt::from(fast))
    };
    same("the product", &(&n * &m), &(&x * &y))?;
    let (q, r) = (-&x * &x).checked_div_rem(&(&y + 1)).unwrap_or_default();
    let (quotient, remainder) = (-&n * &n).div_mod_floor(&(m + 1));
    same("the quotient", &quotient, &q)?;
    same("the remainder", &remainder, &r)?;
    same(
        "the root",
        &(&n - 1),
        &(&x * &x - 1).checked_sqrt().unwrap_or_default(),
    )?;
    case.either(n.bits() >= 1 << 16, DIGITS);
    let text = n.to_string();
    case.holds(
        "the digits agree, and read back",
        x.to_string() == text && text.parse() == Ok(x),
    )
}

fn pair(source: &mut Source) -> Input {
    let (n, m) = (source.integer(300), source.integer(300));
    match source.range(0..=5) {
        4 => input![&m - &n, n],
        5 => input![source.integer(70) * &m, n * m],
        _ => input![n, m],
    }
}

fn near_square(source: &mut Source) -> Input {
    if source.one_in(3) {
        return input![source.integer(300)];
    }
    input![source.natural(150).pow(2) + source.signed(2)]
}

fn long(source: &mut Source) -> Input {
    let exponent = if source.one_in(100) { 100 } else { 1 };
    input![source.integer(300).pow(exponent) + source.signed(1)]
}

fn fits(n: &BigInt) -> bool {
    i128::try_from(n).is_ok()
}

fn operand(case: &mut Case, name: &'static str) -> (BigInt, Integer) {
    let n = case.integer(name);
    if name == "n" {
        case.class(SIZES[usize::from(i64::try_from(&n).is_err()) + usize::from(!fits(&n))]);
        case.either(n.is_negative(), SIGNS);
    }
    (n.clone(), n.into())
}

/// Equal as values of the fast type too, so that a result in a second encoding is caught.
fn identical(case: &Case, what: &str, reference: BigInt, fast: Integer) -> Checked {
    case.same(what, &reference, &fast)?;
    case.holds("equal integers are ==", Integer::from(reference) == fast)
}

fn ring(case: &mut Case) -> Checked {
    let ((n, x), (m, y)) = (operand(case, "n"), operand(case, "m"));
    let inline = fits(&n) && fits(&m);
    case.class_if(inline && !fits(&(&n + &m)), "sum leaves i128");
    case.class_if(inline && !fits(&(&n * &m)), "product leaves i128");
    case.class_if(!inline && fits(&(&n + &m)), "sum enters i128");
    macro_rules! operator {
        ($op:tt, $assign:tt) => {
            let what = concat!("n ", stringify!($op), " m");
            let mut assigned = x.clone();
            assigned $assign &y;
            for fast in [&x $op &y, x.clone() $op &y, &x $op y.clone(), assigned] {
                identical(case, what, &n $op &m, fast)?;
            }
            if let Ok(word) = i64::try_from(&m) {
                identical(case, what, &n $op &m, &x $op word)?;
                identical(case, what, &m $op &n, word $op &x)?;
            }
        };
    }
    operator!(+, +=);
    operator!(-, -=);
    operator!(*, *=);
    identical(case, "sum", &n + &m, [&x, &y].into_iter().sum())?;
    identical(case, "product", &n * &m, [&x, &y].into_iter().product())?;
    identical(case, "-n", -&n, -&x)?;
    identical(case, "|n|", n.abs(), x.abs())?;
    let exponent = m.bits() as u32 % 8;
    identical(case, "a power of n", n.pow(exponent), x.pow(exponent))?;
    case.same("the sign", signum(n.clone()), x.signum())?;
    case.same("the bits", n.bits(), x.bits())?;
    case.same("the order", n.cmp(&m) as i8, x.cmp(&y) as i8)?;
    if let Ok(word) = i64::try_from(&m) {
        case.same("n < m, n = m", (n < m, n == m), (x < word, x == word))?;
    }
    case.same(
        "n < 0, n = 0, n > 0",
        (n.is_negative(), n.is_zero(), n.is_positive()),
        (x.is_negative(), x.is_zero(), x.is_positive()),
    )
}

fn division(case: &mut Case) -> Checked {
    let ((n, x), (m, y)) = (operand(case, "n"), operand(case, "m"));
    case.class_if(m.is_zero(), "m = 0");
    case.class_if(m.is_negative(), "m < 0");
    case.class_if(gcd(&n, &m).bits() > 1, "common factor");
    let floor = (!m.is_zero()).then(|| n.div_mod_floor(&m));
    case.same("quotient and remainder", floor, x.checked_div_rem(&y))?;
    identical(case, "the gcd", gcd(&n, &m), x.gcd(&y))
}

fn square_root(case: &mut Case) -> Checked {
    let (n, x) = operand(case, "n");
    let root = x.checked_sqrt().map(BigInt::from);
    case.same("whether there is a root", !n.is_negative(), root.is_some())?;
    let Some(root) = root else {
        return Ok(());
    };
    let (square, next) = (root.pow(2), (&root + 1u8).pow(2));
    case.class_if(square == n, "a square");
    case.class_if(next == &n + 1, "one below a square");
    case.holds(format!("⌊√n⌋ = {root}"), square <= n && n < next)
}

fn conversion(case: &mut Case) -> Checked {
    let (n, x) = operand(case, "n");
    case.same("the value", &n, BigInt::from(&x))?;
    identical(case, "the parsed value", n.clone(), n.to_string().parse()?)?;
    macro_rules! primitives {
        ($($type:ty),*) => {$(
            match <$type>::try_from(&n) {
                Ok(word) => {
                    case.same(stringify!($type), word, <$type>::try_from(&x)?)?;
                    identical(case, stringify!($type), n.clone(), word.into())?;
                }
                Err(_) => case.refuses(ErrorKind::InvalidArgument, <$type>::try_from(&x))?,
            }
        )*};
    }
    primitives!(i8, i32, i64, i128, u8, u32, u64, u128, usize);
    Ok(())
}
