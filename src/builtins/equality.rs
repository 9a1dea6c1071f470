//! The equivalence predicates, and the hashes that agree with them.
//!
//! `equal?` compares in bursts that remember nothing, so small data costs no table. Between bursts
//! it joins the objects that it compares into classes, and skips two that are in one class already.
//! It goes on doing so while that pays, which ends cycles and keeps shared structure linear.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::heap::{Heap, Value, View, symbol};
use crate::number::{self, eqv};
use crate::syntax::{self, Container};
use crate::vm::{Argument, Context, Fault, Outcome, Rest, primitives};

/// The work in one burst, in elements.
const BURST: isize = 1000;
/// How much work in a row must be new to the classes before another burst starts.
const CAREFUL: isize = 40;
/// A hash looks at this many parts of a value, so that it ends on cycles.
const PARTS_HASHED: usize = 4096;
/// Comparing the keys of hashes takes Rust stack.
const DEEPEST_KEY: usize = 100;

/// Objects that are taken to be equal unless a difference turns up.
#[derive(Default)]
struct Classes {
    parents: FxHashMap<Value, Value>,
    /// Counts up to [`BURST`], and on from there while the classes are in use.
    work: isize,
}

impl Classes {
    fn root(&mut self, mut object: Value) -> Value {
        while let Some(&parent) = self.parents.get(&object) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(object, grandparent);
            object = grandparent;
        }
        object
    }

    /// Whether two objects of this size need to be compared.
    #[inline]
    fn are_new(
        &mut self,
        context: &Context,
        left: Value,
        right: Value,
        size: usize,
    ) -> Outcome<bool> {
        self.work += size as isize;
        if self.work < BURST {
            return Ok(true);
        }
        context.poll()?;
        let (left, right) = (self.root(left), self.root(right));
        if left == right {
            self.work = BURST;
            return Ok(false);
        }
        self.parents.insert(left, right);
        if self.work >= BURST + CAREFUL {
            self.work = 0;
        }
        Ok(true)
    }
}

/// The answer, unless both are pairs, both are vectors, or both are of Racket's containers.
#[inline]
fn equal_atoms(left: Value, right: Value) -> Option<bool> {
    if left == right || left.tag() != right.tag() {
        Some(left == right)
    } else if !left.is_pointer() {
        Some(eqv(left, right))
    } else if left.as_pair().is_some() || left.as_vector().and(right.as_vector()).is_some() {
        None
    } else if let Some((left, right)) = left.as_string().zip(right.as_string()) {
        Some(left.cells() == right.cells())
    } else if let Some((left, right)) = left.as_bytevector().zip(right.as_bytevector()) {
        Some(left.cells() == right.cells())
    } else if Container::of(left).and(Container::of(right)).is_some() {
        None
    } else {
        Some(eqv(left, right))
    }
}

#[inline]
pub fn equal(context: &Context, left: Value, right: Value) -> Outcome<bool> {
    equal_atoms(left, right).map_or_else(|| equal_structures(context, left, right, 0), Ok)
}

/// The parts that must be equal if two containers are to be; `None` if they differ anyway.
fn matching_parts(
    context: &Context,
    left: Value,
    right: Value,
    depth: usize,
) -> Outcome<Option<Vec<(Value, Value)>>> {
    Ok(match Container::of(left).zip(Container::of(right)) {
        Some((Container::Box(one), Container::Box(other))) => Some(vec![(one, other)]),
        Some((Container::MutablePair(car, cdr), Container::MutablePair(other_car, other_cdr))) => {
            Some(vec![(cdr, other_cdr), (car, other_car)])
        }
        Some((Container::Struct(one, kind), Container::Struct(other, _))) => {
            let is_alike = one.record_type() == other.record_type() && kind.is_transparent();
            is_alike.then(|| one.fields().zip(other.fields()).collect())
        }
        Some(
            (Container::Hash(one), Container::Hash(other))
            | (Container::Set(one), Container::Set(other)),
        ) => matching_values(context, one, other, depth)?,
        _ => None,
    })
}

/// The two values of each key, if two hashes are of one kind and have the same keys.
fn matching_values(
    context: &Context,
    one: syntax::Hash,
    other: syntax::Hash,
    depth: usize,
) -> Outcome<Option<Vec<(Value, Value)>>> {
    let (entries, others) = (one.entries(), other.entries());
    if (one.comparison, one.is_mutable, entries.len())
        != (other.comparison, other.is_mutable, others.len())
    {
        return Ok(None);
    } else if depth == DEEPEST_KEY {
        return Err(Fault::error("hashes are nested too deeply in one another's keys", &[]));
    }
    let mut groups: FxHashMap<u64, Vec<(Value, Value)>> = FxHashMap::default();
    for entry in others {
        groups.entry(plain_hash(entry.0)).or_default().push(entry);
    }
    let mut values = Vec::new();
    'entries: for (key, value) in entries {
        for &(candidate, other_value) in groups.get(&plain_hash(key)).into_iter().flatten() {
            context.poll()?;
            let is_deep = one.comparison == symbol!("equal");
            let plainly =
                if is_deep { equal_atoms(key, candidate) } else { Some(eqv(key, candidate)) };
            if plainly.map_or_else(|| equal_structures(context, key, candidate, depth + 1), Ok)? {
                values.push((value, other_value));
                continue 'entries;
            }
        }
        return Ok(None);
    }
    Ok(Some(values))
}

