//! Baby steps: a table of the first stretch of the principal cycle.
//!
//! It holds only a short tag for an ideal, and checkpoints from which a match is walked to again,
//! to confirm it and to measure its distance.

use super::chain::Chain;
use super::point::Position;
use super::tags::{BYTES_PER_TAG, Tags};
use crate::base::budget::Meter;
use crate::base::log::{Log, Scaled};
use crate::base::memory;
use crate::base::word::Word;
use crate::kernel::lanes::{MOST_LANES, take_turns};
use crate::kernel::walk::{Centre, Key, Sparsity, Walker};
use crate::{Limit, Order, Result};

/// The chains that walk at once. More would wait for the divider.
pub(super) const CHAINS: usize = 4;
/// The steps between two checkpoints of a table that keeps every ideal, and of the sparsest.
const SHORTEST_BLOCK: u64 = 32;
const LONGEST_BLOCK: usize = 256;
const WHAT: &str = "the table of baby steps";

/// The start of a block of steps.
struct Checkpoint<R> {
    chain: Chain<R>,
    steps: u32,
    /// The place of the block's first tag.
    first: u32,
}

/// Where a look-up has met the table.
#[derive(Clone, Copy)]
pub(super) struct Match {
    checkpoint: usize,
    offset: u32,
    is_mirrored: bool,
    /// The steps from the ideal that was looked up.
    walked: u64,
}

/// Knows every reduced principal ideal within [`reach`](Self::reach) of the order, on both sides.
pub(super) struct BabySteps<R> {
    root: R,
    scaled_root: Scaled,
    sparsity: Sparsity,
    tags: Tags,
    checkpoints: Vec<Checkpoint<R>>,
    head: Chain<R>,
    /// The head's last checkpoint that has a tag.
    farthest: usize,
    pub(super) steps: u64,
    /// The fundamental unit's position, once the walk has come to the middle of the cycle.
    pub(super) period: Option<Position>,
}

impl<R: Word> BabySteps<R> {
    pub(super) fn new(order: &Order, start: Walker<R>, scaled_root: Scaled) -> Self {
        Self {
            root: R::from_integer(order.root()),
            scaled_root,
            // A look-up walks to a kept ideal, which pays only once the table outgrows the cache.
            sparsity: Sparsity::one_in_two_to(match order.discriminant().bits() {
                ..=66 => 0,
                67..=76 => 1,
                77..=92 => 2,
                93..=108 => 3,
                _ => 4,
            }),
            tags: Tags::default(),
            checkpoints: Vec::new(),
            head: Chain::new(start, Position::default()),
            farthest: 0,
            steps: 0,
            period: None,
        }
    }

    /// A step with its share of the table's upkeep, in a budget's steps.
    pub(super) fn step_cost(&self) -> u64 {
        2 * R::step_cost(self.root.bit_length())
    }

    /// What a look-up costs on average, in a budget's steps.
    pub(super) fn lookup_cost(&self) -> u64 {
        self.step_cost() * self.sparsity.period()
    }

    fn block(&self) -> u64 {
        (SHORTEST_BLOCK * self.sparsity.period()).min(LONGEST_BLOCK as u64)
    }

    /// The bytes that a table of this many steps takes at worst.
    pub(super) fn bytes_for(&self, steps: u64) -> u64 {
        let checkpoint = 3 * (R::BYTES + self.root.bit_length() / 64 * 16) + 104;
        let tags = (steps / self.sparsity.period()).saturating_mul(BYTES_PER_TAG);
        tags.saturating_add((steps / self.block()).saturating_mul(checkpoint))
    }

    fn reserve(&mut self, more: u64, meter: &Meter<'_>) -> Result<()> {
        meter
            .budget()
            .check(Limit::Memory, self.bytes_for(self.steps + more), WHAT)?;
        // With some to spare, since the kept ideals come by chance and chains overlap.
        let share =
            |part: u64| usize::try_from(more / part + more / part / 32 + 8).unwrap_or(usize::MAX);
        self.tags.reserve(share(self.sparsity.period()), WHAT)?;
        let reserved = self.checkpoints.try_reserve_exact(share(self.block()));
        reserved.map_err(|_| memory::refused(WHAT))
    }

