//! The frames and objects of a run at one moment, built up from its changes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::clipped;
use super::trace::{Change, Code, FrameId, Item, Object, ObjectId, Promised, Recipe};
use crate::heap::Symbol;

/// How many parts of a list stand for it within code.
const BRIEF_PARTS: usize = 8;
const CODE_COLUMNS: usize = 80;

pub struct State {
    pub frames: Vec<Frame>,
    pub objects: Vec<Object>,
    recipes: FxHashMap<ObjectId, Rc<Recipe>>,
}

#[derive(Default)]
pub struct Frame {
    /// The parent, and the procedure or form that made it. The global frame has neither.
    pub origin: Option<(FrameId, Symbol)>,
    /// A slot is empty until its definition has run.
    pub bindings: Vec<Option<(Symbol, Item)>>,
}

impl Default for State {
    fn default() -> State {
        State { frames: vec![Frame::default()], objects: Vec::new(), recipes: FxHashMap::default() }
    }
}

impl State {
    pub fn apply(&mut self, changes: &[Change]) {
        for change in changes {
            match change {
                &Change::Frame { parent, name, .. } => {
                    self.frames.push(Frame { origin: Some((parent, name)), bindings: Vec::new() });
                }
                Change::Bind { frame, slot, name, value } => {
                    let bindings = &mut self.frames[*frame].bindings;
                    bindings.resize(bindings.len().max(slot + 1), None);
                    bindings[*slot] = Some((*name, value.clone()));
                }
                Change::Object { id, object } => {
                    if let Object::Promise { state: Promised::BuiltIn(recipe), .. } = object {
                        self.recipes.insert(*id, recipe.clone());
                    }
                    match self.objects.get_mut(*id) {
                        Some(known) => *known = object.clone(),
                        None => self.objects.push(object.clone()),
                    }
                }
            }
        }
    }

    /// What a built-in procedure promised, even if the promise has been forced since.
    pub fn recipe(&self, promise: ObjectId) -> Option<&Recipe> {
        self.recipes.get(&promise).map(|recipe| &**recipe)
    }

    pub fn code_text(&self, code: &Code) -> String {
        clipped(&code.text(&mut |item| self.brief(item)), CODE_COLUMNS)
    }

    /// A value in a few characters: a procedure or a promise by its name.
    pub fn brief(&self, item: &Item) -> String {
        self.abridged(item, &mut BRIEF_PARTS.clone())
    }

    fn abridged(&self, item: &Item, room: &mut usize) -> String {
        let id = match item {
            Item::Atom(text) => return text.to_string(),
            Item::Null => return "()".to_owned(),
            &Item::Object(id) if *room > 0 => id,
            _ => return "…".to_owned(),
        };
        match &self.objects[id] {
            Object::Pair([car, cdr]) => {
                *room -= 1;
                let (first, rest) = (self.abridged(car, room), self.abridged(cdr, room));
                match rest.strip_prefix('(') {
                    Some(")") => format!("({first})"),
                    Some(elements) => format!("({first} {elements}"),
                    None if rest == "…" => format!("({first} …)"),
                    None => format!("({first} . {rest})"),
                }
            }
            Object::Vector(_) => "#(…)".to_owned(),
            Object::Record { name, fields }
                if let ("stream", [(_, shape)]) = (name.name(), &fields[..]) =>
            {
                self.abridged(shape, room)
            }
            Object::Record { name, .. } => format!("#<{}>", name.name().trim_matches(['<', '>'])),
            Object::Procedure { name, .. } => name.map_or("λ", Symbol::name).to_owned(),
            Object::Promise { .. } => self.promise_name(id),
            Object::Generator { .. } => "#<generator>".to_owned(),
            Object::Iterator { .. } => "#<iterator>".to_owned(),
            Object::Text(text) => procedure_name(text).unwrap_or(text).to_owned(),
        }
    }

    /// Such as `P3`.
    pub fn promise_name(&self, promise: ObjectId) -> String {
        match self.objects[promise] {
            Object::Promise { number, .. } => format!("P{number}"),
            _ => unreachable!("events name only promises as promises"),
        }
    }
}

/// The name in the written form of a built-in procedure.
pub fn procedure_name(written: &str) -> Option<&str> {
    written.strip_prefix("#<procedure ")?.strip_suffix('>')
}
