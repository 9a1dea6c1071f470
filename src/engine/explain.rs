//! Putting a failure into plain words.

use super::error::Excerpt;
use super::hints::{Cause, Wanted};
use super::holders::holders;
use super::quantity::{count, size};
use super::{Engine, Error, ErrorKind, Failure, Place, backtrace};
use crate::heap::{Role, Symbol, Value, View};
use crate::syntax::{Diagnostic, Span, Style, shortened, tokens};
use crate::vm::{self, Backtrace, Condition, Stop};

/// About how many bytes of a value go into a message of Tarry's, and into one of the program's.
const SHORT: usize = 80;
const LONG: usize = 2000;
const MOST_IRRITANTS: usize = 50;
/// So many frames are more likely the cause of a full heap than anything else.
const DEEP_RECURSION: usize = 10_000;
const BASE_CASE: &str = "check that it has a base case, and that each call comes closer to it";

/// A value with a word for what it is: "the list (2 3)".
pub fn phrase(value: Value) -> String {
    let noun = match value.view() {
        View::Null => return "the empty list".to_owned(),
        View::Unspecified => return "an unspecified value".to_owned(),
        View::Eof => return "the end-of-file object".to_owned(),
        View::Promise(_) => return "a promise".to_owned(),
        View::Values(values) => return format!("{} values", values.len()),
        View::Procedure => {
            return procedure_name(value)
                .map_or("a procedure".to_owned(), |name| format!("the procedure {name}"));
        }
        View::Pair(_) if value.as_stream().is_some() => "the stream ",
        View::Pair(_) if value.list_length().is_some() => "the list ",
        View::Pair(_) => "the pair ",
        View::Symbol(_) => "the symbol ",
        View::String(_) => "the string ",
        View::Character(_) => "the character ",
        View::Vector(_) => "the vector ",
        _ if crate::number::is_number(value) => "the number ",
        _ => "",
    };
    format!("{noun}{}", shortened(value, Style::Write, SHORT))
}

fn procedure_name(procedure: Value) -> Option<crate::heap::Symbol> {
    vm::describe(procedure)?.name.filter(backtrace::is_public)
}

/// The message and the irritants, as `error` was given them.
fn own_words(condition: Condition) -> String {
    let mut text = shortened(condition.message(), Style::Display, LONG);
    let irritants = condition.irritants().list_elements().unwrap_or_default();
    let mut irritants = &irritants[..];
    // As in (error 'deposit "amount is negative:" amount).
    if let (Some(_), [first, rest @ ..]) = (condition.message().as_symbol(), irritants)
        && first.as_string().is_some()
    {
        text =
            format!("{}: {}", text.trim_end_matches(':'), shortened(*first, Style::Display, LONG));
        irritants = rest;
    }
    for &irritant in irritants.iter().take(MOST_IRRITANTS) {
        text =
            format!("{} {}", text.trim_end_matches(' '), shortened(irritant, Style::Write, LONG));
    }
    if irritants.len() > MOST_IRRITANTS { text + " ..." } else { text }
}

impl Engine {
    /// The whole error. One with no place of its own is put at the running top-level form.
    pub(crate) fn explain(&mut self, failure: Failure) -> Error {
        let mut error = self.describe(failure);
        if error.place().is_none() {
            error = error.at(self.excerpt(self.origin.span));
        }
        error
    }

    pub(super) fn describe(&mut self, mut failure: Failure) -> Error {
        if let Failure::Stop(
            Stop::Error { backtrace, .. }
            | Stop::HeapFull(backtrace)
            | Stop::StackFull(backtrace)
            | Stop::Interrupted(backtrace),
        ) = &mut failure
        {
            crate::inspect::untraced(backtrace);
        }
        let (error, backtrace) = match failure {
            Failure::Error(error) => return error,
            Failure::Syntax(diagnostic) => {
                return match self.syntax_hint(diagnostic.span) {
                    Some(hint) => self.diagnosed(Diagnostic { help: Some(hint), ..diagnostic }),
                    None => self.diagnosed(diagnostic),
                };
            }
            Failure::Stop(Stop::Exit(status)) => {
                let message = format!("the program ended with status {status}");
                return Error::of_kind(ErrorKind::Exit(status), message);
            }
            Failure::Stop(Stop::Request { .. }) => unreachable!("`apply` answers every request"),
            Failure::Stop(Stop::Error { raised, backtrace }) => {
                match self.refusal.take().filter(|(refused, _)| refused.get() == raised.get()) {
                    Some((_, error)) if error.place().is_some() => return error,
                    Some((_, error)) => (error, backtrace),
                    None => (self.uncaught(raised.get(), &backtrace), backtrace),
                }
            }
            Failure::Stop(Stop::HeapFull(backtrace)) => (self.heap_full(&backtrace), backtrace),
            Failure::Stop(Stop::StackFull(backtrace)) => {
                (self.stack_full(&backtrace), backtrace::from_recursion(backtrace))
            }
            Failure::Stop(Stop::Interrupted(backtrace)) => (self.interrupted(), backtrace),
        };
        let Some(frame) = backtrace::innermost(&backtrace) else { return error };
        let mentions = |span: Span, name: Symbol| {
            let text = self.sources.text(span.source).get(span.start as usize..span.end as usize);
            text.is_none_or(|text| tokens(text).any(|token| text[token.range] == *name.name()))
        };
        let notes =
            backtrace::notes(&backtrace, self.origin.span, |span| self.place(span), mentions);
        error.at(self.excerpt(frame.span)).with_notes(notes)
    }

