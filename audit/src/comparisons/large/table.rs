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

/// The largest |D| that the fast crate sieves, and the largest that it proves unasked.
const SIEVED: i64 = 1 << 30;
const PROVEN: i64 = 10_000_000_000;

/// The least and the greatest |D| at which a window starts, and whether it is wide enough to be
/// sieved. Each is taken with both signs. Sieving costs |D|/2 steps, so the dear ones come last.
const WINDOWS: [(i64, i64, bool); 13] = [
    (1 << 20, 1 << 21, true),
    (1 << 24, 1 << 25, true),
    (1 << 20, SIEVED, false),
    (SIEVED - 20, SIEVED + 20, false),
    (SIEVED, PROVEN, false),
    (PROVEN - 20, PROVEN + 20, false),
    (PROVEN, 1 << 40, false),
    ((1 << 40) - 20, (1 << 40) + 20, false),
    (1 << 40, 1 << 60, false),
    ((1 << 60) - 20, (1 << 60) + 20, false),
    (1 << 21, 1 << 24, true),
    (1 << 26, 1 << 27, true),
    (1_000_100_000, SIEVED - 100_000, true),
];

/// So far into a window each row is computed again by itself, at up to a millisecond.
const COMPARED: i64 = 1000;

const WIDE: [&str; 2] = ["sieved, D > 2^24", "sieved, D < −2^24"];

pub fn comparisons() -> Vec<Comparison> {
    vec![
        Comparison::new("table.large", any_window, window)
            .covers("Table::first_bound")
            .requires([SIGN_OF_D, WIDE].concat())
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
    let (least, most, is_wide) = WINDOWS[place as usize / 2 % WINDOWS.len()];
    let size = source.range(least as u64..=most as u64) as i64;
    let width = if is_wide { size.isqrt() / 4 + 8 } else { 80 };
    let middle = if place.is_multiple_of(2) { size } else { -size };
    input![middle - width / 2, width, u8::from(place % 5 == 4)]
}

/// Rows are compared with the single computation, and the one of highest rank is checked.
fn window(case: &mut Case) -> Checked {
    let from = case.small("from", -(1 << 62)..=1 << 62)?;
    let width = case.small(
        "width",
        0..=if from.abs() <= SIEVED { 1 << 14 } else { 100 },
    )?;
    let fundamental = case.small("fundamental only", 0..=1)? == 1;
    case.class_if(fundamental, "fundamental only");
    if (1 << 24..=SIEVED).contains(&from.abs()) && 4 * width >= from.abs().isqrt() {
        case.either(from > 0, WIDE);
    }
    let table = Table::new(from, from + width).fundamental_only(fundamental);
    let (budget, mut highest) = (budget(), None);
    same_bound(case, from, from + width)?;
    // The rows of the widest windows would sieve the same bounds again, for |D|/2 steps.
    if width > 1 << 12 && from.abs() > 1 << 28 {
        return Ok(());
    }
    let mut rows = table.rows(&budget);
    for d in from..=from + width {
        if reference::Order::new(d).is_err() || fundamental && !is_fundamental(d)? {
            continue;
        }
        let missing = || Stop::Mismatch(format!("the table ends before {d}"));
        let (order, row) = (Order::new(d)?, rows.next().ok_or_else(missing)??);
        highest = highest.max(Some((row.invariants().len(), d)));
        if d - from > COMPARED {
            case.same("the row's discriminant", d, row.discriminant())?;
            continue;
        }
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

/// Requires the bound of a window's first row to be the reference's sum, rounded up by at most a half.
fn same_bound(case: &Case, from: i64, to: i64) -> Checked {
    let first = (from..=to).find_map(|d| Some((d, reference::Order::new(d).ok()?)));
    let Some((d, order)) = first.filter(|(d, _)| (1 << 16..=PROVEN).contains(&d.abs())) else {
        return Ok(());
    };
    let sum = (reference::check::counted_bound(&order)? * BigInt::from(256)).to_integer();
    let bound = BigInt::from(Table::new(d, to).first_bound(&budget())?);
    // The reference rounds its logarithms up too, by less than a hundredth in all.
    let least = if order.is_real() {
        &sum * 99 / 100
    } else {
        sum.clone()
    };
    case.holds(
        format!("the bound for {d}, {bound}/256, is near the reference's {sum}/256"),
        least <= bound && bound <= sum * 3 / 2,
    )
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
