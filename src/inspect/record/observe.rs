//! Copying what is in the heap into changes, without forcing or altering anything.
//!
//! Each object that has been seen is held, with the values that its parts had. Comparing those
//! finds what built-in code has changed, so no mutator needs to know about tracing.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::generators::{Watched, position};
use super::instrument::TASK;
use super::lineage::Lineage;
use super::streams::is_stream;
use crate::heap::{Global, Heap, Record, Root, Symbol, Value, View};
use crate::inspect::ancestry::{CAPTURED, TOKEN};
use crate::inspect::code::clipped;
use crate::inspect::state::State;
use crate::inspect::trace::{
    Change, FrameId, GLOBAL, Item, Object, ObjectId, Promised, ROOT, Shown, Task, TaskId,
};
use crate::syntax::{Span, Style, shortened};
use crate::vm::{Argument, Description, describe};

/// How many new objects are recorded for one value, and how many of them down one list.
const MOST_NEW_OBJECTS: usize = 1000;
const MOST_NEW_IN_A_ROW: usize = 64;
const MOST_ELEMENTS: usize = 64;
/// How many records of built-in types are watched: half are the oldest, and half the newest.
const MOST_OPAQUE: usize = 256;
const TEXT_COLUMNS: usize = 60;

#[derive(Default)]
pub struct Observer {
    /// Every change so far has been applied to it.
    pub state: State,
    /// The changes that nobody has taken yet.
    pub changes: Vec<Change>,
    pub tasks: Vec<Task>,
    /// The promise that was made from an expression under a task.
    pub promises: FxHashMap<(Span, TaskId), ObjectId>,
    /// Whether a procedure with this span and name has any of the program's own code in it.
    pub own_procedures: FxHashMap<(Span, Option<Symbol>), bool>,
    pub(super) generators: Vec<Watched>,
    /// Tells the tasks of this recording from those of the engine's earlier ones.
    recording: usize,
    /// The state of the promise that is being announced.
    announcement: Option<Promised>,
    /// The pair that stands for each stream cell that is not one, by the identities of its fields.
    pub(super) cells: FxHashMap<(u64, u64), Item>,
    ids: FxHashMap<u64, ObjectId>,
    held: Vec<Held>,
    /// The objects that can still change.
    changeable: Vec<ObjectId>,
    /// Tables, boxes and the like, whose changes show only in how they are written.
    opaque: Vec<ObjectId>,
    /// In the order of their slots, each with the value that was seen last.
    globals: Vec<(Rc<Global>, Option<Root>)>,
    global_slots: FxHashMap<*const Global, usize>,
    promise_count: usize,
    /// Objects that have a number but no description, each with its distance down a list.
    unread: VecDeque<(ObjectId, usize)>,
    /// Variables that untraced code captured, which are yet to be put in the frames made for them.
    pub(super) unbound: Vec<(FrameId, usize, Symbol, Value)>,
    pub(super) lineage: Lineage,
    allowance: usize,
}

struct Held {
    object: Root,
    parts: Vec<Root>,
}

fn written(value: Value) -> Rc<str> {
    match value {
        Value::UNBOUND => "unassigned".into(),
        _ => clipped(&shortened(value, Style::Write, 4 * TEXT_COLUMNS), TEXT_COLUMNS).into(),
    }
}

/// The values that an object is drawn as holding.
fn parts(object: Value) -> impl Iterator<Item = Value> {
    let (skipped, most) = match object.view() {
        View::Pair(_) | View::Vector(_) => (0, MOST_ELEMENTS),
        View::Record(record) if field_names(record).is_some() => (1, MOST_ELEMENTS),
        View::Record(record) if is_stream(record) => (1, 2),
        View::Promise(promise) | View::Suspension(promise) if promise.forced().is_some() => (0, 1),
        _ => (0, 0),
    };
    object.children().skip(skipped).take(most)
}

/// `None` for a record of a built-in type.
fn field_names(record: Record) -> Option<Value> {
    record.record_type().as_record()?.get(1)
}

/// How many pairs or stream cells follow one another from here, each counted once.
fn chain_length(start: Value) -> usize {
    let next = |cell: Value| {
        let rest = cell.as_pair()?.cdr();
        Some(rest.as_promise().map_or(Some(rest), |promise| promise.forced())?)
            .filter(|rest| rest.as_pair().is_some())
    };
    let (mut landmark, mut since) = (start, 0);
    for (length, cell) in (1_usize..).zip(std::iter::successors(next(start), |&cell| next(cell))) {
        since += 1;
        if cell == landmark {
            let cells = || std::iter::successors(Some(start), |&cell| next(cell));
            return since + cells().zip(cells().skip(since)).take_while(|(a, b)| a != b).count();
        }
        if length.is_power_of_two() {
            (landmark, since) = (cell, 0);
        }
    }
    std::iter::successors(Some(start), |&cell| next(cell)).count()
}

