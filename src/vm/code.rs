//! Compiled code as the vm holds it.
//!
//! A [`Unit`] is one top-level form. It owns a [`Template`] for each function, a [`Routine`] for
//! each clause that has been called, and their [`Site`]s. None of these moves or is freed until a
//! full collection finds no code word of the unit, so they refer to one another by address.

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;

use super::Primitive;
use super::tier::Tier;
use crate::compile::{
    Bytecode, Constant, FunctionId, Instruction, Laziness, Liveness, Opcode, Register, Registers,
    Shape, Tree,
};
use crate::heap::{CodeHeader, CodeOwner, Role, Value};
use crate::syntax::Span;

/// Machine code passes this many arguments in registers. A procedure has one entry for each count
/// up to this, and one for all greater counts.
pub const REGISTER_ARGUMENTS: usize = 4;
pub const ENTRIES: usize = REGISTER_ARGUMENTS + 2;

/// A reference to code that its unit keeps alive for as long as anything can use it.
fn lasting<'a, T>(part: *const T) -> &'a T {
    // SAFETY: parts of a unit are boxed and never removed, and a unit outlives every frame, object
    // and piece of machine code that refers to it.
    unsafe { &*part }
}

#[derive(Default)]
pub struct Unit {
    pub owner: CodeOwner,
    pub tree: RefCell<Tree>,
    pub built_in: bool,
    pub templates: RefCell<FxHashMap<FunctionId, Box<Template>>>,
    #[allow(clippy::vec_box, reason = "frames hold the address of each routine")]
    routines: RefCell<Vec<Box<Routine>>>,
}

impl Unit {
    pub fn new(built_in: bool) -> Box<Unit> {
        Box::new(Unit { built_in, ..Unit::default() })
    }

    pub fn adopt<'a>(&self, template: &Template, clause: usize, code: Bytecode) -> &'a Routine {
        let mut routine = Box::new(Routine {
            code,
            template,
            clause,
            stale: Cell::new(false),
            liveness: OnceCell::new(),
            sites: RefCell::default(),
        });
        for index in 0..routine.code.instructions.len() {
            let Instruction { opcode, a, b, sense, .. } = routine.code.instructions[index];
            let waits = matches!(opcode.shape(), Shape::Call | Shape::TailCall | Shape::Force);
            if waits || opcode == Opcode::Loop {
                let mut site = Site::new(&routine, index, b.into(), a.into());
                site.accepts_suspension = sense;
                routine.code.instructions[index].word = routine.add_site(site, false).header.word();
            }
        }
        let address = &raw const *routine;
        self.routines.borrow_mut().push(routine);
        lasting(address)
    }

    pub fn routines<'a>(&self) -> Vec<&'a Routine> {
        self.routines.borrow().iter().map(|routine| lasting(&raw const **routine)).collect()
    }
}

#[derive(Clone, Copy)]
pub enum Source {
    Function(FunctionId),
    Primitive(&'static Primitive),
}

/// What the closures of one function, or the one closure of a primitive, have in common.
#[repr(C)]
pub struct Template {
    pub header: CodeHeader,
    /// What machine code calls: the entry's own machine code, or else a way into the interpreter.
    pub addresses: [Cell<usize>; ENTRIES],
    /// `Strict` for all but a lazy procedure.
    pub laziness: Laziness,
    pub entries: [Entry; ENTRIES],
    /// The routine of each clause; for a primitive, of each count of arguments.
    pub routines: RefCell<FxHashMap<usize, *const Routine>>,
    pub source: Source,
    pub span: Span,
    /// The user did not write it.
    pub built_in: bool,
    pub only_closure: Cell<Option<Constant>>,
    pub unit: *const Unit,
}

#[derive(Default)]
pub struct Entry {
    routine: Cell<Option<*const Routine>>,
    pub tier: Tier,
}

impl Entry {
    #[inline(always)]
    pub fn routine<'a>(&self) -> Option<&'a Routine> {
        self.routine.get().map(lasting)
    }

