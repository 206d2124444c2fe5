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
    /// After a step, this is twice the previous a.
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