    /// Walks on to `steps` steps in all, or to the middle of the cycle.
    pub(super) fn extend(&mut self, steps: u64, meter: &mut Meter<'_>) -> Result<()> {
        self.reserve(steps.saturating_sub(self.steps), meter)?;
        let mut head = [self.head.clone()];
        let mut charged = Ok(());
        while self.steps < steps && self.period.is_none() && charged.is_ok() {
            let before = self.steps;
            let centre = self.walk(&mut head, self.block().min(steps - before), true);
            self.period = centre.map(|centre| self.period_from(&head[0], centre));
            charged = meter.charge((self.steps - before) * self.step_cost());
        }
        [self.head] = head;
        self.tags.link();
        charged
    }

    /// Walks about `steps` on from the head, and from each of `seeds` at once. Then each chain
    /// goes on until it has passed the start of the next, so that no gap is left.
    ///
    /// If a chain meets a centre of the cycle, it need not be the first. Then the table stays as
    /// it was, and the answer is false.
    pub(super) fn extend_from(
        &mut self,
        seeds: [(Walker<R>, Position); CHAINS - 1],
        steps: u64,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        self.reserve(CHAINS as u64 * steps, meter)?;
        let before = (
            self.tags.len(),
            self.checkpoints.len(),
            self.farthest,
            self.steps,
        );
        let walked = self.walk_from(seeds, steps, meter);
        if walked != Ok(true) {
            self.tags.truncate(before.0);
            self.checkpoints.truncate(before.1);
            (self.farthest, self.steps) = (before.2, before.3);
        }
        self.tags.link();
        walked
    }

    fn walk_from(
        &mut self,
        seeds: [(Walker<R>, Position); CHAINS - 1],
        steps: u64,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let starts = seeds
            .each_ref()
            .map(|(_, position)| position.distance.upper());
        let [first, second, third] = seeds.map(|(walker, position)| Chain::new(walker, position));
        let (mut chains, block) = ([self.head.clone(), first, second, third], self.block());
        for _ in 0..steps.div_ceil(block) {
            meter.charge(CHAINS as u64 * block * self.step_cost())?;
            if self.walk(&mut chains, block, true).is_some() {
                return Ok(false);
            }
        }
        let [behind @ .., head] = chains;
        for (mut chain, next_start) in behind.map(|chain| [chain]).into_iter().zip(starts) {
            while chain[0].position(self.scaled_root).distance.lower() <= next_start {
                meter.charge(block * self.step_cost())?;
                if self.walk(&mut chain, block, false).is_some() {
                    return Ok(false);
                }
            }
        }
        self.head = head;
        Ok(true)
    }

    /// One block on each chain, or as far as a centre of the cycle. `leads` says whether the last
    /// chain is the head. Every step is noted and the unwanted ones are overwritten, so that the
    /// divisions meet neither a branch nor a cache miss.
    #[inline(always)]
    fn walk<const N: usize>(
        &mut self,
        chains: &mut [Chain<R>; N],
        steps: u64,
        leads: bool,
    ) -> Option<Centre> {
        let (root, scaled_root, sparsity) = (self.root.clone(), self.scaled_root, self.sparsity);
        let (starts, mut walking) = (chains.clone(), chains.clone());
        let (mut notes, mut noted) = ([[0; LONGEST_BLOCK]; N], [0; N]);
        let (mut taken, mut centre) = (0, None);
        while taken < steps && centre.is_none() {
            for lane in 0..N {
                let left = walking[lane].step(&root, scaled_root);
                let walker = &walking[lane].walker;
                // The order itself is the centre that the walk starts from.
                if let Some(met) = walker.centre(&left)
                    && (self.steps + taken > 0 || met == Centre::MidStep)
                {
                    std::hint::cold_path();
                    centre = Some(met);
                }
                notes[lane][noted[lane] % LONGEST_BLOCK] = tag(&walker.key_behind(left).0);
                noted[lane] += usize::from(sparsity.keeps(&walker.twice_c));
            }
            taken += 1;
        }
        *chains = walking;
        for (lane, chain) in starts.into_iter().enumerate() {
            if leads && lane == N - 1 && noted[lane] > 0 {
                self.farthest = self.checkpoints.len();
            }
            let (steps, first) = (taken as u32, self.tags.len() as u32);
            self.checkpoints.push(Checkpoint {
                chain,
                steps,
                first,
            });
            self.tags.extend(&notes[lane][..noted[lane]]);
        }
        self.steps += N as u64 * taken;
        centre
    }

