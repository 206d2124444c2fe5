//! Long reductions and long continued fractions, built backwards from their answers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use quadorder::fraction::{ContinuedFraction, Surd};
use quadorder::{Budget, Order, Process, Representation};
use quadorder_reference as reference;

use super::INPUT_BITS;
use super::numbers::*;
use crate::comparisons::operands::{BOUND, exact_ideal, exact_number, order, representation};
use crate::comparisons::support::skip_if;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder};

/// The bits of the largest D. No period of such a D has [`LAST_QUOTIENT`] among its quotients.
const SMALL_BITS: u64 = 20;
const LAST_QUOTIENT: u64 = 1 << 12;

/// The default limit on a search allows Gauss's process 10⁸ steps on machine words.
const GAUSS_STEPS: u64 = 90_000_000;

pub fn comparisons() -> Vec<Comparison> {
    let bits = [500, 1 << 14, INPUT_BITS];
    vec![
        Comparison::new("reduce.long", |s| far_pair(s, 200), lagrange)
            .requires(["planted"])
            .climbs(Ladder::new("bits of a", 3, bits, far_pair))
            .cases(4),
        Comparison::new("reduce.gauss.long", |s| input![s.range(1..=300)], gauss)
            .requires(["a step for each unit of a quotient"])
            .climbs(Ladder::new(
                "steps",
                6,
                [1000, 300_000, GAUSS_STEPS],
                |_, n| input![n],
            ))
            .cases(4),
        Comparison::new("fraction.long", |s| input![200, key(s)], rational)
            .requires(["planted"])
            .climbs(Ladder::new("bits", 3, bits, |s, bits| input![bits, key(s)]))
            .cases(4),
    ]
}

fn far_pair(source: &mut Source, bits: u64) -> Input {
    let d = source.small_real(1 << (SMALL_BITS - 1));
    input![d.clone()]
        .and(source.pair(&d))
        .and([bits, key(source)])
}

/// The pair whose root is (pφ + q)/(rφ + s), for a matrix of determinant ±1.
fn in_front([p, q, r, s]: &[BigInt; 4], pair: &reference::Representation) -> [BigInt; 2] {
    let (a, b, c, det) = (pair.a(), pair.b(), pair.c(), p * s - q * r);
    let first = a * s * s + b * s * r - &c * r * r;
    [first, a * s * q * 2 + b * (s * p + q * r) - c * r * p * 2].map(|n| n * &det)
}

/// Gauss's process spends n steps on a partial quotient n, if that stands at every second place. So
/// one of these two pairs takes long. Definition 8 is followed on machine words.
fn gauss(case: &mut Case) -> Checked {
    let n = read_size(case, "n", GAUSS_STEPS)?;
    let (order, root, mut longest) = (reference::Order::new(5)?, 2, 0);
    let end = reference::Representation::new(&order, 1, 1)?;
    for terms in [&[1, n][..], &[1, 1, n]] {
        let [a, b] = in_front(&continuant(terms), &end);
        let start = Representation::new(&Order::new(5)?, &a, &b)?;
        let found = start.reduce(Process::Gauss, &Budget::default())?;
        let c = (5 - &b * &b) / (&a * 4);
        let [mut a, mut b, mut c] = [a, b, c].map(|n: BigInt| n.to_i64().unwrap_or_default());
        let mut steps = 0;
        while !(b <= root && 2 * a.abs() - b <= root && 2 * a.abs() + b > root) {
            let q = (b + root).div_euclid(2 * a.abs()) * a.signum();
            (a, b, c, steps) = (c + q * (b - a * q), 2 * a * q - b, a, steps + 1);
        }
        case.same("the steps", steps, found.steps())?;
        case.same("the last pair", (a, b), found.representation())?;
        let rho = exact_number(found.multiplier())?;
        let [first, last] = [start.ideal(), found.ideal()].each_ref().map(exact_ideal);
        case.holds("the multiplier leads there", first?.scale(&rho)? == last?)?;
        longest = steps.max(longest);
    }
    case.class_if(longest >= n, "a step for each unit of a quotient");
    Ok(())
}

/// Puts partial quotients in front of a reduced φ. Lagrange's process takes them off, one a step.
fn lagrange(case: &mut Case) -> Checked {
    let orders @ (slow, fast) = &order(case)?;
    skip_if(!slow.is_real() || slow.discriminant().bits() > SMALL_BITS)?;
    let end = representation(case, orders)?
        .0
        .lagrange_reduction(BOUND)?
        .ideal;
    let (bits, key) = (read_size(case, "bits", INPUT_BITS)?, read_key(case)?);
    let terms = [quotients(key, bits / 2), vec![LAST_QUOTIENT]].concat();
    let matrix @ [.., r, s] = &continuant(&terms);
    let ([far_a, far_b], (a, b)) = (in_front(matrix, &end), (end.a(), end.b()));
    let start = Representation::new(fast, &far_a, &far_b)?;
    let found = start.reduce(Process::Lagrange, &Budget::default())?;
    case.class("planted");
    case.same("the steps", terms.len(), found.steps())?;
    case.same("the last pair", &end, found.representation())?;
    // The multiplier is a(rφ + s) over the first |a|.
    let rho = found.multiplier();
    let ([x, y, z], below) = (
        [rho.x(), rho.y(), rho.z()].map(BigInt::from),
        far_a.abs() * 2,
    );
    let is_right = x * &below == (r * b + s * a * 2) * &z && y * below == r * z;
    case.holds("the multiplier is the planted one", is_right)
}

/// A rational from its partial quotients. Its last convergent but one is a Farey neighbour.
fn rational(case: &mut Case) -> Checked {
    let (bits, key) = (read_size(case, "bits", INPUT_BITS)?, read_key(case)?);
    let (terms, budget) = ([quotients(key, bits), vec![2]].concat(), &Budget::default());
    let [p, q, r, s] = continuant(&terms);
    let surd = Surd::new(&p, &r, 0)?;
    let fraction = surd.continued_fraction(budget)?;
    let found = fraction
        .preperiod()
        .iter()
        .map(|n| BigInt::from(n).to_u64());
    let is_same = fraction.period().is_empty() && found.eq(terms.iter().copied().map(Some));
    case.class("planted");
    case.holds("the quotients are the planted ones", is_same)?;
    let value = ContinuedFraction::new(terms, Vec::<u64>::new())?.value(budget)?;
    case.holds("the value is the number", value == surd)?;
    let value = surd.irregular_fraction(budget)?.value(budget)?;
    case.holds("the irregular fraction has that value", value == surd)?;
    let neighbours = surd.farey_neighbours(&(&r).into(), budget)?;
    let neighbours = neighbours.map(|(p, q)| [p, q].map(BigInt::from));
    let mut expected = [[&p - &q, &r - &s], [q, s]];
    if &expected[0][0] * &expected[1][1] > &expected[1][0] * &expected[0][1] {
        expected.reverse();
    }
    case.holds(
        "the Farey neighbours are the planted ones",
        neighbours == expected,
    )
}
