//! What an instruction does when it cannot just go on: it calls its primitive, breaks an
//! assumption, or lets another thread have a turn.

use super::cursor::Cursor;
use super::dispatch::Next;
use super::{Cause, Outcome, Vm};
use crate::compile::{Opcode, Shape, seen};
use crate::heap::{Global, Value};

/// The turns of a loop, or tail calls, after which a thread offers its turn although it has touched
/// nothing shared.
const SLICE: u32 = 200;

impl Vm {
    #[inline(never)]
    pub(super) unsafe fn call_primitive(&mut self, at: Cursor) -> Outcome {
        // SAFETY: the instruction's shape says which registers hold its operands.
        let (instruction, register) =
            unsafe { (&*at.instruction(), |number: u16| at.frame().add(number.into())) };
        instruction.seen.set(instruction.seen.get() | seen::OTHER);
        let primitive = at
            .routine()
            .primitive(at.index())
            .expect("an instruction that can fail has a primitive");
        // SAFETY: as above.
        let operands = unsafe {
            match instruction.opcode.shape() {
                Shape::Range => {
                    std::slice::from_raw_parts(register(instruction.b), instruction.c.into())
                }
                Shape::Unary | Shape::TestOne => &[*register(instruction.b)][..],
                _ if instruction.immediate => {
                    &[*register(instruction.b), Value::from_bits(instruction.word)]
                }
                _ => &[*register(instruction.b), *register(instruction.c)],
            }
        };
        (primitive.function)(&mut self.context, operands)
    }

    /// Stores in a global that has no value yet, or whose value compiled code has assumed.
    #[cold]
    pub(super) fn set_global_slowly(&mut self, global: &Global, value: Value, at: Cursor) -> Next {
        let (routine, index) = (at.routine(), at.index());
        if global.get().is_none() && routine.code.instructions[index].opcode == Opcode::SetGlobal {
            return self.fail_at(Cause::Unbound(global.name).into(), at);
        }
        let at = self.assign(global, value, Some(at)).unwrap_or(at);
        // SAFETY: a store writes no register, and is never a routine's last instruction.
        Next::Restart(unsafe { Cursor::new(at.frame(), at.routine(), at.index() + 1) })
    }

    /// Whether a thread has looped for so long that another should have a turn.
    pub(super) fn slice_is_over(&mut self) -> bool {
        self.slice = self.slice.saturating_add(1);
        self.switched || self.slice >= SLICE
    }

    /// Calls the scheduler before an access, unless the thread has just come back from that call.
    #[cold]
    pub(super) fn switch(&mut self, at: Cursor) -> Option<Next> {
        let routine = at.routine();
        if routine.template().unit().built_in
            || std::mem::take(&mut self.switched)
            || !routine.code.may_pause_at(at.index())
        {
            return None;
        }
        self.slice = 0;
        let frame = self.pause(at, true);
        // SAFETY: `pause` gave the start of a new frame.
        unsafe { *frame = self.context.switch };
        Some(Next::Enter { frame, count: 0 })
    }

    /// Makes a frame wait at an instruction that is not a call, and gives the start of the next.
    pub(super) fn pause(&mut self, at: Cursor, retries: bool) -> *mut Value {
        let site = at.routine().unplanned_site(at.index(), retries);
        // SAFETY: the stack has room above every frame.
        unsafe {
            *at.frame().add(site.base - 1) = Value::from_bits(site.header.word());
            at.frame().add(site.base)
        }
    }
}
