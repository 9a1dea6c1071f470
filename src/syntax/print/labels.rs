//! Finding the parts of a value that need datum labels.
//!
//! Most data has no cycle, and a walk that remembers nothing proves that. Only when it fails does a
//! second walk keep a table of every object.

use std::collections::hash_map::Entry;
use std::fmt::Write;
use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;

use super::{Printing, part, poll, settled};
use crate::heap::Value;
use crate::number::Answer;
use crate::syntax::Container;

/// Shared parts make the forgetful walk exponential, so it gives up after this many steps.
const FORGETFUL_STEPS: usize = 1 << 26;

#[derive(Default)]
pub struct Labels {
    /// An object gets its number when it is first printed.
    numbers: FxHashMap<Value, Option<usize>>,
    used: usize,
}

impl Labels {
    /// Labels for the cycles of a value, or with `all_shared` for whatever appears twice. Only as
    /// much is examined as `limit` bytes of text could show.
    pub fn find(
        value: Value,
        all_shared: bool,
        printing: &Printing,
        limit: usize,
        interrupt: &AtomicBool,
    ) -> Answer<Labels> {
        let mut labels = Labels::default();
        let value = settled(value);
        let steps = limit.saturating_mul(4);
        if !has_parts(value, printing)
            || !all_shared && is_finite(value, printing, steps, interrupt)?
        {
            return Ok(labels);
        }
        let mut is_on_path = FxHashMap::from_iter([(value, true)]);
        let (mut path, mut has_hashes) = (vec![(value, 0)], is_hash(value));
        for _ in 0..steps {
            poll(interrupt)?;
            let Some((object, index)) = path.last_mut() else { break };
            let Some(next) = part(*object, *index, printing).map(settled) else {
                is_on_path.insert(*object, false);
                path.pop();
                continue;
            };
            *index += 1;
            if has_parts(next, printing) {
                match is_on_path.entry(next) {
                    Entry::Vacant(unseen) => {
                        unseen.insert(true);
                        has_hashes |= is_hash(next);
                        path.push((next, 0));
                    }
                    Entry::Occupied(seen) if all_shared || *seen.get() => {
                        labels.numbers.insert(next, None);
                        // It may be a piece that two hashes share, which is not itself printed.
                        let cycle = path.iter().rev().take_while(|it| has_hashes && it.0 != next);
                        labels
                            .numbers
                            .extend(cycle.filter(|it| is_hash(it.0)).map(|it| (it.0, None)));
                    }
                    Entry::Occupied(_) => {}
                }
            }
        }
        Ok(labels)
    }

    pub fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    #[inline]
    pub fn has(&self, object: Value) -> bool {
        !self.is_empty() && self.numbers.contains_key(&object)
    }

    /// Prints the label of an object, if it has one. Gives whether that stands for the object.
    #[inline]
    pub fn mention(&mut self, object: Value, text: &mut String) -> bool {
        match self.numbers.get_mut(&object) {
            None => false,
            Some(Some(number)) => {
                _ = write!(text, "#{number}#");
                true
            }
            Some(number) => {
                _ = write!(text, "#{}=", number.insert(self.used));
                self.used += 1;
                false
            }
        }
    }
}

fn is_hash(value: Value) -> bool {
    matches!(Container::of(value), Some(Container::Hash(_)))
}

#[inline]
fn has_parts(value: Value, printing: &Printing) -> bool {
    value.is_pointer() && value.as_bytevector().is_none() && part(value, 0, printing).is_some()
}

/// Whether a walk of the value as a tree ends within `steps`. On a cycle the walk's path repeats,
/// and so comes back to the landmark that is left at each depth that is a power of two.
fn is_finite(
    value: Value,
    printing: &Printing,
    steps: usize,
    interrupt: &AtomicBool,
) -> Answer<bool> {
    let mut waiting = Vec::new();
    let (mut object, mut index, mut depth, mut landmark) = (value, 0, 1_usize, value);
    for _ in 0..steps.min(FORGETFUL_STEPS) {
        poll(interrupt)?;
        match part(object, index, printing).map(settled) {
            Some(next) if next == landmark => break,
            Some(next) if has_parts(next, printing) => {
                if part(object, index + 1, printing).is_some() {
                    waiting.push((object, index + 1, depth, landmark));
                }
                (object, index, depth) = (next, 0, depth + 1);
                if depth.is_power_of_two() {
                    landmark = next;
                }
            }
            Some(_) => index += 1,
            None => match waiting.pop() {
                Some(place) => (object, index, depth, landmark) = place,
                None => return Ok(true),
            },
        }
    }
    Ok(false)
}
