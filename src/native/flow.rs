//! Following control through a routine, and through those inlined in it.
//!
//! Paths that jump forward wait until all code before their target is done, and then merge.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use cranelift_codegen::ir::{Block, InstBuilder};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::merge::{Edge, Head};
use super::state::{Fact, Slot, State};
use super::translate::{MOST_WORK, Translator};
use super::values::Operand;
use crate::compile::{Instruction, Opcode, Register, Shape, seen};
use crate::heap::Value;
use crate::vm::crossing::Reason;
use crate::vm::{Routine, Site};

/// With more live words than this outside the frame or in registers, all go to the frame. Each
/// exit stores such words and each block keeps them, so their cost would grow with the square.
const MOST_HELD: usize = 48;
/// Looking over this many words of the frames takes about as long as one of Cranelift's instructions.
const WORDS_FOR_AN_INSTRUCTION: usize = 256;

/// The frame that an inlined procedure returns to.
#[derive(Clone, Copy)]
pub struct Caller {
    /// Its position in [`Translator::scopes`].
    pub scope: usize,
    pub site: &'static Site,
    pub instruction: &'static Instruction,
    pub index: usize,
}

/// One activation of a routine.
pub struct Scope {
    pub routine: &'static Routine,
    /// The word at which its frame starts.
    pub offset: usize,
    /// `None` if it returns from the machine code.
    pub caller: Option<Caller>,
    /// Names it in the lessons of other passes.
    pub key: u64,
    /// The key and the head for tail calls to itself; `None` if it was not entered from the top.
    pub entry: Option<(u64, Option<Head>)>,
    /// The instruction being translated.
    pub index: usize,
    waiting: BTreeMap<usize, Vec<Edge>>,
    heads: FxHashMap<usize, Head>,
    /// Jumps back to loops that began before the start, which are translated afresh afterwards.
    deferred: BTreeMap<usize, Vec<Edge>>,
}

/// Whether the path goes on to the next instruction.
#[derive(PartialEq)]
pub enum Flow {
    Continues,
    Ended,
}

pub fn key(parts: impl std::hash::Hash) -> u64 {
    FxBuildHasher.hash_one(parts)
}