    /// The unit's position, from a chain that has passed the first centre by a step or half a step.
    fn period_from(&self, chain: &Chain<R>, centre: Centre) -> Position {
        let negative = centre == Centre::MidStep;
        let reached = chain.position(self.scaled_root).distance;
        let last_step = step_distance(&chain.walker, self.scaled_root);
        let distance = reached.times(2) - last_step.times(if negative { 1 } else { 2 });
        Position { distance, negative }
    }

    /// The ideal from which the walk goes on, and its position.
    pub(super) fn head(&self) -> (Walker<R>, Position) {
        (
            self.head.walker.clone(),
            self.head.position(self.scaled_root),
        )
    }

    /// The farthest kept ideal and its position: the table answers for everything up to there.
    pub(super) fn reach(&self) -> (Walker<R>, Position) {
        let Checkpoint { chain, steps, .. } = &self.checkpoints[self.farthest];
        let (mut chain, mut kept) = (chain.clone(), chain.clone());
        for _ in 0..*steps {
            if self.sparsity.keeps(&chain.walker.twice_a) {
                kept.clone_from(&chain);
            }
            chain.step(&self.root, self.scaled_root);
        }
        let position = kept.position(self.scaled_root);
        (kept.walker, position)
    }

    /// Looks for an ideal in the table's stretch, by the next kept one. No step of the table is
    /// farther from one of those than the stretch is long.
    #[inline]
    pub(super) fn find(&self, mut walker: Walker<R>) -> Option<Match> {
        for walked in 0..=2 * self.steps {
            let (_, left) = walker.step(&self.root);
            if self.sparsity.keeps(&walker.twice_c) {
                let (key, greater) = walker.key_behind(left);
                let mut places = self.tags.places(tag(&key), self.tags.start(tag(&key)));
                return places.find_map(|place| self.confirm(place, &key, greater, walked));
            }
        }
        None
    }

