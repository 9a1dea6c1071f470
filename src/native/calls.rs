//! Calls and forces: inlined where the callee is known and small, and otherwise made with every
//! live value saved in the frame, since the callee may collect or drop the machine stack.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData};

use super::emit::{Ssa, field};
use super::flow::{Caller, Flow, key};
use super::merge::Edge;
use super::state::{Fact, Known, Origin, Slot};
use super::translate::Translator;
use super::values::Operand;
use crate::compile::{Instruction, Opcode, Shape, seen};
use crate::heap::layout::*;
use crate::heap::{Role, Value};
use crate::vm::crossing::{self, Reason};
use crate::vm::{REGISTER_ARGUMENTS, Routine, Site, Template};

/// A routine this short is inlined wherever it is called.
const TINY: usize = 12;
const LARGEST_INLINED: usize = 90;
const LARGEST_RECURSION: usize = 30;
/// Nothing but tiny routines is inlined once this many instructions have been translated.
const BUDGET: usize = 300;
const DEEPEST: usize = 10;

/// What is being called.
#[derive(Clone, Copy)]
enum Target {
    Template(&'static Template),
    CodeWord(Ssa),
    Address(Ssa),
    Apply,
}

fn site_of(instruction: &Instruction) -> &Site {
    assert!(matches!(instruction.opcode.shape(), Shape::Call | Shape::TailCall | Shape::Force));
    // SAFETY: calls and forces hold their sites, which last as long as their routines.
    unsafe { Site::from_word(instruction.word) }
}

fn only_callee(instruction: &Instruction) -> Option<&Template> {
    // SAFETY: nothing collects during a translation, and its result keeps what it uses.
    unsafe { site_of(instruction).only_callee() }
}

impl Translator<'_> {
    /// Translates a routine whose callee and arguments are in the words from its frame's start.
    pub fn enter_procedure(
        &mut self,
        routine: &'static Routine,
        count: usize,
        caller: Option<Caller>,
    ) {
        let offset = self.state.slots.len() - count - 1;
        self.bind_parameters(routine, offset, count);
        self.push_scope(routine, offset, caller);
        let key = key((self.scope().key, usize::MAX));
        let head = self.lessons.is_loop(key).then(|| self.begin_loop(key, 0));
        self.scope_mut().entry = Some((key, head));
        if routine.code.has_rest && self.scopes.len() == 1 {
            self.ensure_checkpoint(0);
            self.state.credit = 0;
            self.reserve(1);
        }
        self.finish_scope(0);
    }

    fn bind_parameters(&mut self, routine: &Routine, offset: usize, count: usize) {
        let mut next = offset + 1 + routine.code.parameters;
        if routine.code.has_rest {
            let mut list = Slot::immediate(Value::NULL);
            let elements: Vec<_> =
                (next..=offset + count).map(|word| self.tagged(Operand::Word(word))).collect();
            for element in elements.into_iter().rev() {
                let rest = list.tagged.unwrap_or_else(|| self.out.word(Value::NULL.bits()));
                list = Slot::tagged(self.allocate(PAIR_TAG, &[element, rest]), Fact::Pair);
            }
            self.state.set(next, list);
            next += 1;
        }
        self.state.slots.truncate(next);
        if routine.code.captured == 0 {
            return;
        }
        let (closure, role) = (self.tagged(Operand::Word(offset)), routine.template().header.role);
        // What the code was called with is known to be a closure, so those loads may go anywhere.
        let is_own = self.scopes.is_empty() && role == Role::Procedure;
        let flags = if is_own {
            MemFlagsData::trusted().with_readonly().with_can_move()
        } else {
            MemFlagsData::trusted()
        };
        for index in 0..routine.code.captured {
            let made =
                self.contents.get(&closure).and_then(|contents| contents.get(index)).copied();
            let slot = made.unwrap_or_else(|| {
                Slot::tagged(
                    self.out.ins().load(I64, flags, closure, field(role.tag(), 1 + index)),
                    Fact::Unknown,
                )
            });
            self.state.set(next + index, slot);
        }
    }

