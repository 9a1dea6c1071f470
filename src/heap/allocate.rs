//! The heap: allocation by bumping a pointer, and the write barrier.
//!
//! The young generation is one block, `[survivors][nursery][survivors]`, so that the nursery and
//! either survivor space form one range of addresses. Passing `limit` only asks for a collection:
//! allocation goes on in the slack behind it, and after that in the old generation.

use std::cell::{Cell, RefCell};
use std::mem::MaybeUninit;
use std::rc::Rc;

use super::layout::*;
use super::policy::{NURSERY_MAX, Policy, SURVIVOR_MAX};
use super::root::RootTable;
use super::space::{Block, LARGE_WORDS, OldSpace, Position};
use super::weak::WeakTables;
use super::{Bytevector, CodeHeader, Global, Promise, Role, Text, Value};

/// A request that the heap's limit or the system cannot meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeapFull {
    pub bytes: u128,
}

#[repr(C)]
pub struct Heap {
    pub(super) top: *mut Value,
    pub(super) limit: *mut Value,
    /// Where allocation from Rust leaves the nursery.
    pub(super) end: *mut Value,
    pub(super) young: Block,
    /// The survivors of the last collection.
    pub(super) survivors: std::ops::Range<*mut Value>,
    pub(super) old: OldSpace,
    /// Objects after this were made old without a barrier, and may point at young ones.
    pub(super) unscanned: Position,
    /// Each block is a mark word and one object. Those from `large_scanned` on are new.
    pub(super) large: Vec<Block>,
    pub(super) large_scanned: usize,
    /// Blocks that the last full collection freed, whose pages are still mapped.
    pub(super) spare_large: Vec<Block>,
    /// Every slot outside the young generation that points into it, bar the unscanned ones.
    pub(super) remembered: Vec<*mut Value>,
    pub(super) roots: Rc<RefCell<RootTable>>,
    pub(super) globals: Vec<Rc<Global>>,
    pub(super) weak: WeakTables,
    pub(super) policy: Policy,
}

impl Heap {
    /// Where machine code finds the allocation pointer and its limit.
    pub const TOP_OFFSET: usize = std::mem::offset_of!(Heap, top);
    pub const LIMIT_OFFSET: usize = std::mem::offset_of!(Heap, limit);
    /// What machine code may allocate after it has seen that the limit is not passed.
    pub const UNCHECKED_BYTES: usize = 16 << 10;
    pub const YOUNG_BYTES: usize = 2 * SURVIVOR_MAX + NURSERY_MAX + Heap::SLACK;
    pub(super) const SLACK: usize = LARGE_WORDS * WORD + Heap::UNCHECKED_BYTES;

    /// A heap that may hold `max_bytes` of live data.
    pub fn new(max_bytes: usize) -> Heap {
        let young = Block::new(Heap::YOUNG_BYTES / WORD);
        let old = OldSpace::new(Vec::new());
        let mut heap = Heap {
            top: young.start,
            limit: young.start,
            end: young.start,
            survivors: young.start..young.start,
            young,
            unscanned: old.position(),
            old,
            large: Vec::new(),
            large_scanned: 0,
            spare_large: Vec::new(),
            remembered: Vec::new(),
            roots: Rc::default(),
            globals: Vec::new(),
            weak: WeakTables::default(),
            policy: Policy::new(max_bytes),
        };
        heap.empty_nursery();
        heap
    }

    pub(super) fn nursery(&self) -> *mut Value {
        self.young.start.wrapping_byte_add(SURVIVOR_MAX)
    }

    pub(super) fn empty_nursery(&mut self) {
        self.top = self.nursery();
        self.limit = self.top.wrapping_byte_add(self.policy.nursery_bytes);
        self.end = self.limit.wrapping_add(LARGE_WORDS);
    }

    pub fn young_start(&self) -> usize {
        self.young.start as usize
    }

    #[inline(always)]
    pub(super) fn is_young(&self, address: usize) -> bool {
        address.wrapping_sub(self.young_start()) < Heap::YOUNG_BYTES
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.top > self.limit
    }

    pub fn request_collection(&mut self) {
        self.limit = std::ptr::null_mut();
    }

