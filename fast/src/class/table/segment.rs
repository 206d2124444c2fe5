//! A table cut into runs of discriminants: the unit of sieving, of threading and of memory.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Table;
use super::row::Row;
use super::sieve::{SIEVED_UP_TO, volume_bounds};
use crate::arith::{factor, factor_u64};
use crate::class::Bound;
use crate::class::count::volume_bound;
use crate::cycle::index::IndexCalculus;
use crate::order::compact::size::checked_places;
use crate::{Budget, Error, ErrorKind, Integer, Limit, Order, Result};

/// Keeps a segment's sums in the second-level cache, and its rows to a megabyte or two.
const LONGEST: i64 = 1 << 15;

/// Removes the next segment from the front of a table.
pub(super) fn take_segment(table: &mut Table) -> Option<Table> {
    if table.from > table.to {
        return None;
    }
    let length = match sievable(&table.from) {
        // Short enough that the largest |D| bounds the others well, and that the sign is one.
        Some(from) => (from.abs() / 16).clamp(1, LONGEST),
        // Some milliseconds of work, so that rows come steadily.
        None => 1 << 16u64.saturating_sub(table.from.bits() / 4),
    };
    let to = (&table.from + (length - 1)).min(table.to.clone());
    let segment = Table {
        to: to.clone(),
        ..table.clone()
    };
    table.from = to + 1;
    Some(segment)
}

/// The rows of a segment, up to and including the first error.
pub(super) fn rows(segment: &Table, budget: &Budget) -> Vec<Result<Row>> {
    let mut rows = Vec::new();
    if let Err(panic) = catch_unwind(AssertUnwindSafe(|| fill(&mut rows, segment, budget))) {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref().copied()).unwrap_or("a panic");
        let message = format!("the table was cut short: {cause}");
        rows.push(Err(Error::new(ErrorKind::Panicked, message)));
    }
    rows
}

fn fill(rows: &mut Vec<Result<Row>>, segment: &Table, budget: &Budget) {
    let bounds = sieved_bounds(segment);
    let (mut discriminant, mut place) = (segment.from.clone(), 0);
    while discriminant <= segment.to && rows.last().is_none_or(Result::is_ok) {
        // The residue first, since a refusal would write a message.
        if matches!(discriminant.mod_u64(4), 0 | 1)
            && let Ok(order) = Order::new(&discriminant)
        {
            rows.extend(row(segment, &order, bounds.get(place).copied(), budget).transpose());
        }
        discriminant += 1;
        place += 1;
    }
}

/// The count that bounds h, or hR, in a row of a segment that has one sign.
pub(super) fn counted_bound(segment: &Table, order: &Order, budget: &Budget) -> Result<u128> {
    let place = (order.discriminant() - &segment.from).saturating_u64();
    match sieved_bounds(segment).get(place as usize) {
        Some(&bound) => Ok(bound.into()),
        None => volume_bound(order, &mut budget.meter(Limit::Steps, "counting ideals")),
    }
}

/// Empty where the sieve's start-up, about |D|/2 steps, would cost more than a count for each D.
fn sieved_bounds(segment: &Table) -> Vec<u32> {
    match (sievable(&segment.from), segment.to.to_i64()) {
        (Some(first), Some(last))
            if first != 0 && 4 * (last - first + 1) >= first.abs().isqrt() =>
        {
            volume_bounds(first, last)
        }
        _ => Vec::new(),
    }
}

fn sievable(discriminant: &Integer) -> Option<i64> {
    discriminant
        .to_i64()
        .filter(|n| n.unsigned_abs() <= SIEVED_UP_TO)
}

fn row(table: &Table, order: &Order, sieved: Option<u32>, budget: &Budget) -> Result<Option<Row>> {
    budget.check_cancelled()?;
    let places = checked_places(table.places, budget)?;
    if !table.proven && order.is_sieved(budget) {
        // Before factoring, which would be slower to refuse.
        IndexCalculus::admitted_cost(order, budget)?;
        if table.fundamental_only && !order.conductor(budget)?.is_one() {
            return Ok(None);
        }
        return Row::sieved(order, &*IndexCalculus::of(order, budget)?, places, budget).map(Some);
    }
    let bound = match (order.default_bound(budget), sieved) {
        (Bound::Analytic, _) if !table.proven => Bound::Analytic,
        (_, Some(volume)) => Bound::Given(volume.into()),
        (_, None) => Bound::Counted,
    };
    // Before factoring, which would be slower to refuse.
    let meter = order.class_group_meter(bound, budget)?;
    let factors = match order.discriminant().abs().to_u64() {
        Some(size @ ..0x100_0000_0000) => factor_u64(size)
            .into_iter()
            .map(|(p, e)| (Integer::from(p), e))
            .collect(),
        _ if table.fundamental_only => factor(order.discriminant(), budget)?,
        _ => order.cheap_factors(),
    };
    if table.fundamental_only && !order.conductor_from(&factors).is_one() {
        return Ok(None);
    }
    Row::new(order, &factors, bound, places, meter).map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segments_are_a_sixteenth_of_a_small_discriminant_and_short_for_a_large_one() {
        for (from, length) in [
            (1600, 100),
            (-1600, 100),
            (1 << 29, LONGEST),
            (1 << 40, 64),
            (1 << 62, 2),
        ] {
            let mut table = Table::new(from, i64::MAX);
            assert_eq!(
                take_segment(&mut table),
                Some(Table::new(from, from + length - 1))
            );
            assert_eq!(table, Table::new(from + length, i64::MAX));
        }
    }

    #[test]
    fn a_segment_is_sieved_if_it_is_a_quarter_as_long_as_the_root() {
        let sieved =
            |first: i64, length| sieved_bounds(&Table::new(first, first + length - 1)).len();
        assert_eq!([sieved(160_000, 100), sieved(160_000, 99)], [100, 0]);
        assert_eq!(
            [sieved(-160_000, 100), sieved(-160_000, 99), sieved(0, 1)],
            [100, 0, 0]
        );
    }
}
