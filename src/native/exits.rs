//! Leaving for the interpreter.
//!
//! A guard that fails goes back to the latest checkpoint, and the interpreter runs again whatever
//! came after it. So all guards between two effects share one exit, and nothing may be stored in
//! the frame between a checkpoint and its last guard.

use std::cell::Cell;
use std::rc::Rc;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData};

use super::emit::{Ssa, field};
use super::state::{Origin, Slot};
use super::translate::Translator;
use crate::heap::Value;
use crate::vm::Routine;
use crate::vm::crossing::{Exit, Fill, Reason};

pub struct Checkpoint {
    routine: &'static Routine,
    index: usize,
    offset: usize,
    reason: Reason,
    frame: Ssa,
    unsaved: Vec<(usize, Slot)>,
    /// The code that leaves, once some guard has needed it.
    block: Cell<Option<Block>>,
}

impl Translator<'_> {
    /// Makes the state before instruction `index` the one that guards go back to.
    pub fn checkpoint(&mut self, index: usize, reason: Reason) {
        self.drop_dead(index);
        self.state.checkpoint = Some(Rc::new(Checkpoint {
            routine: self.scope().routine,
            index,
            offset: self.scope().offset,
            reason,
            frame: self.state.frame,
            unsaved: self.state.live().filter(|(_, slot)| !slot.saved).collect(),
            block: Cell::new(None),
        }));
    }

    /// The instruction has done something that must not be done twice.
    pub fn effect(&mut self) {
        self.state.checkpoint = None;
    }

    pub fn exit_block(&mut self) -> Block {
        let checkpoint =
            self.state.checkpoint.clone().expect("each instruction starts with a checkpoint");
        if let Some(block) = checkpoint.block.get() {
            return block;
        }
        let (here, block) = (self.out.current(), self.out.cold_block());
        checkpoint.block.set(Some(block));
        self.out.switch_to(block);
        let mut fills = Vec::new();
        for &(word, slot) in &checkpoint.unsaved {
            match (slot.origin, slot.tagged.or(slot.float)) {
                (Origin::Word(bits), _) => fills.push((word, Fill::Word(bits))),
                (Origin::Address(address), _) => fills.push((word, Fill::Load(address))),
                (Origin::Nowhere, held) => {
                    self.out.store(
                        held.expect("a slot is held somewhere"),
                        checkpoint.frame,
                        field(0, word),
                    );
                    fills.extend(slot.tagged.is_none().then_some((word, Fill::Float)));
                }
            }
        }
        let Checkpoint { routine, index, offset, reason, .. } = *checkpoint;
        let attempts = self.start.tier().attempts();
        let exit =
            Box::new(Exit { start: self.start, attempts, reason, routine, index, offset, fills });
        let (leave, record) =
            (self.out.address(self.shared.leave), self.out.address(&raw const *exit as usize));
        self.exits.push(exit);
        self.out.tail_call(leave, &[checkpoint.frame, record]);
        self.out.switch_to(here);
        block
    }

    pub fn guard(&mut self, condition: Ssa) {
        let exit = self.exit_block();
        self.out.require(condition, exit);
    }

    pub fn guard_not(&mut self, condition: Ssa) {
        let exit = self.exit_block();
        self.out.forbid(condition, exit);
    }

    /// Ends this path.
    pub fn leave(&mut self) {
        let exit = self.exit_block();
        self.out.jump(exit, &[]);
    }

    /// Leaves if a call into Rust gave no value.
    pub fn guard_succeeded(&mut self, result: Ssa) {
        let failed = self.out.is(result, Value::UNWIND.bits());
        self.guard_not(failed);
    }

    /// One comparison bounds the machine stack and the Scheme stack, and notices an interrupt.
    pub fn guard_depth(&mut self) {
        if !std::mem::replace(&mut self.state.depth_checked, true) {
            let pointer = self.out.ins().get_stack_pointer(I64);
            let gap = self.out.ins().isub(pointer, self.state.frame);
            let headroom = self.out.load_from(self.shared.addresses.headroom);
            let has_room = self.out.ins().icmp(IntCC::SignedGreaterThanOrEqual, gap, headroom);
            self.guard(has_room);
        }
    }

    pub fn guard_interrupt(&mut self) {
        let flag = self.out.address(self.shared.addresses.interrupted);
        // Atomic, so that it is read again on each turn of a loop.
        let raised = self.out.ins().atomic_load(I8, MemFlagsData::trusted(), flag);
        self.guard_not(raised);
    }

    /// Passes [`Value::UNWIND`] on to the caller.
    pub fn unwind_if_told(&mut self, result: Ssa) {
        let unwind = self.unwind.unwrap_or_else(|| {
            let (here, block) = (self.out.current(), self.out.cold_block());
            self.out.switch_to(block);
            let marker = self.out.word(Value::UNWIND.bits());
            self.out.ins().return_(&[marker, marker]);
            self.out.switch_to(here);
            block
        });
        self.unwind = Some(unwind);
        let is_told = self.out.is(result, Value::UNWIND.bits());
        self.out.forbid(is_told, unwind);
    }
}