    pub(super) fn diagnosed(&self, diagnostic: Diagnostic) -> Error {
        let error = Error::of_kind(ErrorKind::Syntax, diagnostic.message);
        error.at(self.excerpt(diagnostic.span)).with_help(diagnostic.help)
    }

    pub(crate) fn place(&self, span: Span) -> Option<Place> {
        let location = self.sources.locate(span)?;
        Some(Place {
            source: location.name.to_owned(),
            line: location.line,
            column: location.column,
        })
    }

    fn excerpt(&self, span: Span) -> Option<Excerpt> {
        let location = self.sources.locate(span)?;
        let line = location.line_text;
        let start =
            line.char_indices().nth(location.column - 1).map_or(line.len(), |(start, _)| start);
        let (before, rest) = line.split_at(start);
        Some(Excerpt::new(
            self.place(span)?,
            before,
            rest,
            span.end.saturating_sub(span.start) as usize,
        ))
    }

    fn uncaught(&mut self, raised: Value, backtrace: &Backtrace) -> Error {
        let Some(condition) = Condition::of(raised) else {
            return Error::new(format!("{} was raised, and nothing handled it", phrase(raised)));
        };
        let span = backtrace::innermost(backtrace).map_or(self.origin.span, |frame| frame.span);
        let message = shortened(condition.message(), Style::Display, LONG);
        let cause = Cause::of(condition);
        let error = match cause {
            Cause::WrongType { who: Some(who), wanted: Wanted::Stream, value }
                if value.is_null() =>
            {
                Error::new(format!("{who}: the empty stream has no elements"))
            }
            Cause::WrongType { value, .. } => Error::new(format!("{message} {}", phrase(value))),
            Cause::NotProcedure(value) => {
                Error::new(format!("{} is not a procedure", phrase(value)))
            }
            Cause::WrongCount(procedure) => {
                let name = procedure_name(procedure).map_or(phrase(procedure), |it| it.to_string());
                let message = message.replace("(lambda", "(procedure");
                let place = vm::describe(procedure)
                    .and_then(|it| self.place(it.span).filter(|_| !it.built_in));
                Error::new(format!("{name} was {}", message.trim_end_matches(':')))
                    .with_notes(place.map(|place| format!("it is defined at {place}")))
            }
            Cause::Memory => Error::of_kind(ErrorKind::HeapLimit, own_words(condition)),
            Cause::Unbound(_) | Cause::Undefined(_) | Cause::Other => {
                Error::new(own_words(condition))
            }
        };
        error.with_help(self.hints(cause, span))
    }

    fn heap_full(&self, backtrace: &Backtrace) -> Error {
        let heap = &self.vm.context.heap;
        let limit = size(heap.max_bytes() as u64);
        let error = Error::of_kind(
            ErrorKind::HeapLimit,
            format!("out of memory: live data outgrew the heap's limit of {limit}"),
        );
        let holders = holders(heap);
        let depth = backtrace::depth(backtrace);
        let (notes, advice) = match holders.first() {
            None if depth >= DEEP_RECURSION => (
                vec![format!("recursion {} frames deep holds it", count(depth as u64))],
                BASE_CASE.to_owned(),
            ),
            None => (
                vec!["no top-level variable holds much of it, so the running computation did".to_owned()],
                "a loop may be building data without end, or holding the head of a stream that it walks".to_owned(),
            ),
            Some(largest) => (
                holders.iter().map(|holder| holder.description.clone()).collect(),
                if largest.is_stream {
                    format!("a named stream keeps every element that is forced; make {0} a procedure that gives a new stream, and free this one with (set! {0} #f)", largest.name)
                } else {
                    format!("free it with (set! {} #f)", largest.name)
                },
            ),
        };
        error.with_notes(notes).with_help([advice, "--max-heap sets the limit".to_owned()])
    }

    fn stack_full(&self, backtrace: &Backtrace) -> Error {
        let culprit = backtrace::most_frequent(backtrace);
        let (subject, advice) = match culprit {
            Some(frame) if frame.role != Role::Procedure => (
                "forcing one promise within another".to_owned(),
                "a stream or a promise may need its own value to compute it",
            ),
            _ => (
                culprit
                    .and_then(|frame| frame.name.filter(backtrace::is_public))
                    .map_or("a procedure".to_owned(), |name| name.to_string()),
                BASE_CASE,
            ),
        };
        let stack = (self.settings.max_stack.unwrap_or(usize::MAX), "stack");
        let (bytes, part) = stack.min((self.vm.context.heap.max_bytes(), "heap"));
        let limit = size(bytes as u64);
        let message =
            format!("recursion is too deep: {subject} outgrew the {part}'s limit of {limit}");
        Error::of_kind(ErrorKind::StackLimit, message)
            .with_help([advice.to_owned(), format!("--max-{part} sets the limit")])
    }

    fn interrupted(&self) -> Error {
        match self.watchdog.as_ref().filter(|_| self.has_timed_out()) {
            Some(watchdog) => {
                let message = format!("timeout: the time limit of {:?} has passed", watchdog.limit);
                Error::of_kind(ErrorKind::Timeout, message)
            }
            None => Error::of_kind(ErrorKind::Interrupted, "interrupted"),
        }
    }
}
