//! The arithmetic of quadratic orders, exactly and in integers only.
//!
//! ```
//! use quadorder::{Budget, Ideal, Order};
//!
//! let (order, budget) = (Order::new(1_000_000_000_061_i64)?, Budget::default());
//! assert_eq!(order.regulator(5, &budget)?.to_string(), "236155.81616");
//!
//! // The generator is long, and its compact form is not.
//! let (whole, prime) = (order.principal().ideal(), Ideal::new(&order, 5, 1)?);
//! let generator = whole.compact_distance(&prime, &budget)?.expect("h = 1");
//! assert_eq!(generator.norm().x().abs(), 5);
//! # Ok::<(), quadorder::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | find a unit, regulator, conductor or class group | [`Order`] |
//! | multiply ideals, test equivalence, measure a distance | [`Ideal`], [`Number`] |
//! | reduce, or walk a cycle | [`Representation`] |
//! | handle a number too long to write out | [`Compact`] |
//! | pass between an order and a suborder | [`Theta`] |
//! | give a class group that others can check | [`Certificate`] |
//! | cover a range of discriminants | [`Table`] |
//! | solve Pell's or any quadratic equation in x and y | [`equation`] |
//! | work with forms, continued fractions, symbols or matrices | [`form`], [`fraction`], [`arith`], [`matrix`] |
//!
//! Constructors validate, and no input panics. Long work takes a [`Budget`], which can also carry a
//! [`Memo`] of what has been computed. Operators on values that must share an order return a
//! [`Result`]. Nothing runs in constant time.
//!
//! # What a result rests on
//!
//! | Assumption | Made by |
//! |---|---|
//! | GRH | A class group for \|D\| > 10¹², unless it is proven, and what is read from it. Under [`Budget::with_grh`], also whatever needs the principal cycle of a real order: a unit, regulator, distance, equivalence or solution. |
//! | That a number above 2⁶⁴ is prime, on the Baillie–PSW test | Whatever needs a factorisation. A class group, unit or distance does if a large square factor of D is found. |
//!
//! Every operation notes these in the budget's [`Assumptions`]. A [`ClassGroup`], a [`Row`] and
//! [`form::ClassNumbers`] also carry their own [`Proof`].
//!
//! Numbers of definitions, propositions and equations are those of P. Kaplan and K. S. Williams,
//! *The distance between ideals in the orders of a real quadratic field*, L'Enseignement
//! Mathématique 36 (1990). "Châtelet" is *L'arithmétique des corps quadratiques*, same journal, 6
//! (1960); KVADR and BRK are parts of A. Thorup, *Diofantiske ligninger* (1999).
//!
//! # Features
//!
//! - `gmp`: big integers from GMP instead of dashu-int, with the same results. It does not build
//!   with MSVC. The feature `c-no-tests` of gmp-mpfr-sys skips GMP's own tests.
//! - `rayon`: [`Table::rows`] and the sieve use the current thread pool.
//! - `serde`: the types that have `FromStr` are stored as their text.

#![deny(clippy::float_arithmetic)]

pub mod arith;
pub mod equation;
pub mod form;
pub mod fraction;
pub mod matrix;

mod analytic;
mod base;
mod class;
mod conductor;
mod cycle;
mod index;
mod kernel;
mod order;
mod plan;
mod question;

pub use base::assumptions::{Assumptions, Proof};
pub use base::budget::{Budget, Progress};
pub use base::error::{Error, ErrorKind, Result};
pub use base::integer::Integer;
pub use base::limit::Limit;

pub use base::tuning;
pub use cycle::reduction::Reduction;
pub use cycle::regulator::Regulator;
pub use index::certificate::Certificate;
pub use order::Order;
pub use order::compact::Compact;
pub use order::ideal::Ideal;
pub use order::neighbour::Process;
pub use order::number::Number;
pub use order::representation::Representation;
pub use plan::Memo;
pub use question::class_group::ClassGroup;
pub use question::equivalence::Equivalence;
pub use question::table::{Row, Table};
pub use question::theta::{Correspondence, Theta};

/// Runs the README's example as a doctest.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