    /// Writes a slot of an object, a global or a constant.
    ///
    /// # Safety
    /// The slot must hold a value, and must stay valid until a full collection finds it dead.
    #[inline(always)]
    pub unsafe fn store(&mut self, slot: *mut Value, value: Value) {
        // SAFETY: the caller's promise.
        let before = unsafe { slot.replace(value) };
        let points_at_young = |value: Value| value.is_pointer() && self.is_young(value.0 as usize);
        // A slot that pointed at a young object before is remembered already.
        if !self.is_young(slot as usize) && points_at_young(value) && !points_at_young(before) {
            // SAFETY: the caller's promise.
            unsafe { self.remember(slot) };
        }
    }

    /// # Safety
    /// As for [`Heap::store`].
    #[cold]
    pub unsafe fn remember(&mut self, slot: *mut Value) {
        if self.remembered.len() == self.remembered.capacity() && self.remembered.len() > 1 << 16 {
            // A loop that allocates nothing can record the same slots for ever.
            self.remembered.sort_unstable();
            self.remembered.dedup();
            self.remembered.reserve(self.remembered.len());
        }
        self.remembered.push(slot);
    }

    /// Room for an object that the caller fills before the next collection. An object with a
    /// header that may reach [`LARGE_WORDS`] must come from [`Heap::object`] instead.
    ///
    /// # Safety
    /// The caller must fill all the words with one well-formed object.
    #[inline(always)]
    pub unsafe fn allocate(&mut self, words: usize) -> *mut Value {
        let object = self.top;
        let next = object.wrapping_add(words);
        if next > self.end {
            return self.allocate_old(words);
        }
        self.top = next;
        object
    }

    #[cold]
    fn allocate_old(&mut self, words: usize) -> *mut Value {
        self.request_collection();
        self.charge(words * WORD);
        self.policy.statistics.allocated_bytes += (words * WORD) as u64;
        self.old.allocate(words)
    }

    /// Refuses a request for `count` things of `size` bytes that could never fit under the limit.
    /// Whatever allocates an amount that the program chose asks this first.
    pub fn check_room(&self, count: u128, size: usize) -> Result<(), HeapFull> {
        let bytes = count.saturating_mul(size as u128);
        // A session goes on after the heap has filled, and must be able to do small things.
        let room =
            if self.is_over_limit() { self.policy.max_bytes / 64 } else { self.policy.max_bytes };
        if bytes > room as u128 { Err(HeapFull { bytes }) } else { Ok(()) }
    }

    /// An object with its header written.
    ///
    /// # Safety
    /// The caller must fill its contents before they are read or the heap is collected.
    #[inline(always)]
    pub unsafe fn object(&mut self, kind: Kind, length: usize) -> Value {
        let header = header(kind, length);
        let words = words_of(header);
        let address = if words < LARGE_WORDS {
            // SAFETY: the header is written below, and the caller writes the rest.
            unsafe { self.allocate(words) }
        } else {
            let block = self.reuse_large(words + 1).unwrap_or_else(|| Block::new(words + 1));
            self.adopt_large(block)
        };
        // SAFETY: the room was just allocated.
        unsafe { *address = Value(header) };
        Value(address as u64 + OBJECT_TAG)
    }

    /// # Safety
    /// As for [`Heap::object`].
    unsafe fn try_object(
        &mut self,
        kind: Kind,
        length: usize,
        size: usize,
    ) -> Result<Value, HeapFull> {
        self.check_room(length as u128, size)?;
        let words = words_of(header(kind, length));
        if words < LARGE_WORDS {
            // SAFETY: the caller's promise.
            return Ok(unsafe { self.object(kind, length) });
        }
        let block = self
            .reuse_large(words + 1)
            .or_else(|| Block::try_new(words + 1))
            .ok_or(HeapFull { bytes: (words * WORD) as u128 })?;
        let address = self.adopt_large(block);
        // SAFETY: the room was just allocated.
        unsafe { *address = Value(header(kind, length)) };
        Ok(Value(address as u64 + OBJECT_TAG))
    }

    #[cold]
    fn reuse_large(&mut self, words: usize) -> Option<Block> {
        let fits = |block: &Block| (words..words + words / 2).contains(&block.words);
        Some(self.spare_large.swap_remove(self.spare_large.iter().position(fits)?))
    }

    #[cold]
    fn adopt_large(&mut self, block: Block) -> *mut Value {
        let start = block.start;
        block.expect_heavy_use();
        self.policy.statistics.allocated_bytes += (block.words * WORD) as u64;
        self.charge(block.words * WORD);
        self.large.push(block);
        // SAFETY: the block has the mark word and the object.
        unsafe {
            *start = Value::FALSE;
            start.add(1)
        }
    }

