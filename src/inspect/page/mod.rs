//! The stepper: one HTML file that holds a whole run, and needs nothing else.
//!
//! Every picture has been laid out already, so the script only shows, hides and moves the pieces.
//! `Run` in `page.js` describes the data that it is given.

mod reel;

use rustc_hash::FxHashMap;

use super::diagram::{View, run_pictures};
use super::json::{Json, event_name, fields};
use super::narrate::{caption, promises_made};
use super::picture::{STYLE, escaped};
use super::results::unprinted_values;
use super::skip::{shown_before, without_skipped};
use super::state::State;
use super::streams::stream_pictures;
use super::substitution::{Line, LineKind, texts};
use super::trace::{Ending, Event, TaskKind, Trace};
use crate::syntax::{SourceId, Span};
use reel::{Looks, Reel};

/// How many bytes of the program's output the page holds, and of substitution.
const MOST_OUTPUT: usize = 256 << 10;
const MOST_REWRITING: usize = 512 << 10;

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

/// The lines of substitution, without those of skipped steps, as far as there is room.
fn rewriting(trace: &Trace) -> Json {
    let (numbers, mut room, mut lines) = (shown_before(trace), MOST_REWRITING, Vec::new());
    let is_shown = |line: &Line| trace.steps.get(line.step).is_some_and(|step| !step.is_skipped);
    for mut line in texts(trace).into_iter().filter(is_shown) {
        let is_last = line.text.len() > room;
        if is_last {
            line.text = "the rest is left out of the page; tarry steps prints it".to_owned();
            (line.kind, line.next) = (LineKind::Note, None);
        }
        let kind = match line.kind {
            LineKind::Start => "start",
            LineKind::Step => "step",
            LineKind::Output => "output",
            LineKind::Note => "note",
        };
        let next = line.next.unwrap_or_default();
        let [start, end] =
            [next.start, next.end].map(|at| Json::from(utf16_length(&line.text[..at])));
        room = room.saturating_sub(line.text.len());
        let (step, depth) = (numbers[line.step].into(), line.depth.into());
        lines.push(Json::from_iter([step, depth, kind.into(), line.text.into(), start, end]));
        if is_last {
            break;
        }
    }
    Json::from_iter(lines)
}

fn run_data(trace: &Trace, view: &View, rewriting: Json, looks: &mut Looks) -> Json {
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
    let value = |(step, text): (usize, &str)| Json::from_iter([Json::from(step), text.into()]);
    let (mut environments, mut streams) = (Reel::default(), Reel::default());
    run_pictures(trace, view, |step, picture| environments.add(looks, step, picture));
    stream_pictures(trace, &view.only, |step, picture| streams.add(looks, step, picture));
    Json::object(fields![
        "environments": environments.json(),
        "streams": streams.json(),
        "rewriting": rewriting,
        "values": Json::from_iter(unprinted_values(trace).map(value)),
        "files": Json::from_iter(places.files.iter().map(file)),
        "places": Json::from_iter(places.places),
        "steps": Json::from_iter(steps),
        "output": output,
        "report": if let Ending::Failed { report, .. } = &trace.ending { report.as_str() } else { "" },
    ])
}

/// The trace still has its skipped steps, which substitution needs.
pub fn page(trace: Trace, view: &View) -> String {
    let rewriting = rewriting(&trace);
    let trace = &without_skipped(trace);
    let mut looks = Looks::default();
    let run = run_data(trace, view, rewriting, &mut looks).to_string();
    let looks = looks.markup();
    let is_finished = matches!(trace.ending, Ending::Finished(_));
    let value = |name: &str| match name {
        "name" => escaped(trace.name()),
        "order" => trace.order.name().to_owned(),
        "ending" => escaped(&super::code::clipped(&trace.ending.summary(), 200)),
        "ending-class" => if is_finished { "finished" } else { "stopped" }.to_owned(),
        "style" => format!("{STYLE}{}", include_str!("page.css")),
        "looks" => looks.clone(),
        "run" => run.clone(),
        "script" => include_str!("page.js").to_owned(),
        _ => unreachable!("the template has no {name}"),
    };
    // One pass, so that nothing in the user's text is taken for a name to fill in.
    let parts = include_str!("page.html").split("%%").enumerate();
    parts.map(|(index, part)| if index % 2 == 1 { value(part) } else { part.to_owned() }).collect()
}
