//! When code moves to machine code and back, and the vm's side of each crossing.
//!
//! An entry, a loop or a return point that has been reached often enough is given to the
//! [`Backend`]. Its code covers only what the interpreter has seen there, and leaves for the
//! interpreter at anything else. Code that leaves too often is made again with what has been learnt.

use std::cell::Cell;
use std::collections::VecDeque;
use std::time::Duration;

use super::Vm;
use super::code::{ENTRIES, Site, Template};
use crate::heap::{CodeOwner, Value};

/// A place whose code is being made asks for it again after this many arrivals.
const PATIENCE: u32 = 50;
/// With this many places waiting for the backend, others stay in the interpreter for now.
const LONGEST_QUEUE: usize = 32;

/// Calls machine code on a frame. The vm is passed so that Rust knows that it may change.
pub type Trampoline = unsafe extern "C" fn(*mut Vm, *mut Value, usize) -> Value;

/// Where a piece of machine code begins.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    /// A call with this many arguments.
    Entry(&'a Template, usize),
    /// The head of a loop, or the return from a call, with the live registers in the frame.
    Site(&'a Site),
}

/// What every piece of machine code shares.
#[derive(Clone, Copy)]
pub struct Gateways {
    pub trampoline: Trampoline,
    /// For each entry of a template, code that continues in the interpreter.
    pub interpreter_entries: [usize; ENTRIES],
}

pub struct Compiled {
    /// `None` leaves the place interpreted.
    pub address: Option<usize>,
    pub time: Duration,
}

pub trait Backend {
    /// How often a place is reached before it is compiled. At zero nothing has been seen yet, and
    /// the code must handle everything.
    fn threshold(&self) -> u32;
    /// Called once, before the first `begin`. `None` if this system cannot run machine code.
    fn prepare(&mut self, vm: &mut Vm) -> Option<Gateways>;
    /// Starts on a place, and gives the owners of the code and constants that the result will use,
    /// which are then kept as long as the place. `None` leaves it interpreted.
    fn begin(&mut self, start: Start<'static>) -> Option<Vec<*const CodeOwner>>;
    /// The oldest place that was begun and has not been given back, if it is done.
    fn finish(&mut self) -> Option<Compiled>;
    /// Whether it holds so much that all should be discarded.
    fn is_full(&self) -> bool;
    /// Frees the code that it has made, none of which is running.
    fn clear(&mut self);
}

/// The state of one [`Start`].
#[derive(Default)]
pub struct Tier {
    /// Its machine code, or zero.
    pub(super) address: Cell<usize>,
    /// Arrivals while it has no machine code; unplanned departures while it has.
    pub(super) heat: Cell<u32>,
    /// How often it has been compiled, or `u8::MAX` if it cannot be.
    pub(super) attempts: Cell<u8>,
    is_begun: Cell<bool>,
    #[cfg(feature = "native")]
    pub(super) guessed_wrong: Cell<bool>,
}

pub struct Tiers {
    backend: Option<Box<dyn Backend>>,
    pub(super) threshold: u32,
    trampoline: Option<Trampoline>,
    pub(super) interpreter_entries: [usize; ENTRIES],
    /// Machine code that a nested interpreter wants its caller to jump to, or zero.
    pub(super) handoff: usize,
    /// The frame of the outermost machine code, which changes if that resumes a continuation.
    pub(super) base_frame: *mut Value,
    /// The count for a call that uses a template's last entry.
    pub(super) argument_count: usize,
    /// A fault that a primitive gave to machine code, for the interpreter to raise.
    #[cfg(feature = "native")]
    pub(super) fault: Option<super::Fault>,
    /// The places that have been begun since machine code was last discarded.
    places: Vec<Start<'static>>,
    /// What the backend is working on, oldest first, and how many of those have been discarded.
    begun: VecDeque<Start<'static>>,
    discarded: usize,
    /// How many calls of machine code are in progress.
    pub(super) depth: usize,
    /// Whether the backend holds discarded code that may still have been running.
    holds_garbage: bool,
    pub(super) compiled: u64,
    pub(super) compile_time: Duration,
}

impl Tiers {
    pub(super) fn new(backend: Option<Box<dyn Backend>>) -> Tiers {
        Tiers {
            threshold: backend.as_ref().map_or(u32::MAX, |backend| backend.threshold()),
            backend,
            trampoline: None,
            interpreter_entries: [0; ENTRIES],
            handoff: 0,
            base_frame: std::ptr::null_mut(),
            argument_count: 0,
            #[cfg(feature = "native")]
            fault: None,
            places: Vec::new(),
            begun: VecDeque::new(),
            discarded: 0,
            depth: 0,
            holds_garbage: false,
            compiled: 0,
            compile_time: Duration::ZERO,
        }
    }

    /// The code that must outlast the backend's work on it.
    pub(super) fn unfinished(&self) -> impl Iterator<Item = &Template> {
        self.begun.iter().map(|start| start.template())
    }

    /// Comes between a full collection and the freeing of the units that it did not reach.
    pub(super) fn forget_unreached(&mut self) {
        self.places.retain(|start| start.template().is_reached());
    }
}

impl<'a> Start<'a> {
    fn template(self) -> &'a Template {
        match self {
            Start::Entry(template, _) => template,
            Start::Site(site) => site.routine().template(),
        }
    }

    pub fn tier(self) -> &'a Tier {
        match self {
            Start::Entry(template, count) => &template.entry(count).tier,
            Start::Site(site) => &site.tier,
        }
    }
}

