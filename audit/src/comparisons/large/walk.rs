//! The recurrences (5.2) and (5.6) on machine words, with nothing clever.

use std::iter::successors;

use num_traits::ToPrimitive;
use quadorder_reference::Representation;

/// The bits of the largest D that is walked. Then a, b, c and q·b fit a word.
const MOST_BITS: u64 = 120;

/// The prime modulo which the unit is kept.
pub const MODULUS: i64 = 1_000_000_007;

/// A reduced pair {a, b}, with c = (D − b²)/4a.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Walker {
    pub a: i64,
    pub b: i64,
    pub c: i64,
    /// ⌊√D⌋.
    root: i64,
}

impl Walker {
    /// At a reduced pair, unless D is too large.
    pub fn at(pair: &Representation) -> Option<Self> {
        let d = Some(pair.order().discriminant()).filter(|d| d.bits() <= MOST_BITS)?;
        Some(Self {
            a: pair.a().to_i64()?,
            b: pair.b().to_i64()?,
            c: pair.c().to_i64()?,
            root: d.sqrt().to_i64()?,
        })
    }

    /// ⌊φ⌋.
    pub fn quotient(self) -> i64 {
        (self.b + self.root) / (2 * self.a)
    }

    fn next(self) -> Self {
        let (Self { a, b, c, root }, q) = (self, self.quotient());
        let (a, b, c) = (c + q * (b - a * q), 2 * a * q - b, a);
        Self { a, b, c, root }
    }

    /// This pair and all that follow it.
    pub fn steps(self) -> impl Iterator<Item = Self> {
        successors(Some(self), |walker| Some(walker.next()))
    }

    /// The length of the period, unless it is above `most`. The principal period reads the same
    /// backwards, so it is walked only to its middle, where b or a is repeated.
    pub fn length(self, most: u64) -> Option<u64> {
        let (mut walker, is_principal) = (self, self.a == 1);
        for steps in 1..=if is_principal { most / 2 } else { most } {
            let next = walker.next();
            if next == self {
                return Some(steps);
            } else if is_principal && steps > 1 && next.b == walker.b {
                return Some(2 * steps - 2);
            } else if is_principal && next.a == walker.a {
                return Some(2 * steps - 1);
            }
            walker = next;
        }
        None
    }

    /// t and u of η = (t + u√D)/2 modulo [`MODULUS`], from the order itself and its period's length.
    pub fn unit(self, length: u64) -> [i64; 2] {
        let quotients = self.steps().take(length as usize).map(Self::quotient);
        let (older, newer) = quotients.fold((1, 0), |(older, newer), q| {
            (newer, (q % MODULUS * newer + older) % MODULUS)
        });
        // η = Bφ + B′ for the last two denominators.
        [(newer * (self.b % MODULUS) + 2 * older) % MODULUS, newer]
    }
}
