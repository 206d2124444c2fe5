//! Windows from all over the range of a table, against the computation for one discriminant.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::{Order, Proof, Table};
use quadorder_reference as reference;

use super::checked::{Answer, budget, primes_of, same_regulator, unless_dear};
use crate::comparisons::operands::SIGN_OF_D;
use crate::generators::Source;
use crate::input;
use crate::tester::{Case, Checked, Comparison, Input, Stop};

/// The largest |D| that the fast crate proves unasked.
const PROVEN: i64 = 1_000_000_000_000;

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

/// Rows are compared with the single computation, and the one of highest rank is checked.
fn window(case: &mut Case) -> Checked {
    let from = case.small("from", -(1 << 62)..=1 << 62)?;
    let width = case.small(
        "width",
        0..=if from.abs() <= PROVEN { 1 << 12 } else { 100 },
    )?;
    let fundamental = case.small("fundamental only", 0..=1)? == 1;
    case.class_if(fundamental, "fundamental only");
    let table = Table::new(from, from + width).fundamental_only(fundamental);
    let (budget, mut highest) = (budget(), None);
    let mut rows = table.rows(&budget);
    for d in from..=from + width {
        if reference::Order::new(d).is_err() || fundamental && !is_fundamental(d)? {
            continue;
        }
        let missing = || Stop::Mismatch(format!("the table ends before {d}"));
        let (order, row) = (Order::new(d)?, rows.next().ok_or_else(missing)??);
        highest = highest.max(Some((row.invariants().len(), d)));
        let group = order.class_group(&budget)?;
        let regulator = order
            .is_real()
            .then(|| order.regulator(15, &budget))
            .transpose()?;
        case.same(
            "the row, with the single computation for the reference",
            (
                d,
                (group.class_number(), group.invariants()),
                (regulator, group.proof().to_string()),
            ),
            (
                row.discriminant(),
                (row.class_number(), row.invariants()),
                (row.regulator(), row.proof().to_string()),
            ),
        )?;
        case.either(d > 0, SIGN_OF_D);
        case.either(row.proof() == Proof::Grh, ["rests on GRH", "unconditional"]);
    }
    case.holds("the table has no further row", rows.next().is_none())?;
    highest.map_or(Ok(()), |(_, d)| {
        same_row(case, &Answer::new(&reference::Order::new(d)?)?, false)
    })
}

fn is_fundamental(d: i64) -> Checked<bool> {
    let d = BigInt::from(d);
    let factors = reference::check::factorisation(&d, &primes_of(&d.abs())?)?;
    let mut squared = factors.iter().filter(|(_, exponent)| *exponent > 1);
    Ok(squared.all(|(p, _)| reference::Order::new(&d / (p * p)).is_err()))
}

/// Requires the table of one discriminant to give the checked answer.
pub fn same_row(case: &Case, answer: &Answer, proven: bool) -> Checked {
    let (order, d) = (answer.proposed.order(), answer.order.discriminant());
    let rows = Table::new(d, d).proven(proven).rows(&budget()).collect();
    let rows: Vec<_> = unless_dear(order, rows)?;
    let invariants: Vec<_> = rows.iter().map(|row| row.invariants()).collect();
    case.same("the rows", [answer.group.invariants()], invariants)?;
    case.holds(
        "the row is proven",
        !proven || rows[0].proof() == Proof::Unconditional,
    )?;
    match (answer.verified.unit(), rows[0].regulator()) {
        (Some(eta), Some(found)) => same_regulator(case, (eta, 15), found),
        (eta, found) => case.same(
            "whether there is a regulator",
            eta.is_some(),
            found.is_some(),
        ),
    }
}
