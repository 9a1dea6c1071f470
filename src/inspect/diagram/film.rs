//! Replays a run, and says at each step what the program is doing.

use rustc_hash::FxHashSet;

use super::View;
use super::camera::{Allowance, Camera, Focus};
use super::scene::Scene;
use super::search::Detail;
use crate::inspect::results::top_level_value;
use crate::inspect::state::State;
use crate::inspect::trace::{Event, GLOBAL, Item, ROOT, Step, TaskId, TaskKind, Trace};

/// Gives `take` the state and the focus after each step that is `wanted`, counted from zero.
fn replay(
    trace: &Trace,
    wanted: impl Fn(usize) -> bool,
    mut take: impl FnMut(usize, &State, Focus),
) {
    let (mut state, mut previous) = (State::default(), ROOT);
    // The objects that each task has been given, and so may be holding as operands.
    let mut received: Vec<Vec<Item>> = vec![Vec::new(); trace.tasks.len()];
    for (number, step) in trace.steps.iter().enumerate() {
        state.apply(&step.changes);
        let latest = match &step.event {
            Event::Return { value, .. } | Event::Remember { value, .. } => Some(&value.item),
            _ => None,
        };
        let latest = latest.filter(|item| matches!(item, Item::Object(_)));
        if trace.tasks[step.task].kind.holds_operands() {
            received[step.task].extend(latest.cloned());
        }
        if wanted(number) {
            let stack: Vec<_> = trace.stack(step.task).collect();
            let forcing = stack.iter().filter_map(|&task| trace.tasks[task].kind.promise());
            let held = stack.iter().flat_map(|&task| &received[task]).chain(latest).cloned();
            let mut seen = FxHashSet::default();
            let frames = stack.iter().map(|&task| trace.tasks[task].frame);
            let returning = returning(trace, step, previous);
            let innermost = returning.or_else(|| call_around(trace, step.task));
            let focus = Focus {
                stack: frames.filter(|&frame| seen.insert(frame)).collect(),
                held: forcing.map(Item::Object).chain(held).collect(),
                running: innermost.map(|call| trace.tasks[call].span),
                result: match (&step.event, returning) {
                    (Event::Return { value, .. }, Some(call)) => {
                        Some((trace.tasks[call].frame, value.item.clone()))
                    }
                    _ => top_level_value(trace, number).map(|value| (GLOBAL, value.item.clone())),
                },
            };
            take(number, &state, focus);
        }
        previous = step.task;
    }
}

/// The call whose body a task is part of.
fn call_around(trace: &Trace, task: TaskId) -> Option<TaskId> {
    let kind = |task: TaskId| &trace.tasks[task].kind;
    (trace.stack(task).take_while(|&task| kind(task).promise().is_none()))
        .find(|&task| matches!(kind(task), TaskKind::Apply { .. }))
}

/// The call that a step ends, given the task of the step before.
fn returning(trace: &Trace, step: &Step, previous: TaskId) -> Option<TaskId> {
    let Event::Return { task, .. } = step.event else { return None };
    call_around(trace, previous).filter(|&call| trace.stack(call).any(|outer| outer == task))
}

/// Gives `take` each step that is `wanted` and looks new, counted from zero, and its scene.
pub fn film(
    trace: &Trace,
    (view, allowance): (&View, Allowance),
    wanted: impl Fn(usize) -> bool,
    mut take: impl FnMut(usize, Scene),
) {
    let mut camera = Camera::new(&trace.sources, view, allowance);
    camera.hidden = view.skip.hidden_names(trace);
    // One choice for the whole run, so that a list keeps its look from step to step.
    let is_telling = |number: usize| !trace.steps[number].changes.is_empty() || !wanted(number + 1);
    if camera.detail == Detail::Usual {
        replay(
            trace,
            |number| wanted(number) && (is_telling(number) || number + 1 == trace.steps.len()),
            |_, state, focus| camera.judge_crowding(state, &focus),
        );
    }
    let mut latest = None;
    replay(trace, &wanted, |number, state, focus| {
        if !trace.steps[number].changes.is_empty() || latest.as_ref() != Some(&focus) {
            take(number, camera.environment(state, &focus));
            latest = Some(focus);
        }
    });
}