    pub fn call(&mut self, instruction: &'static Instruction) -> Flow {
        let (callee, count) = (self.register(instruction.b), usize::from(instruction.c));
        let guess = only_callee(instruction).map(Known);
        let target = match (self.slot(callee).fact, guess) {
            (Fact::Closure(known), _) => Target::Template(known.0),
            (_, Some(guess)) => {
                self.expect(callee, Fact::Closure(guess));
                Target::Template(guess.0)
            }
            _ if count == 0 && (self.blind || instruction.seen.get() & seen::OTHER != 0) => {
                Target::Address(self.thunk_address(callee))
            }
            _ => {
                let procedure = self.expect(callee, Fact::Procedure);
                Target::CodeWord(self.out.load(procedure, field(PROCEDURE_TAG, 0)))
            }
        };
        if let Target::Template(template) = target
            && !template.accepts(count)
        {
            return self.hand_over();
        }
        self.invoke(instruction, target, count)
    }

    /// The code for a call with no arguments of what may be a promise.
    fn thunk_address(&mut self, callee: Operand) -> Ssa {
        let (value, other, done) = (self.tagged(callee), self.out.block(), self.out.block());
        self.require_fact(value, Fact::Unknown, Fact::Procedure, other);
        let code_word = self.out.load(value, field(PROCEDURE_TAG, 0));
        let address = self.out.entry_address(code_word, 0);
        self.out.jump(done, &[address]);
        self.out.switch_to(other);
        let address = self.out.address(self.shared.call_promise);
        self.out.jump(done, &[address]);
        self.out.switch_to(done);
        self.out.parameter(done, I64)
    }

    pub fn apply(&mut self, instruction: &'static Instruction) -> Flow {
        self.invoke(instruction, Target::Apply, instruction.c.into())
    }

    /// Ends this path by calling what is in register `b` on the `count` registers after it.
    fn invoke(&mut self, instruction: &'static Instruction, target: Target, count: usize) -> Flow {
        let is_tail = matches!(instruction.opcode.shape(), Shape::TailCall | Shape::Leave);
        let (first, index) = (self.word(instruction.b), self.scope().index);
        let arguments: Vec<_> =
            (first..=first + count).map(|word| Some(self.copy(Operand::Word(word)))).collect();
        let (offset, caller) = (self.scope().offset, self.scope().caller);
        let caller = if is_tail {
            self.state.slots.truncate(offset);
            self.state.slots.resize(offset, None);
            caller
        } else {
            let (live, site) = (self.scope().routine.live_across(index), site_of(instruction));
            self.state.retain(offset, |register| live.contains(register));
            self.state.set(first - 1, Slot::from(Origin::Word(instruction.word), Fact::Unknown));
            Some(Caller { scope: self.scopes.len() - 1, site, instruction, index })
        };
        self.state.slots.extend(arguments);
        let routine = if let Target::Template(template) = target {
            template.known_routine(count)
        } else {
            None
        };
        match routine {
            Some(routine) if is_tail && self.jump_back(routine, count) => {}
            Some(routine) if self.is_worth_inlining(routine, instruction) => {
                self.enter_procedure(routine, count, caller)
            }
            _ => self.call_out(target, count, caller),
        }
        Flow::Ended
    }

    /// Makes a tail call a loop, if it calls a routine that this frame has already been in.
    fn jump_back(&mut self, routine: &'static Routine, count: usize) -> bool {
        let offset = self.scope().offset;
        let mut same_frame = self.scopes.iter().rev().take_while(|scope| scope.offset == offset);
        let Some((key, head)) = same_frame
            .find(|scope| std::ptr::eq(scope.routine, routine))
            .and_then(|scope| scope.entry.clone())
        else {
            return false;
        };
        self.bind_parameters(routine, offset, count);
        let live = routine.live_before(0);
        self.state.retain(offset, |register| live.contains(register));
        self.close_loop(key, head);
        true
    }

