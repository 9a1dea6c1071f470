//! Turning a fault into a condition that a handler can take, or into the end of the run.
//!
//! No handler can return to the instruction that failed, so its frame is replaced by the call of
//! `raise`. The condition keeps the backtrace that would otherwise be lost with it.

use std::rc::Rc;

use super::cursor::Cursor;
use super::dispatch::Next;
use super::{Backtrace, Cause, Continuation, Fault, Stop, Vm, describe};
use crate::heap::{Heap, Record, Symbol, Value, symbol};

/// A handler may be about to discard the condition, so only this many frames are looked at.
const FRAMES_IN_A_CONDITION: usize = 64;

/// What `error` and every failed instruction raise.
#[derive(Clone, Copy)]
pub struct Condition(Record);

impl Condition {
    /// `expected` is for a value of the wrong type.
    pub fn make(
        heap: &mut Heap,
        (kind, who): (Symbol, Option<Symbol>),
        (message, irritants): (Value, Value),
        expected: Option<&str>,
    ) -> Value {
        let who = who.map_or(Value::FALSE, Symbol::value);
        let expected = expected.map_or(Value::FALSE, |expected| heap.string(expected));
        heap.record(
            symbol!("condition").value(),
            &[kind.value(), who, message, irritants, expected, Value::FALSE],
        )
    }

    pub fn of(value: Value) -> Option<Condition> {
        value
            .as_record()
            .filter(|record| record.record_type() == symbol!("condition").value())
            .map(Condition)
    }

    fn field(self, index: usize) -> Value {
        self.0.get(index).unwrap_or(Value::FALSE)
    }

    pub fn kind(self) -> Option<Symbol> {
        self.field(0).as_symbol()
    }

    /// The procedure that complained, if it is known.
    pub fn who(self) -> Option<Symbol> {
        self.field(1).as_symbol()
    }

    /// For a value of the wrong type, the type as it was declared.
    pub fn expected(self) -> Option<String> {
        self.field(4).as_string().map(|text| text.to_string())
    }

    pub fn message(self) -> Value {
        self.field(2)
    }

    pub fn irritants(self) -> Value {
        self.field(3)
    }

    fn backtrace(self) -> Option<Rc<Backtrace>> {
        self.field(5).as_foreign()
    }

    fn set_backtrace(self, heap: &mut Heap, backtrace: Backtrace) {
        let backtrace = heap.foreign("backtrace", Rc::new(backtrace));
        if self.0.get(5).is_some() {
            self.0.set(heap, 5, backtrace);
        }
    }
}

fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

/// The condition for a cause that handlers may see; any other cause is given back.
fn condition_for(heap: &mut Heap, cause: Cause, who: Option<Symbol>) -> Result<Value, Cause> {
    let prefix = who.map_or(String::new(), |who| format!("{who}: "));
    let mut expectation = None;
    let (kind, message, irritants) = match cause {
        Cause::Within(who, fault) => return condition_for(heap, *fault.0, Some(who)),
        Cause::WrongType { expected, value } => {
            let subject = who.map_or("expected".to_owned(), |who| format!("{who} expects"));
            let message = format!("{subject} {expected}, but got");
            expectation = Some(expected);
            (symbol!("wrong-type"), message, vec![value])
        }
        Cause::Error { kind, message, irritants } => (kind, prefix + &message, irritants),
        Cause::Unbound(name) => {
            (symbol!("unbound"), "unbound variable:".to_owned(), vec![name.value()])
        }
        Cause::Undefined(name) => (
            symbol!("undefined"),
            "variable used before its definition:".to_owned(),
            vec![name.value()],
        ),
        Cause::NotProcedure(value) => {
            (symbol!("not-procedure"), "not a procedure:".to_owned(), vec![value])
        }
        Cause::WrongCount { procedure, given } => {
            let takes = describe(procedure).map_or(String::new(), |it| it.signatures.join(" or "));
            let takes = if takes.is_empty() { takes } else { format!(", instead of as {takes}") };
            (
                symbol!("wrong-count"),
                format!("called with {}{takes}:", arguments(given)),
                vec![procedure],
            )
        }
        Cause::TooLarge(request) => {
            let obstacle = if request.bytes > heap.max_bytes() as u128 {
                format!("the heap's limit is {}", heap.max_bytes())
            } else if heap.is_over_limit() {
                "the heap is already full".to_owned()
            } else {
                "the system has no more".to_owned()
            };
            let message = format!(
                "{prefix}not enough memory: this needs {} bytes, and {obstacle}",
                request.bytes
            );
            (symbol!("memory"), message, Vec::new())
        }
        other => return Err(other),
    };
    let text = (heap.string(&message), heap.list(&irritants));
    Ok(Condition::make(heap, (kind, who), text, expectation.as_deref()))
}

