//! A hash table of 32-bit tags that only grows, and whose insertions take no branch.

use crate::Result;
use crate::base::memory;

/// The bytes of an entry, with its share of the buckets just after they have doubled.
pub(super) const BYTES_PER_TAG: u64 = 16;
const NONE: u32 = u32::MAX;

/// The tags in the order of their arrival, chained by their leading bits.
#[derive(Default)]
pub(super) struct Tags {
    /// A tag, and the entry before it in its bucket.
    entries: Vec<(u32, u32)>,
    buckets: Vec<u32>,
    /// The entries from here on are not in a bucket yet.
    linked: usize,
}

impl Tags {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn reserve(&mut self, more: usize, what: &str) -> Result<()> {
        let fits = self.len().saturating_add(more) < NONE as usize;
        let reserved = fits && self.entries.try_reserve_exact(more).is_ok();
        reserved.then_some(()).ok_or_else(|| memory::refused(what))
    }

    /// Appends tags, which can be found once [`link`](Self::link) has been called.
    #[inline]
    pub(super) fn extend(&mut self, tags: &[u32]) {
        self.entries.extend(tags.iter().map(|&tag| (tag, NONE)));
    }

    /// Forgets entries that have not been linked.
    pub(super) fn truncate(&mut self, length: usize) {
        self.entries.truncate(length.max(self.linked));
    }

    /// Puts the new entries into their buckets. No insertion waits for the one before, so their
    /// cache misses overlap. Without memory for more buckets, their chains grow longer instead.
    pub(super) fn link(&mut self) {
        let (wanted, count) = (2 * self.len(), self.buckets.len());
        if self.len() > count
            && (count == 0 || self.buckets.try_reserve_exact(wanted - count).is_ok())
        {
            self.buckets.clear();
            self.buckets.resize(wanted, NONE);
            self.linked = 0;
        }
        let count = self.buckets.len();
        for (place, (tag, earlier)) in self.entries.iter_mut().enumerate().skip(self.linked) {
            *earlier = std::mem::replace(&mut self.buckets[bucket(*tag, count)], place as u32);
        }
        self.linked = self.len();
    }

    /// Where the search for a tag starts. Taking this for many tags first overlaps their misses.
    #[inline]
    pub(super) fn start(&self, tag: u32) -> u32 {
        let place = bucket(tag, self.buckets.len());
        self.buckets.get(place).copied().unwrap_or(NONE)
    }

    /// The places of the entries with this tag, from its [`start`](Self::start).
    #[inline]
    pub(super) fn places(&self, tag: u32, mut next: u32) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            loop {
                let place = next as usize;
                let &(found, earlier) = self.entries.get(place)?;
                next = earlier;
                if found == tag {
                    return Some(place);
                }
            }
        })
    }
}

#[inline]
fn bucket(tag: u32, count: usize) -> usize {
    ((u64::from(tag) * (count as u64).min(1 << 32)) >> 32) as usize
}
