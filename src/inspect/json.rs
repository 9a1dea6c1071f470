//! A trace as JSON Lines. `docs/diagrams.md` defines the format; change [`VERSION`] with it.

use std::fmt::{self, Display, Write};
use std::io;

use serde_core::{Serialize, Serializer};
use serde_json::ser::{CharEscape, CompactFormatter, Formatter};

use super::state::State;
use super::trace::*;
use crate::heap::Symbol;
use crate::syntax::Span;

const VERSION: usize = 1;

/// Generators and iterators are of the type `other`, which has a `text`.
const GENERATOR_TEXT: &str = "#<procedure generator>";
const ITERATOR_TEXT: &str = "#<procedure>";

/// A value whose objects keep their fields in order.
pub enum Json {
    Plain(serde_json::Value),
    List(Vec<Json>),
    Object(Vec<(&'static str, Json)>),
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Json::Plain(value) => value.serialize(serializer),
            Json::List(elements) => serializer.collect_seq(elements),
            Json::Object(fields) => serializer.collect_map(fields.iter().map(|(a, b)| (a, b))),
        }
    }
}

/// Escapes `<` and the line separators too, so that the text can stand in an HTML `script` element.
/// Of the control characters, only the newline has a letter.
struct Embeddable;

impl Formatter for Embeddable {
    fn write_string_fragment<W>(&mut self, writer: &mut W, text: &str) -> io::Result<()>
    where
        W: io::Write + ?Sized,
    {
        let mut start = 0;
        for (index, found) in text.match_indices(['<', '\u{2028}', '\u{2029}']) {
            let code = found.chars().next().map_or(0, u32::from);
            write!(writer, "{}\\u{code:04x}", &text[start..index])?;
            start = index + found.len();
        }
        writer.write_all(&text.as_bytes()[start..])
    }

    fn write_char_escape<W>(&mut self, writer: &mut W, escape: CharEscape) -> io::Result<()>
    where
        W: io::Write + ?Sized,
    {
        let escape = match escape {
            CharEscape::Backspace => CharEscape::AsciiControl(0x08),
            CharEscape::Tab => CharEscape::AsciiControl(b'\t'),
            CharEscape::FormFeed => CharEscape::AsciiControl(0x0C),
            CharEscape::CarriageReturn => CharEscape::AsciiControl(b'\r'),
            other => other,
        };
        CompactFormatter.write_char_escape(writer, escape)
    }
}

impl Display for Json {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut bytes = Vec::new();
        let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, Embeddable);
        self.serialize(&mut serializer).map_err(|_| fmt::Error)?;
        formatter.write_str(&String::from_utf8_lossy(&bytes))
    }
}

macro_rules! conversions {
    ($($type:ty),*) => {$(
        impl From<$type> for Json {
            fn from(value: $type) -> Json {
                Json::Plain(value.into())
            }
        }
    )*};
}

conversions!(&str, String, usize, i32, bool);