/// `depth` counts the hashes whose keys are being compared.
fn equal_structures(context: &Context, left: Value, right: Value, depth: usize) -> Outcome<bool> {
    let mut classes = Classes::default();
    let (mut next, mut waiting) = (Some((left, right)), Vec::new());
    while let Some((left, right)) = next.take().or_else(|| waiting.pop()) {
        let mut may_be_equal = |left, right| {
            equal_atoms(left, right).unwrap_or_else(|| {
                waiting.extend(next.replace((left, right)));
                true
            })
        };
        if let Some((one, other)) = left.as_pair().zip(right.as_pair()) {
            if classes.are_new(context, left, right, 1)?
                && !(may_be_equal(one.cdr(), other.cdr()) && may_be_equal(one.car(), other.car()))
            {
                return Ok(false);
            }
        } else if let Some((one, other)) = left.as_vector().zip(right.as_vector())
            && (one.len() != other.len()
                || classes.are_new(context, left, right, one.len())?
                    && !one.iter().zip(other.iter()).all(|(left, right)| may_be_equal(left, right)))
        {
            return Ok(false);
        } else if left.as_record().is_some() && classes.are_new(context, left, right, 1)? {
            let parts = matching_parts(context, left, right, depth)?;
            if !parts
                .is_some_and(|it| it.into_iter().all(|(left, right)| may_be_equal(left, right)))
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// A hash that agrees with `eqv?`.
#[inline]
pub fn eqv_hash(heap: &mut Heap, value: Value) -> u64 {
    if has_other_forms(value) { number::hash(value) } else { heap.identity(value) }
}

/// Whether some other word is `eqv?` to it.
#[inline]
fn has_other_forms(value: Value) -> bool {
    value.is_pointer() && value.is_number() || number::is_nan(value)
}

/// A hash that agrees with `equal?`, and is the same for all objects that are equal only to themselves.
fn plain_hash(value: Value) -> u64 {
    hash_with(value, |_| 0)
}

/// A hash that agrees with `equal?`. For data that can be written, it is the same in every run.
pub fn equal_hash(heap: &mut Heap, value: Value) -> u64 {
    hash_with(value, |object| heap.identity(object))
}

/// `identity` hashes an object that is equal only to itself.
fn hash_with(value: Value, mut identity: impl FnMut(Value) -> u64) -> u64 {
    let mut hasher = FxHasher::default();
    let (mut next, mut waiting) = (Some(value), Vec::new());
    for hashed in 0..PARTS_HASHED {
        let Some(value) = next.take().or_else(|| waiting.pop()) else { break };
        match value.view() {
            View::Pair(pair) => {
                hasher.write_u8(1);
                waiting.push(pair.cdr());
                next = Some(pair.car());
            }
            View::Vector(vector) => {
                hasher.write_usize(vector.len());
                let room = PARTS_HASHED.saturating_sub(hashed + waiting.len());
                waiting.extend(vector.iter().take(room));
            }
            View::String(string) => string.chars().for_each(|each| each.hash(&mut hasher)),
            View::Bytevector(bytes) => {
                bytes.cells().iter().for_each(|it| hasher.write_u8(it.get()))
            }
            View::Symbol(symbol) => symbol.name().hash(&mut hasher),
            _ => match Container::of(value) {
                Some(Container::Box(content)) => next = Some(content),
                Some(Container::MutablePair(car, cdr)) => waiting.extend([cdr, car]),
                Some(Container::Struct(record, kind)) if kind.is_transparent() => {
                    waiting.extend(record.fields())
                }
                // Their entries are in no fixed order.
                Some(Container::Hash(hash) | Container::Set(hash)) => {
                    let keys = hash.entries().into_iter().map(|(key, _)| key);
                    let simple =
                        keys.filter(|key| key.as_fixnum().is_some() || key.as_symbol().is_some());
                    hasher.write_u64(simple.map(plain_hash).fold(0, u64::wrapping_add));
                }
                _ if has_other_forms(value) => hasher.write_u64(number::hash(value)),
                _ => hasher.write_u64(if value.is_pointer() {
                    identity(value)
                } else {
                    value.bits()
                }),
            },
        }
    }
    hasher.finish()
}

/// Whether each argument is related to the next. All are checked, whatever the answer.
#[inline]
pub fn chain<T: Argument + Copy>(
    first: T,
    others: &[Value],
    related: impl Fn(T, T) -> bool,
) -> Outcome<bool> {
    let (mut previous, mut holds) = (first, true);
    for &other in others {
        let other = T::check(other)?;
        holds = holds && related(previous, other);
        previous = other;
    }
    Ok(holds)
}

primitives! { EQUALITY, |context|
    /// Whether two values are the same object.
    "eq?" (one: Value, other: Value) { one == other }
    /// Whether two values are the same object, or equal numbers of the same exactness.
    "eqv?" (one: Value, other: Value) { eqv(one, other) }
    /// Whether two values are `eqv?`, or are pairs, vectors, strings or bytevectors with equal
    /// contents. It ends on circular data.
    "equal?" (one: Value, other: Value) { equal(context, one, other)? }
    /// Whether the value is `#f`.
    "not" (value: Value) { !value.is_true() }
    /// Whether the value is `#t` or `#f`.
    "boolean?" (value: Value) { value.as_boolean().is_some() }
    /// Whether the booleans are all the same.
    "boolean=?" (first: bool, others: Rest) { chain(first, others, |one, other| one == other)? }
    /// Ignores its arguments, and gives the unspecified value.
    "void" (_ignored: Rest) {}
}
