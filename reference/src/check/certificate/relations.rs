//! Multiplying relations out.
//!
//! A product counts as principal when exact multiplications by principal ideals take it to one that
//! was reached by steps from the order. For D > 0 distances choose those multiplications. They only
//! guide: a wrong one can fail a true relation, and cannot pass a false one.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::read::Prime;
use super::{Rejection, Verdict, Verified};
use crate::check::ring::{Element, Pair, Ring};
use crate::logarithm::twice_artanh_bounds;

/// Exponents are taken so many bits at a time.
const WINDOW: u64 = 5;
/// The bits of a distance whose error no squaring will double.
const ROUGH: u64 = 12;

/// The compositions that any file may ask for, however few its D needs.
const SPARE: u64 = 200_000;

/// A reduced ideal. If it is principal, a generator γ has about this ½ log |γ/γ̄|.
#[derive(Clone)]
struct Place {
    ideal: Pair,
    distance: BigInt,
    /// Whether the norm of that γ is negative.
    is_negative: bool,
}

/// Row k has the powers d · 2^([`WINDOW`] · k), from d = 1 up.
type Powers = Vec<Vec<Place>>;

pub(super) struct Relations {
    ring: Ring,
    /// Distances are in units of 2^−`bits`, and so are `root` = √|D| and `log_2`.
    bits: u64,
    root: BigInt,
    log_2: BigInt,
    generators: Vec<Powers>,
    /// The reduced principal ideals on either side of the order, each with [`Place::is_negative`].
    near: HashMap<Pair, bool>,
    /// Principal ideals from within `near` to beyond every distance that can arise, ascending.
    ladder: Vec<Place>,
}

/// Refuses relations whose compositions are far more than the `needed` primes can call for.
pub(super) fn require_affordable(stated: &Verified, primes: &[Prime], needed: usize) -> Verdict {
    let digits = |n: &BigInt| n.bits().div_ceil(WINDOW);
    let drift = digits(&stated.class_number());
    let compositions = primes.iter().map(|prime| {
        let [a, b] = &prime.ideal;
        let reduction = 1 + a.bits().max(b.bits()) / 32;
        let climb = digits(&prime.distance).max(drift) + 2;
        let product: u64 = prime.exponents.iter().map(digits).sum();
        reduction + product + if stated.order().is_real() { climb } else { 0 }
    });
    // Exponents together, and a reduced distance, are each about half as long as D.
    let usual = digits(stated.order().discriminant()) + stated.invariants().len() as u64 + 8;
    let (work, most) = (compositions.sum::<u64>(), SPARE + 2 * usual * needed as u64);
    let excess = format!("primes needs {work} compositions, and the limit for this D is {most}");
    (work <= most)
        .then_some(())
        .ok_or(Rejection::TooLarge(excess))
}

