//! A third opinion, from PARI, in case both crates share a misreading. It reaches far beyond the
//! reference.
//!
//! QUADORDER_PYTHON names a Python with `passagemath-pari`; the default is `python3`. Without
//! PARI 2.17 the tests say that they were skipped, or fail if CI is set.

use std::io::{self, Seek, Write};
use std::process::Command;

use num_bigint::BigInt;
use quadorder::equation::Equation;
use quadorder::{Budget, Integer, Order, arith};
use quadorder_audit::generators::{Source, discriminant_from};
use quadorder_audit::input;
use quadorder_audit::tester::{Comparison, Input};

use crate::effort;

const EVALUATE: &str = "
import sys, cypari2
pari = cypari2.Pari(sizemax=1 << 30)
pari.default('realprecision', 80)
for line in sys.stdin: print(pari(line.strip()))";

pub fn python() -> Option<String> {
    let python = std::env::var("QUADORDER_PYTHON").unwrap_or("python3".into());
    let probe = "import cypari2; assert cypari2.Pari().version() >= (2, 17)";
    let output = Command::new(&python).args(["-c", probe]).output();
    if output.is_ok_and(|output| output.status.success()) {
        return Some(python);
    }
    let notice = format!("`{python}` has no PARI 2.17: pip install passagemath-pari");
    let in_ci = std::env::var_os("CI").is_some_and(|value| !value.is_empty());
    assert!(!in_ci, "{notice}");
    // Past the test harness, which hides what a passing test prints.
    let notice = format!("SKIPPED, since {notice}\n");
    io::stderr().write_all(notice.as_bytes()).unwrap();
    None
}

/// For each seeded input, `ask` gives a GP expression and what the fast crate says it prints.
fn compare(
    cases: u64,
    generate: fn(&mut Source) -> Input,
    ask: impl Fn(&[Integer], &Budget) -> quadorder::Result<(String, String)>,
) {
    let Some(python) = python() else { return };
    let inputs = Comparison::new("pari", generate, |_| Ok(()));
    let questions = inputs.inputs(217).take((cases * effort()) as usize);
    let questions = questions.map(|(input, _)| {
        let numbers: Vec<_> = input.0.iter().map(Integer::from).collect();
        ask(&numbers, &Budget::default()).unwrap_or_else(|error| panic!("{input}: {error}"))
    });
    let questions: Vec<_> = questions.collect();
    let mut script = tempfile::tempfile().unwrap();
    for (expression, _) in &questions {
        writeln!(script, "{}", expression.replace('\n', " ")).unwrap();
    }
    script.rewind().unwrap();
    let mut command = Command::new(python);
    let output = command
        .args(["-c", EVALUATE])
        .stdin(script)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), questions.len());
    for ((expression, ours), theirs) in questions.iter().zip(answers.lines()) {
        assert_eq!(theirs, ours, "PARI is on the left, for {expression}");
    }
}

/// A discriminant of up to `most` bits, with a conductor in more than half the cases.
fn discriminant(source: &mut Source, most: u64, sign: i64) -> BigInt {
    let f = source.pick(&[1, 1, 1, 1, 2, 3, 4, 6, 7, 25, 360, 1009]);
    let bits = source.range(most / 4..=most);
    let size =
        source.exact_bits(bits) * 7 / 8 + source.range(0..=u64::MAX) % (1 << bits.min(60) >> 3);
    discriminant_from((size / (f * f) + 3) * sign) * f * f
}

#[test]
fn units() {
    let generate = |source: &mut Source| input![discriminant(source, 36, 1)];
    compare(200, generate, |d, budget| {
        let eta = Order::new(&d[0])?.fundamental_unit(budget)?;
        let (t, u) = (eta.trace(), (&eta + &eta)?);
        let ours = format!("{:?}", [t.x(), u.y(), eta.norm().x()]);
        Ok((
            format!("e = quadunit({}); [trace(e), imag(e), norm(e)]", d[0]),
            ours,
        ))
    });
}

#[test]
fn class_groups_and_regulators_up_to_10_to_the_24() {
    let generate = |source: &mut Source| {
        let sign = source.sign();
        input![discriminant(source, 80, sign)]
    };
    compare(100, generate, |d, budget| {
        let order = Order::new(&d[0])?;
        let group = order.class_group(budget)?;
        let (h, invariants) = (group.class_number(), group.invariants());
        let expression = format!("q = quadclassunit({}); [q.no, q.cyc", d[0]);
        if !order.is_real() {
            return Ok((expression + "]", format!("[{h}, {invariants:?}]")));
        }
        let regulator = order.regulator(6, budget)?;
        let scaled: Integer = regulator.to_string().replace('.', "").parse()?;
        let ours = format!("[{h}, {invariants:?}, {scaled}, {}]", regulator.norm());
        Ok((expression + ", floor(q.reg * 10^6), q[5]]", ours))
    });
}

/// Two solutions are in one class when they generate the same ideal.
const IDEAL_OF_A_SOLUTION: &str = "my([a, b] = Vec(q), w = quadgen(q.disc), n);
    n = a * p[1] + p[2] * ((b - q.disc % 2) / 2 + w);
    mathnf([real(n), real(n * w); imag(n), imag(n * w)])";

/// Each of our representatives is a solution, no two are in one class, and PARI has no other class.
/// It may have fewer: version 2.17.4 misses ±(14, −36) for 259x² + 8xy + y² = 48028.
#[test]
fn solution_classes() {
    let generate = |source: &mut Source| {
        let sign = source.pick(&[1, 1, 1, -1]);
        let d = discriminant(source, 20, sign);
        let [a, b] = source.pair(&d);
        let c: BigInt = (&b * &b - d) / (&a * 4);
        let [x, y] = [source.signed(30), source.range(1..=30) as i64];
        let value: BigInt = &a * x * x + &b * x * y + &c * y * y;
        input![
            a,
            b,
            c,
            value * source.pick(&[1_i32, 1, 1, 4, 9, 36, 2, 3, 7, 11 * 13])
        ]
    };
    compare(200, generate, |numbers, budget| {
        let [a, b, c, k] = [0, 1, 2, 3].map(|i| numbers[i].clone());
        let setting = format!("q = Qfb({a}, {b}, {c}); k = {k}; theirs = qfbsolve(q, k, 3);");
        let solutions = Equation::new([a, b, c, 0.into(), 0.into(), -k]).solve(budget)?;
        let (points, class) = match solutions.orbits(budget)? {
            None => (solutions.points().to_vec(), "p"),
            Some(orbits) => {
                let points = orbits.representatives().iter().map(|p| p.expand(budget));
                (
                    points.collect::<quadorder::Result<_>>()?,
                    IDEAL_OF_A_SOLUTION,
                )
            }
        };
        let expression = format!(
            "{setting} ours = {points:?}; class = (p -> {class}); classes = Set(apply(class, ours));
             [#select(p -> qfeval(q, p) == k, ours), #classes,
              #setminus(Set(apply(class, theirs)), classes)]"
        );
        Ok((expression, format!("{:?}", [points.len(), points.len(), 0])))
    });
}

#[test]
fn symbols() {
    let generate = |source: &mut Source| input![source.integer(200), source.integer(200)];
    compare(2000, generate, |numbers, _| {
        let (a, n) = (&numbers[0], &numbers[1]);
        Ok((
            format!("kronecker({a}, {n})"),
            arith::kronecker(a, n).to_string(),
        ))
    });
}
