//! The storage of hash tables. Whatever calls a procedure is in `lib/core/hash-tables.scm`.
//!
//! A table is a record with two vectors. The entries are in the order they were added, which is
//! thus the order of every listing; a slot is the index of an entry's first element. Each bucket
//! holds the first slot of a chain. A removed entry leaves a gap until the table is rebuilt, and
//! adding or removing may rebuild it, so a slot is good only until the next change.

use std::hash::{Hash, Hasher};

use super::equality::{equal, equal_hash, eqv_hash};
use super::{lists, vectors};
use crate::heap::{Heap, Record, Text, Value, Vector, symbol};
use crate::number::{self, eqv};
use crate::syntax::unicode;
use crate::vm::{Argument, Context, Fault, Outcome, Procedure, describe, primitives};

// The fields of a table. Its kind is `eqv`, `equal`, or `#f` if Scheme code hashes and compares.
const KIND: usize = 0;
const SIZE: usize = 3;
/// The slot after the last entry.
const END: usize = 4;
const BUCKETS: usize = 5;
const ENTRIES: usize = 6;

// The elements of an entry. The hash is `#f` in a gap, and so is the next slot at a chain's end.
const KEY: usize = 0;
const VALUE: usize = 1;
const HASH: usize = 2;
const NEXT: usize = 3;
const STRIDE: usize = 4;

const SMALLEST_CAPACITY: usize = 4;

#[derive(Clone, Copy)]
struct Table {
    record: Record,
    buckets: Vector,
    entries: Vector,
}

impl Argument for Table {
    const EXPECTED: &'static str = "a hash table";

    #[inline]
    fn from_value(value: Value) -> Option<Table> {
        let record =
            value.as_record().filter(|it| it.record_type() == symbol!("hash-table").value())?;
        let (buckets, entries) =
            (record.get(BUCKETS)?.as_vector()?, record.get(ENTRIES)?.as_vector()?);
        Some(Table { record, buckets, entries })
    }
}

/// A hash as a fixnum that is not negative.
fn shrunk(hash: u64) -> usize {
    ((hash ^ hash >> 60) & Value::FIXNUM_MAX as u64) as usize
}

impl Table {
    fn new(heap: &mut Heap, [kind, equivalence, hash]: [Value; 3]) -> Outcome<Table> {
        let none = heap.vector(&[]);
        let fields = [kind, equivalence, hash, Value::ZERO, Value::ZERO, none, none];
        Table::check(heap.record(symbol!("hash-table").value(), &fields))?.rebuilt(heap, 0, false)
    }

    fn count(self, field: usize) -> usize {
        self.record.get(field).and_then(usize::from_value).unwrap_or(0)
    }

    #[inline]
    fn get(self, slot: usize, element: usize) -> Value {
        self.entries.get(slot + element).unwrap_or(Value::FALSE)
    }

