//! Baby steps: a table of the first stretch of the principal cycle.
//!
//! It holds only a short tag for an ideal, and checkpoints from which a match is walked to again,
//! to confirm it and to measure its distance.

mod block;
mod chain;
mod distance;
mod lookup;
mod tags;

use block::{Block, LONGEST_BLOCK};
use chain::Chain;
pub(super) use lookup::Match;
use tags::{BYTES_PER_TAG, Tags};

use crate::base::budget::Meter;
use crate::base::log::{Log, ONE, Scaled};
use crate::base::memory;
use crate::base::vector::vectorised;
use crate::base::word::Word;
use crate::cycle::point::Position;
use crate::kernel::walk::{Centre, Sparsity, Walker};
use crate::{Limit, Order, Result};

/// The number of chains that walk at once. More would wait for the processor's divider.
pub(super) const CHAINS: usize = 3;
/// The first steps have closer checkpoints, since walks from them would otherwise outweigh a small table.
const CLOSE_STEPS: u64 = 1024;
const CLOSE_BLOCK: u64 = 32;
const WHAT: &str = "the table of baby steps";

struct Checkpoint<R> {
    chain: Chain<R>,
    steps: u32,
    /// The place of the block's first tag.
    first: u32,
}

/// The table of every reduced principal ideal within [`reach`](Self::reach) of the order, on both sides.
pub(super) struct BabySteps<R> {
    root: R,
    scaled_root: Scaled,
    sparsity: Sparsity,
    tags: Tags,
    checkpoints: Vec<Checkpoint<R>>,
    head: Chain<R>,
    /// The last checkpoint of `head`, the foremost chain, that has a tag.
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
            // A look-up walks to a distinguished ideal, which pays only once the table outgrows the cache.
            sparsity: Sparsity::one_in_two_to(match order.discriminant().bits() {
                ..=72 => 0,
                73..=81 => 1,
                82..=87 => 2,
                88..=110 => 3,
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

    /// What a step costs with its share of the table's upkeep, in a budget's steps.
    pub(super) fn step_cost(&self) -> u64 {
        2 * R::step_cost(self.root.bit_length())
    }

    /// What a look-up costs on average, in a budget's steps.
    pub(super) fn lookup_cost(&self) -> u64 {
        self.step_cost() * self.sparsity.period()
    }

    /// The number of checkpoints in the first `steps` steps.
    fn blocks(steps: u64) -> u64 {
        steps.min(CLOSE_STEPS) / CLOSE_BLOCK
            + steps.saturating_sub(CLOSE_STEPS) / LONGEST_BLOCK as u64
    }

    /// The bytes that a table of this many steps takes at worst.
    pub(super) fn bytes_for(&self, steps: u64) -> u64 {
        let checkpoint = 3 * (R::BYTES + self.root.bit_length() / 64 * 16) + 104;
        let tags = (steps / self.sparsity.period()).saturating_mul(BYTES_PER_TAG);
        tags.saturating_add(Self::blocks(steps).saturating_mul(checkpoint))
    }

    fn reserve(&mut self, more: u64, meter: &Meter<'_>) -> Result<()> {
        meter
            .budget()
            .check(Limit::Memory, self.bytes_for(self.steps + more), WHAT)?;
        // With some to spare, since distinguished ideals come by chance and chains overlap.
        let ample = |count: u64| usize::try_from(count + count / 16 + 8).unwrap_or(usize::MAX);
        self.tags
            .reserve(ample(more / self.sparsity.period()), WHAT)?;
        let blocks = Self::blocks(self.steps + more) - Self::blocks(self.steps);
        let reserved = self.checkpoints.try_reserve_exact(ample(blocks));
        reserved.map_err(|_| memory::refused(WHAT))
    }

    /// Walks on to `steps` steps in all, or to the middle of the cycle.
    pub(super) fn extend(&mut self, steps: u64, meter: &mut Meter<'_>) -> Result<()> {
        self.reserve(steps.saturating_sub(self.steps), meter)?;
        let (mut head, mut block, mut charged) = ([self.head.clone()], Block::new(), Ok(()));
        while self.steps < steps && self.period.is_none() && charged.is_ok() {
            let length = if self.steps < CLOSE_STEPS {
                CLOSE_BLOCK
            } else {
                u64::MAX
            };
            let centre = self.walk(&mut head, &mut block, length.min(steps - self.steps), true);
            self.period = centre.map(|centre| self.period_from(&head[0], centre));
            charged = meter.charge(block.steps as u64 * self.step_cost());
        }
        [self.head] = head;
        self.tags.link();
        charged
    }

    /// Walks about `steps` on from the head, and from each of `seeds` at once. Then each chain
    /// goes on until it has passed the start of the next, so that no gap is left.
    ///
    /// If a chain meets a centre, which need not be the first, it keeps the old table and returns false.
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
        let [first, second] = seeds.map(|(walker, position)| Chain::new(walker, position));
        let (mut chains, end) = (
            [self.head.clone(), first, second],
            self.steps + CHAINS as u64 * steps,
        );
        let is_clear = vectorised(
            meter.budget(),
            #[inline(always)]
            || {
                let mut block = Block::new();
                while self.steps < end {
                    let length = (end - self.steps) / CHAINS as u64;
                    if self.walk(&mut chains, &mut block, length, true).is_some() {
                        return Ok(false);
                    }
                    meter.charge((CHAINS * block.steps) as u64 * self.step_cost())?;
                }
                Ok(true)
            },
        );
        if !is_clear? {
            return Ok(false);
        }
        let ([behind @ .., head], mut block) = (chains, Block::new());
        for (mut chain, next_start) in behind.map(|chain| [chain]).into_iter().zip(starts) {
            while let gap @ 0.. = next_start - chain[0].position(self.scaled_root).distance.lower()
            {
                if self
                    .walk(&mut chain, &mut block, (gap / ONE) as u64 + 8, false)
                    .is_some()
                {
                    return Ok(false);
                }
                meter.charge(block.steps as u64 * self.step_cost())?;
            }
        }
        self.head = head;
        Ok(true)
    }

    /// Enters a block of at most `steps` on each chain. `leads` says whether the last is the head.
    #[inline(always)]
    fn walk<const N: usize>(
        &mut self,
        chains: &mut [Chain<R>; N],
        block: &mut Block<R, N>,
        steps: u64,
        leads: bool,
    ) -> Option<Centre> {
        let start = self.checkpoints.len();
        let checkpoint = |chain: &Chain<R>| Checkpoint {
            chain: chain.clone(),
            steps: 0,
            first: 0,
        };
        self.checkpoints.extend(chains.iter().map(checkpoint));
        let (steps, roots) = (
            steps.min(LONGEST_BLOCK as u64) as usize,
            (&self.root, self.scaled_root),
        );
        let centre = block.walk(chains, steps, roots, self.steps == 0);
        for (lane, checkpoint) in self.checkpoints[start..].iter_mut().enumerate() {
            (checkpoint.steps, checkpoint.first) = (block.steps as u32, self.tags.len() as u32);
            let tags = block.tags(lane, self.sparsity);
            if leads && lane == N - 1 && !tags.is_empty() {
                self.farthest = start + lane;
            }
            self.tags.extend(tags);
        }
        self.steps += (N * block.steps) as u64;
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

    /// The ideal up to which the table answers for every other, and its position.
    pub(super) fn reach(&self) -> (Walker<R>, Position) {
        if self.sparsity.period() == 1 {
            return self.head();
        }
        let Checkpoint { chain, steps, .. } = &self.checkpoints[self.farthest];
        let (mut chain, mut walker, mut last) = (chain.clone(), chain.walker.clone(), 0);
        for offset in 0..*steps {
            last = if self.sparsity.keeps(&walker.twice_a) {
                offset
            } else {
                last
            };
            walker.step(&self.root);
        }
        for _ in 0..last {
            chain.step(&self.root, self.scaled_root);
        }
        let position = chain.position(self.scaled_root);
        (chain.walker, position)
    }
}

/// The length of the step onto {a, b}: ½ ln |φ/φ̄|.
fn step_distance<R: Word>(walker: &Walker<R>, root: Scaled) -> Log {
    let norm = Scaled::new(&walker.twice_a).times(Scaled::new(&walker.twice_c));
    Log::ln_over_conjugate(&walker.b, &R::from(1), root, norm).half()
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
        for (sparsity, starts) in [(0, [150, 700]), (2, [1500, 1000]), (4, [300, 2000])] {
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
            assert!(count > starts[1] + 50);
        }
    }

    #[test]
    fn chains_that_meet_a_centre_leave_the_table_as_it_was() {
        let (order, budget) = (Order::new(1_000_000_009).unwrap(), Budget::default());
        let length = order.principal().cycle_length(&budget).unwrap() as usize;
        let mut table = table(&order, 0, 100);
        let seeds = [200, length - 10].map(|index| cycle(&order).nth(index).unwrap());
        let meter = &mut budget.meter(Limit::Steps, "walking");
        assert!(!table.extend_from(seeds.clone(), 100, meter).unwrap());
        assert!(
            table.steps == 100
                && table.period.is_none()
                && table.find(seeds[0].0.clone()).is_none()
        );
    }
}
