//! What can be asked of promises and streams without forcing them.

use crate::heap::Value;
use crate::vm::{Fault, primitives};

primitives! { PROMISES, |context|
    /// Whether the value is a promise.
    "promise?" (value: Value) { value.as_promise().is_some() }
    /// A promise that already has the value; a promise is returned as it is.
    "make-promise" (value: Value) {
        if value.as_promise().is_some() { value } else { context.heap.forced_promise(value) }
    }
    /// Whether the value is a stream with at least one element.
    "stream-pair?" (value: Value) { value.as_stream().is_some() }
    /// Whether the value is the empty stream.
    "stream-null?" (value: Value) { value.is_null() }
    /// The first element of a stream.
    "stream-car" (stream: Value) {
        stream.as_stream().ok_or_else(|| Fault::wrong_type("a stream", stream))?.0
    }
}