    /// Fills a new object of `length` elements; `filler` stands in if `elements` runs short.
    ///
    /// # Safety
    /// The object must be new, and `T` the element type of its kind.
    #[inline(always)]
    unsafe fn fill<T: Copy>(object: Value, elements: impl Iterator<Item = T>, filler: T) -> Value {
        let start = object.address().wrapping_add(1).cast::<MaybeUninit<T>>();
        // SAFETY: the caller's promise.
        let slots = unsafe { std::slice::from_raw_parts_mut(start, length_of(object.word(0).0)) };
        let filled =
            slots.iter_mut().zip(elements).map(|(slot, element)| slot.write(element)).count();
        slots[filled..].fill(MaybeUninit::new(filler));
        object
    }

    #[inline(always)]
    fn with_values(&mut self, kind: Kind, values: &[Value]) -> Value {
        self.with_words(kind, values.len(), values.iter().copied())
    }

    /// An object of a kind whose elements are words.
    #[inline(always)]
    fn with_words(
        &mut self,
        kind: Kind,
        length: usize,
        words: impl Iterator<Item = Value>,
    ) -> Value {
        debug_assert!(!matches!(kind, Kind::String | Kind::Bytevector));
        // SAFETY: the object is filled at once, with words.
        unsafe { Heap::fill(self.object(kind, length), words, Value::FALSE) }
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        // SAFETY: the room is filled at once.
        unsafe {
            let address = self.allocate(2);
            address.cast::<[Value; 2]>().write([car, cdr]);
            Value(address as u64 + PAIR_TAG)
        }
    }

    #[inline]
    pub fn list(&mut self, elements: &[Value]) -> Value {
        self.list_onto(elements, Value::NULL)
    }

    #[inline]
    pub fn list_onto(&mut self, elements: &[Value], tail: Value) -> Value {
        elements.iter().rev().fold(tail, |rest, &element| self.cons(element, rest))
    }

    pub fn vector(&mut self, elements: &[Value]) -> Value {
        self.with_values(Kind::Vector, elements)
    }

    pub fn make_vector(&mut self, length: usize, fill: Value) -> Result<Value, HeapFull> {
        // SAFETY: the vector is filled at once, with values.
        Ok(unsafe {
            Heap::fill(self.try_object(Kind::Vector, length, WORD)?, std::iter::empty(), fill)
        })
    }

    /// What `values` returns: the value itself if there is just one.
    pub fn values(&mut self, values: &[Value]) -> Value {
        if let [only] = values { *only } else { self.with_values(Kind::Values, values) }
    }

    pub fn record(&mut self, record_type: Value, fields: &[Value]) -> Value {
        let contents = std::iter::once(record_type).chain(fields.iter().copied());
        self.with_words(Kind::Record, fields.len() + 1, contents)
    }

    #[inline(always)]
    pub fn boxed(&mut self, value: Value) -> Value {
        self.with_values(Kind::Box, &[value])
    }

    pub fn string(&mut self, text: &str) -> Value {
        // SAFETY: the string is filled at once, with characters.
        unsafe {
            if text.is_ascii() {
                Heap::fill(self.object(Kind::String, text.len()), text.bytes().map(char::from), ' ')
            } else {
                Heap::fill(self.object(Kind::String, text.chars().count()), text.chars(), ' ')
            }
        }
    }

    /// A string of the first `length` characters.
    pub fn string_from(
        &mut self,
        length: usize,
        characters: impl Iterator<Item = char>,
    ) -> Result<Text, HeapFull> {
        // SAFETY: the string is filled at once, with characters.
        Ok(Text(unsafe { Heap::fill(self.try_object(Kind::String, length, 4)?, characters, ' ') }))
    }

    /// A bytevector of the first `length` bytes.
    pub fn bytevector_from(
        &mut self,
        length: usize,
        bytes: impl Iterator<Item = u8>,
    ) -> Result<Bytevector, HeapFull> {
        // SAFETY: the bytevector is filled at once, with bytes.
        Ok(Bytevector(unsafe {
            Heap::fill(self.try_object(Kind::Bytevector, length, 1)?, bytes, 0)
        }))
    }

    #[inline(always)]
    pub fn float(&mut self, number: f64) -> Value {
        Value::immediate_float(number)
            .unwrap_or_else(|| self.with_values(Kind::Float, &[Value(number.to_bits())]))
    }

