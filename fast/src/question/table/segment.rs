//! A table cut into runs of discriminants: the unit of threading and of memory.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Table;
use super::row::{Row, RowOf};
use crate::arith::{factor, factor_u64};
use crate::order::compact::size::checked_places;
use crate::plan::Way;
use crate::{Budget, Error, ErrorKind, Integer, Order, Result};

/// Removes the next segment from the front of a table.
pub(super) fn take_segment(table: &mut Table) -> Option<Table> {
    if table.from > table.to {
        return None;
    }
    // Some milliseconds of work, so that rows come steadily. It ends short of much dearer rows.
    let bits = table.from.bits();
    let length = 1_i64
        << 17u64
            .saturating_sub(bits / 5)
            .min(bits.saturating_sub(4))
            .min(11);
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
    let mut discriminant = segment.from.clone();
    while discriminant <= segment.to && rows.last().is_none_or(Result::is_ok) {
        // The residue first, since a refusal would write a message.
        if matches!(discriminant.mod_u64(4), 0 | 1)
            && let Ok(order) = Order::new(&discriminant)
        {
            rows.extend(row(segment, &order, budget).transpose());
        }
        discriminant += 1;
    }
}

fn row(table: &Table, order: &Order, budget: &Budget) -> Result<Option<Row>> {
    budget.check_cancelled()?;
    let places = checked_places(table.places, budget)?;
    // The limits come before factoring, which would be slower to refuse.
    let way = Way::of(order, table.proven, budget)?;
    let factors = match order.discriminant().abs().to_u64() {
        Some(size) if size < 1 << 40 => Some(Vec::from_iter(
            factor_u64(size)
                .into_iter()
                .map(|(p, e)| (Integer::from(p), e)),
        )),
        _ if table.fundamental_only => Some(factor(order.discriminant(), budget)?),
        _ => None,
    };
    let is_fundamental = |factors: &Vec<_>| order.conductor_from(factors).is_one();
    if table.fundamental_only && !factors.as_ref().is_some_and(is_fundamental) {
        return Ok(None);
    }
    way.find(order, factors.as_ref(), &RowOf { order, places }, budget)
        .map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segments_are_a_small_share_of_a_small_discriminant_and_short_for_a_large_one() {
        for (from, length) in [
            (1600_i64, 128),
            (-1600, 128),
            (1 << 29, 2048),
            (1 << 40, 512),
            (1 << 62, 32),
        ] {
            let mut table = Table::new(from, i64::MAX);
            assert_eq!(
                take_segment(&mut table),
                Some(Table::new(from, from + length - 1))
            );
            assert_eq!(table, Table::new(from + length, i64::MAX));
        }
    }
}
