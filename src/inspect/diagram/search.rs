//! The search for what is visible: from the variables outwards, until an allowance is spent.

use std::cell::OnceCell;
use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::Key;
use super::written::written;
use crate::inspect::state::State;
use crate::inspect::trace::{FrameId, GLOBAL, Item, Object, ObjectId, Promised, Status};

/// What a frame counts as, if only a procedure or a promise leads to it. An object counts as one.
const FRAME_COST: usize = 8;
/// How many cells of a list, or elements of a vector, are shown.
pub const MOST_IN_A_ROW: usize = 10;
/// A longer stream is shown as its first cells and its last, where the work will go on.
const STREAM_START: usize = 5;
const STREAM_END: usize = 3;

/// How much of the data is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Full,
    Usual,
    /// There are too many pairs to draw, so lists of plain data are written out.
    Crowded,
}

pub struct Search<'a> {
    pub state: &'a State,
    pub detail: Detail,
    /// Nearest first.
    pub found: Vec<Key>,
    pub allowance: usize,
    shown: FxHashSet<Key>,
    /// Each with the number of cells before it in its list.
    pending: VecDeque<(Key, usize)>,
    /// The first pair that has each object as its cdr.
    owners: OnceCell<FxHashMap<ObjectId, ObjectId>>,
}

/// How a value stands in the code of a built-in promise.
pub enum Operand {
    Word,
    Arrow(Item),
    /// The promise in the cdr of this cell.
    TailOf(Item),
}

/// The object that continues a list or a stream.
fn rest_of(object: &Object) -> Option<&Item> {
    match object {
        Object::Pair([_, rest]) | Object::Promise { state: Promised::Forced(rest), .. } => {
            Some(rest)
        }
        _ => None,
    }
}

