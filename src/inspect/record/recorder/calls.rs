//! Calls and their frames. A call is a tail call if the vm's stack is as deep as at the last one.

use super::{Note, Recorder, misuse};
use crate::heap::Value;
use crate::inspect::record::site::{Role, Site};
use crate::inspect::trace::{Task, TaskId, TaskKind};
use crate::vm::{Context, Outcome};

#[derive(Clone, Copy)]
pub(super) struct Call {
    waiter: TaskId,
    /// The depth of the vm's stack below the body, and what it would be without tracing's frame.
    depth: usize,
    plain_depth: usize,
}

impl Recorder {
    /// The task that must wait for a procedure, unless the call to it was a tail call.
    pub fn waiter(&mut self, depth: usize) -> Option<TaskId> {
        self.call_depth = depth;
        self.replaced_call(depth).is_none().then_some(self.current)
    }

    /// Makes the present task's call at this greater depth count as a tail call.
    pub fn hold(&mut self, depth: usize) {
        if let Some(call) = &mut self.notes[self.current].call {
            call.depth = depth;
        }
    }

    /// If a call with this much of the vm's stack below it is a tail call, the one it replaces.
    fn replaced_call(&self, depth: usize) -> Option<Call> {
        self.notes[self.current].call.filter(|call| call.depth == depth)
    }

    /// A depth without the frame that waits for the innermost call, if that frame is on top.
    pub fn plain_depth(&self, depth: usize) -> usize {
        self.replaced_call(depth).map_or(depth, |call| call.plain_depth)
    }

    pub fn leave(&mut self, context: &mut Context, waiter: TaskId, value: Value) -> Outcome<()> {
        self.give(context, self.notes[waiter].callee, value)
    }

    /// A frame is made: for a call, if it has the depth of the vm's stack, and otherwise a `let`.
    pub fn enter(
        &mut self,
        context: &mut Context,
        (site, within): (usize, TaskId),
        depth: Option<usize>,
        values: &[Value],
    ) -> Outcome<TaskId> {
        if depth.is_some() { self.catch_up(context) } else { self.prepare(context) }?;
        let Site { span, role: Role::Frame { name, scope }, mut setting, .. } = self.sites[site]
        else {
            return Err(misuse());
        };
        if depth.is_none() {
            self.return_to(within);
        }
        setting.is_direct = self.calls_directly(self.current);
        let frame = self.observer.new_frame(self.frame_of(within), name);
        let bind = |(slot, (name, &value))| {
            (name, self.observer.bind(&mut context.heap, (frame, slot), name, value))
        };
        let names = self.outline.scopes[scope].variables.iter().map(|variable| variable.name);
        let bindings = names.zip(values).enumerate().map(bind).collect();
        let (mut parent, mut note) =
            (self.current, Note { site: None, ..self.notes[self.current] });
        let kind = match depth {
            None => TaskKind::Let { bindings },
            Some(depth) => {
                let replaced = self.replaced_call(depth);
                let call = replaced.unwrap_or(Call {
                    waiter: parent,
                    depth,
                    plain_depth: self.call_depth,
                });
                (parent, note.call) = (call.waiter, Some(call));
                self.notes[parent].callee = self.notes.len();
                note.is_skipped |= self.skipping.covers(name);
                TaskKind::Apply { tail: replaced.is_some(), bindings }
            }
        };
        Ok(self.open(context, Task { kind, parent, span, frame }, note, setting))
    }
}
