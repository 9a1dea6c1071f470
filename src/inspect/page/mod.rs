//! The stepper: one HTML file that holds a whole run, and needs nothing else.
//!
//! Every piece of every step's diagram is in the page, marked with the steps that show it, so the
//! script only shows and hides. `Run` in `page.js` describes the data that it is given.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::diagram::{Frames, Picture, STYLE, escaped, run_picture};
use super::json::{Json, event_name, fields};
use super::narrate::{caption, promises_made};
use super::state::State;
use super::trace::{Ending, Event, TaskKind, Trace};
use crate::syntax::{SourceId, Span};

/// How many bytes of the program's output the page holds.
const MOST_OUTPUT: usize = 256 << 10;

/// The places in the source that steps refer to, each once.
struct Places<'a> {
    trace: &'a Trace,
    files: Vec<SourceId>,
    numbers: FxHashMap<Span, usize>,
    places: Vec<Json>,
}

/// JavaScript counts text in these.
fn utf16_length(text: &str) -> usize {
    text.encode_utf16().count()
}

impl Places<'_> {
    fn number(&mut self, span: Span) -> Option<usize> {
        let excerpt = self.trace.sources.excerpt(span)?;
        Some(*self.numbers.entry(span).or_insert_with(|| {
            let file =
                self.files.iter().position(|&file| file == span.source).unwrap_or_else(|| {
                    self.files.push(span.source);
                    self.files.len() - 1
                });
            let start = utf16_length(&self.trace.sources.text(span.source)[..span.start as usize]);
            self.places.push(Json::from_iter([file, start, start + utf16_length(excerpt)]));
            self.places.len() - 1
        }))
    }
}

fn run_data(trace: &Trace) -> Json {
    let files = vec![trace.program.source];
    let mut places = Places { trace, files, numbers: FxHashMap::default(), places: Vec::new() };
    let depths =
        trace.depths(|kind| !matches!(kind, TaskKind::Eval { tail: true } | TaskKind::Let { .. }));
    let (mut state, mut output, mut printed) = (State::default(), String::new(), 0);
    // For each task: the step that began the innermost call or force on its stack.
    let mut calls = vec![None; trace.tasks.len()];
    let mut steps = Vec::new();
    for (number, step) in trace.steps.iter().enumerate() {
        if output.len() < MOST_OUTPUT {
            let before = output.len();
            output += &step.output[..step.output.ceil_char_boundary(MOST_OUTPUT - before)];
            output += if output.len() >= MOST_OUTPUT { "\n… the rest is left out" } else { "" };
            printed += utf16_length(&output[before..]);
        }
        state.apply(&step.changes);
        let made = promises_made(trace, &state, step);
        let task = &trace.tasks[step.task];
        let is_call = matches!(task.kind, TaskKind::Apply { .. } | TaskKind::Force(_));
        if matches!(step.event, Event::Begin) {
            calls[step.task] = if is_call { Some(number) } else { calls[task.parent] };
        }
        let begins_call = is_call && matches!(step.event, Event::Begin);
        let words = std::iter::once(caption(trace, &state, step)).chain(made).take(4);
        steps.push(Json::from_iter([
            Json::from(event_name(trace, step)),
            words.collect::<Vec<_>>().join("  ·  ").into(),
            places.number(step.span).into(),
            depths[step.task].into(),
            calls[if begins_call { task.parent } else { step.task }].into(),
            printed.into(),
        ]));
    }
    let file = |&file: &SourceId| {
        let name = trace.sources.get(file).map_or("", |source| &source.name);
        Json::from_iter([name, trace.sources.text(file)])
    };
    Json::object(fields![
        "files": Json::from_iter(places.files.iter().map(file)),
        "places": Json::from_iter(places.places),
        "steps": Json::from_iter(steps),
        "output": output,
        "report": if let Ending::Failed { report, .. } = &trace.ending { report.as_str() } else { "" },
    ])
}

fn diagram(Picture { width, height, pieces }: &Picture) -> String {
    let mut svg = format!(
        "<svg id=\"diagram\" class=\"diagram\" role=\"img\" aria-label=\"Environment diagram\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n"
    );
    for piece in pieces {
        let steps: Vec<_> =
            piece.life.0.iter().map(|steps| format!("{} {}", steps.start, steps.end)).collect();
        let class = if piece.class.is_empty() {
            String::new()
        } else {
            format!(" class=\"{}\"", piece.class)
        };
        _ = writeln!(svg, "<g{class} data-steps=\"{}\">{}</g>", steps.join(" "), piece.elements);
    }
    svg + "</svg>"
}

pub fn page(trace: &Trace, frames: Frames) -> String {
    let is_finished = matches!(trace.ending, Ending::Finished(_));
    let value = |name: &str| match name {
        "name" => escaped(trace.name()),
        "order" => trace.order.name().to_owned(),
        "ending" => escaped(&super::code::clipped(&trace.ending.summary(), 200)),
        "ending-class" => if is_finished { "finished" } else { "stopped" }.to_owned(),
        "style" => format!("{STYLE}{}", include_str!("page.css")),
        "diagram" => diagram(&run_picture(trace, frames)),
        "run" => run_data(trace).to_string(),
        "script" => include_str!("page.js").to_owned(),
        _ => unreachable!("the template has no {name}"),
    };
    // One pass, so that nothing in the user's text is taken for a name to fill in.
    let parts = include_str!("page.html").split("%%").enumerate();
    parts.map(|(index, part)| if index % 2 == 1 { value(part) } else { part.to_owned() }).collect()
}
