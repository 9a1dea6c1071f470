//! A check of the heap's invariants, run after each collection when the engine is under test.

use rustc_hash::FxHashSet;

use super::layout::*;
use super::{Heap, Value};

impl Heap {
    /// Panics unless everything reachable from `roots`, the handles and the globals is a whole
    /// object in a space that is in use, and each old slot that points at a young one is remembered.
    /// It must follow a collection directly.
    pub fn verify(&self, mut pending: Vec<Value>) {
        let remembered: FxHashSet<_> = self.remembered.iter().copied().collect();
        let check_slot = |slot: *mut Value, value: Value| {
            let old_to_young = !self.is_young(slot as usize)
                && value.is_pointer()
                && self.is_young(value.0 as usize);
            assert!(!old_to_young || remembered.contains(&slot), "slot {slot:?} is not remembered");
        };
        pending.extend(&self.roots.borrow().values);
        for global in &self.globals {
            pending.extend(global.get().inspect(|&value| check_slot(global.slot(), value)));
        }
        let mut seen = FxHashSet::default();
        while let Some(value) = pending.pop() {
            if !value.is_pointer() || !seen.insert(value) {
                continue;
            }
            let address = value.address();
            let in_use = self.survivors.contains(&address)
                || self.old.contains(address)
                || self.large.iter().any(|block| block.start.wrapping_add(1) == address);
            assert!(in_use, "{value:?} points outside the live heap");
            let first = value.word(0);
            let well_formed = match value.code() {
                Some(code) => code.role.tag() == value.tag(),
                None if value.tag() == PAIR_TAG => first.tag() != HEADER_TAG,
                None if value.tag() == PROMISE_TAG => first.0 == FORCED,
                None => {
                    value.tag() == OBJECT_TAG
                        && first.tag() == HEADER_TAG
                        && first.0 as u8 != Kind::Moved as u8
                }
            };
            assert!(well_formed, "{value:?} starts with {first:?}");
            if value.children().next().is_some() {
                for index in 0..value.size() / WORD {
                    check_slot(address.wrapping_add(index), value.word(index));
                }
                pending.extend(value.children());
            }
        }
    }
}