/// The parameters in a signature such as `(area width height)`.
fn parameters_of(signature: &str, name: Option<Symbol>) -> String {
    let start = 1 + name.map_or("lambda", Symbol::name).len();
    signature[start..signature.len() - 1].trim_start().to_owned()
}

impl Observer {
    pub fn for_recording(recording: usize) -> Observer {
        Observer { recording, ..Observer::default() }
    }

    /// The name of the variable in which instrumented code has its task.
    pub fn task_variable(&self) -> Symbol {
        Symbol::new(&format!("{TASK}-{}", self.recording))
    }

    /// The number of an object that has been seen.
    pub fn known(&self, heap: &mut Heap, value: Value) -> Option<ObjectId> {
        self.ids.get(&heap.identity(value)).copied()
    }

    /// Records a new promise, in a state that cannot be read from it.
    pub fn announced(
        &mut self,
        heap: &mut Heap,
        promise: Value,
        state: Promised,
    ) -> Option<ObjectId> {
        self.announcement = Some(state);
        self.item(
            heap,
            promise.as_promise().map(Value::from).or(promise.is_procedure().then_some(promise))?,
        );
        self.announcement = None;
        self.known(heap, promise)
    }

    pub fn change(&mut self, change: Change) {
        self.state.apply(std::slice::from_ref(&change));
        self.changes.push(change);
    }

    pub fn new_frame(&mut self, parent: FrameId, name: Symbol) -> FrameId {
        let id = self.state.frames.len();
        self.change(Change::Frame { id, parent, name });
        id
    }

    /// Records a value and whatever it leads to.
    pub fn item(&mut self, heap: &mut Heap, value: Value) -> Item {
        self.allowance = MOST_NEW_OBJECTS;
        let item = self.mention(heap, value, 0);
        self.read_unread(heap);
        item
    }

    pub fn show(&mut self, heap: &mut Heap, value: Value) -> Shown {
        let item = self.item(heap, value);
        let is_promise = value.as_promise().or(value.as_suspension()).is_some();
        match item {
            Item::Object(id) if is_promise => {
                Shown { item, text: self.state.promise_name(id).into() }
            }
            _ => Shown { item, text: written(value) },
        }
    }

    pub fn bind(
        &mut self,
        heap: &mut Heap,
        (frame, slot): (FrameId, usize),
        name: Symbol,
        value: Value,
    ) -> Shown {
        let shown = self.show(heap, value);
        self.change(Change::Bind { frame, slot, name, value: shown.item.clone() });
        if frame == GLOBAL {
            self.globals[slot].1 = Some(heap.root(value));
        }
        shown
    }

    /// Gives a variable a place in the global frame, where it appears once it has a value.
    pub fn global_slot(&mut self, global: &Rc<Global>) -> usize {
        *self.global_slots.entry(Rc::as_ptr(global)).or_insert_with(|| {
            self.globals.push((global.clone(), None));
            self.globals.len() - 1
        })
    }

    /// Stands for a promise that ran before anything that is traced had held it.
    pub fn unseen_promise(&mut self, state: Promised) -> ObjectId {
        let id = self.held.len();
        self.held.push(Held { object: Root::immediate(Value::FALSE), parts: Vec::new() });
        self.promise_count += 1;
        let object = Object::Promise { number: self.promise_count, state };
        self.change(Change::Object { id, object });
        id
    }

    /// Records whatever has changed in the objects and global variables that have been seen.
    pub fn refresh_all(&mut self, heap: &mut Heap) {
        let mut changeable = std::mem::take(&mut self.changeable);
        changeable.retain(|&id| self.refresh(heap, id));
        changeable.append(&mut self.changeable);
        self.changeable = changeable;
        for slot in 0..self.globals.len() {
            let (global, seen) = &self.globals[slot];
            if let Some(value) =
                global.get().filter(|&value| seen.as_ref().map(Root::get) != Some(value))
            {
                self.bind(heap, (GLOBAL, slot), global.name, value);
            }
        }
    }

