//! The unit and the class number of a suborder, from those of the order above it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use quadorder_reference::check::factorisation;
use quadorder_reference::integers::divides;
use quadorder_reference::thorup::beyond::arithmetic::kronecker;
use quadorder_reference::{ClassGroup, Number, Order};

use super::checked::primes_of;
use crate::comparisons::class::group::LISTABLE;
use crate::comparisons::operands::BOUND;
use crate::tester::{Checked, Stop};

/// The order whose discriminant is D/f². Skips the input if there is none.
pub fn order_above(order: &Order, f: &BigInt) -> Checked<Order> {
    let (d, square) = (order.discriminant(), f * f);
    let above = divides(&square, d).then(|| Order::new(d / square).ok());
    above.flatten().ok_or(Stop::Skipped)
}

/// The order of (O/f)ˣ/(ℤ/f)ˣ, which is f·∏ (1 − (D/p)/p) over the primes of f.
fn residue_classes(d: &BigInt, f: &BigInt) -> Checked<BigInt> {
    let factors = factorisation(f, &primes_of(f)?)?;
    let local = factors
        .iter()
        .map(|(p, e)| p.pow(e - 1) * (p - kronecker(d, p)));
    Ok(local.product())
}

/// The least n > 0 such that f divides the u of ηⁿ = (t + u√D)/2, for a unit η.
pub fn unit_index(eta: &Number, f: &BigInt) -> Checked<BigInt> {
    let [t, u, norm] = [eta.trace(), eta.y() + eta.y(), eta.norm()].map(|n| n.to_integer());
    // ηⁿ = x + yη, where η² = tη − N(η).
    let is_inside = |n: &BigInt| {
        let [_, y] = (0..n.bits())
            .rev()
            .fold([BigInt::one(), BigInt::zero()], |[x, y], bit| {
                let [x, y] = [&x * &x - &norm * &y * &y, (x * 2u8 + &t * &y) * y];
                let power = if n.bit(bit) {
                    [-&norm * &y, x + &t * y]
                } else {
                    [x, y]
                };
                power.map(|n| n.mod_floor(f))
            });
        divides(f, &(y * &u))
    };
    let mut index = residue_classes(eta.radicand(), f)?;
    for (p, _) in factorisation(&index, &primes_of(&index)?)? {
        while divides(&p, &index) && is_inside(&(&index / &p)) {
            index /= &p;
        }
    }
    Ok(index)
}

/// h of the suborder of index f, by the exact sequence of the units and the classes of both orders.
pub fn class_number(above: &Order, f: &BigInt) -> Checked<BigInt> {
    let units = match i8::try_from(above.discriminant()) {
        _ if above.is_real() => unit_index(&above.fundamental_unit(BOUND)?, f)?,
        Ok(-3) if !f.is_one() => 3.into(),
        Ok(-4) if !f.is_one() => 2.into(),
        _ => 1.into(),
    };
    let classes = ClassGroup::new(above, LISTABLE)?.class_number();
    Ok(residue_classes(above.discriminant(), f)? * classes / units)
}