impl From<Symbol> for Json {
    fn from(symbol: Symbol) -> Json {
        symbol.name().into()
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Json {
        value.map_or(Json::Plain(serde_json::Value::Null), T::into)
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Json {
        Json::List(elements.into_iter().map(T::into).collect())
    }
}

impl Json {
    pub fn object(fields: Vec<(&'static str, Json)>) -> Json {
        Json::Object(fields)
    }
}

/// The fields of an object, for [`Json::object`].
macro_rules! fields {
    ($($name:literal: $value:expr),* $(,)?) => { vec![$(($name, Json::from($value))),*] };
}

pub(super) use fields;

impl From<&Item> for Json {
    fn from(item: &Item) -> Json {
        match *item {
            Item::Atom(ref text) => (&**text).into(),
            Item::Null => "()".into(),
            Item::Object(id) => Json::object(fields!["object": id]),
            Item::More(count) => Json::object(fields!["more": count]),
        }
    }
}

fn place(trace: &Trace, span: Span) -> Json {
    let place = trace.sources.locate(span).map(|place| {
        let (start, end) = (span.start as usize, span.end as usize);
        Json::object(fields![
            "file": place.name, "line": place.line, "column": place.column, "start": start, "end": end
        ])
    });
    place.into()
}

fn named_values(values: &[(Symbol, Item)]) -> Json {
    values
        .iter()
        .map(|(name, value)| Json::object(fields!["name": *name, "value": value]))
        .collect()
}

fn code_fields(state: &State, code: &Code) -> Vec<(&'static str, Json)> {
    fields!["code": state.code_text(code), "holds": Json::from_iter(code.items())]
}

fn object_fields(trace: &Trace, state: &State, object: &Object) -> Vec<(&'static str, Json)> {
    match object {
        Object::Pair([car, cdr]) => fields!["type": "pair", "car": car, "cdr": cdr],
        Object::Vector(elements) => {
            fields!["type": "vector", "elements": Json::from_iter(elements)]
        }
        Object::Record { name, fields } => {
            fields!["type": "record", "name": *name, "fields": named_values(fields)]
        }
        Object::Procedure { name, parameters, span, frame } => fields![
            "type": "procedure",
            "name": *name,
            "parameters": Json::from_iter(parameters.iter().map(String::as_str)),
            "at": place(trace, *span),
            "frame": *frame,
        ],
        Object::Promise { number, state: promised } => {
            let mut all = fields!["type": "promise", "number": *number];
            all.extend(match promised {
                Promised::Waiting { span, frame, .. } => {
                    fields!["at": place(trace, *span), "frame": *frame]
                }
                Promised::BuiltIn(recipe) => {
                    let mut all = fields!["stage": recipe.stage];
                    all.extend(code_fields(state, &recipe.code));
                    all
                }
                Promised::Hidden => Vec::new(),
                Promised::Forced(value) => fields!["value": value],
            });
            all
        }
        Object::Generator { name, frame, span, status } => fields![
            "type": "other",
            "text": GENERATOR_TEXT,
            "generator": status.name(),
            "name": *name,
            "at": place(trace, *span),
            "frame": *frame,
        ],
        Object::Iterator { holds } => {
            fields!["type": "other", "text": ITERATOR_TEXT, "iterator": named_values(holds)]
        }
        Object::Text(text) => fields!["type": "other", "text": &**text],
    }
}

fn change(trace: &Trace, state: &State, change: &Change) -> Json {
    Json::object(match *change {
        Change::Frame { id, parent, name } => {
            fields!["change": "frame", "frame": id, "parent": parent, "name": name]
        }
        Change::Bind { frame, slot, name, ref value } => {
            fields!["change": "bind", "frame": frame, "slot": slot, "name": name, "value": value]
        }
        Change::Object { id, ref object } => {
            let mut all = fields!["change": "object", "object": id];
            all.extend(object_fields(trace, state, object));
            all
        }
    })
}

/// The word for a step's event.
pub fn event_name(trace: &Trace, step: &Step) -> &'static str {
    match (&step.event, &trace.tasks[step.task].kind) {
        (Event::Begin, TaskKind::Apply { .. }) => "apply",
        (Event::Begin, TaskKind::Let { .. }) => "let",
        (Event::Begin, TaskKind::Force(_)) => "force",
        (Event::Begin, _) => "eval",
        (Event::Return { .. }, _) => "return",
        (Event::Assign { defines: true, .. }, _) => "define",
        (Event::Assign { .. }, _) => "set",
        (Event::Remember { .. }, _) => "remember",
        (Event::Compute { .. }, _) => "compute",
        (Event::End, _) => "end",
    }
}

fn event_fields(trace: &Trace, state: &State, step: &Step) -> Vec<(&'static str, Json)> {
    let (mut all, value) = match &step.event {
        Event::Begin => {
            let task = &trace.tasks[step.task];
            let mut all = fields!["task": step.task, "parent": task.parent, "frame": task.frame];
            match task.kind {
                TaskKind::Eval { tail } | TaskKind::Apply { tail, .. } => {
                    all.extend(fields!["tail": tail])
                }
                TaskKind::Force(promise) => all.extend(fields!["promise": promise]),
                TaskKind::Let { .. } | TaskKind::TopLevel => {}
            }
            (all, None)
        }
        Event::Return { task, value } => (fields!["task": *task], Some(value)),
        Event::Assign { name, frame, value, .. } => {
            (fields!["name": *name, "frame": *frame], Some(value))
        }
        Event::Remember { promise, value } => (fields!["promise": *promise], Some(value)),
        Event::Compute { call, value } => (code_fields(state, call), Some(value)),
        Event::End => match &trace.ending {
            Ending::Finished(result) => {
                (fields!["reason": "finished", "text": result.clone()], None)
            }
            Ending::Failed { message, .. } => {
                (fields!["reason": "error", "message": message.as_str()], None)
            }
            Ending::Exited(status) => (fields!["reason": "exit", "status": *status], None),
            Ending::StepLimit(limit) => (fields!["reason": "limit", "limit": *limit], None),
        },
    };
    all.extend(
        value.into_iter().flat_map(|value| fields!["value": &value.item, "text": &*value.text]),
    );
    all
}

pub fn json_lines(trace: &Trace) -> String {
    let header = fields!["format": "tarry-trace", "version": VERSION, "file": trace.name(), "order": trace.order.name()];
    let mut text = format!("{}\n", Json::object(header));
    let mut state = State::default();
    for (number, step) in (1_usize..).zip(&trace.steps) {
        state.apply(&step.changes);
        let mut all = fields!["step": number, "event": event_name(trace, step)];
        all.extend(event_fields(trace, &state, step));
        all.extend(fields!["at": place(trace, step.span)]);
        if !step.output.is_empty() {
            all.extend(fields!["output": step.output.as_str()]);
        }
        if !step.changes.is_empty() {
            let changes = step.changes.iter().map(|it| change(trace, &state, it));
            all.extend(fields!["changes": Json::from_iter(changes)]);
        }
        _ = writeln!(text, "{}", Json::object(all));
    }
    text
}
