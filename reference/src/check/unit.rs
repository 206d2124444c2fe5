//! A proposed fundamental unit.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::characters::possible_powers;
use super::cycle::{WALK, has_generator_near, short_period};
use super::primes::primes_below;
use super::ring::Pair;
use super::{Product, require};
use crate::Result;

/// The unit is shown to be no p-th power for each prime below this.
const SMALL: u64 = 200;

/// A unit ηᵏ > 1 of a real order, where k has no prime below 200. A [`Group`](super::Group) that
/// is checked with it shows that k = 1.
#[derive(Clone, Debug)]
pub struct Unit {
    product: Product,
    pub(super) log2: BigInt,
    /// The principal period, if it is short. Then k = 1.
    pub(super) period: Option<HashSet<Pair>>,
}

impl Unit {
    /// Checks the number, without any hypothesis.
    pub fn new(product: Product) -> Result<Self> {
        let order = &product.ring.order;
        order.require_real()?;
        require(
            product.ideal()? == order.unit_ideal(),
            "the number is no unit",
        )?;
        // η⁸ > 2⁵, so eighth powers tell even the least unit from 1 and from its square.
        let eighth = Product::one(&product.ring)
            .times(&product, &8.into())
            .log2();
        let exceeds_one = product.signs()[0] == 1 && eighth > 3.into();
        require(exceeds_one, "the unit does not exceed 1")?;
        let mut period = None;
        if let Some((ideals, mut eta)) = short_period(&product.ring) {
            (0..3).for_each(|_| eta.square());
            require(eighth <= eta.log2() + 2, "the unit is a power of another")?;
            period = Some(ideals);
        }
        let log2 = product.log2();
        let unit = Self {
            product,
            log2,
            period,
        };
        primes_below(SMALL).try_for_each(|p| unit.require_no_power(&p.into()))?;
        Ok(unit)
    }

    /// The number.
    pub fn product(&self) -> &Product {
        &self.product
    }

    /// Characters see powers in the field, and the unit of a suborder can be one. Then the period
    /// shows whether the root lies in the order.
    pub(super) fn require_no_power(&self, p: &BigInt) -> Result<()> {
        let (ring, root) = (&self.product.ring, &self.log2 / p);
        let is_power = self.period.is_none()
            && root > (WALK / 4).into()
            && !possible_powers(&[&self.product], p)?.is_empty()
            && has_generator_near(ring, &ring.one(), &root, 3);
        require(!is_power, "the unit is a power of another")
    }
}
