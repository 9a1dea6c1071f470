//! What happens when compiled code has assumed something that stops being true: that a global
//! keeps its value, that it holds no suspension, or that no procedure is lazy.
//!
//! Later calls get new routines. Frames that are waiting move to a twin that assumes nothing. All
//! machine code is discarded, and is made again if it is still hot.

use std::rc::Rc;

use super::Vm;
use super::code::Routine;
use crate::compile::Tree;
use crate::heap::{Global, Value};

/// A global that breaks assumptions this often is not assumed again.
const MOST_CHANGES: u8 = 4;

impl Vm {
    /// Defines or assigns a global while the vm is idle.
    pub fn define(&mut self, global: &Global, value: Value) {
        self.assign(global, value, None);
    }

    /// Says where a frame that is `at` an instruction goes on, if its routine has become stale.
    pub(super) fn assign<'a>(
        &mut self,
        global: &Global,
        value: Value,
        at: Option<(&Routine, usize)>,
    ) -> Option<(&'a Routine, usize)> {
        let changed = global.get() != Some(value);
        global.initialize(&mut self.context.heap, value);
        if !changed || !global.assumed.replace(false) {
            return None;
        }
        global.changes.set(global.changes.get() + 1);
        global.changeable.set(global.changeable.get() || global.changes.get() >= MOST_CHANGES);
        self.retire(at, |routine| {
            routine.code.assumed.iter().any(|each| Rc::as_ptr(each) == global)
        })
    }

    /// Prepares older code for a form that brings lazy procedures or suspended definitions.
    pub(super) fn admit_laziness(&mut self, tree: &Tree) {
        let first_lazy = !self.lazy_procedures && tree.has_lazy_procedures();
        self.lazy_procedures |= first_lazy;
        let mut misread = false;
        for global in &tree.suspending {
            global.suspends.set(true);
            misread |= global.read_plainly.replace(false);
        }
        if first_lazy || misread {
            self.retire(None, |_| true);
        }
    }

    fn retire<'a>(
        &mut self,
        at: Option<(&Routine, usize)>,
        is_wrong: impl Fn(&Routine) -> bool,
    ) -> Option<(&'a Routine, usize)> {
        self.discard_machine_code();
        let mut moved = None;
        let routines: Vec<_> = self.units.iter().flat_map(|unit| unit.routines()).collect();
        for routine in routines {
            let template = routine.template();
            let is_current = template
                .cached_routine(routine.clause)
                .is_some_and(|each| std::ptr::eq(each, routine));
            if !is_current || !is_wrong(routine) {
                continue;
            }
            routine.stale.set(true);
            template.routines.borrow_mut().remove(&routine.clause);
            template.entries.iter().for_each(|entry| entry.set_routine(None));
            let Ok(twin) = self.generate(template, routine.clause, Some(&routine.code)) else {
                continue;
            };
            let matching = routine.code.matching(&twin.code);
            let counterpart = |index: usize| {
                let kept = routine.live_across(index);
                let there = *matching.get(&index)?;
                // Only code that cannot run could make the twin read more.
                twin.live_across(there)
                    .iter()
                    .all(|register| kept.contains(register))
                    .then_some(there)
            };
            for site in
                routine.sites().into_iter().filter(|site| matching.contains_key(&site.index.get()))
            {
                if let Some(index) = counterpart(site.index.get()).filter(|_| !site.retries()) {
                    site.redirect(twin, index);
                }
            }
            if let Some((_, index)) = at.filter(|&(running, _)| std::ptr::eq(running, routine)) {
                moved = counterpart(index).map(|index| (twin, index));
            }
        }
        moved
    }
}
