//! The collector: Cheney's copying algorithm over two generations.
//!
//! A minor collection moves what is alive in the nursery to a survivor space, and promotes what
//! has survived before. A full one also copies the old generation, but leaves young objects young:
//! promoting the cell that a stream walk is at would make all later cells survive.

use std::rc::Rc;
use std::time::Instant;

use super::layout::*;
use super::policy::SURVIVOR_MAX;
use super::space::{Block, LARGE_WORDS, OldSpace, Position};
use super::{CodeHeader, CodeOwner, Global, Heap, HeapFull, Symbol, Value};

/// Takes the vm's roots during a collection. Each slot must be given exactly once.
pub struct Tracer<'a> {
    copier: &'a mut Copier,
    full: bool,
}

impl Tracer<'_> {
    #[inline(always)]
    pub fn visit(&mut self, slot: &mut Value) {
        self.copier.roots += 1;
        // SAFETY: a root holds a live value.
        unsafe {
            if self.full {
                self.copier.update::<true, false>(slot);
            } else {
                self.copier.update::<false, false>(slot);
            }
        }
    }

    /// Keeps code alive that no object refers to.
    #[inline(always)]
    pub fn visit_code(&mut self, code: &CodeHeader) {
        if self.full {
            self.copier.reach(code.owner);
        }
    }
}

struct Copier {
    /// The nursery and the survivor space being emptied.
    from_start: usize,
    young_start: usize,
    nursery_start: usize,
    survivor_top: *mut Value,
    survivor_end: *mut Value,
    old: OldSpace,
    remembered: Vec<*mut Value>,
    unscanned_large: Vec<*mut Value>,
    unscanned_owners: Vec<*const CodeOwner>,
    roots: usize,
    code_bytes: usize,
}

const MOST_SPARE_LARGE_BYTES: usize = 16 << 20;
const FROM_BYTES: usize = Heap::YOUNG_BYTES - SURVIVOR_MAX;
const NURSERY_SPAN: usize = Heap::YOUNG_BYTES - 2 * SURVIVOR_MAX;

impl Copier {
    #[inline(always)]
    fn is_leaving_young(&self, value: Value) -> bool {
        (value.0 as usize).wrapping_sub(self.from_start) < FROM_BYTES
    }

    #[inline(always)]
    fn is_young(&self, value: Value) -> bool {
        (value.0 as usize).wrapping_sub(self.young_start) < Heap::YOUNG_BYTES
    }

    #[inline(always)]
    fn reach(&mut self, owner: *const CodeOwner) {
        // SAFETY: code that an object, a frame or other live code refers to has a live owner.
        if !unsafe { &*owner }.reached.replace(true) {
            self.unscanned_owners.push(owner);
        }
    }

    /// Moves what `slot` points at. An `OLD` slot that still points at a young object is remembered.
    ///
    /// # Safety
    /// The slot must hold a live value.
    #[inline(always)]
    unsafe fn update<const FULL: bool, const OLD: bool>(&mut self, slot: *mut Value) {
        // SAFETY: the caller's promise.
        unsafe {
            let value = *slot;
            if value.is_pointer() && (FULL || self.is_leaving_young(value)) {
                let moved = self.evacuate::<FULL>(value);
                *slot = moved;
                if OLD && self.is_young(moved) {
                    self.remembered.push(slot);
                }
            }
        }
    }

    /// # Safety
    /// The value must point at an object in a space that is being emptied, or at a large one.
    #[inline(always)]
    unsafe fn evacuate<const FULL: bool>(&mut self, value: Value) -> Value {
        // SAFETY: the object's first word gives its size, and the copy has that much room.
        unsafe {
            let from = value.address();
            let first = (*from).0;
            if first as u8 == Kind::Moved as u8 {
                return Value(first >> PAYLOAD_SHIFT);
            }
            let words = if value.tag() == PAIR_TAG || first == FORCED {
                2
            } else if is_code_word(first) {
                CodeHeader::from_word(first).words
            } else {
                let words = words_of(first);
                if FULL && words >= LARGE_WORDS {
                    if from.sub(1).replace(Value::TRUE) == Value::FALSE {
                        self.unscanned_large.push(from);
                    }
                    return value;
                }
                words
            };
            let may_stay_young = if FULL {
                self.is_leaving_young(value)
            } else {
                (from as usize).wrapping_sub(self.nursery_start) < NURSERY_SPAN
            };
            let to = if may_stay_young && self.survivor_top.wrapping_add(words) <= self.survivor_end
            {
                let to = self.survivor_top;
                self.survivor_top = to.add(words);
                to
            } else {
                self.old.allocate(words)
            };
            match words {
                2 => to.cast::<[u64; 2]>().write(from.cast::<[u64; 2]>().read()),
                3 => to.cast::<[u64; 3]>().write(from.cast::<[u64; 3]>().read()),
                4 => to.cast::<[u64; 4]>().write(from.cast::<[u64; 4]>().read()),
                _ => to.copy_from_nonoverlapping(from, words),
            }
            let moved = to as u64 + value.tag();
            *from = Value(moved << PAYLOAD_SHIFT | Kind::Moved as u64);
            Value(moved)
        }
    }

