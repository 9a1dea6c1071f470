//! The vm as the engine sees it: running a procedure until it returns or stops.

use std::sync::atomic::Ordering;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::assumptions::Dependents;
use super::code::{Site, Template, Unit};
use super::cursor::Cursor;
use super::dispatch::Next;
use super::stack::Stack;
use super::tier::{Backend, Tiers};
use super::{Backtrace, Context, Primitive};
use crate::compile::{Tally, Tree};
use crate::heap::layout::WORD;
use crate::heap::{Heap, HeapFull, HeapStatistics, Root, Symbol, Value};

/// The most that the Scheme stack and the machine stack use together before frames move to the heap.
const LARGEST_BUDGET: usize = 16 << 20;
const SMALLEST_BUDGET: usize = 32 << 10;

#[derive(Clone, Copy)]
pub struct Settings {
    /// Bytes of live data, frames in the heap included.
    pub max_heap: usize,
    /// Bytes of Scheme frames.
    pub max_stack: usize,
    /// Bytes of the running thread's own stack that machine code may use.
    pub machine_stack: usize,
    /// Whether promises keep their values.
    pub memoize: bool,
    /// Collect and verify the heap after every allocation.
    pub stress: bool,
    /// Count what happens to promises.
    pub counting: bool,
}

/// Why a run ended without a value.
pub enum Stop {
    Error { raised: Root, backtrace: Backtrace },
    HeapFull(Backtrace),
    StackFull(Backtrace),
    Interrupted(Backtrace),
    Exit(i32),
    Request { name: Symbol, arguments: Vec<Root>, continuation: Continuation },
}

/// The rest of a run that has made a request.
pub struct Continuation {
    pub(super) frames: Root,
    pub(super) dynamic: Root,
    pub(super) switch: Root,
}

impl Continuation {
    /// Gives up the run, and gives the dynamic environment that it was in.
    pub fn abandon(self) -> Root {
        self.dynamic
    }
}

#[derive(Clone, Copy)]
pub struct Statistics {
    pub heap: HeapStatistics,
    /// Procedures and loops compiled to machine code.
    pub procedures_compiled: u64,
    pub compile_time: Duration,
    /// These six are zero unless [`Settings::counting`].
    pub promises_made: u64,
    pub promises_forced: u64,
    pub promises_remembered: u64,
    pub suspensions_made: u64,
    pub suspensions_forced: u64,
    pub suspensions_remembered: u64,
}

/// Machine code holds the addresses of its fields, so it stays in its box.
pub struct Vm {
    pub context: Context,
    pub(super) settings: Settings,
    pub(super) stack: Stack,
    pub(super) tiers: Tiers,
    /// The first is the system's, which holds the primitives and is always reached.
    #[allow(clippy::vec_box, reason = "code holds the address of its unit")]
    pub(super) units: Vec<Box<Unit>>,
    /// Each with the number under which the system's unit keeps its template.
    pub(super) primitives: FxHashMap<&'static str, (u32, &'static Primitive)>,
    pub(super) dependents: Dependents,
    /// Whether any lazy procedure has been compiled, so that calls must look out for one.
    pub(super) lazy_procedures: bool,
    /// Set while a thread that has just had its turn back runs the access that it paused before.
    pub(super) switched: bool,
    /// Calls and loops since a thread last had to offer its turn.
    pub(super) slice: u32,
    pub(super) tallies: [u64; Tally::COUNT],
    /// What to do once the machine stack has been dropped.
    pub(super) pending: Next,
    pub(super) stop: Option<Stop>,
    failed_within: Option<Root>,
    budget: usize,
}