impl<'a> Search<'a> {
    pub fn new(state: &'a State, detail: Detail) -> Search<'a> {
        let (found, shown, pending, owners) = Default::default();
        Search { state, detail, found, allowance: 0, shown, pending, owners }
    }

    pub fn shows(&self, key: Key) -> bool {
        self.shown.contains(&key)
    }

    /// Shows a frame and all that it binds. The caller chooses among the global variables.
    pub fn frame(&mut self, frame: FrameId) {
        if self.shown.insert(Key::Frame(frame)) {
            self.pending.push_back((Key::Frame(frame), 0));
        }
    }

    pub fn part(&mut self, item: &Item, position: usize) {
        if self.allowance > 0 {
            self.item(item, position);
        }
    }

    pub fn item(&mut self, item: &Item, position: usize) {
        let &Item::Object(id) = item else { return };
        let is_wanted = match &self.state.objects[id] {
            _ if self.shows(Key::Object(id)) => false,
            Object::Text(_) => false,
            Object::Pair(_) if self.as_text(item).is_some() => false,
            // A note would take as much room as the last cell.
            Object::Pair([_, rest]) => position < MOST_IN_A_ROW || *rest == Item::Null,
            _ => true,
        };
        if is_wanted {
            self.shown.insert(Key::Object(id));
            self.allowance = self.allowance.saturating_sub(1);
            self.pending.push_back((Key::Object(id), position));
        }
    }

    /// A list's written form, if that is to stand for it.
    pub fn as_text(&self, item: &Item) -> Option<String> {
        (self.detail == Detail::Crowded).then(|| written(self.state, item))?
    }

    /// Finds what the pending things lead to, nearest first.
    pub fn spread(&mut self, allowance: usize) {
        self.allowance = allowance;
        let state = self.state;
        while let Some((key, position)) = self.pending.pop_front() {
            self.found.push(key);
            match key {
                Key::Frame(id) if id != GLOBAL => {
                    let frame = &state.frames[id];
                    frame.origin.iter().for_each(|&(parent, _)| self.frame(parent));
                    frame.bindings.iter().flatten().for_each(|(_, value)| self.item(value, 0));
                }
                Key::Object(id) => self.follow(&state.objects[id], position),
                _ => {}
            }
        }
    }

    fn follow(&mut self, object: &Object, position: usize) {
        match object {
            Object::Pair([car, cdr]) => {
                self.part(car, 0);
                self.part(cdr, position + 1);
            }
            Object::Vector(elements) => {
                elements.iter().take(MOST_IN_A_ROW).for_each(|it| self.part(it, 0));
            }
            Object::Record { fields, .. } => fields.iter().for_each(|(_, it)| self.part(it, 0)),
            Object::Promise { state: Promised::Forced(value), .. } => self.onward(value, position),
            &Object::Procedure { frame, .. } => self.further_frame(frame),
            &Object::Promise { state: Promised::Waiting { frame, .. }, .. } => {
                self.further_frame(frame);
            }
            Object::Promise { state: Promised::BuiltIn(recipe), .. } => {
                for item in recipe.code.items() {
                    if let Operand::Arrow(item) | Operand::TailOf(item) = self.operand(item) {
                        self.part(&item, 0);
                    }
                }
            }
            &Object::Generator { frame, status, .. } if status != Status::Finished => {
                self.further_frame(self.telling_frame(frame));
            }
            Object::Iterator { holds } => holds.iter().for_each(|(_, it)| self.part(it, 0)),
            Object::Promise { .. } | Object::Generator { .. } | Object::Text(_) => {}
        }
    }

    pub fn operand(&self, item: &Item) -> Operand {
        let &Item::Object(id) = item else { return Operand::Word };
        let owners = || {
            let tail = |(pair, object): (ObjectId, &Object)| match *object {
                Object::Pair([_, Item::Object(cdr)]) => Some((cdr, pair)),
                _ => None,
            };
            self.state.objects.iter().enumerate().rev().filter_map(tail).collect()
        };
        match self.state.objects[id] {
            Object::Text(_) | Object::Procedure { name: Some(_), frame: GLOBAL, .. } => {
                Operand::Word
            }
            Object::Promise { .. }
                if let Some(&cell) = self.owners.get_or_init(owners).get(&id) =>
            {
                Operand::TailOf(Item::Object(cell))
            }
            _ => Operand::Arrow(item.clone()),
        }
    }

    /// The value of a forced promise, or the end of the stream if that is far off.
    fn onward(&mut self, value: &Item, position: usize) {
        if position == STREAM_START && self.detail != Detail::Full {
            let (cells, _) = self.hidden_cells(value);
            if STREAM_START + cells.len() > MOST_IN_A_ROW {
                return self.part(&Item::Object(cells[cells.len() - STREAM_END]), position + 1);
            }
        }
        self.part(value, position);
    }

    /// A generator's body has a frame of its own, which says nothing unless it has variables.
    pub fn telling_frame(&self, frame: FrameId) -> FrameId {
        let own = &self.state.frames[frame];
        own.origin.filter(|_| own.bindings.is_empty()).map_or(frame, |(parent, _)| parent)
    }

    fn further_frame(&mut self, frame: FrameId) {
        if self.allowance > 0 && !self.shows(Key::Frame(frame)) {
            self.allowance = self.allowance.saturating_sub(FRAME_COST);
            self.frame(frame);
        }
    }

    /// The cells of a list or a stream that are not shown from here on, and what comes after them.
    pub fn hidden_cells<'b>(&'b self, start: &'b Item) -> (Vec<ObjectId>, Option<&'b Item>) {
        let (mut seen, mut cells, mut next) = (FxHashSet::default(), Vec::new(), Some(start));
        while let Some(&Item::Object(id)) = next
            && !self.shows(Key::Object(id))
            && seen.insert(id)
        {
            cells.extend(matches!(self.state.objects[id], Object::Pair(_)).then_some(id));
            next = rest_of(&self.state.objects[id]);
        }
        (cells, next)
    }

    /// How many pairs of lists, as against streams, have been found.
    pub fn list_pairs(&self) -> usize {
        let objects = &self.state.objects;
        let is_promise = |it: &Item| matches!(*it, Item::Object(id) if matches!(objects[id], Object::Promise { .. }));
        let is_counted = |key: &&Key| matches!(**key, Key::Object(id) if matches!(&objects[id], Object::Pair([_, rest]) if !is_promise(rest)));
        self.found.iter().filter(is_counted).count()
    }
}