    /// Updates one word of a run of objects, and returns the next to look at.
    ///
    /// # Safety
    /// The word must be a header, a code word or a slot of an initialised object.
    #[inline(always)]
    unsafe fn scan_word<const FULL: bool, const OLD: bool>(
        &mut self,
        at: *mut Value,
    ) -> *mut Value {
        // SAFETY: the caller's promise.
        unsafe {
            let word = *at;
            if word.is_pointer() {
                self.update::<FULL, OLD>(at);
            } else if word.0 & 0x8F == 0x8C {
                return at.add(words_of(word.0));
            } else if FULL && is_code_word(word.0) {
                self.reach(CodeHeader::from_word(word.0).owner);
            }
            at.add(1)
        }
    }

    /// Copies everything that can be reached from what has been copied so far.
    ///
    /// # Safety
    /// `survivor` and `old` must be where the objects that have not been scanned begin.
    unsafe fn finish<const FULL: bool>(&mut self, mut survivor: *mut Value, mut old: Position) {
        // SAFETY: each run consists of whole, initialised objects.
        unsafe {
            loop {
                while survivor < self.survivor_top {
                    survivor = self.scan_word::<FULL, false>(survivor);
                }
                if let Some((mut at, end)) = self.old.advance(&mut old) {
                    while at < end {
                        at = self.scan_word::<FULL, true>(at);
                    }
                } else if let Some(mut at) = self.unscanned_large.pop() {
                    let end = at.add(words_of((*at).0));
                    while at < end {
                        at = self.scan_word::<FULL, true>(at);
                    }
                } else if let Some(owner) = self.unscanned_owners.pop() {
                    self.code_bytes += (*owner).bytes.get();
                    (*owner).uses.borrow().iter().for_each(|&used| self.reach(used));
                    for constant in (*owner).constants.borrow().iter() {
                        self.update::<FULL, true>(constant.as_ptr());
                    }
                } else {
                    return;
                }
            }
        }
    }

    /// Where an object is now and whether it is young; `None` if it was not reached.
    fn fate(&self, object: Value, full: bool) -> Option<(Value, bool)> {
        let first = object.word(0).0;
        if first as u8 == Kind::Moved as u8 {
            let moved = Value(first >> PAYLOAD_SHIFT);
            return Some((moved, self.is_young(moved)));
        }
        let large = full && object.code().is_none() && object.size() >= LARGE_WORDS * WORD;
        // SAFETY: a large object follows its mark word.
        (large && unsafe { *object.address().sub(1) } == Value::TRUE).then_some((object, false))
    }
}

impl Heap {
    /// Whether the next collection is a full one. Before that, the vm clears [`CodeOwner::reached`].
    pub fn next_collection_is_full(&self) -> bool {
        self.policy.wants_full()
    }

    pub fn wants_full_collection(&self) -> bool {
        self.wants_collection() && self.next_collection_is_full()
    }

