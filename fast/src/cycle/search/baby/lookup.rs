//! Finding an ideal among the baby steps, and its position.

use super::BabySteps;
use super::block::tag;
use super::chain::Chain;
use crate::base::word::Word;
use crate::cycle::point::Position;
use crate::kernel::lanes::{MOST_LANES, Turns};
use crate::kernel::walk::{Key, Walker};

/// Where a look-up has met the table.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    checkpoint: usize,
    offset: u32,
    is_mirrored: bool,
    /// The steps from the ideal that was looked up.
    walked: u64,
}

impl<R: Word> BabySteps<R> {
    /// Looks for an ideal in the table's stretch, by walking to the next distinguished one. No step
    /// of the table is farther from one of those than the stretch is long.
    #[inline]
    pub(crate) fn find(&self, mut walker: Walker<R>) -> Option<Match> {
        for walked in 0..=2 * self.steps {
            let (_, left) = walker.step(&self.root);
            if self.sparsity.keeps(&walker.twice_c) {
                let tag = tag(&walker.twice_c, &left, &walker.b);
                let (key, greater) = walker.key_behind(left);
                let mut places = self.tags.places(tag, self.tags.start(tag));
                return places.find_map(|place| self.confirm(place, &key, greater, walked));
            }
        }
        None
    }

    /// A quick test of many ideals: a bit for each, clear if [`find`](Self::find) would not find it.
    #[inline(always)]
    pub(crate) fn suspects(&self, ideals: impl Iterator<Item = Walker<R>>) -> u32 {
        let (mut walkers, mut tags, mut turns) =
            ([[0; 3]; MOST_LANES], [0; MOST_LANES], Turns::default());
        let (root, mut count) = (self.root.low_bits() as i64, 0);
        for (lane, ideal) in ideals.take(MOST_LANES).enumerate() {
            walkers[lane] = [ideal.twice_a, ideal.b, ideal.twice_c].map(|n| n.low_bits() as i64);
            turns.enter(lane, true);
            count += 1;
        }
        let mut patience = (2 * self.steps + 1) * count as u64;
        turns.take(
            #[inline(always)]
            |lane| {
                let [twice_a, b, twice_c] = walkers[lane];
                let mut walker = Walker {
                    twice_a,
                    b,
                    twice_c,
                };
                walker.step(&root);
                tags[lane] = tag(&twice_a, &b, &walker.b);
                walkers[lane] = [walker.twice_a, walker.b, walker.twice_c];
                patience = patience.saturating_sub(1);
                !self.sparsity.keeps(&twice_a) & (patience > 0)
            },
        );
        let mut starts = [0; MOST_LANES];
        for lane in 0..count {
            starts[lane] = self.tags.start(tags[lane]);
        }
        let is_suspect = |lane: usize| {
            patience == 0 || self.tags.places(tags[lane], starts[lane]).next().is_some()
        };
        (0..count).fold(0, |mask, lane| mask | u32::from(is_suspect(lane)) << lane)
    }

    /// Walks the block of the tag at `place` again, to see whether it has the key itself.
    #[inline(never)]
    fn confirm(&self, place: usize, key: &Key<R>, greater: bool, walked: u64) -> Option<Match> {
        let checkpoint = self
            .checkpoints
            .partition_point(|block| block.first as usize <= place)
            - 1;
        let mut walker = self.checkpoints[checkpoint].chain.walker.clone();
        (0..self.checkpoints[checkpoint].steps).find_map(|offset| {
            let (_, left) = walker.step(&self.root);
            let (found, side) = walker.key_behind(left);
            let is_mirrored = side != greater;
            (found == *key).then_some(Match {
                checkpoint,
                offset,
                is_mirrored,
                walked,
            })
        })
    }

    /// The position of the ideal whose look-up gave this match.
    pub(crate) fn position(&self, ideal: Walker<R>, found: Match) -> Position {
        let after = |mut chain: Chain<R>, steps: u64| {
            for _ in 0..steps {
                chain.step(&self.root, self.scaled_root);
            }
            chain.position(self.scaled_root)
        };
        let kept = after(
            self.checkpoints[found.checkpoint].chain.clone(),
            found.offset.into(),
        );
        let kept = if found.is_mirrored {
            kept.mirrored()
        } else {
            kept
        };
        match found.walked {
            0 => kept,
            walked => kept.plus(after(Chain::new(ideal, Position::default()), walked).mirrored()),
        }
    }
}