impl Translator<'_> {
    pub fn scope(&self) -> &Scope {
        self.scopes.last().expect("translation happens in a scope")
    }

    pub fn scope_mut(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("translation happens in a scope")
    }

    pub fn word(&self, register: Register) -> usize {
        self.scope().offset + usize::from(register)
    }

    pub fn register(&self, register: Register) -> Operand {
        Operand::Word(self.word(register))
    }

    pub fn second(&self, instruction: &Instruction) -> Operand {
        // SAFETY: an instruction that says so holds an immediate value.
        let immediate = || Operand::Immediate(unsafe { Value::from_bits(instruction.word) });
        if instruction.immediate { immediate() } else { self.register(instruction.c) }
    }

    pub fn give(&mut self, instruction: &Instruction, slot: Slot) -> Flow {
        self.state.set(self.word(instruction.a), slot);
        Flow::Continues
    }

    pub fn drop_dead(&mut self, index: usize) {
        let (live, offset) = (self.scope().routine.live_before(index), self.scope().offset);
        self.state.retain(offset, |register| live.contains(register));
    }

    pub fn ensure_checkpoint(&mut self, index: usize) {
        if self.state.checkpoint.is_none() {
            self.checkpoint(index, Reason::Surprise);
        }
    }

    pub fn push_scope(&mut self, routine: &'static Routine, offset: usize, caller: Option<Caller>) {
        let place = self.scopes.last().map(|outer| (outer.key, outer.index));
        self.uses.insert(routine.template().header.owner);
        self.scopes.push(Scope {
            routine,
            offset,
            caller,
            key: key((place, std::ptr::from_ref(routine))),
            entry: None,
            index: 0,
            waiting: BTreeMap::new(),
            heads: FxHashMap::default(),
            deferred: BTreeMap::new(),
        });
    }

    /// Translates the rest of a routine whose live registers are in the frame.
    pub fn resume_procedure(&mut self, routine: &'static Routine, index: usize) {
        self.push_scope(routine, 0, None);
        self.finish_scope(index);
    }

    /// Translates every path of the innermost scope from `index`, and leaves it.
    pub fn finish_scope(&mut self, index: usize) {
        self.run(index);
        loop {
            let scope = self.scope_mut();
            let next = scope.waiting.pop_first().or_else(|| {
                scope.heads.clear();
                scope.key = key(scope.key);
                scope.deferred.pop_last()
            });
            let Some((index, edges)) = next else { break };
            self.merge(edges, index);
            self.run(index);
        }
        self.scopes.pop();
    }

    fn is_over_budget(&self) -> bool {
        let work =
            self.out.cursor.func.dfg.num_insts() + self.words_visited / WORDS_FOR_AN_INSTRUCTION;
        self.size > self.most_instructions || work > MOST_WORK
    }

    fn bound_registers(&mut self, index: usize) {
        let is_crowded =
            |state: &State| state.live().filter(|(_, slot)| slot.is_held()).count() > MOST_HELD;
        if !is_crowded(&self.state) {
            return;
        }
        self.drop_dead(index);
        if is_crowded(&self.state) {
            self.save(0..self.state.slots.len());
            self.state.forget_registers();
            self.checkpoint(index, Reason::Surprise);
        }
    }

    fn run(&mut self, mut index: usize) {
        let routine = self.scope().routine;
        loop {
            self.size += 1;
            self.scope_mut().index = index;
            if self.scopes.len() == 1 && self.is_over_budget() {
                self.hand_over();
                return;
            }
            self.ensure_checkpoint(index);
            self.bound_registers(index);
            self.words_visited += self.state.slots.len();
            if self.instruction(&routine.code.instructions[index], index) == Flow::Ended {
                return;
            }
            index += 1;
            if self.scope().waiting.first_key_value().is_some_and(|(&first, _)| first <= index) {
                return self.go_to(index);
            }
        }
    }

    /// Ends this path by going to an instruction, or further if it is plain where that leads.
    pub fn go_to(&mut self, mut index: usize) {
        let instructions = &self.scope().routine.code.instructions;
        loop {
            let instruction = &instructions[index];
            let outcome = match instruction.opcode {
                Opcode::Jump => Some(true),
                Opcode::Eq => {
                    self.known_sameness(instruction).map(|same| same == instruction.sense)
                }
                Opcode::Return => {
                    self.ensure_checkpoint(index);
                    return self.return_value(self.register(instruction.b));
                }
                _ => None,
            };
            match outcome {
                Some(true) => index = index.wrapping_add_signed(instruction.jump as isize),
                Some(false) => index += 1,
                None => break,
            }
        }
        if let Some(head) = self.scope().heads.get(&index).cloned() {
            self.ensure_checkpoint(index);
            self.drop_dead(index);
            return self.close_loop(key((self.scope().key, index)), Some(head));
        }
        let (edge, scope) = (self.edge(), self.scope_mut());
        let queue = if index <= scope.index { &mut scope.deferred } else { &mut scope.waiting };
        queue.entry(index).or_default().push(edge);
    }

    /// Ends this path by returning from the innermost scope.
    pub fn return_value(&mut self, operand: Operand) {
        match self.scope().caller {
            Some(caller) => {
                let slot = self.copy(operand);
                self.return_to(caller, slot);
            }
            None => {
                let results = [self.tagged(operand), self.state.frame];
                self.out.ins().return_(&results);
            }
        }
    }

    pub fn return_to(&mut self, caller: Caller, result: Slot) {
        let inner = self.scopes.split_off(caller.scope + 1);
        self.state.slots.truncate(self.word(caller.instruction.b) - 1);
        self.give(caller.instruction, result);
        self.go_to(caller.index + 1);
        self.scopes.extend(inner);
    }

    /// Checks the guesses about a loop that is about to begin at `index`, and begins it.
    pub fn begin_loop(&mut self, key: u64, index: usize) -> Head {
        self.drop_dead(index);
        let guesses = self.guesses(key);
        if !guesses.is_empty() {
            self.checkpoint(index, Reason::WrongGuess);
        }
        for (word, fact) in guesses {
            _ = if fact == Fact::Float {
                self.float(Operand::Word(word))
            } else {
                self.expect(Operand::Word(word), fact)
            };
        }
        self.ensure_checkpoint(index);
        let head = self.open_loop(key);
        self.checkpoint(index, Reason::Surprise);
        self.guard_interrupt();
        head
    }

    /// Ends this path at a test. `test` emits code that goes on if it holds, and otherwise goes to
    /// the block that it is given.
    pub fn branch(
        &mut self,
        instruction: &Instruction,
        test: impl FnOnce(&mut Self, Block),
    ) -> Flow {
        let index = self.scope().index;
        let ways = [
            (index.wrapping_add_signed(instruction.jump as isize), seen::TAKEN),
            (index + 1, seen::PASSED),
        ];
        let [holds, fails] = if instruction.sense { ways } else { [ways[1], ways[0]] };
        let met = instruction.seen.get() & (seen::TAKEN | seen::PASSED);
        let is_pruned = |(_, bit): (usize, u8)| self.prunes && met != 0 && met & bit == 0;
        let (holds_pruned, fails_pruned) = (is_pruned(holds), is_pruned(fails));
        let before = self.state.clone();
        let otherwise = if fails_pruned { self.exit_block() } else { self.out.block() };
        test(self, otherwise);
        if holds_pruned {
            self.leave()
        } else {
            self.go_to(holds.0)
        }
        if !fails_pruned {
            self.follow(Edge { block: otherwise, state: State { top: None, ..before } });
            self.go_to(fails.0);
        }
        Flow::Ended
    }

    /// Ends this path at a test whose outcome is known.
    pub fn decided(&mut self, instruction: &Instruction, outcome: bool) -> Flow {
        let index = self.scope().index;
        self.go_to(if outcome == instruction.sense {
            index.wrapping_add_signed(instruction.jump as isize)
        } else {
            index + 1
        });
        Flow::Ended
    }

    fn instruction(&mut self, instruction: &'static Instruction, index: usize) -> Flow {
        use Opcode::*;
        match instruction.opcode {
            Move => {
                let slot = self.copy(self.register(instruction.b));
                self.give(instruction, slot)
            }
            Loop => {
                // Exits skip this instruction, or the interpreter would come straight back.
                let head = self.begin_loop(key((self.scope().key, index)), index + 1);
                self.scope_mut().heads.insert(index, head);
                Flow::Continues
            }
            Jump | Return => {
                self.go_to(index);
                Flow::Ended
            }
            Switched | SetSwitch => self.hand_over(),
            Add | Subtract | Multiply | Divide | Quotient | Remainder | Modulo | Min | Max => {
                self.binary(instruction)
            }
            Negate | Abs | Sqrt | Inexact => self.unary(instruction),
            NumberEqual | Less | Greater | LessOrEqual | GreaterOrEqual | IsZero | IsPositive
            | IsNegative | IsEven | IsOdd => self.comparison(instruction),
            Call | TailCall => self.call(instruction),
            Apply | TailApply => self.apply(instruction),
            Force | Need => self.force(instruction),
            Offer => self.offer(instruction),
            Primitive => self.primitive(instruction),
            Capture => self.capture(instruction),
            Resume => self.resume(instruction),
            opcode if matches!(opcode.shape(), Shape::TestOne | Shape::TestTwo) => {
                self.type_test(instruction)
            }
            _ => self.data(instruction),
        }
    }

    /// Leaves this instruction to the interpreter.
    pub fn hand_over(&mut self) -> Flow {
        self.checkpoint(self.scope().index, Reason::Planned);
        self.leave();
        Flow::Ended
    }
}
