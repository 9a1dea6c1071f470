//! A trace as JSON Lines. `docs/diagrams.md` defines the format; change [`VERSION`] with it.

use std::fmt::{self, Display, Write};

use super::trace::*;
use crate::heap::Symbol;
use crate::syntax::Span;

const VERSION: usize = 1;

/// JSON text.
pub struct Json(String);

impl Display for Json {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// `<` is escaped too, so that the text cannot end an HTML `script` element.
impl From<&str> for Json {
    fn from(text: &str) -> Json {
        let mut quoted = String::from('"');
        for character in text.chars() {
            match character {
                '"' | '\\' => quoted.extend(['\\', character]),
                '\n' => quoted += "\\n",
                ..' ' | '<' | '\u{2028}' | '\u{2029}' => {
                    _ = write!(quoted, "\\u{:04x}", character as u32)
                }
                _ => quoted.push(character),
            }
        }
        Json(quoted + "\"")
    }
}

macro_rules! conversions {
    ($($type:ty, $convert:expr;)*) => {$(
        impl From<$type> for Json {
            fn from(value: $type) -> Json {
                $convert(value)
            }
        }
    )*};
}

conversions! {
    String, |text: String| text.as_str().into();
    Symbol, |symbol: Symbol| symbol.name().into();
    usize, |number: usize| Json(number.to_string());
    i32, |number: i32| Json(number.to_string());
    bool, |truth: bool| Json(truth.to_string());
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(value: Option<T>) -> Json {
        value.map_or(Json("null".to_owned()), T::into)
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Json {
        let elements: Vec<_> = elements.into_iter().map(|element| element.into().0).collect();
        Json(format!("[{}]", elements.join(",")))
    }
}

impl Json {
    pub fn object(fields: Vec<(&str, Json)>) -> Json {
        let fields: Vec<_> =
            fields.iter().map(|(name, value)| format!("\"{name}\":{value}")).collect();
        Json(format!("{{{}}}", fields.join(",")))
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

fn object_fields(trace: &Trace, object: &Object) -> Vec<(&'static str, Json)> {
    match object {
        Object::Pair([car, cdr]) => fields!["type": "pair", "car": car, "cdr": cdr],
        Object::Vector(elements) => {
            fields!["type": "vector", "elements": Json::from_iter(elements)]
        }
        Object::Record { name, fields } => {
            let field = |(name, value): &(Symbol, Item)| {
                Json::object(fields!["name": *name, "value": value])
            };
            fields!["type": "record", "name": *name, "fields": Json::from_iter(fields.iter().map(field))]
        }
        Object::Procedure { name, parameters, span, frame } => fields![
            "type": "procedure",
            "name": *name,
            "parameters": Json::from_iter(parameters.iter().map(String::as_str)),
            "at": place(trace, *span),
            "frame": *frame,
        ],
        Object::Promise { number, state } => {
            let mut all = fields!["type": "promise", "number": *number];
            all.extend(match state {
                Promised::Waiting { span, frame, .. } => {
                    fields!["at": place(trace, *span), "frame": *frame]
                }
                Promised::Hidden => Vec::new(),
                Promised::Forced(value) => fields!["value": value],
            });
            all
        }
        Object::Text(text) => fields!["type": "other", "text": &**text],
    }
}

fn change(trace: &Trace, change: &Change) -> Json {
    Json::object(match *change {
        Change::Frame { id, parent, name } => {
            fields!["change": "frame", "frame": id, "parent": parent, "name": name]
        }
        Change::Bind { frame, slot, name, ref value } => {
            fields!["change": "bind", "frame": frame, "slot": slot, "name": name, "value": value]
        }
        Change::Object { id, ref object } => {
            let mut all = fields!["change": "object", "object": id];
            all.extend(object_fields(trace, object));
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
        (Event::End, _) => "end",
    }
}

fn event_fields(trace: &Trace, step: &Step) -> Vec<(&'static str, Json)> {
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
    for (number, step) in (1_usize..).zip(&trace.steps) {
        let mut all = fields!["step": number, "event": event_name(trace, step)];
        all.extend(event_fields(trace, step));
        all.extend(fields!["at": place(trace, step.span)]);
        if !step.output.is_empty() {
            all.extend(fields!["output": step.output.as_str()]);
        }
        if !step.changes.is_empty() {
            all.extend(fields!["changes": Json::from_iter(step.changes.iter().map(|it| change(trace, it)))]);
        }
        _ = writeln!(text, "{}", Json::object(all));
    }
    text
}