    /// Collects, with the roots that `trace` gives. Fails if what is alive exceeds the limit.
    ///
    /// # Safety
    /// No value that is used afterwards may be held anywhere but in those roots, a [`super::Root`],
    /// a global, or the constants of reached code.
    pub unsafe fn collect(&mut self, trace: impl FnOnce(&mut Tracer)) -> Result<(), HeapFull> {
        let started = Instant::now();
        let full = self.policy.wants_full();
        self.policy.statistics = self.statistics();
        let old_before = self.old.bytes();
        let low_is_from = self.survivors.start == self.young.start;
        let to_offset = if low_is_from { FROM_BYTES } else { 0 };
        let survivor_start = self.young.start.wrapping_byte_add(to_offset);

        // `self.old` holds the space being emptied, or a stand-in until the copier returns it.
        let mut old = OldSpace::new(std::mem::take(&mut self.old.spare));
        if full {
            self.unscanned = old.position();
        } else {
            std::mem::swap(&mut old, &mut self.old);
            old.spare = std::mem::take(&mut self.old.spare);
        }
        let mut copier = Copier {
            from_start: self.young_start() + if low_is_from { 0 } else { SURVIVOR_MAX },
            young_start: self.young_start(),
            nursery_start: self.nursery() as usize,
            survivor_top: survivor_start,
            survivor_end: survivor_start.wrapping_byte_add(self.policy.survivor_room()),
            old,
            remembered: Vec::new(),
            unscanned_large: Vec::new(),
            unscanned_owners: Vec::new(),
            roots: 0,
            code_bytes: 0,
        };
        let mut tracer = Tracer { copier: &mut copier, full };
        trace(&mut tracer);
        self.roots.borrow_mut().values.iter_mut().for_each(|value| tracer.visit(value));
        // SAFETY: globals, remembered slots and new large objects hold live values.
        unsafe {
            if full {
                self.globals.retain(|global| Rc::strong_count(global) > 1);
                self.globals.iter().for_each(|global| copier.update::<true, true>(global.slot()));
                copier.finish::<true>(survivor_start, self.unscanned);
            } else {
                self.remembered.iter().for_each(|&slot| copier.update::<false, true>(slot));
                let new_large = &self.large[self.large_scanned..];
                copier.unscanned_large.extend(new_large.iter().map(|block| block.start.add(1)));
                copier.finish::<false>(survivor_start, self.unscanned);
            }
        }
        self.weak.sweep(full, |object| copier.fate(object, full));

        let survived = copier.survivor_top as usize - survivor_start as usize;
        let visited = (copier.roots + self.remembered.len()) * WORD;
        self.survivors = survivor_start..copier.survivor_top;
        self.remembered = copier.remembered;
        let emptied = std::mem::replace(&mut self.old, copier.old);
        self.old.spare.extend(emptied.into_blocks());
        let symbol_bytes = Symbol::take_leaked_bytes();
        self.policy.symbol_bytes += symbol_bytes;
        self.charge(symbol_bytes);
        if full {
            self.account_for_full(
                survived + copier.code_bytes + self.globals.len() * size_of::<Global>(),
            );
        } else {
            let promoted = self.old.bytes() - old_before;
            self.policy.statistics.promoted_bytes += promoted as u64;
            self.policy.after_minor(promoted, promoted + survived + visited);
        }
        self.unscanned = self.old.position();
        self.large_scanned = self.large.len();
        self.empty_nursery();
        self.policy.statistics.collection_time += started.elapsed();
        if full && self.is_over_limit() {
            (self.old.spare, self.spare_large) = Default::default();
            return Err(HeapFull { bytes: self.policy.statistics.live_bytes as u128 });
        }
        Ok(())
    }

    /// `elsewhere` is what is alive outside the old generation.
    fn account_for_full(&mut self, elsewhere: usize) {
        // SAFETY: each large block starts with its mark word.
        let dead = self
            .large
            .extract_if(.., |block| unsafe { block.start.replace(Value::FALSE) } == Value::FALSE);
        self.spare_large = dead.collect();
        keep_blocks(&mut self.spare_large, MOST_SPARE_LARGE_BYTES);
        let large: usize = self.large.iter().map(|block| block.words * WORD).sum();
        self.policy.after_full(self.old.bytes() + large + elsewhere + self.policy.symbol_bytes);
        let wanted = self.policy.allowance() + self.old.bytes() + NURSERY_SPAN;
        keep_blocks(&mut self.old.spare, wanted);
    }
}

/// Frees the blocks that do not fit in so many bytes.
fn keep_blocks(blocks: &mut Vec<Block>, mut bytes: usize) {
    blocks.retain(|block| bytes.checked_sub(block.words * WORD).map(|left| bytes = left).is_some());
}
