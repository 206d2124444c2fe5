//! Long lists. Each entry is checked, the entries are distinct, and their number is known.

use num_bigint::BigInt;
use quadorder::equation::Equation;
use quadorder::form::{self, Form};
use quadorder::fraction::farey_sequence;
use quadorder::{Budget, Integer};
use quadorder_reference::thorup::beyond::arithmetic::is_probable_prime;

use super::ITEMS;
use super::numbers::{prime_flags, read_size};
use crate::comparisons::large::certificate::certified;
use crate::comparisons::operands::order;
use crate::comparisons::support::skip_if;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// The Farey sequence of this order has just under [`ITEMS`] fractions.
const FAREY_ORDER: u64 = 5700;
/// The default limit on steps ends a list of primes before twice this bound.
const PRIME_BOUND: u64 = 200_000_000;
/// A circle has 4 · 2ⁿ points if the square of its radius is a product of n primes ≡ 1 (mod 4).
const CIRCLE_PRIMES: u64 = 20;

pub fn comparisons() -> Vec<Comparison> {
    let listed = |name, generate, check| {
        let comparison = Comparison::new(name, generate, check);
        comparison.requires(["listed"]).cases(2)
    };
    let (orders, bounds) = ([50, 400, FAREY_ORDER], [1000, 300_000, PRIME_BOUND]);
    let (primes, points) = ([4, 10, CIRCLE_PRIMES], [1000, 30_000, ITEMS / 2]);
    vec![
        listed("farey.long", |s| input![s.range(1..=50)], farey).climbs(Ladder::new(
            "order",
            2,
            orders,
            |_, n| input![n],
        )),
        listed("form.long_list", |s| prime_order(s, 16), forms).climbs(Ladder::linear(
            "bits of D",
            4,
            [20, 32, 46],
            prime_order,
        )),
        listed(
            "form.many_primes",
            |s| with_bound(s, 500),
            represented_primes,
        )
        .climbs(Ladder::new("bound", 6, bounds, with_bound)),
        listed("solve.circle", |s| input![s.range(1..=4)], circle).climbs(Ladder::linear(
            "primes of k",
            3,
            primes,
            |_, n| input![n],
        )),
        listed("solve.line", |s| line_with(s, 50), line).climbs(Ladder::new(
            "solutions",
            5,
            points,
            line_with,
        )),
    ]
}

fn word(n: &Integer) -> Checked<i128> {
    Ok(i128::try_from(n)?)
}

/// a/s < b/t are neighbours in the sequence of order n if bs − at = 1 and s + t > n (BRK 1.3).
fn farey(case: &mut Case) -> Checked {
    let n = read_size(case, "order", FAREY_ORDER)?;
    let (mut fractions, n) = (farey_sequence(n)?, i128::from(n));
    case.same("the first", Some((0, 1)), fractions.next())?;
    let (mut a, mut s) = (0, 1);
    for (b, t) in fractions {
        let (b, t) = (word(&b)?, word(&t)?);
        let follows = b * s - a * t == 1 && s + t > n && (b..=n).contains(&t);
        case.holds("each fraction is the successor of the last", follows)?;
        (a, s) = (b, t);
    }
    case.class("listed");
    case.same("the last", (1, 1), (a, s))
}

/// −p for a prime p, so that every form is primitive and there is one genus.
fn prime_order(source: &mut Source, bits: u64) -> Input {
    let mut p: BigInt = source.patternless(bits) | BigInt::from(3);
    while !is_probable_prime(&p) {
        p += 4;
    }
    input![-p]
}

