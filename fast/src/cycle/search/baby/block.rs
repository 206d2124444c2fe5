//! One block of baby steps on several chains.
//!
//! The steps are only noted, so that the divisions meet neither a branch nor a cache miss. Their
//! tags and their distance are worked out afterwards, in loops that need no division.

use super::chain::Chain;
use crate::base::log::Scaled;
use crate::base::word::Word;
use crate::kernel::walk::{Centre, Sparsity};

pub(super) const LONGEST_BLOCK: usize = 128;

/// A 32-bit hash of a reduced ideal up to conjugation, from its b and the next ideal's.
#[inline(always)]
pub(super) fn tag<R: Word>(twice_a: &R, b: &R, next_b: &R) -> u32 {
    let [twice_a, b, next_b] = [twice_a, b, next_b].map(|n| n.low_bits() as u32);
    let mixed = twice_a
        .wrapping_mul(0x85EB_CA6B)
        .wrapping_add(b.wrapping_mul(next_b));
    (mixed ^ mixed >> 15).wrapping_mul(0x9E37_79B1)
}

/// The ideals that one chain has passed, the last included, and the quotients between them.
struct Trace<R> {
    twice_a: [R; LONGEST_BLOCK + 1],
    b: [R; LONGEST_BLOCK + 1],
    q: [R; LONGEST_BLOCK + 1],
}

pub(super) struct Block<R, const CHAINS: usize> {
    traces: [Trace<R>; CHAINS],
    tags: [u32; LONGEST_BLOCK],
    pub(super) steps: usize,
}

impl<R: Word, const CHAINS: usize> Block<R, CHAINS> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let trace = |_| Trace {
            twice_a: [const { R::ZERO }; _],
            b: [const { R::ZERO }; _],
            q: [const { R::ZERO }; _],
        };
        Self {
            traces: std::array::from_fn(trace),
            tags: [0; _],
            steps: 0,
        }
    }

    /// Takes `steps` steps on each chain, and says if one met a centre of the cycle. A single chain
    /// stops there. The order itself, which the first walk starts from, does not count.
    #[inline(always)]
    pub(super) fn walk(
        &mut self,
        chains: &mut [Chain<R>; CHAINS],
        steps: usize,
        (root, scaled_root): (&R, Scaled),
        is_first: bool,
    ) -> Option<Centre> {
        let mut walkers = chains.each_ref().map(|chain| chain.walker.clone());
        let (mut taken, mut centre, root) = (0, None, root.clone());
        while taken < steps.min(LONGEST_BLOCK) && centre.is_none() {
            for (walker, trace) in walkers.iter_mut().zip(&mut self.traces) {
                trace.twice_a[taken] = walker.twice_a.clone();
                (trace.q[taken], trace.b[taken]) = walker.step(&root);
                if CHAINS == 1 {
                    let counts = |&met: &Centre| !is_first || taken > 0 || met == Centre::MidStep;
                    centre = walker.centre(&trace.b[taken]).filter(counts);
                }
            }
            taken += 1;
        }
        self.steps = taken;
        for ((chain, walker), trace) in chains.iter_mut().zip(walkers).zip(&mut self.traces) {
            (trace.twice_a[taken], trace.b[taken]) = (walker.twice_a.clone(), walker.b.clone());
            if CHAINS > 1 {
                let repeats =
                    |list: &[R]| (0..taken).fold(false, |any, i| any | (list[i] == list[i + 1]));
                centre = centre.or(repeats(&trace.twice_a).then_some(Centre::MidStep));
                centre = centre.or(repeats(&trace.b).then_some(Centre::AtIdeal));
            }
            chain.follow(
                [&trace.q[..taken], &trace.twice_a, &trace.b],
                walker,
                scaled_root,
            );
        }
        centre
    }

    /// The tags of the distinguished ideals that a chain has passed.
    #[inline(always)]
    pub(super) fn tags(&mut self, chain: usize, sparsity: Sparsity) -> &[u32] {
        let (Trace { twice_a, b, .. }, steps) =
            (&self.traces[chain], self.steps.min(LONGEST_BLOCK));
        for i in 0..steps {
            self.tags[i] = tag(&twice_a[i], &b[i], &b[i + 1]);
        }
        if sparsity.period() == 1 {
            return &self.tags[..steps];
        }
        let mut kept = 0;
        for (i, twice_a) in twice_a[..steps].iter().enumerate() {
            self.tags[kept % LONGEST_BLOCK] = self.tags[i];
            kept += usize::from(sparsity.keeps(twice_a));
        }
        &self.tags[..kept]
    }
}
