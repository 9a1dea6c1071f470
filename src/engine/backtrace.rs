//! A backtrace as a few lines: the user's own frames, each place once.

use super::Place;
use super::quantity::{count, counted};
use crate::heap::{Role, Symbol};
use crate::syntax::Span;
use crate::vm::{Backtrace, Frame};

const INNERMOST_SHOWN: usize = 6;
const OUTERMOST_SHOWN: usize = 2;

/// The innermost frame that the user wrote.
pub fn innermost(backtrace: &Backtrace) -> Option<&Frame> {
    backtrace.frames.iter().find(|frame| frame.span.is_known())
}

pub fn depth(backtrace: &Backtrace) -> usize {
    backtrace.omitted + backtrace.frames.iter().map(|frame| frame.repeats).sum::<usize>()
}

/// Whether a name is not private to Tarry's own libraries.
pub fn is_public(name: &Symbol) -> bool {
    !name.name().starts_with('%')
}

/// A frame of the code that recurs most, and if possible of the user's code.
pub fn most_frequent(backtrace: &Backtrace) -> Option<&Frame> {
    let weight = |frame: &Frame| {
        let same = |other: &&Frame| (other.name, other.made_at) == (frame.name, frame.made_at);
        let repeats: usize = backtrace.frames.iter().filter(same).map(|other| other.repeats).sum();
        (
            repeats > 2,
            frame.span.is_known(),
            frame.name.is_some_and(|name| is_public(&name)),
            repeats,
        )
    };
    backtrace.frames.iter().rev().max_by_key(|frame| weight(frame))
}

/// Starts at the call that recurs, and not at whichever step happened to meet the limit.
pub fn from_recursion(mut backtrace: Backtrace) -> Backtrace {
    let frames = &backtrace.frames;
    let recurs = |frame: &Frame| {
        let same = frames.iter().filter(|other| other.span == frame.span);
        frame.span.is_known() && same.map(|other| other.repeats).sum::<usize>() > 2
    };
    let first = frames.iter().position(recurs).unwrap_or(0);
    backtrace.frames.drain(..first);
    backtrace
}

/// One place in the user's code that was waiting, however many times.
struct Entry {
    frame: Frame,
    /// What it was waiting for: the role of the next frame in, and the built-in between them.
    callee: Option<(Role, Option<Symbol>)>,
}

fn entries(
    backtrace: &Backtrace,
    form: Span,
    mentions: impl Fn(Span, Symbol) -> bool,
) -> Vec<Entry> {
    let mut frames = backtrace.frames.clone();
    let within =
        |span: Span| span.source == form.source && form.start <= span.start && span.end <= form.end;
    // A top-level form that made a tail call has left no frame.
    if form.is_known() && !frames.iter().any(|frame| frame.top_level && within(frame.span)) {
        let is_loader = |frame: &Frame| {
            frame.top_level && frame.span.is_known() && frame.span.source != form.source
        };
        let (role, span, made_at) = (Role::Procedure, form, form);
        let frame = Frame { name: None, role, top_level: true, made_at, span, repeats: 1 };
        frames.insert(frames.iter().position(is_loader).unwrap_or(frames.len()), frame);
    }
    let mut entries = Vec::<Entry>::new();
    let mut callee: Option<(Role, Option<Symbol>)> = None;
    for frame in frames {
        if !frame.span.is_known() {
            callee = callee.map(|(role, through)| match frame.role {
                Role::Procedure => (role, frame.name.filter(is_public).or(through)),
                delayed => (delayed, None),
            });
            continue;
        }
        // A name that the user did not write there may be that of a loop inside a built-in.
        let inner = (callee.replace((frame.role, None)))
            .map(|(role, through)| (role, through.filter(|&name| mentions(frame.span, name))));
        match entries.iter_mut().find(|entry| entry.frame.span == frame.span) {
            Some(entry) => entry.frame.repeats += frame.repeats,
            None => entries.push(Entry { frame, callee: inner }),
        }
    }
    entries
}

/// `form` is the top-level form that was running. `mentions` says whether a place has a name in its text.
pub fn notes(
    backtrace: &Backtrace,
    form: Span,
    place: impl Fn(Span) -> Option<Place>,
    mentions: impl Fn(Span, Symbol) -> bool,
) -> Vec<String> {
    let at = |span| place(span).map_or(String::new(), |place| format!(" at {place}"));
    let line = |Entry { frame, callee }: &Entry| {
        let owner = match (frame.role, frame.name) {
            _ if frame.top_level => "the top level".to_owned(),
            (Role::Promise, _) => format!("the promise made{}", at(frame.made_at)),
            (Role::Suspension, _) => format!("the lazy argument{}", at(frame.made_at)),
            (_, Some(name)) => name.to_string(),
            (_, None) => "a lambda".to_owned(),
        };
        let text = match (callee, frame.role) {
            (None, _) if frame.top_level => return None,
            (None, Role::Promise) => format!("while forcing {owner}"),
            (None, Role::Suspension) => format!("while evaluating {owner}"),
            (None, _) => format!("in {owner}"),
            (Some((role, through)), _) => {
                let verb = match role {
                    Role::Promise => "forced",
                    Role::Suspension => "needed",
                    _ => "called",
                };
                let through = through.map_or(String::new(), |name| format!(" by {name}"));
                let owner = if frame.top_level { String::new() } else { format!(", in {owner}") };
                format!("{verb}{through}{}{owner}", at(frame.span))
            }
        };
        let bound = if backtrace.omitted > 0 { "at least " } else { "" };
        Some(match frame.repeats {
            1 => text,
            repeats => format!("{text} ({bound}{} times)", count(repeats as u64)),
        })
    };
    let entries = entries(backtrace, form, mentions);
    let (inner, rest) = entries.split_at(entries.len().min(INNERMOST_SHOWN));
    let (hidden, outer) = rest.split_at(rest.len().saturating_sub(OUTERMOST_SHOWN));
    let omitted = backtrace.omitted + hidden.iter().map(|entry| entry.frame.repeats).sum::<usize>();
    let mut notes: Vec<_> = inner.iter().chain(outer).filter_map(line).collect();
    if omitted > 0 {
        let gap = notes.len().saturating_sub(outer.len().max(1)).max(1).min(notes.len());
        notes.insert(gap, format!("... {}", counted(omitted as u64, "more frame")));
    }
    notes
}