    pub fn set_routine(&self, routine: Option<&Routine>) {
        self.routine.set(routine.map(std::ptr::from_ref));
    }
}

impl Template {
    /// The template of a procedure, or of a promise or suspension that is not yet forced.
    #[inline(always)]
    pub fn of<'a>(value: Value) -> Option<&'a Template> {
        // An object's code word always points at the header of a template.
        value.code().map(|header| lasting(std::ptr::from_ref(header).cast()))
    }

    /// # Safety
    /// The word must be the code word of a template whose unit is alive.
    #[inline(always)]
    pub unsafe fn from_word<'a>(word: u64) -> &'a Template {
        // SAFETY: the caller's promise.
        lasting(std::ptr::from_ref(unsafe { CodeHeader::from_word(word) }).cast())
    }

    pub fn unit<'a>(&self) -> &'a Unit {
        lasting(self.unit)
    }

    #[inline(always)]
    pub fn entry(&self, count: usize) -> &Entry {
        &self.entries[count.min(ENTRIES - 1)]
    }

    /// The routine for this many arguments, if a call has found it before. The last entry knows
    /// only a routine without a rest parameter.
    #[inline(always)]
    pub fn known_routine<'a>(&self, count: usize) -> Option<&'a Routine> {
        let routine = self.entry(count).routine()?;
        (count <= REGISTER_ARGUMENTS || routine.code.parameters == count).then_some(routine)
    }

    pub fn cached_routine<'a>(&self, key: usize) -> Option<&'a Routine> {
        self.routines.borrow().get(&key).copied().map(lasting)
    }
}

pub struct Routine {
    pub code: Bytecode,
    template: *const Template,
    /// Its key in [`Template::routines`].
    pub clause: usize,
    /// One of its assumptions has been broken.
    pub stale: Cell<bool>,
    liveness: OnceCell<Liveness>,
    /// By instruction, and by whether a frame waits there to run it again.
    sites: RefCell<FxHashMap<(usize, bool), Box<Site>>>,
}

impl Routine {
    pub fn template<'a>(&self) -> &'a Template {
        lasting(self.template)
    }

    #[inline(always)]
    pub fn instruction(&self, index: usize) -> *const Instruction {
        self.code.instructions.as_ptr().wrapping_add(index)
    }

    #[inline(always)]
    pub fn index_of(&self, instruction: *const Instruction) -> usize {
        (instruction as usize - self.code.instructions.as_ptr() as usize) / size_of::<Instruction>()
    }

    pub fn live_before(&self, index: usize) -> Registers {
        self.liveness.get_or_init(|| Liveness::of(&self.code)).before(&self.code, index)
    }

    /// What a frame must keep while it waits for the result of an instruction.
    pub fn live_across(&self, index: usize) -> Registers {
        let mut live = self.live_before(index + 1);
        self.code.instructions[index].written().into_iter().for_each(|result| live.remove(result));
        live
    }

    /// The primitive that does an instruction's work when its inline cases do not apply.
    pub fn primitive(&self, index: usize) -> Option<&'static Primitive> {
        let address = self.code.places[index].primitive;
        (address != 0).then(|| lasting(address as *const Primitive))
    }

    fn add_site<'a>(&self, site: Site, retries: bool) -> &'a Site {
        let mut sites = self.sites.borrow_mut();
        lasting(&raw const **sites.entry((site.index.get(), retries)).or_insert(Box::new(site)))
    }