impl Relations {
    pub fn new<'a>(stated: &Verified, distances: impl Iterator<Item = &'a BigInt>) -> Self {
        let ring = Ring::new(stated.order());
        // Each reduction moves an ideal by less than log |D|, and a power multiplies that.
        let drift = stated.class_number().bits() + 16;
        let height = distances.map(BigInt::bits).fold(drift, u64::max);
        let bits = height + 40;
        let mut this = Self {
            root: (ring.d().abs() << (2 * bits)).sqrt(),
            log_2: twice_artanh_bounds(&1.into(), &3.into(), bits).0,
            near: HashMap::from([(ring.one(), false)]),
            generators: Vec::new(),
            ladder: Vec::new(),
            ring,
            bits,
        };
        for (generator, n) in stated.generators().iter().zip(stated.invariants()) {
            let generator = this.reduce(&generator.into(), BigInt::ZERO, bits);
            this.generators.push(this.powers(generator, n));
        }
        if stated.order().is_real() {
            let stride = BigInt::from(this.ring.d().bits() + 20) << bits;
            let order = this.reduce(&this.ring.one(), BigInt::ZERO, bits);
            let rung = this.walk(order, &stride);
            this.walk(rung.clone(), &(stride * 2));
            this.ladder = this.powers(rung, &(BigInt::one() << height)).concat();
            this.ladder.sort_by(|x, y| x.distance.cmp(&y.distance));
        }
        this
    }

    /// If the ideal is found to be γ · ∏ gᵉ, for a γ at about this distance, whether the norm of γ
    /// is negative. No exponent is negative or exceeds its invariant.
    pub fn find(&self, ideal: &Pair, exponents: &[BigInt], distance: &BigInt) -> Option<bool> {
        // The conjugate is the inverse, up to a rational.
        let mut place = self.reduce(&ideal.conjugate(), -distance << self.bits, ROUGH);
        for (powers, exponent) in self.generators.iter().zip(exponents) {
            let digits = exponent.magnitude().to_radix_le(1 << WINDOW);
            for (row, digit) in powers.iter().zip(digits).filter(|(_, digit)| *digit > 0) {
                place = self.multiply(&place, &row[usize::from(digit) - 1], ROUGH);
            }
        }
        // Each rung takes off a digit. The spare ones serve for what the reductions add.
        let digits = (&place.distance >> self.bits).bits() / WINDOW;
        for _ in 0..2 * digits + 8 {
            if place.distance.is_positive() {
                (place.ideal, place.distance) = (place.ideal.conjugate(), -place.distance);
            }
            let behind = -&place.distance;
            let fitting = self.ladder.partition_point(|rung| rung.distance <= behind);
            let Some(rung) = self.ladder[..fitting].last() else {
                break;
            };
            place = self.multiply(&place, rung, ROUGH);
        }
        Some(self.near.get(&self.ring.normalise(place.ideal))? ^ place.is_negative)
    }

    /// Steps along the principal cycle to this distance, and notes the ideals on the way.
    fn walk(&mut self, mut place: Place, end: &BigInt) -> Place {
        while place.distance < *end {
            let (multiplier, ideal) = self.ring.advance(&place.ideal);
            let is_negative =
                place.is_negative ^ self.ring.numerator_norm(&multiplier).is_negative();
            self.near
                .insert(self.ring.normalise(ideal.conjugate()), is_negative);
            self.near.insert(ideal.clone(), is_negative);
            let distance = place.distance + self.distance(&multiplier, self.bits);
            place = Place {
                ideal,
                distance,
                is_negative,
            };
        }
        place
    }

    /// For exponents up to `top`.
    fn powers(&self, mut base: Place, top: &BigInt) -> Powers {
        let mut rows = Vec::new();
        for shift in (0..top.bits()).step_by(WINDOW as usize) {
            let length = (top >> shift).to_usize().unwrap_or(usize::MAX);
            let mut row = vec![base.clone()];
            for last in 0..length.min((1 << WINDOW) - 1) - 1 {
                row.push(self.multiply(&row[last], &base, ROUGH));
            }
            rows.push(row);
            base = (0..WINDOW).fold(base, |base, _| self.multiply(&base, &base, self.bits));
        }
        rows
    }

    fn multiply(&self, x: &Place, y: &Place, precision: u64) -> Place {
        let (_, product) = self.ring.multiply(&x.ideal, &y.ideal);
        let mut place = self.reduce(&product, &x.distance + &y.distance, precision);
        place.is_negative ^= x.is_negative ^ y.is_negative;
        place
    }

    fn reduce(&self, ideal: &Pair, distance: BigInt, precision: u64) -> Place {
        let (multiplier, ideal) = self.ring.reduce(ideal);
        let distance = distance - self.distance(&multiplier, precision);
        let is_negative = self.ring.numerator_norm(&multiplier).is_negative();
        Place {
            ideal,
            distance,
            is_negative,
        }
    }

    /// ½ log |μ/μ̄|, to about so many bits.
    fn distance(&self, mu @ [x, y, _]: &Element, precision: u64) -> BigInt {
        if !self.ring.order.is_real() || x.is_zero() || y.is_zero() {
            return BigInt::ZERO;
        }
        // The larger conjugate's square over the norm, as a power of 2 times a number in [1, 2).
        let dropped = self.bits - precision;
        let larger: BigInt = (x.abs() << precision) + y.abs() * ((&self.root >> dropped) + 1);
        let above = larger.pow(2);
        let below = self.ring.numerator_norm(mu).abs() << (2 * precision);
        let twos = (&above / &below).bits() - 1;
        let below = below << twos;
        let (rest, _) = twice_artanh_bounds(&(&above - &below), &(above + below), precision);
        ((&self.log_2 * twos + (rest << dropped)) >> 1) * x.signum() * y.signum()
    }
}
