//! Promises and the cells of streams. Forcing is an instruction, so `force` and `stream-cdr` are
//! here for their names, their help and their errors.

use crate::heap::{Promise, Value};
use crate::vm::{Argument, Context, Fault, primitives};

/// A cell whose tail is a promise or, in a home-made stream, a procedure that stands for one.
struct Stream(Value, Value);

impl Argument for Stream {
    const EXPECTED: &'static str = "a stream";

    fn from_value(value: Value) -> Option<Stream> {
        let (head, tail) = value.as_pair().map(|pair| (pair.car(), pair.cdr()))?;
        (tail.as_promise().is_some() || tail.is_procedure()).then_some(Stream(head, tail))
    }
}

impl Stream {
    /// A procedure gets a new promise each time, so it alone decides whether it remembers.
    fn promise(&self, context: &mut Context) -> Value {
        self.1.is_procedure().then(|| context.promise_calling(self.1)).flatten().unwrap_or(self.1)
    }
}

primitives! { PROMISES, |context|
    /// Whether the value is a promise.
    "promise?" (value: Value) { value.as_promise().is_some() }
    /// A promise that already has the value; a promise is returned as it is.
    "make-promise" (value: Value) {
        if value.as_promise().is_some() { value } else { context.heap.forced_promise(value) }
    }
    /// The value of a promise, which is computed the first time. Anything else is returned as it is.
    "force" (promise: Value) { promise }
    /// Whether a promise has its value already.
    "promise-forced?" (promise: Promise) { promise.forced().is_some() }
    /// Whether the value is a stream with at least one element.
    "stream-pair?" (value: Value) { value.as_stream().is_some() }
    /// Whether the value is the empty stream.
    "stream-null?" (value: Value) { value.is_null() }
    /// The first element of a stream.
    "stream-car" (stream: Stream) { stream.0 }
    /// The rest of a stream, which is computed the first time.
    "stream-cdr" (stream: Stream) { stream.promise(context) }
    /// The promise of the rest of a stream, unforced.
    "%stream-promise" (stream: Stream) { stream.promise(context) }
    /// Whether the value is a pair whose cdr is a procedure.
    "%home-made-stream?" (value: Value) { value.as_pair().is_some_and(|pair| pair.cdr().is_procedure()) }
    /// Whether promises keep their values.
    "%memoizing?" () { context.memoizes }
    /// What a promise captured, if it is not forced and has the same code as `model`; else `#f`.
    "%promise-content" (promise: Promise, model: Promise) {
        let (promise, model) = (Value::from(promise), Value::from(model));
        promise.children().next().filter(|_| promise.has_code_of(model))
    }
    /// A new promise in the same state.
    "%promise-copy" (promise: Promise) { context.heap.copy_promise(promise) }
    /// Gives a promise the state of one that captures at most one value.
    "%promise-become!" (promise: Promise, model: Promise) {
        if !promise.become_like(&mut context.heap, model) {
            return Err(Fault::wrong_type("a promise that captures one value", model.into()));
        }
    }
}