    #[inline]
    fn bucket(self, hash: usize) -> usize {
        let spread = (hash as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        ((u128::from(spread) * self.buckets.len() as u128) >> 64) as usize
    }

    #[inline]
    fn chain(self, hash: usize) -> impl Iterator<Item = usize> {
        let first = self.buckets.get(self.bucket(hash)).and_then(usize::from_value);
        std::iter::successors(first, move |&slot| usize::from_value(self.get(slot, NEXT)))
    }

    /// The slots whose keys have this hash.
    #[inline]
    fn candidates(self, hash: usize) -> impl Iterator<Item = usize> {
        self.chain(hash).filter(move |&slot| self.get(slot, HASH) == Value::index(hash))
    }

    fn slots(self) -> impl Iterator<Item = usize> {
        (0..self.count(END)).step_by(STRIDE).filter(move |&slot| self.get(slot, HASH).is_true())
    }

    /// The hash of a key and its slot, in a table that has a kind.
    #[inline]
    fn find(self, context: &mut Context, key: Value) -> Outcome<(usize, Option<usize>)> {
        let deep = key.is_pointer() && self.record.get(KIND) == Some(symbol!("equal").value());
        let hash = shrunk(if deep { equal_hash } else { eqv_hash }(&mut context.heap, key));
        for slot in self.candidates(hash) {
            let other = self.get(slot, KEY);
            if eqv(key, other) || deep && equal(context, key, other)? {
                return Ok((hash, Some(slot)));
            }
        }
        Ok((hash, None))
    }

    fn add(mut self, heap: &mut Heap, key: Value, value: Value, hash: usize) -> Outcome<()> {
        if self.count(END) == self.entries.len() {
            self = self.rebuilt(heap, 2 * self.count(SIZE), true)?;
        }
        self.append(heap, key, value, hash);
        Ok(())
    }

    /// There must be room.
    fn append(self, heap: &mut Heap, key: Value, value: Value, hash: usize) {
        let (slot, bucket) = (self.count(END), self.bucket(hash));
        let next = self.buckets.get(bucket).unwrap_or(Value::FALSE);
        for (element, content) in
            [(KEY, key), (VALUE, value), (HASH, Value::index(hash)), (NEXT, next)]
        {
            self.entries.set(heap, slot + element, content);
        }
        self.buckets.set(heap, bucket, Value::index(slot));
        self.record.set(heap, END, Value::index(slot + STRIDE));
        self.record.set(heap, SIZE, Value::index(self.count(SIZE) + 1));
    }

    fn remove(self, heap: &mut Heap, slot: usize) -> Outcome<()> {
        let Some(hash) = usize::from_value(self.get(slot, HASH)) else { return Ok(()) };
        let next = self.get(slot, NEXT);
        match self.chain(hash).take_while(|&other| other != slot).last() {
            Some(previous) => self.entries.set(heap, previous + NEXT, next),
            None => self.buckets.set(heap, self.bucket(hash), next),
        }
        (slot..slot + STRIDE).for_each(|index| self.entries.set(heap, index, Value::FALSE));
        let size = self.count(SIZE) - 1;
        self.record.set(heap, SIZE, Value::index(size));
        if size.max(SMALLEST_CAPACITY) * 8 < self.buckets.len() {
            self.rebuilt(heap, 2 * size, true)?;
        }
        Ok(())
    }

    /// Gives the table new storage, with its entries or without.
    fn rebuilt(self, heap: &mut Heap, capacity: usize, keep: bool) -> Outcome<Table> {
        let capacity = capacity.max(SMALLEST_CAPACITY);
        let entries = Vector::check(heap.make_vector(capacity * STRIDE, Value::FALSE)?)?;
        let buckets = Vector::check(heap.make_vector(capacity, Value::FALSE)?)?;
        let slots = keep.then(|| self.slots());
        let fields = [
            (SIZE, Value::ZERO),
            (END, Value::ZERO),
            (BUCKETS, buckets.into()),
            (ENTRIES, entries.into()),
        ];
        fields.into_iter().for_each(|(field, content)| self.record.set(heap, field, content));
        let table = Table { record: self.record, buckets, entries };
        for slot in slots.into_iter().flatten() {
            let hash = usize::from_value(self.get(slot, HASH)).unwrap_or(0);
            table.append(heap, self.get(slot, KEY), self.get(slot, VALUE), hash);
        }
        Ok(table)
    }

    fn list_of(self, heap: &mut Heap, element: usize) -> Value {
        lists::build(heap, self.slots().map(|slot| self.get(slot, element)), Value::NULL)
    }
}

/// What a hash function's result must be less than.
struct Bound(Value);

impl Argument for Bound {
    const EXPECTED: &'static str = "a positive exact integer";

    fn from_value(value: Value) -> Option<Bound> {
        let usable = number::is_exact_integer(value) && number::sign(value)?.is_gt();
        usable.then_some(Bound(value))
    }
}

fn bounded(hash: u64, bound: Option<Bound>) -> usize {
    shrunk(hash) % bound.and_then(|bound| usize::from_value(bound.0)).unwrap_or(usize::MAX)
}

fn characters_hash(characters: impl Iterator<Item = char>) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    characters.for_each(|character| character.hash(&mut hasher));
    hasher.finish()
}

/// Whether a signature such as `(f key bound . rest)` requires two arguments or more.
fn requires_two(signature: &str) -> bool {
    signature.split(' ').skip(1).take_while(|word| *word != "." && !word.starts_with('[')).count()
        > 1
}