impl Vm {
    #[cold]
    pub(super) fn fail_at(&mut self, fault: Fault, at: Cursor) -> Next {
        // SAFETY: a cursor's frame is the top one.
        unsafe { self.fail(fault, at.frame(), Some(at)) }
    }

    /// `at` is the instruction that failed; with none, `frame` could not be entered.
    ///
    /// # Safety
    /// `frame` must be the start of the top frame.
    #[cold]
    pub(super) unsafe fn fail(
        &mut self,
        fault: Fault,
        frame: *mut Value,
        at: Option<Cursor>,
    ) -> Next {
        let primitive = at.and_then(|at| at.routine().primitive(at.index()));
        let who = primitive.filter(|it| !it.name.starts_with('%')).map(|it| Symbol::new(it.name));
        // SAFETY: here and below, the caller's promise.
        let backtrace = |vm: &Vm| unsafe { vm.backtrace(frame, at, usize::MAX) };
        self.stop = Some(match condition_for(&mut self.context.heap, *fault.0, who) {
            Ok(condition) => return unsafe { self.raise(condition, frame, at) },
            Err(Cause::Uncaught(raised)) => self.uncaught(raised, backtrace),
            Err(Cause::HeapFull) => Stop::HeapFull(backtrace(self)),
            Err(Cause::StackFull) => Stop::StackFull(backtrace(self)),
            Err(Cause::Exit(status)) => Stop::Exit(status),
            Err(Cause::Request { name, arguments }) => {
                let frame = at.map_or(frame, |at| self.pause(at, false));
                // SAFETY: `frame` is the start of a frame.
                let frames = unsafe { self.stack.capture(&mut self.context.heap, frame) };
                let root = |value| self.context.heap.root(value);
                let (dynamic, switch) = (root(self.context.dynamic), root(self.context.switch));
                let continuation = Continuation { frames: root(frames), dynamic, switch };
                Stop::Request {
                    name,
                    arguments: arguments.into_iter().map(root).collect(),
                    continuation,
                }
            }
            Err(_) => Stop::Interrupted(backtrace(self)),
        });
        Next::Stop
    }

    /// # Safety
    /// As for [`Vm::fail`].
    pub(super) unsafe fn raise(
        &mut self,
        raised: Value,
        frame: *mut Value,
        at: Option<Cursor>,
    ) -> Next {
        // SAFETY: the caller's promise.
        let backtrace = |vm: &Vm, most| unsafe { vm.backtrace(frame, at, most) };
        if self.context.dynamic.is_null() || !self.context.raise.is_true() {
            self.stop = Some(self.uncaught(raised, |vm| backtrace(vm, usize::MAX)));
            return Next::Stop;
        }
        if let Some(condition) = Condition::of(raised).filter(|it| it.backtrace().is_none()) {
            let backtrace = backtrace(self, FRAMES_IN_A_CONDITION);
            condition.set_backtrace(&mut self.context.heap, backtrace);
        }
        // SAFETY: the stack has room for a frame here.
        unsafe { frame.cast::<[Value; 2]>().write([self.context.raise, raised]) };
        Next::Enter { frame, count: 1 }
    }

    fn uncaught(&self, raised: Value, backtrace: impl FnOnce(&Vm) -> Backtrace) -> Stop {
        let kept = Condition::of(raised).and_then(Condition::backtrace);
        let backtrace = kept.map_or_else(|| backtrace(self), Rc::unwrap_or_clone);
        Stop::Error { raised: self.context.heap.root(raised), backtrace }
    }
}
