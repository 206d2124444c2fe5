//! Baby steps: a table of the first stretch of the principal cycle.

use rustc_hash::FxHashMap;

use super::odometer::Odometer;
use super::point::Position;
use crate::base::budget::Meter;
use crate::base::log::{Log, Scaled};
use crate::base::memory;
use crate::base::word::Word;
use crate::kernel::walk::{Centre, Walker};
use crate::{Limit, Order, Result};

/// Steps between two saved states, from which the distance of any step can be replayed.
const CHECKPOINT_INTERVAL: u64 = 128;

/// A reduced ideal up to conjugation: 2a and the lesser b of the two.
pub(crate) type Key<R> = (R, R);

/// The key of the ideal that a walker has just left, and whether that ideal has the greater b.
/// The next ideal's b is the conjugate's.
#[inline]
pub(crate) fn key_behind<R: Word>(walker: &Walker<R>, left: R) -> (Key<R>, bool) {
    let greater = left > walker.b;
    (
        (walker.twice_c.clone(), left.min(walker.b.clone())),
        greater,
    )
}

/// Picks one ideal in 2^bits by its norm, the order itself among them, to be worth storing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sparsity(u32);

impl Sparsity {
    /// A look-up walks 2^bits steps on average, which should cost less than a giant step.
    fn for_order(order: &Order) -> Self {
        Self(match order.discriminant().bits() {
            0..=36 => 2,
            37..=64 => 3,
            _ => 4,
        })
    }

    #[inline(always)]
    pub(crate) fn keeps<R: Word>(self, twice_a: &R) -> bool {
        let mixed = (twice_a.low_bits() ^ 2).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        mixed >> (64 - self.0) == 0
    }
}

/// Knows every reduced principal ideal within [`reach`](Self::reach) of the order, on both sides.
pub(super) struct BabySteps<R> {
    root: R,
    scaled_root: Scaled,
    pub(super) sparsity: Sparsity,
    /// The index of a kept ideal, doubled, plus 1 if it has the greater b of its key.
    kept: FxHashMap<Key<R>, u64>,
    /// Room for the entries of the steps between two checkpoints.
    notes: Vec<(Key<R>, u64)>,
    checkpoints: Vec<(Walker<R>, Odometer)>,
    head: (Walker<R>, Odometer),
    pub(super) steps: u64,
    last_kept: u64,
    longest_gap: u64,
    /// The fundamental unit's position, once the walk has come to the middle of the cycle.
    pub(super) period: Option<Position>,
}

impl<R: Word> BabySteps<R> {
    pub(super) fn new(order: &Order, start: Walker<R>, scaled_root: Scaled) -> Self {
        Self {
            root: R::from_integer(order.root()),
            scaled_root,
            sparsity: Sparsity::for_order(order),
            kept: FxHashMap::default(),
            notes: vec![((R::from(0), R::from(0)), 0); CHECKPOINT_INTERVAL as usize],
            checkpoints: Vec::new(),
            head: (start, Odometer::START),
            steps: 0,
            last_kept: 0,
            longest_gap: 0,
            period: None,
        }
    }

    /// A step with its share of the table's upkeep, in a budget's steps.
    pub(super) fn step_cost(&self) -> u64 {
        2 * R::step_cost(self.root.bit_length())
    }

    /// The bytes that a table of this many steps takes at worst: just after it has doubled, with
    /// the old one still there.
    pub(super) fn bytes_for(&self, steps: u64) -> u64 {
        let entry = 2 * R::BYTES + 8 + self.root.bit_length() / 64 * 32;
        (steps >> self.sparsity.0).saturating_mul(4 * entry)
    }

    /// What a look-up costs on average, in a budget's steps.
    pub(super) fn lookup_cost(&self) -> u64 {
        self.step_cost() << self.sparsity.0
    }

    /// Walks on to `steps` steps in all, or to the middle of the cycle.
    pub(super) fn extend(&mut self, steps: u64, meter: &mut Meter<'_>) -> Result<()> {
        let (bytes, what) = (self.bytes_for(steps), "the table of baby steps");
        meter.budget().check(Limit::Memory, bytes, what)?;
        let more = ((steps - self.steps) >> self.sparsity.0) as usize;
        let reserved = self.kept.try_reserve(more);
        reserved.map_err(|_| memory::refused(what))?;
        while self.steps < steps && self.period.is_none() {
            let (first, offset) = (self.steps, self.steps % CHECKPOINT_INTERVAL);
            if offset == 0 {
                self.checkpoints.push(self.head.clone());
            }
            self.walk_to(steps.min(first - offset + CHECKPOINT_INTERVAL));
            meter.charge((self.steps - first) * self.step_cost())?;
        }
        Ok(())
    }

