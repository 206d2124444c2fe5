//! The paper's objects, read from the integers that a user gives.

use num_traits::Zero;
use quadorder_reference::{Error, Inclusion, Number, Order, Representation};

use super::Kind;
use crate::claims::integers::{Integers, Misread};

/// D.
pub(super) fn order(integers: &mut Integers) -> Result<Order, Misread> {
    Ok(Order::new(integers.one()?)?)
}

/// x, y and z, for (x + y√D)/z.
pub(super) fn element(integers: &mut Integers, order: &Order) -> Result<Number, Misread> {
    let [x, y, z] = integers.take()?;
    if z.is_zero() {
        return Err("z is zero in (x + y√D)/z".into());
    }
    Ok(order.element(x, y, z))
}

/// a and b, which must meet the standing assumptions of the statement's section.
pub(super) fn pair_in(
    integers: &mut Integers,
    order: &Order,
    kind: Kind,
) -> Result<Representation, Misread> {
    let [a, b] = integers.take()?;
    let i = match Representation::new(order, a, b) {
        Err(Error::NotAnIdeal) => return Err("{a, b} is no ideal: 4a must divide D − b²".into()),
        i => i?,
    };
    if kind.admits(&i) {
        return Ok(i);
    }
    Err(format!("the statement is about {}", kind.words()).into())
}

/// D, a and b.
pub(super) fn pair(integers: &mut Integers, kind: Kind) -> Result<Representation, Misread> {
    let order = order(integers)?;
    pair_in(integers, &order, kind)
}

/// D, a, b, A and B.
pub(super) fn two_pairs(
    integers: &mut Integers,
    kind: Kind,
) -> Result<(Representation, Representation), Misread> {
    let i = pair(integers, kind)?;
    let j = pair_in(integers, i.order(), kind)?;
    Ok((i, j))
}

/// D and f.
pub(super) fn inclusion(integers: &mut Integers) -> Result<Inclusion, Misread> {
    Ok(Inclusion::new(&order(integers)?, integers.one()?)?)
}

/// D and f, and then a and b in the order of discriminant Df².
pub(super) fn pair_of_suborder(
    integers: &mut Integers,
    kind: Kind,
) -> Result<(Inclusion, Representation), Misread> {
    let orders = inclusion(integers)?;
    let i = pair_in(integers, orders.smaller(), kind)?;
    Ok((orders, i))
}

/// D, and then one or more elements.
pub(super) fn basis(integers: &mut Integers) -> Result<(Order, Vec<Number>), Misread> {
    let order = order(integers)?;
    let terms = (0..(integers.left() / 3).max(1)).map(|_| element(integers, &order));
    let terms = terms.collect::<Result<_, _>>()?;
    Ok((order, terms))
}