    fn is_worth_inlining(&self, routine: &Routine, instruction: &Instruction) -> bool {
        let size = routine.code.instructions.len();
        let active =
            self.scopes.iter().filter(|scope| std::ptr::eq(scope.routine, routine)).count();
        let has_run = self.blind || instruction.seen.get() != 0;
        let fits = match active {
            0 => {
                size <= TINY && self.size < 4 * BUDGET
                    || has_run && size <= LARGEST_INLINED && self.size + size < BUDGET
            }
            1 => has_run && size <= LARGEST_RECURSION && self.size + size < BUDGET / 2,
            _ => false,
        };
        self.inlines
            && fits
            && self.scopes.len() < DEEPEST
            && routine.code.registers <= LARGEST_INLINED
    }

    /// Calls what is in the last `count + 1` words, and goes on in `caller`.
    fn call_out(&mut self, target: Target, count: usize, caller: Option<Caller>) {
        let offset = self.state.slots.len() - count - 1;
        self.guard_depth();
        let in_registers =
            if matches!(target, Target::Apply) { 0 } else { 1 + count.min(REGISTER_ARGUMENTS) };
        let mut arguments = vec![self.out.add(self.state.frame, (offset * WORD) as i64)];
        arguments
            .extend((offset..offset + in_registers).map(|word| self.tagged(Operand::Word(word))));
        self.save((0..offset).chain(offset + in_registers..=offset + count));
        let address = match target {
            Target::Template(template) => {
                self.uses.insert(template.header.owner);
                let code_word = self.out.word(template.header.word());
                self.out.entry_address(code_word, count)
            }
            Target::CodeWord(code_word) => self.out.entry_address(code_word, count),
            Target::Address(address) => address,
            Target::Apply => {
                arguments.push(self.out.address(count));
                self.out.address(self.shared.apply)
            }
        };
        if count > REGISTER_ARGUMENTS {
            let count = self.out.address(count);
            self.out.store_at(count, self.shared.addresses.argument_count);
        }
        let Some(caller) = caller else { return self.out.tail_call(address, &arguments) };
        let (result, frame) = self.out.call_scheme(address, &arguments);
        self.unwind_if_told(result);
        self.state.frame = self.out.add(frame, -((offset * WORD) as i64));
        self.state.forget_registers();
        (self.state.credit, self.state.top) = (0, None);
        self.state.forget_streams();
        self.effect();
        let fact = if caller.site.accepts_suspension { Fact::Unknown } else { Fact::Needed };
        self.return_to(caller, Slot::tagged(result, fact));
    }

    /// Goes on if the value is a promise or a suspension as `tag` says, with its first word.
    fn require_delayed(&mut self, operand: Operand, tag: u64, otherwise: Block) -> Ssa {
        let (value, known) = (self.tagged(operand), self.slot(operand).fact);
        if tag == PROMISE_TAG {
            self.require_fact(value, known, Fact::Promise, otherwise);
        } else {
            let is_object = self.out.has_tag(value, tag);
            self.out.require(is_object, otherwise);
        }
        self.out.load(value, field(tag, 0))
    }

