//! The moves between frames: entering, returning, resuming, and crossing to and from machine code.
//!
//! The interpreter runs either outermost, or nested under machine code to finish one frame for it.
//! A move that needs the machine stack gone is stored in `pending` while [`Value::UNWIND`] is
//! returned through every level, and the outermost interpreter then makes it.

use super::code::{Routine, Source, Template, lasting};
use super::cursor::Cursor;
use super::stack::site_below;
use super::tier::Start;
use super::{Cause, Fault, Outcome, Vm};
use crate::heap::Value;
use crate::heap::layout::WORD;

/// A primitive with more arguments than this is called without a routine.
const MOST_WRAPPED_ARGUMENTS: usize = 32;

#[derive(Clone, Copy)]
pub enum Next {
    At(Cursor),
    /// The frame holds a procedure and `count` arguments.
    Enter {
        frame: *mut Value,
        count: usize,
    },
    /// Likewise, but the last argument is a list of further ones.
    Apply {
        frame: *mut Value,
        count: usize,
    },
    Return {
        frame: *mut Value,
        value: Value,
    },
    MachineCode {
        frame: *mut Value,
        address: usize,
    },

    // These drop the machine stack first.
    Restart(Cursor),
    /// Moves all lower frames to the heap.
    Spill(Cursor),
    /// Discards the stack, and gives a value to the frames in the heap.
    Resume(Value),
    Stop,
}

impl Vm {
    /// Runs until the frame at `floor` returns, or with no floor until the run ends.
    ///
    /// # Safety
    /// `next` must describe the top of a well-formed stack.
    pub(super) unsafe fn interpret(&mut self, mut next: Next, floor: *mut Value) -> Value {
        // SAFETY: each move leaves the stack as the next one describes it.
        unsafe {
            loop {
                next = match next {
                    Next::At(cursor) => self.execute(cursor, floor),
                    Next::Enter { frame, count } => self.enter(frame, count),
                    Next::Apply { frame, count } => self.apply(frame, count),
                    Next::Return { frame, value } if frame == floor => return value,
                    Next::Return { frame, value } => self.return_from(frame, value),
                    Next::MachineCode { frame, address } if frame == floor => {
                        // The machine code that called this makes the jump, so that nothing piles up.
                        self.tiers.handoff = address;
                        return Value::UNWIND;
                    }
                    Next::MachineCode { frame, address } if floor.is_null() => {
                        self.tiers.base_frame = frame;
                        // The outermost machine code always ends by saying what comes next.
                        self.run_machine_code(frame, address);
                        self.pending
                    }
                    Next::MachineCode { frame, address } => {
                        match self.run_machine_code(frame, address) {
                            Value::UNWIND => return Value::UNWIND,
                            value => Next::Return { frame, value },
                        }
                    }
                    _ if !floor.is_null() => {
                        self.pending = next;
                        return Value::UNWIND;
                    }
                    Next::Restart(cursor) => self.attend(cursor),
                    Next::Spill(cursor) => self.spill(cursor),
                    Next::Resume(value) => match self.stack.refill() {
                        Some(frame) => {
                            self.offer(frame, value, site_below(frame).accepts_suspension)
                        }
                        None if value.as_suspension().is_some() => {
                            self.offer(self.stack.bottom, value, false)
                        }
                        None => return value,
                    },
                    Next::Stop => return Value::UNSPECIFIED,
                };
            }
        }
    }

    /// Returns a value from `frame`, unless it is a suspension that must be forced first.
    #[inline(always)]
    pub(super) unsafe fn offer(&mut self, frame: *mut Value, value: Value, accepted: bool) -> Next {
        match value.as_suspension().map(|suspension| suspension.forced()) {
            Some(Some(value)) => Next::Return { frame, value },
            Some(None) if !accepted => {
                // SAFETY: the frame is done with, and becomes the suspension's.
                unsafe { *frame = value };
                Next::Enter { frame, count: 0 }
            }
            _ => Next::Return { frame, value },
        }
    }

