//! The values in a reply. One of the wrong shape is a mismatch, and a huge one is skipped.

use std::collections::HashSet;
use std::fmt::Display;
use std::hash::Hash;

use num_bigint::BigInt;
use num_traits::Zero;
use quadorder_reference::check::Product;
use quadorder_reference::thorup::Matrix2;
use quadorder_reference::{Number, Order, Representation};
use serde_json::Value;

use super::{afford, longest, require};
use crate::tester::{Checked, Plain, Stop};

/// The longest integer that is read, since reading takes quadratic time.
const MOST_DIGITS: usize = 1_000_000;

/// The longest integer of a form, an ideal or a number, which the reference will divide and reduce.
const MOST_BITS: u64 = 1 << 17;

pub fn integer(value: &Value) -> Checked<BigInt> {
    let text = value.as_str().unwrap_or_default();
    afford(text.len() <= MOST_DIGITS)?;
    let why = || Stop::Mismatch("but each integer must be a string of digits".into());
    super::line::decimal(text).ok_or_else(why)
}

/// An exponent or a count, which JSON has as a number.
pub fn count(value: &Value) -> Checked<BigInt> {
    value
        .as_i64()
        .map_or_else(|| integer(value), |n| Ok(n.into()))
}

pub fn list<T>(value: &Value, read: impl FnMut(&Value) -> Checked<T>) -> Checked<Vec<T>> {
    let why = || Stop::Mismatch("but a list is due".into());
    value.as_array().ok_or_else(why)?.iter().map(read).collect()
}

pub fn array<T, const N: usize>(
    value: &Value,
    read: impl FnMut(&Value) -> Checked<T>,
) -> Checked<[T; N]> {
    let why = |_| Stop::Mismatch(format!("but a list of {N} is due"));
    list(value, read)?.try_into().map_err(why)
}

pub fn integers<const N: usize>(value: &Value) -> Checked<[BigInt; N]> {
    array(value, integer)
}

fn short<const N: usize>(value: &Value) -> Checked<[BigInt; N]> {
    let all = integers(value)?;
    afford(longest(&all) <= MOST_BITS).map(|()| all)
}

pub fn rows(value: &Value) -> Checked<Vec<Vec<BigInt>>> {
    list(value, |row| list(row, integer))
}

pub fn matrix(value: &Value) -> Checked<Matrix2> {
    let [[p, q], [r, s]] = array(value, integers)?;
    Ok(Matrix2::new(p, q, r, s))
}

/// The coefficients of a form of discriminant D.
pub fn form(value: &Value, d: &BigInt) -> Checked<[BigInt; 3]> {
    let form = short(value)?;
    let found = super::coefficients::discriminant(&form);
    let why = format_args!("but a form there has the discriminant {found}, not {d}");
    require(found == *d, why).map(|()| form)
}

/// An ideal `[a, b]`, invertible or not.
pub fn pair(value: &Value, order: &Order) -> Checked<Representation> {
    let [a, b] = short(value)?;
    let why = Stop::Mismatch(format!("but [{a}, {b}] is no ideal of this order"));
    Representation::new(order, a, b).or(Err(why))
}

pub fn invertible(value: &Value, order: &Order) -> Checked<Representation> {
    let pair = pair(value, order)?;
    let why = format_args!("but [{}, {}] is not invertible", pair.a(), pair.b());
    require(pair.is_primitive(), why).map(|()| pair)
}

pub fn element(value: &Value, order: &Order) -> Checked<Number> {
    let [x, y, z] = short(value)?;
    require(!z.is_zero(), "but a denominator is zero")?;
    Ok(order.element(x, y, z))
}

/// Pairs of element and exponent.
pub fn product(value: &Value, order: &Order) -> Checked<Product> {
    let powers = list(value, |power| {
        let (base, exponent) = (element(&power[0], order)?, count(&power[1])?);
        let (x, y, z) = base.triple();
        afford(longest([&x, &y, &z]) <= 8000 && exponent.bits() <= 400)?;
        Ok((base, exponent))
    })?;
    let ones = powers.iter().map(|(_, e)| e.magnitude().count_ones());
    afford(ones.sum::<u64>() <= 4000)?;
    Ok(Product::new(order, powers)?)
}

/// Another key of the reply, without which this one cannot be judged.
pub fn other<'a>(reply: &'a Value, key: &str) -> Checked<&'a Value> {
    reply.get(key).ok_or(Stop::Skipped)
}

/// An item as a message shows it.
pub fn shown(item: impl Plain) -> String {
    item.plain().to_string().replace('"', "").replace(',', ", ")
}

/// Requires no item to come twice.
pub fn distinct<T: Eq + Hash>(items: impl IntoIterator<Item = T>, why: impl Display) -> Checked {
    let mut seen = HashSet::new();
    require(items.into_iter().all(|item| seen.insert(item)), why)
}

/// Requires the same items in any order. `noun` is what the right ones are, as in "a solution".
pub fn same_items<T: Eq + Hash + Plain>(found: &[T], right: &[T], noun: &str) -> Checked {
    let [is_found, is_right] = [found, right].map(HashSet::<&T>::from_iter);
    if let Some(item) = found.iter().find(|item| !is_right.contains(item)) {
        return require(false, format!("but {} is not {noun}", shown(item)));
    }
    if let Some(item) = right.iter().find(|item| !is_found.contains(item)) {
        return require(false, format!("which lacks {}", shown(item)));
    }
    require(found.len() == right.len(), "which has an entry twice")
}

/// Requires a list of so many items.
pub fn of_length(found: usize, right: impl Into<BigInt>) -> Checked {
    let right = right.into();
    let why = format_args!("which has {found} entries where there are {right}");
    require(right == found.into(), why)
}
