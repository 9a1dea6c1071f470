//! Translating from one start, in as many passes as its loops need.
//!
//! The head of a loop is translated before the jumps back to it. So each pass leaves lessons about
//! what those jumps carried, and the function is built again until a pass learns nothing new.

use cranelift_codegen::ir::{Block, Function};
use rustc_hash::{FxHashMap, FxHashSet};

use super::emit::{Emitter, Ssa, scheme_signature};
use super::flow::Scope;
use super::gateways::Shared;
use super::merge::Lessons;
use super::state::{Fact, Known, Slot, State};
use crate::heap::{CodeOwner, Role};
use crate::vm::crossing::Exit;
use crate::vm::tier::Start;
use crate::vm::{REGISTER_ARGUMENTS, Routine, Template};

const MOST_PASSES: usize = 12;
const MOST_INSTRUCTIONS: usize = 20_000;
/// Every return point of a long procedure may become hot, and each would compile all that follows.
const MOST_AFTER_A_RETURN: usize = 500;
const MOST_REGISTERS: usize = 1000;
/// Once a function has taken the work of about this many of Cranelift's instructions, its paths go
/// on in the interpreter. So no one piece of code takes long to make.
pub const MOST_WORK: usize = 60_000;
/// After this many attempts, paths that have never been taken are compiled too.
const ATTEMPTS_WITH_PRUNING: u8 = 3;

pub struct Translation {
    pub function: Function,
    #[allow(clippy::vec_box, reason = "machine code holds the address of each exit")]
    pub exits: Vec<Box<Exit>>,
    pub uses: Vec<*const CodeOwner>,
}

pub struct Translator<'a> {
    pub out: Emitter<'a>,
    pub shared: &'a Shared,
    pub start: Start<'static>,
    /// The interpreter has seen nothing, so every case must be handled.
    pub blind: bool,
    /// A path that has never been taken leaves for the interpreter.
    pub prunes: bool,
    pub inlines: bool,
    pub state: State,
    /// The procedure being translated is last; before it are those that it is inlined in.
    pub scopes: Vec<Scope>,
    pub lessons: &'a mut Lessons,
    /// The contents of immutable objects that this code has just made.
    pub contents: FxHashMap<Ssa, Vec<Slot>>,
    /// Instructions translated so far.
    pub size: usize,
    /// Paths that are longer than this go on in the interpreter.
    pub most_instructions: usize,
    /// The sum, over those instructions, of the words in the frames.
    pub words_visited: usize,
    pub unwind: Option<Block>,
    #[allow(clippy::vec_box, reason = "machine code holds the address of each exit")]
    pub exits: Vec<Box<Exit>>,
    pub uses: FxHashSet<*const CodeOwner>,
}

/// `None` for code too large to be worth it.
pub fn translate(shared: &Shared, start: Start<'static>, blind: bool) -> Option<Translation> {
    let routine = match start {
        Start::Entry(template, count) => template.known_routine(count)?,
        Start::Site(site) => site.routine(),
    };
    if routine.code.instructions.len() > MOST_INSTRUCTIONS
        || routine.code.registers > MOST_REGISTERS
    {
        return None;
    }
    [true, false].into_iter().find_map(|inlines| {
        let mut lessons = Lessons::default();
        (0..MOST_PASSES).find_map(|_| {
            let translation = pass(shared, (start, routine), blind, inlines, &mut lessons);
            lessons.settle().then_some(translation)
        })
    })
}

fn pass(
    shared: &Shared,
    (start, routine): (Start<'static>, &'static Routine),
    blind: bool,
    inlines: bool,
    lessons: &mut Lessons,
) -> Translation {
    let in_registers = match start {
        Start::Entry(_, count) => 1 + count.min(REGISTER_ARGUMENTS),
        Start::Site(_) => 0,
    };
    let mut function = Function::new();
    let (out, parameters) =
        Emitter::new(&mut function, scheme_signature(1 + in_registers), shared.host);
    let slots =
        parameters[1..].iter().map(|&value| Some(Slot::tagged(value, Fact::Unknown))).collect();
    let mut translator = Translator {
        out,
        shared,
        start,
        blind,
        prunes: !blind && start.tier().attempts() < ATTEMPTS_WITH_PRUNING,
        inlines,
        state: State {
            frame: parameters[0],
            slots,
            checkpoint: None,
            credit: 0,
            top: None,
            depth_checked: false,
        },
        scopes: Vec::new(),
        lessons,
        contents: FxHashMap::default(),
        size: 0,
        most_instructions: usize::MAX,
        words_visited: 0,
        unwind: None,
        exits: Vec::new(),
        uses: FxHashSet::default(),
    };
    match start {
        Start::Entry(template, count) => {
            translator.start_at_entry(template, routine, count, &parameters)
        }
        Start::Site(site) => {
            let index = site.index.get();
            let is_loop = site.is_loop();
            if !is_loop {
                translator.most_instructions = MOST_AFTER_A_RETURN;
            }
            let first = if is_loop { index } else { index + 1 };
            routine
                .live_before(first)
                .iter()
                .for_each(|register| translator.state.set(register, Slot::SAVED));
            translator.resume_procedure(routine, first);
        }
    }
    let Translator { exits, uses, .. } = translator;
    Translation { function, exits, uses: uses.into_iter().collect() }
}

impl Translator<'_> {
    fn start_at_entry(
        &mut self,
        template: &'static Template,
        routine: &'static Routine,
        count: usize,
        parameters: &[Ssa],
    ) {
        if count > REGISTER_ARGUMENTS {
            let (given, other) =
                (self.out.load_from(self.shared.addresses.argument_count), self.out.cold_block());
            let is_expected = self.out.is(given, count as u64);
            self.out.require(is_expected, other);
            let expected = self.out.current();
            self.out.switch_to(other);
            let interpreter =
                self.out.address(self.shared.interpreter_entries[REGISTER_ARGUMENTS + 1]);
            self.out.tail_call(interpreter, parameters);
            self.out.switch_to(expected);
            (REGISTER_ARGUMENTS + 1..=count).for_each(|word| self.state.set(word, Slot::SAVED));
        }
        if template.header.role == Role::Procedure {
            self.state.learn(parameters[1], Fact::Closure(Known(template)));
        }
        // The rest list is made before there is anywhere to exit to, so the limit is checked after.
        self.state.credit =
            if routine.code.has_rest { 2 * count * crate::heap::layout::WORD } else { 0 };
        self.enter_procedure(routine, count, None);
    }
}
