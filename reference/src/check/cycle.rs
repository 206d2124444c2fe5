//! The principal period of a real order: walked if it is short, and else entered at any distance.
//!
//! The reduced principal ideals (γ) form one chain, along which γ > 0 rises (§6 of the paper).

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::One;

use super::ring::{Pair, Ring};
use super::size::Size;

/// The longest period that is walked. A longer one has η > 2^(WALK/2), by Corollary 6.
const WALK: usize = 2000;

/// A reduced ideal (γ), with the size of γ.
struct Point<'a> {
    ring: &'a Ring,
    ideal: Pair,
    size: Size<'a>,
}

impl<'a> Point<'a> {
    fn start(ring: &'a Ring, squarings: u64) -> Self {
        let (ideal, size) = (ring.one(), Size::one(ring, squarings));
        Self { ring, ideal, size }
    }

    fn advance(&mut self) {
        let (multiplier, next) = self.ring.advance(&self.ideal);
        self.size.multiply(&multiplier);
        self.ideal = next;
    }

    fn retreat(&mut self) {
        let (a, b) = (self.ring.third(&self.ideal), -&self.ideal.b);
        let multiplier = [b.clone(), BigInt::one(), &self.ideal.a * 2];
        self.size.multiply(&multiplier);
        self.ideal = self.ring.normalise(Pair { a, b });
    }

    fn square(&mut self) {
        let (n, square) = self.ring.multiply(&self.ideal, &self.ideal);
        let ([x, y, z], reduced) = self.ring.reduce(&square);
        self.size.square();
        self.size.multiply(&self.ring.inverse(&[x * &n, y * n, z]));
        self.ideal = reduced;
    }

    /// To an ideal just at or before this log₂ γ.
    fn move_to(&mut self, log2: &BigInt) {
        while self.size.log2() < *log2 {
            self.advance();
        }
        while self.size.log2() > *log2 {
            self.retreat();
        }
    }
}

/// The principal period, unless it is longer than [`WALK`].
pub(super) fn short_period(ring: &Ring) -> Option<HashSet<Pair>> {
    let (mut ideal, mut period) = (ring.one(), HashSet::new());
    while period.insert(ideal.clone()) {
        if period.len() > WALK {
            return None;
        }
        ideal = ring.advance(&ideal).1;
    }
    Some(period)
}

/// True if the reduced ideal has a generator whose log₂ is within `slack` of this one. False
/// unless it has one that is nearly as close.
pub(super) fn has_generator_near(ring: &Ring, ideal: &Pair, log2: &BigInt, slack: usize) -> bool {
    let (first, last): (BigInt, BigInt) = (log2 - slack - 2, log2 + slack + 2);
    let mut point = Point::start(ring, first.bits());
    for halvings in (0..=first.bits().saturating_sub(4)).rev() {
        point.square();
        point.move_to(&(&first >> halvings));
    }
    while point.size.log2() <= last {
        if point.size.log2() >= first && point.ideal == *ideal {
            return true;
        }
        point.advance();
    }
    false
}
