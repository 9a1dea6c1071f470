//! The Rust functions and fields that machine code uses.
//!
//! None of these collects, except those that run the interpreter; machine code calls those only
//! with all its values in the frame.

use super::code::{Routine, Site, Template};
use super::cursor::Cursor;
use super::dispatch::Next;
use super::tier::{Start, Tier};
use super::{Primitive, Vm};
use crate::heap::{Heap, Value};

/// Code is made again after this many unplanned exits, and twice as many each further time.
const TOLERATED_EXITS: u32 = 40;

/// How to go on in the interpreter when machine code meets something that it was not made for.
pub struct Exit {
    /// The code that is leaving, and how often its start had been compiled before it.
    pub start: Start<'static>,
    pub attempts: u8,
    pub reason: Reason,
    pub routine: &'static Routine,
    pub index: usize,
    /// Where the running frame starts; above zero if its procedure was inlined.
    pub offset: usize,
    /// The words of the frames that the code has not stored in their final form.
    pub fills: Vec<(usize, Fill)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Making the code again would not help.
    Planned,
    /// Something that the interpreter had not seen.
    Surprise,
    /// A loop began with other types than it went round with.
    WrongGuess,
}

#[derive(Clone, Copy)]
pub enum Fill {
    Word(u64),
    /// The value at this address.
    Load(usize),
    /// The word holds the bits of a float.
    Float,
}

/// Where things are, for one vm.
#[derive(Clone, Copy)]
pub struct Addresses {
    pub vm: usize,
    pub heap: usize,
    pub young: usize,
    pub headroom: usize,
    pub interrupted: usize,
    pub dynamic: usize,
    pub handoff: usize,
    pub argument_count: usize,
    pub tallies: usize,
    /// The lowest frame of the stack, and the slot that holds the frames below it.
    pub bottom: usize,
    pub older: usize,
    pub base_frame: usize,
}

impl Vm {
    pub fn addresses(&mut self) -> Addresses {
        Addresses {
            vm: std::ptr::from_mut(self) as usize,
            heap: &raw mut self.context.heap as usize,
            young: self.context.heap.young_start(),
            headroom: self.context.interrupt.headroom().as_ptr() as usize,
            interrupted: self.context.interrupt.flag().as_ptr() as usize,
            dynamic: &raw mut self.context.dynamic as usize,
            handoff: &raw mut self.tiers.handoff as usize,
            argument_count: &raw mut self.tiers.argument_count as usize,
            tallies: &raw mut self.tallies as usize,
            bottom: self.stack.bottom as usize,
            older: &raw mut self.stack.older as usize,
            base_frame: &raw mut self.tiers.base_frame as usize,
        }
    }

    /// Whether both stacks together have outgrown their budget, or an interrupt says so.
    fn is_too_deep(&self, frame: *mut Value) -> bool {
        let here = std::ptr::from_ref(&frame) as isize;
        here - (frame as isize)
            < self.context.interrupt.headroom().load(std::sync::atomic::Ordering::Relaxed)
    }

    /// Finishes the frame at `floor` in a nested interpreter, if the machine stack has room for one.
    unsafe fn nest(&mut self, next: Next, floor: *mut Value) -> Value {
        if self.is_too_deep(floor) {
            self.pending = next;
            return Value::UNWIND;
        }
        // SAFETY: the caller has laid out the frames as `next` describes.
        unsafe { self.interpret(next, floor) }
    }

    fn count_exit(&self, exit: &Exit) {
        let tier = exit.start.tier();
        if exit.reason == Reason::Planned
            || tier.address.get() == 0
            || tier.attempts.get() != exit.attempts + 1
        {
            return;
        }
        tier.heat.set(tier.heat.get() + 1);
        if tier.heat.get() > TOLERATED_EXITS << exit.attempts.min(24) {
            tier.guessed_wrong.set(tier.guessed_wrong.get() || exit.reason == Reason::WrongGuess);
            tier.heat.set(self.tiers.threshold - self.tiers.threshold / 8);
            self.install(exit.start, 0);
        }
    }
}

