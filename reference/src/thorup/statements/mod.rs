//! Thorup's statements, each as a predicate of one input.
//!
//! A module here has the name of the module whose algorithms it speaks of. Where a statement says
//! "if and only if" of something infinite, one direction is tried on inputs built to meet it, and
//! the other by checking a witness.

mod approximation;
pub mod expansion;
pub mod farey;
pub mod forms;
pub mod gauss_sums;
pub mod ideals;
pub mod lattices;
pub mod linear;
pub mod method;
pub mod pell;
pub mod quadratic;
mod quantities;
pub mod roots;
pub mod solutions;
pub mod symbols;

use num_bigint::BigInt;

use super::{Form, Pair, kvadr};
use crate::{Result, Verdict};

type Outcome = Result<Verdict>;

fn holds(conclusion: bool) -> Outcome {
    Ok(Verdict::of(conclusion))
}

/// The conclusion for each of the items; vacuous if there is none.
fn for_all<T>(
    items: impl IntoIterator<Item = T>,
    mut conclusion: impl FnMut(T) -> Result<bool>,
) -> Outcome {
    items
        .into_iter()
        .map(|item| conclusion(item).map(Verdict::of))
        .collect()
}

/// (−1)ⁿ.
fn parity_sign(n: usize) -> BigInt {
    BigInt::from(if n.is_multiple_of(2) { 1 } else { -1 })
}

/// The solutions of F(x, y) = k with |y| ≤ `height`.
fn solutions_up_to(form: &Form, k: &BigInt, height: i32) -> Vec<Pair> {
    (-height..=height)
        .flat_map(|y| kvadr::solutions::with_y(form, k, &y.into()))
        .collect()
}

/// The search of KVADR 2.4 and 2.5, if it is short.
fn short_search(form: &Form, k: &BigInt) -> Result<Vec<Pair>> {
    if kvadr::solutions::search_bound(form, k)? > 20_000.into() {
        return Err(crate::Error::BoundExceeded);
    }
    kvadr::solutions::search(form, k)
}
