//! Which objects of a run are the cells of streams, and which cell gave rise to which.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::state::State;
use crate::inspect::trace::*;

pub fn object_of(item: &Item) -> Option<ObjectId> {
    if let &Item::Object(id) = item { Some(id) } else { None }
}

/// The element of a stream's cell, and the promise of the next cell.
pub fn cell(state: &State, id: ObjectId) -> Option<(&Item, ObjectId)> {
    let Object::Pair([element, Item::Object(tail)]) = &state.objects[id] else { return None };
    let tail = wrapped(state, *tail).unwrap_or(*tail);
    matches!(state.objects[tail], Object::Promise { .. }).then_some((element, tail))
}

/// What the record of a SRFI 41 stream holds: a cell, or the promise of one.
fn wrapped(state: &State, id: ObjectId) -> Option<ObjectId> {
    let Object::Record { name, fields } = &state.objects[id] else { return None };
    let [(_, shape)] = &fields[..] else { return None };
    object_of(shape).filter(|_| name.name() == "stream")
}

/// The object that a value stands for, seen through such a record and a forced promise.
pub fn meant(state: &State, item: &Item) -> Option<ObjectId> {
    let id = object_of(item)?;
    let id = wrapped(state, id).unwrap_or(id);
    forced(state, id).map_or(Some(id), object_of)
}

/// What a promise has given, if it has been forced.
pub fn forced(state: &State, promise: ObjectId) -> Option<&Item> {
    let Object::Promise { state: Promised::Forced(value), .. } = &state.objects[promise] else {
        return None;
    };
    Some(value)
}

/// The objects that a promise's code can use directly: those in its recipe, or in its own frame.
pub fn held(state: &State, promise: ObjectId) -> Vec<ObjectId> {
    let items: Vec<&Item> = match &state.objects[promise] {
        Object::Promise { state: Promised::BuiltIn(recipe), .. } => recipe.code.items(),
        &Object::Promise { state: Promised::Waiting { frame, .. }, .. } if frame != GLOBAL => {
            state.frames[frame].bindings.iter().flatten().map(|(_, value)| value).collect()
        }
        _ => Vec::new(),
    };
    // A rest parameter holds its streams in a list.
    const MOST_OPERANDS: usize = 8;
    let pair = |id: ObjectId| match &state.objects[id] {
        Object::Pair(parts) if cell(state, id).is_none() => Some(parts),
        _ => None,
    };
    let elements = |id: ObjectId| {
        let pairs = std::iter::successors(pair(id), move |[_, rest]| pair(object_of(rest)?));
        pairs.take(MOST_OPERANDS).filter_map(|[element, _]| object_of(element)).chain([id])
    };
    let unwrapped = |id: ObjectId| wrapped(state, id).unwrap_or(id);
    items.into_iter().filter_map(object_of).flat_map(elements).map(unwrapped).collect()
}

/// The cells that are first seen while another cell's tail is being forced, and become its value.
/// Every other cell starts a stream.
pub fn successors(trace: &Trace) -> FxHashSet<ObjectId> {
    let (mut state, mut found) = (State::default(), FxHashSet::default());
    let (mut tails, mut known_at_start) = (FxHashSet::default(), FxHashMap::default());
    for step in &trace.steps {
        let known = state.objects.len();
        state.apply(&step.changes);
        tails.extend((known..state.objects.len()).filter_map(|id| Some(cell(&state, id)?.1)));
        let new_cell = |value: &Item, known: usize| {
            object_of(value).filter(|&id| id >= known && cell(&state, id).is_some())
        };
        match step.event {
            Event::Begin if trace.tasks[step.task].kind.promise().is_some() => {
                known_at_start.insert(step.task, state.objects.len());
            }
            Event::Return { task, ref value } => {
                let is_tail =
                    trace.tasks[task].kind.promise().is_some_and(|it| tails.contains(&it));
                let known = known_at_start.get(&task).filter(|_| is_tail);
                found.extend(known.and_then(|&known| new_cell(&value.item, known)));
            }
            _ => {}
        }
        // A tail that was forced where no steps are recorded.
        for id in changed(step).filter(|id| tails.contains(id)) {
            found.extend(forced(&state, id).and_then(|value| new_cell(value, known.max(id))));
        }
    }
    found
}

pub fn changed(step: &Step) -> impl Iterator<Item = ObjectId> {
    step.changes.iter().filter_map(|change| match *change {
        Change::Object { id, .. } => Some(id),
        _ => None,
    })
}