    pub fn force(&mut self, instruction: &'static Instruction) -> Flow {
        let (operand, index) = (self.register(instruction.c), self.scope().index);
        let (tag, known) = (
            if instruction.opcode == Opcode::Force { PROMISE_TAG } else { OBJECT_TAG },
            self.slot(operand).fact,
        );
        let is_plain = if tag == PROMISE_TAG {
            known.decides(Fact::Promise) == Some(false)
        } else {
            known.implies(Fact::Needed)
        };
        if is_plain {
            let slot = self.copy(operand);
            return self.give(instruction, slot);
        }
        let met = if self.prunes && instruction.seen.get() != 0 {
            instruction.seen.get()
        } else {
            u8::MAX
        };
        let met = if known == Fact::Promise { met & !seen::OTHER } else { met };
        let value = self.tagged(operand);
        let mut way = |bit: u8| (met & bit != 0).then(|| self.out.block());
        let (plain, forced) = (way(seen::OTHER), way(seen::PASSED));
        let before = self.state.clone();
        let otherwise = plain.unwrap_or_else(|| {
            if known == Fact::Promise { self.out.current() } else { self.exit_block() }
        });
        let first = self.require_delayed(operand, tag, otherwise);
        let guess = only_callee(instruction);
        if forced.is_some() || guess.is_none() || tag == OBJECT_TAG {
            let (is_forced, forced) =
                (self.out.is(first, FORCED), forced.unwrap_or_else(|| self.exit_block()));
            self.out.forbid(is_forced, forced);
        }
        if tag == OBJECT_TAG && (plain.is_some() || guess.is_none()) {
            let is_code = self.out.has_bits(first, CODE_MASK, CODE_TAG);
            self.out.require(is_code, otherwise);
        }
        if met & seen::TAKEN == 0 {
            self.leave();
        } else {
            if let Some(template) = guess {
                let is_guess = self.out.is(first, template.header.word());
                self.guard(is_guess);
            }
            self.state.set(self.word(instruction.b), Slot::tagged(value, Fact::Unknown));
            self.invoke(instruction, guess.map_or(Target::CodeWord(first), Target::Template), 0);
        }
        for (block, is_forced) in [(forced, true), (plain, false)] {
            let Some(block) = block else { continue };
            self.follow(Edge { block, state: before.clone() });
            let result = if is_forced { self.out.load(value, field(tag, 1)) } else { value };
            let fact = if is_forced || tag == OBJECT_TAG { Fact::Needed } else { known };
            self.give(instruction, Slot::tagged(result, fact));
            self.go_to(index + 1);
        }
        Flow::Ended
    }

    pub fn offer(&mut self, instruction: &'static Instruction) -> Flow {
        let operand = self.register(instruction.b);
        let by_caller = self.scope().caller.map(|caller| caller.site.accepts_suspension);
        let accepted = if instruction.sense { by_caller } else { Some(false) };
        if accepted == Some(true) || self.slot(operand).fact.implies(Fact::Needed) {
            self.return_value(operand);
            return Flow::Ended;
        }
        let (value, plain, forced) = (self.tagged(operand), self.out.block(), self.out.block());
        let before = self.state.clone();
        let first = self.require_delayed(operand, OBJECT_TAG, plain);
        let (is_forced, is_code) =
            (self.out.is(first, FORCED), self.out.has_bits(first, CODE_MASK, CODE_TAG));
        self.out.forbid(is_forced, forced);
        self.out.require(is_code, plain);
        if accepted.is_none() {
            let site = self.out.load(self.state.frame, -(WORD as i32));
            let accepts = self.out.load_byte(
                site,
                std::mem::offset_of!(Site, accepts_suspension) as i32 - CODE_TAG as i32,
            );
            self.out.forbid(accepts, plain);
        }
        self.invoke(instruction, Target::CodeWord(first), 0);
        for (block, is_forced) in [(forced, true), (plain, false)] {
            self.follow(Edge { block, state: before.clone() });
            let result = if is_forced { self.out.load(value, field(OBJECT_TAG, 1)) } else { value };
            let fact = if is_forced || accepted.is_some() { Fact::Needed } else { Fact::Unknown };
            self.state.set(self.word(instruction.b), Slot::tagged(result, fact));
            self.return_value(operand);
        }
        Flow::Ended
    }

    pub fn primitive_address(&mut self) -> Ssa {
        let place = self.scope().routine.code.places[self.scope().index];
        self.out.address(place.primitive)
    }

    pub fn primitive(&mut self, instruction: &Instruction) -> Flow {
        let (first, count) = (self.word(instruction.b), usize::from(instruction.c));
        self.reserve(1);
        self.save(first..first + count);
        self.checkpoint(self.scope().index, Reason::Planned);
        let arguments = [
            self.primitive_address(),
            self.out.add(self.state.frame, (first * WORD) as i64),
            self.out.address(count),
        ];
        let result = self.call_vm(crossing::primitive as _, &arguments);
        self.guard_succeeded(result);
        self.effect();
        self.state.forget_streams();
        self.give(instruction, Slot::tagged(result, Fact::Unknown))
    }
}
