//! What happens when compiled code has assumed something that stops being true: that a global
//! keeps its value, that it holds no suspension, or that no procedure is lazy.
//!
//! Later calls get new routines. Frames that are waiting or paused move to a twin that assumes
//! nothing. All machine code is discarded, and is made again if it is still hot.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Vm;
use super::code::{Routine, lasting};
use super::cursor::Cursor;
use crate::compile::{Registers, Tree};
use crate::heap::{Global, Value};

/// A global that breaks assumptions this often is not assumed again.
const MOST_CHANGES: u8 = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Assumption {
    KeepsItsValue(*const Global),
    HoldsNoSuspension(*const Global),
}

/// The routines that rely on each assumption, so that breaking one visits no others.
#[derive(Default)]
pub struct Dependents(FxHashMap<Assumption, Vec<*const Routine>>);

impl Dependents {
    pub fn add(&mut self, routine: &Routine) {
        let code = &routine.code;
        let values = code.assumed.iter().map(Rc::as_ptr).map(Assumption::KeepsItsValue);
        let reads = code.read_plainly.iter().map(Rc::as_ptr).map(Assumption::HoldsNoSuspension);
        for assumption in values.chain(reads) {
            let routines = self.0.entry(assumption).or_default();
            if routines.last() != Some(&std::ptr::from_ref(routine)) {
                routines.push(routine);
            }
        }
    }

    fn take(&mut self, assumption: Assumption) -> Vec<*const Routine> {
        self.0.remove(&assumption).unwrap_or_default()
    }

    /// Comes between a full collection and the freeing of the units that it did not reach.
    pub fn forget_unreached(&mut self) {
        self.0.retain(|_, routines| {
            // SAFETY: no unit is freed while a routine of it is here.
            routines.retain(|&routine| unsafe { lasting(routine) }.template().is_reached());
            !routines.is_empty()
        });
    }
}

impl Vm {
    /// Defines or assigns a global while the vm is idle.
    pub fn define(&mut self, global: &Global, value: Value) {
        self.assign(global, value, None);
    }

    /// Says where a frame that is `at` an instruction goes on, if its routine has become stale.
    pub(super) fn assign(
        &mut self,
        global: &Global,
        value: Value,
        at: Option<Cursor>,
    ) -> Option<Cursor> {
        let changed = global.get() != Some(value);
        global.initialize(&mut self.context.heap, value);
        if !changed || !global.assumed.replace(false) {
            return None;
        }
        global.changes.set(global.changes.get() + 1);
        global.changeable.set(global.changeable.get() || global.changes.get() >= MOST_CHANGES);
        self.discard_machine_code();
        let mut moved = None;
        for routine in self.dependents.take(Assumption::KeepsItsValue(global)) {
            // SAFETY: dependents are forgotten before they are freed.
            moved = self.retire(unsafe { lasting(routine) }, at).or(moved);
        }
        moved
    }

    /// Prepares older code for a form that brings lazy procedures or suspended definitions.
    pub(super) fn admit_laziness(&mut self, tree: &Tree) {
        let mut wrong = Vec::new();
        if !self.lazy_procedures && tree.has_lazy_procedures() {
            self.lazy_procedures = true;
            wrong
                .extend(self.units.iter().flat_map(|unit| unit.routines()).map(std::ptr::from_ref));
        }
        for global in &tree.suspending {
            global.suspends.set(true);
            wrong.extend(self.dependents.take(Assumption::HoldsNoSuspension(Rc::as_ptr(global))));
        }
        if !wrong.is_empty() {
            self.discard_machine_code();
        }
        for routine in wrong {
            // SAFETY: each is alive, and nothing here collects.
            self.retire(unsafe { lasting(routine) }, None);
        }
    }

    fn retire(&mut self, routine: &Routine, at: Option<Cursor>) -> Option<Cursor> {
        if !routine.withdraw() {
            return None;
        }
        let twin = self.generate(routine.template(), routine.clause, Some(&routine.code)).ok()?;
        let (waits, pauses) =
            (routine.code.matching_waits(&twin.code), routine.code.matching_pauses(&twin.code));
        let counterpart = |index: usize, retries: bool| {
            let there = *if retries { &pauses } else { &waits }.get(&index)?;
            let live: fn(&Routine, usize) -> Registers =
                if retries { Routine::live_before } else { Routine::live_across };
            let kept = live(routine, index);
            // Only code that cannot run could make the twin read more.
            live(twin, there).iter().all(|register| kept.contains(register)).then_some(there)
        };
        for site in routine.sites() {
            if let Some(index) = counterpart(site.index.get(), site.retries()) {
                // SAFETY: the registers have just been compared.
                unsafe { site.redirect(twin, index) };
            }
        }
        let at = at.filter(|at| std::ptr::eq(at.routine(), routine))?;
        // SAFETY: as above.
        counterpart(at.index(), false).map(|index| unsafe { Cursor::new(at.frame(), twin, index) })
    }
}