fn forms(case: &mut Case) -> Checked {
    let ((slow, fast), budget) = (order(case)?, &Budget::default());
    let d = slow.discriminant();
    skip_if(slow.is_real() || d.bits() > 50 || !is_probable_prime(&-d))?;
    let (h, d) = (
        certified(&slow, budget)?.class_number(),
        word(fast.discriminant())?,
    );
    let (mut last, mut count) = ((-1, 0, 0), 0_u64);
    let mut classes = form::proper_classes(&fast, budget)?.into_iter();
    for form in form::reduced_forms(&fast, budget)? {
        let (a, b, c) = (word(form.a())?, word(form.b())?, word(form.c())?);
        let is_reduced = -a < b && b <= a && (a < c || a == c && b >= 0);
        let follows = is_reduced && b * b - 4 * a * c == d && last < (b.abs(), a, b);
        case.holds("each form is a further reduced one", follows)?;
        case.holds("it stands for its class", classes.next() == Some(form))?;
        (last, count) = ((b.abs(), a, b), count + 1);
    }
    case.class("listed");
    case.holds("there is no further class", classes.next().is_none())?;
    case.same("the number of forms", &h, count)?;
    let counted = form::class_numbers(&fast, budget)?;
    case.same("the class number", h, counted.invertible())
}

fn with_bound(source: &mut Source, bound: u64) -> Input {
    input![source.range(2..=9), source.range(20..=200), bound]
}

/// The values of ax² + xy + cy² are listed, and the primes among them sieved out.
fn represented_primes(case: &mut Case) -> Checked {
    let (a, c) = (case.small("a", 1..=1000)?, case.small("c", 1..=1000)?);
    let bound = read_size(case, "bound", PRIME_BOUND)? as i64;
    let found = Form::new(a, 1, c)?.represented_primes(&bound.into(), &Budget::default())?;
    let (mut is_unmet_prime, mut expected) = (prime_flags(bound as usize + 1), Vec::new());
    // Since |xy| ≤ (x² + y²)/2, a value is at least (ax² + cy²)/2.
    let [width, height] = [a, c].map(|n| (2 * bound / n).isqrt());
    for (x, y) in (0..=height).flat_map(|y| (-width..=width).map(move |x| (x, y))) {
        let value = a * x * x + x * y + c * y * y;
        if value <= bound && std::mem::take(&mut is_unmet_prime[value as usize]) {
            expected.push(value);
        }
    }
    expected.sort_unstable();
    case.class("listed");
    case.holds("the primes are those among the values", found == expected)
}

/// Requires so many points, ascending, that all pass the test.
fn same_points(
    case: &mut Case,
    points: &[[Integer; 2]],
    count: u64,
    solves: impl Fn(BigInt, BigInt) -> bool,
) -> Checked {
    case.class("listed");
    case.same("the number of solutions", count, points.len())?;
    case.holds("they ascend", points.is_sorted_by(|p, q| p < q))?;
    let are_solutions = points.iter().all(|[x, y]| solves(x.into(), y.into()));
    case.holds("each is a solution", are_solutions)
}

fn circle(case: &mut Case) -> Checked {
    let (count, flags) = (read_size(case, "primes", CIRCLE_PRIMES)?, prime_flags(300));
    let primes = (5..300_usize).step_by(4).filter(|&p| flags[p]);
    let k: BigInt = primes.take(count as usize).map(BigInt::from).product();
    let equation = Equation::new([1.into(), 0.into(), 1.into(), 0.into(), 0.into(), -&k]);
    let solutions = equation.solve(&Budget::default())?;
    same_points(case, solutions.points(), 4 << count, |x, y| {
        &x * &x + &y * &y == k
    })
}

fn line_with(source: &mut Source, solutions: u64) -> Input {
    let a = source.range(2..=1000);
    input![a, source.range(0..=a - 1), solutions / 2 * a]
}

/// y = ax + b, for 0 ≤ b < a, meets the box where |y| ≤ N.
fn line(case: &mut Case) -> Checked {
    let a = case.small("a", 2..=1000)?;
    let (b, n) = (
        case.small("b", 0..=a - 1)?,
        case.small("N", 0..=a * ITEMS as i64 / 2)?,
    );
    let budget = &Budget::default();
    let solutions = Equation::new([0, 0, 0, a, -1, b]).solve(budget)?;
    let count = (n - b).div_euclid(a) + (n + b).div_euclid(a) + 1;
    let solves = |x: BigInt, y: BigInt| y == x * a + b && y >= (-n).into() && y <= n.into();
    same_points(
        case,
        &solutions.within(&n.into(), budget)?,
        count as u64,
        solves,
    )
}
