//! The integers that a user gives for a claim, read in order.

use std::fmt::Display;

use num_bigint::BigInt;

/// Why the integers are no input of a claim.
pub(crate) enum Misread {
    /// There are too few, or too many.
    Count,
    /// They are not the kind of thing that the statement speaks of.
    Invalid(String),
}

impl<E: Display> From<E> for Misread {
    fn from(cause: E) -> Self {
        Self::Invalid(cause.to_string())
    }
}

/// The integers that are still to be read.
pub(crate) struct Integers<'a>(pub(super) &'a [BigInt]);

impl<'a> Integers<'a> {
    /// The next `count`.
    pub fn several(&mut self, count: usize) -> Result<&'a [BigInt], Misread> {
        self.0.split_off(..count).ok_or(Misread::Count)
    }

    /// The next `N`.
    pub fn take<const N: usize>(&mut self) -> Result<[BigInt; N], Misread> {
        let taken = self.several(N)?;
        Ok(std::array::from_fn(|i| taken[i].clone()))
    }

    /// The next one.
    pub fn one(&mut self) -> Result<BigInt, Misread> {
        self.take().map(|[n]| n)
    }

    /// The next one, as a length.
    pub fn length(&mut self) -> Result<usize, Misread> {
        let length = usize::try_from(self.one()?)
            .ok()
            .filter(|&length| length > 0);
        Ok(length.ok_or("a length must be a small positive integer")?)
    }

    /// How many are left.
    pub fn left(&self) -> usize {
        self.0.len()
    }
}
