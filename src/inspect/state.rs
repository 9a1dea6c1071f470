//! The frames and objects of a run at one moment, built up from its changes.

use super::trace::{Change, FrameId, Item, Object, ObjectId};
use crate::heap::Symbol;

pub struct State {
    pub frames: Vec<Frame>,
    pub objects: Vec<Object>,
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
        State { frames: vec![Frame::default()], objects: Vec::new() }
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
                Change::Object { id, object } => match self.objects.get_mut(*id) {
                    Some(known) => *known = object.clone(),
                    None => self.objects.push(object.clone()),
                },
            }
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