impl Vm {
    pub fn new(
        settings: Settings,
        tables: &[(&str, &'static [Primitive])],
        backend: Option<Box<dyn Backend>>,
    ) -> Box<Vm> {
        let mut heap = Heap::new(settings.max_heap);
        if settings.stress {
            heap.stress();
        }
        let largest = if settings.stress { SMALLEST_BUDGET } else { LARGEST_BUDGET };
        let budget = settings.machine_stack.min(settings.max_stack).clamp(SMALLEST_BUDGET, largest);
        let system = Unit::new(true);
        system.tree.replace(Tree::system());
        let all = tables.iter().flat_map(|(_, table)| table.iter());
        let mut primitives = FxHashMap::default();
        primitives.reserve(all.clone().count());
        primitives
            .extend(all.zip(Tree::CALLING.0 + 1..).map(|(it, number)| (it.name, (number, it))));
        let mut vm = Box::new(Vm {
            context: Context::new(heap, settings.memoize),
            settings,
            stack: Stack::new(budget / WORD, Site::bottom(&system.owner)),
            tiers: Tiers::new(backend),
            units: vec![system],
            primitives,
            dependents: Dependents::default(),
            lazy_procedures: false,
            switched: false,
            slice: 0,
            tallies: [0; Tally::COUNT],
            pending: Next::Stop,
            stop: None,
            failed_within: None,
            budget,
        });
        let model = vm.system_object(Tree::CALLING, Value::FALSE);
        vm.context.calling_promise = Some(vm.context.heap.root(model));
        vm
    }

    /// Calls a procedure in an empty dynamic environment. Only roots survive this.
    pub fn call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value, Stop> {
        let list = self.context.heap.list(arguments);
        let frame = self.stack.bottom;
        // SAFETY: the stack is empty, and has room for a frame.
        unsafe {
            frame.cast::<[Value; 2]>().write([procedure, list]);
            self.run(Next::Apply { frame, count: 1 })
        }
    }

    /// Goes on after a request, with its answer or with an object to raise.
    pub fn resume(
        &mut self,
        continuation: Continuation,
        answer: Result<Value, Value>,
    ) -> Result<Value, Stop> {
        self.stack.older = continuation.frames.get();
        self.context.dynamic = continuation.dynamic.get();
        self.context.switch = continuation.switch.get();
        drop(continuation);
        let next = match answer {
            Ok(value) => Next::Resume(value),
            // SAFETY: the stack is empty.
            Err(raised) => unsafe { self.raise(raised, self.stack.bottom, None) },
        };
        // SAFETY: the frames that it needs are in place.
        unsafe { self.run(next) }
    }

    /// # Safety
    /// `next` must describe the top of a well-formed stack.
    unsafe fn run(&mut self, next: Next) -> Result<Value, Stop> {
        let here = std::ptr::from_ref(&next) as isize;
        let interrupt = &self.context.interrupt;
        let headroom = here - self.stack.bottom as isize - self.budget as isize;
        interrupt.headroom().store(headroom, Ordering::SeqCst);
        if interrupt.flag().load(Ordering::SeqCst) {
            interrupt.raise();
        }
        // SAFETY: the caller's promise.
        let value = unsafe { self.interpret(next, std::ptr::null_mut()) };
        self.stack.older = Value::FALSE;
        let dynamic = std::mem::replace(&mut self.context.dynamic, Value::NULL);
        let has_failed = !matches!(self.stop, None | Some(Stop::Exit(_) | Stop::Request { .. }));
        self.failed_within = has_failed.then(|| self.context.heap.root(dynamic));
        self.context.switch = Value::FALSE;
        self.switched = false;
        self.stop.take().map_or(Ok(value), Err)
    }

    /// The dynamic environment in which an error or a limit has just ended a run.
    pub fn take_failed_extent(&mut self) -> Option<Root> {
        self.failed_within.take()
    }

    /// Frees all that no root, global or constant refers to. Only roots survive this.
    pub fn collect_fully(&mut self) {
        self.context.heap.request_full_collection();
        // Being over the limit is reported to the next program that allocates.
        _ = self.collect(None);
    }

    /// `at` is the running frame, if there is one.
    pub(super) fn collect(&mut self, at: Option<Cursor>) -> Result<(), HeapFull> {
        let full = self.context.heap.next_collection_is_full();
        if full {
            self.units.iter().for_each(|unit| unit.owner.reached.set(false));
        }
        let live: Vec<usize> =
            at.iter().flat_map(|at| at.live().iter().collect::<Vec<_>>()).collect();
        let frame = at.map_or(self.stack.bottom, |at| at.frame());
        let Context { heap, dynamic, raise, switch, .. } = &mut self.context;
        let (stack, tiers) = (&mut self.stack, &self.tiers);
        // SAFETY: between instructions, every value in use is in a live register or in these fields.
        let outcome = unsafe {
            heap.collect(|tracer| {
                live.iter().for_each(|&register| tracer.visit(&mut *frame.add(register)));
                stack.trace(tracer, frame);
                [dynamic, raise, switch].into_iter().for_each(|value| tracer.visit(value));
                if full {
                    tracer.visit_code(&super::stack::site_below(stack.bottom).header);
                    at.iter().for_each(|at| tracer.visit_code(&at.routine().template().header));
                    tiers.unfinished().for_each(|template| tracer.visit_code(&template.header));
                }
            })
        };
        if full {
            self.free_machine_code_if_due();
            self.free_dead_code();
        }
        if self.settings.stress {
            // SAFETY: the collection has just visited those registers.
            unsafe { self.verify(frame, &live) };
        }
        outcome
    }

    fn free_dead_code(&mut self) {
        if self.units.iter().all(|unit| unit.owner.reached.get()) {
            return;
        }
        let living = self.units.iter().filter(|unit| unit.owner.reached.get());
        for site in living.flat_map(|unit| unit.routines()).flat_map(|routine| routine.sites()) {
            let callee = site.callee.get();
            // SAFETY: a site remembers only templates whose units have not been dropped.
            if callee > Site::MANY && !unsafe { Template::from_word(callee) }.is_reached() {
                site.callee.set(0);
            }
        }
        self.dependents.forget_unreached();
        self.tiers.forget_unreached();
        self.units.retain(|unit| unit.owner.reached.get());
    }

    unsafe fn verify(&self, frame: *mut Value, live: &[usize]) {
        // A full check after every collection would make stress tests quadratic.
        let statistics = self.context.heap.statistics();
        let collections = statistics.minor_collections + statistics.full_collections;
        if collections > 64 && !collections.is_multiple_of(61) {
            return;
        }
        let mut roots = vec![self.stack.older, self.context.dynamic];
        // SAFETY: the caller gives the top frame and its live registers.
        unsafe {
            roots.extend(live.iter().map(|&register| *frame.add(register)));
            for (site, frame) in self.stack.frames(frame, false) {
                roots.extend(site.live().iter().map(|&register| *frame.add(register.into())));
            }
        }
        self.context.heap.verify(roots);
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            heap: self.context.heap.statistics(),
            procedures_compiled: self.tiers.compiled,
            compile_time: self.tiers.compile_time,
            promises_made: self.tallies[Tally::Made as usize],
            promises_forced: self.tallies[Tally::Forced as usize],
            promises_remembered: self.tallies[Tally::Remembered as usize],
            suspensions_made: self.tallies[Tally::SuspensionMade as usize],
            suspensions_forced: self.tallies[Tally::SuspensionForced as usize],
            suspensions_remembered: self.tallies[Tally::SuspensionRemembered as usize],
        }
    }
}