primitives! { HASH_TABLES, |context|
    /// Whether the value is a hash table.
    "hash-table?" (value: Value) { Table::from_value(value).is_some() }
    /// The number of keys in a table.
    "hash-table-size" (table: Table) { table.count(SIZE) }
    /// A list of the keys of a table, in the order they were added.
    "hash-table-keys" (table: Table) { table.list_of(&mut context.heap, KEY) }
    /// A list of the values of a table, in the order of `hash-table-keys`.
    "hash-table-values" (table: Table) { table.list_of(&mut context.heap, VALUE) }
    /// A list of pairs of the keys and values of a table, in the order of `hash-table-keys`.
    "hash-table->alist" (table: Table) {
        let pair = |slot| context.heap.cons(table.get(slot, KEY), table.get(slot, VALUE));
        let pairs: Vec<_> = table.slots().map(pair).collect();
        context.heap.list(&pairs)
    }
    /// A new table with the same keys, values and comparison.
    "hash-table-copy" (table: Table, _mutable: Option<Value>) {
        let heap = &mut context.heap;
        let copy = heap.record(table.record.record_type(), &table.record.fields().collect::<Vec<_>>());
        for (field, storage) in [(BUCKETS, table.buckets), (ENTRIES, table.entries)] {
            let storage = vectors::collect(heap, storage.len(), storage.iter())?;
            Record::check(copy)?.set(heap, field, storage.into());
        }
        copy
    }
    /// Removes every key from a table.
    "hash-table-clear!" (table: Table) { table.rebuilt(&mut context.heap, 0, false)?; }
    /// A hash that is the same for values that are `equal?`.
    "hash" (value: Value, bound: Option<Bound>) { bounded(equal_hash(&mut context.heap, value), bound) }
    /// A hash that is the same for values that are `eqv?`.
    "hash-by-identity" (value: Value, bound: Option<Bound>) {
        bounded(eqv_hash(&mut context.heap, value).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 8, bound)
    }
    /// A hash that is the same for strings that are `string=?`.
    "string-hash" (string: Text, bound: Option<Bound>) { bounded(characters_hash(string.chars()), bound) }
    /// A hash that is the same for strings that are `string-ci=?`.
    "string-ci-hash" (string: Text, bound: Option<Bound>) {
        bounded(characters_hash(string.chars().flat_map(unicode::fold_fully)), bound)
    }
    /// A new, empty table.
    "%table" (kind: Value, equivalence: Value, hash: Value) {
        Value::from(Table::new(&mut context.heap, [kind, equivalence, hash])?.record)
    }
    /// The slot of a key, or `#f`, in a table that has a kind.
    "%table-find" (table: Table, key: Value) { table.find(context, key)?.1 }
    /// Gives a key a value, in a table that has a kind.
    "%table-put!" (table: Table, key: Value, value: Value) {
        match table.find(context, key)? {
            (_, Some(slot)) => table.entries.set(&mut context.heap, slot + VALUE, value),
            (hash, None) => table.add(&mut context.heap, key, value, hash)?,
        }
    }
    /// What is stored for the result of a program's own hash function.
    "%table-code" (result: Value) {
        if !number::is_exact_integer(result) {
            return Err(Fault::error("a hash function must give an exact integer, but gave", &[result]));
        }
        shrunk(number::hash(result))
    }
    /// A list of the keys that have this code.
    "%table-candidates" (table: Table, code: usize) {
        let keys = table.candidates(code).map(|slot| table.get(slot, KEY));
        lists::build(&mut context.heap, keys, Value::NULL)
    }
    /// The slot of this very key, or `#f`.
    "%table-candidate-slot" (table: Table, code: usize, key: Value) {
        table.candidates(code).find(|&slot| table.get(slot, KEY) == key)
    }
    /// Adds a key that the table does not have.
    "%table-add!" (table: Table, key: Value, value: Value, code: usize) {
        table.add(&mut context.heap, key, value, code)?
    }
    /// Removes the entry in a slot.
    "%table-remove!" (table: Table, slot: usize) { table.remove(&mut context.heap, slot - slot % STRIDE)? }
    /// Whether a hash function must be given a bound as well as a key.
    "%table-needs-bound?" (hash: Procedure) {
        describe(hash.0).is_some_and(|hash| hash.signatures.iter().all(|each| requires_two(each)))
    }
}
