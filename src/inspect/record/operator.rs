//! What is known of a procedure before it is called.

use crate::heap::{Global, Value};
use crate::vm::describe;

pub fn holds_procedure(global: &Global) -> bool {
    global.get().is_some_and(Value::is_procedure)
}

pub fn is_built_in(procedure: Value) -> bool {
    describe(procedure).is_some_and(|code| code.built_in)
}

pub fn holds_built_in(global: &Global) -> bool {
    global.get().is_some_and(is_built_in)
}

/// Whether it is a primitive that forces a promise, or the tail of a stream.
pub fn forces(procedure: Value) -> bool {
    let primitive = describe(procedure).and_then(|code| code.primitive);
    primitive.is_some_and(|primitive| matches!(primitive.name, "force" | "stream-cdr"))
}

/// Whether a call of the variable's value changes no object unless it reports that itself.
pub fn is_harmless(global: &Global) -> bool {
    global.get().and_then(describe).is_some_and(|code| match code.primitive {
        Some(primitive) => {
            !primitive.name.ends_with('!')
                && primitive.name != "apply"
                && !global.get().is_some_and(forces)
        }
        None => !code.built_in && code.span.is_known(),
    })
}
