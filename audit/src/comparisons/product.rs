//! A [`Compact`] number as the reference's power product, and decimals.

use num_bigint::BigInt;
use num_traits::Signed;
use quadorder::Compact;
use quadorder_reference::Order;
use quadorder_reference::check::Product;

use super::operands::exact_number;
use crate::tester::Checked;

pub fn exact_product(order: &Order, compact: &Compact) -> Checked<Product> {
    let mut powers = Vec::new();
    for (alpha, exponent) in compact.factors() {
        powers.push((exact_number(&alpha)?, exponent.into()));
    }
    Ok(Product::new(order, powers)?)
}

/// n/10^places, written with all its places.
pub fn decimal(n: &BigInt, places: u32) -> String {
    let places = places as usize;
    let mut text = format!("{:0>1$}", n.magnitude(), places + 1);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    if n.is_negative() {
        format!("-{text}")
    } else {
        text
    }
}
