//! Making and examining conditions. Raising and handling them is Scheme code.

use crate::heap::{Symbol, Text, Value, symbol};
use crate::vm::{Argument, Cause, Condition, Fault, Procedure, Rest, primitives};

impl Argument for Condition {
    const EXPECTED: &'static str = "an error object";

    fn from_value(value: Value) -> Option<Condition> {
        Condition::of(value)
    }
}

fn is_of_kind(value: Value, kind: Symbol) -> bool {
    Condition::of(value).is_some_and(|condition| condition.kind() == Some(kind))
}

primitives! { CONDITIONS, |context|
    /// Whether the value was made by `error`, or by a built-in procedure that failed.
    "error-object?" (value: Value) { Condition::of(value).is_some() }
    /// The same as `error-object?`.
    "error?" (value: Value) { Condition::of(value).is_some() }
    /// The message of an error object.
    "error-object-message" (error: Condition) { error.message() }
    /// The list of values that came with an error object's message.
    "error-object-irritants" (error: Condition) { error.irritants() }
    /// Whether the value is an error about a file.
    "file-error?" (value: Value) { is_of_kind(value, symbol!("file")) }
    /// Whether the value is an error that `read` raised.
    "read-error?" (value: Value) { is_of_kind(value, symbol!("read")) }
    /// What `error` raises.
    "%make-error" (message: Value, irritants: Value) {
        Condition::make(&mut context.heap, (symbol!("error"), None), (message, irritants), None)
    }
    /// Fails as a primitive does on an argument of the wrong type.
    "%wrong-type" (who: Symbol, expected: Text, value: Value) {
        Err::<Value, _>(Fault::wrong_type(expected.to_string(), value).within(who))?
    }
    /// Fails as a primitive does.
    "%error" (who: Symbol, message: Text, irritants: Rest) {
        Err::<Value, _>(Fault::error(message.to_string(), irritants).within(who))?
    }
    /// Ends the run because no handler took this object.
    "%uncaught" (raised: Value) { Err::<Value, _>(Cause::Uncaught(raised))? }
    /// Sets the procedure that is given the conditions of failed primitives.
    "%set-raise!" (raise: Procedure) { context.raise = raise.0 }
}
