//! Tables of class groups and regulators over a range of discriminants.

#[cfg(feature = "rayon")]
mod pipeline;
mod row;
mod segment;

pub use row::Row;

use crate::{Budget, Error, Integer, Result};

/// A closed range of discriminants, and what to compute for each.
///
/// ```
/// use quadorder::{Budget, Table};
///
/// let mut class_number_one = Vec::new();
/// for row in Table::new(-200, 0).fundamental_only(true).rows(&Budget::default()) {
///     let row = row?;
///     if row.class_number() == 1 {
///         class_number_one.push(row.discriminant().clone());
///     }
/// }
/// assert_eq!(class_number_one, [-163, -67, -43, -19, -11, -8, -7, -4, -3]);
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    from: Integer,
    to: Integer,
    fundamental_only: bool,
    places: u64,
    proven: bool,
}

impl Table {
    /// Every discriminant from `from` to `to`, both included; none if `from` is the greater.
    pub fn new(from: impl Into<Integer>, to: impl Into<Integer>) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            fundamental_only: false,
            places: 15,
            proven: false,
        }
    }

    /// Whether to keep only the discriminants of fields. Default no.
    #[must_use]
    pub fn fundamental_only(self, fundamental_only: bool) -> Self {
        Self {
            fundamental_only,
            ..self
        }
    }

    /// The decimal places of the regulators. Default 15.
    #[must_use]
    pub fn places(self, places: u64) -> Self {
        Self { places, ..self }
    }

    /// Whether rows with |D| > 10¹² must be unconditional too, as the others are. Default no.
    #[must_use]
    pub fn proven(self, proven: bool) -> Self {
        Self { proven, ..self }
    }

    /// The `k`-th of `n` consecutive pieces of the range, whose widths differ by 1 at most.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) unless 1 ≤ k ≤ n.
    pub fn shard(self, k: u64, n: u64) -> Result<Self> {
        if !(1..=n).contains(&k) {
            return Err(Error::invalid(format!(
                "there is no shard {k} of {n}: they count from 1 to N"
            )));
        }
        let width = (&self.to - &self.from + 1).max(Integer::ZERO);
        let cut = |k: u64| &self.from + (&width * Integer::from(k)).div_floor(&n.into());
        let (from, to) = (cut(k - 1), cut(k) - 1);
        Ok(Self { from, to, ..self })
    }

    /// Drops the discriminants below `from`, to resume a run. The other rows do not change.
    #[must_use]
    pub fn starting_at(self, from: impl Into<Integer>) -> Self {
        let from = self.from.max(from.into());
        Self { from, ..self }
    }

    /// The first and the last integer of the range.
    pub fn range(&self) -> (&Integer, &Integer) {
        (&self.from, &self.to)
    }

    /// The rows in rising order, in bounded memory. The budget applies to each row, and the
    /// iterator ends after an error. A panic on any thread comes as
    /// [`Panicked`](crate::ErrorKind::Panicked), so a table without an error is whole.
    ///
    /// A row costs about what [`Order::class_group`](crate::Order::class_group) does. With the
    /// `rayon` feature, rows are computed ahead on the current pool.
    pub fn rows(&self, budget: &Budget) -> impl Iterator<Item = Result<Row>> + Send + use<> {
        let mut rows = self.clone().segments(budget.without_memo()).flatten();
        let mut failed = false;
        std::iter::from_fn(move || {
            let row = if failed { None } else { rows.next() }?;
            failed = row.is_err();
            Some(row)
        })
    }

    #[cfg(feature = "rayon")]
    fn segments(self, budget: Budget) -> impl Iterator<Item = Vec<Result<Row>>> {
        pipeline::Pipeline::new(self, budget)
    }

    #[cfg(not(feature = "rayon"))]
    fn segments(mut self, budget: Budget) -> impl Iterator<Item = Vec<Result<Row>>> {
        std::iter::from_fn(move || Some(segment::rows(&segment::take_segment(&mut self)?, &budget)))
    }
}
