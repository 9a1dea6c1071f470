//! Pseudo-random numbers, from the SplitMix64 generator. They are not fit for secrets.

use std::hash::{BuildHasher, RandomState};

use super::integer::Integer;
use super::limbs;
use crate::heap::{Heap, Value};

/// A generator. The same state gives the same numbers on every platform.
#[derive(Clone, Copy)]
pub struct Random {
    pub state: u64,
}

/// A generator whose numbers differ from run to run.
impl Default for Random {
    fn default() -> Random {
        Random::seeded(RandomState::new().hash_one(()))
    }
}

impl Random {
    pub fn seeded(seed: u64) -> Random {
        Random { state: seed }
    }

    pub fn limb(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// Each number below a positive `limit` is equally likely.
    pub fn below(&mut self, limit: u64) -> u64 {
        loop {
            let (low, high) = self.limb().carrying_mul(limit, 0);
            if low >= limit || low >= limit.wrapping_neg() % limit {
                return high;
            }
        }
    }

    /// A number from zero up to but not including `limit`, which is a positive exact integer or a
    /// positive finite float, and of the same kind.
    pub fn number_below(&mut self, heap: &mut Heap, limit: Value) -> Value {
        if let Some(limit) = limit.as_float() {
            let fraction = (self.limb() >> 11) as f64 / (1_u64 << 53) as f64;
            return heap.float((fraction * limit).min(limit.next_down()));
        }
        match Integer::of(limit).limbs() {
            &[limit] => heap.big(false, &[self.below(limit)]),
            limit => heap.big_with(false, limit.len(), |drawn| {
                let last = limit.len() - 1;
                loop {
                    drawn.fill_with(|| self.limb());
                    drawn[last] >>= limit[last].leading_zeros();
                    if limbs::compare(drawn, limit).is_lt() {
                        break;
                    }
                }
            }),
        }
    }
}
