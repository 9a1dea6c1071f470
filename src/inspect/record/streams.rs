//! Libraries' own types of stream, which are all recorded alike: as a record with one `shape`, that
//! is empty, or a pair of an element's promise and the rest, or a promise of either.
//!
//! One kind of record holds just that. The other has the pair's two fields itself, and until they
//! are known has `#f` and a `%postponed` procedure, which stands for the promise.

use super::Observer;
use crate::heap::{Heap, Record, Value, symbol};
use crate::inspect::trace::{Change, Item, Object, ObjectId, Promised};

pub fn is_stream(record: Record) -> bool {
    let name = record.record_type().as_symbol();
    name.is_some_and(|name| name.name().ends_with("stream"))
        && matches!(record.fields().count(), 1 | 2)
}

impl Observer {
    pub(super) fn stream(&mut self, heap: &mut Heap, id: ObjectId, record: Record) -> Object {
        let earlier = match self.state.objects.get(id) {
            Some(Object::Record { fields, .. }) => fields.first().map(|(_, shape)| shape.clone()),
            _ => None,
        };
        let shape = match (record.get(0).unwrap_or(Value::NULL), record.get(1)) {
            (shape, None) => self.mention(heap, shape, 0),
            (Value::FALSE, Some(thunk)) => earlier.unwrap_or_else(|| self.mention(heap, thunk, 0)),
            (first, Some(rest)) => {
                let cell = self.cell(heap, first, rest);
                earlier.filter(|promise| self.resolve(promise, cell.clone())).unwrap_or(cell)
            }
        };
        Object::Record { name: symbol!("stream"), fields: vec![(symbol!("shape"), shape)] }
    }

    /// One pair for all the records that have these fields.
    fn cell(&mut self, heap: &mut Heap, first: Value, rest: Value) -> Item {
        let key = (heap.identity(first), heap.identity(rest));
        if let Some(cell) = self.cells.get(&key) {
            return cell.clone();
        }
        let pair = if first.is_null() { first } else { heap.cons(first, rest) };
        let cell = self.mention(heap, pair, 0);
        self.cells.insert(key, cell.clone());
        cell
    }

    /// Gives an item its value, if it is a promise.
    fn resolve(&mut self, promise: &Item, value: Item) -> bool {
        let &Item::Object(id) = promise else { return false };
        let Some(&Object::Promise { number, .. }) = self.state.objects.get(id) else {
            return false;
        };
        let object = Object::Promise { number, state: Promised::Forced(value) };
        self.change(Change::Object { id, object });
        true
    }
}
