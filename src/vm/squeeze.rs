//! Keeps a chain of memoizing suspensions from filling the stack.
//!
//! A suspension keeps its frame to store its result. When its last act is to need another, their
//! results are the same. So before frames move to the heap, each such suspension is made to stand
//! for the next, and its frame is dropped. That is what makes a tail call through a lazy operand a
//! proper one, at no cost while the stack has room.

use super::Vm;
use super::code::{Routine, Site};
use super::cursor::Cursor;
use crate::compile::{Opcode, Tree};
use crate::heap::{Role, Value};

/// Whether the routine is a suspension's, and stores its result in it.
fn keeps_result(routine: &Routine) -> bool {
    let stores = |from_end| {
        routine.code.instructions.iter().nth_back(from_end).map(|it| it.opcode)
            == Some(Opcode::Resolve)
    };
    routine.template().header.role == Role::Suspension && stores(1)
}

/// Whether all that is left for the frame to do is to store the result that it waits for.
fn only_stores(site: &Site) -> bool {
    let instructions = &site.routine().code.instructions;
    let mut next = site.index.get() + 1;
    while instructions[next].opcode == Opcode::Jump && instructions[next].jump > 0 {
        next += instructions[next].jump as usize;
    }
    !site.retries() && instructions[next].opcode == Opcode::Resolve && keeps_result(site.routine())
}

impl Vm {
    /// Gives the cursor with its frame where it now is.
    ///
    /// # Safety
    /// The machine stack must have been dropped.
    pub(super) unsafe fn squeeze(&mut self, at: Cursor) -> Cursor {
        if !self.lazy_procedures {
            return at;
        }
        // SAFETY: the frames are whole, a suspension is read from its frame's first register only
        // where that is live, and frames only move down.
        unsafe {
            let frames: Vec<_> = self
                .stack
                .frames(at.frame(), false)
                .map(|(site, frame)| (&*std::ptr::from_ref(site), frame))
                .collect();
            let mut end = self.stack.bottom;
            for (index, &(site, frame)) in frames.iter().enumerate().rev() {
                let above = index.checked_sub(1).map(|above| frames[above]);
                if let Some((_, next)) = above.filter(|(above, _)| {
                    only_stores(site) && keeps_result(above.routine()) && above.live().contains(&0)
                }) && self.forward(*frame, *next)
                {
                    continue;
                }
                end.copy_from(frame, site.base);
                end = end.add(site.base);
            }
            end.copy_from(at.frame(), at.routine().code.registers);
            at.moved_to(end)
        }
    }

    /// Makes a suspension that has no value yet stand for another.
    fn forward(&mut self, from: Value, to: Value) -> bool {
        let Some(suspension) =
            from.as_suspension().filter(|it| it.forced().is_none() && from != to)
        else {
            return false;
        };
        let model = self.system_object(Tree::FORWARDING, to).as_suspension();
        model.is_some_and(|model| suspension.become_like(&mut self.context.heap, model))
    }
}
