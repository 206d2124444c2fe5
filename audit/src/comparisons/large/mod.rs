//! Inputs whose periods and groups are too large for the reference to list.
//!
//! Here the fast crate gives a [certificate], and the reference [checks](checked) answers by it.
//! A bare [walk](walk::Walker) and formulas for [suborders](suborder) give second opinions that need
//! no hypothesis.

pub mod certificate;
pub mod checked;
pub mod class_group;
pub mod infrastructure;
pub mod suborder;
pub mod table;
pub mod walk;

use num_bigint::BigInt;
use quadorder::{ErrorKind, Ideal, Order};
use quadorder_reference as reference;

use crate::generators::{Source, discriminant_from};
use crate::tester::{Checked, Stop};

/// Up to this many bits of D the fast crate must answer within [`checked::budget`]. There R < √D·log D < 2⁴⁶,
/// and a search with giant steps that cost 1000 baby steps takes 2√(1000R) < 6·10⁸ steps.
const OWED_BITS: u64 = 80;

/// The result. If D is large a limit skips the input, since a refusal is no wrong answer.
fn unless_dear<T>(order: &Order, result: quadorder::Result<T>) -> Checked<T> {
    let is_excused = order.discriminant().bits() > OWED_BITS;
    result.map_err(|error| match error.kind() {
        ErrorKind::LimitExceeded(_) if is_excused => Stop::Skipped,
        _ => error.into(),
    })
}

/// A size for a discriminant with no special form, most often where a method or a width changes.
fn size(source: &mut Source) -> BigInt {
    let most = source.range(20..=66);
    let bits = source.pick(&[24, 30, 34, 34, 45, 46, 60, 61, 62, 63, 63, most, most]);
    source.exact_bits(bits) ^ (BigInt::from(0x9e37_79b9_7f4a_7c15_u64) >> (65 - bits.min(65)))
}

fn generic_real(source: &mut Source) -> BigInt {
    discriminant_from(size(source))
}

pub fn to_fast(order: &Order, ideal: &reference::Ideal) -> Checked<Ideal> {
    let pair = ideal.representation();
    Ok(Ideal::new(order, pair.a(), pair.b())?)
}
