//! Three publications on quadratic orders, statement by statement, in exact rationals.
//!
//! This crate is meant to be read with the sources open, and to be tested against. It is slow by
//! design: an ideal is a ℤ-module, a floor is the floor of an exact number, and the integer
//! recurrences of the sources are conclusions to check, not the way to compute. Where an order is
//! too large for that, [`check`] tests an answer from its witnesses, or verifies a certificate.
//!
//! ```
//! use quadorder_reference::{Order, Representation};
//!
//! let order = Order::new(1892)?;
//! assert_eq!(order.fundamental_unit(100)?, order.element(87, 2, 1));
//! assert_eq!(Representation::new(&order, 7, 32)?.period(100)?.len(), 6);
//! # Ok::<(), quadorder_reference::Error>(())
//! ```

#![deny(clippy::float_arithmetic)]

mod abelian;
pub mod chatelet;
pub mod check;
mod error;
pub mod integers;
pub mod kw;
pub mod logarithm;
mod module;
mod number;
pub mod thorup;
mod verdict;

pub use error::{Error, Result};
pub use kw::{ClassGroup, Ideal, Inclusion, Order, Reduction, Representation};
pub use module::{Module, coordinates};
pub use number::{Number, Operand};
pub use verdict::Verdict;
