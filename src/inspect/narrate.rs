//! A trace in words: one line for each step, indented by how many values are being waited for.

use std::fmt::Write;

use super::code;
use super::state::State;
use super::trace::*;
use crate::heap::Symbol;

const CODE_COLUMNS: usize = 60;
/// Beyond this many levels, a number stands for the indentation.
const DEEPEST_INDENT: usize = 20;

fn bound(bindings: &[(Symbol, Shown)]) -> String {
    let each = bindings.iter().map(|(name, value)| format!("{} = {}", word(*name), value.text));
    let all = each.collect::<Vec<_>>().join(", ");
    if all.is_empty() { all } else { format!(": {all}") }
}

fn word(name: Symbol) -> String {
    code::clipped(name.name(), CODE_COLUMNS)
}

/// What a task does. The state is any in which the task has begun.
pub fn task_caption(trace: &Trace, state: &State, task: &Task) -> String {
    let expression = || code::expression(&trace.sources, task.span, CODE_COLUMNS);
    let (parent, name) = state.frames[task.frame].origin.unzip();
    let frame =
        || format!("{} under {}", frame_name(task.frame), frame_name(parent.unwrap_or(GLOBAL)));
    let name = name.map(word).unwrap_or_default();
    match &task.kind {
        TaskKind::TopLevel => String::new(),
        TaskKind::Eval { .. } => format!("eval {}", expression()),
        TaskKind::Apply { tail, bindings } => {
            let verb = if *tail { "tail call" } else { "apply" };
            format!("{verb} {name} in {}{}", frame(), bound(bindings))
        }
        TaskKind::Let { bindings } => format!("{name} in {}{}", frame(), bound(bindings)),
        &TaskKind::Force(promise) if let Some(recipe) = state.recipe(promise) => {
            format!("force {}: {}", state.promise_name(promise), state.code_text(&recipe.code))
        }
        &TaskKind::Force(promise) => {
            format!(
                "force {}: {} in {}",
                state.promise_name(promise),
                expression(),
                frame_name(task.frame)
            )
        }
    }
}

/// What happens in a step. The state is the one after it.
pub fn caption(trace: &Trace, state: &State, step: &Step) -> String {
    match &step.event {
        Event::Begin => task_caption(trace, state, &trace.tasks[step.task]),
        Event::Return { task, value } => match trace.tasks[*task].kind {
            TaskKind::Force(promise) => {
                format!("{} => {}", state.promise_name(promise), value.text)
            }
            _ => format!("=> {}", value.text),
        },
        Event::Assign { name, frame, value, defines } => {
            let verb = if *defines { "define" } else { "set!" };
            format!("{verb} {} = {} in {}", word(*name), value.text, frame_name(*frame))
        }
        Event::Remember { promise, value } => {
            format!("{} => {} from memory", state.promise_name(*promise), value.text)
        }
        Event::Compute { call, value } => format!("{} => {}", state.code_text(call), value.text),
        Event::End => trace.ending.summary(),
    }
}

/// A line for each promise that a step is the first to meet. The state is any after it.
pub fn promises_made(trace: &Trace, state: &State, step: &Step) -> Vec<String> {
    let made = step.changes.iter().filter_map(|change| match change {
        Change::Object { object: Object::Promise { number, state: promised }, .. } => {
            match *promised {
                Promised::Waiting { span, frame, is_operand } => {
                    let code = code::promised(&trace.sources, span, is_operand, CODE_COLUMNS);
                    Some(format!("delay P{number}: {code} in {}", frame_name(frame)))
                }
                Promised::BuiltIn(ref recipe) => {
                    Some(format!("delay P{number}: {}", state.code_text(&recipe.code)))
                }
                Promised::Hidden => Some(format!("delay P{number}: built-in code")),
                Promised::Forced(_) => None,
            }
        }
        _ => None,
    });
    made.collect()
}

fn add_line(text: &mut String, margin: &str, depth: usize, line: &str) {
    let bars = "| ".repeat(depth.min(DEEPEST_INDENT));
    let number = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
    _ = writeln!(text, "{margin} {bars}{number}{line}");
}

/// Each step has its number in the margin. What the program prints has `>` there.
pub fn narration(trace: &Trace) -> String {
    let depths = trace.depths(TaskKind::holds_operands);
    let width = trace.steps.len().to_string().len();
    let (mut text, mut state, mut opened) = (String::new(), State::default(), None);
    let (mut previous, mut is_mid_line, blank) = (ROOT, false, " ".repeat(width));
    for (number, step) in (1..).zip(&trace.steps) {
        // A newline that only ends a line which has been shown is not worth another.
        let output = step.output.strip_prefix('\n').filter(|_| is_mid_line).unwrap_or(&step.output);
        for line in output.lines() {
            _ = writeln!(text, "{:>width$} {line}", ">");
        }
        is_mid_line = step.output.chars().next_back().map_or(is_mid_line, |last| last != '\n');
        let depth = match step.event {
            Event::Begin => depths[trace.tasks[step.task].parent],
            Event::End => 0,
            _ => depths[step.task],
        };
        state.apply(&step.changes);
        let made = promises_made(trace, &state, step);
        let inner =
            if matches!(step.event, Event::Return { .. }) { depths[previous] } else { depth };
        made.iter().for_each(|line| add_line(&mut text, &blank, inner, line));
        let caption = caption(trace, &state, step);
        let is_immediate = made.is_empty() && output.is_empty();
        match &step.event {
            Event::Return { task, value } if opened == Some(*task) && is_immediate => {
                text.pop();
                _ = writeln!(text, " => {}", value.text);
            }
            _ => add_line(&mut text, &format!("{number:>width$}"), depth, &caption),
        }
        opened = matches!(step.event, Event::Begin).then_some(step.task);
        previous = step.task;
    }
    text
}