    /// Goes no farther than the next checkpoint. Every step is noted and the unwanted ones are
    /// overwritten, so that the division chain meets neither a branch nor a cache miss.
    fn walk_to(&mut self, end: u64) {
        let (mut walker, mut odometer) = self.head.clone();
        let (root, scaled_root, sparsity) = (self.root.clone(), self.scaled_root, self.sparsity);
        let (notes, mut noted) = (self.notes.as_mut_slice(), 0);
        let (mut steps, mut turn) = (self.steps, None);
        while steps < end && turn.is_none() {
            let (q, left) = walker.step(&root);
            odometer.record(&q, &walker.twice_c, &left, scaled_root);
            // The order itself is the centre that the walk starts from.
            turn = walker
                .centre(&left)
                .filter(|&centre| steps > 0 || centre == Centre::MidStep);
            let (key, greater) = key_behind(&walker, left);
            notes[noted] = (key, 2 * steps + u64::from(greater));
            noted += usize::from(sparsity.keeps(&walker.twice_c));
            steps += 1;
        }
        for (key, entry) in &notes[..noted] {
            self.kept.insert(key.clone(), *entry);
            self.longest_gap = self.longest_gap.max(entry / 2 - self.last_kept);
            self.last_kept = entry / 2;
        }
        if let Some(centre) = turn {
            // The centre is one step back, or half a step.
            let negative = centre == Centre::MidStep;
            let reached = odometer.reading(&walker, scaled_root);
            let last_step = step_distance(&walker, scaled_root);
            let distance = reached.times(2) - last_step.times(if negative { 1 } else { 2 });
            self.period = Some(Position { distance, negative });
            self.longest_gap = self.longest_gap.max(2 * (steps - self.last_kept));
        }
        (self.head, self.steps) = ((walker, odometer), steps);
    }

    /// The last kept ideal and its position: the table answers for everything up to there.
    pub(super) fn reach(&self) -> (Walker<R>, Position) {
        self.replay(self.last_kept)
    }

    /// The index on the cycle of an ideal in the table's stretch. It walks to the next kept one.
    #[inline]
    pub(super) fn find(&self, mut walker: Walker<R>) -> Option<i64> {
        for walked in 0..=self.longest_gap {
            let (_, left) = walker.step(&self.root);
            if self.sparsity.keeps(&walker.twice_c) {
                let (key, greater) = key_behind(&walker, left);
                let entry = self.kept.get(&key)?;
                let index = (entry / 2) as i64;
                let same_side = (entry % 2 == 1) == greater;
                return Some(if same_side { index } else { -index } - walked as i64);
            }
        }
        None
    }

    pub(super) fn position(&self, index: i64) -> Position {
        let (_, position) = self.replay(index.unsigned_abs());
        if index < 0 {
            position.mirrored()
        } else {
            position
        }
    }

    fn replay(&self, index: u64) -> (Walker<R>, Position) {
        let checkpoint = (index / CHECKPOINT_INTERVAL).min(self.checkpoints.len() as u64 - 1);
        let (mut walker, mut odometer) = self.checkpoints[checkpoint as usize].clone();
        for _ in checkpoint * CHECKPOINT_INTERVAL..index {
            let (q, left) = walker.step(&self.root);
            odometer.record(&q, &walker.twice_c, &left, self.scaled_root);
        }
        let position = Position {
            distance: odometer.reading(&walker, self.scaled_root),
            negative: index % 2 == 1,
        };
        (walker, position)
    }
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

    fn table(order: &Order, steps: u64) -> BabySteps<i64> {
        let budget = Budget::default();
        let start = Walker::new(order.principal().triple.to_words());
        let mut table = BabySteps::new(order, start, Scaled::sqrt(order.discriminant()));
        table
            .extend(steps, &mut budget.meter(Limit::Steps, "walking"))
            .unwrap();
        table
    }

    #[test]
    fn a_look_up_is_as_patient_as_the_cycle_needs_and_hardly_more() {
        for order in (5..3000)
            .chain(100_000..100_300)
            .filter_map(|d| Order::new(d).ok())
        {
            let table = table(&order, 1000);
            let length = order.principal().cycle_length(&Budget::default()).unwrap();
            let mut walker = table.replay(0).0;
            let (mut gap, mut longest) = (0, 0);
            for index in 0..length as i64 {
                let found = table.find(walker.clone()).expect("it is principal");
                assert_eq!((found - index).rem_euclid(length as i64), 0, "{order}");
                walker.step(&table.root);
                gap = if table.sparsity.keeps(&walker.twice_a) {
                    0
                } else {
                    gap + 1
                };
                longest = gap.max(longest);
            }
            assert!(table.longest_gap <= longest + 4, "{order}");
        }
    }

    #[test]
    fn positions_past_the_last_checkpoint_are_walked_to() {
        let order = Order::new(1_000_000_009).unwrap();
        let (short, long) = (table(&order, CHECKPOINT_INTERVAL), table(&order, 1000));
        for index in [127, 128, 129, -300] {
            let [found, expected] =
                [&short, &long].map(|table| table.position(index).distance.value);
            assert_eq!(found, expected);
        }
    }
}
