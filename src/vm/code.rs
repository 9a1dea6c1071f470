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

/// A part of a unit, for longer than the borrow that it was found through.
///
/// # Safety
/// The reference must not be used after a full collection that does not reach the unit.
#[inline(always)]
pub unsafe fn lasting<'a, T>(part: *const T) -> &'a T {
    // SAFETY: the caller's promise; the parts of a unit are boxed and never removed.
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

    pub fn routines(&self) -> Vec<&Routine> {
        // SAFETY: each is a part of this unit.
        self.routines.borrow().iter().map(|routine| unsafe { lasting(&**routine) }).collect()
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
    routines: RefCell<FxHashMap<usize, *const Routine>>,
    pub source: Source,
    pub span: Span,
    /// The user did not write it.
    pub built_in: bool,
    pub only_closure: Cell<Option<Constant>>,
    unit: *const Unit,
}

#[derive(Default)]
pub struct Entry {
    routine: Cell<Option<*const Routine>>,
    pub tier: Tier,
}

impl Template {
    /// A strict template for Tarry's own code.
    ///
    /// # Safety
    /// It must go into the unit's table of templates, and the header must name the unit's owner.
    pub unsafe fn new(
        header: CodeHeader,
        (source, unit): (Source, &Unit),
        addresses: [usize; ENTRIES],
    ) -> Box<Template> {
        Box::new(Template {
            header,
            addresses: addresses.map(Cell::new),
            laziness: Laziness::Strict,
            entries: Default::default(),
            routines: RefCell::default(),
            source,
            span: Span::NONE,
            built_in: true,
            only_closure: Cell::new(None),
            unit,
        })
    }

    /// The template of a procedure, or of a promise or suspension that is not yet forced.
    #[inline(always)]
    pub fn of(value: &Value) -> Option<&Template> {
        // SAFETY: an object's code word points at the header of a template, which it keeps alive.
        value.code().map(|header| unsafe { Template::from_word(header.word()) })
    }

    /// # Safety
    /// The word must be the code word of a template whose unit is alive.
    #[inline(always)]
    pub unsafe fn from_word<'a>(word: u64) -> &'a Template {
        // SAFETY: the caller's promise.
        unsafe { lasting(std::ptr::from_ref(CodeHeader::from_word(word)).cast()) }
    }

    pub fn unit(&self) -> &Unit {
        // SAFETY: a template is a part of its unit.
        unsafe { lasting(self.unit) }
    }

    /// Whether the latest full collection found its unit in use.
    pub fn is_reached(&self) -> bool {
        self.unit().owner.reached.get()
    }

    #[inline(always)]
    pub fn entry(&self, count: usize) -> &Entry {
        &self.entries[count.min(ENTRIES - 1)]
    }

    /// The routine for this many arguments, if a call has found it before. The last entry knows
    /// only a routine without a rest parameter.
    #[inline(always)]
    pub fn known_routine(&self, count: usize) -> Option<&Routine> {
        // SAFETY: an entry holds only routines of this template.
        let routine = unsafe { lasting(self.entry(count).routine.get()?) };
        (count <= REGISTER_ARGUMENTS || routine.code.parameters == count).then_some(routine)
    }

    /// Gives the template's unit a routine for one of its clauses.
    pub fn adopt(&self, clause: usize, code: Bytecode) -> &Routine {
        let mut routine = Box::new(Routine {
            code,
            template: self,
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
        self.unit().routines.borrow_mut().push(routine);
        // SAFETY: it is now a part of the same unit as this template.
        unsafe { lasting(address) }
    }

    /// The routine that new calls of a clause get.
    pub fn current_routine(&self, clause: usize) -> Option<&Routine> {
        // SAFETY: the table holds only routines of this template.
        self.routines.borrow().get(&clause).map(|&routine| unsafe { lasting(routine) })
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
    pub fn template(&self) -> &Template {
        // SAFETY: a routine and its template are parts of one unit.
        unsafe { lasting(self.template) }
    }

    /// Makes this the routine that calls with so many arguments get.
    pub fn serve(&self, count: usize) {
        let template = self.template();
        template.routines.borrow_mut().insert(self.clause, self);
        let entry = &template.entry(count).routine;
        if count <= REGISTER_ARGUMENTS || entry.get().is_none() && !self.code.has_rest {
            entry.set(Some(self));
        }
    }

    /// Keeps new calls from this routine, and says whether they were getting it.
    pub fn withdraw(&self) -> bool {
        let template = self.template();
        let current = template.current_routine(self.clause);
        let was_current = current.is_some_and(|current| std::ptr::eq(current, self));
        if was_current {
            self.stale.set(true);
            template.routines.borrow_mut().remove(&self.clause);
            template.entries.iter().for_each(|entry| entry.routine.set(None));
        }
        was_current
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
        // SAFETY: a place holds only addresses from the static tables of primitives.
        (address != 0).then(|| unsafe { &*(address as *const Primitive) })
    }

    fn add_site(&self, site: Site, retries: bool) -> &Site {
        let mut sites = self.sites.borrow_mut();
        let site = sites.entry((site.index.get(), retries)).or_insert(Box::new(site));
        // SAFETY: a site stays in its box for as long as its routine lasts.
        unsafe { lasting(&**site) }
    }

    /// A return point at an instruction that is not a call. The callee's frame goes above all
    /// registers. A frame that `retries` runs the instruction again; another takes the result.
    pub fn unplanned_site(&self, index: usize, retries: bool) -> &Site {
        if let Some(site) = self.sites.borrow().get(&(index, retries)) {
            // SAFETY: as in `add_site`.
            return unsafe { lasting(&**site) };
        }
        let spare = self.code.registers;
        let result = if retries { spare } else { self.code.instructions[index].a.into() };
        let mut site = Site::new(self, index, spare + 1, result);
        if retries {
            site.retry = Some(Box::new(Cell::new(self.retry_of(index))));
            site.resume.set(site.retry.as_deref().map_or(std::ptr::null(), |it| it.as_ptr()));
        }
        self.add_site(site, retries)
    }

    fn retry_of(&self, index: usize) -> Instruction {
        Instruction::new(Opcode::Switched, 0, 0, 0).with(self.instruction(index) as u64)
    }

    pub fn sites(&self) -> Vec<&Site> {
        // SAFETY: as in `add_site`.
        self.sites.borrow().values().map(|site| unsafe { lasting(&**site) }).collect()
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
    retry: Option<Box<Cell<Instruction>>>,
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
        unsafe { lasting(std::ptr::from_ref(CodeHeader::from_word(word)).cast()) }
    }

    /// Not for the bottom of the stack.
    #[inline(always)]
    pub fn routine(&self) -> &Routine {
        // SAFETY: a site and its routine, or that one's twin, are parts of one unit.
        unsafe { lasting(self.routine.get()) }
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

    /// Sends the frames that wait here to the same place in a twin of their routine.
    ///
    /// # Safety
    /// The twin must read no register there that those frames have not kept.
    pub unsafe fn redirect(&self, twin: &Routine, index: usize) {
        self.routine.set(twin);
        self.index.set(index);
        if let Some(retry) = &self.retry {
            return retry.set(twin.retry_of(index));
        }
        self.resume.set(twin.instruction(index + 1));
        self.result.set(twin.code.instructions[index].a.into());
    }
}
