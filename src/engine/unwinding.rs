//! Leaving the dynamic extents that a failed run was in, so that `dynamic-wind` exits run and
//! `fluid-let` restores its variables.
//!
//! A failed run gives up its frames but leaves its dynamic environment, which is unwound in a run
//! of its own once the error has been reported. An exit that fails leaves the rest in the same way.

use super::supervision::Time;
use super::{Engine, Error, ErrorKind, Failure};
use crate::heap::{Root, symbol};

/// Exits that keep failing may be making further ones without end.
const MOST_FAILED_EXITS: usize = 100;

/// The dynamic environments of failed runs, outermost first.
#[derive(Default)]
pub struct Extents {
    states: Vec<Root>,
    time: Time,
    has_been_stopped: bool,
    failures: usize,
}

/// How many extents belong to the runs around the present one.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl Extents {
    pub fn mark(&self) -> Mark {
        Mark(self.states.len())
    }

    /// Adds the extent of a run that began at the mark, outside those of any runs within it.
    pub fn enclose(&mut self, Mark(outer): Mark, state: Root) {
        if !state.get().is_null() {
            self.states.insert(outer.min(self.states.len()), state);
        }
    }

    /// Decides, from what ended a call into the engine, whether exits may run and for how long.
    pub fn note_ending(&mut self, Mark(outer): Mark, cause: Option<ErrorKind>) {
        use ErrorKind::*;
        let is_stop = matches!(cause, Some(HeapLimit | StackLimit | Timeout | Interrupted));
        match cause {
            None => self.states.truncate(outer),
            Some(Exit(_)) => self.states.clear(),
            _ if is_stop && self.has_been_stopped || self.failures == MOST_FAILED_EXITS => {
                self.states.clear();
            }
            _ => {
                self.time = if is_stop { Time::Whole } else { Time::Remaining };
                self.has_been_stopped |= is_stop;
                self.failures += 1;
            }
        }
        if self.states.is_empty() {
            *self = Extents::default();
        }
    }
}

/// Whether a host's call must end with this error, where after another it could go on.
pub fn ends_the_call(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Exit(_) | ErrorKind::Interrupted | ErrorKind::Timeout)
}

impl Engine {
    /// Runs the exits that the latest error skipped, as far as an error in one. The caller reports
    /// that, and calls this again.
    pub(crate) fn unwind(&mut self) -> Result<(), Error> {
        if self.extents.states.is_empty() || self.calls.get() > 0 {
            return Ok(());
        }
        if self.vm.context.heap.is_over_limit() {
            self.vm.collect_fully();
        }
        self.attempt_in(self.extents.time, |engine| engine.unwind_to(Mark(0)))
    }

    /// Reports an error and unwinds, reporting the errors of exits too. Gives all the errors.
    pub(crate) fn conclude(&mut self, error: Error) -> Vec<Error> {
        let (mut errors, mut next) = (Vec::new(), Some(error));
        while let Some(error) = next {
            self.report(&error);
            errors.push(error);
            next = self.unwind().err();
        }
        errors
    }

    /// Unwinds for a host, which gets one error: the first, unless a later one must end the call.
    pub(super) fn unwind_quietly(&mut self, mut error: Error) -> Error {
        while let Err(later) = self.unwind() {
            error = if ends_the_call(&later) {
                later.with_notes([format!("this was while unwinding from: {error}")])
            } else {
                error.with_notes([format!("then, while unwinding: {later}")])
            };
        }
        error
    }

    /// Unwinds runs that were started within another, whose program may handle their failure.
    pub(super) fn unwind_within(&mut self, outer: Mark, failure: Failure) -> Failure {
        let identity = self.identity;
        for _ in 0..MOST_FAILED_EXITS {
            match failure.is_catchable().then(|| self.unwind_to(outer)) {
                None | Some(Ok(())) => return failure,
                Some(Err(later)) if !later.is_catchable() || self.identity != identity => {
                    return later;
                }
                Some(Err(later)) => {
                    let later = self.explain(later);
                    self.report(&later);
                }
            }
        }
        self.extents.states.truncate(outer.0);
        failure
    }

    fn unwind_to(&mut self, Mark(outer): Mark) -> Result<(), Failure> {
        while self.extents.states.len() > outer
            && let Some(state) = self.extents.states.pop().map(|state| state.get())
        {
            self.apply_built_in(symbol!("%unwind-from"), &[state])?;
        }
        Ok(())
    }
}
