//! Frames for code that was not traced, made from its token and the variables that it captured.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Observer;
use crate::heap::{Symbol, Value};
use crate::inspect::ancestry::{Ancestor, ancestors};
use crate::inspect::trace::{Change, FrameId, GLOBAL, Item, ObjectId};

/// Stands for the value of a variable that nothing in the picture has captured.
const NOT_KEPT: &str = "(not kept)";

/// It lasts for one drawing, during which no token moves.
#[derive(Default)]
pub struct Lineage {
    frames: FxHashMap<Value, FrameId>,
    /// The slots of internal definitions.
    definitions: FxHashSet<(FrameId, usize)>,
}

impl Observer {
    fn slot(&self, frame: FrameId, name: Symbol) -> Option<usize> {
        let bindings = &self.state.frames[frame].bindings;
        bindings.iter().rposition(|binding| binding.as_ref().is_some_and(|it| it.0 == name))
    }

    fn frame_for(&mut self, parent: FrameId, ancestor: Ancestor) -> FrameId {
        if let Some(&frame) = self.lineage.frames.get(&ancestor.token) {
            return frame;
        }
        let frame = self.new_frame(parent, ancestor.maker);
        self.lineage.frames.insert(ancestor.token, frame);
        for (slot, &name) in ancestor.parameters.iter().chain(&ancestor.definitions).enumerate() {
            self.change(Change::Bind { frame, slot, name, value: Item::Atom(NOT_KEPT.into()) });
            self.lineage
                .definitions
                .extend((slot >= ancestor.parameters.len()).then_some((frame, slot)));
        }
        frame
    }

    /// The frame of a token. Each variable goes in the innermost frame that has its name.
    pub(super) fn frame_of_token(&mut self, token: Value, captured: &[(Symbol, Value)]) -> FrameId {
        let mut chain = vec![GLOBAL];
        for ancestor in ancestors(token).into_iter().rev() {
            chain.push(self.frame_for(chain[chain.len() - 1], ancestor));
        }
        for &(name, value) in captured {
            let home = chain[1..].iter().rev().find_map(|&it| Some((it, self.slot(it, name)?)));
            self.unbound.extend(home.map(|(frame, slot)| (frame, slot, name, value)));
        }
        chain[chain.len() - 1]
    }

    /// An internal procedure is the value of its own name, which it has no need to capture.
    pub(super) fn bind_own_name(&mut self, procedure: ObjectId, name: Symbol, frame: FrameId) {
        let unknown = Some((name, Item::Atom(NOT_KEPT.into())));
        if !self.lineage.definitions.is_empty()
            && let Some(slot) = self.slot(frame, name)
            && self.lineage.definitions.contains(&(frame, slot))
            && self.state.frames[frame].bindings[slot] == unknown
        {
            self.change(Change::Bind { frame, slot, name, value: Item::Object(procedure) });
        }
    }
}
