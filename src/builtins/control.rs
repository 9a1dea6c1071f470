//! Procedures, multiple values and the raw material of continuations.
//!
//! Those that move control are always compiled to instructions. They are declared here for their
//! names, their help and their errors.

use crate::heap::{Symbol, Value};
use crate::vm::{Cause, Fault, Outcome, Procedure, Rest, describe, frames_depth, primitives};

fn only_an_instruction() -> Outcome {
    Err(Fault::error("cannot be called with this many arguments", &[]))
}

primitives! { CONTROL, |context|
    /// Whether the value is a procedure.
    "procedure?" (value: Value) { value.is_procedure() }
    /// Whether two values were made by the same `lambda` or `delay`, and still have its code.
    "%same-code?" (one: Value, other: Value) { one.has_code_of(other) }
    /// Whether the value is a procedure that the program's own code made.
    "compound-procedure?" (value: Value) {
        value.is_procedure() && describe(value).is_some_and(|it| !it.built_in)
    }
    /// The name that a procedure prints with, or `#f`.
    "%procedure-name" (procedure: Procedure) { describe(procedure.0).and_then(|it| it.name) }
    /// For each clause of a procedure, a pair of the fewest arguments and the most or `#f`.
    "%procedure-arities" (procedure: Procedure) {
        let arities = describe(procedure.0).into_iter().flat_map(|it| it.arities);
        let pairs = arities.map(|(fewest, most)| {
            context.heap.cons(Value::index(fewest), most.map_or(Value::FALSE, Value::index))
        });
        let pairs: Vec<_> = pairs.collect();
        context.heap.list(&pairs)
    }
    /// Calls a procedure on the arguments, the last of which is a list of further ones.
    "apply" (_procedure: Procedure, _argument: Value, _arguments: Rest) { only_an_instruction()? }
    /// Gives all its arguments to its continuation.
    "values" (values: Rest) { context.heap.values(values) }
    /// How many values a result stands for.
    "%values-count" (result: Value) { result.as_values().map_or(1, |values| values.len()) }
    /// One of several values.
    "%values-ref" (result: Value, index: usize) {
        result.as_values().and_then(|values| values.get(index)).ok_or_else(|| Fault::error("too few values", &[]))?
    }
    /// The values that a result stands for, as a list.
    "%values->list" (result: Value) {
        let values: Vec<_> = result.as_values().map_or(vec![result], |values| values.iter().collect());
        context.heap.list(&values)
    }
    /// Calls a procedure on the frames that are waiting.
    "%capture" (_receiver: Procedure) { only_an_instruction()? }
    /// Gives a value to frames that were captured, in place of those that are waiting.
    "%resume" (_frames: Value, _value: Value) { only_an_instruction()? }
    /// How many words the captured frames take.
    "%frames-depth" (frames: Value) { frames_depth(frames) }
    /// The dynamic environment.
    "%dynamic" () { context.dynamic }
    /// Replaces the dynamic environment, without running anything.
    "%set-dynamic!" (state: Value) { context.dynamic = state }
    /// Sets what is called before each access to shared state, or with `#f` removes it.
    "%set-switch!" (_scheduler: Value) { only_an_instruction()? }
    /// Asks the engine to do something, and gives its answer.
    "%request" (name: Symbol, arguments: Rest) {
        Err::<Value, _>(Cause::Request { name, arguments: arguments.to_vec() })?
    }
}
