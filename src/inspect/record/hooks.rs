//! The primitives that instrumented code and `(trace name)` call.

use super::recorder::{Recorder, misuse, recorder};
use super::wrapper::ORIGINAL;
use crate::heap::Value;
use crate::inspect::code::clipped;
use crate::syntax::{Style, shortened};
use crate::vm::{Context, Outcome, Rest, describe, frames_depth, primitives};

const VALUE_COLUMNS: usize = 200;

/// Hands work to the recorder, if it knows the site and the task.
fn report<T>(
    context: &mut Context,
    (site, task): (Option<usize>, Option<usize>),
    work: impl FnOnce(&mut Recorder, &mut Context) -> Outcome<T>,
) -> Outcome<T> {
    let is_known = |recorder: &Recorder| {
        site.is_none_or(|site| site < recorder.sites.len())
            && task.is_none_or(|task| task < recorder.observer.tasks.len())
    };
    let recorder = recorder(context).filter(|recorder| is_known(&recorder.borrow()));
    let recorder = recorder.ok_or_else(misuse)?;
    work(&mut recorder.borrow_mut(), context)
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
    /// An expression is about to be evaluated. Gives its task.
    "%trace-begin" (site: usize, within: usize) {
        report(context, (Some(site), Some(within)), |it, context| it.begin(context, site, within))?
    }
    /// An expression has its value.
    "%trace-end" (site: usize, task: usize, value: Value) {
        report(context, (Some(site), Some(task)), |it, context| it.end(context, site, task, value))?
    }
    /// A procedure has been called. Gives the task that waits for it, or `#f` after a tail call.
    "%trace-wait" (frames: Value) {
        report(context, (None, None), |it, _| Ok(it.waiter(frames_depth(frames))))?
    }
    /// The body of a procedure is about to run. Gives its task.
    "%trace-apply" (site: usize, within: usize, frames: Value, values: Rest) {
        let depth = Some(frames_depth(frames));
        report(context, (Some(site), Some(within)), |it, context| {
            it.enter(context, (site, within), depth, values)
        })?
    }
    /// The procedure that a task waits for has its value.
    "%trace-return" (waiter: usize, value: Value) {
        report(context, (None, Some(waiter)), |it, context| it.leave(context, waiter, value))?
    }
    /// The body of a `let` is about to run. Gives its task.
    "%trace-let" (site: usize, within: usize, values: Rest) {
        report(context, (Some(site), Some(within)), |it, context| {
            it.enter(context, (site, within), None, values)
        })?
    }
    /// A part of a special form is about to run, under the form's task.
    "%trace-resume" (task: usize) {
        report(context, (None, Some(task)), |it, _| {
            it.resume(task);
            Ok(())
        })?
    }
    /// A variable has been given a value.
    "%trace-assign" (site: usize, within: usize, value: Value) {
        report(context, (Some(site), Some(within)), |it, context| {
            it.assign(context, site, within, value)
        })?
    }
    /// A value may be about to be forced. Gives the value.
    "%trace-need" (site: usize, value: Value) {
        report(context, (Some(site), None), |it, context| it.need(context, site, value))?;
        value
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
