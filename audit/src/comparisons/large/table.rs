//! Windows from all over the range of a table, against the computation for one discriminant.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::{Order, Proof, Row, Table};
use quadorder_reference as reference;

use super::checked::{Answer, budget, primes_of, same_regulator};
use super::unless_dear;
use crate::comparisons::operands::SIGN_OF_D;
use crate::comparisons::support::skip_if;
use crate::generators::{Source, TOP_BITS};
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Ladder, Stop};

/// The largest |D| that the fast crate proves unasked.
const PROVEN: i64 = 1_000_000_000_000;

/// Up to this many bits of D, a row's regulator is compared with one that assumes nothing.
const UNAIDED_BITS: u64 = 80;

/// The widest window.
const WIDEST: i64 = 1 << 20;

/// The least and the greatest |D| in the middle of a window, and its width. Each is taken with both
/// signs. The widest hold the end of a segment.
const WINDOWS: [(i64, i64, i64); 8] = [
    (1 << 20, 1 << 24, 2200),
    (1 << 24, 1 << 32, 400),
    (1 << 32, PROVEN, 200),
    (PROVEN - 20, PROVEN + 20, 80),
    ((1 << 40) - 20, (1 << 40) + 20, 80),
    (1 << 40, 1 << 60, 80),
    ((1 << 60) - 20, (1 << 60) + 20, 80),
    (1 << 17, 1 << 20, 400),
];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("table.large", any_window, window)
            .requires(SIGN_OF_D)
            .requires(["rests on GRH", "unconditional", "fundamental only"])
            .weighed_by(weight)
            .climbs(Ladder::linear(
                "bits of D > 0",
                12,
                [62, 88, 180],
                |s, bits| narrow(s, bits, 1),
            ))
            .climbs(Ladder::linear(
                "bits of D < 0",
                12,
                [62, 88, 180],
                |s, bits| narrow(s, bits, -1),
            ))
            .climbs(Ladder::new("width", 4, [4096, 0, WIDEST as u64], wide))
            .planned_by(planned, 2 * WINDOWS.len() as u64),
    ]
}

/// A window costs as much as its rows.
fn weight(input: &Input) -> usize {
    let width = input.0.get(1).and_then(|width| u16::try_from(width).ok());
    width.map_or(0, |width| usize::from(width / 2))
}

fn any_window(source: &mut Source) -> Input {
    let from = source.bits_up_to(56) * source.sign();
    input![from, source.range(0..=40), source.range(0..=1)]
}

fn planned(source: &mut Source, place: u64) -> Input {
    let (least, most, width) = WINDOWS[place as usize / 2 % WINDOWS.len()];
    let size = source.range(least as u64..=most as u64) as i64;
    let middle = if place.is_multiple_of(2) { size } else { -size };
    input![middle - width / 2, width, u8::from(place % 5 == 4)]
}

/// Two rows.
fn narrow(source: &mut Source, bits: u64, sign: i64) -> Input {
    input![source.patternless(bits) * sign, 3, 0]
}

fn wide(source: &mut Source, width: u64) -> Input {
    input![source.patternless(26) * source.sign(), width, 0]
}

/// Requires a row to say that it is unconditional just where its method is. Unasked, a table proves
/// only the groups of small D.
fn same_proof(case: &Case, row: &Row, is_proof_asked: bool) -> Checked {
    let is_proven = is_proof_asked || row.discriminant().abs() <= PROVEN;
    let says_so = row.proof() == Proof::Unconditional;
    case.same("whether the row is unconditional", is_proven, says_so)
}

/// Rows are compared with the single computation, and the one of highest rank is checked.
fn window(case: &mut Case) -> Checked {
    let from = case.integer("from");
    skip_if(from.bits() > TOP_BITS)?;
    let is_small = from.abs() <= PROVEN.into();
    let width = case.small("width", 0..=if is_small { WIDEST } else { 100 })?;
    let fundamental = case.small("fundamental only", 0..=1)? == 1;
    case.class_if(fundamental, "fundamental only");
    let table = Table::new(&from, &from + width).fundamental_only(fundamental);
    // The regulator of a large row comes from the sieve.
    let (budget, mut highest) = (budget(), None);
    let budget = match from.bits() > UNAIDED_BITS {
        true => budget.with_grh(),
        false => budget,
    };
    let mut rows = table.rows(&budget);
    for d in (0..=width).map(|offset| &from + offset) {
        if reference::Order::new(d.clone()).is_err() || fundamental && !is_fundamental(&d)? {
            continue;
        }
        let missing = || Stop::Mismatch(format!("the table ends before {d}"));
        let (order, row) = (Order::new(&d)?, rows.next().ok_or_else(missing)??);
        highest = highest.max(Some((row.invariants().len(), d.clone())));
        same_proof(case, &row, false)?;
        let group = order.class_group(&budget)?;
        let regulator = order
            .is_real()
            .then(|| order.regulator(15, &budget))
            .transpose()?;
        case.same(
            "the row, with the single computation for the reference",
            (&d, (group.class_number(), group.invariants()), regulator),
            (
                row.discriminant(),
                (row.class_number(), row.invariants()),
                row.regulator(),
            ),
        )?;
        case.either(d.is_positive(), SIGN_OF_D);
        case.either(row.proof() == Proof::Grh, ["rests on GRH", "unconditional"]);
    }
    case.holds("the table has no further row", rows.next().is_none())?;
    highest.map_or(Ok(()), |(_, d)| {
        same_row(case, &Answer::new(&reference::Order::new(d)?)?, false)
    })
}

fn is_fundamental(d: &BigInt) -> Checked<bool> {
    let factors = reference::check::factorisation(d, &primes_of(&d.abs())?)?;
    let mut squared = factors.iter().filter(|(_, exponent)| *exponent > 1);
    Ok(squared.all(|(p, _)| reference::Order::new(d / (p * p)).is_err()))
}

/// Requires the table of one discriminant to give the checked answer.
pub fn same_row(case: &Case, answer: &Answer, proven: bool) -> Checked {
    let (order, d) = (answer.proposed.order(), answer.order.discriminant());
    let rows = Table::new(d, d).proven(proven).rows(&budget()).collect();
    let rows: Vec<_> = unless_dear(order, rows)?;
    let invariants: Vec<_> = rows.iter().map(|row| row.invariants()).collect();
    case.same("the rows", [answer.group.invariants()], invariants)?;
    same_proof(case, &rows[0], proven)?;
    match (answer.verified.unit(), rows[0].regulator()) {
        (Some(eta), Some(found)) => same_regulator(case, (eta, 15), found),
        (eta, found) => case.same(
            "whether there is a regulator",
            eta.is_some(),
            found.is_some(),
        ),
    }
}