    #[inline(always)]
    unsafe fn return_from(&mut self, frame: *mut Value, value: Value) -> Next {
        if frame == self.stack.bottom {
            return Next::Resume(value);
        }
        // SAFETY: a frame above the bottom has a return point below it, which describes the caller.
        unsafe {
            let site = site_below(frame);
            let frame = frame.sub(site.base);
            *frame.add(site.result.get()) = value;
            let cursor = Cursor::at(frame, site.routine(), site.resume.get());
            match self.machine_code_for(&site.tier, Start::Site(site)) {
                Some(address) => Next::MachineCode { frame, address },
                None if self.context.heap.wants_collection() => self.attend(cursor),
                None => Next::At(cursor),
            }
        }
    }

    #[inline(always)]
    unsafe fn enter(&mut self, frame: *mut Value, count: usize) -> Next {
        // SAFETY: the frame holds the procedure and its arguments.
        unsafe {
            let Some((template, routine)) = Template::of(&*frame)
                .map(|template| lasting(template))
                .and_then(|template| Some((template, template.known_routine(count)?)))
            else {
                return self
                    .enter_slowly(frame, std::slice::from_raw_parts(frame.add(1), count).to_vec());
            };
            if let Some(address) =
                self.machine_code_for(&template.entry(count).tier, Start::Entry(template, count))
            {
                self.tiers.argument_count = count;
                return Next::MachineCode { frame, address };
            }
            self.bind(frame, routine, count);
            self.attend(Cursor::new(frame, routine, 0))
        }
    }