    /// A return point at an instruction that is not a call. The callee's frame goes above all
    /// registers. A frame that `retries` runs the instruction again; another takes the result.
    pub fn unplanned_site<'a>(&self, index: usize, retries: bool) -> &'a Site {
        if let Some(site) = self.sites.borrow().get(&(index, retries)) {
            return lasting(&raw const **site);
        }
        let spare = self.code.registers;
        let result = if retries { spare } else { self.code.instructions[index].a.into() };
        let mut site = Site::new(self, index, spare + 1, result);
        if retries {
            let again =
                Instruction::new(Opcode::Switched, 0, 0, 0).with(self.instruction(index) as u64);
            site.resume.set(&raw const **site.retry.insert(Box::new(again)));
        }
        self.add_site(site, retries)
    }

    pub fn sites<'a>(&self) -> Vec<&'a Site> {
        self.sites.borrow().values().map(|site| lasting(&raw const **site)).collect()
    }
}

/// A place where a frame waits for a call to return, or where a loop begins.
#[repr(C)]
pub struct Site {
    pub header: CodeHeader,
    pub accepts_suspension: bool,
    /// The distance in words from this frame to the callee's.
    pub base: usize,
    pub result: Cell<usize>,
    pub resume: Cell<*const Instruction>,
    routine: Cell<*const Routine>,
    pub index: Cell<usize>,
    /// The code word of what has been called here: zero for nothing, or [`Site::MANY`].
    pub callee: Cell<u64>,
    /// Machine code that goes on from here.
    pub tier: Tier,
    live: OnceCell<Box<[Register]>>,
    retry: Option<Box<Instruction>>,
}

impl Site {
    pub const MANY: u64 = 1;

    fn new(routine: &Routine, index: usize, base: usize, result: usize) -> Site {
        let owner = routine.template().header.owner;
        Site {
            base,
            result: Cell::new(result),
            resume: Cell::new(routine.instruction(index + 1)),
            routine: Cell::new(routine),
            index: Cell::new(index),
            accepts_suspension: false,
            ..Site::bottom(owner)
        }
    }

    /// What the lowest frame on the stack holds as its return point. Nothing resumes there.
    pub fn bottom(owner: *const CodeOwner) -> Site {
        Site {
            header: CodeHeader { words: 0, owner, name: None, role: Role::ReturnPoint },
            accepts_suspension: true,
            base: 0,
            result: Cell::new(0),
            resume: Cell::new(std::ptr::null()),
            routine: Cell::new(std::ptr::null()),
            index: Cell::new(0),
            callee: Cell::new(0),
            tier: Tier::default(),
            live: OnceCell::new(),
            retry: None,
        }
    }

    /// # Safety
    /// The word must be a return point in a frame, or the `word` of an instruction that has a site.
    #[inline(always)]
    pub unsafe fn from_word<'a>(word: u64) -> &'a Site {
        // SAFETY: the caller's promise.
        lasting(std::ptr::from_ref(unsafe { CodeHeader::from_word(word) }).cast())
    }

    #[inline(always)]
    pub fn routine<'a>(&self) -> &'a Routine {
        lasting(self.routine.get())
    }

    pub fn is_loop(&self) -> bool {
        self.routine().code.instructions[self.index.get()].opcode == Opcode::Loop
    }

    pub fn retries(&self) -> bool {
        self.retry.is_some()
    }

    /// The registers that a frame waiting here will read again.
    #[inline(always)]
    pub fn live(&self) -> &[Register] {
        self.live.get_or_init(|| {
            let (routine, index) = (self.routine(), self.index.get());
            let live = if self.retries() {
                routine.live_before(index)
            } else {
                routine.live_across(index)
            };
            live.iter().map(|register| register as Register).collect()
        })
    }

    #[inline(always)]
    pub fn observe(&self, callee: u64) {
        if self.callee.get() != callee {
            self.callee.set(if self.callee.get() == 0 { callee } else { Site::MANY });
        }
    }

    /// Sends the frames that wait here to the same place in another routine.
    pub fn redirect(&self, routine: &Routine, index: usize) {
        self.routine.set(routine);
        self.index.set(index);
        self.resume.set(routine.instruction(index + 1));
        self.result.set(routine.code.instructions[index].a.into());
    }
}
