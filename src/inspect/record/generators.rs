//! Generators and iterators, which to the program are only built-in procedures of no arguments.
//!
//! A generator's coroutine is looked at before each step. One that has stopped running since the
//! step before is suspended in the task that was then the innermost.

use super::Observer;
use super::recorder::Recorder;
use crate::heap::{Heap, Record, Root, Symbol, Value};
use crate::inspect::trace::*;
use crate::syntax::Span;
use crate::vm::{Description, describe};

/// How many built-in procedures may stand between a coroutine and the program's own body.
const MOST_WRAPPERS: usize = 4;

pub struct Watched {
    id: ObjectId,
    coroutine: Root,
    name: Option<Symbol>,
    /// The procedure that it runs.
    body: (Span, FrameId),
    /// While it is running, the task that wants its item.
    resumer: Option<TaskId>,
}

fn coroutine(value: Value) -> Option<Record> {
    value.as_record().filter(|it| it.type_name().is_some_and(|name| name.name() == "coroutine"))
}

fn state(coroutine: Value) -> &'static str {
    let first = coroutine.as_record().and_then(|record| record.get(0));
    first.and_then(Value::as_symbol).map_or("", Symbol::name)
}

/// The first of the program's own procedures that built-in ones lead to.
fn own_procedure(value: Value, wrappers: usize) -> Option<Description> {
    let code = describe(value).filter(|_| value.is_procedure())?;
    match wrappers.checked_sub(1) {
        _ if !code.built_in => Some(code),
        Some(left) => code.captured.iter().find_map(|&(_, held)| own_procedure(held, left)),
        None => None,
    }
}

/// The variables of an iterator, without the name that it gives in errors.
pub fn position(value: Value) -> Option<Vec<(Symbol, Value)>> {
    let code = describe(value).filter(|code| code.built_in && code.signatures == ["(lambda)"])?;
    let is_shown = |name: &str| name != "who" && !name.starts_with('%');
    let held: Vec<_> = code.captured.into_iter().filter(|it| is_shown(it.0.name())).collect();
    (!held.is_empty()).then_some(held)
}

impl Observer {
    /// The object for a generator, which is watched from now on.
    pub(super) fn generator(
        &mut self,
        heap: &mut Heap,
        id: ObjectId,
        value: Value,
    ) -> Option<Object> {
        let code = describe(value).filter(|code| code.built_in && value.is_procedure())?;
        let record = code.captured.iter().find_map(|&(_, held)| coroutine(held))?;
        let body = record.fields().find_map(|field| own_procedure(field, MOST_WRAPPERS));
        let name = body.as_ref().and_then(|body| body.name);
        let (span, frame) = body
            .as_ref()
            .map_or((Span::NONE, GLOBAL), |body| (body.span, self.environment(body).1));
        let status = match state(record.into()) {
            "suspended" if record.get(1).is_some_and(Value::is_procedure) => Status::Unstarted,
            "suspended" => Status::Suspended,
            "finished" => Status::Finished,
            _ => Status::Running,
        };
        let coroutine = heap.root(record.into());
        self.generators.push(Watched { id, coroutine, name, body: (span, frame), resumer: None });
        Some(Object::Generator { name, frame, span, status })
    }

    fn move_generator(&mut self, index: usize, status: Status, waiting: Option<TaskId>) {
        let Watched { id, name, body, .. } = self.generators[index];
        let (span, frame) = waiting.map_or(body, |it| (self.tasks[it].span, self.tasks[it].frame));
        self.change(Change::Object { id, object: Object::Generator { name, frame, span, status } });
    }

    /// The generator whose body a task runs.
    fn generator_of(&self, task: TaskId) -> Option<usize> {
        let Task { kind: TaskKind::Apply { .. }, span, frame, .. } = self.tasks[task] else {
            return None;
        };
        let made_in = self.state.frames[frame].origin?.0;
        self.generators.iter().position(|generator| generator.body == (span, made_in))
    }

    /// A generator waits in a task, as do any that it has delegated to, each in its own.
    fn suspend(&mut self, index: usize, innermost: TaskId) {
        let (mut waiting, mut task) = (innermost, innermost);
        while task != ROOT && self.generator_of(task) != Some(index) {
            if let Some(inner) = self.generator_of(task) {
                self.move_generator(inner, Status::Suspended, Some(waiting));
                waiting = self.tasks[task].parent;
            }
            task = self.tasks[task].parent;
        }
        // One whose last act was to delegate has no task of its own left.
        let waiting = if task == ROOT { innermost } else { waiting };
        self.move_generator(index, Status::Suspended, Some(waiting));
    }
}

impl Recorder {
    /// Records what generators have done since the last step, and returns to whoever resumed them.
    pub fn watch_generators(&mut self) {
        let observer = &mut self.observer;
        for index in (0..observer.generators.len()).rev() {
            let Watched { ref coroutine, resumer, .. } = observer.generators[index];
            match (state(coroutine.get()), resumer) {
                ("running", None) => {
                    observer.generators[index].resumer = Some(self.current);
                    observer.move_generator(index, Status::Running, None);
                }
                ("suspended", Some(resumer)) => {
                    observer.generators[index].resumer = None;
                    observer.suspend(index, std::mem::replace(&mut self.current, resumer));
                }
                ("finished", _) => {
                    observer.move_generator(index, Status::Finished, None);
                    observer.generators.remove(index);
                    self.current = resumer.unwrap_or(self.current);
                }
                _ => {}
            }
        }
    }
}
