//! Answers that are too large to compute here, checked from their witnesses.
//!
//! Nothing that the proposer says is trusted. A [`Unit`] or a [`Group`] exists only if its checks
//! passed. [`Error::Invalid`](crate::Error::Invalid) says which one failed, and
//! [`Error::BoundExceeded`](crate::Error::BoundExceeded) that the answer could not be decided.
//!
//! Let the proposed unit be ηᵏ, and let the proposed generators span a subgroup of index m.
//!
//! 1. The generators have their stated orders and no other relation, so h = mh′ for the proposed h′.
//! 2. No prime below 200, and no prime of h′, divides k. If the principal period is short, k = 1.
//! 3. h′R′ = (k/m)hR lies within [`volume_bounds`], which under GRH hold hR and are less than a
//!    factor of 2 apart. So k = 1 if and only if m = 1.
//!
//! What is left to assume is GRH, that a strong probable prime to 25 bases is prime, and that k
//! and m are not both above 200 and within a factor of 2 of each other.
//!
//! ```
//! use quadorder_reference::check::Group;
//! use quadorder_reference::{Order, Representation};
//!
//! let order = Order::new(-1_000_003)?;
//! let check = |a, b, n: i32| {
//!     let basis = [(Representation::new(&order, a, b)?, n.into())];
//!     Group::new(&order, None, &basis, &[3.into(), 5.into(), 7.into()], |_| None)
//! };
//! assert!(check(233, 75, 105).is_ok());
//! assert!(check(233, 75, 35).is_err() && check(233, 75, 315).is_err());
//! # Ok::<(), quadorder_reference::Error>(())
//! ```

mod characters;
mod count;
mod cycle;
mod formula;
mod group;
mod primes;
mod product;
mod ring;
mod size;
mod unit;

pub use count::{counted_bound, ideal_count};
pub use formula::volume_bounds;
pub use group::Group;
pub use primes::factorisation;
pub use product::Product;
pub use unit::Unit;

use crate::{Error, Result};

fn require(condition: bool, failure: &'static str) -> Result<()> {
    condition.then_some(()).ok_or(Error::Invalid(failure))
}