    /// Records what has changed in records of built-in types. That is too slow to do at every step.
    pub fn refresh_opaque(&mut self) {
        for id in self.opaque.clone() {
            let Object::Text(before) = &self.state.objects[id] else { continue };
            // One that has outgrown its text may be of any size.
            if !before.ends_with('…') {
                let text = written(self.held[id].object.get());
                if text != *before {
                    self.change(Change::Object { id, object: Object::Text(text) });
                }
            }
        }
    }

    /// Records the value of a promise. That of a procedure which stands for one is kept elsewhere.
    pub fn refresh_promise(&mut self, heap: &mut Heap, id: ObjectId) {
        if self.held[id].object.get().is_procedure() {
            self.refresh_all(heap);
        } else {
            self.refresh(heap, id);
        }
    }

    /// Records any change in an object, and tells whether it may change again.
    pub fn refresh(&mut self, heap: &mut Heap, id: ObjectId) -> bool {
        let Held { object, parts: seen } = &self.held[id];
        let value = object.get();
        let (has_changed, may_change) = match &self.state.objects[id] {
            Object::Text(text) => {
                let is_mutable = value.as_string().is_some() || value.as_bytevector().is_some();
                (is_mutable && *text != written(value), is_mutable)
            }
            Object::Procedure { .. }
            | Object::Generator { .. }
            | Object::Promise { state: Promised::Forced(_), .. } => (false, false),
            Object::Iterator { .. } => {
                let held = position(value).into_iter().flatten().map(|(_, held)| held);
                (!held.eq(seen.iter().map(Root::get)), true)
            }
            _ => (!parts(value).eq(seen.iter().map(Root::get)), true),
        };
        if has_changed {
            self.allowance = MOST_NEW_OBJECTS;
            self.unread.push_back((id, 0));
            self.read_unread(heap);
        }
        may_change
    }

    /// Gives an object its number, and leaves its parts for later.
    pub(super) fn mention(&mut self, heap: &mut Heap, value: Value, distance: usize) -> Item {
        if value.is_null() {
            return Item::Null;
        }
        if !value.is_pointer() || value.is_number() {
            return Item::Atom(written(value));
        }
        let identity = heap.identity(value);
        if let Some(&id) = self.ids.get(&identity) {
            return Item::Object(id);
        }
        if value.as_pair().is_some() && (self.allowance == 0 || distance >= MOST_NEW_IN_A_ROW) {
            return Item::More(chain_length(value));
        }
        if self.allowance == 0 {
            return Item::Atom("…".into());
        }
        self.allowance -= 1;
        let id = self.held.len();
        self.ids.insert(identity, id);
        self.held.push(Held { object: heap.root(value), parts: Vec::new() });
        self.changeable.push(id);
        self.unread.push_back((id, distance));
        Item::Object(id)
    }

    fn read_unread(&mut self, heap: &mut Heap) {
        let mut bindings = Vec::new();
        while let Some((id, distance)) = self.unread.pop_front() {
            let value = self.held[id].object.get();
            self.held[id].parts = parts(value).map(|part| heap.root(part)).collect();
            let object = self.read(heap, id, value, distance);
            self.change(Change::Object { id, object });
            for (frame, slot, name, value) in std::mem::take(&mut self.unbound) {
                bindings.push(Change::Bind {
                    frame,
                    slot,
                    name,
                    value: self.mention(heap, value, 0),
                });
            }
        }
        bindings.into_iter().for_each(|binding| self.change(binding));
    }