    /// One bit for each ideal, clear if [`find`](Self::find) would not find it.
    #[inline]
    pub(super) fn suspects(&self, ideals: impl Iterator<Item = Walker<R>>) -> u32 {
        let (mut walkers, mut count) = ([[0; 3]; MOST_LANES], 0);
        for (lane, ideal) in walkers.iter_mut().zip(ideals) {
            *lane = [ideal.twice_a, ideal.b, ideal.twice_c].map(|n| n.low_bits() as i64);
            count += 1;
        }
        let (root, mut tags) = (self.root.low_bits() as i64, [0; MOST_LANES]);
        let mut patience = 2 * self.steps * count as u64;
        take_turns((0..count).map(|lane| (lane, true)), |lane| {
            let [twice_a, b, twice_c] = walkers[lane];
            let mut walker = Walker {
                twice_a,
                b,
                twice_c,
            };
            let (_, left) = walker.step(&root);
            tags[lane] = tag(&walker.key_behind(left).0);
            walkers[lane] = [walker.twice_a, walker.b, walker.twice_c];
            patience = patience.saturating_sub(1);
            !self.sparsity.keeps(&twice_a) & (patience > 0)
        });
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
    pub(super) fn position(&self, ideal: Walker<R>, found: Match) -> Position {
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

#[inline(always)]
fn tag<R: Word>((twice_a, b): &Key<R>) -> u32 {
    let mixed = twice_a.low_bits().rotate_left(32) ^ b.low_bits();
    (mixed.wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as u32
}

/// The length of the step onto {a, b}: ½ ln |φ/φ̄|.
fn step_distance<R: Word>(walker: &Walker<R>, root: Scaled) -> Log {
    let norm = Scaled::new(&walker.twice_a).times(Scaled::new(&walker.twice_c));
    Log::skew(&walker.b, &R::from(1), root, norm).half()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    fn table(order: &Order, sparsity: u32, steps: u64) -> BabySteps<i64> {
        let start = Walker::new(order.principal().triple.to_words());
        let mut table = BabySteps::new(order, start, Scaled::sqrt(order.discriminant()));
        table.sparsity = Sparsity::one_in_two_to(sparsity);
        table
            .extend(steps, &mut Budget::default().meter(Limit::Steps, "walking"))
            .unwrap();
        table
    }

    /// The ideals of the principal cycle, from the order on.
    fn cycle(order: &Order) -> impl Iterator<Item = (Walker<i64>, Position)> {
        let table = table(order, 0, 0);
        let mut chain = table.head.clone();
        std::iter::repeat_with(move || {
            let here = (chain.walker.clone(), chain.position(table.scaled_root));
            chain.step(&table.root, table.scaled_root);
            here
        })
    }

    /// The position of a principal ideal by the table, less the true one.
    fn misplacement(table: &BabySteps<i64>, (ideal, truth): (Walker<i64>, Position)) -> Position {
        assert_eq!(table.suspects([ideal.clone()].into_iter()), 1);
        let found = table.find(ideal.clone()).expect("it is in the table");
        table.position(ideal, found).plus(truth.mirrored())
    }

    #[test]
    fn a_table_of_half_the_cycle_places_all_of_it() {
        let orders = (5..1500)
            .chain(100_000..100_200)
            .filter_map(|d| Order::new(d).ok());
        for (order, sparsity) in orders.flat_map(|order| [(order.clone(), 0), (order, 3)]) {
            let table = table(&order, sparsity, 1000);
            let period = table.period.unwrap();
            let length = order.principal().cycle_length(&Budget::default()).unwrap();
            for ideal in cycle(&order).take(length as usize) {
                let Position { distance, negative } = misplacement(&table, ideal);
                let turns =
                    (distance.value + period.distance.value / 2).div_euclid(period.distance.value);
                let rest = distance - period.distance.times(turns);
                assert!(rest.value.abs() <= rest.error, "{order}");
                assert_eq!(negative, period.negative && turns % 2 != 0, "{order}");
            }
        }
    }

    #[test]
    fn chains_leave_no_gap_wherever_they_start() {
        let (order, budget) = (
            Order::new(1_000_000_000_061_i64).unwrap(),
            Budget::default(),
        );
        for (sparsity, starts) in [
            (0, [150, 700, 710]),
            (2, [1500, 1000, 3000]),
            (4, [300, 600, 2000]),
        ] {
            let mut table = table(&order, sparsity, 100);
            let seeds = starts.map(|index| cycle(&order).nth(index).unwrap());
            let meter = &mut budget.meter(Limit::Steps, "walking");
            assert!(table.extend_from(seeds, 200, meter).unwrap());
            let reach = table.reach().1.distance.lower();
            let within =
                cycle(&order).take_while(|(_, position)| position.distance.upper() < reach);
            let exact = within.map(|ideal| misplacement(&table, ideal));
            let count = exact
                .inspect(|p| assert!(p.distance.value.abs() <= p.distance.error && !p.negative))
                .count();
            assert!(count > starts[2] + 100);
        }
    }

    #[test]
    fn chains_that_meet_a_centre_leave_the_table_as_it_was() {
        let (order, budget) = (Order::new(1_000_000_009).unwrap(), Budget::default());
        let length = order.principal().cycle_length(&budget).unwrap() as usize;
        let mut table = table(&order, 0, 100);
        let seeds = [200, 300, length - 10].map(|index| cycle(&order).nth(index).unwrap());
        let meter = &mut budget.meter(Limit::Steps, "walking");
        assert!(!table.extend_from(seeds.clone(), 100, meter).unwrap());
        assert!(
            table.steps == 100
                && table.period.is_none()
                && table.find(seeds[0].0.clone()).is_none()
        );
    }
}