impl Vm {
    /// Counts an arrival at a place that is to be interpreted, unless it is hot.
    #[inline(always)]
    pub(super) fn stays_cold(&self, tier: &Tier) -> bool {
        let is_cold = tier.address.get() == 0 && tier.heat.get() < self.tiers.threshold;
        tier.heat.set(tier.heat.get() + u32::from(is_cold));
        is_cold
    }

    /// Counts an arrival, and gives the machine code to run if there is any.
    #[inline(always)]
    pub(super) fn machine_code_for(&mut self, tier: &Tier, start: Start<'static>) -> Option<usize> {
        if self.stays_cold(tier) {
            return None;
        }
        if tier.address.get() == 0 {
            self.compile(start);
        }
        Some(tier.address.get()).filter(|&address| address != 0 && !self.context.switch.is_true())
    }

    #[cold]
    fn compile(&mut self, start: Start<'static>) {
        let tier = start.tier();
        tier.heat.set(0);
        let Some(mut backend) = self.tiers.backend.take() else { return };
        if self.tiers.trampoline.is_none() {
            let Some(gateways) = backend.prepare(self) else {
                self.tiers.threshold = u32::MAX;
                return;
            };
            self.tiers.trampoline = Some(gateways.trampoline);
            self.tiers.interpreter_entries = gateways.interpreter_entries;
            for unit in &self.units {
                for template in unit.templates.borrow().values() {
                    (0..ENTRIES).for_each(|count| self.install(Start::Entry(template, count), 0));
                }
            }
        }
        if self.is_wanted(start) {
            self.begin(&mut *backend, start);
        }
        self.install_finished(&mut *backend);
        if tier.is_begun.get() {
            tier.heat.set(self.tiers.threshold.saturating_sub(PATIENCE));
        }
        self.tiers.backend = Some(backend);
    }

    fn is_wanted(&self, start: Start) -> bool {
        let is_unfit = matches!(start, Start::Site(site) if site.retries()
            || site.routine().stale.get()
            // A return point usually cools once the code that is being made is in use.
            || !site.is_loop() && !self.tiers.begun.is_empty());
        let tier = start.tier();
        !(is_unfit
            || self.tiers.begun.len() >= LONGEST_QUEUE
            || tier.is_begun.get()
            || tier.attempts.get() == u8::MAX
            || self.context.switch.is_true())
    }

    fn begin(&mut self, backend: &mut dyn Backend, start: Start<'static>) {
        if self.tiers.depth == 0 {
            self.clear_if_due(backend);
        } else if backend.is_full() {
            // That drops the machine stack, after which the code can be freed.
            return self.context.heap.request_full_collection();
        }
        let tier = start.tier();
        let Some(uses) = backend.begin(start) else { return tier.attempts.set(u8::MAX) };
        start.template().unit().owner.uses.borrow_mut().extend(uses);
        tier.attempts.set((tier.attempts.get() + 1).min(u8::MAX - 1));
        tier.is_begun.set(true);
        self.tiers.places.push(start);
        self.tiers.begun.push_back(start);
    }

    fn install_finished(&mut self, backend: &mut dyn Backend) {
        while let Some(&start) = self.tiers.begun.front()
            && let Some(Compiled { address, time }) = backend.finish()
        {
            self.tiers.begun.pop_front();
            self.tiers.compiled += u64::from(address.is_some());
            self.tiers.compile_time += time;
            start.tier().is_begun.set(false);
            match address {
                _ if self.tiers.discarded > 0 => self.tiers.discarded -= 1,
                Some(address) => {
                    start.tier().heat.set(0);
                    self.install(start, address);
                }
                None => start.tier().attempts.set(u8::MAX),
            }
        }
    }

    /// An address of zero sends later arrivals to the interpreter.
    pub(super) fn install(&self, start: Start, address: usize) {
        start.tier().address.set(address);
        if let Start::Entry(template, count) = start {
            let entry = count.min(ENTRIES - 1);
            template.addresses[entry].set(if address == 0 {
                self.tiers.interpreter_entries[entry]
            } else {
                address
            });
        }
    }

    /// The caller must drop the machine stack before any machine code goes on.
    pub(super) fn discard_machine_code(&mut self) {
        let places = std::mem::take(&mut self.tiers.places);
        self.tiers.holds_garbage |= !places.is_empty();
        self.tiers.discarded = self.tiers.begun.len();
        for start in places {
            start.template().unit().owner.uses.borrow_mut().clear();
            if start.tier().address.get() != 0 {
                start.tier().attempts.set(0);
                start.tier().heat.set(0);
            }
            self.install(start, 0);
        }
    }

    /// Frees all machine code, if some has been discarded or there is too much.
    pub(super) fn free_machine_code_if_due(&mut self) {
        if self.tiers.depth == 0
            && let Some(mut backend) = self.tiers.backend.take()
        {
            self.clear_if_due(&mut *backend);
            self.tiers.backend = Some(backend);
        }
    }

    /// No machine code may be running.
    fn clear_if_due(&mut self, backend: &mut dyn Backend) {
        if self.tiers.holds_garbage || backend.is_full() {
            self.discard_machine_code();
            self.tiers.holds_garbage = false;
            backend.clear();
        }
    }

    /// # Safety
    /// The address must be current machine code for the frame as it is.
    #[inline(always)]
    pub(super) unsafe fn run_machine_code(&mut self, frame: *mut Value, address: usize) -> Value {
        self.tiers.depth += 1;
        // SAFETY: the caller's promise; there is machine code only once there is a trampoline.
        let value = unsafe { self.tiers.trampoline.unwrap_unchecked()(self, frame, address) };
        self.tiers.depth -= 1;
        value
    }
}
