//! Lagrange and Gauss neighbours of any representation (Kaplan-Williams, Definitions 7 and 8).

use crate::Integer;
use crate::base::word::Word;

/// The rule that chooses a representation's next neighbour. The two differ only where a < 0.
///
/// ```
/// use quadorder::{Order, Process, Representation};
///
/// let start = Representation::new(&Order::new(328)?, -3, 14)?;
/// assert_eq!(start.next(Process::Lagrange)?.to_string(), "{13, 22} in O_328");
/// # Ok::<(), quadorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Process {
    /// Lagrange's process takes q = ⌊φ⌋, as the continued fraction does (Definitions 7 and 11).
    Lagrange,
    /// Gauss's process takes q = ±⌊±φ⌋ with the sign of a (Definitions 8 and 15).
    Gauss,
}

/// A representation {a, b} with the paper's c, so that D = b² + 4ac. Methods take `root` = ⌊√D⌋.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Triple<W> {
    pub(crate) a: W,
    pub(crate) b: W,
    pub(crate) c: W,
}

impl Triple<Integer> {
    /// A bound, in bits, on every value that either process meets from here.
    ///
    /// With H = max(|a|, |b|, |c|, √D) and θ = |φ − q| < 1, a step gives |a′| = θ·|√D ∓ |a|θ|. That
    /// is at most max(|a|, √D), except for a Lagrange step from a < 0, which may add √D; the next
    /// step takes it off again. So |a| ≤ 2H, |b| ≤ √D + 2|a| ≤ 5H, and 2aq = b + b′ is below 16H.
    pub(crate) fn process_bits(&self, root: &Integer) -> u64 {
        let sizes = [&self.a, &self.b, &self.c, root].map(Integer::bits);
        sizes.into_iter().fold(0, u64::max) + 4
    }

    pub(crate) fn to_words<W: Word>(&self) -> Triple<W> {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(W::from_integer);
        Triple { a, b, c }
    }
}

impl<W: Word> Triple<W> {
    pub(crate) fn to_integers(&self) -> Triple<Integer> {
        let [a, b, c] = [&self.a, &self.b, &self.c].map(W::to_integer);
        Triple { a, b, c }
    }

    /// The next neighbour's q. As √D is irrational, ⌊(b + √D)/n⌋ = ⌊(b + ⌊√D⌋)/n⌋ for n > 0, and
    /// ⌊−x⌋ = −⌊x⌋ − 1.
    #[inline]
    pub(crate) fn quotient(&self, process: Process, root: &W) -> W {
        let floor = (self.b.clone() + root)
            .div_mod(&self.a.magnitude().doubled())
            .0;
        match process {
            _ if !self.a.is_below_zero() => floor,
            Process::Gauss => -floor,
            Process::Lagrange => -floor - W::from(1),
        }
    }

    /// Moves to the q-neighbour, by (2.10) and (2.11).
    #[inline]
    pub(crate) fn step(&mut self, q: &W) {
        let shifted = self.a.clone() * q - &self.b;
        self.c = self.c.clone() - shifted.clone() * q;
        self.b = shifted.doubled() + &self.b;
        std::mem::swap(&mut self.a, &mut self.c);
    }

    /// Whether `process` stops here: {a, b} is reduced, or {|a|, b} for Gauss. This is (4.2).
    #[inline]
    pub(crate) fn ends(&self, process: Process, root: &W) -> bool {
        let twice_a = match process {
            Process::Lagrange => self.a.doubled(),
            Process::Gauss => self.a.magnitude().doubled(),
        };
        self.b <= *root && *root < twice_a.clone() + &self.b && twice_a - &self.b <= *root
    }
}
