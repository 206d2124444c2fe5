//! The Lagrange step between reduced representations: one division and one multiplication.

use crate::base::word::Word;
use crate::order::neighbour::Triple;

/// A reduced representation, with a and the paper's c doubled to save the step a shift.
///
/// By (4.3) every field, b + √D and the product in the step are below 2√D in magnitude.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Walker<W> {
    pub(crate) twice_a: W,
    pub(crate) b: W,
    /// Twice the paper's c, which after a step is twice the previous a.
    pub(crate) twice_c: W,
}

/// A point about which a cycle is its own mirror image under conjugation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Centre {
    /// The ideal just left is self-conjugate: the step kept b.
    AtIdeal,
    /// The two ends of the step are conjugates: it kept a.
    MidStep,
}

/// A reduced ideal up to conjugation: 2a and the lesser b of the two.
pub(crate) type Key<W> = (W, W);

/// A hash test on the norm that picks the *distinguished* ideals, which alone are stored. The order is one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sparsity {
    highest: u64,
}

impl Sparsity {
    pub(crate) fn one_in_two_to(bits: u32) -> Self {
        Self {
            highest: u64::MAX >> bits,
        }
    }

    /// The number of steps from one distinguished ideal to the next, on average.
    pub(crate) fn period(self) -> u64 {
        1 << self.highest.leading_zeros()
    }

    #[inline(always)]
    pub(crate) fn keeps<W: Word>(self, twice_a: &W) -> bool {
        (twice_a.low_bits() ^ 2).wrapping_mul(0x9E37_79B9_7F4A_7C15) <= self.highest
    }
}

impl<W: Word> Walker<W> {
    pub(crate) fn new(reduced: Triple<W>) -> Self {
        Self {
            twice_a: reduced.a.doubled(),
            b: reduced.b,
            twice_c: reduced.c.doubled(),
        }
    }

    pub(crate) fn triple(&self) -> Triple<W> {
        Triple {
            a: self.twice_a.halved(),
            b: self.b.clone(),
            c: self.twice_c.halved(),
        }
    }

    /// Moves to the Lagrange neighbour; returns q and the b that was left.
    ///
    /// With b + ⌊√D⌋ = 2aq + r, (5.1) gives b′ = ⌊√D⌋ − r and 2a′ = 2c + q(b − b′).
    #[inline(always)]
    pub(crate) fn step(&mut self, root: &W) -> (W, W) {
        let (q, r) = (self.b.clone() + root).div_mod_unsigned(&self.twice_a);
        let left = std::mem::replace(&mut self.b, root.clone() - r);
        self.twice_c = (left.clone() - &self.b) * &q + &self.twice_c;
        std::mem::swap(&mut self.twice_a, &mut self.twice_c);
        (q, left)
    }

    /// The centre of symmetry, if any, on the step just taken from a representation with `left_b`.
    /// A cycle of length 1 has both kinds, and reports [`Centre::MidStep`].
    #[inline(always)]
    pub(crate) fn centre(&self, left_b: &W) -> Option<Centre> {
        if self.twice_a == self.twice_c {
            Some(Centre::MidStep)
        } else {
            (self.b == *left_b).then_some(Centre::AtIdeal)
        }
    }

    /// The key of the ideal just left, whose b was `left_b`, and whether that is the greater of
    /// the two. This ideal's b is the conjugate's.
    #[inline(always)]
    pub(crate) fn key_behind(&self, left_b: W) -> (Key<W>, bool) {
        let greater = left_b > self.b;
        ((self.twice_c.clone(), left_b.min(self.b.clone())), greater)
    }

    /// The conjugate ideal, whose cycle is this one run backwards.
    pub(crate) fn conjugate(&self, root: &W) -> Self {
        let mut next = self.clone();
        next.step(root);
        std::mem::swap(&mut next.twice_a, &mut next.twice_c);
        next
    }

    #[inline(always)]
    pub(crate) fn is_at(&self, other: &Self) -> bool {
        self.twice_a == other.twice_a && self.b == other.b
    }
}
