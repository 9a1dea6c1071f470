//! Vectors. The procedures that take a procedure are in `lib/core/vectors.scm`.

use super::indexes::{Count, Index, copy_in_order, destination, range};
use super::lists;
use crate::heap::{Heap, Value, Vector};
use crate::vm::{Argument, Fault, List, Outcome, Rest, primitives};

/// A new vector that starts with the elements, and has zeros after them.
pub fn collect(
    heap: &mut Heap,
    length: usize,
    elements: impl Iterator<Item = Value>,
) -> Outcome<Vector> {
    let vector = Vector::check(heap.make_vector(length, Value::ZERO)?)?;
    (0..length).zip(elements).for_each(|(index, element)| vector.set(heap, index, element));
    Ok(vector)
}

/// The elements that optional start and end arguments choose.
pub fn elements(
    vector: Vector,
    start: Option<Index>,
    end: Option<Index>,
) -> Outcome<impl DoubleEndedIterator<Item = Value> + ExactSizeIterator> {
    Ok(range(vector.len(), start, end)?.map(move |index| element(vector, index)))
}

#[inline]
fn element(vector: Vector, index: usize) -> Value {
    vector.get(index).expect("the index has been checked")
}

fn copy(
    heap: &mut Heap,
    vector: Vector,
    start: Option<Index>,
    end: Option<Index>,
) -> Outcome<Vector> {
    let elements = elements(vector, start, end)?;
    collect(heap, elements.len(), elements)
}

primitives! { VECTORS, |context|
    /// Whether the value is a vector.
    "vector?" (value: Value) { value.as_vector().is_some() }
    /// A new vector of the arguments.
    "vector" (elements: Rest) { context.heap.vector(elements) }
    /// A new vector with the same value in every place; 0 if none is given.
    "make-vector" (length: Count, fill: Option<Value>) {
        context.heap.make_vector(length.0, fill.unwrap_or(Value::ZERO))?
    }
    /// The number of elements in a vector.
    "vector-length" (vector: Vector) { vector.len() }
    /// The element at an index, counted from zero.
    "vector-ref" (vector: Vector, index: Index) { element(vector, index.below(vector.len())?) }
    /// Replaces the element at an index.
    "vector-set!" (vector: Vector, index: Index, value: Value) {
        vector.set(&mut context.heap, index.below(vector.len())?, value)
    }
    /// A new list of the elements of a vector.
    "vector->list" (vector: Vector, start: Option<Index>, end: Option<Index>) {
        lists::collect(&mut context.heap, elements(vector, start, end)?)?
    }
    /// A new vector of the elements of a list.
    "list->vector" (list: List) { collect(&mut context.heap, list.length, list.iter())? }
    /// A new vector of the elements from `start` up to but not including `end`.
    "vector-copy" (vector: Vector, start: Option<Index>, end: Option<Index>) {
        copy(&mut context.heap, vector, start, end)?
    }
    /// The same as `vector-copy`, with both indexes required.
    "subvector" (vector: Vector, start: Index, end: Index) {
        copy(&mut context.heap, vector, Some(start), Some(end))?
    }
    /// A new vector of the elements before an index.
    "vector-head" (vector: Vector, end: Index) { copy(&mut context.heap, vector, None, Some(end))? }
    /// A new vector of the elements from an index on.
    "vector-tail" (vector: Vector, start: Index) { copy(&mut context.heap, vector, Some(start), None)? }
    /// A longer vector that starts with the same elements.
    "vector-grow" (vector: Vector, length: Count) {
        if length.0 < vector.len() {
            let message = format!("the new length {} is less than the old, {}", length.0, vector.len());
            return Err(Fault::error(message, &[]));
        }
        collect(&mut context.heap, length.0, vector.iter())?
    }
    /// Copies elements of `source` into `target`, starting at `at`. The two may overlap.
    "vector-copy!" (target: Vector, at: Index, source: Vector, start: Option<Index>, end: Option<Index>) {
        let from = range(source.len(), start, end)?;
        let to = destination(target.len(), at, from.len())?;
        copy_in_order(from.start, to.start, from.len(), |offset| {
            target.set(&mut context.heap, to.start + offset, element(source, from.start + offset));
        })
    }
    /// A new vector of the elements of all the vectors, in order.
    "vector-append" (vectors: Rest) {
        let vectors = vectors.iter().map(|&each| Vector::check(each)).collect::<Outcome<Vec<_>>>()?;
        let length = vectors.iter().map(|vector| vector.len()).sum();
        collect(&mut context.heap, length, vectors.into_iter().flat_map(Vector::iter))?
    }
    /// Stores a value in every place from `start` up to but not including `end`.
    "vector-fill!" (vector: Vector, fill: Value, start: Option<Index>, end: Option<Index>) {
        range(vector.len(), start, end)?.for_each(|index| vector.set(&mut context.heap, index, fill))
    }
}
