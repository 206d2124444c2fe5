//! Every numbered statement of the paper, as a predicate on one instance.
//!
//! A predicate returns [`Verdict::VACUOUS`](crate::Verdict::VACUOUS) when the instance does not
//! meet the hypothesis. A definition's predicate checks what the paper says or assumes about it,
//! and an equation from a proof is checked under the assumptions in force at that point.
//!
//! The standing assumptions are the caller's to meet: D > 0 from §4 on, and primitive ideals in §3
//! and from §5 on. A statement about all n is checked for the first few.

mod convergents;
mod decomposition;
mod distances;
mod equivalence;
mod examples;
mod gauss;
mod ideals;
mod lagrange;
mod neighbours;
mod periods;
mod quantities;
mod reduced;
mod steps;
mod theta;
mod units;

pub use convergents::*;
pub use decomposition::*;
pub use distances::*;
pub use equivalence::*;
pub use examples::*;
pub use gauss::*;
pub use ideals::*;
pub use lagrange::*;
pub use neighbours::*;
pub use periods::*;
pub use reduced::*;
pub use steps::*;
pub use theta::*;
pub use units::*;

use crate::{Module, Number, Representation, Result};

/// The longest walk that a predicate takes.
const STEPS: usize = 2_000;

/// The largest |D| whose class group a predicate lists, and the largest trial divisor.
const SEARCH: usize = 1_000_000;

/// Whether J = ρI, as modules.
fn is_multiple(j: &Representation, rho: &Number, i: &Representation) -> Result<bool> {
    Ok(j.ideal() == i.ideal().scale(rho)?)
}

/// The module [1, φ].
fn lattice(ideal: &Representation) -> Module {
    let phi = ideal.phi();
    Module::new(&[phi.constant(1), phi])
}

/// (−1)ⁿ.
fn sign(n: i64) -> i32 {
    if n % 2 == 0 { 1 } else { -1 }
}

/// An integer as an element of the ideal's field.
fn number(ideal: &Representation, value: impl crate::Operand) -> Number {
    ideal.order().root().constant(value)
}
