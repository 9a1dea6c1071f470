//! The frames and objects of a run at any of its steps.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::Symbol;
use crate::inspect::outline::ScopeId;
use crate::inspect::trace::*;
use crate::syntax::Span;

/// Each with the index of the step from which it holds.
type Versions<T> = Vec<(usize, T)>;

pub struct History<'a> {
    pub frames: Vec<Frame<'a>>,
    objects: Vec<Versions<&'a Object>>,
    global_slots: FxHashMap<Symbol, usize>,
    /// The global variables that hold each object at some time.
    holders: FxHashMap<ObjectId, Vec<Symbol>>,
    /// By the `lambda` and the frame that each was made from.
    pub procedures: FxHashMap<(Span, FrameId), ObjectId>,
    pub assigned_globals: FxHashSet<Symbol>,
    /// The steps at which a pair, a vector or a record is changed.
    pub mutations: FxHashSet<usize>,
    pub mutated: FxHashSet<ObjectId>,
}

#[derive(Default)]
pub struct Frame<'a> {
    pub parent: FrameId,
    pub name: Option<Symbol>,
    /// The global frame has none, nor has one with the variables that untraced code captured.
    pub scope: Option<ScopeId>,
    slots: Vec<Versions<(Symbol, &'a Item)>>,
}

fn at<T: Copy>(versions: &Versions<T>, step: usize) -> Option<T> {
    let count = versions.partition_point(|&(since, _)| since <= step);
    versions[..count].last().map(|&(_, version)| version)
}

impl<'a> History<'a> {
    pub fn new(trace: &'a Trace) -> History<'a> {
        let mut history = History {
            frames: vec![Frame::default()],
            objects: Vec::new(),
            global_slots: FxHashMap::default(),
            holders: FxHashMap::default(),
            procedures: FxHashMap::default(),
            assigned_globals: FxHashSet::default(),
            mutations: FxHashSet::default(),
            mutated: FxHashSet::default(),
        };
        for (index, step) in trace.steps.iter().enumerate() {
            step.changes.iter().for_each(|change| history.add(index, change));
            if let Event::Assign { name, frame: GLOBAL, defines: false, .. } = step.event {
                history.assigned_globals.insert(name);
            }
        }
        for (task, setting) in trace.tasks.iter().zip(&trace.outline.settings) {
            if setting.scope.is_some() {
                history.frames[task.frame].scope = setting.scope;
            }
        }
        history
    }

    fn add(&mut self, step: usize, change: &'a Change) {
        match *change {
            Change::Frame { parent, name, .. } => {
                self.frames.push(Frame { parent, name: Some(name), ..Frame::default() });
            }
            Change::Bind { frame, slot, name, ref value } => {
                let slots = &mut self.frames[frame].slots;
                slots.resize(slots.len().max(slot + 1), Vec::new());
                slots[slot].push((step, (name, value)));
                if frame == GLOBAL {
                    self.global_slots.insert(name, slot);
                    if let &Item::Object(id) = value {
                        self.holders.entry(id).or_default().push(name);
                    }
                }
            }
            Change::Object { id, ref object } if id < self.objects.len() => {
                let is_data = match object {
                    Object::Record { name, .. } => name.name() != "stream",
                    Object::Vector(_) | Object::Pair(_) => true,
                    other => matches!(other, Object::Text(_)),
                };
                if is_data {
                    self.mutations.insert(step);
                    self.mutated.insert(id);
                }
                self.objects[id].push((step, object));
            }
            Change::Object { id, ref object } => {
                if let &Object::Procedure { span, frame, .. } = object {
                    self.procedures.insert((span, frame), id);
                }
                self.objects.push(vec![(step, object)]);
            }
        }
    }

    /// Before it was first seen, it is taken to be as it was then.
    pub fn object(&self, id: ObjectId, step: usize) -> &'a Object {
        at(&self.objects[id], step).unwrap_or(self.objects[id][0].1)
    }

    pub fn object_in(&self, item: &Item, step: usize) -> Option<&'a Object> {
        if let &Item::Object(id) = item { Some(self.object(id, step)) } else { None }
    }

    /// `None` until its definition has run.
    pub fn binding(&self, frame: FrameId, slot: usize, step: usize) -> Option<&'a Item> {
        at(self.frames[frame].slots.get(slot)?, step).map(|(_, item)| item)
    }

    /// The variables of a frame that have values, with their slots.
    pub fn bindings(
        &self,
        frame: FrameId,
        step: usize,
    ) -> impl Iterator<Item = (usize, Symbol, &'a Item)> {
        let slots = self.frames[frame].slots.iter().enumerate();
        slots.filter_map(move |(slot, it)| at(it, step).map(|(name, item)| (slot, name, item)))
    }

    /// `None` for a built-in.
    pub fn global(&self, name: Symbol, step: usize) -> Option<&'a Item> {
        self.binding(GLOBAL, *self.global_slots.get(&name)?, step)
    }

    /// A global variable that stands for an object for good: the `preferred` one, if it does.
    pub fn holder(&self, id: ObjectId, preferred: Option<Symbol>, step: usize) -> Option<Symbol> {
        let holds = |name: &Symbol| {
            self.global(*name, step) == Some(&Item::Object(id))
                && !self.assigned_globals.contains(name)
        };
        preferred.into_iter().chain(self.holders.get(&id)?.iter().copied()).find(holds)
    }

    /// A frame and those around it, without the global one.
    pub fn chain(&self, frame: FrameId) -> impl Iterator<Item = FrameId> {
        std::iter::successors(Some(frame), |&frame| Some(self.frames[frame].parent))
            .take_while(|&frame| frame != GLOBAL)
    }

    /// The value of a promise that has one, and any other item as it is.
    pub fn settled(&self, item: &'a Item, step: usize) -> &'a Item {
        match self.object_in(item, step) {
            Some(Object::Promise { state: Promised::Forced(value), .. }) => value,
            _ => item,
        }
    }

    /// Whether a promise is an operand, which stands for its value, and not a value itself.
    pub fn is_operand(&self, id: ObjectId) -> bool {
        matches!(
            self.objects[id][0].1,
            Object::Promise { state: Promised::Waiting { is_operand: true, .. }, .. }
        )
    }

    /// The element of a stream's cell, and the promise of the rest.
    pub fn cell(&self, item: &Item, step: usize) -> Option<(&'a Item, ObjectId)> {
        match *self.object_in(item, step)? {
            Object::Pair([ref first, Item::Object(rest)])
                if matches!(self.object(rest, step), Object::Promise { .. }) =>
            {
                Some((first, rest))
            }
            _ => None,
        }
    }

    /// The value of a global variable, if it is data that can be written in the variable's place.
    pub fn plain_data(&self, name: Symbol, step: usize) -> Option<&'a Item> {
        let item = self.global(name, step).filter(|_| !self.assigned_globals.contains(&name))?;
        let is_plain = match item {
            Item::Object(id) if self.mutated.contains(id) => false,
            _ => match self.object_in(item, step) {
                None | Some(Object::Vector(_)) => true,
                Some(Object::Pair(_)) => self.cell(item, step).is_none(),
                Some(Object::Text(text)) => text.starts_with('"'),
                Some(_) => false,
            },
        };
        is_plain.then_some(item)
    }
}