    #[inline(always)]
    pub fn integer(&mut self, number: i64) -> Value {
        Value::fixnum(number).unwrap_or_else(|| self.big(number < 0, &[number.unsigned_abs()]))
    }

    /// The integer with this sign and magnitude, least significant limb first: a fixnum if it fits.
    #[inline]
    pub fn big(&mut self, negative: bool, limbs: &[u64]) -> Value {
        let limbs = &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)];
        match *limbs {
            [] => Value::ZERO,
            [limb] if limb <= Value::FIXNUM_MAX as u64 + u64::from(negative) => {
                Value((if negative { limb.wrapping_neg() } else { limb }) << TAG_BITS)
            }
            _ => {
                let kind = if negative { Kind::NegativeBig } else { Kind::PositiveBig };
                self.with_words(kind, limbs.len(), limbs.iter().map(|&limb| Value(limb)))
            }
        }
    }

    /// An integer of at most `length` limbs, which `compute` writes in place. They start as zero.
    #[inline]
    pub fn big_with(
        &mut self,
        negative: bool,
        length: usize,
        compute: impl FnOnce(&mut [u64]),
    ) -> Value {
        if length + 1 >= LARGE_WORDS || self.top.wrapping_add(length + 1) > self.end {
            let mut limbs = vec![0; length];
            compute(&mut limbs);
            return self.big(negative, &limbs);
        }
        // SAFETY: the nursery has room for a header and the limbs, and nothing else refers to it.
        let limbs =
            unsafe { std::slice::from_raw_parts_mut(self.top.add(1).cast::<u64>(), length) };
        limbs.fill(0);
        compute(limbs);
        match limbs.iter().rposition(|&limb| limb != 0) {
            None => Value::ZERO,
            Some(0) => self.big(negative, &[limbs[0]]),
            Some(last) => {
                let kind = if negative { Kind::NegativeBig } else { Kind::PositiveBig };
                // SAFETY: the object goes at the top of the nursery, where its limbs already are.
                unsafe { self.object(kind, last + 1) }
            }
        }
    }

    /// The parts must be integers in lowest terms, with the denominator above one.
    pub fn ratio(&mut self, numerator: Value, denominator: Value) -> Value {
        self.with_values(Kind::Ratio, &[numerator, denominator])
    }

    /// The parts must be real, and the imaginary part not an exact zero.
    pub fn complex(&mut self, real: Value, imaginary: Value) -> Value {
        self.with_values(Kind::Complex, &[real, imaginary])
    }

    /// A promise that already has its value.
    pub fn forced_promise(&mut self, value: Value) -> Value {
        Value(self.with_values(Kind::Forced, &[value]).address() as u64 + PROMISE_TAG)
    }

    /// A new promise in the same state.
    pub fn copy_promise(&mut self, promise: Promise) -> Value {
        let words = promise.0.size() / WORD;
        // SAFETY: the room is filled at once from the original, which has as many words.
        unsafe {
            let address = self.allocate(words);
            address.copy_from_nonoverlapping(promise.0.address(), words);
            Value(address as u64 + promise.0.tag())
        }
    }

    /// A procedure, promise or suspension. Slots that `captured` does not reach hold zero.
    ///
    /// # Safety
    /// The code must last until a full collection fails to reach its owner.
    #[inline(always)]
    pub unsafe fn closure(
        &mut self,
        code: &CodeHeader,
        captured: impl Iterator<Item = Value>,
    ) -> Value {
        // SAFETY: every word of the room is written below.
        let address = unsafe { self.allocate(code.words) };
        // SAFETY: the room was just allocated.
        let slots =
            unsafe { std::slice::from_raw_parts(address.cast::<Cell<Value>>(), code.words) };
        slots[0].set(Value(code.word()));
        let mut captured = captured;
        slots[1..].iter().for_each(|slot| slot.set(captured.next().unwrap_or(Value::ZERO)));
        Value(address as u64 + code.role.tag())
    }
}

/// Roots and globals may outlive the heap, and must not then point into it.
impl Drop for Heap {
    fn drop(&mut self) {
        self.roots.borrow_mut().values.fill(Value::FALSE);
        self.globals.iter().for_each(|global| global.forget());
    }
}

impl Role {
    /// The tag of a pointer to an object in this role.
    #[inline(always)]
    pub const fn tag(self) -> u64 {
        match self {
            Role::Procedure => PROCEDURE_TAG,
            Role::Promise => PROMISE_TAG,
            Role::Suspension | Role::ReturnPoint => OBJECT_TAG,
        }
    }
}