    /// Does what `enter` would, if that is just to go on interpreting.
    #[inline(always)]
    pub(super) unsafe fn enter_plainly<'a>(
        &mut self,
        frame: *mut Value,
        count: usize,
    ) -> Option<&'a Routine> {
        // SAFETY: the frame holds the procedure and its arguments.
        unsafe {
            let template = lasting(Template::of(&*frame)?);
            let routine = template.known_routine(count)?;
            if self.needs_attention()
                || frame > self.stack.limit
                || !self.stays_cold(&template.entry(count).tier)
            {
                return None;
            }
            self.bind(frame, routine, count);
            Some(routine)
        }
    }

    /// Collects the rest parameter, and copies the captured values into the frame.
    #[inline(always)]
    unsafe fn bind(&mut self, frame: *mut Value, routine: &Routine, count: usize) {
        let code = &routine.code;
        // SAFETY: the closure holds what its routine captures, and the frame has registers for that.
        unsafe {
            let mut next = frame.add(1 + code.parameters);
            if code.has_rest {
                *next = self
                    .context
                    .heap
                    .list(std::slice::from_raw_parts(next, count - code.parameters));
                next = next.add(1);
            }
            for index in 0..code.captured {
                next.add(index).write_volatile(*(*frame).address().add(1 + index));
            }
        }
    }

    /// Enters what has not been called with this many arguments before, or is not a procedure.
    #[cold]
    unsafe fn enter_slowly(&mut self, frame: *mut Value, arguments: Vec<Value>) -> Next {
        // SAFETY: the frame starts with the procedure.
        let (procedure, count) = (unsafe { *frame }, arguments.len());
        // SAFETY: as above.
        let fail = |vm: &mut Vm, fault| unsafe { vm.fail(fault, frame, None) };
        if let Err(fault) = Vm::check_call(procedure, count) {
            return fail(self, fault);
        }
        if let Some(value) = procedure.as_promise().and_then(|promise| promise.forced()) {
            return Next::Return { frame, value };
        }
        if let Some(Template { source: Source::Primitive(primitive), .. }) =
            Template::of(&procedure)
            && count > MOST_WRAPPED_ARGUMENTS
        {
            if let ("apply", [procedure, middle @ .., last]) = (primitive.name, &arguments[..]) {
                let list = self.context.heap.list_onto(middle, *last);
                // SAFETY: the stack has room for a frame.
                unsafe { frame.cast::<[Value; 2]>().write([*procedure, list]) };
                return Next::Apply { frame, count: 1 };
            }
            return match (primitive.function)(&mut self.context, &arguments) {
                Ok(value) => Next::Return { frame, value },
                Err(fault) => fail(self, fault.within(crate::heap::Symbol::new(primitive.name))),
            };
        }
        let routine = match self.routine_for(&procedure, count) {
            Ok(routine) => routine,
            Err(fault) => return fail(self, fault),
        };
        let is_known = routine.template().known_routine(count).is_some();
        let (required, rest) =
            arguments.split_at(if is_known { count } else { routine.code.parameters });
        // SAFETY: the stack has room for the routine's frame.
        unsafe {
            frame.add(1).copy_from_nonoverlapping(required.as_ptr(), required.len());
            if is_known {
                return Next::Enter { frame, count };
            }
            self.bind(frame, routine, required.len());
            if routine.code.has_rest {
                *frame.add(1 + required.len()) = self.context.heap.list(rest);
            }
            self.attend(Cursor::new(frame, routine, 0))
        }
    }

    #[cold]
    pub(super) fn check_call(procedure: Value, count: usize) -> Outcome<()> {
        let accepted = match Template::of(&procedure) {
            Some(template) => Vm::clause_for(template, count).is_some(),
            None if procedure.as_promise().is_some() => count == 0,
            None => return Err(Cause::NotProcedure(procedure).into()),
        };
        if accepted { Ok(()) } else { Err(Cause::WrongCount { procedure, given: count }.into()) }
    }

    /// The number of arguments in a call whose last one is a list of further ones.
    #[inline(always)]
    pub(super) fn spread_count(list: Value, count: usize) -> Outcome<usize> {
        let not_a_list = || {
            Fault::wrong_type("a list as its last argument", list)
                .within(crate::heap::symbol!("apply"))
        };
        Ok(count - 1 + list.list_length().ok_or_else(not_a_list)?)
    }

    /// Replaces a frame's last argument with its elements if it is a short list, and gives the
    /// new count.
    #[inline(always)]
    pub(super) unsafe fn spread(frame: *mut Value, count: usize) -> Option<usize> {
        // SAFETY: the frame holds `count` arguments, and the stack has room for a few more.
        unsafe {
            let list = *frame.add(count);
            let (mut rest, mut total) = (list, count - 1);
            while let Some(pair) = rest.as_pair().filter(|_| total < MOST_WRAPPED_ARGUMENTS) {
                (total, rest) = (total + 1, pair.cdr());
                *frame.add(total) = pair.car();
            }
            if !rest.is_null() {
                *frame.add(count) = list;
            }
            rest.is_null().then_some(total)
        }
    }

    #[inline(never)]
    unsafe fn apply(&mut self, frame: *mut Value, count: usize) -> Next {
        // SAFETY: the frame holds `count` arguments.
        unsafe {
            if let Some(count) = Vm::spread(frame, count) {
                return Next::Enter { frame, count };
            }
            let (leading, list) =
                (std::slice::from_raw_parts(frame.add(1), count - 1), *frame.add(count));
            match Vm::spread_count(list, count) {
                Ok(_) => self.enter_slowly(
                    frame,
                    [leading, &list.list_elements().unwrap_or_default()].concat(),
                ),
                Err(fault) => self.fail(fault, frame, None),
            }
        }
    }

    #[inline(always)]
    pub(super) fn needs_attention(&self) -> bool {
        self.context.heap.wants_collection() || self.context.interrupt.is_raised()
    }

    /// Collects, stops or makes room on the stack, as needed, before an instruction.
    pub(super) fn attend(&mut self, at: Cursor) -> Next {
        if self.context.interrupt.is_raised() {
            self.fail_at(Cause::Interrupted.into(), at)
        } else if self.context.heap.wants_full_collection() && self.tiers.depth > 0 {
            // That may free code, so none may be running.
            Next::Restart(at)
        } else if self.context.heap.wants_collection() && self.collect(Some(at)).is_err() {
            // Frames are in the heap too, and may be what has filled it.
            let stack_bytes = self.stack.depth(at.frame()) * WORD;
            let cause = if stack_bytes > self.settings.max_heap / 2 {
                Cause::StackFull
            } else {
                Cause::HeapFull
            };
            self.fail_at(cause.into(), at)
        } else if at.frame() > self.stack.limit {
            Next::Spill(at)
        } else {
            Next::At(at)
        }
    }

    #[cold]
    unsafe fn spill(&mut self, at: Cursor) -> Next {
        // SAFETY: the machine stack has been dropped.
        let at = unsafe { self.squeeze(at) };
        if self.stack.depth(at.frame()) * WORD > self.settings.max_stack {
            return self.fail_at(Cause::StackFull.into(), at);
        }
        // SAFETY: as above.
        unsafe {
            self.stack.spill(&mut self.context.heap, at.frame(), at.routine().code.registers)
        };
        // SAFETY: the frame has just been put there.
        self.attend(unsafe { at.moved_to(self.stack.bottom) })
    }
}
