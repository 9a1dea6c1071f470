//! An instruction that is about to run, and its frame.
//!
//! Making a cursor is unsafe, so that what is given one can trust it. It is good until its frame
//! returns or moves.

use super::code::{Routine, lasting};
use crate::compile::{Instruction, Registers};
use crate::heap::Value;

#[derive(Clone, Copy)]
pub struct Cursor {
    frame: *mut Value,
    instruction: *const Instruction,
    routine: *const Routine,
}

impl Cursor {
    /// # Safety
    /// The frame must be the top one of a well-formed stack, with a value in each register that is
    /// live before this instruction of the routine.
    #[inline(always)]
    pub unsafe fn new(frame: *mut Value, routine: &Routine, index: usize) -> Cursor {
        Cursor { frame, instruction: routine.instruction(index), routine }
    }

    /// # Safety
    /// As for [`Cursor::new`].
    #[inline(always)]
    pub unsafe fn at(
        frame: *mut Value,
        routine: *const Routine,
        instruction: *const Instruction,
    ) -> Cursor {
        Cursor { frame, instruction, routine }
    }

    /// # Safety
    /// The frame must have been copied there.
    pub unsafe fn moved_to(self, frame: *mut Value) -> Cursor {
        Cursor { frame, ..self }
    }

    #[inline(always)]
    pub fn frame(self) -> *mut Value {
        self.frame
    }

    #[inline(always)]
    pub fn instruction(self) -> *const Instruction {
        self.instruction
    }

    #[inline(always)]
    pub fn routine(&self) -> &Routine {
        // SAFETY: a collection keeps the routine of the running frame.
        unsafe { lasting(self.routine) }
    }

    pub fn index(self) -> usize {
        self.routine().index_of(self.instruction)
    }

    pub fn live(self) -> Registers {
        self.routine().live_before(self.index())
    }
}
