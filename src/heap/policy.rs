//! When to collect everything, and how large the nursery should be.
//!
//! Streams defeat the usual rule. Once a cell is promoted and then forced, it keeps its successor
//! alive even when dead, and so every later cell is copied. So the work of minor collections counts
//! as a debt, and a full collection comes as soon as that debt exceeds what one would cost.

use std::time::Duration;

use super::Heap;

const NURSERY_MIN: usize = 256 << 10;
pub(super) const NURSERY_MAX: usize = 8 << 20;
pub(super) const SURVIVOR_MAX: usize = 1 << 20;

/// A full collection is never worth it for less garbage than this.
const SMALLEST_ALLOWANCE: usize = 1 << 20;

#[derive(Clone, Copy, Default, Debug)]
pub struct HeapStatistics {
    pub allocated_bytes: u64,
    pub promoted_bytes: u64,
    pub minor_collections: u64,
    pub full_collections: u64,
    /// What the latest full collection kept.
    pub live_bytes: usize,
    pub collection_time: Duration,
}

pub(super) struct Policy {
    pub max_bytes: usize,
    pub nursery_bytes: usize,
    /// Collect at every chance, and check the heap each time.
    pub stress: bool,
    pub statistics: HeapStatistics,
    /// Bytes that have survived, or been allocated outside the nursery, since the last full one.
    debt: usize,
    /// Bytes of symbols made while this heap was in use. They are never freed, and count as live.
    pub symbol_bytes: usize,
    allowance: usize,
}

impl Policy {
    pub fn new(max_bytes: usize) -> Policy {
        Policy {
            // A greater length would not fit in a header, nor in any machine.
            max_bytes: max_bytes.min(1 << 48),
            nursery_bytes: NURSERY_MIN,
            stress: false,
            statistics: HeapStatistics::default(),
            debt: 0,
            symbol_bytes: 0,
            allowance: SMALLEST_ALLOWANCE,
        }
    }

    pub fn wants_full(&self) -> bool {
        let statistics = &self.statistics;
        self.debt > self.allowance
            || self.stress && statistics.minor_collections > 4 * statistics.full_collections
    }

    /// How much may stay young. More than this is probably a structure being built.
    pub fn survivor_room(&self) -> usize {
        (self.nursery_bytes / 4).clamp(NURSERY_MIN / 4, SURVIVOR_MAX)
    }

    /// `work` counts the bytes copied and the roots visited.
    pub fn after_minor(&mut self, grown: usize, work: usize) {
        self.statistics.minor_collections += 1;
        self.debt += grown;
        if self.stress {
            return;
        }
        // A small nursery stays in the cache; a large one gives objects time to die.
        if work > self.nursery_bytes / 32 {
            self.nursery_bytes = (self.nursery_bytes * 2).min(NURSERY_MAX).min(self.max_bytes / 4);
        } else if work < self.nursery_bytes / 256 {
            self.nursery_bytes /= 2;
        }
        self.nursery_bytes = self.nursery_bytes.max(NURSERY_MIN);
    }

    pub fn after_full(&mut self, live: usize) {
        // When most of what survived was really alive, the program is building something.
        let building = live.saturating_sub(self.statistics.live_bytes) > self.debt / 2;
        let growth = if building && live < 256 << 20 { 3 * live } else { live + live / 2 };
        let room = self.max_bytes.checked_sub(live).map_or(0, |room| room.max(self.max_bytes / 8));
        self.allowance = growth.min(room).max(SMALLEST_ALLOWANCE);
        self.debt = 0;
        self.statistics.full_collections += 1;
        self.statistics.live_bytes = live;
    }

    pub fn allowance(&self) -> usize {
        self.allowance
    }
}

impl Heap {
    /// Counts memory that only a full collection can free, such as code or an open file's buffer.
    pub fn charge(&mut self, bytes: usize) {
        self.policy.debt += bytes;
        if self.policy.debt > self.policy.allowance {
            self.request_collection();
        }
    }

    /// Makes the next collection a full one, and asks for it.
    pub fn request_full_collection(&mut self) {
        self.policy.allowance = 0;
        self.charge(1);
    }

    /// From now on, collect after every allocation. This is for testing the engine.
    pub fn stress(&mut self) {
        self.policy.stress = true;
        self.policy.nursery_bytes = 0;
        self.request_collection();
    }

    /// Whether the latest full collection kept more than the limit.
    #[inline]
    pub fn is_over_limit(&self) -> bool {
        self.policy.statistics.live_bytes > self.policy.max_bytes
    }

    pub fn max_bytes(&self) -> usize {
        self.policy.max_bytes
    }

    pub fn statistics(&self) -> HeapStatistics {
        let mut statistics = self.policy.statistics;
        statistics.allocated_bytes += (self.top as usize - self.nursery() as usize) as u64;
        statistics
    }
}
