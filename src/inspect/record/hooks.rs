//! The primitives that instrumented code and `(trace name)` call.

use super::recorder::{Recorder, misuse, recorder};
use super::wrapper::ORIGINAL;
use crate::heap::Value;
use crate::inspect::code::clipped;
use crate::inspect::trace::{ROOT, TaskId};
use crate::syntax::{Style, shortened};
use crate::vm::{Context, Outcome, Rest, describe, frames_depth, primitives};

const VALUE_COLUMNS: usize = 200;

/// Hands work to the recorder. Code that outlives its recording goes on without one.
fn report<T: Default>(
    context: &mut Context,
    (site, task): (usize, TaskId),
    work: impl FnOnce(&mut Recorder, &mut Context) -> Outcome<T>,
) -> Outcome<T> {
    match recorder(context).filter(|recorder| recorder.borrow().sites.has(site)) {
        None => Ok(T::default()),
        Some(recorder) if task >= recorder.borrow().observer.tasks.len() => Err(misuse()),
        Some(recorder) => work(&mut recorder.borrow_mut(), context),
    }
}

/// The same, for work that needs no task and cannot fail.
fn tell<T: Default>(
    context: &mut Context,
    site: usize,
    work: impl FnOnce(&mut Recorder) -> T,
) -> Outcome<T> {
    report(context, (site, ROOT), |recorder, _| Ok(work(recorder)))
}

fn written(value: Value) -> String {
    match value.as_suspension().map(|suspension| suspension.forced()) {
        Some(None) => "#<unevaluated>".to_owned(),
        forced => {
            let value = forced.flatten().unwrap_or(value);
            clipped(&shortened(value, Style::Write, 4 * VALUE_COLUMNS), VALUE_COLUMNS)
        }
    }
}

primitives! { TRACING, |context|
    /// A top-level form is about to run.
    "%trace-form" (site: usize) { tell(context, site, |it| it.begin_form(site))? }
    /// A top-level form has its value.
    "%trace-result" (site: usize, value: Value) { tell(context, site, |it| it.end_form(site, value))? }
    /// An expression is about to be evaluated. Gives its task.
    "%trace-begin" (site: usize, within: usize) {
        report(context, (site, within), |it, context| it.begin(context, site, within))?
    }
    /// An expression has its value.
    "%trace-end" (site: usize, task: usize, value: Value) {
        report(context, (site, task), |it, context| it.end(context, site, task, value))?
    }
    /// A top-level expression has its value.
    "%trace-finish" (site: usize, value: Value) {
        report(context, (site, ROOT), |it, context| it.end_latest(context, site, value))?
    }
    /// A procedure has been called. Gives the task that waits for it, or `#f` after a tail call.
    "%trace-wait" (site: usize, frames: Value) {
        tell(context, site, |it| it.waiter(frames_depth(frames)))?
    }
    /// The body of a procedure is about to run. Gives its task.
    "%trace-apply" (site: usize, within: usize, frames: Value, values: Rest) {
        let depth = Some(frames_depth(frames));
        report(context, (site, within), |it, context| it.enter(context, (site, within), depth, values))?
    }
    /// A tail call is about to be made, on top of a frame that is kept only for backtraces.
    "%trace-hold" (site: usize, frames: Value) { tell(context, site, |it| it.hold(frames_depth(frames)))? }
    /// The procedure that a task waits for has its value.
    "%trace-return" (site: usize, waiter: usize, value: Value) {
        report(context, (site, waiter), |it, context| it.leave(context, waiter, value))?
    }
    /// The body of a `let` is about to run. Gives its task.
    "%trace-let" (site: usize, within: usize, values: Rest) {
        report(context, (site, within), |it, context| it.enter(context, (site, within), None, values))?
    }
    /// A handler is about to run, under the task of its `guard`.
    "%trace-resume" (site: usize, task: usize) {
        report(context, (site, task), |it, _| {
            it.current = task;
            Ok(())
        })?
    }
    /// A variable has been given a value.
    "%trace-assign" (site: usize, within: usize, value: Value) {
        report(context, (site, within), |it, context| it.assign(context, site, within, value))?
    }
    /// A value may be about to be called or forced. Gives the value.
    "%trace-need" (site: usize, value: Value) {
        report(context, (site, ROOT), |it, context| it.need(context, site, value))?;
        value
    }
    /// A number by which a promise that is about to be made will make itself known.
    "%trace-token" (site: usize) { tell(context, site, Recorder::token)? }
    /// A promise has been made, and its code has these values in it. Gives the promise.
    "%trace-made" (site: usize, within: usize, token: usize, promise: Value, values: Rest) {
        report(context, (site, within), |it, context| {
            it.announce(context, (site, within, token), promise, values)
        })?;
        promise
    }
    /// The promise with this token is about to be computed. Gives its task.
    "%trace-force" (site: usize, token: usize) {
        report(context, (site, ROOT), |it, context| it.force(context, site, token))?
    }
    /// A built-in procedure has been called.
    "%trace-enter" (site: usize) { tell(context, site, |it| it.enter_built_in(site))? }
    /// Built-in code is about to call an operator, which may force its operand. Gives the operand.
    "%trace-pass" (site: usize, operator: Value, operand: Value) {
        report(context, (site, ROOT), |it, context| it.pass(context, site, operator, operand))?;
        operand
    }
    /// Whether built-in code is to report its call of an operator.
    "%trace-shows?" (site: usize, operator: Value) {
        tell(context, site, |it| it.makers.is_worth_showing(operator))?
    }
    /// Built-in code has had the result of a call, which has these parts.
    "%trace-compute" (site: usize, result: Value, parts: Rest) {
        report(context, (site, ROOT), |it, context| it.compute(context, site, result, parts))?
    }
    /// The depth of the frames, not counting one on top that a recorded run has added.
    "%traced-depth" (frames: Value) {
        let depth = frames_depth(frames);
        recorder(context).map_or(depth, |recorder| recorder.borrow().plain_depth(depth))
    }
    /// The values, which may be suspensions, as a string with a space before each.
    "%traced-text" (values: Rest) {
        values.iter().map(|&value| format!(" {}", written(value))).collect::<String>()
    }
    /// The procedure that a tracing wrapper calls; any other value is given back as it is.
    "%untraced" (value: Value) {
        let captured = describe(value).map(|code| code.captured).unwrap_or_default();
        captured.iter().find(|(name, _)| name.name() == ORIGINAL).map_or(value, |&(_, it)| it)
    }
}
