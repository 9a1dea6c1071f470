//! What surrounds each call into the engine: its time limit, its output and its error.
//!
//! A host's conversions are lent the engine, so they may call into it again, or put another engine
//! in its place. Whatever has run a host's code asks [`Engine::check_identity`] before it touches
//! the engine again, and what must be put back afterwards is held apart from the engine.

use super::script::Origin;
use super::unwinding::Mark;
use super::watchdog::Watchdog;
use super::{Engine, Error, ErrorKind, Failure};
use crate::builtins::flush_ports;

/// Each call into the engine from a conversion takes some of the thread's stack.
const DEEPEST_REENTRY: usize = 32;

/// How much time some work is given.
#[derive(Clone, Copy, Default)]
pub enum Time {
    #[default]
    Whole,
    /// What the work before it has left.
    Remaining,
}

impl Engine {
    /// Like [`Engine::attempt`], and unwinds after an error.
    pub(crate) fn supervise<T>(
        &mut self,
        work: impl FnOnce(&mut Engine) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        self.attempt(work).map_err(|error| self.unwind_quietly(error))
    }

    /// Does work under the time limit, writes out its output, and explains its failure. The caller
    /// reports that, and must then [`Engine::unwind`].
    pub(crate) fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Engine) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        self.attempt_in(Time::Whole, work)
    }

    pub(super) fn attempt_in<T>(
        &mut self,
        time: Time,
        work: impl FnOnce(&mut Engine) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        let (identity, calls, depth) = (self.identity, self.calls.clone(), self.calls.get());
        if depth >= DEEPEST_REENTRY {
            let message =
                format!("calls into the engine may be nested only {DEEPEST_REENTRY} deep");
            return Err(Error::new(message));
        }
        let (watchdog, outer) = (self.watchdog.clone().filter(|_| depth == 0), self.extents.mark());
        match (&watchdog, time) {
            (Some(watchdog), Time::Whole) => watchdog.arm(),
            (Some(watchdog), Time::Remaining) => watchdog.resume(),
            (None, _) => {}
        }
        calls.set(depth + 1);
        let mut result = work(self);
        if depth > 0 && self.identity == identity {
            result = result.map_err(|failure| self.unwind_within(outer, failure));
        }
        calls.set(depth);
        watchdog.iter().for_each(|watchdog| watchdog.disarm());
        self.check_identity(identity)?;
        if depth > 0 {
            result.map_err(|failure| self.explain(failure))
        } else {
            self.settle(outer, result)
        }
    }

    /// Ends the outermost call.
    fn settle<T>(&mut self, outer: Mark, result: Result<T, Failure>) -> Result<T, Error> {
        let flushed = flush_ports(&mut self.vm.context);
        let result = result.map_err(|failure| self.explain(failure));
        let cause = result.as_ref().err().map(Error::kind);
        if cause == Some(ErrorKind::Interrupted) || self.has_timed_out() {
            self.vm.context.interrupt.clear();
        }
        self.extents.note_ending(outer, cause);
        (self.origin, self.refusal) = (Origin::default(), None);
        result.and_then(|value| flushed.map(|()| value).map_err(super::transcript::output_error))
    }

    pub(super) fn has_timed_out(&self) -> bool {
        self.watchdog.as_deref().is_some_and(Watchdog::expired)
    }

    /// Fails if this is no longer the engine that had the identity. Nothing that came from that
    /// one may then be used.
    pub(super) fn check_identity(&self, identity: u64) -> Result<(), Error> {
        if self.identity == identity {
            return Ok(());
        }
        let message = "a conversion replaced the engine while it was running a program";
        Err(Error::of_kind(ErrorKind::Conversion, message))
    }
}
