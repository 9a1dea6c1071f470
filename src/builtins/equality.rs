//! The equivalence predicates, and the hashes that agree with them.
//!
//! `equal?` compares in bursts that remember nothing, so small data costs no table. Between bursts
//! it joins the objects that it compares into classes, and skips two that are in one class already.
//! It goes on doing so while that pays, which ends cycles and keeps shared structure linear.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::heap::{Heap, Value, View};
use crate::number::{self, eqv};
use crate::vm::{Argument, Context, Outcome, Rest, primitives};

/// The work in one burst, in elements.
const BURST: isize = 1000;
/// How much work in a row must be new to the classes before another burst starts.
const CAREFUL: isize = 40;
/// A hash looks at this many parts of a value, so that it ends on cycles.
const PARTS_HASHED: usize = 4096;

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

/// The answer, unless both are pairs or both are vectors.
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
    } else {
        Some(eqv(left, right))
    }
}

#[inline]
pub fn equal(context: &Context, left: Value, right: Value) -> Outcome<bool> {
    equal_atoms(left, right).map_or_else(|| equal_structures(context, left, right), Ok)
}

fn equal_structures(context: &Context, left: Value, right: Value) -> Outcome<bool> {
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
        }
    }
    Ok(true)
}

/// A hash that agrees with `eqv?`.
#[inline]
pub fn eqv_hash(heap: &mut Heap, value: Value) -> u64 {
    let has_other_forms = value.is_pointer() && value.is_number() || number::is_nan(value);
    if has_other_forms { number::hash(value) } else { heap.identity(value) }
}

/// A hash that agrees with `equal?`. For data that can be written, it is the same in every run.
pub fn equal_hash(heap: &mut Heap, value: Value) -> u64 {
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
            _ => hasher.write_u64(eqv_hash(heap, value)),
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