/// # Safety
/// For all these functions: only machine code made for this vm may call them.
pub unsafe extern "C" fn leave(vm: &mut Vm, frame: *mut Value, exit: &Exit) -> Value {
    // SAFETY: the exit describes words of the frames from `frame` on, and completes them.
    unsafe {
        for &(word, fill) in &exit.fills {
            *frame.add(word) = match fill {
                Fill::Word(bits) => Value::from_bits(bits),
                Fill::Load(address) => *(address as *const Value),
                Fill::Float => vm.context.heap.float(f64::from_bits((*frame.add(word)).bits())),
            };
        }
        let at = Cursor::new(frame.add(exit.offset), exit.routine, exit.index);
        let next = if let Some(fault) = vm.tiers.fault.take() {
            vm.fail_at(fault, at)
        } else if vm.needs_attention() {
            vm.attend(at)
        } else if vm.is_too_deep(frame) {
            Next::Restart(at)
        } else {
            vm.count_exit(exit);
            Next::At(at)
        };
        vm.nest(next, frame)
    }
}

/// Calls what has no machine code.
pub unsafe extern "C" fn enter(vm: &mut Vm, frame: *mut Value, count: usize) -> Value {
    // SAFETY: the frame holds the callee and its arguments.
    unsafe { vm.nest(Next::Enter { frame, count }, frame) }
}

pub unsafe extern "C" fn apply(vm: &mut Vm, frame: *mut Value, count: usize) -> Value {
    // SAFETY: as for `enter`.
    unsafe { vm.nest(Next::Apply { frame, count }, frame) }
}

/// After a fault this gives [`Value::UNWIND`], and the exit that must follow raises the fault.
pub unsafe extern "C" fn primitive(
    vm: &mut Vm,
    primitive: &Primitive,
    first: *const Value,
    count: usize,
) -> Value {
    // SAFETY: the arguments are in the frame.
    let arguments = unsafe { std::slice::from_raw_parts(first, count) };
    (primitive.function)(&mut vm.context, arguments).unwrap_or_else(|fault| {
        vm.tiers.fault = Some(fault);
        Value::UNWIND
    })
}

/// For a primitive without effects: after a fault, the interpreter calls it again.
pub unsafe extern "C" fn pure_primitive(
    vm: &mut Vm,
    primitive: &Primitive,
    count: usize,
    first: Value,
    second: Value,
) -> Value {
    (primitive.function)(&mut vm.context, &[first, second][..count]).unwrap_or(Value::UNWIND)
}

/// Gives [`Value::UNWIND`] if the frames must be moved rather than copied.
pub unsafe extern "C" fn capture(vm: &mut Vm, frame: *const Value) -> Value {
    // SAFETY: the frames below are complete.
    if vm.stack.is_shallow(frame) {
        unsafe { vm.stack.capture(&mut vm.context.heap, frame) }
    } else {
        Value::UNWIND
    }
}

pub unsafe extern "C" fn resume(vm: &mut Vm, frames: Value, value: Value) -> Value {
    vm.stack.older = frames;
    vm.pending = Next::Resume(value);
    Value::UNWIND
}

pub unsafe extern "C" fn return_from(vm: &mut Vm, frame: *mut Value, value: Value) -> Value {
    vm.pending = Next::Return { frame, value };
    Value::UNWIND
}

pub unsafe extern "C" fn remember(heap: &mut Heap, slot: *mut Value) {
    // SAFETY: machine code has just stored a value in the slot.
    unsafe { heap.remember(slot) };
}

impl Site {
    /// Where a site holds the address of its machine code.
    pub const ADDRESS_OFFSET: usize = std::mem::offset_of!(Site, tier.address);

    /// The one template that has been called here.
    ///
    /// # Safety
    /// It belongs to another unit, and must not be used after a full collection that misses that.
    pub unsafe fn only_callee<'a>(&self) -> Option<&'a Template> {
        // SAFETY: the caller's promise; a site forgets a template before its unit is dropped.
        (self.callee.get() > Site::MANY).then(|| unsafe { Template::from_word(self.callee.get()) })
    }
}

impl Tier {
    pub fn attempts(&self) -> u8 {
        self.attempts.get()
    }

    pub fn has_guessed_wrong(&self) -> bool {
        self.guessed_wrong.get()
    }
}

impl Template {
    pub fn accepts(&self, count: usize) -> bool {
        Vm::clause_for(self, count).is_some()
    }
}