    fn read(&mut self, heap: &mut Heap, id: ObjectId, value: Value, distance: usize) -> Object {
        let mut items = |this: &mut Self| -> Vec<_> {
            parts(value).map(|part| this.mention(heap, part, 0)).collect()
        };
        match value.view() {
            View::Pair(pair) => Object::Pair([
                self.mention(heap, pair.car(), 0),
                self.mention(heap, pair.cdr(), distance + 1),
            ]),
            View::Vector(vector) => {
                let more = vector.len().checked_sub(MOST_ELEMENTS).filter(|&more| more > 0);
                Object::Vector(items(self).into_iter().chain(more.map(Item::More)).collect())
            }
            View::Record(record)
                if let (Some(name), Some(names)) = (record.type_name(), field_names(record)) =>
            {
                let names =
                    names.list_elements().into_iter().flatten().filter_map(Value::as_symbol);
                Object::Record { name, fields: names.zip(items(self)).collect() }
            }
            View::Record(record) if is_stream(record) => self.stream(heap, id, record),
            _ if value.is_procedure()
                && let Some(state) = self.announcement.take() =>
            {
                self.promise_count += 1;
                Object::Promise { number: self.promise_count, state }
            }
            _ if let Some(generator) = self.generator(heap, id, value) => generator,
            _ if let Some(held) = position(value) => {
                self.held[id].parts = held.iter().map(|&(_, part)| heap.root(part)).collect();
                let holds =
                    held.into_iter().map(|(name, part)| (name, self.mention(heap, part, 0)));
                Object::Iterator { holds: holds.collect() }
            }
            View::Promise(promise) | View::Suspension(promise) => {
                let state = match promise.forced() {
                    Some(result) => Promised::Forced(self.mention(heap, result, distance)),
                    None => self.waiting(id, value),
                };
                let number = match self.state.objects.get(id) {
                    Some(&Object::Promise { number, .. }) => number,
                    _ => self.promise_count + 1,
                };
                self.promise_count = self.promise_count.max(number);
                Object::Promise { number, state }
            }
            _ => match describe(value).filter(|it| self.is_own(it)) {
                Some(procedure) => {
                    let Description { name, span, ref signatures, .. } = procedure;
                    let parameters =
                        signatures.iter().map(|each| parameters_of(each, name)).collect();
                    let frame = self.environment(&procedure).1;
                    name.into_iter().for_each(|name| self.bind_own_name(id, name, frame));
                    Object::Procedure { name, parameters, span, frame }
                }
                None => {
                    if value.as_record().is_some() {
                        if self.opaque.len() == MOST_OPAQUE {
                            self.opaque.remove(MOST_OPAQUE / 2);
                        }
                        self.opaque.push(id);
                    }
                    Object::Text(written(value))
                }
            },
        }
    }

    /// Whether the program wrote a procedure, and not a macro such as one that defines accessors.
    fn is_own(&self, code: &Description) -> bool {
        let is_macros = self.own_procedures.get(&(code.span, code.name)) == Some(&false);
        !code.built_in && code.span.is_known() && !is_macros
    }

    fn waiting(&mut self, id: ObjectId, promise: Value) -> Promised {
        if let Some(state) = self.announcement.take() {
            return state;
        }
        // A part of a lazy pair is a built-in promise that only holds the program's operand.
        let operand =
            describe(promise).filter(|code| code.built_in).and_then(
                |code| match code.captured[..] {
                    [(_, inner)] => inner.as_suspension().map(|_| inner),
                    _ => None,
                },
            );
        let promise = operand.unwrap_or(promise);
        let Some(mut code) = describe(promise).filter(|code| !code.built_in) else {
            return Promised::Hidden;
        };
        // A procedure with both kinds of lazy parameter wraps one kind in the other.
        if let (false, &[(_, inner)]) = (code.span.is_known(), &code.captured[..]) {
            code = describe(inner).filter(|_| inner.as_suspension().is_some()).unwrap_or(code);
        }
        if !code.span.is_known() {
            return Promised::Hidden;
        }
        let (task, frame) = self.environment(&code);
        self.promises.insert((code.span, task), id);
        Promised::Waiting { span: code.span, frame, is_operand: promise.as_suspension().is_some() }
    }

    /// The task and the frame that code was made under. Untraced code with no token for its
    /// frame is given one with the variables that it captured.
    pub(super) fn environment(&mut self, code: &Description) -> (TaskId, FrameId) {
        let (tasks, mut variables): (Vec<_>, Vec<_>) =
            code.captured.iter().copied().partition(|(name, _)| name.name().starts_with(TASK));
        let task = tasks
            .iter()
            .find(|it| it.0 == self.task_variable())
            .and_then(|(_, task)| TaskId::from_value(*task));
        // `draw` has an observer of its own, which knows no tasks even in a traced run.
        if let Some(task) = task.filter(|&task| task < self.tasks.len()) {
            return (task, self.tasks[task].frame);
        }
        let token = variables.extract_if(.., |(name, _)| name.name() == TOKEN).last();
        // A recording outlasts collections, and so could not know a token again.
        if let Some((_, token)) = token.filter(|_| self.tasks.is_empty()) {
            return (ROOT, self.frame_of_token(token, &variables));
        }
        if variables.is_empty() {
            return (ROOT, GLOBAL);
        }
        let frame = self.new_frame(GLOBAL, Symbol::new(CAPTURED));
        let variables = variables.into_iter().enumerate();
        self.unbound.extend(variables.map(|(slot, (name, value))| (frame, slot, name, value)));
        (ROOT, frame)
    }
}
