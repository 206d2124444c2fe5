//! Size classes and conversions of integers, for the comparisons that take them without an order.

use std::fmt::Display;
use std::str::FromStr;

use num_bigint::BigInt;
use quadorder::Integer;
use quadorder_reference as reference;
use quadorder_reference::thorup::Pair;

use crate::tester::{Case, Checked, Stop};

/// The classes of [`size`].
pub const SIZES: [&str; 3] = ["below 2^64", "below 2^128", "from 2^128"];

/// Puts the input in a class by the largest of these integers.
pub fn size<'a>(case: &mut Case, integers: impl IntoIterator<Item = &'a BigInt>) {
    let bits = integers.into_iter().map(BigInt::bits).max().unwrap_or(0);
    case.class(SIZES[usize::from(bits > 64) + usize::from(bits > 128)]);
}

pub fn to_fast(n: &BigInt) -> Integer {
    n.clone().into()
}

pub fn all_to_fast(integers: &[BigInt]) -> Vec<Integer> {
    integers.iter().map(to_fast).collect()
}

pub fn from_fast(integers: &[Integer]) -> Vec<BigInt> {
    integers.iter().map(BigInt::from).collect()
}

pub fn point_from_fast(point: &[Integer; 2]) -> Pair {
    point.each_ref().map(BigInt::from)
}

/// Skips an input that the check is not made for.
pub fn skip_if(condition: bool) -> Checked {
    if condition {
        Err(Stop::Skipped)
    } else {
        Ok(())
    }
}

/// Skips an input that is beyond the reference, before the fast crate spends its budget on it.
pub fn in_reach<T>(answer: reference::Result<T>) -> Checked<reference::Result<T>> {
    match answer {
        Err(reference::Error::BoundExceeded) => Err(Stop::Skipped),
        answer => Ok(answer),
    }
}

/// The next integers, up to `count` of them.
pub fn several(case: &mut Case, name: &'static str, count: usize) -> Vec<BigInt> {
    (0..count.min(case.remaining()))
        .map(|_| case.integer(name))
        .collect()
}

/// Requires a value to be what its own text parses to.
pub fn round_trips<T>(case: &Case, value: &T) -> Checked
where
    T: Display + FromStr<Err = quadorder::Error> + PartialEq,
{
    case.holds(
        format!("{value} parses to itself"),
        value.to_string().parse::<T>()? == *value,
    )
}
